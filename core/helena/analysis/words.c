// Evaluates words: tuples, strings, substitutions and selectors.
#include "core/helena/analysis/commands.h"
#include "core/helena/analysis/walk.h"
#include "core/helena/eval/selector.h"
#include "core/helena/eval/string_value.h"

enum { MAX_SPREAD = 256 }; // Items that one expansion may add.

static FactList *list_children(Walker *walker, const Node *node) {
    FactList *list = fact_list_new(walker, node->count);
    walk_children(walker, node, list->items);
    return list;
}

uint32_t spread_words(Walker *walker, const Node *parent, const ValueFact *words,
                      FactList **spread) {
    const Node *children = site_children(walker, parent);
    uint32_t count = parent->count;
    for (uint32_t i = 0; i < parent->count; i++) {
        bool is_spread = (children[i].flags & NODE_EXPANDS) && words[i].form == FORM_TUPLE;
        if (is_spread && words[i].list->count <= MAX_SPREAD) count += words[i].list->count;
    }
    FactList *list = *spread = fact_list_new(walker, count);
    uint32_t placed = UINT32_MAX;
    list->count = 0;
    for (uint32_t i = 0; i < parent->count; i++) {
        const ValueFact *word = &words[i];
        if (!(children[i].flags & NODE_EXPANDS) || !fact_may_be(word, VALUE_TUPLE)) {
            list->items[list->count++] = *word;
        } else if (word->form == FORM_TUPLE && word->list->count <= MAX_SPREAD &&
                   !(word->flags & FACT_IS_UNCERTAIN)) {
            for (uint32_t j = 0; j < word->list->count; j++) {
                ValueFact *item = &list->items[list->count++];
                *item = fact_item(word, word->list, j);
                if (walker->site.is_recorded && !is_in_sentence(walker, item->node)) {
                    item->node = &children[i];
                }
            }
        } else if (placed == UINT32_MAX) {
            placed = list->count;
        }
    }
    return placed;
}

static ValueFact walk_tuple(Walker *walker, const Node *tuple) {
    FactList *list = list_children(walker, tuple);
    if ((tuple->flags & NODE_HAS_EXPANSION) &&
        spread_words(walker, tuple, list->items, &list) != UINT32_MAX) {
        for (uint32_t i = 0; i < list->count; i++) {
            if (list->items[i].form == FORM_BLOCK) list->items[i].block->is_stored = true;
        }
        return fact_unknown(walker, TYPE_BIT(VALUE_TUPLE));
    }
    return fact_of_list(walker, list, FORM_TUPLE);
}

static ValueFact walk_string(Walker *walker, const Node *string) {
    FactList *parts = list_children(walker, string);
    bool is_known = true;
    for (uint32_t i = 0; i < parts->count; i++) {
        const ValueFact *part = &parts->items[i];
        if (part->types && !(part->types & TYPES_TEXTUAL)) {
            fail_conversion(walker, FAILURE_INVALID_ARGUMENT, part,
                            STR("value has no string representation"));
            return fact_any(walker);
        }
        is_known = is_known && fact_is_known(part);
    }
    Value *values = is_known ? known_values(walker, parts->items, parts->count) : NULL;
    Result joined =
        values ? string_join(&walker->heap, values, parts->count) : (Result){CODE_ABORT};
    ValueFact result = joined.code == CODE_OK
                           ? fact_of_value(walker, joined.value)
                           : fact_of_term(walker, TYPE_BIT(VALUE_STRING),
                                          identity_of_result(walker, (TermOperator){TERM_STRING},
                                                             NULL, parts->items, parts->count));
    for (uint32_t i = 0; i < parts->count; i++) result.flags |= parts->items[i].flags & FACT_TAINTS;
    return result;
}

static ValueFact walk_selector(Walker *walker, const Node *selector) {
    if (selector->kind == NODE_BLOCK) { // No dialect has rules to select by, but hosts may.
        site_context(walker)->is_read_unseen = walker->site.region->is_read_unseen = true;
        return fact_nothing();
    }
    ValueFact fact;
    walk_word(walker, selector, &fact);
    fact.node = selector;
    return fact;
}

// `$[namespace](name)` reads a variable of the namespace.
static ValueFact select_variable(Walker *walker, Region *members, const ValueFact *key) {
    Name name = fact_name(walker, key);
    if (name == NO_NAME) {
        members->is_read_unseen = true;
        return fact_any(walker);
    }
    Region *region = walker->site.region;
    walker->site.region = members;
    variables_switch(walker, members);
    ValueFact value;
    variable_read(walker, key, name, true, &value);
    walker->site.region = region;
    return value;
}

static Result select_known(Walker *walker, const ValueFact *base, const ValueFact *selector) {
    Value value;
    Value by;
    Heap *heap = &walker->heap;
    if (!fact_is_known(base) || !fact_value(heap, walker->interner, selector, &by) ||
        !fact_value(heap, walker->interner, base, &value)) {
        return (Result){CODE_ABORT};
    }
    return selector->node->kind == NODE_TUPLE
               ? value_select_keys(heap, value, by.list->items, by.list->count)
               : value_select_index(heap, value, by);
}

// Values never change, but one may be a namespace, whose variables do.
static uint32_t last_change_of(const Walker *walker, const ValueFact *base) {
    if (!fact_may_be(base, VALUE_COMMAND)) return 0;
    return latest(latest(walker->activation.disturbed_at, walker->member_written_at),
                  walker->site.loop_at);
}

ValueFact apply_selector(Walker *walker, const ValueFact *base, const ValueFact *selector) {
    if (!selector->node || !selector->types || !base->types) return fact_any(walker);
    bool is_keyed = selector->node->kind == NODE_TUPLE;
    Region *members = base->form == FORM_COMMAND ? namespace_of_meta(base->command) : NULL;
    if (members && is_keyed && selector->form == FORM_TUPLE && selector->list->count) {
        ValueFact value = select_variable(walker, members, &selector->list->items[0]);
        return selector->list->count == 1 ? value : fact_any(walker);
    }
    uint8_t taints = (base->flags | selector->flags) & FACT_TAINTS;
    for (uint32_t i = 0; selector->form == FORM_TUPLE && i < selector->list->count; i++) {
        taints |= selector->list->items[i].flags & FACT_TAINTS;
    }
    Result selected = select_known(walker, base, selector);
    ValueFact result = {.node = selector->node, .flags = taints};
    if (selected.code == CODE_ERROR) fail_with(walker, selected, &result, (Span){0});
    if (selected.code == CODE_OK) {
        result = fact_of_value(walker, selected.value);
    } else {
        TermOperator select = {is_keyed ? TERM_KEY : TERM_INDEX, last_change_of(walker, base)};
        result =
            fact_of_term(walker, TYPES_ANY, identity_of_result(walker, select, base, selector, 1));
    }
    result.flags |= taints;
    return result;
}

static ValueFact resolve_items(Walker *walker, const ValueFact *source) {
    const FactList *names = source->list;
    FactList *values = fact_list_new(walker, names->count);
    for (uint32_t i = 0; i < names->count; i++) {
        ValueFact name = fact_item(source, names, i);
        if (source->form == FORM_CHOICE) name.flags |= FACT_FROM_VARIABLE | FACT_IS_UNCERTAIN;
        values->items[i] = resolve_source(walker, &name, false);
    }
    return source->form == FORM_CHOICE ? fact_any(walker)
                                       : fact_of_list(walker, values, FORM_TUPLE);
}

ValueFact resolve_source(Walker *walker, const ValueFact *source, bool is_get) {
    if (source->form == FORM_TUPLE || source->form == FORM_CHOICE)
        return resolve_items(walker, source);
    if (source->form == FORM_QUALIFIED) {
        ValueFact name = fact_item(source, source->list, 0);
        ValueFact value = resolve_source(walker, &name, false);
        for (uint32_t i = 1; i < source->list->count; i++) {
            value = apply_selector(walker, &value, &source->list->items[i]);
        }
        return value;
    }
    bool may_hold_names = fact_may_be(source, VALUE_TUPLE) || fact_may_be(source, VALUE_QUALIFIED);
    Name name =
        may_hold_names ? NO_NAME : require_name(walker, source, STR("invalid variable name"));
    if (name != NO_NAME) {
        ValueFact value;
        variable_read(walker, source, name, is_get, &value);
        return value;
    }
    site_context(walker)->is_read_unseen = walker->site.region->is_read_unseen = true;
    walker->activation.reads_outside = true;
    return fact_any(walker);
}

static ValueFact walk_substitution(Walker *walker, const Node *word) {
    const Node *parts = site_children(walker, word);
    ValueFact value;
    walk_word(walker, &parts[0], &value);
    if (parts[0].kind != NODE_EXPRESSION) value = resolve_source(walker, &value, false);
    for (uint32_t i = 1; i < word->count; i++) {
        ValueFact selector = walk_selector(walker, &parts[i]);
        value = apply_selector(walker, &value, &selector);
    }
    for (uint32_t level = 1; level < word->levels; level++) {
        if (walker->site.is_recorded) value.node = word;
        value = resolve_source(walker, &value, false);
    }
    return value;
}

static ValueFact walk_qualified(Walker *walker, const Node *word) {
    const Node *parts = site_children(walker, word);
    FactList *list = fact_list_new(walker, word->count);
    walk_word(walker, &parts[0], &list->items[0]);
    for (uint32_t i = 1; i < word->count; i++) list->items[i] = walk_selector(walker, &parts[i]);
    return fact_of_list(walker, list, FORM_QUALIFIED);
}

static ValueFact walk_invalid(Walker *walker, const Node *word) {
    if (!(word->flags & NODE_HAS_ERROR)) {
        bool was_silent = walker->site.is_silent;
        const Node *sentence = walker->site.sentence;
        walker->site.is_silent = sentence && (sentence->flags & NODE_HAS_ERROR);
        fail(walker, FAILURE_INVALID_WORD, &(ValueFact){.node = word}, (Span){0},
             STR("invalid word structure"));
        walker->site.is_silent = was_silent;
    }
    excuse_consequences(walker);
    return fact_any(walker);
}

static ValueFact walk_nested(Walker *walker, const Node *word) {
    switch (word->kind) {
    case NODE_TUPLE: return walk_tuple(walker, word);
    case NODE_STRING:
    case NODE_COMPOUND: return walk_string(walker, word);
    case NODE_SUBSTITUTION: return walk_substitution(walker, word);
    case NODE_QUALIFIED: return walk_qualified(walker, word);
    case NODE_EXPRESSION: return walk_script(walker, word);
    default: return walk_invalid(walker, word);
    }
}

void walk_variable(Walker *walker, const Node *word, ValueFact *fact) {
    const Node *source = site_children(walker, word);
    ValueFact name;
    fact_set_text(&name, source->name, source);
    variable_read(walker, &name, source->name, false, fact);
    if (!fact->types || (word->flags & NODE_HAS_ERROR)) *fact = fact_any(walker);
    if (walker->site.is_recorded || !fact->node) fact->node = word;
    fact->effects = 0;
}

void walk_compound_word(Walker *walker, const Node *word, ValueFact *fact) {
    uint8_t outer_effects = walker->activation.effects;
    walker->activation.effects = 0;
    walker->depth++;
    *fact = walker->depth > MAX_WALK_DEPTH ? give_up(walker, word) : walk_nested(walker, word);
    walker->depth--;
    if (!fact->types || (word->flags & NODE_HAS_ERROR)) *fact = fact_any(walker);
    if (walker->site.is_recorded || !fact->node) fact->node = word;
    fact->effects = walker->activation.effects;
    walker->activation.effects |= outer_effects;
}
