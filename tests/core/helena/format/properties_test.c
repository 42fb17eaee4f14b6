// Random programs with random white space, which show the text of their blocks wherever they can.
#include "core/base/buffer.h"
#include "core/registry/languages.h"
#include "tests/core/helena/format/formatted.h"
#include "tests/support/random.h"

enum { PROGRAMS = 600, MAX_DEPTH = 3 };

// In a pattern, `S` is a script, `V` a value, `C` a condition, `_` optional white space at the edge
// of brackets and a space the white space between words.
static const char *const sentences[] = {
    "set log ($*log V)",
    "set log ($*log V V)",
    "if C {_S_}",
    "if C {_S_} else {_S_}",
    "eval {_S_}",
    "catch {_S_} error e {_S_}",
    "list (_1 2_) foreach i {_S_}",
    "when {_C {_S_} {_S_}_}",
    "macro m {_?a ?b_} {_S_};m",
    "closure c {} (idem {_S_});c",
    "set code {_S_};eval $code;set log ($*log [string $code])",
    "run {_S_}",
    "eval (run {_S_})",
};
static const char *const values[] = {
    "a",
    "日本",
    "a\\040",
    "100",
    "\"\"T\n    a\n  T\"\"",
    "\"a  [idem   b]\n c\"",
    "\"\"\" a \n\n\n\"\"\"",
    "(_V V_)",
    "[_idem V_]",
    "[string {_S_}]",
    "[string [true ? {_a b_} c]]",
};
static const char *const conditions[] = {
    "true", "false", "[_! C_]", "{_&& C C_}", "{_|| C {_S;true_}_}", "{_string {_a_} == a_}",
};
static const char *const spaces[] = {
    " ", " ", " ", "  ", "\t", " \\\n", "\\\n     ", " #{ c }# ", "    ", " #{ c\n   d\n }# "};
static const char *const edges[] = {"", "", " ", "\n", "\n    ", " \n\n\n\t", " # c \n", "\r\n "};
static const char *const breaks[] = {
    "\n", "\n  ", ";", " ; ", "\n\n\n", "  # c\n # d\n", " \r\n", "\n\t", "\n    ", "\n#   c\n"};

static const Indent indents[] = {
    {0},           {INDENT_SPACES, 2, 2}, {INDENT_SPACES, 4, 4},
    {INDENT_TABS}, {INDENT_TABS, 4, 8},   {.size = 3},
};

// The last makes `if` a command that reads its body as text.
static const char *const preludes[] = {
    "",
    "",
    "macro if {c a *rest} {set log ($*log [string $a])}\n",
};

typedef struct {
    Random random;
    Buffer text;
} Writer;

static void write_pattern(Writer *writer, const char *pattern, int depth);

// The first of each list nests nothing.
static void write_one_of(Writer *writer, const char *const *patterns, uint32_t count, int depth) {
    uint32_t index = depth < MAX_DEPTH ? random_below(&writer->random, count) : 0;
    write_pattern(writer, patterns[index], depth + 1);
}

static void write_pattern(Writer *writer, const char *pattern, int depth) {
    Random *random = &writer->random;
    if (pattern[0] == '"') {
        buffer_add_text(&writer->text, pattern);
        return;
    }
    for (const char *c = pattern; *c; c++) {
        switch (*c) {
        case 'S':
            if (random_below(random, 2)) write_pattern(writer, "set log ($*log V);", MAX_DEPTH);
            write_one_of(writer, sentences, COUNT_OF(sentences), depth);
            break;
        case 'V': write_one_of(writer, values, COUNT_OF(values), depth); break;
        case 'C': write_one_of(writer, conditions, COUNT_OF(conditions), depth); break;
        case ' ': buffer_add_text(&writer->text, RANDOM_ITEM(random, spaces)); break;
        case '_': buffer_add_text(&writer->text, RANDOM_ITEM(random, edges)); break;
        case ';': buffer_add_text(&writer->text, RANDOM_ITEM(random, breaks)); break;
        default: buffer_add_char(&writer->text, *c);
        }
    }
}

static Str random_program(uint64_t seed) {
    Writer writer = {{seed}, {.arena = fixture_arena()}};
    buffer_add_text(&writer.text, RANDOM_ITEM(&writer.random, preludes));
    buffer_add_text(&writer.text, "set log ()\n"
                                  "macro run {b} {eval $b; set log ($*log [string $b])}\n");
    write_pattern(&writer, "S;S;idem $log", 0);
    return buffer_str(&writer.text);
}

static Str result_of(Str text) {
    const Language *helena = language_by_id(STR("helena"));
    EvalOptions options = {.max_steps = 100000, .max_memory = 16 << 20};
    void *session = helena->evaluator->open(helena, &options);
    EvalResult result = helena->evaluator->run(session, STR(""), text, fixture_arena());
    Str shown = arena_format(fixture_arena(), "%s %.*s%.*s", result.code, STR_ARGS(result.value),
                             STR_ARGS(result.message));
    helena->evaluator->close(session);
    return shown;
}

static void formatting_twice_changes_nothing(void **state) {
    for (uint64_t seed = 0; seed < PROGRAMS; seed++) {
        Indent indent = indents[seed % COUNT_OF(indents)];
        Str once = formatted_with(indent, random_program(seed).data);
        assert_str_equal(formatted_with(indent, once.data), once);
    }
}

static void formatting_never_changes_a_result(void **state) {
    uint32_t telling = 0;
    for (uint64_t seed = 0; seed < PROGRAMS; seed++) {
        Str program = random_program(seed);
        Str tidy = formatted_with(indents[seed % COUNT_OF(indents)], program.data);
        Str result = result_of(program);
        if (!str_equal(result_of(tidy), result))
            fail_msg("%s\nbecame\n%s", program.data, tidy.data);
        telling += str_starts_with(result, STR("ok")) && !str_equal(tidy, program);
    }
    assert_true(telling > PROGRAMS * 3 / 4);
}

static void a_tidy_program_keeps_any_indent(void **state) {
    const Indent others[] = {SPACES(3), SPACES(4), TABS};
    StrList paths = fixture_list("support/programs", ".lna");
    assert_true(paths.count > 0);
    for (uint32_t i = 0; i < paths.count; i++) {
        Str original = formatted_with(SPACES(2), fixture_read(paths.items[i].data).data);
        for (size_t j = 0; j < COUNT_OF(others); j++) {
            Str other = formatted_with(others[j], original.data);
            assert_false(str_equal(other, original));
            assert_str_equal(formatted(other.data), other);
            assert_str_equal(formatted_with(SPACES(2), other.data), original);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(formatting_twice_changes_nothing),
        FIXTURE_TEST(formatting_never_changes_a_result),
        FIXTURE_TEST(a_tidy_program_keeps_any_indent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
