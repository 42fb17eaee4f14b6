// relay PROGRAM ARGUMENT...: runs a program on pipes that libuv makes, as VS Code does, and passes
// its input and output through. Under Wine that is the only way to give the server Windows' pipes.
#include <stdio.h>

#include "server/lsp/reader.h"

static uv_pipe_t to_child, from_child;
static Reader *input;
static int exit_status;

static void on_written(uv_write_t *write, int status) {
    (void)write;
    if (status == 0) reader_request(input);
}

static void on_input(void *context, Str bytes) {
    (void)context;
    static uv_write_t write;
    uv_buf_t piece = uv_buf_init((char *)bytes.data, (unsigned)bytes.length);
    if (!bytes.length || uv_write(&write, (uv_stream_t *)&to_child, &piece, 1, on_written) != 0)
        uv_close((uv_handle_t *)&to_child, NULL);
}

static void lend_space(uv_handle_t *handle, size_t suggested_size, uv_buf_t *space) {
    (void)handle;
    (void)suggested_size;
    static char chunk[4096];
    *space = uv_buf_init(chunk, sizeof chunk);
}

static void on_output(uv_stream_t *stream, ssize_t count, const uv_buf_t *space) {
    if (count < 0) uv_close((uv_handle_t *)stream, NULL);
    for (ssize_t done = 0; done < count;) {
        uv_buf_t rest = uv_buf_init(space->base + done, (unsigned)(count - done));
        uv_fs_t call;
        int written = uv_fs_write(NULL, &call, STANDARD_OUTPUT, &rest, 1, -1, NULL);
        uv_fs_req_cleanup(&call);
        if (written <= 0) return;
        done += written;
    }
}

static void on_child_exit(uv_process_t *child, int64_t status, int signal) {
    (void)signal;
    exit_status = (int)status;
    uv_close((uv_handle_t *)child, NULL);
    reader_close(input);
}

int main(int argc, char **argv) {
    platform_start(&argc, &argv);
    uv_loop_t *loop = uv_default_loop();
    uv_pipe_init(loop, &to_child, false);
    uv_pipe_init(loop, &from_child, false);
    uv_stdio_container_t streams[] = {
        {UV_CREATE_PIPE | UV_READABLE_PIPE, {.stream = (uv_stream_t *)&to_child}},
        {UV_CREATE_PIPE | UV_WRITABLE_PIPE, {.stream = (uv_stream_t *)&from_child}},
        {UV_INHERIT_FD, {.fd = STANDARD_ERROR}},
    };
    uv_process_options_t options = {on_child_exit, argv[1], argv + 1,
                                    .stdio_count = COUNT_OF(streams), .stdio = streams};
    static uv_process_t child;
    int error = argc < 2 ? UV_EINVAL : uv_spawn(loop, &child, &options);
    input = error ? NULL : reader_open(loop, STANDARD_INPUT, on_input, NULL);
    if (!input) {
        fprintf(stderr, "relay: %s\n", uv_strerror(error ? error : UV_EAGAIN));
        return 2;
    }
    reader_request(input);
    uv_read_start((uv_stream_t *)&from_child, lend_space, on_output);
    uv_run(loop, UV_RUN_DEFAULT);
    return exit_status;
}
