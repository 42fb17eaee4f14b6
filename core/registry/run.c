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
    Analysis *analysis = language_analyze(arena, source);
    suppression_apply(analysis);
    VEC_SORT(&analysis->findings, compare_findings);
    return analysis;
}
