#include "core/helena/analysis/scopes/callees.h"

Callee *callee_new(Arena *arena, CalleeKind kind) {
    Callee *callee = ARENA_NEW(arena, Callee);
    callee->kind = kind;
    return callee;
}

ValueFact callee_meta(Arena *arena, Callee *callee) {
    if (!callee->meta) {
        callee->meta = callee_new(arena, CALLEE_META);
        callee->meta->owner = callee;
    }
    return fact_command(callee->meta);
}
