#include "core/helena/rules/rules.h"

#include "core/conditions/rules/flow_lint.h"
#include "core/helena/rules/errors/errors.h"
#include "core/helena/rules/flow/reading.h"
#include "core/helena/rules/lint.h"

#define ADDRESS_OF(name) &(name),
static const HelenaRule *const rules[] = {HELENA_RULES(ADDRESS_OF)};

const Rule *helena_rule_at(const Language *language, size_t index) {
    if (index < helena_error_rule_count) return helena_error_rules[index];
    index -= helena_error_rule_count;
    if (index < logic_rule_count(language)) return logic_rule_at(language, index);
    index -= logic_rule_count(language);
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (rules[i]->rule.name && index-- == 0) return &rules[i]->rule;
    }
    return NULL;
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

static void check_condition(Lint *lint, Condition *condition) {
    if (condition->has_failure) return;
    logic_rules_check(lint->analysis, condition);
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (rules[i]->check_condition) rules[i]->check_condition(lint, condition);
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

static void check_call(Driver *driver, const CallFact *call) {
    const Facts *facts = driver->lint.facts;
    BuiltinId id = call_id(call);
    if (id_is_operator(id)) {
        for (uint32_t i = 1; i < call->sentence->count; i++)
            mark_inner(driver, call_word(facts, call, i));
    } else if (id_is_choice(id)) {
        check_test(driver, call_word(facts, call, 0), &call->words[0], call->path_condition);
    }
    bool combines = id_is_operator(id) ||
                    ((call->symbol || id_is_choice(id) || id_compares(id)) &&
                     !logic_is_plain(facts->logic, call->path_condition, call->result.formula));
    if (combines) VEC_PUSH(driver->lint.analysis->arena, &driver->candidates, call);

    bool branches = id == BUILTIN_AND || id == BUILTIN_OR || id_is_choice(id) || id == BUILTIN_IF ||
                    id == BUILTIN_WHILE;
    if (!branches) return;
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (rules[i]->check_call) rules[i]->check_call(&driver->lint, call);
    }
}

void helena_lint(Analysis *analysis) {
    if (analysis_cancelled(analysis)) return;
    helena_report_errors(analysis);

    const Facts *facts = helena_facts(analysis);
    Arena *scratch = flow_scratch(analysis);
    Driver driver = {.lint = {analysis, facts, {analysis->arena, facts, facts->logic}},
                     .is_inner = ARENA_ARRAY(analysis->arena, bool, facts->calls.count)};
    driver.lint.flow = helena_flow(scratch, &driver.lint.inspector);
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
    flow_lint(analysis, driver.lint.flow, 0);
    arena_free(scratch);
}
