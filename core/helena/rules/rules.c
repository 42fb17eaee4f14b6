#include "core/helena/rules/rules.h"

#include "core/helena/rules/errors/errors.h"
#include "core/helena/rules/ladders.h"
#include "core/helena/rules/lint.h"
#include "core/helena/rules/rewrite.h"

#define ADDRESS_OF(name) &(name),
static const HelenaRule *const rules[] = {HELENA_RULES(ADDRESS_OF)};

const Rule *helena_rule_at(const Language *language, size_t index) {
    if (index < helena_error_rule_count) return helena_error_rules[index];
    index -= helena_error_rule_count;
    if (index < logic_rule_count) return logic_rule_at(language, index);
    index -= logic_rule_count;
    return index < COUNT_OF(rules) ? &rules[index]->rule : NULL;
}

typedef struct {
    Lint lint;
    Condition condition;              // The current one.
    bool *is_inner;                   // For each call: it is checked as a test, or as an operand.
    VEC(const CallFact *) candidates; // The calls that may be the roots of conditions.
} Driver;

static void mark_inner(Driver *driver, const Node *word) {
    const CallFact *call = call_within(driver->lint.facts, word);
    if (call) driver->is_inner[call - driver->lint.facts->calls.items] = true;
}

// In `|| $a [! $a]`, an `$a` with no guard could be a script that answers differently each time.
// What holds only if it is none becomes a hint with no fix.
static void check_presuming(Analysis *analysis, Condition *condition) {
    uint32_t first = analysis->findings.count;
    condition_presume_no_scripts(condition);
    logic_presume(condition->logic, true);
    logic_rules_check(analysis, condition);
    logic_presume(condition->logic, false);
    for (uint32_t i = first; i < analysis->findings.count; i++) {
        Finding *finding = &analysis->findings.items[i];
        finding->severity = SEVERITY_HINT;
        finding->fixes.count = 0;
        finding->message = wrapped(analysis->arena, "", finding->message,
                                   " (unless a variable here holds a script)");
    }
}

static void check_condition(Lint *lint, Condition *condition) {
    if (condition->has_failure) return;
    logic_rules_check(lint->analysis, condition);
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (rules[i]->check_condition) rules[i]->check_condition(lint, condition);
    }
    const Logic *logic = condition->logic;
    Formula formula = condition_root(condition)->formula;
    Formula path_condition = condition->path_condition;
    if (!logic_is_plain(logic, path_condition, formula) &&
        (logic_is_presumable(logic, formula) || logic_is_presumable(logic, path_condition))) {
        check_presuming(lint->analysis, condition);
    }
}

// Most tests are one operand that shares nothing with an earlier test, and need no tree.
static void check_test(Driver *driver, const Node *word, const ValueFact *value,
                       Formula path_condition) {
    const Facts *facts = driver->lint.facts;
    mark_inner(driver, word);
    bool is_lone_operand = !id_is_operator(call_id(call_within(facts, word)));
    if (is_lone_operand && logic_is_plain(facts->logic, path_condition, value->formula)) return;
    condition_read_word(&driver->condition, word, value, path_condition);
    check_condition(&driver->lint, &driver->condition);
}

static void check_choice(Driver *driver, const CallFact *call) {
    const Facts *facts = driver->lint.facts;
    check_test(driver, call_word(facts, call, 0), &call->words[0], call->path_condition);
    LiteralChoice choice;
    if (read_literal_choice(facts, call, &choice)) {
        logic_rules_check_choice(driver->lint.analysis, &choice);
    }
}

static void check_call(Driver *driver, const CallFact *call) {
    const Facts *facts = driver->lint.facts;
    BuiltinId id = call_id(call);
    if (id_is_operator(id)) {
        for (uint32_t i = 1; i < call->sentence->count; i++)
            mark_inner(driver, call_word(facts, call, i));
    } else if (id_is_choice(id)) {
        check_choice(driver, call);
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
    Driver driver = {.lint = {analysis, facts, {analysis->arena, facts, facts->logic}},
                     .is_inner = ARENA_ARRAY(analysis->arena, bool, facts->calls.count)};
    driver.condition = helena_condition(&driver.lint.inspector);
    for (uint32_t i = 0; i < facts->tests.count; i++) {
        const TestFact *test = &facts->tests.items[i];
        check_test(&driver, test->word, &test->value, test->path_condition);
    }
    for (uint32_t i = 0; i < facts->calls.count; i++) check_call(&driver, &facts->calls.items[i]);
    for (uint32_t i = 0; i < driver.candidates.count && !analysis_cancelled(analysis); i++) {
        const CallFact *call = driver.candidates.items[i];
        if (driver.is_inner[call - facts->calls.items]) continue;
        condition_read_call(&driver.condition, call);
        check_condition(&driver.lint, &driver.condition);
    }
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (rules[i]->check_file) rules[i]->check_file(&driver.lint);
    }
}
