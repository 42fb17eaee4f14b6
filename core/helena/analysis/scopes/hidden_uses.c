#include "core/helena/analysis/scopes/hidden_uses.h"

#include "core/helena/analysis/scopes/exposure.h"
#include "core/helena/analysis/scopes/macros.h"
#include "core/helena/analysis/scopes/survey.h"

static bool blame(const Node **obstacle, const Node *node) {
    *obstacle = node;
    return true;
}

static bool is_variable_hidden(Scopes *scopes, const Binding *variable, const Node **obstacle) {
    const Scope *scope = variable->scope;
    const Exposure *exposure = &scope->context->exposure;
    Name name = variable->symbol.name;
    const Node *data = name_as_data(scopes, name);
    if (exposure_reaches(scopes, scope, name, false)) return blame(obstacle, data ? data : exposure->sentence);
    if (data && (scope->has_fault || scope->is_handed_out)) return blame(obstacle, data);
    bool may_be_spelt_elsewhere = scope->top_level->has_exports || name_is_in_other_file(scopes, name);
    if (scope->exposure.is_read_unseen && scopes->values->files.count > 1 && may_be_spelt_elsewhere)
        return blame(obstacle, exposure->sentence);
    // A macro shares its variables with its callers, and each of those is judged by itself.
    if (scope->macro) return scope->has_commands || scope->macro->has_unseen_callers;
    // `set $name` never changes a local, and a script that reads one so spells its name.
    if (scope != scope->context && !data) return false;
    const ComputedName *computed = exposure_find_name(scopes, scope->context, name, false);
    return computed && blame(obstacle, computed->sentence);
}

static bool is_command_hidden(Scopes *scopes, const Binding *command, const Node **obstacle) {
    const Scope *scope = command->scope;
    Name name = command->symbol.name;
    bool is_exported = command->symbol.flags & SYMBOL_EXPORTED;
    if (scope->is_listed && (scope->fact.kind != SCOPE_MODULE || is_exported)) return true;
    if (scope == scope->top && scope->top_level->has_unknown_exports) return true;
    const Node *data = name_as_data(scopes, name);
    bool may_be_called = scopes->is_any_exposed || name_has(scopes, name, NAME_IS_GIVEN_TO_HOST);
    return data && may_be_called && blame(obstacle, data);
}

bool binding_has_hidden_uses(Scopes *scopes, const Binding *binding, const Node **obstacle) {
    if (name_has(scopes, binding->symbol.name, NAME_HAS_HIDDEN_USES)) return true;
    if (binding->scope->has_sourced_code && name_has(scopes, binding->symbol.name, NAME_IS_IN_SOURCED_CODE))
        return true;
    return (binding->space == SPACE_VARIABLE ? is_variable_hidden : is_command_hidden)(scopes, binding, obstacle);
}
