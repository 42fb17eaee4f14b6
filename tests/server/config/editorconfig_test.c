#include "server/config/editorconfig.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h> // macOS declares mkdtemp here.

#include "core/base/buffer.h"
#include "server/config/editorconfig_glob.h"
#include "server/files/disk.h"
#include "tests/support/fixture.h"

// Style, size and tab width, as in "space 4 4".
static Str shown(Indent indent) {
    static const char *const styles[] = {"unset", "space", "tab"};
    return arena_format(fixture_arena(), "%s %u %u", styles[indent.style], indent.size,
                        indent.tab_width);
}

static Str asked_by(const char *text) {
    return shown(editorconfig_indent_in(fixture_arena(), str_from(text), STR("src/a.lna")));
}

static bool matches(const char *glob, const char *path) {
    return editorconfig_glob_matches(fixture_arena(), str_from(glob), str_from(path));
}

static void remove_path(void *path) { assert_int_equal(remove(path), 0); }

// These are removed when the test ends.
static Str new_folder(Str parent, const char *name) {
    Str path = path_join(fixture_arena(), parent, str_from(name));
    assert_int_equal(mkdir(path.data, S_IRWXU), 0);
    arena_defer(fixture_arena(), remove_path, (void *)path.data);
    return path;
}

static Str new_project(void) {
    Str path = arena_str(fixture_arena(), STR("/tmp/logic-ls-[test]-XXXXXX"));
    assert_non_null(mkdtemp((char *)path.data));
    arena_defer(fixture_arena(), remove_path, (void *)path.data);
    return path;
}

static const char *new_config_path(Str folder) {
    Str path = path_join(fixture_arena(), folder, STR(".editorconfig"));
    arena_defer(fixture_arena(), remove_path, (void *)path.data);
    return path.data;
}

static void write_config(Str folder, const char *text) {
    FILE *file = fopen(new_config_path(folder), "wb");
    assert_non_null(file);
    assert_true(fputs(text, file) >= 0);
    assert_int_equal(fclose(file), 0);
}

static Str asked_in(Str folder, const char *name) {
    Arena *arena = fixture_arena();
    return shown(editorconfig_indent(arena, path_join(arena, folder, str_from(name))));
}

static void matches_globs(void **state) {
    static const struct {
        const char *glob, *matching, *other;
    } cases[] = {
        {"*", "a/.b", NULL},
        {"*.lna", "a/b/c.lna", "c.lna.txt"},
        {"a.lna", "src/a.lna", "ba.lna"},
        {"a.lna", "a.lna", "A.lna"},
        {"/a.lna", "a.lna", "src/a.lna"},
        {"src/*.lna", "src/a.lna", "src/b/a.lna"},
        {"src/*.lna", "src/a.lna", "lib/src/a.lna"},
        {"src/**.lna", "src/b/a.lna", "a.lna"},
        {"src/**/a.lna", "src/a.lna", "src/ba.lna"},
        {"**/a.lna", "a.lna", "ba.lna"},
        {"a**z", "x/ab/yz", "a/z/b"},
        {"src/", NULL, "src/a"},
        {"a?c", "aéc", "a/c"},
        {"[a-cé].x", "é.x", "d.x"},
        {"[!a-c].x", "d.x", "b.x"},
        {"a[!x]b", "a-b", "a/b"},
        {"[a\\]-].x", "].x", "b.x"},
        {"a[b/]c", "a[b/]c", "abc"},
        {"[ab", "[ab", "a"},
        {"*.{c,lna}", "a.lna", "a.h"},
        {"{a,{b,c*},}.x", ".x", "d.x"},
        {"{a,{b,c*},}.x", "cd.x", "{b.x"},
        {"{src/*,b}.x", "src/a.x", "src/a/b.x"},
        {"{a\\,b,c}", "a,b", "a"},
        {"{single}", "{single}", "single"},
        {"{a,b", "{a,b", "a"},
        {"v{1..12}.x", "v12.x", "v13.x"},
        {"v{-3..3}", "v-2", "v02"},
        {"{a..c}", "{a..c}", "b"},
        {"\\*.x", "*.x", "a.x"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *glob = cases[i].glob;
        if (cases[i].matching && !matches(glob, cases[i].matching)) fail_msg("%s misses", glob);
        if (cases[i].other && matches(glob, cases[i].other)) fail_msg("%s is too wide", glob);
    }
}

static void derives_one_size_from_the_other(void **state) {
    assert_str(asked_by("[*]\nindent_size = 4"), "unset 4 4");
    assert_str(asked_by("[*]\nindent_style = tab"), "tab 0 0");
    assert_str(asked_by("[*]\nindent_style = tab\ntab_width = 3"), "tab 3 3");
    assert_str(asked_by("[*]\nindent_style = space\nindent_size = tab\ntab_width = 3"),
               "space 3 3");
    assert_str(asked_by("[*]\nindent_style = tab\nindent_size = 4\ntab_width = 8"), "tab 4 8");
}

static void lets_the_later_of_two_values_win(void **state) {
    assert_str(asked_by("[*.lna]\nindent_size=2\nindent_style=space\n[*]\nindent_size=3\n"
                        "indent_size=4\n[*.c]\nindent_size=8\n"),
               "space 4 4");
    assert_str(asked_by("[*]\nindent_size=4\nindent_style=tab\n[a.lna]\nindent_size=unset"),
               "tab 0 0");
}

static void reads_any_case_and_skips_comments(void **state) {
    assert_str(asked_by("; a\r\n  [*] # b\r\n INDENT_Style\t= Space \r\nindent_size = 3 ; c\r\n"
                        "# indent_size = 5\r\n"),
               "space 3 3");
}

static void ignores_what_is_invalid(void **state) {
    static const char *const lines[] = {
        "indent_size = 0",  "indent_size = -2",    "indent_size = 17", "indent_size = 99999999999",
        "indent_size = 2x", "indent_size =",       "indent_size",      "indent_style = tabs",
        "tab_width = tab",  "[*\nindent_size = 2",
    };
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        Str text = arena_format(fixture_arena(), "[*]\nindent_size = 4\n%s\n", lines[i]);
        assert_str(asked_by(text.data), "unset 4 4");
    }
    assert_str(asked_by("indent_size = 4\n[*]\n"), "unset 0 0");
}

static void is_not_held_up_by_hostile_globs(void **state) {
    static const char *const pieces[] = {"*a", "**/", "{a,a}", "{", "[", "{,", "{0..9}"};
    static const int counts[] = {200, 100000};
    for (size_t i = 0; i < COUNT_OF(pieces); i++) {
        Buffer text = {.arena = fixture_arena()};
        for (size_t j = 0; j < COUNT_OF(counts); j++) {
            buffer_add_text(&text, "[");
            for (int k = 0; k < counts[j]; k++) buffer_add_text(&text, pieces[i]);
            buffer_add_text(&text, "b]\nindent_style = tab\n");
        }
        buffer_add_text(&text, "[*]\nindent_size = 3\n");
        Buffer path = {.arena = fixture_arena()};
        buffer_add_repeated(&path, 'a', 250);
        Indent indent =
            editorconfig_indent_in(fixture_arena(), buffer_str(&text), buffer_str(&path));
        assert_str(shown(indent), "unset 3 3");
    }
}

static void searches_upward_as_far_as_a_root(void **state) {
    Str outer = new_project();
    Str project = new_folder(outer, "project");
    Str source = new_folder(project, "src");
    write_config(outer, "root = true\n[*]\ntab_width = 7\n");
    write_config(project,
                 "\xEF\xBB\xBFRoot = TRUE\n[src/**]\nindent_style = space\nindent_size = 4");
    write_config(source, "[/a.lna]\nroot = true\nindent_size = 3\n[b.lna]\nindent_style = unset\n");
    assert_str(asked_in(source, "a.lna"), "space 3 3");
    assert_str(asked_in(source, "new/a.lna"), "space 4 4");
    assert_str(asked_in(source, "b.lna"), "unset 4 4");
    assert_str(asked_in(source, "../a.lna"), "unset 0 0");
    assert_str(asked_in(outer, "a.lna"), "unset 0 7");
}

static void passes_over_a_pipe_or_a_folder(void **state) {
    Str project = new_project();
    Str middle = new_folder(project, "a");
    Str inner = new_folder(middle, "b");
    write_config(project, "root = true\n[*]\nindent_size = 4\n");
    new_folder(middle, ".editorconfig");
    assert_int_equal(mkfifo(new_config_path(inner), S_IRWXU), 0);
    assert_str(asked_in(inner, "a.lna"), "unset 4 4");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(matches_globs),
        FIXTURE_TEST(derives_one_size_from_the_other),
        FIXTURE_TEST(lets_the_later_of_two_values_win),
        FIXTURE_TEST(reads_any_case_and_skips_comments),
        FIXTURE_TEST(ignores_what_is_invalid),
        FIXTURE_TEST(is_not_held_up_by_hostile_globs),
        FIXTURE_TEST(searches_upward_as_far_as_a_root),
        FIXTURE_TEST(passes_over_a_pipe_or_a_folder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
