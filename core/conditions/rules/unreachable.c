#include "core/conditions/rules/flow_lint.h"
#include "core/conditions/rungs.h"

// An operator whose operand jumps has an eager operand, which is the fault to report.
static bool is_eager_choice(const Expr *expr) {
    if (expr->kind == EXPR_LADDER) return expr->count > 1 && expr->parts[1]->flags & EXPR_IS_EAGER;
    return expr_is_logic(expr);
}

// The part that keeps a statement from completing, through any that only hold it.
static const Expr *cause_of(const Expr *statement) {
    while (statement->kind != EXPR_JUMP && statement->kind != EXPR_LADDER &&
           statement->kind != EXPR_LOOP && !expr_is_logic(statement)) {
        const Expr *inner = NULL;
        for (uint32_t i = 0; !inner && i < statement->count; i++) {
            if (statement->parts[i]->is_reached && !statement->parts[i]->completes)
                inner = statement->parts[i];
        }
        if (!inner) break;
        statement = inner;
    }
    return statement;
}

static bool is_last(const Expr *dead) {
    return !expr_next(dead) || !expr_is_written(expr_next(dead));
}

// Where an error is a call like any other, `error(…); return` only spells out the end.
static bool spells_out_end(const FlowLint *lint, const Expr *cause, const Expr *dead) {
    return lint->flow->language.semantics.has_truthiness && cause->kind == EXPR_JUMP &&
           cause->jump == DOES_RAISE && is_last(dead) && dead->kind == EXPR_JUMP &&
           (!dead->count || expr_is_literal(dead->parts[0]));
}

static bool may_be_meant(const FlowLint *lint, const Expr *statement, const Expr *cause,
                         const Expr *dead) {
    if (cause->kind == EXPR_CALL) return true; // That command may be a stub.
    if (cause->kind != EXPR_JUMP)
        return is_last(dead) && (only_raises(dead) || (dead->kind == EXPR_JUMP && !dead->count));
    // `do return end` switches off what follows.
    return !lint->flow->language.semantics.converts_operands && statement->kind == EXPR_SEQUENCE;
}

static void check(FlowLint *lint, Expr *sequence) {
    uint32_t first = 1;
    while (first < sequence->count && sequence->parts[first - 1]->completes) first++;
    uint32_t end = sequence->count;
    while (end > first && !expr_is_written(sequence->parts[end - 1])) end--;
    if (first >= end || !expr_is_written(sequence)) return;
    const Expr *statement = sequence->parts[first - 1];
    const Expr *cause = cause_of(statement);
    if (is_eager_choice(cause) || spells_out_end(lint, cause, sequence->parts[first])) return;
    Analysis *analysis = lint->analysis;
    const Rule *rule = rule_here(analysis, &rule_unreachable);
    Span dead = span_join(sequence->parts[first]->outer, sequence->parts[end - 1]->outer);
    Span head = cause->head.end > cause->head.start ? cause->head : cause->span;
    bool follows_jump = cause->kind == EXPR_JUMP && cause == expr_unwrapped(statement);
    Finding *finding = analysis_report(analysis, rule, dead,
                                       follows_jump ? "never runs: it follows `%s`"
                                       : cause->kind == EXPR_JUMP
                                           ? "never runs: the `%s` before it always happens"
                                           : "never runs: the `%s` before it never completes",
                                       quoted_at(analysis, head));
    if (may_be_meant(lint, statement, cause, sequence->parts[first]))
        finding->severity = SEVERITY_HINT;
}

static const char summary[] = "Code follows a statement that never completes.";
static const char why[] =
    "Nothing runs after a jump such as `return` or `error` in the same block, after an `if` of which "
    "every branch ends so, or after an endless loop with no `break`. The code is a leftover, or the "
    "jump is in the wrong place. It is only a hint after a command of your own that never completes, "
    "and for an error that marks the place as one that cannot be reached. In Helena, an `elseif` or "
    "a second `else` after an `else` is accepted, and never tested.";

#define IN(language, bad, good)                                                                    \
    {                                                                                              \
        language, { "unreachable", SEVERITY_WARNING, true, summary, why, bad, good }               \
    }

static const RuleInLanguage languages[] = {
    IN("helena", "proc double {n} {\n  return $n\n  $n * 2\n}\n",
       "proc double {n} {\n  return [$n * 2]\n}\n"),
    IN("xarpite", "n -> (!! \"bad\"; OUT(n))\n", "n -> (OUT(n); !! \"bad\")\n"),
    IN("atomo", "{ n | raise: @bad; n print }\n", "{ n | n print; raise: @bad }\n"),
    IN("hypermath", "while true do step() end\nprint(\"done\")\n",
       "while busy() do step() end\nprint(\"done\")\n"),
    IN("muse", "fn double(n) { return n; n * 2 }\n", "fn double(n) { return n * 2 }\n"),
    {0},
};

const LogicRule rule_unreachable = {
    .languages = languages, .check_expr = check, .kinds = 1U << EXPR_SEQUENCE};
