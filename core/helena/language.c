#include "core/helena/language.h"

#include "core/helena/analysis/analyze.h"
#include "core/helena/eval/evaluator.h"
#include "core/helena/facts/facts.h"
#include "core/helena/format/format.h"
#include "core/helena/ide/actions.h"
#include "core/helena/ide/auto_import.h"
#include "core/helena/ide/comments.h"
#include "core/helena/ide/features.h"
#include "core/helena/ide/hover.h"
#include "core/helena/ide/inlay_hints.h"
#include "core/helena/ide/refactor/refactor.h"
#include "core/helena/rules/rules.h"
#include "core/helena/syntax/sourced_paths.h"
#include "core/text/utf8.h"

// In a string, or in a block that is data, such a space may be meant.
static Span find_pasted_space(const Facts *facts) {
    const Tree *tree = facts->tree;
    Span first = {0};
    if (!utf8_find_pasted_space(tree->text, (Span){0, (uint32_t)tree->text.length}).end)
        return first;
    for (uint32_t i = 0; i < facts->calls.count; i++) {
        const Node *sentence = facts->calls.items[i].sentence;
        for (uint32_t j = 0; j < sentence->count; j++) {
            const Node *word = tree_child(tree, sentence, j);
            if (word->kind != NODE_LITERAL || (word->flags & NODE_QUOTED)) continue;
            Span found = utf8_find_pasted_space(tree->text, word->span);
            if (found.end && (!first.end || found.start < first.start)) first = found;
        }
    }
    for (uint32_t i = 0; i < facts->symbols.count && !first.end; i++) {
        const Symbol *symbol = facts->symbols.items[i];
        if (symbol->file == facts->file)
            first = utf8_find_pasted_space(tree->text, symbol->name_span);
    }
    return first;
}

static bool starts_sentence(const Analysis *analysis, Str word) {
    const Facts *facts = helena_facts(analysis);
    Name name = interner_find(facts->names, word);
    for (uint32_t i = 0; name != NO_NAME && i < facts->symbols.count; i++) {
        const Symbol *symbol = facts->symbols.items[i];
        if (symbol->name == name && symbol_is_command(symbol)) return true;
    }
    return builtin_find(FAMILY_COMMAND, word) != NULL;
}

static void analyze(Analysis *analysis) {
    helena_analyze(analysis);
    helena_lint(analysis);
    helena_collect_comments(analysis);
    analysis->pasted_space = find_pasted_space(helena_facts(analysis));
    analysis->crlf_continuation = helena_facts(analysis)->tree->crlf_continuation;
}

static Hover hover(const Query *query) { return helena_hover(query, helena_facts_near); }

static const char *const extensions[] = {".lna", ".helena", NULL};

const Language language_helena = {
    .id = "helena",
    .extensions = extensions,
    .line_comment = "#",
    .evaluator = &helena_evaluator,
    .rule_at = helena_rule_at,
    .analyze = analyze,
    .included_paths = helena_sourced_paths,
    .exported_names = helena_exported_names,
    .update_paths = helena_update_paths,
    .starts_sentence = starts_sentence,
    .hover = hover,
    .complete = helena_complete,
    .signature = helena_signature,
    .definition = helena_definition,
    .highlights = helena_highlights,
    .references = helena_references,
    .prepare_rename = helena_prepare_rename,
    .rename = helena_rename,
    .actions = helena_actions,
    .refactorings = helena_refactorings,
    .import_fixes = helena_import_fixes,
    .callables = helena_callables,
    .callers = helena_callers,
    .callees = helena_callees,
    .inlay_hints = helena_inlay_hints,
    .selection_ranges = helena_selection_ranges,
    .outline = helena_outline,
    .semantic_tokens = helena_semantic_tokens,
    .folds = helena_folds,
    .links = helena_links,
    .format = helena_format,
};
