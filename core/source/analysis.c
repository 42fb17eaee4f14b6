#include "core/source/analysis.h"

const Dependency *analysis_dependency(const Analysis *analysis, Str path) {
    Name number = interner_find(&analysis->dependency_paths, path);
    return number == NO_NAME ? NULL : &analysis->dependencies.items[number - 1];
}

Str analysis_text_of(const Analysis *analysis, Str path) {
    if (str_equal(path, analysis->source.path)) return analysis->source.text;
    const Dependency *dependency = analysis_dependency(analysis, path);
    return dependency ? dependency->content.text : STR("");
}

static void add_dependency(Analysis *analysis, Str path, ReadResult content) {
    VEC_PUSH(analysis->arena, &analysis->dependencies, (Dependency){path, content});
    interner_add(&analysis->dependency_paths, path);
}

ReadResult analysis_read(Analysis *analysis, Str path) {
    const Dependency *known = analysis_dependency(analysis, path);
    if (known) return known->content;
    path = arena_str(analysis->arena, path);
    ReadResult content = host_read(analysis->source.host, path, analysis->arena);
    if (!content.identity.length) content.identity = path;
    // A file has one text, even if it changed between the readings of two of its paths.
    known = analysis_dependency(analysis, content.identity);
    if (known) content = known->content;
    if (!known) add_dependency(analysis, content.identity, content);
    if (!str_equal(path, content.identity)) add_dependency(analysis, path, content);
    return content;
}

Finding *analysis_report(Analysis *analysis, const Rule *rule, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Str message = arena_vformat(analysis->arena, format, arguments);
    va_end(arguments);
    return analysis_add_finding(analysis, rule, span, message);
}

Finding *analysis_add_finding(Analysis *analysis, const Rule *rule, Span span, Str message) {
    Finding finding = {.rule = rule, .severity = rule->severity, .span = span, .message = message};
    VEC_PUSH(analysis->arena, &analysis->findings, finding);
    return &VEC_LAST(&analysis->findings);
}

Fix *analysis_add_fix(Analysis *analysis, Finding *finding, Str title, Edit edit,
                      bool keeps_behaviour) {
    Fix fix = {.title = title, .keeps_behaviour = keeps_behaviour};
    // Most findings have one fix of one edit, and a file may have very many findings.
    fix.edits = (EditList){arena_copy(analysis->arena, &edit, sizeof edit), 1, 1};
    if (finding->fixes.capacity == 0)
        finding->fixes = (FixList){ARENA_NEW(analysis->arena, Fix), 0, 1};
    VEC_PUSH(analysis->arena, &finding->fixes, fix);
    return &VEC_LAST(&finding->fixes);
}
