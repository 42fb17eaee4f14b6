#include "server/lsp/reader.h"

#include "core/base/alloc.h"

enum { READ_BYTES = 64 << 10 };

struct Reader {
    uv_file file;
    ReaderCallback *on_read;
    void *context;
    bool is_due; // From a request until its call. `chunk` then belongs to the thread.
    uv_sem_t requests;
    char chunk[READ_BYTES];

    uv_mutex_t lock; // Guards the rest.
    uv_async_t arrival;
    size_t length;
    bool is_closed;
};

static size_t read_chunk(Reader *reader) {
    uv_buf_t space = uv_buf_init(reader->chunk, sizeof reader->chunk);
    uv_fs_t call;
    int count = uv_fs_read(NULL, &call, reader->file, &space, 1, -1, NULL);
    uv_fs_req_cleanup(&call);
    return count > 0 ? (size_t)count : 0;
}

static void read_on_request(void *data) {
    Reader *reader = data;
    for (;;) {
        uv_sem_wait(&reader->requests);
        size_t length = read_chunk(reader);
        uv_mutex_lock(&reader->lock);
        reader->length = length;
        if (!reader->is_closed) uv_async_send(&reader->arrival);
        uv_mutex_unlock(&reader->lock);
    }
}

static void on_arrival(uv_async_t *arrival) {
    Reader *reader = arrival->data;
    uv_mutex_lock(&reader->lock);
    Str bytes = {reader->chunk, reader->length};
    uv_mutex_unlock(&reader->lock);
    reader->is_due = false;
    reader->on_read(reader->context, bytes);
}

Reader *reader_open(uv_loop_t *loop, uv_file file, ReaderCallback *on_read, void *context) {
    Reader *reader = HEAP_NEW(Reader);
    reader->file = file;
    reader->on_read = on_read;
    reader->context = context;
    uv_sem_init(&reader->requests, 0);
    uv_thread_t thread;
    if (uv_thread_create(&thread, read_on_request, reader) != 0) {
        uv_sem_destroy(&reader->requests);
        heap_free(reader);
        return NULL;
    }
    uv_mutex_init(&reader->lock);
    uv_async_init(loop, &reader->arrival, on_arrival);
    reader->arrival.data = reader;
    return reader;
}

void reader_request(Reader *reader) {
    if (reader->is_due) return;
    reader->is_due = true;
    uv_sem_post(&reader->requests);
}

void reader_close(Reader *reader) {
    uv_mutex_lock(&reader->lock);
    reader->is_closed = true;
    uv_mutex_unlock(&reader->lock);
    uv_close((uv_handle_t *)&reader->arrival, NULL);
}
