#include "core/helena/analysis/scopes/symbols.h"

#include "core/helena/analysis/record/references.h"
#include "core/helena/analysis/scopes/hidden_uses.h"
#include "core/helena/analysis/scopes/survey.h"
#include "core/helena/analysis/scopes/unknown_code.h"

enum { MAX_LISTED_DEFINITIONS = 16 }; // More than a hover has room for.

typedef struct EarlyUse {
    const Node *word;
    Binding *binding;
} EarlyUse;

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

static bool have_one_place(const Symbol *a, const Symbol *b) {
    return a->file == b->file && span_equal(a->name_span, b->name_span);
}

void symbol_add_definition(Scopes *scopes, const Site *site, Binding *command, SymbolKind kind,
                           const Node *word) {
    Symbol *symbol = &command->symbol;
    if (!scopes->record->keeps_references || !symbol->file) return;
    Definition added = {{symbol->name, kind, .scope = symbol->scope}};
    place_symbol(scopes, site, &added.symbol, word, site->statement);
    Definition *last = (Definition *)symbol->definitions;
    if (!last) {
        if (have_one_place(symbol, &added.symbol)) return;
        last = arena_copy(scopes->arena, &(Definition){*symbol}, sizeof *last);
        symbol->definitions = last;
    }
    uint32_t count = 1;
    for (; last->next && !have_one_place(&last->symbol, &added.symbol); count++)
        last = (Definition *)last->next;
    if (have_one_place(&last->symbol, &added.symbol)) {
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
    if (symbol->file == scopes->record->file &&
        !site->is_recorded) { // A macro defines it for its caller.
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
    if (is_theirs && binding->symbol.file != record->file) return;
    symbol_mark(binding, SYMBOL_MAY_BE_READ);
    bool is_spelt_elsewhere = !site_is_in_main_file(site) && !(word->flags & FACT_FROM_VARIABLE);
    symbol_hide(&binding->symbol,
                (HiddenUse){is_spelt_elsewhere ? HIDDEN_BY_OTHER_FILE : HIDDEN_BY_COMPUTED_NAME,
                            site->sentence});
}

// An inlined call uses a name that the analysed file spells, in the body or as an argument. The
// walk of that code records the word, though it may not have yet. False for any other word.
static bool note_inlined_use(Scopes *scopes, const ValueFact *word, Binding *binding) {
    const Record *record = scopes->record;
    const Node *node = word->node;
    if (!file_holds(record->file, node) || node->kind != NODE_LITERAL ||
        !fact_is_word(word, node->name))
        return false;
    if (record_has_seen(record, node)) return true;
    symbol_mark(binding, SYMBOL_MAY_BE_READ);
    VEC_PUSH(scopes->arena, &scopes->early_uses, (EarlyUse){node, binding});
    return true;
}

Reference *note_rare_use(Scopes *scopes, const Site *site, const ValueFact *word, UseKind kind,
                         Binding *binding, const Builtin *builtin) {
    Record *record = scopes->record;
    const Node *node = spelling_of(record, word);
    if (!node || !site->is_recorded) {
        if (binding && (site->is_recorded || !note_inlined_use(scopes, word, binding)))
            note_hidden_use(record, site, word, binding);
        return NULL;
    }
    // A block that was handed to a command has met the variables of that command.
    if (binding && binding->scope->is_transient) {
        name_mark(scopes, binding->symbol.name, NAME_HAS_HIDDEN_USES);
        symbol_mark(binding, SYMBOL_HAS_HIDDEN_USES);
    }
    return record_reference(record, node, kind, binding ? &binding->symbol : NULL, builtin);
}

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

void symbols_finish(Scopes *scopes, bool has_syntax_error) {
    const Record *record = scopes->record;
    for (uint32_t i = 0; i < scopes->bindings.count; i++) {
        Binding *binding = scopes->bindings.items[i];
        Symbol *symbol = &binding->symbol;
        if (symbol->file && symbol->file != record->file) continue;
        HiddenUse hidden;
        if (record->keeps_references && !binding->scope->is_transient &&
            binding_has_hidden_uses(scopes, binding, &hidden))
            symbol_hide(symbol, hidden);
        // Without an editor, all that matters is whether a variable or an import may be read.
        bool is_asked = record->keeps_references || binding->space == SPACE_VARIABLE ||
                        symbol->kind >= SYMBOL_MODULE;
        if (!symbol->file || !is_asked || (symbol->flags & SYMBOL_MAY_BE_READ)) continue;
        if (has_syntax_error || may_be_used(scopes, binding)) symbol->flags |= SYMBOL_MAY_BE_READ;
    }
}

void symbols_check_unrecorded_uses(Scopes *scopes) {
    for (uint32_t i = 0; i < scopes->early_uses.count; i++) {
        EarlyUse use = scopes->early_uses.items[i];
        if (!record_has_seen(scopes->record, use.word))
            symbol_hide(&use.binding->symbol, (HiddenUse){HIDDEN_BY_DATA, use.word});
    }
}

void symbols_check_early_uses(Scopes *scopes) {
    const Facts *facts = scopes->record->facts;
    for (uint32_t i = 0; i < scopes->early_uses.count; i++) {
        EarlyUse use = scopes->early_uses.items[i];
        const Reference *reference =
            facts_reference_at(facts, tree_inner_span(facts->tree, use.word).start);
        if (use.binding->scope->is_transient) continue;
        const Symbol *used = symbol_origin(&use.binding->symbol);
        const Symbol *recorded =
            reference && reference->symbol ? symbol_origin(reference->symbol) : NULL;
        if (recorded && (recorded == used || have_one_place(recorded, used))) continue;
        HiddenUse reason = {HIDDEN_BY_SHARED_WORD, use.word};
        symbol_hide(&use.binding->symbol, reason);
        symbol_hide(used, reason);
        if (recorded) symbol_hide(recorded, reason);
    }
}

void symbol_note_ambiguous(const Symbol *symbol, const Node *word) {
    symbol_hide(symbol, (HiddenUse){HIDDEN_BY_SHARED_WORD, word});
}
