#include "core/conditions/rules/flow_lint.h"

#include <ctype.h>

#define ADDRESS_OF(name) &(name),
static const LogicRule *const rules[] = {LOGIC_RULES(ADDRESS_OF)};

// Questions leave their formulas behind, so memory measures the work. The rules stop when one
// routine has taken its share, or the file has. Of written code, the largest routines take about 9
// MiB.
enum { ROUTINE_BUDGET = 24 << 20, BUDGET_PER_BYTE = 128 };

// Outer code comes first, so that its finding can cover what it holds.
static void check_expr(FlowLint *lint, Expr *expr) {
    if (!expr->is_reached || lint->flow->arena->reserved > lint->memory_limit) return;
    bool may_be_at_fault = expr->count || expr->truth;
    for (size_t i = 0; may_be_at_fault && i < COUNT_OF(rules); i++) {
        if (lint->kinds[i] >> expr->kind & 1U) rules[i]->check_expr(lint, expr);
    }
    for (uint32_t i = 0; i < expr->count; i++) check_expr(lint, expr->parts[i]);
}

static void free_arena(void *arena) { arena_free(arena); }

// The analysis frees it too, in case it is given up on the way.
Arena *flow_scratch(Analysis *analysis) {
    Arena *scratch = ARENA_NEW(analysis->arena, Arena);
    arena_defer(analysis->arena, free_arena, scratch);
    return scratch;
}

void flow_lint(Analysis *analysis, Flow *flow, uint32_t first_finding) {
    uint32_t kinds[COUNT_OF(rules)];
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        kinds[i] = rule_here(analysis, rules[i])->name ? rules[i]->kinds : 0;
    FlowLint lint = {analysis, flow, .kinds = kinds, .earlier_findings.arena = flow->arena};
    const Rule *constant = rule_here(analysis, &rule_constant_condition);
    const Rule *redundant = rule_here(analysis, &rule_redundant_operand);
    for (uint32_t i = first_finding; i < analysis->findings.count; i++) {
        const Finding *finding = &analysis->findings.items[i];
        if (finding->rule == constant || finding->rule == redundant)
            *map_slot(&lint.earlier_findings, map_key(finding->span.start, finding->span.end)) =
                i + 1;
    }
    size_t file_limit = (size_t)2 * ROUTINE_BUDGET + BUDGET_PER_BYTE * flow->text.length;
    for (uint32_t i = 0; i < flow->routines.count && !analysis_cancelled(analysis); i++) {
        if (flow->arena->reserved > file_limit) return;
        Routine *routine = flow->routines.items[i];
        flow_read(flow, routine);
        if (!routine->has_tests || routine->has_syntax_error) continue;
        flow_run(flow, routine);
        lint.routine = routine;
        lint.memory_limit = flow->arena->reserved + ROUTINE_BUDGET;
        check_expr(&lint, routine->body);
    }
}

Finding *earlier_finding(const FlowLint *lint, const Expr *expr) {
    if (!lint->earlier_findings.count || !expr_is_written(expr)) return NULL;
    uint32_t number = map_get(&lint->earlier_findings, map_key(expr->span.start, expr->span.end));
    if (!number)
        number = map_get(&lint->earlier_findings, map_key(expr->outer.start, expr->outer.end));
    return number ? &lint->analysis->findings.items[number - 1] : NULL;
}

void add_note(const FlowLint *lint, Finding *finding, Span span, const char *format, ...) {
    Analysis *analysis = lint->analysis;
    for (uint32_t i = 0; i < finding->notes.count; i++) {
        if (span_equal(finding->notes.items[i].location.span, span)) return;
    }
    va_list arguments;
    va_start(arguments, format);
    Note note = {{analysis->source.path, span}, arena_vformat(analysis->arena, format, arguments)};
    va_end(arguments);
    VEC_PUSH(analysis->arena, &finding->notes, note);
}

// Spaces within a line may be part of a string, so only those around a line's end, or just inside
// the braces of the whole, are skipped.
static size_t skip_layout(Str text, size_t at) {
    size_t end = at;
    bool is_layout = at == 1 && text.data[0] == '{';
    for (; end < text.length && isspace((unsigned char)text.data[end]); end++)
        is_layout |= text.data[end] == '\n';
    if (is_layout || (end + 1 == text.length && text.data[end] == '}')) return end;
    return at;
}

bool is_same_source(const FlowLint *lint, Span one, Span other) {
    Str a = source_at(lint, one);
    Str b = source_at(lint, other);
    size_t i = 0;
    size_t k = 0;
    while (i < a.length && k < b.length && a.data[i] == b.data[k]) {
        bool is_in_spaces = a.data[i] == ' ' || a.data[i] == '\t';
        i = is_in_spaces ? i + 1 : skip_layout(a, i + 1);
        k = is_in_spaces ? k + 1 : skip_layout(b, k + 1);
    }
    return i == a.length && k == b.length;
}
