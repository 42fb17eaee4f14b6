// Reads the shared tree of the infix languages into the routines of core/flow.
#pragma once
#include "core/flow/build.h"
#include "core/infix/analysis/facts.h"

// Its first routine is the top level. Nothing is read yet.
Flow *infix_flow(Arena *arena, const Facts *facts);

// The rest is for the files of this folder.

// One routine, while it is read.
typedef struct {
    Builder builder;
    Arena *arena;
    const Facts *facts;
    const Dialect *dialect;
    uint32_t depth;
} Reading;

// reading.c: routines and variables.

Routine *routine_at(const Reading *reading, const Node *code); // An arm, or code that runs later.
uint32_t variable_used(const Reading *reading, const Node *name);
uint32_t variable_declared(const Reading *reading, const Node *binding);
bool variable_is_unsure(const Program *program, const Variable *variable);

// Adds steps that give each name of the pattern an unknown value.
void forget_bindings(const Reading *reading, ExprList *steps, const Node *pattern);

// reading_expressions.c

Expr *read_node(Reading *reading, const Node *node);

// Reads each child as its timing has it, and knows nothing of the value.
Expr *read_unknown(Reading *reading, const Node *node, unsigned does);

// reading_control.c: NULL unless the node is a statement, or chooses or repeats.
Expr *read_statement(Reading *reading, const Node *node);
