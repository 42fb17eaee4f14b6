#include "core/helena/analysis/scopes/unresolved.h"

#include "core/helena/analysis/record/failures.h"

static UnresolvedName *add_name(Scopes *scopes, const Site *site, FailureKind kind,
                                const ValueFact *word, Name name, const char *complaint) {
    UnresolvedName *added = VEC_ADD(scopes->arena, &scopes->unresolved);
    *added = (UnresolvedName){failure_at(scopes->record, site, kind, word, (Span){0}), complaint,
                              .context = site_context(site),
                              .is_uncertain = failure_is_uncertain(site, word),
                              .is_of_uncertain_word = word->flags & FACT_IS_UNCERTAIN};
    added->failure.name = name;
    return added;
}

void unresolved_add_variable(Scopes *scopes, const Site *site, Outcome *outcome,
                             const ValueFact *word, Binding *variable, const char *complaint) {
    bool is_final = scope_is_tracked(site, variable->scope) && !site->loop_at;
    bool may_be_supplied =
        !is_final || variable->is_captured || variable->scope->variables != NAMES_KNOWN;
    outcome->failures += !may_be_supplied && !site->is_dead;
    if (!site_reports_failures(site)) return;
    UnresolvedName *added =
        add_name(scopes, site, FAILURE_UNKNOWN_VARIABLE, word, variable->symbol.name, complaint);
    added->scope = site->scope;
    added->variable = variable;
    added->is_final = is_final;
}

void unresolved_add_command(Scopes *scopes, const Site *site, const ValueFact *word, Name name,
                            Scope *members, const char *complaint) {
    name_mark(scopes, name, NAME_IS_CALLED_UNSEEN);
    if (!site_reports_failures(site)) return;
    FailureKind kind = members ? FAILURE_UNKNOWN_SUBCOMMAND : FAILURE_UNKNOWN_COMMAND;
    UnresolvedName *added = add_name(scopes, site, kind, word, name, complaint);
    added->scope = members ? members : site_context(site);
    added->is_member = members != NULL;
    added->is_final = !site_may_repeat(site);
    for (const Scope *outer = added->scope; outer; outer = members ? NULL : outer->parent) {
        added->follows_fault |= outer->has_fault;
    }
    const Builtin *ensemble = members ? members->fact.ensemble : NULL;
    added->failure.family = ensemble ? ensemble->subcommands : FAMILY_COMMAND;
}

void unresolved_assume(Scopes *scopes, const Site *site, uint32_t first, Assumption assumption) {
    for (uint32_t i = first; i < scopes->unresolved.count; i++) {
        UnresolvedName *added = &scopes->unresolved.items[i];
        if (added->failure.sentence != site->sentence || added->is_of_uncertain_word) continue;
        added->failure.assumption = assumption;
        added->is_uncertain = false;
    }
}
