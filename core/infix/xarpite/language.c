// Xarpite: the simplest value of each type is falsy, and `&&` and `||` give an operand.
#include "core/infix/xarpite/language.h"

#include "core/infix/language.h"
#include "core/infix/rules/lint.h"
#include "core/infix/xarpite/xarpite.h"

// The fix moves the operator to the end of the line before, ahead of any comment there.
static void check_detached(Lint *lint, const Node *node) {
    for (uint32_t i = 1; node->kind == NODE_SEQUENCE && i < node->count; i++) {
        const Node *first = node->children[i];
        while (first->count && first->children[0]->span.start == first->span.start &&
               first->kind != NODE_ARM) {
            first = first->children[0];
        }
        if (first->kind != NODE_TEMPLATE || !(first->flags & FLAG_OWN)) continue;
        Analysis *analysis = lint->analysis;
        Finding *finding = analysis_report(
            analysis, lint->rule, first->head,
            "this `&&` starts a new statement, as two prefix `&`: put it at the end of the line before");
        uint32_t end = node->children[i - 1]->span.end;
        Fix *fix =
            analysis_add_fix(analysis, finding, STR("Move `&&` to the end of the line before"),
                             (Edit){{end, end}, STR(" &&")}, false);
        bool has_space = lint->facts->script->text.data[first->head.end] == ' ';
        VEC_PUSH(analysis->arena, &fix->edits,
                 (Edit){{first->head.start, first->head.end + has_space}});
    }
}

static const Check checks[] = {
    {SYNTAX_RULE("ready ? \"go\"\n", "ready ? \"go\" : \"wait\"\n")},
    {ARITY_RULE("TO_BOOLEAN(1; 2)\n", "TO_BOOLEAN(1)\n")},
    {INVALID_BOOLEAN_RULE("isOpen := () -> TRUE\nisOpen && \"open\"\n",
                          "isOpen := () -> TRUE\nisOpen() && \"open\"\n")},
    {INVALID_ARGUMENT_RULE("TRUE + 1\n", "+TRUE + 1\n")},
    {DETACHED_OPERATOR_RULE("ok := loaded\n  && valid\nok\n", "ok := loaded &&\n  valid\nok\n"),
     check_detached},
    {{0}},
};

// Every built-in name is in capitals.
static bool may_be_builtin(Str name) {
    for (size_t i = 0; i < name.length; i++) {
        if (name.data[i] >= 'a' && name.data[i] <= 'z') return false;
    }
    return true;
}

static void add_usage(const Program *program, Buffer *usage, Str name, const Node *arm) {
    buffer_format(usage, "%.*s(", STR_ARGS(name));
    infix_add_parameters(program, usage, arm, "; ");
    buffer_add_char(usage, ')');
}

static const Dialect dialect = {
    .grammar = &xarpite_grammar,
    .builtins = xarpite_builtins,
    .checks = checks,
    .assigns_only_declared = true,
    .has_unlisted_library = may_be_builtin,

    .notation = {{NULL, " && "}, {NULL, " || "}, {"!"}, {"(", NULL, ")"}, false, "TRUE", "FALSE"},
    .summaries =
        {
            [NODE_AND] = "`a && b` gives `a` if that is falsy, and else `b`.",
            [NODE_OR] = "`a || b` gives `a` if that is truthy, and else `b`.",
            [NODE_TEST] = "`?value` gives TRUE if the value is truthy, and else FALSE.",
            [NODE_NOT] = "`!value` gives TRUE if the value is falsy, and else FALSE.",
            [NODE_IF] = "`condition ? then : else` evaluates one of its branches.",
            [NODE_COALESCE] = "`value ?: default` replaces NULL; in a stream, each NULL.",
        },
    .truth = xarpite_truth,
    .test = xarpite_test,
    .has_truthiness = true,
    .has_mutable_truth = true,
    .tells_floats_from_integers = true,
    .wraps_integers = true,
    .unequal = "!=",

    .operate = xarpite_operate,
    .overload = xarpite_overload,
    .store = xarpite_store,
    .call_other = xarpite_call_other,
    .drain = xarpite_drain,
    .exhaust = xarpite_exhaust,
    .has_lazy_arguments = true,
    .faults = {[FAULT_ARITY] = "Usage",
               [FAULT_NOT_BOOLEAN] = "Method not found",
               [FAULT_NOT_CALLABLE] = "Method not found",
               [FAULT_UNDEFINED] = "No such mount entry"},
    .add_usage = add_usage,
    .display = {"NULL", "TRUE", "FALSE", .list = {"[", ";", "]"}, .map = {"{", ";", "}"},
                .after_key = ":", .add_scalar = xarpite_add_scalar},
};

const Language language_xarpite = {INFIX_FIELDS("xarpite", "#", &dialect, ".xa1"),
                                   .short_command = "xa"};
