#include "core/helena/ide/auto_import.h"

#include "core/base/path.h"
#include "core/helena/ide/symbols.h"
#include "core/helena/ide/uses.h"
#include "core/helena/ide/writing.h"
#include "core/helena/rules/calls.h"
#include "core/text/lines.h"

// Each candidate is analysed, to be sure of it.
enum { MAX_FIXES = 5, MAX_OFFERS = 12, MAX_ANALYSED = 16 };

StrList helena_exported_names(Arena *arena, Str text) {
    StrList names = {0};
    if (str_find(text, STR("export"), 0) == STR_NOT_FOUND) return names;
    Interner interner = {.arena = arena};
    const Tree *tree = helena_parse(arena, &interner, text);
    for (uint32_t i = 0; i < tree->root->count; i++) {
        const Node *sentence = tree_child(tree, tree->root, i);
        const Node *words = tree_children(tree, sentence);
        if (sentence->count == 2 && words[0].kind == NODE_LITERAL &&
            words[1].kind == NODE_LITERAL && str_is(tree_literal(tree, words), "export")) {
            VEC_PUSH(arena, &names, tree_literal(tree, &words[1]));
        }
    }
    return names;
}

static ExportList all_exports(const Query *query, const Workspace *workspace) {
    if (workspace->list_exports) return workspace->list_exports(workspace->context);
    ExportList exports = {0};
    for (uint32_t i = 0; i < workspace->paths.count; i++) {
        Str path = workspace->paths.items[i];
        if (!language_has_extension(query->analysis->source.language, path)) continue;
        StrList names = helena_exported_names(query->arena,
                                              host_read(workspace->host, path, query->arena).text);
        for (uint32_t k = 0; k < names.count; k++)
            VEC_PUSH(query->arena, &exports, (Export){path, names.items[k]});
    }
    return exports;
}

typedef struct {
    Export export;
    Str way; // From the importer's folder.
    uint32_t distance;
} Candidate;

typedef struct {
    const Query *query;
    const Workspace *workspace;
    const Facts *facts;
    VEC(Candidate) candidates;     // The nearest first.
    VEC(const Analysis *) modules; // Those that were analysed.
} Importer;

static int nearest_first(const void *left, const void *right) {
    const Candidate *a = left;
    const Candidate *b = right;
    if (a->distance != b->distance) return a->distance < b->distance ? -1 : 1;
    return str_compare(a->way, b->way);
}

static Importer importer_of(const Query *query, const Workspace *workspace, Str name,
                            bool is_start) {
    Importer importer = {query, workspace, helena_facts(query->analysis)};
    Str own = query->analysis->source.path;
    if (!workspace || !own.length) return importer;
    ExportList exports = all_exports(query, workspace);
    for (uint32_t i = 0; i < exports.count; i++) {
        Export export = exports.items[i];
        if (!(is_start ? str_starts_with : str_equal)(export.name, name) ||
            str_equal(export.path, own))
            continue;
        Candidate candidate = {export, path_relative(query->arena, path_folder(own), export.path)};
        // A step up counts for more than any number of steps down.
        for (Str way = candidate.way; path_folder(way).length; way = path_folder(way))
            candidate.distance += str_is(path_name(path_folder(way)), "..") ? 100 : 1;
        if (path_is_native_module(candidate.way)) // A file may be called `go:os`.
            candidate.way = arena_format(query->arena, "./%.*s", STR_ARGS(candidate.way));
        VEC_PUSH(query->arena, &importer.candidates, candidate);
    }
    VEC_SORT(&importer.candidates, nearest_first);
    return importer;
}

static const Analysis *module_at(Importer *importer, Str path) {
    for (uint32_t i = 0; i < importer->modules.count; i++) {
        if (str_equal(importer->modules.items[i]->source.path, path))
            return importer->modules.items[i];
    }
    if (importer->modules.count == MAX_ANALYSED) return NULL;
    Arena *arena = importer->query->arena;
    const Analysis *module = workspace_analyze(arena, importer->query, importer->workspace, path);
    if (module) VEC_PUSH(arena, &importer->modules, module);
    return module;
}

// The exported command; NULL if the import would fail, as it does in a circle.
static const Symbol *importable(Importer *importer, Export export) {
    const Analysis *module = module_at(importer, export.path);
    if (!module || module->has_syntax_error ||
        analysis_dependency(module, importer->query->analysis->source.path)) {
        return NULL;
    }
    const Facts *facts = helena_facts(module);
    const Symbol *symbol = scope_find_command(facts->top, interner_find(facts->names, export.name));
    return symbol && (symbol->flags & SYMBOL_EXPORTED) ? symbol : NULL;
}

// The file, or the body of the `module` around `offset`, which sees nothing of the file.
static const Node *importing_script(const Importer *importer, uint32_t offset) {
    const Facts *facts = importer->facts;
    NodeList path = node_path_at(importer->query->arena, facts->tree, offset);
    for (uint32_t i = path.count; i-- > 1;) {
        const Node *owner = path.items[i - 1];
        if (path.items[i]->kind == NODE_BLOCK && owner->kind == NODE_SENTENCE &&
            word_is(facts, tree_child(facts->tree, owner, 0), "module")) {
            return path.items[i];
        }
    }
    return facts->tree->root;
}

static bool imports_file(const Facts *facts, const Node *sentence, Str path) {
    for (uint32_t i = 0; i < facts->imports.count; i++) {
        const ImportFact *import = &facts->imports.items[i];
        if (import->file && span_encloses(sentence->span, import->span) &&
            str_equal(import->file->path, path))
            return true;
    }
    return false;
}

static Edit add_to_list(Arena *arena, const Tree *tree, const Node *list, Str word) {
    if (!list->count) return (Edit){{list->span.start + 1, list->span.start + 1}, word};
    Span last = tree_child(tree, list, list->count - 1)->span;
    return (Edit){{last.end, last.end}, arena_format(arena, " %.*s", STR_ARGS(word))};
}

// It joins an import of the same file, or follows the other imports, or else comes first.
static Edit import_edit(const Importer *importer, const Candidate *candidate, uint32_t use) {
    Arena *arena = importer->query->arena;
    const Facts *facts = importer->facts;
    const Tree *tree = facts->tree;
    const Node *script = importing_script(importer, use);
    Str word = word_for(arena, candidate->export.name, false);
    const Node *sentences = tree_children(tree, script), *last = NULL;
    for (const Node *each = sentences; each < sentences + script->count && each->span.end < use;
         each++) {
        const Node *words = tree_children(tree, each);
        if (!word_is(facts, words, "import") || (each->flags & NODE_HAS_ERROR)) continue;
        if (each->count == 3 && words[2].kind == NODE_TUPLE &&
            imports_file(facts, each, candidate->export.path))
            return add_to_list(arena, tree, &words[2], word);
        bool is_followed = each + 1 < sentences + script->count;
        // One further down may come after a call of the body that needs the name.
        if (each == (last ? last + 1 : sentences) && is_followed &&
            !reads_last_result(arena, tree, each + 1))
            last = each;
    }
    Str import = arena_format(arena, "import %.*s (%.*s)",
                              STR_ARGS(word_for(arena, candidate->way, false)), STR_ARGS(word));
    if (last && ends_line(tree->text, last->span.end)) {
        Str line =
            arena_format(arena, "%.*s%.*s%s", STR_ARGS(line_break_of(tree->text)),
                         STR_ARGS(line_indentation(tree->text, last->span.start)), import.data);
        return (Edit){{last->span.end, last->span.end}, line};
    }
    if (last) return insert_sentence(arena, tree, last[1].span.start, import, false);
    uint32_t first = script->count && sentences->span.start < use ? sentences->span.start : use;
    return insert_sentence(arena, tree, first, import, true);
}

static const Failure *unknown_command_at(const Facts *facts, Span span) {
    for (uint32_t i = 0; i < facts->failures.count; i++) {
        const Failure *failure = &facts->failures.items[i];
        if (failure->kind == FAILURE_UNKNOWN_COMMAND && failure->name != NO_NAME &&
            span_equal(failure->span, span))
            return failure;
    }
    return NULL;
}

FixList helena_import_fixes(const Query *query, const Workspace *workspace,
                            const Finding *finding) {
    FixList fixes = {0};
    const Facts *facts = helena_facts(query->analysis);
    const Failure *failure = unknown_command_at(facts, finding->span);
    if (!failure || !str_is(str_from(finding->rule->name), "unknown-command")) return fixes;
    Str name = interner_text(facts->names, failure->name);
    Importer importer = importer_of(query, workspace, name, false);
    for (uint32_t i = 0; i < importer.candidates.count && fixes.count < MAX_FIXES; i++) {
        const Candidate *candidate = &importer.candidates.items[i];
        bool is_repeated = i > 0 && str_equal(candidate->way, candidate[-1].way);
        if (is_repeated || !importable(&importer, candidate->export)) continue;
        Fix fix = {arena_format(query->arena, "Import `%.*s` from %.*s", STR_ARGS(name),
                                STR_ARGS(candidate->way))};
        VEC_PUSH(query->arena, &fix.edits, import_edit(&importer, candidate, finding->span.start));
        VEC_PUSH(query->arena, &fixes, fix);
    }
    return fixes;
}

void offer_imports(Offers *offers, const Workspace *workspace) {
    offers->result.is_incomplete = true; // Each letter may bring others.
    if (!offers->typed.length) return;
    Importer importer = importer_of(offers->query, workspace, offers->typed, true);
    for (uint32_t i = 0, count = 0; i < importer.candidates.count && count < MAX_OFFERS; i++) {
        const Candidate *candidate = &importer.candidates.items[i];
        Str name = candidate->export.name;
        const Symbol *symbol =
            is_offered(offers, name) ? NULL : importable(&importer, candidate->export);
        Offer *added = symbol ? offer(offers, name, symbol_item_kind(symbol), WEIGHT_REMOTE) : NULL;
        if (!added) continue;
        count++;
        Str usage = symbol_usage(offers->arena, symbol, name, 0);
        added->item.detail =
            arena_format(offers->arena, "from %.*s: %.*s", STR_ARGS(candidate->way),
                         STR_ARGS(usage.length ? usage : name));
        added->item.documentation = symbol_documentation(offers->arena, symbol);
        added->item.import = import_edit(&importer, candidate, offers->result.replaced.start);
    }
}
