#include "core/conditions/deliberate.h"
#include "core/helena/rules/lint.h"
#include "core/helena/rules/rewrite.h"

enum {
    MIN_SIMPLIFIED_PARTS = 4, // A smaller formula is another rule's, or as small as can be.
    MAX_SIMPLIFIED_PARTS = MAX_LEAVES, // Every part of a larger one would be tried in turn.
    MIN_TABLE_ROWS = 3,                // Two conjunctions are an ordinary formula.
};

static Finding *suggest(Lint *lint, const CallFact *call, Edit edit, bool is_automatic) {
    const char *simpler = quoted(lint->analysis, edit.text);
    Finding *finding = analysis_report(lint->analysis, rule_here(lint->analysis, &rule_simplify),
                                       call->sentence->span, "can be simplified to `%s`", simpler);
    if (can_rewrite(&lint->inspector, edit.span)) {
        Str title = arena_format(lint->analysis->arena, "Simplify to `%s`", simpler);
        analysis_add_fix(lint->analysis, finding, title, edit, is_automatic);
    }
    return finding;
}

// `! [! x]` and `&& x` are x, unless x may be a script, which they would run.
static bool check_wrapper(Lint *lint, const Part *part) {
    const CallFact *call = part_call(lint->facts, part);
    bool is_double_negation = part->kind == PART_NOT && part[1].kind == PART_NOT;
    bool is_alone = part_is_chain(part) && call->sentence->count == 2;
    if (!is_double_negation && !is_alone) return false;
    const Part *inner = is_alone ? &part[1] : &part[2];
    const Node *word = part_word(inner);
    const ValueFact *result = condition_result(lint->facts, word, part_value(inner));
    if (!fact_is_truth(result) || (word->kind == NODE_BLOCK && !fact_is_boolean(result))) {
        return false;
    }
    suggest(lint, call, edit_to_truth_of(&lint->inspector, call, word, part_value(inner)), true);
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
    const CallFact *comparison = part->kind == PART_NOT ? part_call(lint->facts, &part[1]) : NULL;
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
    suggest(lint, part_call(lint->facts, part), (Edit){part->span, buffer_str(&text)}, is_certain);
    return true;
}

typedef struct {
    uint32_t leaves, negations;
    bool negates_operator;
} Size;

static Size size_of(const Condition *condition, const Part *whole) {
    Size size = {0};
    FOR_EACH_PART(part, condition, whole) {
        size.leaves += part->kind == PART_LEAF;
        size.negations += part->kind == PART_NOT;
        size.negates_operator |= part->kind == PART_NOT && part[1].kind != PART_LEAF;
    }
    return size;
}

// The author may find another form less clear, so it must save a quarter of the operands, or else
// two negations.
static bool is_worth_it(Size written, const Form *form) {
    uint32_t leaves = form_leaf_count(form);
    if (leaves != written.leaves) return leaves > 0 && leaves * 4 <= written.leaves * 3;
    return !form->negated && form_negation_count(form) + 2 <= written.negations;
}

// Whether the part lists the rows of a truth table, as `|| [&& $a $b] [&& $a [! $b]] [&& …]` does.
static bool is_truth_table(const Facts *facts, const Condition *condition, const Part *part) {
    if (part->kind != PART_OR) return false;
    uint32_t rows = 0;
    FOR_EACH_OPERAND(row, condition, part) {
        if (row->kind != PART_AND ||
            part_call(facts, row)->sentence->count != part_call(facts, part + 1)->sentence->count) {
            return false;
        }
        rows++;
    }
    return rows >= MIN_TABLE_ROWS;
}

// Only a repeated term, or negations that De Morgan's laws may cancel, can make a formula smaller.
static bool may_shrink(const Condition *condition, const Part *part, Size written) {
    if (written.leaves < (written.negations > 0 ? 2 : 3)) return false;
    return !logic_is_plain(condition->logic, FORMULA_TRUE, part->formula) ||
           (written.negates_operator && written.negations >= 2);
}

// The smallest form may drop, repeat and reorder operands, so all of them must be harmless.
static bool check_smallest_form(Lint *lint, const Condition *condition, const Part *part) {
    ptrdiff_t parts = part_end(condition, part) - part;
    if (parts < MIN_SIMPLIFIED_PARTS || parts > MAX_SIMPLIFIED_PARTS) return false;
    if (!part_is_harmless(part) || part->traits & PART_READS_SETTING) return false;
    Size written = size_of(condition, part);
    if (!may_shrink(condition, part, written)) return false;
    TableInput input = {.formula = part->formula};
    FOR_EACH_PART(leaf, condition, part) {
        if (leaf->kind != PART_LEAF) continue;
        if (logic_is_literal(leaf->formula)) return false;
        table_add_leaf(condition->logic, &input, condition->language->column_of(condition, leaf));
    }
    if (input.leaves.count == 0) return false;
    const Form *form = logic_smallest(condition->logic, &input);
    if (!form || !is_worth_it(written, form) || rests_on_setting(condition, part, false)) {
        return false;
    }

    const CallFact *call = part_call(lint->facts, part);
    Buffer text = {.arena = lint->analysis->arena};
    form_write(&text, form, input.leaves.items, condition->notation);
    Edit edit = {part->span, buffer_str(&text)};
    if (form->kind == FORM_LEAF && !form->negated) {
        const Part *leaf = part;
        while (leaf->kind != PART_LEAF || leaf->formula != input.leaves.items[form->leaf].formula)
            leaf++;
        edit = edit_to_truth_of(&lint->inspector, call, part_word(leaf), part_value(leaf));
    }
    suggest(lint, call, edit, !is_truth_table(lint->facts, condition, part));
    return true;
}

// A condition that has another finding should be mended first.
static void check_condition(Lint *lint, const Condition *condition) {
    const Part *root = condition_root(condition);
    FOR_EACH_PART(part, condition, root) {
        if (part->is_reported) return;
    }
    for (const Part *part = root; part < part_end(condition, root);) {
        bool found = part->kind != PART_LEAF && !logic_is_literal(part->formula) &&
                     (check_wrapper(lint, part) || check_smallest_form(lint, condition, part) ||
                      check_negated_comparison(lint, part));
        part = found ? part_end(condition, part) : part + 1;
    }
}

// What one branch gives, if that is a literal `true` or `false`.
typedef struct {
    Truth truth;
    bool is_boolean; // Rather than a string.
    Str taker;       // What takes the value: `return`, `set name`, or nothing.
} BranchValue;

static BranchValue value_of_literal(const Facts *facts, const Node *word) {
    if (word_is(facts, word, "true")) return (BranchValue){TRUTH_TRUE};
    return (BranchValue){word_is(facts, word, "false") ? TRUTH_FALSE : TRUTH_UNKNOWN};
}

static BranchValue value_of_call(const Facts *facts, const CallFact *call) {
    BuiltinId id = call_id(call);
    if (id == BUILTIN_IDEM) return value_of_literal(facts, call_word(facts, call, 1));
    if (!call || call->sentence->count != 1 || !fact_is_boolean(&call->result))
        return (BranchValue){0};
    return (BranchValue){value_of_literal(facts, call_word(facts, call, 0)).truth, true};
}

static BranchValue value_of_argument(const Facts *facts, const Node *word) {
    return word->kind == NODE_EXPRESSION ? value_of_call(facts, call_within(facts, word))
                                         : value_of_literal(facts, word);
}

static BranchValue value_of_sentence(const Facts *facts, const CallFact *call) {
    BuiltinId id = call_id(call);
    uint32_t count = call->sentence->count;
    bool sets = id == BUILTIN_SET && call_word(facts, call, 1)->kind == NODE_LITERAL;
    if (!sets && (id != BUILTIN_RETURN || count != 2)) return value_of_call(facts, call);
    const Node *word = call_word(facts, call, count - 1);
    BranchValue given = value_of_argument(facts, word);
    given.taker =
        str_at(facts->tree->text, span_join(call_word(facts, call, 0)->span, (word - 1)->span));
    return given;
}

static BranchValue value_of_body(const Facts *facts, const Node *body) {
    const CallFact *call = call_within(facts, body);
    return call ? value_of_sentence(facts, call) : (BranchValue){0};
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
static void check_branches(Lint *lint, const CallFact *call, Span span, uint32_t test,
                           BranchValue then, BranchValue otherwise) {
    const ValueFact *value = &call->words[test];
    if (!then.truth || !otherwise.truth || then.truth == otherwise.truth ||
        then.is_boolean != otherwise.is_boolean || !str_equal(then.taker, otherwise.taker) ||
        logic_is_literal(value->formula)) {
        return;
    }
    Arena *arena = lint->analysis->arena;
    const Node *word = call_word(lint->facts, call, test);
    bool negates = then.truth == TRUTH_FALSE;
    bool is_certain = test > 0 || fact_is_truth(value); // Any command may have a subcommand `?`.
    Str boolean = boolean_word(lint, word, value, negates);
    Str taker = then.taker.length ? wrapped(arena, "", then.taker, " ") : STR("");
    Edit edit = {
        span, wrapped(arena, negates ? "! " : "bool ", tree_source(lint->facts->tree, word), "")};
    if (taker.length) {
        edit.text = wrapped(arena, taker.data, boolean, "");
    } else if (!negates && is_certain) {
        edit = edit_to_truth_of(&lint->inspector, call, word, value);
    }
    bool keeps_type = then.is_boolean || (!taker.length && is_used_as_condition(lint->facts, call));
    Finding *finding = suggest(lint, call, edit, is_certain && keeps_type);
    if (keeps_type || !is_certain || finding->fixes.count == 0) return;

    // A bare `true` is a string, and `--fix` keeps the type.
    Str text = taker.length
                   ? wrapped(arena, wrapped(arena, "", taker, "[string ").data, boolean, "]")
                   : wrapped(arena, "string ", boolean, "");
    Str title = arena_format(arena, "Simplify to `%s`, which still gives a string",
                             quoted(lint->analysis, text));
    analysis_add_fix(lint->analysis, finding, title, (Edit){span, text}, true);
}

// `if $a {return true}; return false`. After other such `if`s, it is only the last of a list.
static void check_early_return(Lint *lint, const CallFact *call) {
    const Facts *facts = lint->facts;
    BranchValue then = value_of_body(facts, call_word(facts, call, 2));
    if (!then.truth || !str_is(then.taker, "return")) return;
    const Node *block = node_parent(facts->tree, call->sentence);
    uint32_t index = (uint32_t)(call->sentence - tree_children(facts->tree, block));
    const CallFact *next = index + 1 < block->count ? facts_call(facts, call->sentence + 1) : NULL;
    if (!next || (index && call_id(facts_call(facts, call->sentence - 1)) == BUILTIN_IF)) return;
    BranchValue otherwise = value_of_sentence(facts, next);
    // The last value of a proc is returned too.
    const CallFact *owner =
        block->kind == NODE_BLOCK ? facts_call(facts, node_parent(facts->tree, block)) : NULL;
    if (!otherwise.taker.length && index + 2 == block->count && call_id(owner) == BUILTIN_PROC)
        otherwise.taker = then.taker;
    check_branches(lint, call, span_join(call->sentence->span, next->sentence->span), 1, then,
                   otherwise);
}

static void check_call(Lint *lint, const CallFact *call) {
    const Facts *facts = lint->facts;
    BuiltinId id = call_id(call);
    const Node *words = tree_children(facts->tree, call->sentence);
    if (id_is_choice(id) && call->sentence->count == 4) {
        bool is_reversed = id == BUILTIN_CHOOSE_REVERSED;
        check_branches(lint, call, call->sentence->span, 0,
                       value_of_argument(facts, &words[2 + is_reversed]),
                       value_of_argument(facts, &words[3 - is_reversed]));
    } else if (id == BUILTIN_IF && call->sentence->count == 5 && words[2].kind == NODE_BLOCK &&
               words[4].kind == NODE_BLOCK) {
        check_branches(lint, call, call->sentence->span, 1, value_of_body(facts, &words[2]),
                       value_of_body(facts, &words[4]));
    } else if (id == BUILTIN_IF && call->sentence->count == 3 && words[2].kind == NODE_BLOCK) {
        check_early_return(lint, call);
    }
}

const HelenaRule rule_simpler_form = {.check_condition = check_condition, .check_call = check_call};
