#include "core/helena/rules/lint.h"
#include "core/helena/rules/rewrite.h"

enum { MAX_SIMPLIFIED_PARTS = 64, MIN_TABLE_ROWS = 3 };

static Finding *suggest(Lint *lint, const CallFact *call, Edit edit, bool is_automatic) {
    const char *simpler = lint_excerpt(lint, edit.text);
    Finding *finding = analysis_report(lint->analysis, &rule_simplify.rule, call->sentence->span,
                                       "can be simplified to `%s`", simpler);
    if (can_rewrite(&lint->inspector, edit.span)) {
        Str title = arena_format(lint->analysis->arena, "Simplify to `%s`", simpler);
        analysis_add_fix(lint->analysis, finding, title, edit, is_automatic);
    }
    return finding;
}

// `! [! x]` and `&& x` are x, unless x may be a script, which they would run.
static bool check_wrapper(Lint *lint, const Part *part) {
    bool is_double_negation = part->id == BUILTIN_NOT && part[1].id == BUILTIN_NOT;
    bool is_alone = part_is_chain(part) && part->call->sentence->count == 2;
    if (!is_double_negation && !is_alone) return false;
    const Part *inner = is_alone ? &part[1] : &part[2];
    const ValueFact *result = condition_result(lint->facts, inner->word, inner->value);
    if (!fact_is_truth(result) || (inner->word->kind == NODE_BLOCK && !fact_is_boolean(result))) {
        return false;
    }
    suggest(lint, part->call,
            edit_to_truth_of(&lint->inspector, part->call, inner->word, inner->value), true);
    return true;
}

static bool cannot_be_nan(const ValueFact *fact) {
    return fact->types == TYPE_BIT(VALUE_INTEGER) || fact->form == FORM_TEXT;
}

// `! [$a == $b]` is `$a != $b`, but NaN is neither below a number nor at or above it.
static bool check_negated_comparison(Lint *lint, const Part *part) {
    static const char *const opposites[] = {
        [RELATION_EQUAL] = "!=",     [RELATION_NOT_EQUAL] = "==", [RELATION_LESS] = ">=",
        [RELATION_LESS_EQUAL] = ">", [RELATION_GREATER] = "<=",   [RELATION_GREATER_EQUAL] = "<"};
    const CallFact *comparison = part->id == BUILTIN_NOT ? part[1].call : NULL;
    BuiltinId id = call_id(comparison);
    if (!id_compares(id) || !fact_is_truth(&comparison->result)) return false;
    Relation relation = id_relation(id);
    bool is_equality = relation == RELATION_EQUAL || relation == RELATION_NOT_EQUAL;
    if (id_compares_numbers(id) && !is_equality &&
        !(cannot_be_nan(&comparison->words[0]) && cannot_be_nan(&comparison->words[2]))) {
        return false;
    }
    const Node *name = call_word(lint->facts, comparison, comparison->sentence->count - 2);
    if (name->kind != NODE_LITERAL) return false;
    Span whole = comparison->sentence->span;
    Buffer text = {.arena = lint->analysis->arena};
    buffer_add(&text, str_at(lint->facts->tree->text, (Span){whole.start, name->span.start}));
    buffer_add_text(&text, opposites[relation]);
    buffer_add(&text, str_at(lint->facts->tree->text, (Span){name->span.end, whole.end}));
    // Any command may have a subcommand `==`, and then perhaps no `!=`.
    bool is_certain = !id_compares_numbers(id) || (comparison->words[0].flags & FACT_IS_NUMERIC) ||
                      fact_is_known(&comparison->words[0]);
    suggest(lint, part->call, (Edit){part->call->sentence->span, buffer_str(&text)}, is_certain);
    return true;
}

typedef struct {
    uint32_t leaves, negations;
    bool negates_operator;
} Size;

static Size size_of(const Expression *expression, uint32_t index) {
    const Part *parts = expression->parts.items;
    Size size = {0};
    for (const Part *part = &parts[index]; part < &parts[parts[index].end]; part++) {
        size.leaves += part->id == BUILTIN_NONE;
        size.negations += part->id == BUILTIN_NOT;
        size.negates_operator |= part->id == BUILTIN_NOT && part[1].id != BUILTIN_NONE;
    }
    return size;
}

// Saving one operand in six is not worth a form that the author may find less clear.
static bool is_worth_it(Size written, const Form *form) {
    uint32_t leaves = form_leaf_count(form);
    if (leaves != written.leaves) return leaves > 0 && leaves * 4 <= written.leaves * 3;
    return !form->negated && form_negation_count(form) + 2 <= written.negations;
}

// Whether the part lists the rows of a truth table, as `|| [&& $a $b] [&& $a [! $b]] [&& …]` does.
static bool is_truth_table(const Expression *expression, uint32_t index) {
    const Part *parts = expression->parts.items;
    if (parts[index].id != BUILTIN_OR || parts[index].call->sentence->count <= MIN_TABLE_ROWS)
        return false;
    for (uint32_t at = index + 1; at < parts[index].end; at = parts[at].end) {
        if (parts[at].id != BUILTIN_AND ||
            parts[at].call->sentence->count != parts[index + 1].call->sentence->count)
            return false;
    }
    return true;
}

// The smallest form may drop, repeat and reorder operands, so all of them must be harmless.
static bool check_smallest_form(Lint *lint, const Expression *expression, uint32_t index) {
    const Part *parts = expression->parts.items;
    const Part *part = &parts[index];
    Logic *logic = lint->facts->logic;
    if (part->end - index < 4 || part->end - index > MAX_SIMPLIFIED_PARTS) return false;
    Size written = size_of(expression, index);
    bool may_shrink = !logic_is_plain(logic, FORMULA_TRUE, part->value->formula) ||
                      (written.negates_operator && written.negations >= 2);
    if (!may_shrink || written.leaves < 3 - (written.negations > 0) ||
        !part_is_harmless(&lint->inspector, expression, index)) {
        return false;
    }
    Condition condition = {.formula = part->value->formula};
    for (uint32_t i = index; i < part->end; i++) {
        if (parts[i].id) continue;
        if (logic_is_literal(parts[i].value->formula) || part_uses_setting(&parts[i])) return false;
        condition_add_leaf(logic, &condition, part_leaf(&lint->inspector, &parts[i]));
    }
    const Form *form = logic_smallest(logic, &condition);
    if (!form || !is_worth_it(written, form) || lint_rests_on_flag(lint, part)) return false;

    Buffer text = {.arena = lint->analysis->arena};
    form_write(&text, form, condition.leaves.items, expression_notation(expression));
    Edit edit = {part->call->sentence->span, buffer_str(&text)};
    if (form->kind == FORM_LEAF && !form->negated) {
        const Part *leaf = part;
        while (leaf->id || leaf->value->formula != condition.leaves.items[form->leaf].formula)
            leaf++;
        edit = edit_to_truth_of(&lint->inspector, part->call, leaf->word, leaf->value);
    }
    suggest(lint, part->call, edit, !is_truth_table(expression, index));
    return true;
}

static void check_expression(Lint *lint, Expression *expression) {
    const Part *parts = expression->parts.items;
    for (uint32_t i = 0; i < expression->parts.count; i++) {
        if (parts[i].is_reported) return;
    }
    for (uint32_t i = 0; i < expression->parts.count;) {
        const Part *part = &parts[i];
        bool found = part->id && !logic_is_literal(part->value->formula) &&
                     (check_wrapper(lint, part) || check_smallest_form(lint, expression, i) ||
                      check_negated_comparison(lint, part));
        i = found ? part->end : i + 1;
    }
}

// What one branch gives, if that is a literal `true` or `false`.
typedef struct {
    Truth truth;
    bool is_boolean; // Rather than a string.
    bool is_returned;
} Outcome;

static Outcome outcome_of_literal(const Facts *facts, const Node *word) {
    if (word_is(facts, word, "true")) return (Outcome){TRUTH_TRUE};
    return (Outcome){word_is(facts, word, "false") ? TRUTH_FALSE : TRUTH_UNKNOWN};
}

static Outcome outcome_of_script(const Facts *facts, const Node *word) {
    const CallFact *call = call_within(facts, word);
    BuiltinId id = call_id(call);
    if (id == BUILTIN_IDEM) return outcome_of_literal(facts, call_word(facts, call, 1));
    if (!call || call->sentence->count != 1 || !fact_is_boolean(&call->result)) return (Outcome){0};
    return (Outcome){outcome_of_literal(facts, call_word(facts, call, 0)).truth, true};
}

static Outcome outcome_of_argument(const Facts *facts, const Node *word) {
    return word->kind == NODE_EXPRESSION ? outcome_of_script(facts, word)
                                         : outcome_of_literal(facts, word);
}

static Outcome outcome_of_body(const Facts *facts, const Node *body) {
    const CallFact *call = call_within(facts, body);
    if (call_id(call) != BUILTIN_RETURN || call->sentence->count != 2)
        return outcome_of_script(facts, body);
    Outcome outcome = outcome_of_argument(facts, call_word(facts, call, 1));
    outcome.is_returned = true;
    return outcome;
}

// A word whose value is the truth of a test, or the opposite, as a boolean.
static Str boolean_word(const Lint *lint, const Node *test, const ValueFact *value, bool negates) {
    Arena *arena = lint->analysis->arena;
    Str source = tree_source(lint->facts->tree, test);
    const ValueFact *result = condition_result(lint->facts, test, value);
    if (negates) return wrapped(arena, "[! ", source, "]");
    if (!result || !fact_is_boolean(result)) return wrapped(arena, "[&& ", source, "]");
    if (test->kind != NODE_BLOCK) return source;
    return wrapped(arena, "[",
                   str_at(lint->facts->tree->text, tree_inner_span(lint->facts->tree, test)), "]");
}

// A choice between `true` and `false` is its own condition, or the negation of that.
static void check_outcomes(Lint *lint, const CallFact *call, uint32_t test, Outcome then,
                           Outcome otherwise) {
    const ValueFact *value = &call->words[test];
    if (!then.truth || !otherwise.truth || then.truth == otherwise.truth ||
        then.is_boolean != otherwise.is_boolean || then.is_returned != otherwise.is_returned ||
        logic_is_literal(value->formula)) {
        return;
    }
    Arena *arena = lint->analysis->arena;
    const Node *word = call_word(lint->facts, call, test);
    bool negates = then.truth == TRUTH_FALSE;
    bool is_certain = test > 0 || fact_is_truth(value); // Any command may have a subcommand `?`.
    Str boolean = boolean_word(lint, word, value, negates);
    Edit edit = {call->sentence->span, wrapped(arena, negates ? "! " : "bool ",
                                               tree_source(lint->facts->tree, word), "")};
    if (then.is_returned) {
        edit.text = wrapped(arena, "return ", boolean, "");
    } else if (!negates && is_certain) {
        edit = edit_to_truth_of(&lint->inspector, call, word, value);
    }
    bool keeps_type =
        then.is_boolean || (!then.is_returned && is_used_as_condition(lint->facts, call));
    Finding *finding = suggest(lint, call, edit, is_certain && keeps_type);
    if (keeps_type || !is_certain || finding->fixes.count == 0) return;

    // A bare `true` is a string, and `--fix` keeps the type.
    Str text = then.is_returned ? wrapped(arena, "return [string ", boolean, "]")
                                : wrapped(arena, "string ", boolean, "");
    Str title = arena_format(arena, "Simplify to `%s`, which still gives a string",
                             lint_excerpt(lint, text));
    analysis_add_fix(lint->analysis, finding, title, (Edit){call->sentence->span, text}, true);
}

static void check_call(Lint *lint, const CallFact *call) {
    const Facts *facts = lint->facts;
    BuiltinId id = call_id(call);
    const Node *words = tree_children(facts->tree, call->sentence);
    if (id_is_choice(id) && call->sentence->count == 4) {
        bool is_reversed = id == BUILTIN_CHOOSE_REVERSED;
        check_outcomes(lint, call, 0, outcome_of_argument(facts, &words[2 + is_reversed]),
                       outcome_of_argument(facts, &words[3 - is_reversed]));
    } else if (id == BUILTIN_IF && call->sentence->count == 5 && words[2].kind == NODE_BLOCK &&
               words[4].kind == NODE_BLOCK) {
        check_outcomes(lint, call, 1, outcome_of_body(facts, &words[2]),
                       outcome_of_body(facts, &words[4]));
    }
}

const HelenaRule rule_simplify = {
    .rule.name = "simplify",
    .rule.severity = SEVERITY_HINT,
    .rule.summary = "A logic expression has a simpler form that is proved to do the same.",
    .rule.why =
        "A double negation, a negated comparison, a choice between `true` and `false`, and a "
        "formula that can lose a quarter of its operands all make the reader do the algebra. A "
        "variable that may hold a script is left alone, as `! [! $x]` runs it and `$x` does not. "
        "The fix keeps the type: where the string from `$a ? true false` is not just tested, "
        "`--fix` writes `string $a`, and editors also offer the boolean. `--fix` leaves a formula that lists three or more rows of a truth table.",
    .rule.bad = "proc small {(int n)} {\n  ! [! [$n < 2]]\n}\n",
    .rule.good = "proc small {(int n)} {\n  $n < 2\n}\n",
    .check_expression = check_expression,
    .check_call = check_call,
};
