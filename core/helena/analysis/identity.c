#include "core/helena/analysis/identity.h"

#include "core/helena/analysis/abstract.h"

// Both bound the work for one value.
enum {
    MAX_COMPARED_ITEMS = 16, // A larger tuple only equals itself.
    MAX_CONVERSIONS = 4,     // One within another, as in `real [int $x]`.
};

uint64_t fact_payload(const ValueFact *fact) {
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

Term fact_identity(Walker *walker, const ValueFact *fact) {
    if (fact->form == FORM_UNKNOWN || fact->form == FORM_CHOICE)
        return fact->term ? fact->term : logic_new_term(walker->logic);
    if (fact->form == FORM_TUPLE && fact->list->weight <= MAX_COMPARED_ITEMS) {
        return identity_of_result(walker, (TermOperator){TERM_TUPLE}, NULL, fact->list->items,
                                  fact->list->count);
    }
    uint32_t kind = TERM_CONSTANT + (uint32_t)fact->types * (FORM_QUALIFIED + 1) + fact->form;
    return terms_constant(&walker->terms, (TermOperator){kind, fact_payload(fact)});
}

Term identity_of_result(Walker *walker, TermOperator applied, const ValueFact *first,
                        const ValueFact *more, uint32_t count) {
    Term few[8];
    Term *operands =
        count < COUNT_OF(few) ? few : ARENA_ARRAY(walker->arena, Term, (size_t)count + 1);
    uint32_t total = 0;
    if (first) operands[total++] = fact_identity(walker, first);
    for (uint32_t i = 0; i < count; i++) operands[total++] = fact_identity(walker, &more[i]);
    return terms_apply(&walker->terms, applied, operands, total);
}

Term identity_as_number(const Walker *walker, const ValueFact *fact) {
    if (fact->types & ~TYPES_NUMBER) return fact->term;
    Term term = fact->term;
    for (uint32_t i = 0; i < MAX_CONVERSIONS; i++) {
        const TermDefinition *definition = terms_definition(&walker->terms, term);
        if (!definition || definition->applied.kind != TERM_NUMBER) break;
        term = definition->operands[0];
    }
    return term;
}
