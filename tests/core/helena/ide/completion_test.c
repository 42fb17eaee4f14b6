#include "core/base/buffer.h"
#include "core/helena/language.h"
#include "tests/support/fixture.h"

static Completions completions_with(const char *text, const Settings *settings) {
    Fixture *fixture = fixture_open(&language_helena, text, settings);
    return language_helena.complete(&fixture->query, &fixture->workspace);
}

// The labels, each with a blank on both sides.
static Str labels_of(Completions completions) {
    Buffer labels = {.arena = fixture_arena()};
    buffer_add_char(&labels, ' ');
    for (uint32_t i = 0; i < completions.items.count; i++) {
        buffer_format(&labels, "%.*s ", STR_ARGS(completions.items.items[i].label));
    }
    return buffer_str(&labels);
}

static Str offered(const char *text) { return labels_of(completions_with(text, NULL)); }

static void offers_commands_in_scope(void **state) {
    Str labels = offered("proc outer {} {\n  proc inner {} {}\n  ‸\n}\n"
                         "namespace space {proc hidden {} {}}\n");
    assert_true(str_starts_with(labels, STR(" inner outer space ")));
    assert_contains(labels, " && ");
    assert_lacks(labels, " hidden ");
    assert_true(str_starts_with(offered("proc is-ready {} {}\nif [is-‸] {}"), STR(" is-ready ")));
    assert_contains(offered("alias yes (tr‸)"), " true ");
}

static void describes_a_command(void **state) {
    Completion item =
        completions_with("# Both hold.\nproc both {a ?b} {}\nbot‸", NULL).items.items[0];
    assert_str(item.detail, "both a ?b?");
    assert_str(item.documentation, "Both hold.");
}

static void offers_the_commands_of_a_host(void **state) {
    Str usage = STR("log level ?message ...?");
    Settings settings = {.commands = {&usage, 1, 1}};
    Completion item = completions_with("lo‸", &settings).items.items[0];
    assert_str(item.detail, "log level ?message ...?");
}

static void offers_the_variables_that_a_body_sees(void **state) {
    assert_str(offered("set outer 1\nproc f {mine} {idem $‸}"), " mine ");
    assert_str(offered("set outer 1\nclosure f {mine} {idem $‸}"), " mine outer ");
    assert_str(offered("set (one two) (1 2)\nidem \"a $o‸\""), " one two ");
    assert_str(offered("set rest ()\nidem $*r‸"), " rest ");
    assert_str(offered("set ready true\nexists ‸"), " ready ");
    assert_str(completions_with("set {a b} 1\nidem $‸", NULL).items.items[0].insertion, "{a b}");
}

static void offers_subcommands_with_extensions(void **state) {
    assert_str(offered("[bool] eval {macro xor {a b} {}}\nbool true ‸"), " xor subcommands ");
    assert_str(offered("true ‸"), " ? !? subcommands ");
    assert_str(offered("proc f {(bool a)} {$a ‸}"), " ? !? subcommands ");
    assert_true(str_starts_with(offered("set n 1\n$n ‸"), STR(" + ")));
    assert_contains(offered("proc f {n} {[$n + 1] ‸}"), " <= ");
    assert_true(str_starts_with(offered("list (a) le‸"), STR(" length ")));
    assert_str(offered("namespace n {macro m {} {}}\nn ‸"), " m ");
    assert_str(offered("ensemble e {v} {macro m {v} {}}\nalias a (e 1)\na ‸"), " m ");
    assert_contains(offered("[bool] ‸"), " eval ");
    assert_str(offered("list ‸"), " ");
}

static void offers_options_and_clauses(void **state) {
    assert_str(offered("proc f {(-l -level) ?l ?-quiet ?q} {}\nf -‸"), " -l -level -quiet ");
    assert_str(offered("proc f {(-l -level) ?l ?-quiet ?q} {}\nf -l 1 ‸"), " -quiet ");
    assert_str(offered("if true {} e‸"), " else elseif ");
}

#define LIBRARY "--- lib/logic.lna\nproc xor {a b} {}\nproc secret {} {}\nexport xor\n"

static void offers_import_names_and_paths(void **state) {
    assert_str(offered("import lib/logic.lna (‸)\n" LIBRARY), " xor ");
    assert_str(offered("import lib/logic.lna ((x‸ other))\n" LIBRARY), " xor ");
    assert_str(offered("import lib/logic.lna logic\nlogic import ‸\n" LIBRARY), " xor ");
    assert_true(str_starts_with(offered("import ‸\n" LIBRARY), STR(" lib/ javascript:console ")));
    assert_str(offered("import \"lib/l‸\"\n" LIBRARY), " logic.lna ");
    assert_int_equal(completions_with("import lib/l‸\n" LIBRARY, NULL).replaced.start, 11);
}

static void works_in_half_typed_text(void **state) {
    assert_str(offered("proc f {ready} {\n  if [&& $re‸\n}\n"), " ready ");
    assert_str(offered("proc f {ready} {\n  idem $‸"), " ready ");
    assert_contains(offered("proc f {s} {\n  if [string $s ‸\n}\n"), " length ");
    assert_contains(offered("proc f {} {\n  ‸"), " while ");
}

static void offers_nothing_in_prose(void **state) {
    assert_str(offered("# tr‸"), " ");
    assert_str(offered("idem \"so tr‸\""), " ");
    assert_str(offered("idem (pr‸)"), " ");
}

static void offers_nothing_where_nothing_is_substituted(void **state) {
    static const char *const places[] = {"idem \"\"\"a $n‸\"\"\"",
                                         "idem \"\"END\n$n‸\nEND\"\"",
                                         "idem \\$n‸",
                                         "idem \"\\${n‸}\"",
                                         "list {a $n‸}",
                                         "dict {\n  li‸\n}",
                                         "proc f {li‸} {}",
                                         "proc f {a $n‸} {}",
                                         "proc f {(int li‸)} {}",
                                         "#{ $n‸ }#"};
    for (size_t i = 0; i < COUNT_OF(places); i++)
        assert_str(offered(arena_format(fixture_arena(), "set name 1\n%s", places[i]).data), " ");
    assert_str(offered("set name 1\nidem \\\\$n‸"), " name ");
    assert_str(offered("set name 1\nlist ($n‸)"), " name ");
    assert_str(offered("set name 1\ndict {double {$n‸}}"), " name ");
}

static Str first(const char *text) { return completions_with(text, NULL).items.items[0].label; }

static void offers_values_and_guards(void **state) {
    assert_str(offered("set ready t‸"), " true ");
    assert_str(offered("proc f {(bool a) (int n)} {}\nf ‸"), " true false ");
    assert_str(offered("proc f {(bool a) (int n)} {}\nf true ‸"), " ");
    assert_str(offered("proc f {(bool ?a f‸)} {}"), " false ");
    assert_str(offered("dict (member t‸)"), " true ");
    assert_str(offered("proc f {d} {idem $d(country); idem $d(c‸)}"), " country ");
    assert_str(offered("proc go {way} {}\ngo north\ngo n‸"), " north ");
    assert_str(first("proc f {(b‸)}"), "bool");
    assert_str(first("proc f {(bool a) (i‸ n)} {}"), "int");
    assert_str(first("proc f {\n  (bool a)\n  (st‸)\n} {}"), "string");
    assert_str(first("proc f {a} (b‸ {})"), "bool");
    assert_str(first("proc positive {n} {}\nproc f {a (po‸)} {}"), "positive");
}

static void puts_first_what_fits_is_near_and_is_common(void **state) {
    assert_str(first("s‸"), "set");
    assert_str(first("if [s‸]"), "string");
    assert_str(first("set a [l‸]"), "list");
    assert_str(first("proc f {} {r‸}"), "return");
    assert_str(first("set total 0\nidem $total\nset tax 1\nidem $t‸"), "tax");
    assert_str(first("proc f {left last} {&& $left $l‸}"), "last");
    assert_str(first("set rows 1; idem $rows $rows; set row 1; idem $row $rows; idem $row‸"),
               "row");
    assert_str(first("list (a)\n|> list le‸"), "length");
    assert_str(first("set width 1\nmacro draw {} {idem $w‸}"), "width");
}

static Str inserted(const char *text) {
    return completions_with(text, NULL).items.items[0].insertion;
}

static void braces_a_variable_that_punctuation_follows(void **state) {
    assert_str(inserted("set name 1\nidem \"Hello $na‸, you\""), "{name}");
    assert_str(inserted("set name 1\nidem $na‸.txt"), "{name}");
    assert_str(inserted("set name 1\nidem \"$na‸ you\""), "");
    assert_str(inserted("set name 1\nidem $na‸(key)"), "");
    assert_str(inserted("set by-air 1\nidem $by‸-air"), "");
    assert_str(inserted("set name 1\nidem \"${na‸}, you\""), "");
    assert_str(inserted("set name 1\nidem ${na‸"), "name}");
}

static void offers_each_path_that_resolves(void **state) {
    const char *files = "\n--- app/near.lna\n--- top.lna\n--- lib/logic.lna\n";
    Arena *arena = fixture_arena();
    assert_contains(offered(arena_format(arena, "--- app/main.lna\nsource ‸%s", files).data),
                    " near.lna ../ ");
    assert_str(offered(arena_format(arena, "--- app/main.lna\nsource to‸%s", files).data),
               " top.lna ");
    assert_str(offered(arena_format(arena, "--- app/main.lna\nimport ../l‸%s", files).data),
               " lib/ top.lna ");
    assert_str(offered(arena_format(arena, "--- app/main.lna\nimport lib/‸%s", files).data),
               " logic.lna ");
    // A module's paths start at its own folder.
    assert_str(
        offered(arena_format(arena, "--- app/main.lna\nimport lib/‸\nexport f%s", files).data),
        " ");
}

// The signature, with the active parameter between < and >.
static Str signature(const char *text) {
    Signature found = language_helena.signature(&fixture_open(&language_helena, text, NULL)->query);
    if (found.active >= found.parameters.count) return found.label;
    Span active = found.parameters.items[found.active];
    Edit marks[] = {{{active.start, active.start}, STR("<")}, {{active.end, active.end}, STR(">")}};
    return edits_apply(fixture_arena(), found.label, &(EditList){marks, 2, 2});
}

static void signatures_follow_the_argument(void **state) {
    assert_str(signature("! ‸"), "! <arg>");
    assert_str(signature("! a ‸"), "! arg");
    assert_str(signature("&& a b c‸"), "&& arg <?arg ...?>");
    assert_str(signature("true ? a \\\n  ‸"), "true ? arg <?arg?>");
    assert_str(signature("string abc at ‸"), "string value at <index> ?default?");
    assert_str(signature("set a [! ‸"), "! <arg>");
    assert_str(signature("set a [! b] ‸"), "set varname value");
    assert_str(signature("set a (b ‸)"), "set varname <value>");
    assert_contains(signature("if a {} elseif b ‸"), "<?elseif");
    assert_contains(signature("if a {} else ‸"), "<?body?>");
    assert_str(signature("! a\n‸"), "");
    assert_str(signature("if true {‸}"), "");
}

static void signatures_see_through_definitions(void **state) {
    assert_str(signature("proc f {a ?b} {}\nf 1 ‸"), "f a <?b?>");
    assert_str(signature("proc f {a ?b} {}\nalias g (f 1)\ng ‸"), "f a <?b?>");
    assert_str(signature("[bool] eval {macro xor {a b} {}}\nbool true xor ‸"),
               "bool value xor <b>");
    assert_str(signature("import lib/logic.lna (xor)\nxor 1 ‸\n" LIBRARY), "xor a <b>");
    assert_str(signature("proc f {a -n n ?-q ?q} {}\nf 1 -q -n ‸"), "f a -n <n> ?-q?");
    assert_str(signature("proc f {a b} {}\nf $*both ‸"), "f a b");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(offers_commands_in_scope),
        FIXTURE_TEST(describes_a_command),
        FIXTURE_TEST(offers_the_commands_of_a_host),
        FIXTURE_TEST(offers_the_variables_that_a_body_sees),
        FIXTURE_TEST(offers_subcommands_with_extensions),
        FIXTURE_TEST(offers_options_and_clauses),
        FIXTURE_TEST(offers_import_names_and_paths),
        FIXTURE_TEST(works_in_half_typed_text),
        FIXTURE_TEST(offers_nothing_in_prose),
        FIXTURE_TEST(offers_nothing_where_nothing_is_substituted),
        FIXTURE_TEST(offers_values_and_guards),
        FIXTURE_TEST(puts_first_what_fits_is_near_and_is_common),
        FIXTURE_TEST(braces_a_variable_that_punctuation_follows),
        FIXTURE_TEST(offers_each_path_that_resolves),
        FIXTURE_TEST(signatures_follow_the_argument),
        FIXTURE_TEST(signatures_see_through_definitions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
