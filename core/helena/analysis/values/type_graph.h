// Type variables, and the flows between them. The walk meets each piece of code once, but a value
// may get there from a later call or from the next lap of a loop. So the walk only says what flows
// where, and each new flow is followed at once to a fixed point:
//
//     proc size {l} {list $l length}       # `l` has a type variable, with no value yet.
//     size (a b); size [list ()]           # A tuple flows into it, and then a list.
//
// A type only grows, so it means nothing until the walk is over.
#pragma once
#include "core/flow/budget.h"
#include "core/helena/analysis/values/types.h"

typedef struct {
    Arena *arena;
    VEC(InferredType) types;    // By TypeVariable.
    VEC(uint32_t) first_flows;  // Likewise: the index of the latest flow out of it, or 0.
    VEC(struct TypeFlow) flows; // The first is unused.
    VEC(TypeVariable) grown;    // Those whose flows are still to be followed.
    Budget budget;              // Flows that may still be followed. Past it, no type is valid.
} TypeGraph;

// These two never change.
enum { NO_VALUE_TYPE = 1, UNSEEN_TYPE };

// `nodes` is the size of the source.
void type_graph_init(TypeGraph *graph, Arena *arena, size_t nodes);

// Lets the graph grow with one more file.
void type_graph_grant(TypeGraph *graph, size_t nodes);

static inline bool type_graph_is_valid(const TypeGraph *graph) {
    return !budget_is_spent(&graph->budget);
}

TypeVariable type_variable_new(TypeGraph *graph, InferredType type);

// Makes `*variable` one with no value yet, if it is zero. Gives it.
static inline TypeVariable type_variable_obtain(TypeGraph *graph, TypeVariable *variable) {
    if (!*variable) *variable = type_variable_new(graph, (InferredType){0});
    return *variable;
}

static inline InferredType type_of(const TypeGraph *graph, TypeVariable variable) {
    return graph->types.items[variable];
}

static inline Kinds type_kinds(const TypeGraph *graph, TypeVariable variable) {
    return graph->types.items[variable].kinds;
}

// Values of `type` flow into `to`.
void type_add(TypeGraph *graph, TypeVariable to, InferredType type);

// Anything may. It does nothing for zero.
static inline void type_add_unseen(TypeGraph *graph, TypeVariable to) {
    if (to) type_add(graph, to, (InferredType){KIND_UNSEEN});
}

// Whatever `from` has, now or later, flows into `to` through `transfer`.
void type_connect(TypeGraph *graph, TypeVariable from, Transfer transfer, TypeVariable to);

static inline void type_copy(TypeGraph *graph, TypeVariable from, TypeVariable to) {
    type_connect(graph, from, (Transfer){TRANSFER_COPY}, to);
}

// A new variable for what `transfer` makes of `from`.
TypeVariable type_derive(TypeGraph *graph, TypeVariable from, Transfer transfer);

// Whether the values of `from` get to `to` as they are. False too if that is a long way.
bool type_is_copied_to(const TypeGraph *graph, TypeVariable from, TypeVariable to);
