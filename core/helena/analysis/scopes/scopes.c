#include "core/helena/analysis/scopes/scopes.h"

#include "core/helena/analysis/scopes/assumptions.h"
#include "core/helena/analysis/scopes/variables.h"

// A few hundred misspelt names each get a suggestion; in a flood of them the later ones get none.
enum { SPELLING_STEPS = 100000, SPELLING_STEPS_PER_NODE = 1 };

static bool names_command(void *scopes, Name name) {
    if (name_has(scopes, name, NAME_IS_COMMAND)) return true;
    // A `-` or a `*` in data is a mark. As a command it would only take numbers.
    const Builtin *row = builtin_command(scopes, name);
    return row && (row->id < BUILTIN_ADD || row->id > BUILTIN_DIVIDE);
}

void scopes_init(Scopes *scopes, Record *record, FailedAssumptions *failed) {
    Values *values = record->values;
    *scopes = (Scopes){values, record, values->arena, failed};
    scopes->store = store_new(values->arena, variable_states_join, values);
    scopes->spelling_budget =
        budget_new(SPELLING_STEPS, SPELLING_STEPS_PER_NODE, values->main->tree->node_count);
    values->names_command = names_command;
    values->commands = scopes;
    assumptions_begin_pass(scopes);
}
