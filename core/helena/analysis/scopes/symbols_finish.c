// What unknown code may do with each symbol, once the walk is over.
#include "core/helena/analysis/scopes/hidden_uses.h"
#include "core/helena/analysis/scopes/survey.h"
#include "core/helena/analysis/scopes/symbols.h"
#include "core/helena/analysis/scopes/unknown_code.h"

// Whether unknown code may read it, even if only in theory.
static bool may_read_variable(Scopes *scopes, const Binding *binding) {
    const Scope *scope = binding->scope;
    // A macro shares its variables with its callers, which may be in another file.
    if (scope->macro || scope->is_read_unseen || scope->has_fault) return true;
    bool is_reachable = scope->variables != NAMES_KNOWN ||
                        scope->context->variables != NAMES_KNOWN || scope_is_container(scope) ||
                        scopes_have_unknown(scopes, UNKNOWN_CALL);
    return is_reachable && name_appears_as_data(scopes, binding->symbol.name);
}

static bool may_call_command(Scopes *scopes, const Binding *binding) {
    const Scope *scope = binding->scope;
    bool is_exported = binding->symbol.flags & SYMBOL_EXPORTED;
    return (scope->is_listed && (scope->fact.kind != SCOPE_MODULE || is_exported)) ||
           scope->has_sourced_code ||
           (scope == scope->top && scope->top_level->has_unknown_exports) ||
           scope_is_container(scope) || name_appears_as_data(scopes, binding->symbol.name);
}

static bool may_be_used(Scopes *scopes, const Binding *binding) {
    if (name_has(scopes, binding->symbol.name, NAME_HAS_HIDDEN_USES)) return true;
    return (binding->space == SPACE_VARIABLE ? may_read_variable : may_call_command)(scopes,
                                                                                     binding);
}

static void find_hidden_uses(Scopes *scopes, Binding *binding) {
    const Symbol *symbol = &binding->symbol;
    HiddenUse hidden;
    if (!symbol->file || symbol->file == scopes->record->file) {
        if (binding->scope->variables != NAMES_KNOWN) symbol_mark(binding, SYMBOL_MEETS_BLOCKS);
        if (binding_has_hidden_uses(scopes, binding, &hidden)) symbol_hide(symbol, hidden);
    } else if (foreign_binding_has_hidden_uses(scopes, binding, &hidden)) {
        symbol_hide(symbol, hidden);
        record_hidden_symbol(scopes->record, symbol);
    }
}

void symbols_finish(Scopes *scopes, bool has_syntax_error) {
    const Record *record = scopes->record;
    for (uint32_t i = 0; i < scopes->bindings.count; i++) {
        Binding *binding = scopes->bindings.items[i];
        Symbol *symbol = &binding->symbol;
        if (record->keeps_references && !binding->scope->is_transient)
            find_hidden_uses(scopes, binding);
        if (symbol->file != record->file) continue;
        // Without an editor, all that matters is whether a variable or an import may be read.
        bool is_asked = record->keeps_references || binding->space == SPACE_VARIABLE ||
                        symbol->kind >= SYMBOL_MODULE;
        if (!is_asked || (symbol->flags & SYMBOL_MAY_BE_READ)) continue;
        if (has_syntax_error || may_be_used(scopes, binding)) symbol->flags |= SYMBOL_MAY_BE_READ;
    }
}
