// Asks a language for everything that an editor or `check --fix` can ask, and checks the answers.
#include "core/ide/selection.h"
#include "core/registry/fixer.h"
#include "core/registry/languages.h"
#include "core/registry/run.h"
#include "tests/fuzz/fuzz.h"

enum { CURSORS = 6, RUN_STEPS = 2000, RUN_BYTES = 1 << 20 };

static bool lies_in(Span span, Str text) {
    return span.start <= span.end && span.end <= text.length;
}

// Reads every byte, so that the sanitizer sees a dangling string.
static void touch(Str text) { (void)str_hash(text); }

Str fuzz_apply(Arena *arena, Str text, const EditList *edits) {
    for (uint32_t i = 0; i < edits->count; i++) {
        FUZZ_CHECK(lies_in(edits->items[i].span, text));
        FUZZ_CHECK(i == 0 || edits->items[i - 1].span.end <= edits->items[i].span.start);
    }
    return edits_apply(arena, text, edits);
}

static void check_fixes(Arena *arena, Str text, FixList fixes) {
    for (uint32_t i = 0; i < fixes.count; i++) {
        touch(fixes.items[i].title);
        fuzz_apply(arena, text, &fixes.items[i].edits);
    }
}

static void check_location(const Analysis *analysis, Location location) {
    FUZZ_CHECK(lies_in(location.span, analysis_text_of(analysis, location.path)));
}

// `check` keeps fewer facts than an editor, and must find the same.
static void check_findings(Arena *arena, const Analysis *analysis, Source source) {
    source.for_editor = false;
    FindingList checked = analysis_run(arena, &source)->findings;
    FUZZ_CHECK(checked.count == analysis->findings.count);
    for (uint32_t i = 0; i < checked.count; i++) {
        const Finding *finding = &analysis->findings.items[i];
        FUZZ_CHECK(lies_in(finding->span, source.text));
        FUZZ_CHECK(str_equal(finding->message, checked.items[i].message));
        for (uint32_t j = 0; j < finding->notes.count; j++) {
            check_location(analysis, finding->notes.items[j].location);
        }
        check_fixes(arena, source.text, finding->fixes);
    }
    FUZZ_CHECK(analysis->has_syntax_error || fixer_run(arena, &source).refusal.length == 0);
}

static void check_whole_text(const Language *language, const Query *query) {
    Str text = query->analysis->source.text;
    Outline outline = language->outline ? language->outline(query) : (Outline){0};
    for (uint32_t i = 0; i < outline.count; i++) {
        OutlineEntry entry = outline.items[i];
        FUZZ_CHECK(lies_in(entry.span, text) && span_encloses(entry.span, entry.name_span));
        FUZZ_CHECK(str_trim(entry.name).length > 0 && entry.parent <= i);
    }
    SemanticTokens tokens =
        language->semantic_tokens ? language->semantic_tokens(query) : (SemanticTokens){0};
    for (uint32_t i = 0; i < tokens.count; i++) {
        Span span = tokens.items[i].span;
        FUZZ_CHECK(lies_in(span, text) && (i == 0 || tokens.items[i - 1].span.end <= span.start));
        FUZZ_CHECK(str_find(str_at(text, span), STR("\n"), 0) == STR_NOT_FOUND);
    }
    Folds folds = language->folds ? language->folds(query) : (Folds){0};
    for (uint32_t i = 0; i < folds.count; i++) FUZZ_CHECK(lies_in(folds.items[i].span, text));
    Links links = language->links ? language->links(query) : (Links){0};
    for (uint32_t i = 0; i < links.count; i++) FUZZ_CHECK(lies_in(links.items[i].span, text));
    InlayHints hints = language->inlay_hints ? language->inlay_hints(query) : (InlayHints){0};
    for (uint32_t i = 0; i < hints.count; i++) FUZZ_CHECK(hints.items[i].offset <= text.length);
}

static void check_assistance(const Language *language, const Query *query,
                             const Workspace *workspace) {
    Str text = query->analysis->source.text;
    if (language->hover) {
        Hover hover = language->hover(query);
        FUZZ_CHECK(lies_in(hover.span, text));
        touch(hover.text);
    }
    Completions completions =
        language->complete ? language->complete(query, workspace) : (Completions){0};
    for (uint32_t i = 0; i < completions.items.count; i++) {
        FUZZ_CHECK(lies_in(completions.replaced, text));
        FUZZ_CHECK(span_touches(completions.replaced, query->span.start));
        touch(completions.items.items[i].label);
        FUZZ_CHECK(completions.items.items[i].import.span.end <= completions.replaced.start);
    }
    Signature signature = language->signature ? language->signature(query) : (Signature){0};
    for (const Signature *each = &signature; each; each = each->next) {
        FUZZ_CHECK(each->active <= each->parameters.count);
        for (uint32_t i = 0; i < each->parameters.count; i++) {
            FUZZ_CHECK(lies_in(each->parameters.items[i], each->label));
        }
    }
    if (language->actions) check_fixes(query->arena, text, language->actions(query));
    SpanList ranges =
        language->selection_ranges ? language->selection_ranges(query) : (SpanList){0};
    for (uint32_t i = 0; i < ranges.count; i++) {
        FUZZ_CHECK(lies_in(ranges.items[i], text));
        FUZZ_CHECK(i == 0 || span_encloses(ranges.items[i], ranges.items[i - 1]));
    }
}

static void check_occurrences(OccurrenceList occurrences, Str text) {
    for (uint32_t i = 0; i < occurrences.count; i++) {
        FUZZ_CHECK(lies_in(occurrences.items[i].span, text));
    }
}

static void check_navigation(const Language *language, const Query *query,
                             const Workspace *workspace) {
    Str text = query->analysis->source.text;
    LocationList places = language->definition ? language->definition(query) : (LocationList){0};
    for (uint32_t i = 0; i < places.count; i++) check_location(query->analysis, places.items[i]);
    if (language->highlights) check_occurrences(language->highlights(query), text);
    References files =
        language->references ? language->references(query, workspace) : (References){0};
    for (uint32_t i = 0; i < files.count; i++) {
        check_occurrences(files.items[i].occurrences, files.items[i].text);
    }
    if (!language->rename) return;
    FUZZ_CHECK(lies_in(language->prepare_rename(query).span, text));
    Rename rename = language->rename(query, workspace, STR("renamed"));
    for (uint32_t i = 0; !rename.refusal.length && i < rename.files.count; i++) {
        fuzz_apply(query->arena, rename.files.items[i].text, &rename.files.items[i].edits);
    }
}

static void check_calls(CallEdges edges, Str text, bool is_incoming) {
    for (uint32_t i = 0; i < edges.count; i++) {
        const CallEdge *edge = &edges.items[i];
        FUZZ_CHECK(lies_in(edge->other.entry.span, edge->other.text));
        for (uint32_t k = 0; k < edge->sites.count; k++)
            FUZZ_CHECK(lies_in(edge->sites.items[k], is_incoming ? edge->other.text : text));
    }
}

static void check_reshaping(const Language *language, const Query *query,
                            const Workspace *workspace) {
    if (!language->refactorings) return;
    const Analysis *analysis = query->analysis;
    Str text = analysis->source.text;
    Refactorings found = language->refactorings(query, workspace);
    for (uint32_t i = 0; i < found.count; i++)
        fuzz_apply(query->arena, text, &found.items[i].fix.edits);
    for (uint32_t i = 0; i < analysis->findings.count; i++) {
        const Finding *finding = &analysis->findings.items[i];
        if (span_touches(finding->span, query->span.start))
            check_fixes(query->arena, text, language->import_fixes(query, workspace, finding));
    }
    check_calls(language->callers(query, workspace), text, true);
    check_calls(language->callees(query, query->span.start % 2), text, false);
}

static void check_running(const Source *source, const Query *query, Span span) {
    EvalOptions options = {RUN_STEPS, RUN_BYTES, source->host, STR("/project")};
    SelectionResult run = selection_run(
        source->language, &options, (Selection){source->path, source->text, span}, query->arena);
    if (!run.result.code) return;
    FUZZ_CHECK(lies_in(run.span, source->text) && run.context_offset <= source->text.length);
    touch(run.result.value);
    touch(run.result.output);
    for (uint32_t i = 0; i < run.result.stack.count; i++)
        FUZZ_CHECK(lies_in(run.result.stack.items[i].span, run.result.stack.items[i].text));
    Edit edit;
    if (!selection_result_comment(query->arena, query->analysis, &run, &edit).length)
        fuzz_apply(query->arena, source->text, &(EditList){&edit, 1, 1});
}

const Analysis *fuzz_features(Arena *arena, const Language *language, const Project *project) {
    Source source = fuzz_source(language, project);
    const Analysis *analysis = analysis_run(arena, &source);
    check_findings(arena, analysis, source);

    uint32_t length = (uint32_t)source.text.length;
    Query query = {analysis, arena, {0, length}};
    check_whole_text(language, &query);

    Workspace workspace = {.host = source.host};
    VEC_PUSH(arena, &workspace.paths, source.path);
    for (uint32_t i = 0; i < analysis->dependencies.count; i++) {
        Str path = analysis->dependencies.items[i].path;
        if (!str_equal(path, source.path)) VEC_PUSH(arena, &workspace.paths, path);
    }
    // The cursors are spread over the text, and any change to it moves them.
    uint32_t shift = str_hash(source.text) % (length + 1);
    for (uint32_t i = 0; i < CURSORS; i++) {
        uint32_t offset = (shift + i * (length + 1) / CURSORS) % (length + 1);
        while (offset > 0 && offset < length && (source.text.data[offset] & 0xC0) == 0x80) offset--;
        query.span = (Span){offset, offset};
        query.markup = i % 2 ? MARKUP_PLAIN : MARKUP_MARKDOWN;
        check_assistance(language, &query, &workspace);
        check_navigation(language, &query, &workspace);
        check_reshaping(language, &query, &workspace);
        if (i == 0) check_running(&source, &query, query.span);
        if (i == 1) check_running(&source, &query, span_join(query.span, (Span){shift, shift}));
    }
    if (language->update_paths) {
        Move move = {source.path, STR("/project/moved/main.lna")};
        PathUpdate update = language->update_paths(arena, &source, &(MoveList){&move, 1, 1});
        fuzz_apply(arena, source.text, &update.edits);
    }
    return analysis;
}

void fuzz_language(Arena *arena, Str id, Str input) {
    const Language *language = language_by_id(id);
    const Project *project = fuzz_project(arena, input);
    fuzz_features(arena, language, project);
    fuzz_evaluate(arena, language, project);
}
