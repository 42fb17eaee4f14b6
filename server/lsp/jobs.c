#include "server/lsp/jobs.h"

#include "server/files/parallel.h"
#include "server/lsp/server.h"

typedef struct {
    uv_work_t work;
    Server *server;
    void (*run)(void *data);
    void (*finish)(void *data);
    void *data;
} Job;

void jobs_open(Jobs *jobs, int most_at_once) {
    jobs->has_small_stacks = !platform_size_pool(most_at_once);
}

static void run_on_own_thread(void *context, uint32_t index, Worker worker) {
    (void)index;
    (void)worker;
    Job *job = context;
    job->run(job->data);
}

static void run_job(uv_work_t *work) {
    Job *job = work->data;
    if (!job->server->jobs.has_small_stacks) {
        job->run(job->data);
        return;
    }
    Arena arena = {0};
    parallel_run(&arena,
                 &(ParallelWork){.count = 1, .jobs = 1, .run = run_on_own_thread, .context = job});
    arena_free(&arena);
}

static void finish_job(uv_work_t *work, int status) {
    (void)status;
    Job *job = work->data;
    Server *server = job->server;
    job->finish(job->data);
    heap_free(job);
    server->jobs.count--;
    server_advance(server);
}

void job_start(Server *server, void (*run)(void *data), void (*finish)(void *data), void *data) {
    Job *job = HEAP_NEW(Job);
    *job = (Job){.work.data = job, .server = server, .run = run, .finish = finish, .data = data};
    server->jobs.count++;
    uv_queue_work(&server->loop, &job->work, run_job, finish_job);
}
