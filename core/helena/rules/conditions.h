// Yields Helena's logic as the trees of core/conditions: `!`, `&&` and `||` within each other, over
// other operands.
#pragma once
#include "core/conditions/condition.h"
#include "core/helena/rules/inspector.h"

extern const Notation helena_notation; // Groups in brackets.

// An empty one, to read into any number of times.
Condition helena_condition(Inspector *inspector);

// For a whole sentence.
void condition_read_call(Condition *condition, const CallFact *call);

// For a word whose truth is used where `path_condition` holds, such as the test of an `if`.
void condition_read_word(Condition *condition, const Node *word, const ValueFact *value,
                         Formula path_condition);

static inline Inspector *inspector_of(const Condition *condition) { return condition->reader; }

// NULL for a root that is a whole sentence.
static inline const Node *part_word(const Part *part) {
    const Node *node = part->node;
    return node->kind == NODE_SENTENCE ? NULL : node;
}

// The call of the sentence, or of the word's only sentence; or NULL.
static inline const CallFact *part_call(const Facts *facts, const Part *part) {
    return part_word(part) ? call_within(facts, part->node) : facts_call(facts, part->node);
}

static inline const ValueFact *part_value(const Part *part) { return part->fact; }
