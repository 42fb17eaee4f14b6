// What lies around a node: the assignment, the tests and the ladder that it stands in.
#pragma once
#include "core/conditions/ladder.h"
#include "core/infix/analysis/facts.h"

typedef struct Places Places;

// Goes over the whole tree, so make one only when there is something to report.
Places *places_new(Arena *arena, const Facts *facts, Logic *logic);

// Whether the node is the value of an assignment or a declaration, an item of a container, an
// argument of a call or a form, or what an assertion tests.
bool is_handed_on_value(const Places *places, const Node *node);

// Whether any logic of the file has a setting as an operand. If none has, no node is shaped by one.
bool has_logic_with_settings(const Facts *facts);

// Whether the node is logic with a setting as an operand, or reads a variable that was given such.
bool is_shaped_by_setting(const Places *places, const Node *node);

// The conjunction of such tests on the way to the node.
Formula tests_shaped_by_settings(const Places *places, const Node *node);

// The arm of which the node is the test.
Rung infix_rung_tested_by(Places *places, const Node *node);

// The arm in whose body the node stands directly.
Rung infix_rung_holding(Places *places, const Node *node);

// Whether the author wrote this branch of an "if". Lowering adds one for a missing "else".
static inline bool is_written_branch(const Node *choice, uint32_t index) {
    const Node *branch = infix_ungrouped(choice->children[index]);
    return branch->kind != NODE_EMPTY && !span_equal(branch->span, choice->head);
}
