#include "core/helena/analysis/confirm/bare_imports.h"

#include "core/helena/analysis/record/failures.h"
#include "core/helena/analysis/scopes/spelling.h"

// Each missing name is compared with this many imports, which keeps a flood of both linear.
enum { MAX_BARE_IMPORTS = 16 };

static bool could_import(Scopes *scopes, const BareImport *import, const Failure *failure) {
    const Callee *module = import->module;
    bool is_missing =
        failure->kind == FAILURE_UNKNOWN_COMMAND || failure->kind == FAILURE_UNKNOWN_SUBCOMMAND;
    if (!is_missing || !failure->name || !failure->scope) return false;
    const ScopeFact *scope = failure->scope;
    while (scope && scope != &import->context->fact && failure->kind == FAILURE_UNKNOWN_COMMAND)
        scope = scope->parent;
    if (scope != &import->context->fact) return false;
    if (module->native)
        return str_is(name_text(scopes->values, failure->name), module->native->name);
    // A plug-in's exports are not known, and it has no other use.
    if (!module->members)
        return module->export_kind == CALLEE_NATIVE && !spelling_suggest(scopes, failure).length;
    const Binding *export = binding_find(scopes, module->members, failure->name, SPACE_COMMAND);
    return export && (export->symbol.flags & SYMBOL_EXPORTED);
}

static void judge(Scopes *scopes, const BareImport *import) {
    Record *record = scopes->record;
    Name missing = NO_NAME;
    bool has_error = false;
    for (uint32_t i = 0; i < record->facts->failures.count; i++) {
        const Failure *failure = &record->facts->failures.items[i];
        if (!could_import(scopes, import, failure)) continue;
        if (!missing) missing = failure->name;
        has_error |= !failure->assumption;
    }
    // A script may be imported for what its top level does, so an error says enough.
    if (!missing || (has_error && import->module->members)) return;
    for (uint32_t i = record->facts->failures.count; i-- > 0;) {
        const Failure *failure = &record->facts->failures.items[i];
        if (failure->assumption && could_import(scopes, import, failure))
            record_withdraw(record, i);
    }
    Failure failure = import->failure;
    failure.assumption = ASSUMES_IMPORT_MEANT;
    failure.message = arena_format(
        scopes->arena,
        "this imports no name, and \"%.*s\" is missing: list it after the path, in parentheses",
        STR_ARGS(name_text(scopes->values, missing)));
    record_certain(record, &failure);
}

void bare_imports_judge(Pass *pass) {
    for (uint32_t i = 0; i < pass->walk.bare_imports.count && i < MAX_BARE_IMPORTS; i++)
        judge(&pass->scopes, &pass->walk.bare_imports.items[i]);
}
