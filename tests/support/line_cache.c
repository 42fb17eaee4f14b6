#include "tests/support/line_cache.h"

#include <inttypes.h>

enum { KEY_DIGITS = 16, MAX_LINE_BYTES = 200 };

bool line_cache_open(LineCache *cache, Arena *arena, const char *path) {
    *cache = (LineCache){{.arena = arena}, .file = fopen(path, "a+")};
    if (!cache->file || fseek(cache->file, 0, SEEK_SET) != 0) return false;
    for (char row[2 * MAX_LINE_BYTES]; fgets(row, sizeof row, cache->file);) {
        Str text = str_from(row);
        if (text.length < KEY_DIGITS + 2 || !str_ends_with(text, STR("\n"))) continue;
        Str line = str_slice(text, KEY_DIGITS + 1, text.length - 1);
        VEC_PUSH(arena, &cache->lines, arena_str(arena, line));
        *map_slot(&cache->indexes, strtoull(row, NULL, 16)) = cache->lines.count;
    }
    return true;
}

void line_cache_close(LineCache *cache) {
    if (cache->file) fclose(cache->file);
    cache->file = NULL;
}

bool line_cache_get(const LineCache *cache, uint64_t key, Str *line) {
    uint32_t index = map_get(&cache->indexes, key);
    if (index) *line = cache->lines.items[index - 1];
    return index != 0;
}

void line_cache_put(LineCache *cache, uint64_t key, Str text) {
    if (!cache->file) return;
    size_t end = 0;
    while (end < text.length && end < MAX_LINE_BYTES && text.data[end] != '\n') end++;
    fprintf(cache->file, "%0*" PRIx64 " %.*s\n", KEY_DIGITS, key,
            STR_ARGS(str_slice(text, 0, end)));
    fflush(cache->file); // An interrupted run must not leave half a row.
}
