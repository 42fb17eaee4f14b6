// HyperMath: only nil and false are falsy, and `and` and `or` give an operand.
#include "core/infix/hypermath/language.h"

#include "core/infix/hypermath/hypermath.h"
#include "core/infix/language.h"
#include "core/infix/rules/lint.h"

static Verdict truth(Value value) {
    return value.kind == VALUE_BOOLEAN ? value.boolean : value.kind != VALUE_NIL;
}

static const Check checks[] = {
    {SYNTAX_RULE("print(ready and)\n", "print(ready and loaded)\n")},
    {{0}},
};

static const Dialect dialect = {
    .grammar = &hypermath_grammar,
    .builtins = hypermath_builtins,
    .checks = checks,
    .loaders =
        "_G setfenv getfenv dofile loadfile loadstring load require module include Include run Run eval Eval",
    .unset_is_nil = true,

    .notation =
        {{NULL, " and "}, {NULL, " or "}, {"not "}, {"(", NULL, ")"}, false, "true", "false"},
    .summaries =
        {
            [NODE_AND] = "`a and b` gives `a` if that is nil or false, and else `b`.",
            [NODE_OR] = "`a or b` gives `b` if `a` is nil or false, and else `a`.",
            [NODE_NOT] = "`not a` is true for nil and false, and false for all else, even 0.",
        },
    .truth = truth,
    .unequal = "~=",
    .has_truthiness = true,

    .operate = hypermath_operate,
    .store = hypermath_store,
    .item_at = hypermath_item_at,
    .calls_give_packs = true,
    .is_unconfirmed = true,
    .add_usage = infix_add_call,
    .display = {"nil", "true", "false", .containers_are_informal = true,
                .add_scalar = hypermath_add_scalar},
};

const Language language_hypermath = {INFIX_FIELDS("hypermath", "//", &dialect, ".hml"),
                                     .takes_pasted_spaces = true};
