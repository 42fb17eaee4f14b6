#include "core/infix/rules/lint.h"

#include "core/conditions/rules/flow_lint.h"
#include "core/ide/language.h"
#include "core/infix/analysis/walk.h"
#include "core/infix/rules/conditions.h"
#include "core/infix/rules/flow/reading.h"

// A file with more is hardly written in this language. Each failure is compared with each of them.
enum { MAX_SYNTAX_ERRORS = 100 };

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

const Rule *infix_rule_at(const Language *language, size_t index) {
    for (const Check *check = ((const Dialect *)language->dialect)->checks; check->rule.name;
         check++) {
        if (index-- == 0) return &check->rule;
    }
    return logic_rule_at(language, index);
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

// Most tests are one operand that shares nothing with an earlier test, and need no tree.
static bool is_root_of_condition(const Facts *facts, const Node *node) {
    const Fact *fact = fact_of(facts, node);
    if (!fact->truth || fact->traits & TRAIT_NESTED || node->flags & FLAG_LINK) return false;
    if (is_logic(node)) return true;
    return (fact->traits & TRAIT_CONDITION || node->kind == NODE_COMPARE) &&
           !logic_is_plain(facts->logic, fact->path_condition, fact->truth) &&
           infix_ungrouped(node) == node;
}

static void run_checks(Analysis *analysis, const Facts *facts) {
    Lint lint = {analysis, facts, NULL,
                 ARENA_ARRAY(analysis->arena, bool, facts->program->node_count)};
    uint32_t first_finding = analysis->findings.count;
    Condition condition = infix_condition(analysis->arena, facts, facts->logic);
    for (uint32_t i = 0; i < facts->nodes.count; i++) {
        const Node *node = facts->nodes.items[i];
        if (is_root_of_condition(facts, node)) {
            infix_read_condition(&condition, node);
            logic_rules_check(analysis, &condition);
        }
        if (!node->count) continue;
        for (const Check *check = facts->dialect->checks; check->rule.name; check++) {
            lint.rule = &check->rule;
            if (check->check_node) check->check_node(&lint, node);
        }
    }
    for (const Check *check = facts->dialect->checks; check->rule.name; check++) {
        lint.rule = &check->rule;
        if (check->faults) report_failures(&lint, check->faults);
    }
    Arena *scratch = flow_scratch(analysis);
    flow_lint(analysis, infix_flow(scratch, facts), first_finding);
    arena_free(scratch);
}

// A language has far fewer rules than this has bits.
static uint32_t rule_bit(const Language *language, const Rule *rule) {
    size_t index = 0;
    while (infix_rule_at(language, index) != rule) index++;
    return 1U << index;
}

// Keeps those of the findings before `middle` that recur after it.
static void keep_common(Analysis *analysis, uint32_t middle) {
    FindingList *findings = &analysis->findings;
    Map rules_at = {.arena = analysis->arena};
    for (uint32_t i = middle; i < findings->count; i++) {
        const Finding *finding = &findings->items[i];
        *map_slot(&rules_at, map_key(finding->span.start, finding->span.end)) |=
            rule_bit(analysis->source.language, finding->rule);
    }
    findings->count = 0;
    for (uint32_t i = 0; i < middle; i++) {
        Finding finding = findings->items[i];
        if (map_get(&rules_at, map_key(finding.span.start, finding.span.end)) &
            rule_bit(analysis->source.language, finding.rule)) {
            findings->items[findings->count++] = finding;
        }
    }
}

void infix_lint(Analysis *analysis, Program *program, Facts *facts) {
    const Dialect *dialect = facts->dialect;
    const Script *script = facts->script;
    run_checks(analysis, facts);
    uint32_t count = analysis->findings.count;
    if (dialect->implementation && (count || analysis->source.for_editor)) {
        facts->implementation = infix_walk(analysis, program, script, dialect->implementation);
        if (count && !analysis_cancelled(analysis)) run_checks(analysis, facts->implementation);
        keep_common(analysis, count);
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
