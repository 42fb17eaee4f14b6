// Threads claim indexes from one atomic counter, so an item costs no lock and no hand-off.
#include "server/files/parallel.h"

#include <stdatomic.h>

#include "core/base/alloc.h"
#include "server/system/platform.h"

enum {
    STACK_BYTES = 16 << 20, // Room for a recursive walk of a tree that is MAX_NESTING deep.
    TICK_NANOSECONDS = 100 * 1000 * 1000, // Often enough for a progress line to look alive.
};

typedef struct {
    const ParallelWork *work;
    atomic_uint next;
    uv_mutex_t lock;
    uv_cond_t thread_ended;
    uint32_t ended_count; // Guarded by `lock`.
} Pool;

typedef struct {
    Pool *pool;
    uv_thread_t handle;
    Arena results;
} Thread;

static void work_until_done(void *data) {
    Thread *thread = data;
    Pool *pool = thread->pool;
    const ParallelWork *work = pool->work;
    // On this thread's stack, the arenas share no cache line with another's.
    Arena scratch = {0};
    Arena results = {.outlives_attempts = true};
    uint32_t index;
    while ((index = atomic_fetch_add(&pool->next, 1)) < work->count) {
        work->run(work->context, index, (Worker){&scratch, &results});
        arena_reset(&scratch);
    }
    arena_free(&scratch);
    thread->results = results;

    uv_mutex_lock(&pool->lock);
    pool->ended_count++;
    uv_cond_signal(&pool->thread_ended);
    uv_mutex_unlock(&pool->lock);
}

static void tick_until_ended(Pool *pool, uint32_t thread_count) {
    uv_mutex_lock(&pool->lock);
    while (pool->ended_count < thread_count) {
        if (uv_cond_timedwait(&pool->thread_ended, &pool->lock, TICK_NANOSECONDS) == 0) continue;
        uint32_t claimed = atomic_load(&pool->next);
        const ParallelWork *work = pool->work;
        work->tick(work->context, claimed < work->count ? claimed : work->count);
    }
    uv_mutex_unlock(&pool->lock);
}

static void free_results(void *thread) { arena_free(&((Thread *)thread)->results); }

static Thread *new_thread(Arena *arena, Pool *pool) {
    Thread *thread = ARENA_NEW(arena, Thread);
    thread->pool = pool;
    arena_defer(arena, free_results, thread);
    return thread;
}

void parallel_run(Arena *arena, const ParallelWork *work) {
    RunningAttempt *attempt = heap_pause_attempt(); // The threads use this stack frame.
    Pool pool = {.work = work};
    uv_mutex_init(&pool.lock);
    uv_cond_init(&pool.thread_ended);

    uint32_t jobs = work->jobs ? work->jobs : uv_available_parallelism();
    uv_thread_options_t options = {UV_THREAD_HAS_STACK_SIZE, STACK_BYTES};
    Thread *threads[MAX_JOBS];
    uint32_t started = 0;
    for (; started < jobs && started < work->count && started < MAX_JOBS; started++) {
        Thread *thread = threads[started] = new_thread(arena, &pool);
        if (uv_thread_create_ex(&thread->handle, &options, work_until_done, thread) != 0) break;
    }
    if (started == 0) work_until_done(new_thread(arena, &pool)); // No thread could be started.
    if (work->tick) tick_until_ended(&pool, started);
    for (uint32_t i = 0; i < started; i++) uv_thread_join(&threads[i]->handle);

    uv_cond_destroy(&pool.thread_ended);
    uv_mutex_destroy(&pool.lock);
    heap_resume_attempt(attempt);
}
