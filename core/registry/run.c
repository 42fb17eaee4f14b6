#include "core/registry/run.h"

#include "core/ide/language.h"
#include "core/registry/suppression.h"

static int compare_findings(const void *left, const void *right) {
    const Finding *a = left;
    const Finding *b = right;
    if (!span_equal(a->span, b->span)) return span_compare(a->span, b->span);
    int by_rule = strcmp(a->rule->name, b->rule->name);
    return by_rule ? by_rule : str_compare(a->message, b->message);
}

const Analysis *analysis_run(Arena *arena, const Source *source) {
    static const Settings default_settings = {0};
    assert(source->text.length <= MAX_FILE_BYTES);
    Analysis *analysis = ARENA_NEW(arena, Analysis);
    analysis->arena = arena;
    analysis->dependency_paths.arena = arena;
    analysis->source = *source;
    analysis->source.path = arena_str(arena, source->path);
    if (!source->settings) analysis->source.settings = &default_settings;

    source->language->analyze(analysis);
    suppression_apply(analysis);
    VEC_SORT(&analysis->findings, compare_findings);

    analysis->source.host = NULL;
    analysis->source.cancelled = NULL;
    return analysis;
}
