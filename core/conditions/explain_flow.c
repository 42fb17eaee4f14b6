#include "core/conditions/explain_flow.h"

#include <ctype.h>

#include "core/conditions/condition.h"
#include "core/flow/questions.h"
#include "core/flow/ranges.h"
#include "core/flow/state.h"

// What fits a popup, and can be read at a glance.
enum { MAX_CLAUSES = 4, MAX_LISTED_CASES = 10, MAX_CODE_BYTES = 48 };

enum { MAX_EARLIER_TESTS = 64 }; // Of a longer ladder, only the nearest are looked at.

void write_with_code(Markup *markup, Str text) {
    for (size_t at = 0, is_code = 0; at < text.length; is_code = !is_code) {
        size_t end = str_find(text, STR("`"), at);
        if (end == STR_NOT_FOUND) end = text.length;
        if (end > at) (is_code ? markup_code : markup_text)(markup, str_slice(text, at, end));
        at = end + 1;
    }
}

// The word around `offset`, if it lies in `gap`. Else an empty span.
static Span word_in(Str text, Span gap, uint32_t offset) {
    if (gap.start >= gap.end || !span_contains(gap, offset)) return (Span){0};
    Span word = {offset, offset};
    while (word.start > gap.start && isalpha((unsigned char)text.data[word.start - 1]))
        word.start--;
    while (word.end < gap.end && isalpha((unsigned char)text.data[word.end])) word.end++;
    return word;
}

// Where the tree keeps no place for an `else`, it is that word between two branches.
static Span opening_at(const Flow *flow, const Expr *ladder, uint32_t arm, uint32_t offset) {
    const Expr *body =
        arm < ladder_arm_count(ladder) ? ladder_body(ladder, arm) : ladder_written_default(ladder);
    if (!body) return (Span){0};
    if (span_contains(body->opening, offset)) return body->opening;
    if (!arm) return (Span){0};
    Span gap = {ladder_body(ladder, arm - 1)->outer.end,
                ladder->parts[(size_t)2 * arm]->outer.start};
    Span word = word_in(flow->text, gap, offset);
    return str_starts_with(str_at(flow->text, word), STR("else")) ? word : (Span){0};
}

LadderBranch branch_at(Flow *flow, uint32_t offset) {
    const Routine *routine = flow_routine_at(flow, offset);
    for (uint32_t i = 0; i < routine->exprs.count && !routine->has_syntax_error; i++) {
        const Expr *ladder = routine->exprs.items[i];
        if (ladder->kind != EXPR_LADDER || !expr_is_written(ladder) ||
            !span_contains(ladder->span, offset))
            continue;
        for (uint32_t arm = 0; ladder->count > 1 && arm <= ladder_arm_count(ladder); arm++) {
            Span opening = opening_at(flow, ladder, arm, offset);
            if (opening.end > opening.start) return (LadderBranch){ladder, arm, opening};
        }
    }
    return (LadderBranch){0};
}

// One thing that holds in a branch: a test or a part of one has this truth.
typedef struct {
    const Expr *test;
    bool truth;
    const Expr *subject; // The one value that it compares with constants, or NULL.
} Clause;

typedef VEC(Clause) Clauses;

static const Expr *subject_of(const Expr *test) {
    if (!test->completes) return NULL;
    if (test->kind == EXPR_COMPARE) {
        bool is_mirrored = expr_is_literal(test->parts[0]);
        const Expr *subject = test->parts[is_mirrored];
        const Symbolic *bound = test->parts[!is_mirrored]->value;
        bool is_plain = symbolic_is_number(bound) ||
                        (bound->sorts == SORT_TEXT && test->detail <= RELATION_NOT_EQUAL);
        return is_plain && expr_is_literal(test->parts[!is_mirrored]) ? subject : NULL;
    }
    const Expr *subject = expr_is_logic(test) && test->count ? subject_of(test->parts[0]) : NULL;
    for (uint32_t i = 1; subject && i < test->count; i++) {
        const Expr *other = subject_of(test->parts[i]);
        if (!other || other->value != subject->value) return NULL;
    }
    return subject;
}

static void add_clauses(Flow *flow, Clauses *clauses, const Expr *test, bool truth) {
    if (!test->truth || expr_is_literal(test)) return;
    bool splits = test->kind == EXPR_NOT || test->kind == EXPR_TRUTH ||
                  test->kind == (truth ? EXPR_AND : EXPR_OR);
    for (uint32_t i = 0; splits && i < test->count; i++)
        add_clauses(flow, clauses, test->parts[i], truth != (test->kind == EXPR_NOT));
    if (!splits) VEC_PUSH(flow->arena, clauses, (Clause){test, truth, subject_of(test)});
}

// Whether the clauses that are left say what this one does.
static bool is_implied(Flow *flow, const Clauses *clauses, const Clause *clause) {
    const Premise *others = NULL;
    for (const Clause *each = clauses->items; each < clauses->items + clauses->count; each++) {
        if (each == clause || !each->test) continue;
        others = premise_add(flow->arena, others,
                             symbolic_as(&flow->symbolics, each->test->truth, each->truth),
                             each->test, true);
    }
    return flow_decide(flow, others, clause->test->truth, GRANT_NO_NAN) ==
           (clause->truth ? TRUTH_TRUE : TRUTH_FALSE);
}

static Str excerpt_of(const Flow *flow, Span span) {
    Str excerpt = arena_str(flow->arena,
                            markup_excerpt(flow->arena, str_at(flow->text, span), MAX_CODE_BYTES));
    for (char *tick = (char *)excerpt.data; (tick = strchr(tick, '`'));) *tick = '\'';
    return excerpt;
}

// Says all that the clauses about one subject do, and takes the later ones out. Empty if it cannot.
static Str describe_subject(Flow *flow, const Premise *path, Clauses *clauses,
                            const Clause *first) {
    const Expr *subject = first->subject;
    ValueSet set = flow_values(flow, path, subject->value, 0);
    if (value_set_says_nothing(&set) || (set.ranges.count && set.excluded.count) || set.is_coarse)
        return STR("");
    Buffer text = {.arena = flow->arena};
    value_set_write(flow, &text, &set, str_at(flow->text, subject->outer));
    if (set.may_be_nan &&
        (flow->language.semantics.converts_operands || flow->language.semantics.has_one_number) &&
        !(set.ranges.count == 2 && !first->truth && first->test->detail == RELATION_EQUAL)) {
        buffer_add_text(&text, " (or it is NaN)");
    }
    for (Clause *each = clauses->items; each < clauses->items + clauses->count; each++) {
        if (each != first && each->subject && each->subject->value == subject->value)
            each->test = NULL;
    }
    return buffer_str(&text);
}

static Str describe_clause(Flow *flow, const Clause *clause) {
    const Expr *test = clause->test;
    bool is_boolean =
        !flow->language.semantics.has_truthiness || test->value->sorts == SORT_BOOLEAN;
    Str code = excerpt_of(flow, test->span);
    if (clause->truth && test->kind == EXPR_COMPARE && test->head.end)
        return arena_format(flow->arena, "`%s`", code.data);
    return arena_format(flow->arena, "`%s` is %s", code.data,
                        truth_word(flow->language.notation, is_boolean, clause->truth));
}

// What must hold for the branch to run. Empty if nothing need.
static Str describe_branch(Flow *flow, const Expr *ladder, uint32_t arm, const Premise *path) {
    Clauses clauses = {0};
    if (arm < ladder_arm_count(ladder)) add_clauses(flow, &clauses, ladder_test(ladder, arm), true);
    for (uint32_t i = arm > MAX_EARLIER_TESTS ? arm - MAX_EARLIER_TESTS : 0; i < arm; i++)
        add_clauses(flow, &clauses, ladder_test(ladder, i), false);
    if (clauses.count > 2 * MAX_EARLIER_TESTS) clauses.count = 2 * MAX_EARLIER_TESTS;
    StrList parts = {0};
    for (uint32_t i = 0; i < clauses.count && parts.count <= MAX_CLAUSES; i++) {
        Clause *clause = &clauses.items[i];
        Str part = clause->test && clause->subject ? describe_subject(flow, path, &clauses, clause)
                                                   : STR("");
        if (clause->test && !part.length && is_implied(flow, &clauses, clause)) clause->test = NULL;
        if (clause->test)
            VEC_PUSH(flow->arena, &parts, part.length ? part : describe_clause(flow, clause));
    }
    Buffer text = {.arena = flow->arena};
    for (uint32_t i = 0; i < parts.count; i++) {
        if (i)
            buffer_add_text(&text, i + 1 < parts.count ? ", "
                                   : parts.count > 2 ||
                                           str_find(parts.items[0], STR(" or "), 0) != STR_NOT_FOUND
                                       ? ", and "
                                       : " and ");
        buffer_add(&text, i < MAX_CLAUSES ? parts.items[i] : STR("the other tests allow it"));
    }
    return buffer_str(&text);
}

// "when …", "always" or "never". Empty if the run did not come to it.
static Str when_it_runs(Flow *flow, const Expr *ladder, uint32_t arm) {
    bool is_default = arm == ladder_arm_count(ladder);
    const Expr *test = ladder_test(ladder, arm - is_default);
    if (!test->truth || !test->completes) return STR("");
    const Symbolic *taken = symbolic_as(&flow->symbolics, test->truth, !is_default);
    if (!flow_may_hold(flow, test->path, taken, 0)) return STR("never");
    if (!flow_may_hold(flow, test->path, taken, GRANT_NO_NAN)) return STR("only for NaN");
    if (!arm && flow_decide(flow, test->path, taken, 0) == TRUTH_TRUE) return STR("always");
    Str condition =
        describe_branch(flow, ladder, arm, premise_add(flow->arena, test->path, taken, test, true));
    return condition.length ? arena_format(flow->arena, "when %.*s", STR_ARGS(condition))
                            : STR("always");
}

void explain_branch(Markup *markup, Flow *flow, LadderBranch branch) {
    Str when = when_it_runs(flow, branch.ladder, branch.arm);
    if (!when.length) return;
    bool is_adverb = str_is(when, "never") || str_is(when, "always");
    markup_paragraph(markup);
    write_with_code(markup,
                    arena_format(flow->arena,
                                 is_adverb ? "This branch %s runs." : "This branch runs %s.",
                                 when.data));
}

void explain_cases(Markup *markup, Flow *flow, uint32_t offset) {
    const Routine *routine = flow_routine_at(flow, offset);
    const Expr *table = NULL;
    for (uint32_t i = 0; i < routine->exprs.count && !table; i++) {
        const Expr *expr = routine->exprs.items[i];
        if (expr->flags & EXPR_LISTS_CASES && span_contains(expr->head, offset) && expr->is_reached)
            table = expr;
    }
    uint32_t arms = table ? ladder_arm_count(table) : 0;
    if (!arms) return;
    uint32_t count = arms + (ladder_written_default(table) != NULL);
    markup_paragraph(markup);
    markup_words(markup, "Its cases run:");
    for (uint32_t arm = 0; arm < count && arm < MAX_LISTED_CASES; arm++) {
        Str when = when_it_runs(flow, table, arm);
        if (!when.length) return;
        markup_item(markup);
        const Expr *body = arm < arms ? ladder_body(table, arm) : ladder_default(table);
        write_with_code(markup, arena_format(flow->arena, "`%s` %s",
                                             excerpt_of(flow, body->span).data, when.data));
    }
    if (count <= MAX_LISTED_CASES) return;
    markup_item(markup);
    markup_text(markup, arena_format(flow->arena, "and %u more", count - MAX_LISTED_CASES));
}

void explain_variable(Markup *markup, Flow *flow, Span name) {
    const Routine *routine = flow_routine_at(flow, name.start);
    for (uint32_t i = 0; i < routine->exprs.count && !routine->has_syntax_error; i++) {
        const Expr *expr = routine->exprs.items[i];
        bool is_read = expr->kind == EXPR_READ && span_encloses(expr->span, name);
        if (!(is_read || (expr->kind == EXPR_ASSIGN && span_equal(expr->head, name))) ||
            !expr_is_written(expr) || !expr->completes)
            continue;
        ValueSet set = flow_values(flow, expr->path, expr->value, GRANT_SETTINGS);
        if (value_set_says_nothing(&set)) return;
        Buffer text = {.arena = flow->arena};
        buffer_add_text(&text, is_read ? "Here " : "After this, ");
        value_set_write(flow, &text, &set, str_at(flow->text, name));
        buffer_add_text(&text, set.may_be_nan && flow->language.semantics.converts_operands
                                   ? ", if it is a number other than NaN."
                               : set.may_be_nan ? ", if it is a number."
                                                : ".");
        markup_paragraph(markup);
        write_with_code(markup, buffer_str(&text));
        return;
    }
}
