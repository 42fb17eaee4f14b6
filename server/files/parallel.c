// Threads claim indexes from one atomic counter, so an item costs no lock and no hand-off.
#include "server/files/parallel.h"

#include <stdatomic.h>
#include <uv.h>

#include "core/base/alloc.h"

enum { STACK_BYTES = 16 << 20, TICK_NANOSECONDS = 100 * 1000 * 1000 };

typedef struct {
    const ParallelWork *work;
    atomic_uint next;
    uv_mutex_t lock;
    uv_cond_t thread_ended;
    uint32_t ended_count; // Guarded by `lock`.
} Crew;

typedef struct {
    Crew *crew;
    uv_thread_t thread;
    Arena results;
} Member;

static void work_until_done(void *data) {
    Member *member = data;
    Crew *crew = member->crew;
    const ParallelWork *work = crew->work;
    // On this thread's stack, the arenas share no cache line with another's.
    Arena scratch = {0};
    Arena results = {.outlives_attempts = true};
    uint32_t index;
    while ((index = atomic_fetch_add(&crew->next, 1)) < work->count) {
        work->run(work->context, index, (Worker){&scratch, &results});
        arena_reset(&scratch);
    }
    arena_free(&scratch);
    member->results = results;

    uv_mutex_lock(&crew->lock);
    crew->ended_count++;
    uv_cond_signal(&crew->thread_ended);
    uv_mutex_unlock(&crew->lock);
}

static void tick_until_ended(Crew *crew, uint32_t thread_count) {
    uv_mutex_lock(&crew->lock);
    while (crew->ended_count < thread_count) {
        if (uv_cond_timedwait(&crew->thread_ended, &crew->lock, TICK_NANOSECONDS) == 0) continue;
        uint32_t claimed = atomic_load(&crew->next);
        const ParallelWork *work = crew->work;
        work->tick(work->context, claimed < work->count ? claimed : work->count);
    }
    uv_mutex_unlock(&crew->lock);
}

static void free_results(void *member) { arena_free(&((Member *)member)->results); }

static Member *new_member(Arena *arena, Crew *crew) {
    Member *member = ARENA_NEW(arena, Member);
    member->crew = crew;
    arena_defer(arena, free_results, member);
    return member;
}

void parallel_run(Arena *arena, const ParallelWork *work) {
    RunningAttempt *attempt = heap_pause_attempt(); // The threads use this stack frame.
    Crew crew = {.work = work};
    uv_mutex_init(&crew.lock);
    uv_cond_init(&crew.thread_ended);

    uint32_t jobs = work->jobs ? work->jobs : uv_available_parallelism();
    uv_thread_options_t options = {UV_THREAD_HAS_STACK_SIZE, STACK_BYTES};
    Member *members[MAX_JOBS];
    uint32_t started = 0;
    for (; started < jobs && started < work->count && started < MAX_JOBS; started++) {
        Member *member = members[started] = new_member(arena, &crew);
        if (uv_thread_create_ex(&member->thread, &options, work_until_done, member) != 0) break;
    }
    if (started == 0) work_until_done(new_member(arena, &crew)); // No thread is to be had.
    if (work->tick) tick_until_ended(&crew, started);
    for (uint32_t i = 0; i < started; i++) uv_thread_join(&members[i]->thread);

    uv_cond_destroy(&crew.thread_ended);
    uv_mutex_destroy(&crew.lock);
    heap_resume_attempt(attempt);
}
