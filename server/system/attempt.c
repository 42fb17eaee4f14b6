// Small work runs freely. Large work must leave some memory for the rest of the process, as libuv
// and the C library cannot recover from a lack of it. Work that fails beside other large work is
// repeated alone, so that a file is never refused for what another one took.
#include "server/system/attempt.h"

#include <stdatomic.h>

#include "core/base/alloc.h"
#include "server/system/platform.h"

enum {
    // Work that has taken this much counts as large. It checks the headroom again each time that it
    // has taken as much more.
    LARGE_BYTES = 16 << 20,
    HEADROOM_BYTES = 64 << 20, // Above glibc's largest mmap threshold, which a probe would move.
    PAUSE_MS = 10,
    // Ten seconds in all. Large work gives way at its next allocation, which comes much sooner.
    MAX_PAUSES = 1000,
};

static uv_once_t once = UV_ONCE_INIT;
static uv_rwlock_t turns; // Large work holds it for reading, and a repeat for writing.
static atomic_uint large_started, large_ended;
static atomic_uint starvations; // Counts the allocations that failed outside an attempt.

typedef struct {
    Arena *arena;
    void (*work)(void *context);
    void *context;
    bool is_alone, is_large;
    size_t taken; // Since the last look at the headroom.
    unsigned starvations;
} Work;

static void make_lock(void) { uv_rwlock_init(&turns); }

static bool has_headroom(size_t size) {
    void *volatile probe = malloc(size + HEADROOM_BYTES); // Never touched, so it costs no page.
    bool is_there = probe != NULL;
    free(probe);
    return is_there;
}

static bool may_take(void *context, size_t size) {
    Work *work = context;
    if (work->is_large && work->starvations != starvations) return false;
    work->taken += size;
    if (work->taken < LARGE_BYTES) return true;
    work->taken = 0;
    if (!work->is_large) {
        if (!work->is_alone) uv_rwlock_rdlock(&turns);
        work->is_large = true;
        work->starvations = starvations;
        large_started++;
    }
    // Half of a block that grows is already there.
    return has_headroom(size / 2);
}

static void run(void *context) {
    const Work *work = context;
    work->work(work->context);
}

static void undo(void *context) { arena_free(((const Work *)context)->arena); }

static bool try_work(Work *work) {
    bool is_done = heap_attempt(&(Attempt){run, undo, may_take, work});
    if (work->is_large) large_ended++;
    if (work->is_large && !work->is_alone) uv_rwlock_rdunlock(&turns);
    return is_done;
}

bool attempt_run(Arena *arena, void (*work)(void *context), void *context) {
    uv_once(&once, make_lock);
    unsigned ended_before = large_ended;
    Work first = {arena, work, context};
    if (try_work(&first)) return true;
    bool had_company = large_started - ended_before > first.is_large;
    if (!had_company) return false;
    uv_rwlock_wrlock(&turns);
    bool is_done = try_work(&(Work){arena, work, context, .is_alone = true});
    uv_rwlock_wrunlock(&turns);
    return is_done;
}

static bool make_room(unsigned tries) {
    bool may_be_freed = large_started != large_ended;
    starvations++;
    if (may_be_freed) uv_sleep(PAUSE_MS);
    return may_be_freed ? tries < MAX_PAUSES : tries == 0; // The last may just have ended.
}

void attempt_prepare(void) { heap_on_exhaustion(make_room); }
