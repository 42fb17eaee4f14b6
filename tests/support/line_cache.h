// Lines of text by a 64-bit key, kept in a file between the runs of a test program.
#pragma once
#include <stdio.h>

#include "core/base/map.h"
#include "core/base/vec.h"

// A zeroed cache has no file, and keeps nothing.
typedef struct {
    Map indexes; // One more than the index in `lines`.
    StrList lines;
    FILE *file;
} LineCache;

// Reads the file, or makes it. False if it can do neither.
bool line_cache_open(LineCache *cache, Arena *arena, const char *path);
void line_cache_close(LineCache *cache);

// Only finds what the file held when it was opened.
bool line_cache_get(const LineCache *cache, uint64_t key, Str *line);

// Keeps `text` up to its first line end.
void line_cache_put(LineCache *cache, uint64_t key, Str text);
