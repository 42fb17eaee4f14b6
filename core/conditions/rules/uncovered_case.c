#include <math.h>

#include "core/conditions/rules/flow_lint.h"
#include "core/conditions/rungs.h"
#include "core/flow/ranges.h"
#include "core/flow/state.h"

enum { MAX_FLAGS = 3, MAX_LADDERS = 16 }; // With more, nobody means to list every case.

// What the tests of a ladder ask about.
typedef struct {
    const Expr *subject; // The one value that they compare.
    const Expr *other;   // What they compare it with, if that is no constant.
    const Expr *flags[MAX_FLAGS];
    uint32_t flag_count, test_count;
    bool orders, has_fractions;
} Topic;

static bool add_flag(Topic *topic, const Expr *flag) {
    for (uint32_t i = 0; i < topic->flag_count; i++) {
        if (topic->flags[i]->truth == flag->truth) return true;
    }
    if (topic->flag_count == MAX_FLAGS) return false;
    topic->flags[topic->flag_count++] = flag;
    return true;
}

// False if the test is about something else.
static bool add_test(Topic *topic, const Expr *test) {
    if (!test->completes) return false;
    if (expr_is_logic(test)) {
        for (uint32_t i = 0; i < test->count; i++) {
            if (!add_test(topic, test->parts[i])) return false;
        }
        return true;
    }
    if (test->kind != EXPR_COMPARE)
        return test->kind == EXPR_READ && !topic->subject && add_flag(topic, test);
    bool is_mirrored = topic->subject ? test->parts[1]->value == topic->subject->value
                                      : expr_is_literal(test->parts[0]);
    const Expr *subject = test->parts[is_mirrored];
    const Expr *bound = test->parts[!is_mirrored];
    const Expr *other = symbolic_is_constant(bound->value) ? NULL : bound;
    if (!topic->subject) {
        topic->subject = subject;
        topic->other = other;
    }
    topic->orders |= test->detail > RELATION_NOT_EQUAL;
    topic->has_fractions |= bound->value->sorts == SORT_REAL;
    bool has_same_bound =
        other ? topic->other && other->value == topic->other->value : !topic->other;
    return !topic->flag_count && subject->value == topic->subject->value && has_same_bound;
}

static bool returns_value(const Expr *body) {
    const Expr *last = expr_last(body);
    return last->kind == EXPR_JUMP && last->jump == DOES_RETURN && last->count;
}

static bool gives_value(const Expr *body) {
    const Expr *last = expr_last(body);
    return returns_value(body) || only_raises(body) ||
           (expr_is_written(last) && !last->does && last->kind != EXPR_SEQUENCE);
}

// The first of the `if`s that make up the ladder and are about one topic. NULL if its last is not.
static const Expr *read_topic(const Expr *ladder, bool takes_earlier, Topic *topic) {
    const Expr *first = NULL;
    for (uint32_t i = 0; ladder && i < (takes_earlier ? MAX_LADDERS : 1);
         i++, ladder = ladder_before(ladder)) {
        Topic more = *topic;
        for (uint32_t arm = 0; arm < ladder_arm_count(ladder); arm++, more.test_count++) {
            if (!add_test(&more, ladder_test(ladder, arm))) return first;
        }
        *topic = more;
        first = ladder;
    }
    return first;
}

typedef struct {
    Str witness; // Empty if there is no gap.
    bool is_narrow;
} Gap;

static Gap gap_in_flags(const FlowLint *lint, const Topic *topic, const Premise *path) {
    Flow *flow = lint->flow;
    uint32_t missing = 0;
    uint32_t count = 0;
    for (uint32_t values = 0;
         topic->flag_count > 1 && topic->test_count > 2 && values < 1U << topic->flag_count;
         values++) {
        const Symbolic *row = symbolic_boolean(&flow->symbolics, true);
        for (uint32_t i = 0; i < topic->flag_count; i++)
            row = symbolic_and(
                &flow->symbolics, row,
                symbolic_as(&flow->symbolics, topic->flags[i]->truth, values >> i & 1U));
        if (!flow_may_hold(flow, path, row, 0)) continue;
        missing = values;
        count++;
    }
    Buffer witness = {.arena = flow->arena};
    for (uint32_t i = 0; count == 1 && i < topic->flag_count; i++) {
        buffer_format(&witness, "%s`%s` = %s", i ? " with " : "",
                      quoted_at(lint->analysis, topic->flags[i]->span),
                      truth_word(flow->language.notation, true, missing >> i & 1U));
    }
    return (Gap){buffer_str(&witness)};
}

static Gap gap_at(const FlowLint *lint, const Topic *topic, Str value, bool is_narrow) {
    Str name = source_at(lint, topic->subject->span);
    if (name.length > 1 && name.data[0] == '$' && topic->subject->kind == EXPR_READ)
        name = str_slice(name, 1, name.length);
    return (Gap){arena_format(lint->flow->arena, "`%s` = %.*s", quoted(lint->analysis, name),
                              STR_ARGS(value)),
                 is_narrow};
}

// Only a hole between two branches, or a value of a few, counts: open ends are often meant.
static Gap gap_in_values(const FlowLint *lint, const Topic *topic, const Premise *path) {
    Flow *flow = lint->flow;
    Symbolics *symbolics = &flow->symbolics;
    const Symbolic *subject = topic->subject->value;
    if (topic->other) {
        const Symbolic *are_equal =
            symbolic_order(symbolics, subject, RELATION_EQUAL, topic->other->value);
        if (!topic->orders || flow_decide(flow, path, are_equal, GRANT_NO_NAN) != TRUTH_TRUE)
            return (Gap){0};
        return gap_at(
            lint, topic,
            arena_format(flow->arena, "`%s`", quoted_at(lint->analysis, topic->other->span)), true);
    }
    ValueSet set = flow_values(flow, path, subject, GRANT_NO_NAN);
    if (set.constants.count && subject->kind == SYMBOLIC_CHOICE) {
        const Symbolic *first = set.constants.items[0];
        return first->sorts == SORT_NIL
                   ? (Gap){0}
                   : gap_at(lint, topic, flow_constant_text(flow, first), set.constants.count == 1);
    }
    for (uint32_t i = 0; topic->orders && i < set.ranges.count; i++) {
        Range range = set.ranges.items[i];
        double value = range.low == range.high ? range.low : ceil(range.low);
        if (value > range.high && topic->has_fractions) value = (range.low + range.high) / 2;
        if (isinf(range.low) || isinf(range.high) || value > range.high) continue;
        return gap_at(lint, topic,
                      flow_constant_text(flow, symbolic_number(symbolics, value, true)),
                      range.high - range.low < 1);
    }
    return (Gap){0};
}

// Whether nothing that was written runs after it.
static bool ends_function(const FlowLint *lint, const Expr *expr) {
    for (; expr->parent; expr = expr->parent) {
        const Expr *next = expr_next(expr);
        bool is_body = expr->parent->kind == EXPR_LADDER && !expr_is_test(expr);
        if (expr->parent->kind != EXPR_SEQUENCE ? !is_body : next && expr_is_written(next))
            return false;
    }
    return !lint->routine->is_top_level;
}

static void check(FlowLint *lint, Expr *ladder) {
    uint32_t count = ladder_arm_count(ladder);
    if (!expr_is_written(ladder) || ladder_written_default(ladder) || !count) return;
    Purpose purpose = expr_purpose(ladder);
    bool is_taken =
        purpose == PURPOSE_RETURNED || purpose == PURPOSE_STORED || purpose == PURPOSE_OPERAND;
    bool only_returns = true;
    for (uint32_t i = 0; i < count; i++) {
        if (!gives_value(ladder_body(ladder, i)) && !is_taken) return;
        only_returns &= returns_value(ladder_body(ladder, i));
    }
    if (!is_taken && !(ends_function(lint, ladder) && (only_returns || purpose == PURPOSE_RESULT)))
        return;
    Topic topic = {0};
    const Expr *first = read_topic(ladder, only_returns, &topic);
    if (!first || topic.test_count < 2) return;
    const Expr *last = ladder_test(ladder, count - 1);
    Flow *flow = lint->flow;
    const Premise *path = premise_add(flow->arena, last->path,
                                      symbolic_not(&flow->symbolics, last->truth), last, false);
    Gap gap = topic.subject ? gap_in_values(lint, &topic, path) : gap_in_flags(lint, &topic, path);
    if (!gap.witness.length) return;
    Analysis *analysis = lint->analysis;
    Span head = first->head.end > first->head.start ? first->head : ladder_test(first, 0)->span;
    Finding *finding = analysis_report(analysis, rule_here(analysis, &rule_uncovered_case), head,
                                       "no branch handles %.*s", STR_ARGS(gap.witness));
    if (!gap.is_narrow || !is_taken) finding->severity = SEVERITY_HINT;
}

static const char summary[] = "A ladder gives a value, and no branch takes one of the cases.";
static const char why[] =
    "The tests leave a hole between two ranges, leave out one of the few values that their subject "
    "can have, or list all combinations of some flags but one. The message gives such a case. It is "
    "a warning if the hole is a single value and the result is assigned, returned or passed on, and "
    "otherwise a hint. A ladder with a default, one that only acts, and one that leaves an end of the "
    "number line open are left alone.";

#define IN(language, bad, good)                                                                    \
    {                                                                                              \
        language, { "uncovered-case", SEVERITY_WARNING, false, summary, why, bad, good }           \
    }

static const RuleInLanguage languages[] = {
    IN("helena",
       "proc size {(int n)} {\n  return [when $n {(< 10) {idem small} (> 10) {idem large}}]\n}\n",
       "proc size {(int n)} {\n  return [when $n {(< 10) {idem small} (>= 10) {idem large}}]\n}\n"),
    {"xarpite"},
    IN("atomo", "{ n | condition: { (n < 10) -> 1; (n > 10) -> 2 } }\n",
       "{ n | condition: { (n < 10) -> 1; (n >= 10) -> 2 } }\n"),
    IN("hypermath",
       "function size(n)\n  if n < 10 then return 1 elseif n > 10 then return 2 end\nend\n",
       "function size(n)\n  if n < 10 then return 1 else return 2 end\nend\n"),
    IN("muse", "fn size(n) => match n { < 10 => 1, > 10 => 2 }\n",
       "fn size(n) => match n { < 10 => 1, _ => 2 }\n"),
    {0},
};

const LogicRule rule_uncovered_case = {
    .languages = languages, .check_expr = check, .kinds = 1U << EXPR_LADDER};
