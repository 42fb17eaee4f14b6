// Each block has a header, which links it into the ring of the attempt that allocated it. A failed
// attempt jumps past the code that would have freed its blocks, and frees the ring instead.
#include "core/base/alloc.h"

#include <assert.h>
#include <setjmp.h>
#include <stdio.h>

enum { EXIT_OUT_OF_MEMORY = 2 };

typedef struct Header {
    struct Header *previous, *next; // NULL for a block of no attempt.
} Header;

struct RunningAttempt {
    Attempt attempt;
    Header ring;
    jmp_buf way_out;
};

static _Thread_local RunningAttempt *current;
static bool (*room_maker)(unsigned tries);

static Header *header_of(void *block) { return (Header *)block - 1; }

static void link_neighbours(Header *header) {
    header->previous->next = header;
    header->next->previous = header;
}

void heap_keep(void *block) {
    Header *header = header_of(block);
    if (!header->next) return;
    header->previous->next = header->next;
    header->next->previous = header->previous;
    *header = (Header){0};
}

void heap_free(void *block) {
    if (!block) return;
    heap_keep(block);
    free(header_of(block));
}

// Returns only if the allocation is worth another try.
static void run_out(unsigned tries) {
    RunningAttempt *running = current;
    if (running) {
        current = NULL;
        running->attempt.undo(running->attempt.context);
        for (Header *header = running->ring.next, *next; header != &running->ring; header = next) {
            next = header->next;
            free(header);
        }
        longjmp(running->way_out, 1);
    }
    if (room_maker && room_maker(tries)) return;
    fputs("logic-ls: out of memory\n", stderr);
    _Exit(EXIT_OUT_OF_MEMORY); // exit() would wait for the pool's threads.
}

static Header *take(Header *old, size_t size, bool is_zeroed) {
    if (current && current->attempt.may_take &&
        !current->attempt.may_take(current->attempt.context, size)) {
        run_out(0);
    }
    size += sizeof(Header);
    for (unsigned tries = 0;; tries++) {
        Header *header = is_zeroed ? calloc(1, size) : old ? realloc(old, size) : malloc(size);
        if (header) return header;
        run_out(tries);
    }
}

static void *new_block(size_t size, bool is_zeroed) {
    Header *header = take(NULL, size, is_zeroed);
    *header = current ? (Header){&current->ring, current->ring.next} : (Header){0};
    if (header->next) link_neighbours(header);
    return header + 1;
}

void *heap_alloc(size_t size) { return new_block(size, false); }
void *heap_alloc_zeroed(size_t size) { return new_block(size, true); }

void *heap_resize(void *block, size_t size) {
    if (!block) return heap_alloc(size);
    Header *header = take(header_of(block), size, false);
    if (header->next) link_neighbours(header);
    return header + 1;
}

bool heap_attempt(const Attempt *attempt) {
    assert(!current);
    RunningAttempt running = {.attempt = *attempt};
    running.ring = (Header){&running.ring, &running.ring};
    if (setjmp(running.way_out)) return false;
    current = &running;
    attempt->run(attempt->context);
    current = NULL;
    while (running.ring.next != &running.ring) heap_keep(running.ring.next + 1);
    return true;
}

RunningAttempt *heap_pause_attempt(void) {
    RunningAttempt *paused = current;
    current = NULL;
    return paused;
}

void heap_resume_attempt(RunningAttempt *paused) { current = paused; }

void heap_on_exhaustion(bool (*make_room)(unsigned tries)) { room_maker = make_room; }
