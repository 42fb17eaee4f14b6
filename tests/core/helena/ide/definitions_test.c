// The editor's answers for native commands, and for names that have several definitions.
#include "core/base/buffer.h"
#include "core/base/path.h"
#include "core/helena/language.h"
#include "core/text/line_index.h"
#include "tests/support/fixture.h"

#define FS "import node:fs (fs)\n"
#define STAND_IN                                                                                   \
    "catch {import javascript:console (console)} error m {\n"                                      \
    "  # Prints nothing.\n"                                                                        \
    "  macro console {level *words} {}\n"                                                          \
    "}\n"
#define HELPERS "--- helpers.lna\n" STAND_IN "export console\n"
#define TWO_TABLES                                                                                 \
    "catch {import node:fs; namespace t {proc put {k} {}; proc size {} {}}} error m {\n"           \
    "  namespace t {proc put {k v} {}; proc keys {} {}}\n"                                         \
    "}\n"
#define TWICE "proc step {a} {}\nstep 1\nproc step {a b} {}\n"
#define MADE "macro reset {} {namespace two {proc put {k} {}}}\nreset\nreset\n"

static Query query_of(const char *text) {
    Query query = fixture_open(&language_helena, text, NULL)->query;
    query.markup = MARKUP_PLAIN;
    return query;
}

// Without the marks around code.
static Str hover(const char *text) {
    Query query = query_of(text);
    Str shown = language_helena.hover(&query).text;
    Buffer bare = {.arena = fixture_arena()};
    for (size_t i = 0; i < shown.length; i++) {
        if (shown.data[i] != '`') buffer_add_char(&bare, shown.data[i]);
    }
    return buffer_str(&bare);
}

static Completions completions(const char *text) {
    Fixture *fixture = fixture_open(&language_helena, text, NULL);
    return language_helena.complete(&fixture->query, &fixture->workspace);
}

// The labels, each followed by a blank.
static Str offered(const char *text) {
    Completions found = completions(text);
    Buffer labels = {.arena = fixture_arena()};
    for (uint32_t i = 0; i < found.items.count; i++)
        buffer_format(&labels, "%.*s ", STR_ARGS(found.items.items[i].label));
    return buffer_str(&labels);
}

// Each signature, with its active parameter between < and >.
static Str signatures(const char *text) {
    Query query = query_of(text);
    Signature first = language_helena.signature(&query);
    Buffer all = {.arena = fixture_arena()};
    for (const Signature *each = &first; each; each = each->next) {
        buffer_format(&all, "%s%.*s", all.length ? " | " : "", STR_ARGS(each->label));
        if (each->active == each->parameters.count) continue;
        Str active = str_at(each->label, each->parameters.items[each->active]);
        buffer_format(&all, " <%.*s>", STR_ARGS(active));
    }
    return buffer_str(&all);
}

static Str definitions(const char *text) {
    Query query = query_of(text);
    LocationList found = language_helena.definition(&query);
    Buffer places = {.arena = fixture_arena()};
    for (uint32_t i = 0; i < found.count; i++) {
        Location at = found.items[i];
        const LineIndex *lines =
            line_index_new(fixture_arena(), analysis_text_of(query.analysis, at.path));
        buffer_format(&places, "%.*s:%u ", STR_ARGS(path_name(at.path)),
                      line_index_line(lines, at.span.start) + 1);
    }
    return buffer_str(&places);
}

static void hover_describes_a_native_command(void **state) {
    assert_contains(hover(FS "‸fs readFileSync a"), "fs method ?arg ...? (native, from node:fs)");
    assert_contains(hover(FS "fs ‸readFileSync a"), "fs readFileSync path ?options? (native");
    assert_contains(hover(FS "fs ‸readFileSync"), "The text of a file.");
    assert_contains(hover("import go:os ((os host))\nhost ‸ReadFile a"), "host ReadFile name");
    assert_contains(hover("import go:os (‸os)"), "Reads files through Go.");
    assert_contains(hover("import go:os ((‸os host))"), "Reads files through Go.");
    assert_contains(hover("import ‸go:os"), "import go:os (os) (a module of the Go interpreter)");
    assert_contains(hover("import go:os m\nm import os\nos ‸ReadFile a"), "os ReadFile name");
    assert_str(hover(FS "fs readFileSync ‸readFile"), "");
    assert_str(hover(FS "idem {fs ‸readFileSync a}"), "");
}

static void hover_lists_each_definition(void **state) {
    static const char *const texts[] = {
        STAND_IN "‸console log a",
        STAND_IN "console ‸log a",
        "import helpers.lna (‸console)\n" HELPERS,
        "import helpers.lna (console)\nproc f {} {console ‸log a}\n" HELPERS,
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_contains(hover(texts[i]), "(native, from javascript:console)");
        assert_contains(hover(texts[i]), "console level ?words ...? (macro");
        assert_contains(hover(texts[i]), "Prints nothing.");
    }
    assert_lacks(hover(STAND_IN "‸console log a"), "console console");
    assert_contains(hover(TWICE "proc f {} {‸step 1}"), "step a (proc)");
    assert_contains(hover(TWICE "proc f {} {‸step 1}"), "step a b (proc)");
    assert_contains(hover(TWO_TABLES "t ‸put a"), "t put k (proc)");
    assert_contains(hover(TWO_TABLES "t ‸put a"), "t put k v (proc)");
    assert_contains(hover(TWO_TABLES "t ‸keys"), "t keys (proc)");
    assert_contains(hover(MADE "two ‸put a"), "two put k (proc)");
}

static void completion_knows_the_native_modules(void **state) {
    assert_str(offered("import node‸"), "node:fs node:child_process ");
    assert_str(offered("import \"go:o‸\""), "go:os go:slog ");
    assert_str(offered("source node‸"), "");
    assert_str(offered("import node:fs (‸)"), "fs ");
    assert_str(offered("import node:fs ((fs ‸))"), "");
    assert_str(offered("import node:fs m\nm import ‸"), "fs ");
    assert_str(offered(FS "fs ‸"), "readFile readFileSync writeFile writeFileSync ");
    assert_str(offered(FS "alias disk fs\ndisk wri‸"), "writeFile writeFileSync ");
    assert_contains(offered(FS "proc done {e t} {}\nfs readFile a do‸"), "done ");
    assert_str(completions(FS "fs‸").items.items[0].detail, "fs method ?arg ...?");
    assert_lacks(offered("conso‸"), "console");
}

static void completion_offers_the_members_of_all(void **state) {
    assert_str(offered(STAND_IN "console coun‸"), "count countReset ");
    assert_str(offered("import helpers.lna (console)\nconsole coun‸\n" HELPERS),
               "count countReset ");
    assert_str(offered(TWO_TABLES "t ‸"), "put size keys ");
    assert_str(offered(MADE "two ‸"), "put ");
    assert_str(offered("macro table {name} {namespace $name {proc put {k} {}}}\ntable t\nt ‸"),
               "put ");
    assert_str(offered(MADE "macro use {} {two ‸}"), "put ");
    assert_str(offered(MADE "proc use {} {two ‸}"), "put ");
}

static void signature_help_lists_each_definition(void **state) {
    assert_str(signatures(FS "fs ‸"), "fs method ?arg ...? <method>");
    assert_str(signatures(FS "fs writeFileSync a ‸"),
               "fs writeFileSync file data ?options? <data>");
    assert_str(signatures("import go:regexp ((regexp re))\nre String ‸"), "re String re <re>");
    assert_str(signatures(STAND_IN "console count ‸"),
               "console count label <label> | console level ?words ...? <?words ...?>");
    assert_str(signatures(TWICE "step 1 ‸"), "step a | step a b <b>");
    assert_str(signatures(TWO_TABLES "t put ‸"), "t put k <k> | t put k v <k>");
    assert_str(signatures(TWO_TABLES "t keys ‸"), "t keys");
    assert_str(signatures("proc f {a} {}\nproc f {a} {}\nf ‸"), "f a <a>");
}

static void definition_lists_each(void **state) {
    assert_str(definitions(FS "‸fs readFileSync a"), "main.lna:1 ");
    assert_str(definitions(STAND_IN "‸console log a"), "main.lna:1 main.lna:3 ");
    assert_str(definitions("import helpers.lna (console)\n‸console log a\n" HELPERS),
               "helpers.lna:1 helpers.lna:3 ");
    assert_str(definitions(TWICE "‸step 1 2"), "main.lna:1 main.lna:3 ");
    assert_str(definitions(TWO_TABLES "t ‸put a"), "main.lna:1 main.lna:2 ");
    assert_str(definitions(MADE "two ‸put a"), "main.lna:1 ");
    assert_str(
        definitions("catch {import a.lna (f)} error m {import b.lna (f)}\n‸f\n"
                    "--- a.lna\nproc f {} {}\nexport f\n--- b.lna\nexport f\nproc f {} {}\n"),
        "a.lna:1 b.lna:2 ");
}

static ItemKind token_kind(const char *text) {
    Query query = query_of(text);
    SemanticTokens tokens = language_helena.semantic_tokens(&query);
    uint32_t i = 0;
    while (i < tokens.count && tokens.items[i].span.start != query.span.start) i++;
    assert_true(i < tokens.count);
    return tokens.items[i].kind;
}

static void native_names_are_coloured_as_built_in(void **state) {
    assert_int_equal(token_kind(FS "‸fs readFileSync a"), ITEM_BUILTIN);
    assert_int_equal(token_kind("import go:os (os)\nos ‸ReadFile a"), ITEM_SUBCOMMAND);
    assert_int_equal(token_kind(STAND_IN "‸console log a"), ITEM_BUILTIN);
    assert_int_equal(token_kind(STAND_IN "console ‸log a"), ITEM_SUBCOMMAND);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(hover_describes_a_native_command),
        FIXTURE_TEST(hover_lists_each_definition),
        FIXTURE_TEST(completion_knows_the_native_modules),
        FIXTURE_TEST(completion_offers_the_members_of_all),
        FIXTURE_TEST(signature_help_lists_each_definition),
        FIXTURE_TEST(definition_lists_each),
        FIXTURE_TEST(native_names_are_coloured_as_built_in),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
