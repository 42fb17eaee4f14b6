// The one seam to the heap. Callers never see NULL: when memory runs out, the attempt that the
// thread is in is given up, and outside one the process ends with a message.
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

// A block from these may only be given to heap_resize and heap_free.
__attribute__((malloc, returns_nonnull)) void *heap_alloc(size_t size);
__attribute__((malloc, returns_nonnull)) void *heap_alloc_zeroed(size_t size);
__attribute__((returns_nonnull)) void *heap_resize(void *block, size_t size);
void heap_free(void *block); // Takes NULL.

#define HEAP_NEW(Type) ((Type *)heap_alloc_zeroed(sizeof(Type)))

// Work that can be given up at any allocation, such as the analysis of one file.
typedef struct {
    void (*run)(void *context);
    // Called at the allocation that fails. It frees what the caller could still reach, and must not
    // allocate. Every other block that `run` allocated is freed after it.
    void (*undo)(void *context);
    // May be NULL. Asked before each allocation; false counts as running out of memory.
    bool (*may_take)(void *context, size_t size);
    void *context;
} Attempt;

// False if memory ran out. Attempts do not nest.
bool heap_attempt(const Attempt *attempt);

// Takes a block out of the current attempt, so that it survives a failure.
void heap_keep(void *block);

// Code that holds a lock, or that fills what other threads read, must not be left by a jump. It
// runs between these two, as if there were no attempt.
typedef struct RunningAttempt RunningAttempt;
RunningAttempt *heap_pause_attempt(void);
void heap_resume_attempt(RunningAttempt *paused);

// Outside an attempt, a failed allocation is tried again for as long as `make_room` gives true.
// Set it before any thread starts.
void heap_on_exhaustion(bool (*make_room)(unsigned tries));
