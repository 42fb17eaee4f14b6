#include "core/helena/analysis/walk/words.h"

#include "core/helena/analysis/scopes/variables.h"
#include "core/helena/analysis/values/folding.h"
#include "core/helena/analysis/values/identity.h"
#include "core/helena/analysis/walk/expectations.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/needs.h"
#include "core/helena/analysis/walk/sentences.h"
#include "core/helena/analysis/walk/substitution.h"
#include "core/helena/eval/string_value.h"

// Items that one expansion may add. Each is copied, so a longer tuple counts as of unknown length.
enum { MAX_SPREAD = 256 };

static FactList *run_children(Frame *frame, const Node *node) {
    FactList *list = fact_list_new(frame->values, node->count);
    run_words(frame, node, list->items);
    return list;
}

uint32_t spread_words(const Frame *frame, const Node *parent, const ValueFact *words,
                      FactList **spread) {
    const Node *children = site_children(&frame->site, parent);
    uint32_t count = parent->count;
    for (uint32_t i = 0; i < parent->count; i++) {
        bool is_spread = (children[i].flags & NODE_EXPANDS) && words[i].form == FORM_TUPLE;
        if (is_spread && words[i].list->count <= MAX_SPREAD) count += words[i].list->count;
    }
    FactList *list = *spread = fact_list_new(frame->values, count);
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
                if (frame->site.is_recorded && !frame_holds(frame, item->node))
                    item->node = &children[i];
            }
        } else if (placed == UINT32_MAX) {
            placed = list->count;
        }
    }
    return placed;
}

static ValueFact run_tuple(Frame *frame, const Node *tuple) {
    FactList *list = run_children(frame, tuple);
    if ((tuple->flags & NODE_HAS_EXPANSION) &&
        spread_words(frame, tuple, list->items, &list) != UINT32_MAX) {
        for (uint32_t i = 0; i < list->count; i++) fact_escape(&list->items[i]);
        return fact_unknown(frame->values, TYPE_BIT(VALUE_TUPLE));
    }
    return fact_of_list(frame->values, list, FORM_TUPLE);
}

static ValueFact join_parts(const Frame *frame, const FactList *parts) {
    Values *values = frame->values;
    Value *known = facts_to_values(values, parts->items, parts->count);
    Result joined = known ? string_join(&values->heap, known, parts->count) : (Result){CODE_ABORT};
    if (joined.code == CODE_OK) return fact_of_value(values, &frame->site, joined.value);
    Term term =
        term_of_operation(values, (TermOperator){TERM_STRING}, NULL, parts->items, parts->count);
    return fact_of_term(values, TYPE_BIT(VALUE_STRING), term);
}

static ValueFact run_string(Frame *frame, const Node *string) {
    FactList *parts = run_children(frame, string);
    uint8_t taints = 0;
    for (uint32_t i = 0; i < parts->count; i++) {
        const ValueFact *part = &parts->items[i];
        if (part->types && !(part->types & TYPES_TEXTUAL)) {
            if (part->flags & FACT_IS_UNCERTAIN) expect(frame, part, DEMAND_TEXT);
            fail_conversion(frame, FAILURE_INVALID_ARGUMENT, part, STR(MESSAGE_NO_STRING_FORM));
            return fact_any(frame->values);
        }
        expect_if_unknown(frame, part, DEMAND_TEXT);
        record_key(frame->record, &frame->site, part);
        taints |= part->flags & FACT_TAINTS;
    }
    ValueFact result = join_parts(frame, parts);
    result.flags |= taints;
    return result;
}

static ValueFact run_selector(Frame *frame, const Node *selector) {
    if (selector->kind == NODE_BLOCK) { // No dialect has rules to select by, but hosts may.
        site_note_unseen_reads(&frame->site);
        return fact_nothing();
    }
    ValueFact fact;
    Frame inside;
    frame_nest(&inside, frame);
    inside.is_in_index = selector->kind == NODE_EXPRESSION;
    run_word(&inside, selector, &fact);
    frame_add(frame, inside.outcome);
    fact.node = selector;
    return fact;
}

// `$name(key)[index]`, `$[expression]` or `$$name`.
static ValueFact run_substitution(Frame *frame, const Node *word) {
    const Node *parts = site_children(&frame->site, word);
    ValueFact value;
    run_word(frame, &parts[0], &value);
    if (parts[0].kind != NODE_EXPRESSION)
        value = substitute(frame, &value, MESSAGE_CANNOT_RESOLVE_VARIABLE);
    for (uint32_t i = 1; i < word->count; i++) {
        ValueFact selector = run_selector(frame, &parts[i]);
        if (frame->site.is_recorded) value.node = i == 1 ? word : &parts[i - 1];
        value = apply_selector(frame, &value, &selector);
    }
    for (uint32_t level = 1; level < word->levels; level++) {
        if (frame->site.is_recorded) value.node = word;
        value = substitute(frame, &value, MESSAGE_CANNOT_RESOLVE_VARIABLE);
    }
    return value;
}

// `name(key)`, with no `$`.
static ValueFact run_qualified(Frame *frame, const Node *word) {
    const Node *parts = site_children(&frame->site, word);
    FactList *list = fact_list_new(frame->values, word->count);
    run_word(frame, &parts[0], &list->items[0]);
    for (uint32_t i = 1; i < word->count; i++) list->items[i] = run_selector(frame, &parts[i]);
    return fact_of_list(frame->values, list, FORM_QUALIFIED);
}

// An invalid word silences the rest of its sentence, and only a syntax error silences the word.
static ValueFact run_invalid(Frame *frame, const Node *word) {
    if (!(word->flags & NODE_HAS_ERROR)) {
        const Node *sentence = frame->site.sentence;
        frame->site.is_silent = sentence && (sentence->flags & NODE_HAS_ERROR);
        fail(frame, FAILURE_INVALID_WORD, &(ValueFact){.node = word}, (Span){0},
             STR(MESSAGE_INVALID_WORD_STRUCTURE));
    }
    excuse_consequences(frame);
    return fact_any(frame->values);
}

static ValueFact run_by_kind(Frame *frame, const Node *word) {
    ValueFact fact;
    switch (word->kind) {
    case NODE_LITERAL:
    case NODE_BLOCK: run_word(frame, word, &fact); return fact;
    case NODE_TUPLE: return run_tuple(frame, word);
    case NODE_STRING:
    case NODE_COMPOUND: return run_string(frame, word);
    case NODE_SUBSTITUTION: return run_substitution(frame, word);
    case NODE_QUALIFIED: return run_qualified(frame, word);
    case NODE_EXPRESSION: return run_sentences(frame, word);
    default: return run_invalid(frame, word);
    }
}

// A word always has some value, so that the rest of its sentence can be checked.
static inline void finish_word(const Frame *frame, const Node *word, ValueFact *fact,
                               uint8_t effects) {
    if (!fact->types || (word->flags & NODE_HAS_ERROR)) *fact = fact_any(frame->values);
    if (frame->site.is_recorded || !fact->node) fact->node = word;
    fact->effects = effects;
}

void run_variable(Frame *frame, const Node *word, ValueFact *fact) {
    const Node *source = site_children(&frame->site, word);
    ValueFact name;
    fact_set_text(&name, source->name, source);
    const Binding *variable = variable_read(frame->scopes, &frame->site, &frame->outcome, &name,
                                            source->name, MESSAGE_CANNOT_RESOLVE_VARIABLE, fact);
    if ((variable->symbol.flags & SYMBOL_IS_OPTIONAL) || variable->is_option)
        needs_note(frame, variable, DEMAND_NONE);
    finish_word(frame, word, fact, 0);
}

Outcome walk_word(const Frame *outer, const Node *word, ValueFact *fact) {
    Frame frame;
    frame_nest(&frame, outer);
    frame.depth++;
    *fact = frame.depth > MAX_WALK_DEPTH ? run_too_deep(&frame, word) : run_by_kind(&frame, word);
    finish_word(&frame, word, fact, frame.outcome.effects);
    return frame.outcome;
}
