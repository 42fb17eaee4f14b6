#include "core/helena/analysis/confirm/metacommands.h"

#include "core/helena/analysis/record/failures.h"

static bool holds_metacommand(const TypeGraph *graph, const IndexList *variables) {
    for (uint32_t i = 0; i < variables->count; i++) {
        if (type_kinds(graph, variables->items[i]) & KIND_METACOMMAND) return true;
    }
    return false;
}

bool metacommands_judge(Scopes *scopes) {
    Record *record = scopes->record;
    const Metacommands *seen = &record->metacommands;
    const TypeGraph *graph = &scopes->values->types;
    if (!seen->taken.count || seen->has_error || holds_metacommand(graph, &seen->called) ||
        !holds_metacommand(graph, &seen->used)) {
        return false;
    }
    bool has_warned = false;
    for (uint32_t i = 0; i < seen->taken.count; i++) {
        const TakenMetacommand *taken = seen->taken.items[i];
        if (taken->is_called) continue;
        Failure failure = taken->failure;
        failure.assumption = ASSUMES_VALUE_MEANT;
        failure.message =
            arena_format(scopes->arena, "\"%s\" with no argument gives its metacommand, and no %s",
                         taken->ensemble->name, taken->ensemble->name);
        failure.family = taken->ensemble->subcommands;
        record_certain(record, &failure);
        has_warned = true;
    }
    return has_warned;
}
