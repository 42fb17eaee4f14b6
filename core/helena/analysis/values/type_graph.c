#include "core/helena/analysis/values/type_graph.h"

// A flow is followed about twice in real code. Only a contrived file comes near this.
enum { FLOW_STEPS = 100000, FLOW_STEPS_PER_NODE = 32 };

enum { NODES_PER_VARIABLE = 8 }; // Room is reserved for what a typical file has.

enum { MAX_SEARCHED_FLOWS = 64 };

typedef struct TypeFlow {
    TypeVariable to;
    uint32_t next; // Out of the same variable, or 0.
    Transfer transfer;
} TypeFlow;

void type_graph_init(TypeGraph *graph, Arena *arena, size_t nodes) {
    *graph = (TypeGraph){arena, .budget = budget_new(FLOW_STEPS, FLOW_STEPS_PER_NODE, nodes)};
    uint32_t expected = (uint32_t)(nodes / NODES_PER_VARIABLE);
    VEC_RESERVE(arena, &graph->types, expected);
    VEC_RESERVE(arena, &graph->first_flows, expected);
    VEC_RESERVE(arena, &graph->flows, expected);
    VEC_PUSH(arena, &graph->flows, (TypeFlow){0});
    for (TypeVariable fixed = 0; fixed <= UNSEEN_TYPE; fixed++)
        type_variable_new(graph, (InferredType){fixed == NO_VALUE_TYPE ? 0 : KIND_UNSEEN});
}

void type_graph_grant(TypeGraph *graph, size_t nodes) {
    if (type_graph_is_valid(graph)) budget_grant(&graph->budget, nodes * FLOW_STEPS_PER_NODE);
}

TypeVariable type_variable_new(TypeGraph *graph, InferredType type) {
    VEC_PUSH(graph->arena, &graph->types, type);
    VEC_PUSH(graph->arena, &graph->first_flows, 0);
    return graph->types.count - 1;
}

// Tells whether that is news to the flows out of it.
static inline bool grow(TypeGraph *graph, TypeVariable variable, InferredType more) {
    assert(variable > UNSEEN_TYPE);
    InferredType *type = &graph->types.items[variable];
    InferredType joined = type_join(graph->arena, *type, more);
    if (joined.kinds == type->kinds && joined.contents == type->contents) return false;
    *type = joined;
    return graph->first_flows.items[variable] != 0;
}

static inline InferredType transferred(const TypeGraph *graph, TypeVariable from,
                                       Transfer transfer) {
    InferredType type = type_of(graph, from);
    return transfer.kind == TRANSFER_COPY ? type : type_transfer(graph->arena, transfer, type);
}

static void follow_flows(TypeGraph *graph, TypeVariable from) {
    for (;; from = VEC_POP(&graph->grown)) {
        for (uint32_t i = graph->first_flows.items[from]; i && budget_take(&graph->budget);) {
            TypeFlow flow = graph->flows.items[i];
            if (grow(graph, flow.to, transferred(graph, from, flow.transfer)))
                VEC_PUSH(graph->arena, &graph->grown, flow.to);
            i = flow.next;
        }
        if (!graph->grown.count) return;
    }
}

void type_add(TypeGraph *graph, TypeVariable to, InferredType type) {
    if (grow(graph, to, type)) follow_flows(graph, to);
}

static inline void add_flow(TypeGraph *graph, TypeVariable from, Transfer transfer,
                            TypeVariable to) {
    if (from <= UNSEEN_TYPE) return;
    VEC_PUSH(graph->arena, &graph->flows, (TypeFlow){to, graph->first_flows.items[from], transfer});
    graph->first_flows.items[from] = graph->flows.count - 1;
}

void type_connect(TypeGraph *graph, TypeVariable from, Transfer transfer, TypeVariable to) {
    if (from == to && transfer.kind == TRANSFER_COPY) return;
    add_flow(graph, from, transfer, to);
    if (grow(graph, to, transferred(graph, from, transfer))) follow_flows(graph, to);
}

TypeVariable type_derive(TypeGraph *graph, TypeVariable from, Transfer transfer) {
    TypeVariable to = type_variable_new(graph, transferred(graph, from, transfer));
    add_flow(graph, from, transfer, to);
    return to;
}

bool type_is_copied_to(const TypeGraph *graph, TypeVariable from, TypeVariable to) {
    TypeVariable reached[MAX_SEARCHED_FLOWS + 1] = {from};
    uint32_t count = 1;
    uint32_t searched = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (reached[i] == to) return true;
        for (uint32_t next = graph->first_flows.items[reached[i]];
             next && searched++ < MAX_SEARCHED_FLOWS;) {
            const TypeFlow *flow = &graph->flows.items[next];
            if (flow->transfer.kind == TRANSFER_COPY) reached[count++] = flow->to;
            next = flow->next;
        }
    }
    return false;
}
