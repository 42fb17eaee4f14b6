#include "core/base/buffer.h"
#include "core/base/path.h"
#include "core/helena/facts/facts.h"
#include "core/helena/language.h"
#include "tests/support/fixture.h"
#include "tests/support/random.h"

static const Language *const helena = &language_helena;

static void apply(Fixture *fixture, const Rename *rename) {
    for (uint32_t i = 0; i < rename->files.count; i++) {
        const FileEdits *file = &rename->files.items[i];
        for (uint32_t j = 0; j < fixture->texts.count; j++) {
            if (!str_equal(fixture->workspace.paths.items[j], file->path)) continue;
            fixture->texts.items[j] = edits_apply(fixture_arena(), file->text, &file->edits);
        }
    }
}

// All the files after the rename, or the refusal.
static Str renamed(const char *text, const char *name) {
    Fixture *fixture = fixture_open(helena, text, NULL);
    Rename rename = helena->rename(&fixture->query, &fixture->workspace, str_from(name));
    if (rename.refusal.length) return rename.refusal;
    apply(fixture, &rename);
    Buffer all = {.arena = fixture_arena()};
    for (uint32_t i = 0; i < fixture->texts.count; i++) buffer_add(&all, fixture->texts.items[i]);
    return buffer_str(&all);
}

static void renames_every_form_of_a_variable(void **state) {
    assert_str(
        renamed("set (‸a b) ([dict (k 1)] 2)\nidem \"${a}!\" $a(k) $(a b)\nexists a(k)", "z"),
        "set (z b) ([dict (k 1)] 2)\nidem \"${z}!\" $z(k) $(z b)\nexists z(k)");
    assert_str(renamed("set a 1\nproc f {(int ?‸a 2) *b} {get a}", "z"),
               "set a 1\nproc f {(int ?z 2) *b} {get z}");
    assert_str(renamed("macro m {} {set y true}\nm\n! $‸y", "z"),
               "macro m {} {set z true}\nm\n! $z");
}

static void renames_every_form_of_a_command(void **state) {
    assert_str(renamed("proc ‸ok {v} {idem $v}\nalias a (ok 1)\nproc f {(ok x)} (ok {ok $x})", "z"),
               "proc z {v} {idem $v}\nalias a (z 1)\nproc f {(z x)} (z {z $x})");
    assert_str(renamed("[bool] eval {macro x {a} {}}\nbool true ‸x", "z"),
               "[bool] eval {macro z {a} {}}\nbool true z");
}

static void renames_across_files_and_keeps_aliases(void **state) {
    assert_str(renamed("import lib.lna (f)\n‸f\n--- lib.lna\nproc f {} {}\nexport f\n"
                       "--- other.lna\nimport lib.lna ((f g))\ng\n",
                       "z"),
               "import lib.lna (z)\nz\nproc z {} {}\nexport z\nimport lib.lna ((z g))\ng\n");
    assert_str(renamed("import lib.lna ((f g))\n‸g\n--- lib.lna\nproc f {} {}\nexport f\n", "z"),
               "import lib.lna ((f z))\nz\nproc f {} {}\nexport f\n");
}

static void gives_a_native_command_an_alias(void **state) {
    assert_str(renamed("import node:fs (fs)\n‸fs readFileSync a", "z"),
               "import node:fs ((fs z))\nz readFileSync a");
    assert_str(renamed("catch {import go:os (os)} error e {namespace os {}}\n‸os ReadFile a", "z"),
               "catch {import go:os ((os z))} error e {namespace z {}}\nz ReadFile a");
}

#define INCR "macro incr {name} {set $name [[get $name] + 1]}\n"

static void renames_a_variable_where_a_macro_is_given_its_name(void **state) {
    assert_str(renamed(INCR "set ‸n 0; incr n; idem n", "z"), INCR "set z 0; incr z; idem n");
    assert_contains(renamed(INCR "set ‸n 0; incr n", "name"), "computed name");
    assert_contains(
        renamed("--- main.lna\nmacro show {name} {idem \"$name is [get $name]\"}\nset ‸n 0\nshow n",
                "z"),
        "(main.lna:3)");
}

static void renames_past_code_that_is_ordinary(void **state) {
    assert_str(renamed("proc f {l i b} {set ‸n 1; if $b {idem $l[$i] n}; get n}", "z"),
               "proc f {l i b} {set z 1; if $b {idem $l[$i] n}; get z}");
    assert_str(renamed("proc f {g} {set ‸n 1; $g [dict (n $n)]}", "z"),
               "proc f {g} {set z 1; $g [dict (n $z)]}");
    assert_str(renamed("proc f {k} {set ‸n 1; set cell/$k $n}", "z"),
               "proc f {k} {set z 1; set cell/$k $z}");
}

static void refuses_a_command_that_a_computed_call_may_name(void **state) {
    assert_contains(renamed("proc ‸part1 {} {}\nloop i [list (1)] {part$i}", "z"), "computed name");
    assert_str(renamed("proc ‸f {} {}\nloop i [list (1)] {part$i}", "z"),
               "proc z {} {}\nloop i [list (1)] {part$i}");
    assert_contains(renamed("proc ‸f {} {}\neval [parse \"f; f\"]", "z"), "computed name");
    assert_contains(renamed("import go:os (os)\nproc ‸f {} {}\n[os ReadFile a] 1", "z"),
                    "computed name");
    assert_contains(
        renamed("proc ‸up {} {}\nloop c [source d.lna] {$c}\n--- d.lna\nlist (up down)\n", "z"),
        "another file");
}

static void refuses_what_an_importer_uses_out_of_sight(void **state) {
    assert_contains(
        renamed(
            "import lib.lna (run)\nrun add\n--- lib.lna\nproc ‸add {} {}\nproc run {op} {$op}\nexport run\n",
            "z"),
        "plain word");
    assert_contains(renamed("import lib.lna (any)\nany (1) {$it > 1}\n--- lib.lna\n"
                            "proc any {l test} {set ‸it [list $l at 0]; if $test {}}\nexport any\n",
                            "z"),
                    "\"it\"");
    assert_contains(
        renamed(
            "import lib.lna (slog)\nslog Info a\n--- lib.lna\n"
            "catch {import go:slog (slog)} error e {namespace slog {macro ‸Info {m} {}}}\nexport slog\n",
            "z"),
        "shares a word");
    assert_contains(
        renamed("proc use {p} {import $p (f)}\n--- lib.lna\nproc ‸f {} {}\nexport f\n", "z"),
        "computed path");
}

static void refuses_a_variable_that_shows_through_a_missing_parameter(void **state) {
    assert_contains(renamed("set ‸x 1; closure f {?x} {idem $x}; f", "z"), "\"x\"");
}

static void refuses_a_name_that_a_computed_source_may_share(void **state) {
    assert_contains(
        renamed("set v 1; loop f [input] {source $f}; idem $v\n--- part.lna\nset ‸v 2\n", "z"),
        "may also be what this use of the name means");
    assert_contains(
        renamed("set v 1; loop f [input] {source $f}; idem $v\n--- part.lna\nset ‸w 2\n", "z"),
        "set z 2");
}

static void a_refusal_points_at_the_obstacle(void **state) {
    assert_contains(renamed("--- main.lna\nproc f {g} {\nset ‸n 1\n$g n\n}", "z"),
                    "plain word, which may be used as that name (main.lna:3)");
    assert_contains(renamed("--- main.lna\nproc f {k} {\nset ‸n 1\nget $k\n}", "z"),
                    "computed name (main.lna:3)");
}

static void refuses_what_it_cannot_change(void **state) {
    assert_contains(renamed("‸true", "z"), "is built in");
    assert_contains(renamed("idem ‸word", "z"), "no variable or command");
    assert_contains(renamed("[import node:fs] import fs\n‸fs", "z"), "cannot be read");
    assert_contains(renamed("set ‸a 1\nidem {", "z"), "syntax error");
}

static void refuses_names_that_would_not_work(void **state) {
    assert_contains(renamed("set ‸a 1", "two words"), "cannot hold");
    assert_contains(renamed("proc f {‸a} {}", "?a"), "cannot start");
    assert_contains(renamed("proc ‸f {} {}", "12"), "number");
    assert_contains(renamed("proc ‸f {} {}", "idem"), "built-in");
    assert_contains(renamed("set ‸a 1\nset b 2\nidem $a", "b"), "is taken");
    assert_contains(renamed("set ‸a 1\nexists b", "b"), "is taken");
    assert_contains(renamed("proc g {} {}\nproc f {} {proc ‸h {} {}; g}", "g"), "is taken");
    assert_contains(renamed("[list] eval {macro ‸m {l} {}}\nlist () length", "length"), "is taken");
}

static void refuses_when_a_use_may_be_out_of_sight(void **state) {
    const char *const texts[] = {
        "set ‸flag true\nset name flag\nget $name",
        "proc ‸f {} {}\nproc run {command} {$command}\nrun f",
        "proc ‸f {} {}\nlist (f) foreach c {$c}",
        "proc ‸f-1 {} {}\nset n 1\nf-$n",
        "set ‸a 1\nset later [dict (x {idem $a})]\nclosure run {k} {eval $later($k)}",
        "module m {proc ‸f {} {}; export f}\nm exports",
        "proc f {‸a} {}\nhelp f",
        "namespace n {namespace m {proc ‸f {} {}}}\nhelp n m f",
        "namespace n {proc ‸f {} {}}\nn subcommands",
        "set ‸a 1\nsource b.lna\n--- b.lna\nset a [$a + 1]\nget [idem a]\n",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) assert_contains(renamed(texts[i], "z"), ".lna:");
}

static Str result_of(Fixture *fixture, uint32_t file) {
    Str path = fixture->workspace.paths.items[file];
    EvalOptions options = {10000000, 1 << 26, &fixture->host, path_folder(path)};
    void *session = helena->evaluator->open(helena, &options);
    EvalResult result =
        helena->evaluator->run(session, path, fixture->texts.items[file], fixture_arena());
    Str shown = arena_format(fixture_arena(), "%s %.*s%.*s", result.code, STR_ARGS(result.value),
                             STR_ARGS(result.message));
    helena->evaluator->close(session);
    return shown;
}

typedef struct {
    Random random;
    uint32_t tried, made;
} Trial;

// Renames each symbol of a file in turn, from one of its uses, and keeps the changes. Half of the
// time it first tries another symbol's name, which must be refused unless it does no harm.
static void rename_all(Trial *trial, Fixture *fixture, uint32_t file) {
    Str expected = result_of(fixture, 0);
    assert_true(str_starts_with(expected, STR("ok ")));
    for (uint32_t symbol = 0;; symbol++) {
        Query query = {fixture_analyze(fixture, helena, file), fixture_arena()};
        const Facts *facts = helena_facts(query.analysis);
        if (symbol >= facts->symbols.count) return;
        uint32_t uses = 0;
        for (uint32_t i = 0; i < facts->references.count; i++) {
            const Reference *use = &facts->references.items[i];
            if (use->symbol != facts->symbols.items[symbol]) continue;
            if (random_below(&trial->random, ++uses) == 0) query.span.start = use->span.start;
        }
        if (uses == 0) continue;
        query.span.end = query.span.start;

        const Symbol *other =
            facts->symbols.items[random_below(&trial->random, facts->symbols.count)];
        Rename rename = {.refusal = STR("not tried")};
        if (random_below(&trial->random, 2)) {
            rename = helena->rename(&query, &fixture->workspace,
                                    interner_text(facts->names, other->name));
        }
        if (rename.refusal.length) {
            Str fresh = arena_format(fixture_arena(), "renamed-%u", trial->tried);
            rename = helena->rename(&query, &fixture->workspace, fresh);
        }
        trial->tried++;
        if (rename.refusal.length) continue;
        trial->made++;
        apply(fixture, &rename);
        Str actual = result_of(fixture, 0);
        if (!str_equal(actual, expected)) {
            print_error("after renaming \"%.*s\":\n%.*s\n",
                        STR_ARGS(str_at(query.analysis->source.text, rename.span)),
                        STR_ARGS(fixture->texts.items[file]));
        }
        assert_str_equal(actual, expected);
    }
}

static void renaming_every_symbol_keeps_a_programs_result(void **state) {
    Trial trial = {.random = {5}};
    StrList programs = fixture_list("support/programs", ".lna");
    for (uint32_t i = 0; i < programs.count; i++) {
        Fixture *fixture = fixture_open(helena, fixture_read(programs.items[i].data).data, NULL);
        for (uint32_t file = 0; file < fixture->texts.count; file++)
            rename_all(&trial, fixture, file);
    }
    print_message("%u of %u renames were made\n", trial.made, trial.tried);
    assert_true(trial.made * 4 >= trial.tried * 3); // Refusing everything would be safe too.
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(renames_every_form_of_a_variable),
        FIXTURE_TEST(renames_every_form_of_a_command),
        FIXTURE_TEST(renames_across_files_and_keeps_aliases),
        FIXTURE_TEST(gives_a_native_command_an_alias),
        FIXTURE_TEST(renames_a_variable_where_a_macro_is_given_its_name),
        FIXTURE_TEST(renames_past_code_that_is_ordinary),
        FIXTURE_TEST(refuses_a_command_that_a_computed_call_may_name),
        FIXTURE_TEST(refuses_what_an_importer_uses_out_of_sight),
        FIXTURE_TEST(refuses_a_variable_that_shows_through_a_missing_parameter),
        FIXTURE_TEST(refuses_a_name_that_a_computed_source_may_share),
        FIXTURE_TEST(a_refusal_points_at_the_obstacle),
        FIXTURE_TEST(refuses_what_it_cannot_change),
        FIXTURE_TEST(refuses_names_that_would_not_work),
        FIXTURE_TEST(refuses_when_a_use_may_be_out_of_sight),
        FIXTURE_TEST(renaming_every_symbol_keeps_a_programs_result),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
