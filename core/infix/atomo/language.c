// Atomo: only True and False can be tested, and logic is made of messages.
#include "core/infix/atomo/language.h"

#include "core/infix/atomo/atomo.h"
#include "core/infix/language.h"
#include "core/infix/rules/lint.h"

static Verdict truth(Value value) {
    return value.kind == VALUE_BOOLEAN ? value.boolean : VERDICT_INVALID;
}

static Str first_keyword(Str selector) {
    size_t colon = str_find(selector, STR(":"), 0);
    return str_slice(selector, 0, colon == STR_NOT_FOUND ? 0 : colon + 1);
}

// The boolean message that starts with the same keyword, or NULL.
static const Builtin *intended_message(Str selector) {
    Str keyword = first_keyword(selector);
    bool is_macro = str_is(selector, "when:") || str_is(selector, "unless:");
    if (!keyword.length || is_macro || atomo_builtin(selector)) return NULL;
    for (const Builtin *builtin = atomo_builtins; builtin->name; builtin++) {
        bool is_boolean = builtin->takes_unknowns || !builtin->run;
        if (is_boolean && str_equal(first_keyword(str_from(builtin->name)), keyword)) {
            return builtin;
        }
    }
    return NULL;
}

// All the keywords in a row make one name, so a missing or a surplus one is another message.
static void check_keywords(Lint *lint, const Node *node) {
    const Program *program = lint->facts->program;
    Str selector = atomo_selector(program, node);
    const Builtin *intended = intended_message(selector);
    if (!intended || program->is_open || infix_is_unsure(program, node->children[0]->name)) return;
    if (infix_is_unclosed_at(lint->facts->script, node->span.end)) return;
    const char *advice = selector.data[0] == ' ' ? "; put the first message in parentheses"
                         : node->count == 2      ? "; an operator in the test needs parentheses"
                                                 : "";
    analysis_report(lint->analysis, lint->rule, node->span,
                    "message @%.*s not understood: should be \"%s\"%s",
                    STR_ARGS(infix_written_name(selector)), intended->usage, advice);
}

// `a != b` and `not a`, as other languages have them.
static void check_foreign_logic(Lint *lint, const Node *node) {
    const Program *program = lint->facts->program;
    if (node->kind != NODE_CALL || node->count < 2 || program->is_open) return;
    const Node *selector = node->children[0];
    const Node *receiver = node->children[1];
    bool is_prefix_not = receiver->kind == NODE_NAME && str_is(name_of(program, receiver), "not") &&
                         receiver->span.start == node->span.start &&
                         !variable_of(program, receiver)->writes;
    if (is_prefix_not && !infix_is_unsure(program, receiver->name)) {
        analysis_report(lint->analysis, lint->rule, receiver->span,
                        "message @not not understood: `not` follows its operand");
    } else if (str_is(name_of(program, selector), " !=") &&
               !infix_is_unsure(program, selector->name)) {
        Finding *finding = analysis_report(lint->analysis, lint->rule, node->head,
                                           "message @!= not understood: Atomo writes it `/=`");
        analysis_add_fix(lint->analysis, finding, STR("Write `/=`"), (Edit){node->head, STR("/=")},
                         false);
    }
}

static void check_detached(Lint *lint, const Node *node) {
    Str selector = atomo_selector(lint->facts->program, node);
    if (!str_is(selector, "&&") && !str_is(selector, "||")) return;
    analysis_report(
        lint->analysis, lint->rule, node->head,
        "this `%.*s` has no left operand: to continue the line before, indent it further than that line",
        STR_ARGS(selector));
}

static void check_grouping(Lint *lint, const Node *node) {
    if (!(node->flags & FLAG_OWN) || !node->head.end) return;
    Analysis *analysis = lint->analysis;
    Str text = lint->facts->script->text;
    Str right = str_trim(str_slice(text, node->head.end, node->span.end));
    uint32_t start = (uint32_t)(right.data - text.data);
    lint->is_covered[node->id] = true;
    Finding *finding = analysis_report(
        analysis, lint->rule, node->span,
        "Atomo takes all of `%s` as the right side of `%.*s`, even the looser operator in it: add parentheses",
        quoted_at(analysis, (Span){start, node->span.end}), STR_ARGS(str_at(text, node->head)));
    Fix *fix = analysis_add_fix(analysis, finding, STR("Write out the grouping that Atomo uses"),
                                (Edit){{start, start}, STR("(")}, false);
    VEC_PUSH(analysis->arena, &fix->edits, (Edit){{node->span.end, node->span.end}, STR(")")});
}

static const Check checks[] = {
    {SYNTAX_RULE("not True\n", "True not\n")},
    {ARITY_RULE("if: ready then: { 1 }\n", "if: ready then: { 1 } else: { 2 }\n"),
     .check_node = check_keywords},
    {INVALID_BOOLEAN_RULE("0 not\n", "(0 == 1) not\n")},
    {INVALID_ARGUMENT_RULE("True and: False\n", "True and: { False }\n"),
     .check_node = check_foreign_logic},
    {DETACHED_OPERATOR_RULE("loaded\n&& valid\n", "loaded\n  && valid\n"), check_detached},
    {{"unusual-grouping", SEVERITY_WARNING, false,
      "A chain of operators does not group by their precedence.",
      "When a tighter operator follows a looser one, Atomo makes the whole rest of the chain the right "
      "side of the looser one. So `a && b == c || d` is `a && ((b == c) || d)`, and `1 + 2 * 3 == 7` is "
      "`1 + ((2 * 3) == 7)`. A chain whose value is the same either way is left alone.",
      "open && count == 0 || forced\n", "(open && count == 0) || forced\n"},
     check_grouping},
    {{0}},
};

// The prelude is far larger than what we run.
static bool may_be_in_prelude(Str name) {
    (void)name;
    return true;
}

static void add_usage(const Program *program, Buffer *usage, Str name, const Node *arm) {
    uint32_t count = arm->children[0]->count - 1;
    bool is_message = !name.length || name.data[0] == ' ' || name.data[name.length - 1] == ':';
    buffer_format(usage, "%.*s call%s", STR_ARGS(is_message ? STR("block") : name),
                  count > 1 ? ": ("
                  : count   ? ": "
                            : "");
    infix_add_parameters(program, usage, arm, ", ");
    if (count > 1) buffer_add_char(usage, ')');
}

static void fail_arity(Vm *vm, const Node *function, uint32_t count, const char *usage) {
    uint32_t expected = function->children[0]->children[0]->count - 1;
    vm_fail(vm, FAULT_ARITY, "block expected %u arguments, given %u: should be %s", expected, count,
            usage);
}

static const Dialect dialect = {
    .grammar = &atomo_grammar,
    .builtins = atomo_builtins,
    .checks = checks,
    .binds_all_by_name = true,
    .unequal = "/=",
    .has_unlisted_library = may_be_in_prelude,

    .notation = {{NULL, " && "},
                 {NULL, " || "},
                 {.after = " not"},
                 {"(", NULL, ")"},
                 false,
                 "True",
                 "False"},
    .summaries =
        {
            [NODE_AND] =
                "`a && b` and `a and: { b }` give False if `a` is False, and else `b`, unchecked.",
            [NODE_OR] =
                "`a || b` and `a or: { b }` give True if `a` is True, and else `b`, unchecked.",
            [NODE_NOT] = "`a not` negates a boolean.",
            [NODE_IF] = "The test must be True or False: no other value has a truth.",
        },
    .truth = truth,

    .operate = atomo_operate,
    .call_other = atomo_dispatch,
    .faults = {[FAULT_NOT_BOOLEAN] = "message not understood",
               [FAULT_OPERAND] = "message not understood",
               [FAULT_THROWN] = "error"},
    .add_usage = add_usage,
    .fail_arity = fail_arity,
    .display = {"@ok",
                "True",
                "False",
                {"[", ", ", "]"},
                {"(", ", ", ")"},
                {"", " -> ", ""},
                .add_scalar = atomo_add_scalar},
};

const Language language_atomo = {INFIX_FIELDS("atomo", "--", &dialect, ".atomo", ".eco"),
                                 .takes_pasted_spaces = true};
