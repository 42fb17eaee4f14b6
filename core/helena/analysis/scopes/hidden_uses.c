#include "core/helena/analysis/scopes/hidden_uses.h"

#include "core/helena/analysis/scopes/exposure.h"
#include "core/helena/analysis/scopes/macros.h"
#include "core/helena/analysis/scopes/survey.h"

static bool blame(HiddenUse *hidden, HiddenUseKind kind, const Node *node) {
    *hidden = (HiddenUse){kind, node};
    return true;
}

static bool is_variable_hidden(Scopes *scopes, const Binding *variable, HiddenUse *hidden) {
    const Scope *scope = variable->scope;
    const Exposure *exposure = &scope->context->exposure;
    Name name = variable->symbol.name;
    const Node *data = name_as_data(scopes, name, true);
    bool is_reached = exposure_reaches(scopes, scope, name, false);
    bool may_be_entered =
        scope->is_handed_out || (scope_is_container(scope) && scopes->is_any_exposed);
    if (data && (is_reached || scope->has_fault || may_be_entered))
        return blame(hidden, HIDDEN_BY_DATA, data);
    if (exposure->runs_any_text || (exposure->variables == NAMES_UNKNOWN && scopes->parse))
        return blame(hidden, HIDDEN_BY_UNKNOWN_CODE, exposure->sentence);
    bool may_be_spelt_elsewhere =
        scopes->values->files.count > 1 &&
        (scope->top_level->has_exports || name_is_in_other_file(scopes, name));
    if (is_reached || (scope->exposure.is_read_unseen && may_be_spelt_elsewhere))
        return blame(hidden, HIDDEN_BY_UNKNOWN_CODE, exposure->sentence);
    // A macro shares its variables with its callers, and each of those is judged by itself.
    if (scope->macro)
        return (scope->has_commands || scope->macro->has_unseen_callers) &&
               blame(hidden, HIDDEN_BY_CALLERS, NULL);
    // `set $name` never changes a local, and a script that reads one so spells its name.
    if (scope != scope->context && !data) return false;
    const ComputedName *computed = exposure_find_name(scopes, scope->context, name, false);
    return computed && blame(hidden, HIDDEN_BY_COMPUTED_NAME, computed->sentence);
}

static bool is_command_hidden(Scopes *scopes, const Binding *command, HiddenUse *hidden) {
    const Scope *scope = command->scope;
    Name name = command->symbol.name;
    bool is_exported = command->symbol.flags & SYMBOL_EXPORTED;
    if (scope->is_listed && (scope->fact.kind != SCOPE_MODULE || is_exported))
        return blame(hidden, HIDDEN_BY_LISTING, NULL);
    if (scope == scope->top && scope->top_level->has_unknown_exports)
        return blame(hidden, HIDDEN_BY_COMPUTED_NAME, NULL);
    const Node *data = name_as_data(scopes, name, true);
    bool may_be_called = scopes->is_any_exposed || name_has(scopes, name, NAME_IS_GIVEN_TO_HOST);
    if (data && may_be_called) return blame(hidden, HIDDEN_BY_DATA, data);
    if (scopes->is_any_exposed && name_has(scopes, name, NAME_IS_IN_DATA_FILE))
        return blame(hidden, HIDDEN_BY_OTHER_FILE, NULL);
    const ComputedName *computed = exposure_find_command(scopes, command);
    return computed && blame(hidden, HIDDEN_BY_COMPUTED_NAME, computed->sentence);
}

bool binding_has_hidden_uses(Scopes *scopes, const Binding *binding, HiddenUse *hidden) {
    Name name = binding->symbol.name;
    if (name_has(scopes, name, NAME_HAS_HIDDEN_USES))
        return blame(hidden, HIDDEN_BY_COMPUTED_NAME, NULL);
    if (binding->scope->has_sourced_code && name_has(scopes, name, NAME_IS_IN_SOURCED_CODE))
        return blame(hidden, HIDDEN_BY_OTHER_FILE, NULL);
    return (binding->space == SPACE_VARIABLE ? is_variable_hidden
                                             : is_command_hidden)(scopes, binding, hidden);
}

bool foreign_binding_has_hidden_uses(Scopes *scopes, const Binding *binding, HiddenUse *hidden) {
    if (binding->space == SPACE_COMMAND) return is_command_hidden(scopes, binding, hidden);
    // A block of this file has run among that file's variables.
    return name_has(scopes, binding->symbol.name, NAME_HAS_HIDDEN_USES) &&
           blame(hidden, HIDDEN_BY_UNKNOWN_CODE, NULL);
}
