#include "core/helena/analysis/scopes/symbols.h"

#include "core/helena/analysis/record/references.h"

enum { MAX_LISTED_DEFINITIONS = 16 }; // More than a hover has room for.

static void list_symbol(Scopes *scopes, Binding *binding) {
    Scope *scope = binding->scope;
    Symbol *symbol = &binding->symbol;
    if (scope->last_symbol) {
        scope->last_symbol->next = symbol;
    } else {
        scope->fact.symbols = symbol;
    }
    scope->last_symbol = symbol;
    if (scope->is_transient) return;
    if (symbol->file == scopes->record->file) record_symbol(scopes->record, symbol);
}

static void place_symbol(const Scopes *scopes, const Site *site, Symbol *symbol, const Node *word,
                         const Node *definition) {
    // An imported macro may define a name that the analysed file spells.
    const FileFact *analysed = scopes->record->file;
    const FileFact *file = file_holds(analysed, word) ? analysed : site->file;
    if (!file_holds(file, definition)) definition = file == analysed ? site->sentence : NULL;
    if (!file_holds(file, word)) word = definition ? definition : file->tree->root;
    symbol->file = file;
    symbol->name_span = span_of_name(scopes->values, file, word, symbol->name);
    bool encloses = definition && span_encloses(definition->span, word->span);
    symbol->definition = encloses ? definition->span : word->span;
}

void symbol_add_definition(Scopes *scopes, const Site *site, Binding *command, SymbolKind kind,
                           const Node *word) {
    Symbol *symbol = &command->symbol;
    if (!symbol->file) return;
    Definition added = {{symbol->name, kind, .scope = symbol->scope}};
    place_symbol(scopes, site, &added.symbol, word, site->statement);
    if (!symbols_have_one_place(symbol, &added.symbol)) symbol->flags |= SYMBOL_IS_REDEFINED;
    if (!scopes->record->keeps_references) return;
    Definition *last = (Definition *)symbol->definitions;
    if (!last) {
        if (symbols_have_one_place(symbol, &added.symbol)) return;
        last = arena_copy(scopes->arena, &(Definition){*symbol}, sizeof *last);
        symbol->definitions = last;
    }
    uint32_t count = 1;
    for (; last->next && !symbols_have_one_place(&last->symbol, &added.symbol); count++)
        last = (Definition *)last->next;
    if (symbols_have_one_place(&last->symbol, &added.symbol)) {
        command->last_definition = last;
    } else if (count < MAX_LISTED_DEFINITIONS) {
        last->next = command->last_definition = arena_copy(scopes->arena, &added, sizeof added);
    } else {
        command->last_definition = NULL;
    }
}

static void describe(Symbol *symbol, const Callee *callee) {
    symbol->members = callee->members ? &callee->members->fact : NULL;
    symbol->argspec = callee->parameters.argspec;
    symbol->native = callee->kind == CALLEE_NATIVE ? callee->native : NULL;
}

void symbol_describe(Binding *command, const Callee *callee) {
    describe(&command->symbol, callee);
    if (command->is_redefined) command->symbol.argspec = NULL;
    if (command->last_definition) describe(&command->last_definition->symbol, callee);
}

void symbol_declare(Scopes *scopes, const Site *site, Binding *binding, SymbolKind kind,
                    const Node *word, const Node *definition) {
    Symbol *symbol = &binding->symbol;
    if (symbol->file) return;
    symbol->kind = kind;
    place_symbol(scopes, site, symbol, word, definition);
    // A namespace that a macro makes outlives the call, and an editor offers its commands.
    if (binding->scope->is_transient && symbol_is_command(symbol)) list_symbol(scopes, binding);
    if (binding->scope->is_transient) return;
    // A macro defines it for its caller.
    if (symbol->file == scopes->record->file && !site->is_recorded) {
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
