// Makes bindings into the symbols of the facts, and notes their uses.
#pragma once
#include "core/helena/analysis/scopes/bindings.h"
#include "core/helena/analysis/scopes/callees.h"

// Makes the binding a symbol, if it is none yet. `word` is where its name stands, and may be NULL.
void symbol_declare(Scopes *scopes, const Site *site, Binding *binding, SymbolKind kind,
                    const Node *word, const Node *definition);

// The same for a variable that a macro defines for its caller.
void symbol_declare_as(Scopes *scopes, Binding *binding, const Symbol *model);

static inline void symbol_mark(Binding *binding, unsigned flags) { binding->symbol.flags |= flags; }

// The first reason is kept. Every symbol is the first member of a binding, which this folder may
// change.
static inline void symbol_hide(const Symbol *symbol, HiddenUse reason) {
    Binding *binding = (Binding *)symbol;
    if (!(symbol->flags & SYMBOL_HAS_HIDDEN_USES)) binding->symbol.hidden_use = reason;
    symbol_mark(binding, SYMBOL_HAS_HIDDEN_USES);
}

// A command that has a definition is about to get another, whose name stands at `word`.
void symbol_add_definition(Scopes *scopes, const Site *site, Binding *command, SymbolKind kind,
                           const Node *word);

// The command's latest definition is `callee`.
void symbol_describe(Binding *command, const Callee *callee);

// The command's latest definition is an import of `original`.
static inline void symbol_set_original(Binding *command, const Binding *original) {
    command->symbol.original = &original->symbol;
    if (command->last_definition) command->last_definition->symbol.original = &original->symbol;
}

// note_use, but for its most common cases.
Reference *note_rare_use(Scopes *scopes, const Site *site, const ValueFact *word, UseKind kind,
                         Binding *binding, const Builtin *builtin);

// Records that `word` names a binding, or a built-in, or nothing that is known. Gives the
// reference, which is valid until the next one, if it is kept.
static inline Reference *note_use(Scopes *scopes, const Site *site, const ValueFact *word,
                                  UseKind kind, Binding *binding, const Builtin *builtin) {
    if (binding && kind > USE_WRITE && kind != USE_IMPORT) symbol_mark(binding, SYMBOL_MAY_BE_READ);
    if (!site->is_recorded && (!binding || binding->scope->is_transient)) return NULL;
    Record *record = scopes->record;
    bool is_common = site->is_recorded && !record->keeps_references &&
                     !(binding && binding->scope->is_transient);
    const Node *node = is_common ? spelling_of(record, word) : NULL;
    if (!node) return note_rare_use(scopes, site, word, kind, binding, builtin);
    record_seen(record, node);
    return NULL;
}

// After the walk: flags the symbols that unknown code, or code lost to a syntax error, may use.
void symbols_finish(Scopes *scopes, bool has_syntax_error);

// A call may be inlined before its body is recorded. After the walk, these flag each symbol that
// such a call has used through a word that was never recorded; and, once the references are
// finished, through one that was recorded as another symbol.
void symbols_check_unrecorded_uses(Scopes *scopes);
void symbols_check_early_uses(Scopes *scopes);

// One word names this symbol and another, so they cannot be renamed apart.
void symbol_note_ambiguous(const Symbol *symbol, const Node *word);
