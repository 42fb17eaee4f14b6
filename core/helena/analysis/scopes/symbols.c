#include "core/helena/analysis/scopes/symbols.h"

#include "core/helena/analysis/record/references.h"
#include "core/helena/analysis/scopes/survey.h"
#include "core/helena/analysis/scopes/unknown_code.h"

enum { SYMBOL_ESCAPES = SYMBOL_MAY_BE_READ | SYMBOL_HAS_HIDDEN_USES };

static void list_symbol(Scopes *scopes, Binding *binding) {
    Scope *scope = binding->scope;
    Symbol *symbol = &binding->symbol;
    if (scope->last_symbol) {
        scope->last_symbol->next = symbol;
    } else {
        scope->fact.symbols = symbol;
    }
    scope->last_symbol = symbol;
    if (symbol->file == scopes->record->file) record_symbol(scopes->record, symbol);
}

void symbol_declare(Scopes *scopes, const Site *site, Binding *binding, SymbolKind kind,
                    const Node *word, const Node *definition) {
    Symbol *symbol = &binding->symbol;
    if (symbol->file) return;
    // An imported macro may define a name that the analysed file spells.
    const FileFact *analysed = scopes->record->file;
    const FileFact *file = file_holds(analysed, word) ? analysed : site->file;
    if (!file_holds(file, definition)) definition = file == analysed ? site->sentence : NULL;
    if (!file_holds(file, word)) word = definition ? definition : file->tree->root;
    symbol->kind = kind;
    symbol->file = file;
    symbol->name_span = span_of_name(scopes->values, file, word, symbol->name);
    bool encloses = definition && span_encloses(definition->span, word->span);
    symbol->definition = encloses ? definition->span : word->span;
    if (binding->scope->is_transient) return;
    if (file == analysed && !site->is_recorded) { // A macro defines it for its caller.
        symbol->flags |= SYMBOL_MAY_BE_READ;
        if (symbol_is_command(symbol)) name_mark(scopes, symbol->name, NAME_HAS_HIDDEN_USES);
    }
    list_symbol(scopes, binding);
}

void symbol_declare_as(Scopes *scopes, Binding *binding, const Symbol *model) {
    Symbol *symbol = &binding->symbol;
    if (symbol->file) return;
    symbol->kind = model->kind;
    symbol->file = model->file;
    symbol->name_span = model->name_span;
    symbol->definition = model->definition;
    if (!binding->scope->is_transient) list_symbol(scopes, binding);
}

static void note_hidden_use(const Record *record, const Site *site, const ValueFact *word,
                            Binding *binding) {
    // A name that another file spells for a symbol of its own is that file's business.
    bool is_theirs = !site_is_in_main_file(site) && !file_holds(record->file, word->node);
    if (!is_theirs || binding->symbol.file == record->file) symbol_mark(binding, SYMBOL_ESCAPES);
}

Reference *note_rare_use(Scopes *scopes, const Site *site, const ValueFact *word, UseKind kind,
                         Binding *binding, const Builtin *builtin) {
    Record *record = scopes->record;
    const Node *node = spelling_of(record, word);
    if (!node || !site->is_recorded) {
        bool is_recorded_elsewhere = node && record_has_seen(record, node);
        if (binding && !is_recorded_elsewhere) note_hidden_use(record, site, word, binding);
        return NULL;
    }
    // A block that was handed to a command has met the variables of that command.
    if (binding && binding->scope->is_transient) {
        name_mark(scopes, binding->symbol.name, NAME_HAS_HIDDEN_USES);
        symbol_mark(binding, SYMBOL_HAS_HIDDEN_USES);
    }
    return record_reference(record, node, kind, binding ? &binding->symbol : NULL, builtin);
}

// The flags that unknown code gives a variable.
static unsigned variable_flags(Scopes *scopes, const Binding *binding) {
    const Scope *scope = binding->scope;
    bool is_reachable = scope->variables != NAMES_KNOWN ||
                        scope->context->variables != NAMES_KNOWN || scope->is_read_unseen ||
                        scope->has_fault || scope_is_container(scope) ||
                        scopes_have_unknown(scopes, UNKNOWN_CALL);
    if (is_reachable && name_appears_as_data(scopes, binding->symbol.name)) return SYMBOL_ESCAPES;
    if (scope->is_read_unseen && scopes->values->file_count > 1) return SYMBOL_ESCAPES;
    // A macro shares its variables with its callers, which may be in another file.
    bool is_shared = scope->fact.kind == SCOPE_CALLER;
    if (is_shared && (scope->has_commands || scope->top_level->has_exports)) return SYMBOL_ESCAPES;
    return is_shared || scope->is_read_unseen || scope->has_fault ? SYMBOL_MAY_BE_READ : 0;
}

static unsigned command_flags(Scopes *scopes, const Binding *binding) {
    const Scope *scope = binding->scope;
    bool is_data = name_appears_as_data(scopes, binding->symbol.name);
    bool is_exported = binding->symbol.flags & SYMBOL_EXPORTED;
    if (scope->is_listed && (scope->fact.kind != SCOPE_MODULE || is_exported))
        return SYMBOL_ESCAPES;
    if (is_data && scopes_have_unknown(scopes, UNKNOWN_CALL)) return SYMBOL_ESCAPES;
    if (scope == scope->top && scope->top_level->has_unknown_exports) return SYMBOL_ESCAPES;
    return is_data || scope_is_container(scope) ? SYMBOL_MAY_BE_READ : 0;
}

void symbols_finish(Scopes *scopes, bool has_syntax_error) {
    const Record *record = scopes->record;
    for (uint32_t i = 0; i < scopes->bindings.count; i++) {
        Binding *binding = scopes->bindings.items[i];
        Symbol *symbol = &binding->symbol;
        // Without an editor, all that matters is whether a variable or an import may be read.
        bool is_unread = !(symbol->flags & SYMBOL_MAY_BE_READ) &&
                         (binding->space == SPACE_VARIABLE || symbol->kind >= SYMBOL_MODULE);
        if (symbol->file != record->file || !(is_unread || record->keeps_references)) continue;
        symbol->flags |= binding->space == SPACE_VARIABLE ? variable_flags(scopes, binding)
                                                          : command_flags(scopes, binding);
        if (has_syntax_error) symbol->flags |= SYMBOL_MAY_BE_READ;
        if (name_has(scopes, symbol->name, NAME_HAS_HIDDEN_USES)) symbol->flags |= SYMBOL_ESCAPES;
    }
}

// Every symbol is the first member of a binding, which this folder may change.
void symbol_note_ambiguous(const Symbol *symbol) {
    symbol_mark((Binding *)symbol, SYMBOL_HAS_HIDDEN_USES);
}
