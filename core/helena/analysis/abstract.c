#include "core/helena/analysis/abstract.h"

#include <math.h>

#include "core/helena/eval/number.h"
#include "core/helena/eval/string_value.h"

enum {
    MAX_LIST_WEIGHT = 1024, // Tuples share their items, so a few sentences could build a huge one.
    MAX_LIST_DEPTH = 16,    // Bounds the recursion over items.
    MAX_JOINED_CHOICES = 8,
    MAX_CHOICES = 64,
};

static ValueFact boolean_fact(ValueForm form, Term term, Formula formula) {
    return (ValueFact){.term = term,
                       .formula = formula,
                       .types = TYPE_BIT(VALUE_BOOLEAN),
                       .form = form,
                       .flags = FACT_IS_TRUTH};
}

ValueFact fact_of_term(Walker *walker, TypeSet types, Term term) {
    if (types == TYPE_BIT(VALUE_BOOLEAN))
        return boolean_fact(FORM_UNKNOWN, term, logic_holds(walker->logic, term));
    bool is_numeric = types && !(types & ~TYPES_NUMBER);
    return (ValueFact){.term = term, .types = types, .flags = is_numeric ? FACT_IS_NUMERIC : 0};
}

ValueFact fact_boolean(Walker *walker, Formula formula) {
    if (formula == FORMULA_NONE) return fact_unknown(walker, TYPE_BIT(VALUE_BOOLEAN));
    if (logic_is_literal(formula)) return boolean_fact(FORM_BOOLEAN, 0, formula);
    return boolean_fact(FORM_UNKNOWN, logic_new_term(walker->logic), formula);
}

static ValueFact fact_of_object(Value value) {
    return (ValueFact){.object = value.object, .form = FORM_OBJECT, .types = TYPE_BIT(value.type)};
}

static ValueFact fact_of_script(Walker *walker, Value value) {
    Place place = value.script->place;
    if (!place.node || place.node->kind != NODE_BLOCK) return fact_of_object(value);
    Unit *unit = place.origin == walker->main->origin ? walker->main : walker->site.unit;
    if (place.origin != unit->origin) return fact_of_object(value);
    ValueFact fact;
    fact_set_block(walker, &fact, unit, place.node);
    fact.block->is_stored = true;
    return fact;
}

static ValueFact convert(Walker *walker, Value value, uint32_t depth);

static FactList *convert_items(Walker *walker, const List *items, uint32_t depth) {
    if (depth > MAX_LIST_DEPTH || items->count > MAX_LIST_WEIGHT) return NULL;
    if (!heap_spend(&walker->heap, items->count)) return NULL;
    FactList *list = fact_list_new(walker, items->count);
    for (uint32_t i = 0; i < items->count; i++) {
        list->items[i] = convert(walker, items->items[i], depth + 1);
    }
    return list;
}

static ValueFact convert(Walker *walker, Value value, uint32_t depth) {
    TypeSet type = TYPE_BIT(value.type);
    switch (value.type) {
    case VALUE_NIL: return fact_nil();
    case VALUE_BOOLEAN: return fact_boolean(walker, logic_constant(value.boolean));
    case VALUE_INTEGER:
    case VALUE_REAL:
        if (isnan(value.number)) return fact_unknown(walker, type); // It compares by identity.
        return (ValueFact){
            .number = value.number, .form = FORM_NUMBER, .types = type, .flags = FACT_IS_NUMERIC};
    case VALUE_STRING:
        if (!heap_spend(&walker->heap, value.string->text.length / HEAP_BYTES_PER_STEP)) break;
        return fact_text(walker_intern(walker, value.string->text), NULL);
    case VALUE_SCRIPT: return fact_of_script(walker, value);
    case VALUE_TUPLE: {
        FactList *list = convert_items(walker, value.list, depth);
        if (list) return fact_of_list(walker, list, FORM_TUPLE);
        break;
    }
    case VALUE_LIST:
    case VALUE_DICTIONARY:
    case VALUE_ARGSPEC: return fact_of_object(value);
    default: break;
    }
    return fact_unknown(walker, type);
}

ValueFact fact_of_value(Walker *walker, Value value) { return convert(walker, value, 0); }

FactList *fact_list_new(Walker *walker, uint32_t count) {
    FactList *list = arena_alloc(walker->arena, sizeof *list + count * sizeof(ValueFact));
    *list = (FactList){.count = count};
    return list;
}

static ValueFact choice_among(Walker *walker, const FactList *list) {
    ValueFact choice = {.list = list, .term = logic_new_term(walker->logic), .form = FORM_CHOICE};
    unsigned shared = FACT_IS_TRUTH | FACT_IS_NUMERIC;
    for (uint32_t i = 0; i < list->count; i++) {
        const ValueFact *item = &list->items[i];
        choice.types |= item->types;
        if (!(item->flags & FACT_IS_TRUTH)) shared &= ~(unsigned)FACT_IS_TRUTH;
        if (shared && !fact_is_numeric(walker, item)) shared &= ~(unsigned)FACT_IS_NUMERIC;
    }
    choice.flags = shared;
    return choice;
}

ValueFact fact_of_list(Walker *walker, FactList *list, ValueForm form) {
    list->weight = list->count;
    list->depth = 0;
    list->is_known = true;
    for (uint32_t i = 0; i < list->count; i++) {
        const ValueFact *item = &list->items[i];
        if (item->form == FORM_TEXT) continue;
        if (item->form == FORM_BLOCK) list->has_block = item->block->is_stored = true;
        list->is_known = list->is_known && fact_is_known(item);
        if (!fact_has_list(item) || list->weight > MAX_LIST_WEIGHT) continue;
        list->weight += item->list->weight;
        list->has_block |= item->list->has_block;
        if (item->list->depth >= list->depth) list->depth = item->list->depth + 1;
    }
    bool is_heavy = list->weight > MAX_LIST_WEIGHT || list->depth > MAX_LIST_DEPTH;
    if (form == FORM_CHOICE) {
        ValueFact choice = choice_among(walker, list);
        return is_heavy ? fact_unknown(walker, choice.types) : choice;
    }
    TypeSet type = TYPE_BIT(form == FORM_QUALIFIED ? VALUE_QUALIFIED : VALUE_TUPLE);
    if (is_heavy) return fact_unknown(walker, type);
    return (ValueFact){.list = list, .types = type, .form = form};
}

static bool constant_word(Walker *walker, const Block *block, const Node *word, uint32_t depth,
                          ValueFact *fact) {
    if (word->kind == NODE_LITERAL) {
        fact_set_text(fact, word->name, word);
    } else if (word->kind == NODE_BLOCK) {
        fact_set_block(walker, fact, block->unit, word);
        fact->block->is_recorded = block->is_recorded;
        fact->block->is_stored = block->is_stored;
    } else if (word->kind == NODE_TUPLE && depth < MAX_LIST_DEPTH) {
        FactList *list = fact_list_new(walker, word->count);
        const Node *items = tree_children(block->unit->file.tree, word);
        for (uint32_t i = 0; i < word->count; i++) {
            if (!constant_word(walker, block, &items[i], depth + 1, &list->items[i])) return false;
        }
        *fact = fact_of_list(walker, list, FORM_TUPLE);
        fact->node = word;
    } else {
        return false;
    }
    return true;
}

static const FactList *constant_words(Walker *walker, const Block *block) {
    const Tree *tree = block->unit->file.tree;
    const Node *sentences = tree_children(tree, block->node);
    uint32_t count = 0;
    for (uint32_t i = 0; i < block->node->count; i++) count += sentences[i].count;
    bool is_met_again = block->is_stored || walker->site.is_borrowed;
    Span span = block->node->span;
    if (is_met_again && !heap_spend(&walker->heap, (span.end - span.start) / 4)) return NULL;

    FactList *list = fact_list_new(walker, count);
    ValueFact *item = list->items;
    for (uint32_t i = 0; i < block->node->count; i++) {
        const Node *words = tree_children(tree, &sentences[i]);
        for (uint32_t j = 0; j < sentences[i].count; j++) {
            if (!constant_word(walker, block, &words[j], 0, item++)) return NULL;
        }
    }
    return list;
}

const FactList *fact_items(Walker *walker, const ValueFact *fact) {
    if (fact->form == FORM_TUPLE) return fact->list;
    if (fact->form == FORM_BLOCK) return constant_words(walker, fact->block);
    if (fact->form != FORM_OBJECT || fact->types != TYPE_BIT(VALUE_LIST)) return NULL;
    return convert_items(walker, (const List *)fact->object, 0);
}

// Whether it is worth remembering as one of several: it may be a name or code.
static bool is_choosable(const ValueFact *fact) {
    return fact->form == FORM_TEXT || fact->form == FORM_BLOCK;
}

ValueFact fact_any_item(Walker *walker, const ValueFact *whole, const FactList *list) {
    if (!list->count || list->count > MAX_CHOICES) return fact_any(walker);
    bool are_choosable = true;
    for (uint32_t i = 0; i < list->count; i++) are_choosable &= is_choosable(&list->items[i]);
    ValueFact any = fact_nothing();
    if (are_choosable) {
        FactList *copy = fact_list_new(walker, list->count);
        memcpy(copy->items, list->items, list->count * sizeof(ValueFact));
        any = fact_of_list(walker, copy, FORM_CHOICE);
    } else {
        for (uint32_t i = 0; i < list->count; i++) any.types |= list->items[i].types;
        any = fact_unknown(walker, any.types);
    }
    any.flags |= whole->flags & FACT_TAINTS;
    return any;
}

static uint32_t choice_count(const Walker *walker, const ValueFact *fact) {
    if (fact->form == FORM_CHOICE) return fact->list->count;
    bool is_scalar = (fact->flags & FACT_IS_TRUTH) || fact_is_numeric(walker, fact);
    return is_choosable(fact) && !is_scalar;
}

static ValueFact *add_choices(ValueFact *out, const ValueFact *fact) {
    if (fact->form != FORM_CHOICE) {
        *out = *fact;
        return out + 1;
    }
    memcpy(out, fact->list->items, fact->list->count * sizeof *out);
    return out + fact->list->count;
}

static ValueFact join_different(Walker *walker, const ValueFact *a, const ValueFact *b) {
    uint32_t in_a = choice_count(walker, a);
    uint32_t in_b = in_a ? choice_count(walker, b) : 0;
    if (in_b && in_a + in_b <= MAX_JOINED_CHOICES) {
        FactList *list = fact_list_new(walker, in_a + in_b);
        add_choices(add_choices(list->items, a), b);
        return fact_of_list(walker, list, FORM_CHOICE);
    }
    ValueFact joined = fact_unknown(walker, a->types | b->types);
    joined.flags |= (a->flags & b->flags & FACT_IS_TRUTH);
    joined.flags |= (a->flags | b->flags) & FACT_SEEMS_SCALAR;
    if (fact_is_numeric(walker, a) && fact_is_numeric(walker, b)) joined.flags |= FACT_IS_NUMERIC;
    return joined;
}

ValueFact fact_join(Walker *walker, const ValueFact *a, const ValueFact *b) {
    if (!a->types) return *b;
    if (!b->types) return *a;
    bool are_same =
        a->form == b->form && a->types == b->types && fact_payload(a) == fact_payload(b);
    ValueFact joined = are_same ? *a : join_different(walker, a, b);
    joined.flags |= (a->flags | b->flags) & FACT_TAINTS;
    joined.effects = a->effects | b->effects;
    joined.node = a->node;
    return joined;
}

ValueFact fact_blurred(Walker *walker, const ValueFact *fact) {
    ValueFact blurred = fact_unknown(walker, fact->types);
    blurred.flags |= fact->flags | (fact_is_numeric(walker, fact) ? FACT_IS_NUMERIC : 0);
    blurred.effects = fact->effects;
    blurred.node = fact->node;
    return blurred;
}

ValueFact fact_renew(Walker *walker, const ValueFact *fact) {
    if (fact->form == FORM_BLOCK) fact->block->is_stored = true;
    if (fact->form == FORM_UNKNOWN) return fact_blurred(walker, fact);
    ValueFact renewed = *fact;
    if (fact->form == FORM_CHOICE) {
        renewed.term = logic_new_term(walker->logic);
        renewed.formula = FORMULA_NONE;
    } else if (fact_has_list(fact) && !fact->list->is_known) {
        if (!heap_spend(&walker->heap, fact->list->count)) return fact_blurred(walker, fact);
        FactList *list = fact_list_new(walker, fact->list->count);
        *list = *fact->list;
        for (uint32_t i = 0; i < list->count; i++) {
            list->items[i] = fact_renew(walker, &fact->list->items[i]);
        }
        renewed.list = list;
    }
    return renewed;
}

Value *known_values(Walker *walker, const ValueFact *facts, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (!fact_is_known(&facts[i])) return NULL;
    }
    if (!heap_spend(&walker->heap, count)) return NULL;
    Value *values = arena_alloc(walker->arena, count * sizeof *values);
    for (uint32_t i = 0; i < count; i++) {
        if (!fact_value(&walker->heap, walker->interner, &facts[i], &values[i])) return NULL;
    }
    return values;
}

Name fact_name(Walker *walker, const ValueFact *fact) {
    if (fact->form == FORM_TEXT) return fact->text;
    Value value;
    Str text;
    if (!(fact->types & TYPES_TEXTUAL) ||
        !fact_value(&walker->heap, walker->interner, fact, &value) ||
        !value_text(&walker->heap, value, &text) ||
        !heap_spend(&walker->heap, text.length / HEAP_BYTES_PER_STEP)) {
        return NO_NAME;
    }
    return walker_intern(walker, text);
}

bool fact_number(const Walker *walker, const ValueFact *fact, double *number) {
    if (fact->form == FORM_NUMBER) {
        *number = fact->number;
        return true;
    }
    if (fact->form != FORM_TEXT) return false;
    Str text = name_text(walker, fact->text);
    bool is_word = text.length && text.data[0] >= 'a' && text.data[0] <= 'z';
    return !is_word && number_parse(text, number);
}

bool fact_is_numeric(const Walker *walker, const ValueFact *fact) {
    double number = 0;
    return (fact->flags & FACT_IS_NUMERIC) || fact_number(walker, fact, &number);
}

Formula fact_truth(Walker *walker, const ValueFact *fact) {
    if (fact->formula != FORMULA_NONE) return fact->formula;
    return fact->term ? logic_holds(walker->logic, fact->term) : logic_unknown(walker->logic);
}
