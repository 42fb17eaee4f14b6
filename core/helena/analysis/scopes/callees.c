#include "core/helena/analysis/scopes/callees.h"

Callee *callee_new(Arena *arena, CalleeKind kind) {
    Callee *callee = ARENA_NEW(arena, Callee);
    callee->kind = kind;
    return callee;
}

enum { MAX_DEFINITIONS = 8 }; // Each call is walked once for each.

static Callee *choice_new(Arena *arena) {
    Callee *choice = callee_new(arena, CALLEE_CHOICE);
    choice->choice.items = ARENA_ARRAY(arena, Callee *, MAX_DEFINITIONS);
    return choice;
}

// A definition that runs again replaces what it made before. False if there is no room.
static bool choice_add(Callee *choice, Callee *callee) {
    if (callee->kind == CALLEE_CHOICE) {
        choice->choice.is_partial |= callee->choice.is_partial;
        for (uint32_t i = 0; i < callee->choice.count; i++) {
            if (!choice_add(choice, callee->choice.items[i])) return false;
        }
        return true;
    }
    uint32_t index = 0;
    for (; index < choice->choice.count; index++) {
        const Callee *known = choice->choice.items[index];
        if (known == callee ||
            (known->native && known->native == callee->native && known->kind == callee->kind))
            break;
        if (!known->body || known->body != callee->body) continue;
        choice->choice.is_partial = true;
        break;
    }
    if (index == MAX_DEFINITIONS) return false;
    choice->choice.items[index] = callee;
    choice->choice.count += index == choice->choice.count;
    return true;
}

Callee *callee_either(Arena *arena, Callee *a, Callee *b) {
    if (!a || !b) return NULL;
    Callee *choice = choice_new(arena);
    return choice_add(choice, a) && choice_add(choice, b) ? choice : NULL;
}

Callee *callee_partial(Arena *arena, Callee *callee) {
    Callee *choice = choice_new(arena);
    choice_add(choice, callee);
    choice->choice.is_partial = true;
    return choice;
}

ValueFact callee_meta(Arena *arena, Callee *callee) {
    if (!callee->meta) {
        callee->meta = callee_new(arena, CALLEE_META);
        callee->meta->owner = callee;
    }
    return fact_command(callee->meta);
}
