#include "core/helena/rules/rules.h"

#include "core/helena/rules/errors/errors.h"
#include "core/helena/rules/lint.h"
#include "core/helena/rules/rewrite.h"

// In the order in which they may claim a part of an expression.
static const HelenaRule *const rules[] = {
    &rule_constant_condition, &rule_redundant_operand, &rule_eager_operand,
    &rule_eager_loop_test,    &rule_unreachable,       &rule_wrong_result_comment,
    &rule_short_circuited,    &rule_simplify,          &rule_unused,
};

const Rule *helena_rule_at(const Language *language, size_t index) {
    (void)language;
    if (index < helena_error_rule_count) return helena_error_rules[index];
    index -= helena_error_rule_count;
    return index < COUNT_OF(rules) ? &rules[index]->rule : NULL;
}

typedef struct {
    Lint lint;
    Expression expression; // The current one.
    bool *is_inner;        // For each call: it is a part of an expression, other than a sentence.
    VEC(const CallFact *) candidates; // The calls that may be the roots of expressions.
} Driver;

static void mark_inner(Driver *driver, const Node *word) {
    const CallFact *call = call_within(driver->lint.facts, word);
    if (call) driver->is_inner[call - driver->lint.facts->calls.items] = true;
}

// In `|| $a [! $a]`, an unguarded `$a` could be a script that answers differently each time.
static void check_presuming(Driver *driver) {
    Analysis *analysis = driver->lint.analysis;
    Logic *logic = driver->lint.inspector.logic;
    uint32_t first = analysis->findings.count;
    logic_presume(logic, true);
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (rules[i]->may_presume) rules[i]->check_expression(&driver->lint, &driver->expression);
    }
    logic_presume(logic, false);
    for (uint32_t i = first; i < analysis->findings.count; i++) {
        Finding *finding = &analysis->findings.items[i];
        finding->severity = SEVERITY_HINT;
        finding->fixes.count = 0;
        finding->message = wrapped(analysis->arena, "", finding->message,
                                   " (unless a variable here holds a script)");
    }
}

static void check_expression(Driver *driver) {
    if (driver->expression.has_failure) return;
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (rules[i]->check_expression)
            rules[i]->check_expression(&driver->lint, &driver->expression);
    }
    const Logic *logic = driver->lint.inspector.logic;
    Formula formula = driver->expression.parts.items[0].value->formula;
    Formula path_condition = driver->expression.path_condition;
    if (!logic_is_plain(logic, path_condition, formula) &&
        (logic_is_presumable(logic, formula) || logic_is_presumable(logic, path_condition))) {
        check_presuming(driver);
    }
}

static void check_condition(Driver *driver, const Node *word, const ValueFact *value,
                            Formula path_condition, const TestFact *test) {
    mark_inner(driver, word);
    bool is_lone_operand = !id_is_operator(call_id(call_within(driver->lint.facts, word)));
    if (is_lone_operand &&
        logic_is_plain(driver->lint.facts->logic, path_condition, value->formula))
        return;
    expression_read_word(&driver->lint.inspector, word, value, path_condition, &driver->expression);
    driver->expression.test = test;
    check_expression(driver);
}

static void check_call(Driver *driver, const CallFact *call) {
    const Facts *facts = driver->lint.facts;
    BuiltinId id = call_id(call);
    if (id_is_operator(id)) {
        for (uint32_t i = 1; i < call->sentence->count; i++)
            mark_inner(driver, call_word(facts, call, i));
    } else if (id_is_choice(id)) {
        check_condition(driver, call_word(facts, call, 0), &call->words[0], call->path_condition,
                        NULL);
    }
    bool combines = id_is_operator(id) ||
                    ((call->symbol || id_is_choice(id) || id_compares(id)) &&
                     !logic_is_plain(facts->logic, call->path_condition, call->result.formula));
    if (combines) VEC_PUSH(driver->lint.analysis->arena, &driver->candidates, call);

    bool branches = id == BUILTIN_AND || id == BUILTIN_OR || id_is_choice(id) || id == BUILTIN_IF ||
                    id == BUILTIN_WHILE;
    if (!branches && !(call->flags & CALL_ALWAYS_JUMPS)) return;
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (rules[i]->check_call) rules[i]->check_call(&driver->lint, call);
    }
}

void helena_lint(Analysis *analysis) {
    if (analysis_cancelled(analysis)) return;
    helena_report_errors(analysis);

    const Facts *facts = helena_facts(analysis);
    Driver driver = {.lint = {analysis, {analysis->arena, facts, facts->logic}, facts},
                     .is_inner = ARENA_ARRAY(analysis->arena, bool, facts->calls.count)};
    for (uint32_t i = 0; i < facts->tests.count; i++) {
        const TestFact *test = &facts->tests.items[i];
        check_condition(&driver, test->word, &test->value, test->path_condition, test);
    }
    for (uint32_t i = 0; i < facts->calls.count; i++) check_call(&driver, &facts->calls.items[i]);
    for (uint32_t i = 0; i < driver.candidates.count && !analysis_cancelled(analysis); i++) {
        const CallFact *call = driver.candidates.items[i];
        if (driver.is_inner[call - facts->calls.items]) continue;
        expression_read_call(&driver.lint.inspector, call, &driver.expression);
        check_expression(&driver);
    }
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (rules[i]->check_file) rules[i]->check_file(&driver.lint);
    }
}
