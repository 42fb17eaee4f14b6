// What the walk finds to fail, and what it must leave alone. A case is a script and its errors.
#include "core/base/buffer.h"
#include "core/helena/language.h"
#include "tests/support/fixture.h"

typedef struct {
    const char *script;
    const char *errors; // "rule `source`" for each error or unresolved import, joined by "; ".
} Case;

static void check_cases(const Case *cases, size_t count, const Settings *settings) {
    for (const Case *each = cases; each < cases + count; each++) {
        const Analysis *analysis =
            fixture_open(&language_helena, each->script, settings)->query.analysis;
        Buffer errors = {.arena = fixture_arena()};
        for (uint32_t i = 0; i < analysis->findings.count; i++) {
            const Finding *finding = &analysis->findings.items[i];
            bool is_import = strcmp(finding->rule->name, "unresolved-import") == 0;
            if (finding->severity != SEVERITY_ERROR && !is_import) continue;
            buffer_format(&errors, "%s%s `%.*s`", errors.length ? "; " : "", finding->rule->name,
                          STR_ARGS(str_at(analysis->source.text, finding->span)));
        }
        if (!str_is(buffer_str(&errors), each->errors)) print_error("in: %s\n", each->script);
        assert_str(buffer_str(&errors), each->errors);
    }
}

#define CHECK(settings, ...)                                                                       \
    check_cases((const Case[]){__VA_ARGS__}, COUNT_OF(((const Case[]){__VA_ARGS__})), settings)

static void sees_through_definitions(void **state) {
    CHECK(NULL, {"proc f {a} {}; f 1 2 3", "arity `2 3`"},
          {"proc f {} {g}; proc g {a} {}", "arity `g`"},
          {"proc f {x} {if $x {g}}; f false; proc g {a} {}; f true", "arity `g`"},
          {"alias yes (true ?); yes a b c", "arity `c`"},
          {"set f [proc {a} {}]; [$f] 1 2; $f argspc", "arity `2`; unknown-subcommand `argspc`"},
          {"ensemble e {(int v)} {proc p {v} {}}; e x p; e 1 q; e 1 p 2",
           "invalid-argument `x`; unknown-subcommand `q`; arity `2`"},
          {"namespace n {namespace m {proc h {a} {}}}; n m h", "arity `n m h`"},
          {"proc new {} {scope {macro m {} {}}}; [new] call k", "unknown-subcommand `k`"},
          {"set c [coroutine {}]; $c wait x", "arity `x`"},
          {"proc f {-o o ?-v ?v} {}; f -x 1; f -o 1 -v z", "invalid-argument `-x`; arity `z`"},
          {"proc f {(bool a)} {}; f 1", "invalid-boolean `1`"},
          {"proc neg {a} {! $a}; neg maybe", "invalid-boolean `maybe`"},
          {"proc f {} (bool {idem 1})", "invalid-boolean `1`"}, {"idem a; |> idem b", "arity `b`"},
          {"macro stop {} {break}; proc f {} {stop}", "misplaced-jump `stop`"});
}

static void looks_wherever_code_runs(void **state) {
    CHECK(NULL, {"idem \"a [! 1]\"", "invalid-boolean `1`"},
          {"proc f {d} {idem ($d([! 1]))}", "invalid-boolean `1`"},
          {"proc f {n} {when ([int $n]) {(< 1) {! 1} (=< 2) {}}}",
           "invalid-boolean `1`; unknown-subcommand `=<`"},
          {"proc f {l} {loop x $l {list $l foreach y {idem $x}}}", "unknown-variable `x`"},
          {"proc run {b} {eval $b}; set x 1; run {idem $x}", "unknown-variable `x`"},
          {"macro each {l b} {list $l foreach x $b}; each (a) {idem $x $x}", "arity `$x`"},
          {"macro again {b} {set c $b; loop {eval $c}}; again {! a b}", "arity `b`"},
          {"proc f {(bool c)} {eval [$c ? {! 1} {true}]}", "invalid-boolean `1`"},
          {"set debug false; if $debug {tru}", "unknown-command `tru`"},
          {"set data {tru ? ! !}; true ? {not code} b", ""});
}

static void knows_who_sees_which_names(void **state) {
    CHECK(NULL, {"idem $x; set x 1", "unknown-variable `x`"},
          {"set x 1; unset x; get x", "unknown-variable `x`"},
          {"f; proc f {} {}", "unknown-command `f`"},
          {"bool true xor true; [bool] eval {macro xor {a b} {}}", "unknown-subcommand `xor`"},
          {"macro m {} {idem $y}; m", "unknown-variable `y`"},
          {"macro incr {n} {set $n 1}; incr a; idem $a; idem $b", "unknown-variable `b`"},
          {"proc f {run} {$run 1; idem $typo}", "unknown-variable `typo`"},
          {"[dict] eval {proc f {d} {get $d k 0; size $d 1}}", "arity `1`"},
          {"[dict] eval {macro f {d} {get x 1}}", ""},
          {"set t true; if $t {let a 1} else {let a 2}; set a 3", "invalid-argument `a`"},
          {"set x 1; if true {unset x} else {idem $x}", ""},
          {"proc f {} {}; if true {proc f {a} {}} else {f}", ""}, {"macro m {} {idem $y}", ""},
          {"macro in {} {idem $y}; macro out {} {in}; proc f {y} {out}", ""},
          {"closure init {} {set x 1}; init; idem $x", ""},
          {"loop i {if [$i > 0] {idem $x}; set x 1}", ""}, {"if [exists given] {idem $given}", ""},
          {"macro def {n} {proc $n {} {}}; def f; f", ""},
          {"list (a b) foreach n {proc $n {} {}}; a; b", ""},
          {"macro m {} {! a b}; proc f {} {macro ! {a b} {}; m}; f", ""},
          {"proc f {} {g 1}; proc g {a} {}; f; proc g {} {}", ""},
          {"proc extend {e} {$e eval {macro x {v} {}}}; extend [idem [int]]; int 1 x", ""});
}

static void says_nothing_of_what_it_cannot_see(void **state) {
    CHECK(NULL, {"proc f {code} {eval $code; idem $y; g}", ""},
          {"proc f {name} {set $name 1; idem $y}", ""},
          {"proc f {*rest} {! $*rest; list $*rest}", ""},
          {"proc f {*rest} {! a b $*rest}", "arity `b`"}, {"proc f {a b} {$a && $b}", ""},
          {"eval [parse \"idem 1; macro ! {a b} {}\"]; ! 1 2; && 1", "invalid-boolean `1`"},
          {"source gone.lna; g $y; list () shuffle", ""},
          {"proc h {} {}; eval [script {proc h {a} {}} append (idem x)]; h 1", ""},
          {"if false {tru}; && false {! a b}; if true {idem $x} else {tru}; set x 1",
           "unknown-variable `x`"},
          {"proc off {} {false}; if [off] {tru}; return; ! 1",
           "unknown-command `tru`; invalid-boolean `1`"},
          {"&& false maybe", ""}, {"set x none; if [string $x != none] {$x + 1}", ""},
          {"let d [dict ()]; if [dict $d has k] {idem $d(k)}", ""},
          {"list (b a) sort (string >)", ""});
}

static void allows_for_what_may_replace_a_command(void **state) {
    CHECK(NULL, {"proc f {m} {proc g {} {}; $m import g; g 1}", ""},
          {"closure 1 {} {}; proc f {m} {proc g {} {}; $m import g; g 1}", ""},
          {"proc f {m} {proc g {} {}; proc h {} {}; $m import g h; g 1; h 2}", "arity `1`"},
          {"proc g {} {}; proc h {} {}; proc f {n} {proc $n {a} {}; g 1; h 2}; f g", "arity `2`"},
          {"proc g {} {}; macro m {} {proc g {a} {}}; proc f {c} {$c; g 1}", ""},
          {"proc f {c} {while $c {alias 1 gone}; 1 + 2}", ""});
}

static void takes_a_block_that_spells_a_number_for_one(void **state) {
    CHECK(NULL, {"{1} + 2; {} < 2; set b {3}; $b * 2", ""},
          {"{one} + 2", "unknown-command `{one}`"});
}

static void keeps_a_doubted_call_from_the_rules(void **state) {
    CHECK(NULL, {"proc f {c} {set k idem; idem $k; if $c {true} else {$k}}", ""},
          {"proc f {c} {set k while; idem $k; if $c {$k}}", ""},
          {"proc f {c} {set k !; idem $k; if $c {! [$k]}}", ""});
}

static void confirms_a_doubt_by_a_run(void **state) {
    CHECK(NULL, {"proc f {a b} {$a && $b}; f true false", "unknown-subcommand `&&`"},
          {"proc f {n} {$n <}; f 1", "arity `$n <`"}, {"proc f {n} {$n <}; f idem", ""},
          {"proc w {a b} {}; proc log {*r} {w 1 $*r}; log x; log x y", "arity `y`"},
          {"let t [dict {k {! $a b}}]; proc f {t a} {eval $t(k)}; f $t 1", "arity `! $a b`"},
          {"let t [dict {k {! $a b}}]; proc f {c} {eval $c}; f {}", ""},
          {"proc f {code} {eval $code; idem $y}; f {}", "unknown-variable `y`"});
}

static void gives_one_error_for_one_fault(void **state) {
    CHECK(NULL, {"st x 1; idem $x", "unknown-command `st`"},
          {"prc f {} {}; f; tru", "unknown-command `prc`; unknown-command `tru`"},
          {"proc f {(int n)} {not a; $n < 2 3}", "unknown-command `not`; arity `3`"},
          {"set x 1 2; idem $x", "arity `2`"}, {"macro m {} {set y 1}; m 1; idem $y", "arity `1`"},
          {"! [1 + x]", "invalid-argument `x`"},
          {"proc f {a a} {idem $a; ! 1}; f 1", "invalid-argument `{a a}`; invalid-boolean `1`"},
          {"proc f {s} {when (string $s =) {a {} b {}}}", "unknown-subcommand `=`"});
}

static void a_missing_closer_is_the_only_error(void **state) {
    CHECK(NULL, {"proc f {(int a ?-v ?v} {idem $v}", "syntax `(`"},
          {"proc f {(int ?a *rest} {idem $rest}", "syntax `(`"},
          {"proc f {(int ?a *rest} {idem $other}", "syntax `(`; unknown-variable `other`"},
          {"proc f {n} {\n    when ($n ==) {\n        1 {idem one\n        {idem many}\n    }\n}\n",
           "syntax `{`"});
}

#define LIBRARY "--- lib.lna\nproc f {a} {}\nproc private {} {}\nexport f\n"

static void follows_imports(void **state) {
    CHECK(NULL,
          {"--- a.lna\nimport lib.lna ((f g)); g 1 2; f 1\n" LIBRARY,
           "arity `2`; unknown-command `f`"},
          {"--- a.lna\nimport lib.lna (private); private\n" LIBRARY, "bad-import `private`"},
          {"--- a.lna\nimport lib.lna m; list [m exports] foreach n {m import $n}; f\n" LIBRARY,
           "arity `f`"},
          {"--- deep/a.lna\nimport lib.lna (f); f 1 2\n" LIBRARY, "arity `2`"},
          {"--- a.lna\nsource lib.lna; private 1\n" LIBRARY, "arity `1`"},
          {"import gone.lna (f); f 1 2; ! 1", "unresolved-import `gone.lna`; invalid-boolean `1`"},
          {"--- a.lna\nimport b.lna (f); f\n--- b.lna\nproc f {\n", "bad-import `b.lna`"},
          {"--- a.lna\nimport b.lna\n--- b.lna\nimport a.lna\n", "bad-import `b.lna`"},
          {"--- a.lna\nimport b.lna\n--- b.lna\nproc f {} {import a.lna}\n", ""},
          {"--- a.lna\nimport b.lna (f); f\n--- b.lna\nproc f {} {}\nexprot f\n", ""},
          {"import node:fs (fs); fs any thing", ""});
}

static void runs_a_doubt_with_the_import_paths(void **state) {
    Str folder = STR("/project/far");
    Settings settings = {.import_paths = {&folder, 1}};
    CHECK(&settings, {"import lib.lna; proc f {n} {$n <}; f 1\n--- far/lib.lna\n", "arity `$n <`"});
}

static void checks_the_commands_of_a_host(void **state) {
    Str usages[] = {STR("log level ?message ...?"), STR("beep ?-at time?")};
    Settings settings = {.commands = {usages, COUNT_OF(usages)}};
    CHECK(&settings, {"log info a b; beep; beep -at 1; proc f {} {log x}", ""},
          {"log; beep a b c", "arity `log`; arity `c`"}, {"proc log {} {}; log", ""},
          {"let t [dict {k {! [beep] $b}}]; proc f {t} {eval $t(k)}; f $t", ""});
}

static const char *repeated(const char *before, const char *middle, const char *after, int count) {
    Buffer text = {.arena = fixture_arena()};
    for (int i = 0; i < count; i++) buffer_add_text(&text, before);
    buffer_add_text(&text, middle);
    for (int i = 0; i < count; i++) buffer_add_text(&text, after);
    return text.data;
}

static void ends_on_deep_or_explosive_code(void **state) {
    CHECK(NULL, {repeated("if true {", "! a b", "}", MAX_NESTING), "arity `b`"},
          {repeated("idem [", "! a b", "]", MAX_NESTING), "arity `b`"},
          {repeated("proc p {} {", "! a b", "}; p", MAX_NESTING - 1), "arity `b`"},
          {repeated("", "set s a; set t (a);", "set s $s$s; set t ($t $*t);", 200), ""},
          {"set b {eval $b; eval $b}; eval $b; ! 1", "invalid-boolean `1`"},
          {"alias a (a a); a; ! 1", "invalid-boolean `1`"},
          {"macro m {b} {m $b; eval $b}; m {m {}}", ""},
          {"proc spin {} {while true {}}; spin # => 1", ""});
}

static void gives_one_error_for_a_value_that_is_no_command(void **state) {
    CHECK(NULL, {"set l [list (1 2)]; $l + 1", "invalid-argument `$l`"},
          {"set d [dict ()]; $d ? a b", "invalid-argument `$d`"},
          {"proc f {(list l)} {$l && true}; f (1)", "invalid-argument `$l`"},
          {"set l [list ()]; $l wait 1; ! 1", "invalid-argument `$l`; invalid-boolean `1`"});
}

static void gives_one_error_for_words_out_of_step(void **state) {
    CHECK(NULL, {"if not {true} {idem 1}", "invalid-argument `{idem 1}`"},
          {"catch quietly {idem 1} error e {}", "invalid-argument `{idem 1}`"},
          {"ensemble e {(int v)} {proc p {v} {}}; e x 1 p", "invalid-argument `x`"},
          {"if true\n{idem 1}\n! 1", "arity `if true`; invalid-boolean `1`"},
          {"loop i\n{idem $i}", "invalid-argument `i`"},
          {"proc f {a}\n{idem $a}\nf 1", "invalid-argument `f`"},
          {"idem 1\n{idem 2}", "unknown-command `{idem 2}`"});
}

static void gives_one_error_for_a_faulty_definition(void **state) {
    CHECK(
        NULL,
        {"count 0; idem $count; idem $other", "unknown-command `count`; unknown-variable `other`"},
        {"proc f {a a} {loop i {idem $a}}", "invalid-argument `{a a}`"},
        {"proc [] {} {}; f", "invalid-argument `[]`"}, {"import a b {f}; f", "arity `{f}`"});
    const Analysis *analysis =
        fixture_open(&language_helena, "proc f {allowed} {idem $alowed}", NULL)->query.analysis;
    assert_int_equal(analysis->findings.count, 1);
}

// However often a block fails, one run of it that succeeds shows that it need not.
static void counts_every_walk_of_a_block(void **state) {
    Buffer script = {.arena = fixture_arena()};
    buffer_add_text(&script, "set test {f 1}\nproc f {a} {}\neval $test\nproc f {} {}\n");
    for (int i = 0; i < 300; i++) buffer_add_text(&script, "eval $test\n");
    CHECK(NULL, {script.data, ""});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(sees_through_definitions),
        FIXTURE_TEST(looks_wherever_code_runs),
        FIXTURE_TEST(knows_who_sees_which_names),
        FIXTURE_TEST(says_nothing_of_what_it_cannot_see),
        FIXTURE_TEST(allows_for_what_may_replace_a_command),
        FIXTURE_TEST(takes_a_block_that_spells_a_number_for_one),
        FIXTURE_TEST(keeps_a_doubted_call_from_the_rules),
        FIXTURE_TEST(confirms_a_doubt_by_a_run),
        FIXTURE_TEST(gives_one_error_for_one_fault),
        FIXTURE_TEST(gives_one_error_for_a_value_that_is_no_command),
        FIXTURE_TEST(gives_one_error_for_words_out_of_step),
        FIXTURE_TEST(gives_one_error_for_a_faulty_definition),
        FIXTURE_TEST(counts_every_walk_of_a_block),
        FIXTURE_TEST(a_missing_closer_is_the_only_error),
        FIXTURE_TEST(follows_imports),
        FIXTURE_TEST(runs_a_doubt_with_the_import_paths),
        FIXTURE_TEST(checks_the_commands_of_a_host),
        FIXTURE_TEST(ends_on_deep_or_explosive_code),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
