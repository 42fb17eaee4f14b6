// Muse, twice: as its guide has it, which `eval` follows, and as its implementation does.
#include "core/infix/muse/language.h"

#include <float.h>
#include <math.h>

#include "core/infix/language.h"
#include "core/infix/muse/muse.h"
#include "core/infix/rules/lint.h"

static Verdict guide_truth(Value value) {
    if (value.kind == VALUE_BOOLEAN) return value.boolean;
    if (is_number(value)) return real_of(value) != 0;
    if (value.kind == VALUE_STRING || value.kind == VALUE_REGEX) return value.length > 0;
    if (value.kind == VALUE_LIST || value.kind == VALUE_MAP) return value.object->count > 0;
    return value.kind != VALUE_NIL;
}

static Verdict implementation_truth(Value value) {
    if (value.kind == VALUE_FLOAT) return fabs(value.real) >= DBL_EPSILON;
    return is_object(value) ? VERDICT_TRUE : guide_truth(value);
}

// Starts from the end of `not a.b(c)`, so that the fix brackets all of it.
static void check_negated_callee(Lint *lint, const Node *node) {
    if (!(node->flags & FLAG_OWN) || lint->is_covered[node->id]) return;
    const Node *negation = node;
    for (; negation->flags & FLAG_OWN; negation = negation->children[0]) {
        lint->is_covered[negation->id] = true;
    }
    Analysis *analysis = lint->analysis;
    const Node *operand = negation;
    while (operand->kind == NODE_NOT) operand = operand->children[0];
    Finding *finding = analysis_report(
        analysis, lint->rule, node->span,
        "`not` applies only to `%s`, so this fails when it is run: put what follows `not` in parentheses",
        quoted_at(analysis, operand->span));
    Edit opener = {{operand->span.start, operand->span.start}, STR("(")};
    Fix *fix =
        analysis_add_fix(analysis, finding, STR("Negate the whole expression"), opener, false);
    VEC_PUSH(analysis->arena, &fix->edits, (Edit){{node->span.end, node->span.end}, STR(")")});
}

static void fail_arity(Vm *vm, const Node *function, uint32_t count, const char *usage) {
    (void)function;
    vm_fail(vm, FAULT_ARITY, "%u %s given: should be %s", count,
            count == 1 ? "argument" : "arguments", usage);
}

static const Check checks[] = {
    {SYNTAX_RULE("ready && loaded\n", "ready and loaded\n")},
    {ARITY_RULE("fn both(a, b) => a and b;\nboth(true)\n",
                "fn both(a, b) => a and b;\nboth(true, false)\n")},
    {INVALID_ARGUMENT_RULE("let true = 2;\n", "let true = 2 > 0;\n")},
    {{"negated-callee", SEVERITY_WARNING, false,
      "`not` applies to a function or a container, not to what it gives.",
      "In Muse, `not` binds tighter than a call, an index or a field, so `not f(x)` is `(not f)(x)`: "
      "it calls a boolean, and fails when it is run. The fix adds the parentheses.",
      "fn closed(door) => not is_open(door)\n", "fn closed(door) => not (is_open(door))\n"},
     check_negated_callee},
    {{0}},
};

static const Builtin no_builtins[] = {{0}};

// clang-format off
#define COMMON                                                                                     \
    .grammar = &muse_grammar, .builtins = no_builtins, .checks = checks,                           \
    .binds_top_level_by_name = true, .lacks_closures = true,                                       \
    .notation = {{NULL, " and "}, {NULL, " or "}, {"not "}, {"(", NULL, ")"}, false,               \
                 "true", "false"},                                                                 \
    .has_truthiness = true, .has_mutable_truth = true, .converts_right = true,                     \
    .unequal = "!=", .counts_booleans = true, .truncates_remainders = true,                                         \
    .operate = muse_operate, .store = muse_store, .item_at = muse_item_at,                         \
    .declarations_give_true = true, .throws_fault_names = true,                                    \
    .faults = {[FAULT_ARITY] = "args", [FAULT_UNDEFINED] = "undefined",                            \
               [FAULT_NOT_CALLABLE] = "not_invokable", [FAULT_IMMUTABLE] = "immutable",            \
               [FAULT_MISMATCH] = "mismatch", [FAULT_OPERAND] = "unsupported",                     \
               [FAULT_NIL_OPERAND] = "nil", [FAULT_ZERO_DIVISOR] = "divided_by_zero"},             \
    .add_usage = infix_add_call, .fail_arity = fail_arity,                                         \
    .display = {"", "true", "false", .list = {"[", ", ", "]"}, .map = {"{", ", ", "}"},            \
                .after_key = ": ", .containers_are_informal = true, .add_scalar = muse_add_scalar}
// clang-format on

static const Dialect implementation = {COMMON, .truth = implementation_truth,
                                       .miscompiles_discards = true};

static const Dialect guide = {
    COMMON,
    .summaries =
        {
            [NODE_AND] = "`a and b` is true if both are truthy. `b` runs only if `a` is.",
            [NODE_OR] = "`a or b` is true if either is truthy. `b` runs only if `a` is not.",
            [NODE_XOR] = "`a xor b` is true if exactly one is truthy. Both always run.",
            [NODE_NOT] = "`not a` is true if `a` is falsy. It binds tighter than a call.",
            [NODE_COALESCE] = "`value ?? default` replaces nil.",
            [NODE_DECLARE] =
                "Matches the value with the pattern: `let true = …` asserts that it equals true.",
        },
    .truth = guide_truth,
    .converts_left = true,
    .implementation = &implementation,
};

const Language language_muse = INFIX_LANGUAGE("muse", "#", &guide, ".muse");
