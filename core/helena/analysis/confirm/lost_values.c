#include "core/helena/analysis/confirm/lost_values.h"

#include "core/helena/analysis/record/failures.h"

static Kinds kinds_among(const TypeGraph *graph, const IndexList *variables) {
    Kinds kinds = 0;
    for (uint32_t i = 0; i < variables->count; i++) kinds |= type_kinds(graph, variables->items[i]);
    return kinds;
}

static Str message_for(Arena *arena, const LostValue *lost) {
    if (!lost->ensemble)
        return STR("`return` with no argument gives nil, and this command gives nothing else");
    const char *name = lost->ensemble->name;
    return arena_format(arena, "`%s` with no argument gives its metacommand, and no %s", name,
                        name);
}

Kinds lost_values_judge(Scopes *scopes) {
    Record *record = scopes->record;
    const LostValues *all = &record->lost_values;
    const TypeGraph *graph = &scopes->values->types;
    if (!all->made.count || all->has_error) return 0;
    Kinds misused =
        kinds_among(graph, &all->used) & ~(kinds_among(graph, &all->called) & KIND_METACOMMAND);
    Kinds blamed = 0;
    for (uint32_t i = 0; i < all->made.count; i++) {
        const LostValue *lost = all->made.items[i];
        Kinds kind = lost->ensemble ? KIND_METACOMMAND : KIND_NO_RESULT;
        if (lost->is_meant || !(misused & kind)) continue;
        Failure failure = lost->failure;
        failure.assumption = ASSUMES_VALUE_MEANT;
        failure.message = message_for(scopes->arena, lost);
        record_certain(record, &failure);
        blamed |= kind;
    }
    return blamed;
}

bool lost_values_blame_conversion(Scopes *scopes, const TypeCheck *check) {
    Record *record = scopes->record;
    const LostValues *all = &record->lost_values;
    Kinds wanted = demand_rule(check->demand)->presumed;
    if (!wanted || (wanted & ~(Kinds)KINDS_NUMERIC)) return false;
    for (uint32_t i = 0; i < all->conversions.count && budget_take(&scopes->spelling_budget); i++) {
        Conversion conversion = all->conversions.items[i];
        if (!type_is_copied_to(&scopes->values->types, conversion.result, check->type)) continue;
        const char *name = conversion.ensemble->name;
        Str message = arena_format(
            scopes->arena, "`%s` with no subcommand gives the whole %s; did you mean to add `%s`?",
            name, name, conversion.ensemble->subcommands == FAMILY_DICT ? "size" : "length");
        record_certain(record,
                       &(Failure){FAILURE_INVALID_ARGUMENT, .span = conversion.sentence->span,
                                  .message = message, .sentence = conversion.sentence,
                                  .assumption = ASSUMES_VALUE_MEANT});
        return true;
    }
    return false;
}
