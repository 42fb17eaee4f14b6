#include "core/helena/analysis/confirm/stored_code.h"

#include "core/helena/analysis/record/failures.h"
#include "core/helena/analysis/scopes/assumptions.h"
#include "core/helena/analysis/scopes/commands.h"
#include "core/helena/analysis/scopes/spelling.h"
#include "core/helena/analysis/scopes/survey.h"
#include "core/helena/analysis/scopes/unknown_code.h"
#include "core/helena/analysis/walk/functions.h"

// Searching this many extents for a block's scope takes about as long as walking a sentence.
enum { EXTENTS_PER_SENTENCE = 64 };

static bool has_substitution(const Tree *tree, const Node *sentence) {
    const Node *words = tree_children(tree, sentence);
    for (uint32_t i = 0; i < sentence->count; i++) {
        if (words[i].kind == NODE_SUBSTITUTION || words[i].kind == NODE_EXPRESSION) return true;
    }
    return false;
}

// The scope in which the block is written, as the best guess of where it runs. Every ScopeFact is
// the first member of a Scope.
static Scope *surroundings(Pass *pass, const Node *block) {
    const Facts *facts = pass->record.facts;
    budget_spend(&pass->walk.budget, facts->extents.count / EXTENTS_PER_SENTENCE);
    return (Scope *)facts_scope_at(facts, block->span.start)->context;
}

// Where the block would run, if its first sentence reads like code; else NULL.
static Scope *scope_if_code(Pass *pass, const Node *block) {
    Scopes *scopes = &pass->scopes;
    const Tree *tree = pass->record.file->tree;
    const Node *sentence = tree_children(tree, block);
    const Node *head = tree_children(tree, sentence);
    bool is_named = head->kind == NODE_LITERAL;
    if (is_named && record_has_seen(&pass->record, head)) return NULL; // It is an argspec.
    bool substitutes = has_substitution(tree, sentence);
    bool is_builtin = is_named && builtin_command(scopes, head->name);
    if (!substitutes && !is_builtin && !(is_named && name_has(scopes, head->name, NAME_IS_COMMAND)))
        return NULL;
    Scope *scope = surroundings(pass, block);
    if (!is_named || is_builtin || command_find(scopes, scope, head->name)) return scope;
    Failure misspelt = {FAILURE_UNKNOWN_COMMAND, .name = head->name, .scope = &scope->fact};
    return substitutes && spelling_suggest(scopes, &misspelt).length ? scope : NULL;
}

// Any variable may exist where it runs, but one that the file never defines is suspect.
static bool seems_to_fail(Pass *pass, Scope *scope, const Node *block) {
    const Scopes *scopes = &pass->scopes;
    Frame frame = pass->top;
    frame.site.scope = scope;
    uint32_t first_new = scopes->bindings.count;
    if (function_summarise_data(&frame, block)->outcome.failures) return true;
    for (uint32_t i = first_new; i < scopes->bindings.count; i++) {
        const Binding *binding = scopes->bindings.items[i];
        if (binding->space == SPACE_VARIABLE &&
            !name_has(scopes, binding->symbol.name, NAME_IS_VARIABLE))
            return true;
    }
    return false;
}

void stored_code_suspect(Pass *pass) {
    if (!scopes_have_unknown(&pass->scopes, UNKNOWN_SCRIPT)) return;
    const Tree *tree = pass->record.file->tree;
    for (const Node *block = tree->nodes; block < tree->root; block++) {
        if (block->kind != NODE_BLOCK || facts_block_runs(pass->record.facts, block)) continue;
        if (!block->count || budget_is_spent(&pass->walk.budget)) continue;
        Scope *scope = scope_if_code(pass, block);
        if (!scope || !seems_to_fail(pass, scope, block)) continue;
        record_possible(&pass->record, (PossibleError){{.span = block->span, .sentence = block}});
    }
}

static void note_redefined(Scopes *scopes, Name name) {
    if (!name_has(scopes, name, NAME_IS_COMMAND) && !builtin_command(scopes, name)) return;
    assumption_fails_for_name(scopes, name, NAME_IS_UNSTABLE);
    assumption_fails_for_name(scopes, name, NAME_GAINS_DEFINITION);
}

// A string may be given to `parse`, so a word in it after `proc` or the like may be defined.
static void find_in_text(Scopes *scopes, Str text) {
    bool follows_definer = false;
    for (size_t start = 0, end = 0; start < text.length; start = ++end) {
        while (end < text.length && !strchr(" \t\r\n;[]{}", text.data[end])) end++;
        if (end == start) continue;
        Str word = str_slice(text, start, end);
        Name name = follows_definer ? interner_find(scopes->values->interner, word) : NO_NAME;
        if (name != NO_NAME) note_redefined(scopes, name);
        const Builtin *row = builtin_find(FAMILY_COMMAND, word);
        follows_definer = row && builtin_role(row, 0, row->max_args) == ROLE_DEFINED;
    }
}

static void find_in_sentence(Scopes *scopes, const Tree *tree, const Node *sentence) {
    const Node *words = tree_children(tree, sentence);
    if (sentence->count < 3 || words[0].kind != NODE_LITERAL || words[1].kind != NODE_LITERAL)
        return;
    const Builtin *row = builtin_command(scopes, words[0].name);
    if (row && builtin_role(row, 0, sentence->count - 1) == ROLE_DEFINED)
        note_redefined(scopes, words[1].name);
}

// `proc $name ...` may replace any of the script's commands whose name also appears as data.
static void find_computed(Scopes *scopes) {
    for (Name name = 1; name < scopes->names.count; name++) {
        if (name_has(scopes, name, NAME_IS_COMMAND) && name_appears_as_data(scopes, name))
            note_redefined(scopes, name);
    }
}

void stored_code_find_definitions(Scopes *scopes) {
    if (scopes_have_unknown(scopes, UNKNOWN_DEFINITION)) find_computed(scopes);
    if (!scopes_have_unknown(scopes, UNKNOWN_SCRIPT)) return;
    const Record *record = scopes->record;
    const Tree *tree = record->file->tree;
    bool may_parse = interner_find(scopes->values->interner, STR("parse")) != NO_NAME;
    for (const Node *node = tree->nodes; node <= tree->root; node++) {
        if (node->kind == NODE_SENTENCE && !record_has_seen(record, node))
            find_in_sentence(scopes, tree, node);
        if (node->kind == NODE_LITERAL && may_parse) find_in_text(scopes, tree_literal(tree, node));
    }
}
