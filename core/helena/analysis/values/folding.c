#include "core/helena/analysis/values/folding.h"

#include <math.h>

#include "core/helena/eval/disputes.h"
#include "core/helena/eval/string_value.h"

enum { BYTES_PER_WORD = 4 }; // About the least, so a block is charged for all its words.

static ValueFact fact_of_object(Value value) {
    return (ValueFact){.object = value.object, .form = FORM_OBJECT, .types = TYPE_BIT(value.type)};
}

// A script that is a block of a file at hand can be walked again.
static ValueFact fact_of_script(Values *values, const Site *site, Value value) {
    Place place = value.script->place;
    if (!place.node || place.node->kind != NODE_BLOCK) return fact_of_object(value);
    const FileFact *file = place.origin == values->main->origin ? values->main : site->file;
    if (place.origin != file->origin) return fact_of_object(value);
    ValueFact fact;
    fact_set_block(values, &fact, file, place.node, site->is_recorded);
    fact_escape(&fact);
    return fact;
}

static ValueFact convert(Values *values, const Site *site, Value value, uint32_t depth);

static FactList *convert_items(Values *values, const Site *site, const List *items,
                               uint32_t depth) {
    if (depth > MAX_LIST_DEPTH || items->count > MAX_LIST_WEIGHT) return NULL;
    if (!heap_spend(&values->heap, items->count)) return NULL;
    FactList *list = fact_list_new(values, items->count);
    for (uint32_t i = 0; i < items->count; i++) {
        list->items[i] = convert(values, site, items->items[i], depth + 1);
    }
    return list;
}

static ValueFact convert(Values *values, const Site *site, Value value, uint32_t depth) {
    TypeSet type = TYPE_BIT(value.type);
    switch (value.type) {
    case VALUE_NIL: return fact_nil();
    case VALUE_BOOLEAN: return fact_boolean(values, logic_constant(value.boolean));
    case VALUE_INTEGER:
    case VALUE_REAL:
        if (isnan(value.number)) return fact_unknown(values, type); // It compares by identity.
        return (ValueFact){
            .number = value.number, .form = FORM_NUMBER, .types = type, .flags = FACT_IS_NUMERIC};
    case VALUE_STRING:
        if (!heap_spend(&values->heap, value.string->text.length / HEAP_BYTES_PER_STEP)) break;
        return fact_text(name_of_text(values, value.string->text), NULL);
    case VALUE_SCRIPT: return fact_of_script(values, site, value);
    case VALUE_TUPLE: {
        FactList *list = convert_items(values, site, value.list, depth);
        if (list) return fact_of_list(values, list, FORM_TUPLE);
        break;
    }
    case VALUE_LIST:
    case VALUE_DICTIONARY:
    case VALUE_ARGSPEC: return fact_of_object(value);
    default: break;
    }
    return fact_unknown(values, type);
}

ValueFact fact_of_value(Values *values, const Site *site, Value value) {
    return convert(values, site, value, 0);
}

Value *facts_to_values(Values *values, const ValueFact *facts, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (!fact_is_known(&facts[i])) return NULL;
    }
    if (!heap_spend(&values->heap, count)) return NULL;
    Value *known = arena_alloc(values->arena, count * sizeof *known);
    for (uint32_t i = 0; i < count; i++) {
        if (!fact_to_value(values, &facts[i], &known[i])) return NULL;
    }
    return known;
}

Name fact_name(Values *values, const ValueFact *fact) {
    if (fact->form == FORM_TEXT) return fact->text;
    Value value;
    Str text;
    if (!(fact->types & TYPES_TEXTUAL) || !fact_to_value(values, fact, &value) ||
        spelling_is_disputed(value) || !value_text(&values->heap, value, &text) ||
        !heap_spend(&values->heap, text.length / HEAP_BYTES_PER_STEP)) {
        return NO_NAME;
    }
    return name_of_text(values, text);
}

// False if the word, which lies in `block`, is no constant.
static bool constant_word(Values *values, const Block *block, const Node *word, uint32_t depth,
                          ValueFact *fact) {
    if (word->kind == NODE_LITERAL) {
        fact_set_text(fact, word->name, word);
    } else if (word->kind == NODE_BLOCK) {
        fact_set_block(values, fact, block->file, word, block->is_recorded);
        fact->block->is_stored = block->is_stored;
    } else if (word->kind == NODE_TUPLE && depth < MAX_LIST_DEPTH) {
        FactList *list = fact_list_new(values, word->count);
        const Node *items = tree_children(block->file->tree, word);
        for (uint32_t i = 0; i < word->count; i++) {
            if (!constant_word(values, block, &items[i], depth + 1, &list->items[i])) return false;
        }
        *fact = fact_of_list(values, list, FORM_TUPLE);
        fact->node = word;
    } else {
        return false;
    }
    return true;
}

static const FactList *constant_words(Values *values, const Site *site, const Block *block) {
    const Tree *tree = block->file->tree;
    const Node *sentences = tree_children(tree, block->node);
    uint32_t count = 0;
    for (uint32_t i = 0; i < block->node->count; i++) count += sentences[i].count;
    // Reading each block once is in proportion to the source. Reading it again is not.
    bool is_met_again = block->is_stored || site->is_indirect;
    Span span = block->node->span;
    if (is_met_again && !heap_spend(&values->heap, (span.end - span.start) / BYTES_PER_WORD))
        return NULL;

    FactList *list = fact_list_new(values, count);
    ValueFact *item = list->items;
    for (uint32_t i = 0; i < block->node->count; i++) {
        const Node *words = tree_children(tree, &sentences[i]);
        for (uint32_t j = 0; j < sentences[i].count; j++) {
            if (!constant_word(values, block, &words[j], 0, item++)) return NULL;
        }
    }
    return list;
}

const FactList *fact_items(Values *values, const Site *site, const ValueFact *fact) {
    if (fact->form == FORM_TUPLE) return fact->list;
    if (fact->form == FORM_BLOCK) return constant_words(values, site, fact->block);
    if (fact->form != FORM_OBJECT || fact->types != TYPE_BIT(VALUE_LIST)) return NULL;
    return convert_items(values, site, (const List *)fact->object, 0);
}
