#include "core/helena/syntax/sourced_paths.h"

static bool is_one_of(char c, const char *set) { return c && strchr(set, c); }
static bool parts_words(char c) { return is_one_of(c, " \t\r\n;()[]{}\""); }

static Str word_at(Str text, size_t start) {
    while (start < text.length && is_one_of(text.data[start], " \t\r\n\\")) start++;
    bool is_quoted = start < text.length && is_one_of(text.data[start], "\"{");
    size_t end = start += is_quoted;
    const char *enders = is_quoted ? "\"}\n" : " \t\r\n;)]}";
    while (end < text.length && !is_one_of(text.data[end], enders)) end++;
    return str_slice(text, start, end);
}

// A computed path may be built from any file name that the text spells.
static void add_script_names(Arena *arena, Str text, Str extension, StrList *paths) {
    for (size_t at = 0, floor = 0; (at = str_find(text, extension, at)) != STR_NOT_FOUND;) {
        size_t start = at;
        while (start > floor && !parts_words(text.data[start - 1])) start--;
        floor = at += extension.length;
        VEC_PUSH(arena, paths, str_slice(text, start, at));
    }
}

StrList helena_sourced_paths(Arena *arena, Str text) {
    const Str command = STR("source");
    StrList paths = {0};
    bool has_computed_path = false;
    for (size_t at = 0; (at = str_find(text, command, at)) != STR_NOT_FOUND;) {
        bool starts_word = at == 0 || parts_words(text.data[at - 1]);
        at += command.length;
        if (!starts_word || at == text.length || !is_one_of(text.data[at], " \t\\")) continue;
        Str word = word_at(text, at);
        at = (size_t)(word.data - text.data) + word.length;
        if (memchr(word.data, '$', word.length) || memchr(word.data, '[', word.length)) {
            has_computed_path = true;
        } else if (word.length) {
            VEC_PUSH(arena, &paths, word);
        }
    }
    if (!has_computed_path) return paths;
    VEC_PUSH(arena, &paths, STR(""));
    add_script_names(arena, text, STR(".lna"), &paths);
    add_script_names(arena, text, STR(".helena"), &paths);
    return paths;
}
