#include "tests/support/fixture.h"

#include <dirent.h>
#include <stdio.h>

#include "core/base/buffer.h"
#include "core/registry/languages.h"
#include "core/registry/run.h"

static Arena arena;

Arena *fixture_arena(void) { return &arena; }

int fixture_teardown(void **state) {
    arena_free(&arena);
    return 0;
}

static ReadResult read_file(void *context, Str path, Arena *result_arena) {
    const Fixture *fixture = context;
    for (uint32_t i = 0; i < fixture->texts.count; i++) {
        if (str_equal(path, fixture->workspace.paths.items[i])) {
            return (ReadResult){.status = READ_OK, .text = fixture->texts.items[i]};
        }
    }
    return host_read(NULL, path, result_arena);
}

static void add_file(Fixture *fixture, Str name, Str text) {
    VEC_PUSH(&arena, &fixture->workspace.paths,
             arena_format(&arena, "/project/%.*s", STR_ARGS(name)));
    VEC_PUSH(&arena, &fixture->texts, text);
}

static void split_files(Fixture *fixture, Str first_name, Str rest) {
    const Str header = STR("--- ");
    while (rest.length || !fixture->texts.count) {
        Str name = first_name;
        size_t start = 0;
        if (str_starts_with(rest, header)) {
            start = str_find(rest, STR("\n"), 0) + 1;
            name = str_slice(rest, header.length, start - 1);
        }
        size_t next = str_find(rest, STR("\n--- "), start ? start - 1 : 0);
        size_t end = next == STR_NOT_FOUND ? rest.length : next + 1;
        add_file(fixture, name, str_slice(rest, start, end));
        rest = str_slice(rest, end, rest.length);
    }
}

static bool take_mark(Str *text, uint32_t *offset) {
    const Str mark = STR("‸");
    size_t at = str_find(*text, mark, 0);
    if (at == STR_NOT_FOUND) return false;
    *offset = (uint32_t)at;
    Edit removal = {.span = {*offset, *offset + (uint32_t)mark.length}};
    *text = edits_apply(&arena, *text, &(EditList){&removal, 1, 1});
    return true;
}

static const Analysis *analyze(Fixture *fixture, const Language *language, uint32_t file,
                               const Settings *settings) {
    return analysis_run(&arena, &(Source){.language = language,
                                          .path = fixture->workspace.paths.items[file],
                                          .text = fixture->texts.items[file],
                                          .settings = settings,
                                          .host = &fixture->host,
                                          .for_editor = true});
}

Fixture *fixture_open(const Language *language, const char *text, const Settings *settings) {
    Fixture *fixture = ARENA_NEW(&arena, Fixture);
    fixture->host = (Host){read_file, fixture};
    fixture->workspace.host = &fixture->host;
    fixture->workspace.language_of = language_by_path;
    split_files(fixture, arena_format(&arena, "main%s", language->extensions[0]),
                arena_str(&arena, str_from(text)));

    uint32_t under_test = 0;
    Span cursor = {0, 0};
    for (uint32_t i = 0; i < fixture->texts.count; i++) {
        if (!take_mark(&fixture->texts.items[i], &cursor.start)) continue;
        if (!take_mark(&fixture->texts.items[i], &cursor.end)) cursor.end = cursor.start;
        under_test = i;
    }
    const Analysis *analysis = analyze(fixture, language, under_test, settings);
    fixture->query = (Query){analysis, &arena, cursor, MARKUP_MARKDOWN};
    return fixture;
}

const Analysis *fixture_analyze(Fixture *fixture, const Language *language, uint32_t file) {
    return analyze(fixture, language, file, fixture->query.analysis->source.settings);
}

static const char *in_tests_folder(const char *path) {
    return arena_format(&arena, "%s/%s", TESTS_FOLDER, path).data;
}

Str fixture_read(const char *path) {
    FILE *file = fopen(in_tests_folder(path), "rb");
    assert_non_null(file);
    Buffer text = {.arena = &arena};
    char block[4096];
    for (size_t count; file && (count = fread(block, 1, sizeof block, file));) {
        buffer_add(&text, (Str){block, count});
    }
    if (file) fclose(file);
    return buffer_str(&text);
}

StrList fixture_list(const char *folder, const char *extension) {
    struct dirent **entries = NULL;
    int count = scandir(in_tests_folder(folder), &entries, NULL, alphasort);
    assert_true(count > 0);
    StrList paths = {0};
    for (int i = 0; i < count; i++) {
        if (str_ends_with(str_from(entries[i]->d_name), str_from(extension))) {
            VEC_PUSH(&arena, &paths, arena_format(&arena, "%s/%s", folder, entries[i]->d_name));
        }
        free(entries[i]);
    }
    free(entries);
    return paths;
}
