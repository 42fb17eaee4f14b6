#include "core/base/arena.h"

#include <ctype.h>
#include <stdio.h>

#include "core/base/alloc.h"

// Under AddressSanitizer every allocation is a heap block, so that overruns are caught.
#ifdef LOGIC_LS_CHECKED_ARENA
enum { OWN_BLOCK_SIZE = 0 };
#else
enum { OWN_BLOCK_SIZE = ARENA_LARGE };
#endif

enum {
    CHUNK_SIZE = 64 << 10, // Large enough that an allocation seldom reaches malloc.
    MAX_SPARE_CHUNKS = 16, // One huge file should not pin its memory for the rest of a run.
};

typedef struct ArenaChunk {
    struct ArenaChunk *next;
    char bytes[CHUNK_SIZE];
} ArenaChunk;

// The header before a large allocation.
typedef struct ArenaBlock {
    struct ArenaBlock *previous, *next;
} ArenaBlock;

typedef struct ArenaCleanup {
    struct ArenaCleanup *next;
    void (*run)(void *data);
    void *data;
} ArenaCleanup;

static bool needs_own_block(size_t size) { return arena_aligned(size) + 1 > OWN_BLOCK_SIZE; }

// Points the neighbours of a new or moved block at it, and gives its memory.
static void *link_block(Arena *arena, ArenaBlock *block) {
    *(block->previous ? &block->previous->next : &arena->blocks) = block;
    if (block->next) block->next->previous = block;
    return block + 1;
}

static void *take_memory(const Arena *arena, size_t size) {
    void *memory = heap_alloc(size);
    if (arena->outlives_attempts) heap_keep(memory);
    return memory;
}

void *arena_alloc_slowly(Arena *arena, size_t size) {
    if (needs_own_block(size)) {
        ArenaBlock *block = take_memory(arena, sizeof *block + size);
        *block = (ArenaBlock){.next = arena->blocks};
        arena->reserved += size;
        return link_block(arena, block);
    }
    ArenaChunk *chunk = arena->spare;
    if (chunk) {
        arena->spare = chunk->next;
    } else {
        chunk = take_memory(arena, sizeof *chunk);
    }
    chunk->next = arena->chunks;
    arena->chunks = chunk;
    arena->reserved += CHUNK_SIZE;
    arena->next = chunk->bytes + size;
    arena->room = CHUNK_SIZE - size;
    return chunk->bytes;
}

void *arena_grow(Arena *arena, void *memory, size_t old_size, size_t new_size) {
    assert(old_size <= new_size);
    if (memory && needs_own_block(old_size)) {
        ArenaBlock *block = heap_resize((ArenaBlock *)memory - 1, sizeof *block + new_size);
        arena->reserved += new_size - old_size;
        return link_block(arena, block);
    }
    void *grown = arena_alloc(arena, new_size);
    if (memory) memcpy(grown, memory, old_size);
    return grown;
}

void *arena_copy(Arena *arena, const void *memory, size_t size) {
    void *copy = arena_alloc(arena, size);
    if (size) memcpy(copy, memory, size);
    return copy;
}

Str arena_str(Arena *arena, Str text) {
    char *copy = arena_alloc(arena, text.length + 1);
    if (text.length) memcpy(copy, text.data, text.length);
    copy[text.length] = '\0';
    return (Str){copy, text.length};
}

Str arena_lower_case(Arena *arena, Str text) {
    char *copy = (char *)arena_str(arena, text).data;
    for (size_t i = 0; i < text.length; i++) copy[i] = (char)tolower((unsigned char)copy[i]);
    return (Str){copy, text.length};
}

Str arena_vformat(Arena *arena, const char *format, va_list arguments) {
    char short_text[256];
    va_list again;
    va_copy(again, arguments);
    int written = vsnprintf(short_text, sizeof short_text, format, again);
    va_end(again);
    size_t length = written < 0 ? 0 : (size_t)written;
    if (length < sizeof short_text) return arena_str(arena, (Str){short_text, length});
    char *text = arena_alloc(arena, length + 1);
    vsnprintf(text, length + 1, format, arguments);
    return (Str){text, length};
}

Str arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Str text = arena_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}

void arena_defer(Arena *arena, void (*cleanup)(void *data), void *data) {
    ArenaCleanup *entry = ARENA_NEW(arena, ArenaCleanup);
    *entry = (ArenaCleanup){arena->cleanups, cleanup, data};
    arena->cleanups = entry;
}

// Moves chunks to `*kept` while `*allowance` lasts, and frees the others.
static void retire_chunks(ArenaChunk *chunk, ArenaChunk **kept, int *allowance) {
    while (chunk) {
        ArenaChunk *next = chunk->next;
        if (*allowance > 0) {
            --*allowance;
            chunk->next = *kept;
            *kept = chunk;
        } else {
            heap_free(chunk);
        }
        chunk = next;
    }
}

static void release(Arena *arena, int spare_allowance) {
    for (ArenaCleanup *entry = arena->cleanups; entry; entry = entry->next) entry->run(entry->data);
    while (arena->blocks) {
        ArenaBlock *block = arena->blocks;
        arena->blocks = block->next;
        heap_free(block);
    }
    ArenaChunk *kept = NULL;
    retire_chunks(arena->spare, &kept, &spare_allowance);
    retire_chunks(arena->chunks, &kept, &spare_allowance);
    *arena = (Arena){.spare = kept, .outlives_attempts = arena->outlives_attempts};
}

void arena_reset(Arena *arena) { release(arena, MAX_SPARE_CHUNKS); }
void arena_free(Arena *arena) { release(arena, 0); }
