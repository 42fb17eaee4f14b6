// The editor plugins and the pre-commit hooks are used straight from the repository, so the build
// cannot write the languages into them. This test names each file that a new language must join.
#include <ctype.h>

#include "core/registry/languages.h"
#include "tests/support/fixture.h"

static const char *const files_with_ids[] = {
    "editors/neovim/doc/logic-ls.txt",
    "editors/neovim/ftdetect/logic_ls.vim",
    "editors/neovim/lua/logic_ls/config.lua",
    "editors/vscode/languages/index.ts",
    "editors/vscode/package.json",
    "editors/vscode/src/languages.ts",
};

static const char *const files_with_extensions[] = {
    ".pre-commit-hooks.yaml",
    "editors/neovim/ftdetect/logic_ls.vim",
    "editors/vscode/package.json",
};

static bool has_word(Str text, Str word) {
    for (size_t at = 0; (at = str_find(text, word, at)) != STR_NOT_FOUND; at++) {
        size_t end = at + word.length;
        bool starts = at == 0 || !isalnum((uint8_t)text.data[at - 1]);
        if (starts && (end == text.length || !isalnum((uint8_t)text.data[end]))) return true;
    }
    return false;
}

// Names the files that lack `word`, and gives their number.
static int count_lacking(const char *const *files, size_t count, const Language *language,
                         const char *word) {
    int lacking = 0;
    for (size_t i = 0; i < count; i++) {
        Str text = fixture_read(arena_format(fixture_arena(), "../%s", files[i]).data);
        if (has_word(text, str_from(word))) continue;
        print_error("%s lacks \"%s\", for the language %s\n", files[i], word, language->id);
        lacking++;
    }
    return lacking;
}

static void the_plugins_and_hooks_know_every_language(void **state) {
    int lacking = 0;
    const Language *language;
    for (size_t i = 0; (language = language_at(i)); i++) {
        lacking += count_lacking(files_with_ids, COUNT_OF(files_with_ids), language, language->id);
        for (const char *const *extension = language->extensions; *extension; extension++) {
            lacking += count_lacking(files_with_extensions, COUNT_OF(files_with_extensions),
                                     language, *extension + 1);
        }
    }
    assert_int_equal(lacking, 0);
}

// The completions offer the rows' ids, and --language takes those of the Languages.
static void each_row_has_the_id_of_its_language(void **state) {
    size_t index = 0;
#define LANGUAGE(row_id, name) assert_string_equal(language_at(index++)->id, #row_id);
#include "core/registry/language_rows.h"
#undef LANGUAGE
    assert_null(language_at(index));
}

static void no_two_languages_share_an_extension(void **state) {
    const Language *language;
    for (size_t i = 0; (language = language_at(i)); i++) {
        for (const char *const *extension = language->extensions; *extension; extension++) {
            Str path = arena_format(fixture_arena(), "script%s", *extension);
            assert_string_equal(language_by_path(path)->id, language->id);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(the_plugins_and_hooks_know_every_language),
        FIXTURE_TEST(each_row_has_the_id_of_its_language),
        FIXTURE_TEST(no_two_languages_share_an_extension),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
