#include "core/helena/analysis/scopes/unknown_code.h"

#include "core/helena/analysis/scopes/survey.h"
#include "core/helena/analysis/scopes/variables.h"

typedef struct {
    Scopes *scopes;
    const Site *site;
    Outcome *outcome;
    Name missing;
} Excuse;

static bool excuse_name(void *context, const Node *literal) {
    const Excuse *excuse = context;
    if (record_has_seen(excuse->scopes->record, literal)) return false;
    // The sentence cannot have meant to define the very command that it lacks.
    if (literal->name != excuse->missing)
        name_mark(excuse->scopes, literal->name, NAME_IS_IN_FAULT);
    // It may have been meant to source a script, which defines names of its own.
    if (str_ends_with(name_text(excuse->scopes->values, literal->name), STR(".lna")))
        scope_open(site_context(excuse->site), NAMES_UNKNOWN, NAMES_UNKNOWN);
    variable_may_change(excuse->scopes, excuse->site, excuse->outcome, literal->name, UNSEEN_TYPE);
    return false;
}

void excuse_spelt_names(Scopes *scopes, const Site *site, Outcome *outcome, Name missing) {
    scope_note_fault(site->scope);
    scope_note_fault(site_context(site));
    outcome_add_effects(outcome, EFFECT_UNKNOWN);
    variables_invalidate(scopes, site);
    if (!site->is_recorded || !site->sentence) return;
    survey_literals(scopes->record->file->tree, site->sentence, true, excuse_name,
                    &(Excuse){scopes, site, outcome, missing});
}
