#include "tests/support/corpus.h"

#include <dirent.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/buffer.h"
#include "core/base/path.h"
#include "core/helena/language.h"
#include "core/registry/languages.h"
#include "core/registry/run.h"
#include "core/text/line_index.h"

enum { MAX_PATH_BYTES = 4096 };

static bool read_from_disk(const char *path, Buffer *text) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) return false;
    FILE *file = fopen(path, "rb");
    if (!file) return false;
    size_t size = (size_t)status.st_size;
    text->length = fread(buffer_reserve(text, size), 1, size, file);
    text->data[text->length] = '\0';
    fclose(file);
    return true;
}

static Str *find_text(Corpus *corpus, Arena *scratch, Str path) {
    for (uint32_t i = 0; i < corpus->paths.count; i++) {
        if (str_equal(corpus->paths.items[i], path)) return &corpus->texts.items[i];
    }
    Arena *arena = fixture_arena();
    Buffer text = {.arena = arena};
    if (!read_from_disk(arena_str(scratch, path).data, &text)) return NULL;
    VEC_PUSH(arena, &corpus->paths, arena_str(arena, path));
    VEC_PUSH(arena, &corpus->texts, buffer_str(&text));
    return &VEC_LAST(&corpus->texts);
}

Str *corpus_text(Corpus *corpus, Str path) {
    Str *text = find_text(corpus, fixture_arena(), path);
    if (!text) fail_msg("cannot read %.*s", STR_ARGS(path));
    return text;
}

static ReadResult read_file(void *context, Str path, Arena *arena) {
    const Str *text = find_text(context, arena, path);
    return text ? (ReadResult){READ_OK, *text} : host_read(NULL, path, arena);
}

static StrList find_includers(void *context, Str path, SearchExtent extent, Arena *arena) {
    Corpus *corpus = context;
    StrList includers = {0};
    for (uint32_t i = 0; i < corpus->workspace.paths.count && extent != SEARCH_NOWHERE; i++) {
        Str other = corpus->workspace.paths.items[i];
        StrList included = language_helena.included_paths(arena, *corpus_text(corpus, other));
        for (uint32_t j = 0; j < included.count; j++) {
            if (!str_equal(path_resolve(arena, path_folder(other), included.items[j]), path))
                continue;
            VEC_PUSH(arena, &includers, other);
            break;
        }
    }
    return includers;
}

// Empty for what is no folder.
static StrList list_folder(Str folder) {
    Arena *arena = fixture_arena();
    struct dirent **entries = NULL;
    int count = scandir(arena_str(arena, folder).data, &entries, NULL, alphasort);
    StrList paths = {0};
    for (int i = 0; i < count; i++) {
        if (entries[i]->d_name[0] != '.')
            VEC_PUSH(arena, &paths, path_resolve(arena, folder, str_from(entries[i]->d_name)));
        free(entries[i]);
    }
    free((void *)entries);
    return paths;
}

static void add_scripts(StrList *scripts, Str folder) {
    StrList paths = list_folder(folder);
    for (uint32_t i = 0; i < paths.count; i++) {
        if (str_ends_with(paths.items[i], STR(".lna")))
            VEC_PUSH(fixture_arena(), scripts, paths.items[i]);
    }
}

StrList corpus_scripts_in(Str folder) {
    StrList scripts = {0};
    add_scripts(&scripts, folder);
    return scripts;
}

StrList corpus_real_style(void) {
    StrList scripts = corpus_scripts_in(STR(REAL_STYLE_FOLDER));
    add_scripts(&scripts, STR(REAL_STYLE_FOLDER "/lib"));
    assert_true(scripts.count > 0);
    return scripts;
}

StrList corpus_arguments(Arena *arena, int first, int argc, char **argv) {
    char folder[MAX_PATH_BYTES];
    Str working_folder = str_from(getcwd(folder, sizeof folder));
    StrList paths = {0};
    for (int i = first; i < argc; i++)
        VEC_PUSH(arena, &paths, path_resolve(arena, working_folder, str_from(argv[i])));
    return paths;
}

bool corpus_is_module(Str path) { return str_is(path_name(path_folder(path)), "lib"); }

Corpus *corpus_open(Str path) {
    Corpus *corpus = ARENA_NEW(fixture_arena(), Corpus);
    corpus->folder = path_folder(corpus_is_module(path) ? path_folder(path) : path);
    corpus->host = (Host){read_file, corpus, find_includers};
    corpus->workspace = (Workspace){corpus_scripts_in(corpus->folder), &corpus->host,
                                    .language_of = language_by_path};
    StrList entries = list_folder(corpus->folder);
    for (uint32_t i = 0; i < entries.count; i++)
        add_scripts(&corpus->workspace.paths, entries.items[i]);
    return corpus;
}

const Analysis *corpus_analyze(Corpus *corpus, Arena *arena, Str path, Source options) {
    options.language = &language_helena;
    options.path = path;
    options.text = *corpus_text(corpus, path);
    options.host = &corpus->host;
    return analysis_run(arena, &options);
}

Str corpus_place(const Corpus *corpus, Arena *arena, Str path, Str text, uint32_t offset) {
    Str name = str_starts_with(path, corpus->folder)
                   ? str_slice(path, corpus->folder.length + 1, path.length)
                   : path;
    uint32_t line = line_index_line(line_index_new(arena, text), offset);
    return arena_format(arena, "%.*s:%u", STR_ARGS(name), line + 1);
}
