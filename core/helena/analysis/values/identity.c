#include "core/helena/analysis/values/identity.h"

// Both bound the work for one value.
enum {
    MAX_COMPARED_ITEMS = 16, // A larger tuple only equals itself.
    MAX_CONVERSIONS = 4,     // One within another, as in `real [int $x]`.
};

enum { FEW_OPERANDS = 8 }; // Nearly every call has fewer, and then needs no allocation.

// The bits that tell apart values of one form and type.
static uint64_t payload_of(const ValueFact *fact) {
    uint64_t bits = 0;
    switch (fact->form) {
    case FORM_UNKNOWN:
    case FORM_CHOICE: return fact->term;
    case FORM_TEXT: return fact->text;
    case FORM_BOOLEAN: return fact->formula;
    case FORM_NUMBER: memcpy(&bits, &fact->number, sizeof bits); return bits;
    case FORM_BLOCK: return (uintptr_t)fact->block->node;
    case FORM_COMMAND: return (uintptr_t)fact->command;
    case FORM_OBJECT: return (uintptr_t)fact->object;
    default: return (uintptr_t)fact->list;
    }
}

bool facts_are_same(const ValueFact *a, const ValueFact *b) {
    return a->form == b->form && a->types == b->types && payload_of(a) == payload_of(b);
}

static uint32_t constant_kind(TypeSet types, ValueForm form) {
    return TERM_CONSTANT + (uint32_t)types * (FORM_QUALIFIED + 1) + form;
}

Term term_of_fact(Values *values, const ValueFact *fact) {
    if (fact->form == FORM_UNKNOWN || fact->form == FORM_CHOICE)
        return fact->term ? fact->term : logic_new_term(values->logic);
    if (fact->form == FORM_TUPLE && fact->list->weight <= MAX_COMPARED_ITEMS) {
        return term_of_operation(values, (TermOperator){TERM_TUPLE}, NULL, fact->list->items,
                                 fact->list->count);
    }
    uint32_t kind = constant_kind(fact->types, fact->form);
    return terms_constant(&values->terms, (TermOperator){kind, payload_of(fact)});
}

Term term_of_operation(Values *values, TermOperator applied, const ValueFact *first,
                       const ValueFact *more, uint32_t count) {
    Term few[FEW_OPERANDS];
    Term *operands =
        count < COUNT_OF(few) ? few : ARENA_ARRAY(values->arena, Term, (size_t)count + 1);
    uint32_t total = 0;
    if (first) operands[total++] = term_of_fact(values, first);
    for (uint32_t i = 0; i < count; i++) operands[total++] = term_of_fact(values, &more[i]);
    return term_of_terms(values, applied, operands, total);
}

Term term_of_number(const Values *values, const ValueFact *fact) {
    if (fact->types & ~TYPES_NUMBER) return fact->term;
    Term term = fact->term;
    for (uint32_t i = 0; i < MAX_CONVERSIONS; i++) {
        const TermDefinition *definition = terms_definition(&values->terms, term);
        if (!definition || definition->applied.kind != TERM_NUMBER) break;
        term = definition->operands[0];
    }
    return term;
}

Name term_longest_text(const Values *values, Term term) {
    const TermDefinition *joined = term ? terms_definition(&values->terms, term) : NULL;
    if (!joined || joined->applied.kind != TERM_STRING) return NO_NAME;
    Name longest = NO_NAME;
    size_t length = 0;
    for (uint32_t i = 0; i < joined->count; i++) {
        const TermDefinition *part = terms_definition(&values->terms, joined->operands[i]);
        if (!part || part->applied.kind != constant_kind(TYPE_BIT(VALUE_STRING), FORM_TEXT))
            continue;
        Name text = (Name)part->applied.detail;
        if (name_text(values, text).length <= length) continue;
        longest = text;
        length = name_text(values, text).length;
    }
    return longest;
}

bool term_is_result_of(const Values *values, Term term, BuiltinId id) {
    const TermDefinition *definition = term ? terms_definition(&values->terms, term) : NULL;
    return definition && definition->applied.kind == TERM_BUILTIN &&
           definition->applied.detail == id;
}
