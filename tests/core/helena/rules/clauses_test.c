// Slips in the clauses of `if`.
#include "tests/core/helena/rules/verdicts.h"
#include "tests/support/markers.h"

static void else_if_is_named(void **state) {
    static const Verdict verdicts[] = {
        {"if $a {} else if [$n > 1] {}",
         "error `[$n > 1]`: invalid keyword `[$n > 1]`; write `elseif` for `else if`"},
        {"if $a {} else if $x {} else {}", "error `$x`: invalid keyword `$x`; write `elseif`"},
        {"if $a {} else if {! $b} {}", "error `{! $b}`: invalid keyword `{! $b}`; write `elseif`"},
        {"if $a {} else if true {}", "error `true`: invalid keyword \"true\"; write `elseif`"},
        {"if $a {} [$n > 1] {}", "error `[$n > 1]`: invalid keyword `[$n > 1]`"},
    };
    check_verdicts("invalid-argument", verdicts);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(else_if_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
