// Small questions about calls and the tree around them, for the rules, the hover and the actions.
#pragma once
#include "core/helena/facts/facts.h"

// What a call does, if it is written plainly and does not fail; otherwise BUILTIN_NONE.
static inline BuiltinId call_id(const CallFact *call) {
    bool is_plain = call && (call->flags & (CALL_IS_DIRECT | CALL_FAILS)) == CALL_IS_DIRECT;
    return is_plain && call->row ? call->row->id : BUILTIN_NONE;
}

static inline bool id_is_operator(BuiltinId id) {
    return id == BUILTIN_NOT || id == BUILTIN_AND || id == BUILTIN_OR;
}

static inline bool id_is_choice(BuiltinId id) {
    return id == BUILTIN_CHOOSE || id == BUILTIN_CHOOSE_REVERSED;
}

static inline bool id_compares_numbers(BuiltinId id) {
    return id >= BUILTIN_NUMBER_EQ && id <= BUILTIN_NUMBER_LE;
}

static inline bool id_compares(BuiltinId id) {
    return id_compares_numbers(id) || (id >= BUILTIN_STRING_EQ && id <= BUILTIN_STRING_LE);
}

Relation id_relation(BuiltinId id); // For an id that compares.

static inline const Node *call_word(const Facts *facts, const CallFact *call, uint32_t index) {
    return tree_child(facts->tree, call->sentence, index);
}

static inline bool word_is_script(const Node *word) {
    return word->kind == NODE_EXPRESSION || word->kind == NODE_BLOCK;
}

// The call of the only sentence in brackets or in a block, or NULL.
static inline const CallFact *call_within(const Facts *facts, const Node *word) {
    if (!word_is_script(word) || word->count != 1) return NULL;
    return facts_call(facts, tree_child(facts->tree, word, 0));
}

// Whether `word` is the literal `text`.
bool word_is(const Facts *facts, const Node *word, const char *text);

// The variable of `$name` or of `$name(key)`; NO_NAME for any other word.
Name word_variable(const Facts *facts, const Node *word);

// Whether the word is just `$name`.
static inline bool word_is_variable(const Facts *facts, const Node *word) {
    return word->count == 1 && word_variable(facts, word) != NO_NAME;
}

// Whether it is certain to be `true` or `false`, as a boolean or as a string.
bool fact_is_truth(const ValueFact *fact);

// What is known of the value that a word gives as a condition: for a block, of its result. NULL
// for a block of several sentences.
const ValueFact *condition_result(const Facts *facts, const Node *word, const ValueFact *value);

// The node of which `node` is a child. Takes a step for each level of nesting.
const Node *node_parent(const Tree *tree, const Node *node);

enum { MAX_VISITED_NODES = 256 }; // Keeps a look inside each of many nested words linear.

typedef struct {
    const Node *items[MAX_VISITED_NODES];
    uint32_t count;
} VisitedNodes;

// Lists `node` and what it holds, outermost first, as far as there is room.
void nodes_within(const Tree *tree, const Node *node, bool enters_blocks, VisitedNodes *nodes);
