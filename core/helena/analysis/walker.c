#include "core/helena/analysis/walker.h"

#include "core/helena/analysis/survey.h"

Interner *walker_interner(Arena *arena, size_t text_length) {
    static const Str words[] = {STR_INIT("true"),  STR_INIT("false"), STR_INIT("set"),
                                STR_INIT("unset"), STR_INIT("load"),  STR_INIT("export"),
                                STR_INIT("else"),  STR_INIT("elseif")};
    enum { BYTES_PER_NAME = 16, MOST_RESERVED = 4096 };
    Interner *interner = ARENA_NEW(arena, Interner);
    interner->arena = arena;
    size_t expected = text_length / BYTES_PER_NAME;
    interner_reserve(interner, expected < MOST_RESERVED ? (uint32_t)expected : MOST_RESERVED);
    for (size_t i = 0; i < COUNT_OF(words); i++) interner_add(interner, words[i]);
    return interner;
}

static void cover_names(Walker *walker) {
    uint32_t added = interner_limit(walker->interner) - walker->names.count;
    if (!added) return;
    VEC_RESERVE(walker->arena, &walker->names, added);
    memset(walker->names.items + walker->names.count, 0, added * sizeof(NameInfo));
    walker->names.count += added;
}

Name walker_intern(Walker *walker, Str text) {
    Name name = interner_add(walker->interner, text);
    cover_names(walker);
    return name;
}

Unit *walker_add_unit(Walker *walker, Str path, const Tree *tree) {
    Unit *unit = ARENA_NEW(walker->arena, Unit);
    unit->file = (FileFact){path, tree};
    unit->nodes = tree->nodes;
    unit->node_bytes = tree->node_count * sizeof(Node);
    unit->origin = origin_borrow(&walker->source_heap, tree, STR(""));
    VEC_PUSH(walker->arena, &walker->units, unit);
    cover_names(walker);
    survey_unit(walker, unit);
    return unit;
}

void walker_learn(Walker *walker, Name name, NameFlag flag) {
    if (name_has(walker, name, flag)) return;
    name_info(walker, name)->flags |= flag;
    VEC_PUSH(walker->arena, &walker->lessons->names, (NameLesson){name, flag});
    walker->has_learnt = true;
}

void walker_activate(Walker *walker, Function *function, Unit *unit, Returns *returns) {
    uint32_t now = walker_tick(walker);
    walker->activation = (Activation){.function = function, .started_at = now, .returns = returns};
    walker->site = (Site){.unit = unit, .path_condition = FORMULA_TRUE, .branch = now};
}
