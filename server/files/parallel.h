// Runs a function over a range of indexes on several threads, and waits for it.
#pragma once
#include "core/base/arena.h"

enum { MAX_JOBS = 256 }; // Bounds the address space that the threads' stacks take.

// The memory of one thread.
typedef struct {
    Arena *scratch; // Reset after each item.
    Arena *results; // Lives as long as the arena given to parallel_run.
} Worker;

typedef struct {
    uint32_t count;
    uint32_t jobs; // The most threads to use; 0 for one on each processor.
    void (*run)(void *context, uint32_t index, Worker worker);
    // May be NULL. Called on the waiting thread, every tenth of a second.
    void (*tick)(void *context, uint32_t started_count);
    void *context;
} ParallelWork;

// The threads' stacks have a fixed, generous size, whatever the process's limit is.
void parallel_run(Arena *arena, const ParallelWork *work);
