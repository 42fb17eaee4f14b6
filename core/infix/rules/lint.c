// Runs a language's checks, and reports the errors, which the parser and the analysis have found.
#include "core/ide/markup.h"
#include "core/infix/rules/checks.h"

enum { MAX_QUOTED_BYTES = 40, MAX_SYNTAX_ERRORS = 100 };

const char infix_syntax_why[] =
    "The language's own implementation rejects the whole script before any of it runs.";
const char infix_arity_why[] =
    "The call fails if it is reached. Where the language allows missing or surplus arguments, nothing is reported.";
const char infix_boolean_why[] =
    "The test fails if it is reached: Atomo tests only True and False, and Xarpite cannot test a function or a regex.";
const char infix_argument_why[] =
    "The operands are known, and the operation fails on them if it is reached. Where a failure would be caught, this is only a hint.";
const char infix_detached_why[] =
    "The line before is complete, so this one is a statement of its own and the two operands never meet. In Xarpite, `&& b` turns `b` into a string; in Atomo, it fails.";

const char *lint_quote(const Lint *lint, const Node *node) {
    Arena *arena = lint->analysis->arena;
    return arena_str(arena, markup_excerpt(arena, source_of(lint->facts, node), MAX_QUOTED_BYTES))
        .data;
}

void lint_cover_logic(const Lint *lint, const Node *node) {
    VEC(const Node *) pending = {0};
    VEC_PUSH(NULL, &pending, node);
    while (pending.count) {
        node = infix_ungrouped(VEC_POP(&pending));
        for (uint32_t i = 0; is_logic(node) && !lint->is_covered[node->id] && i < node->count;
             i++) {
            VEC_PUSH(NULL, &pending, node->children[i]);
        }
        lint->is_covered[node->id] = true;
    }
    VEC_FREE(&pending);
}

// What the parser made of such text is a guess.
static bool touches_syntax_error(const Script *script, Span span) {
    for (uint32_t i = 0; i < script->errors.count; i++) {
        if (i == MAX_SYNTAX_ERRORS || span_contains(span, script->errors.items[i].span.start)) {
            return true;
        }
    }
    return false;
}

// A trap that has a rule of its own is not reported again as the failure that it leads to.
static void report_failures(const Lint *lint, unsigned faults) {
    Analysis *analysis = lint->analysis;
    for (uint32_t i = 0; i < lint->facts->failures.count; i++) {
        const Failure *failure = &lint->facts->failures.items[i];
        if (!(faults >> failure->fault & 1U) || lint->is_covered[failure->node->id]) continue;
        if (touches_syntax_error(lint->facts->script, failure->node->span)) continue;
        Finding *finding = analysis_report(analysis, lint->rule, failure->span, "%.*s",
                                           STR_ARGS(failure->message));
        if (failure->may_be_intended) finding->severity = SEVERITY_HINT;
        if (!failure->function) continue;
        Span start = {failure->function->span.start,
                      failure->function->children[0]->children[0]->span.end};
        VEC_PUSH(analysis->arena, &finding->notes,
                 (Note){{analysis->source.path, start}, STR("defined here")});
    }
}

static void run_checks(Analysis *analysis, const Facts *facts) {
    Lint lint = {analysis, facts, NULL,
                 ARENA_ARRAY(analysis->arena, bool, facts->program->node_count)};
    for (uint32_t i = 0; i < facts->nodes.count; i++) {
        const Node *node = facts->nodes.items[i];
        if (!node->count && !fact_of(facts, node)->truth) continue;
        for (const Check *check = facts->dialect->checks; check->rule.name; check++) {
            lint.rule = &check->rule;
            if (check->check_node) check->check_node(&lint, node);
        }
    }
    for (const Check *check = facts->dialect->checks; check->rule.name; check++) {
        lint.rule = &check->rule;
        if (check->faults) report_failures(&lint, check->faults);
    }
}

// Keeps those of the findings before `middle` that recur after it.
static void keep_common(Analysis *analysis, const Check *checks, uint32_t middle) {
    FindingList *findings = &analysis->findings;
    Map rules_at = {.arena = analysis->arena};
    uint32_t kept = 0;
    for (uint32_t i = middle; i < findings->count + middle; i++) {
        Finding finding = findings->items[i % findings->count];
        uint32_t *rules = map_slot(&rules_at, map_key(finding.span.start, finding.span.end));
        uint32_t bit = 1U << ((const Check *)finding.rule - checks);
        if (i < findings->count) *rules |= bit;
        if (i >= findings->count && *rules & bit) findings->items[kept++] = finding;
    }
    findings->count = kept;
}

void infix_lint(Analysis *analysis, Program *program, Facts *facts) {
    const Dialect *dialect = facts->dialect;
    const Script *script = facts->script;
    run_checks(analysis, facts);
    uint32_t count = analysis->findings.count;
    if (dialect->implementation && (count || analysis->source.for_editor)) {
        facts->implementation = infix_learn(analysis, program, script, dialect->implementation);
        if (count && !analysis_cancelled(analysis)) run_checks(analysis, facts->implementation);
        keep_common(analysis, dialect->checks, count);
    }
    for (uint32_t i = 0, reported = 0; i < script->errors.count && reported < MAX_SYNTAX_ERRORS;
         i++) {
        const ParseError *error = &script->errors.items[i];
        if (error->is_doubtful) continue;
        analysis->has_syntax_error = true;
        analysis_report(analysis, &dialect->checks[0].rule, error->span, "%.*s",
                        STR_ARGS(error->message));
        reported++;
    }
}
