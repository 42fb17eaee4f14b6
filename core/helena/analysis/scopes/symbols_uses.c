// Uses of symbols that are not plain references: computed, inlined or made by another file.
#include "core/helena/analysis/record/references.h"
#include "core/helena/analysis/scopes/symbols.h"

typedef struct EarlyUse {
    const Node *word;
    Binding *binding;
} EarlyUse;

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
        if (recorded && (recorded == used || symbols_have_one_place(recorded, used))) continue;
        HiddenUse reason = {HIDDEN_BY_SHARED_WORD, use.word};
        symbol_hide(&use.binding->symbol, reason);
        symbol_hide(used, reason);
        if (recorded) symbol_hide(recorded, reason);
    }
}

void symbol_note_ambiguous(const Symbol *symbol, const Node *word) {
    symbol_hide(symbol, (HiddenUse){HIDDEN_BY_SHARED_WORD, word});
}
