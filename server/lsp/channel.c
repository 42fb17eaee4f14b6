#include "server/lsp/channel.h"

#include "server/files/disk.h"

// Reading on while messages wait lets us see the end of the input behind them.
enum { MAX_READ_AHEAD = 2 << 20 };

static void set_reading(Channel *channel, bool wanted);

static void take_input(Channel *channel, Str bytes, bool is_end) {
    if (is_end) channel->input_ended = true;
    if (bytes.length) framer_add(&channel->framer, bytes);
    set_reading(channel, framer_backlog(&channel->framer) < MAX_READ_AHEAD);
    channel->on_activity(channel->context);
}

static void lend_chunk(uv_handle_t *handle, size_t suggested_size, uv_buf_t *space) {
    (void)suggested_size;
    Channel *channel = handle->data;
    *space = uv_buf_init(channel->chunk, sizeof channel->chunk);
}

static void on_read(uv_stream_t *stream, ssize_t count, const uv_buf_t *space) {
    (void)space;
    Channel *channel = stream->data;
    take_input(channel, (Str){channel->chunk, count > 0 ? (size_t)count : 0}, count < 0);
}

static void on_read_by_thread(void *context, Str bytes) {
    Channel *channel = context;
    channel->is_reading = false;
    take_input(channel, bytes, bytes.length == 0);
}

static void start_reading(Channel *channel) {
    if (!channel->reader) {
        uv_stream_t *stream = (uv_stream_t *)&channel->input.pipe;
        if (channel->input.is_stream && uv_read_start(stream, lend_chunk, on_read) == 0) return;
        channel->reader = reader_open(channel->loop, STANDARD_INPUT, on_read_by_thread, channel);
    }
    if (channel->reader) {
        reader_request(channel->reader);
    } else {
        channel->input_ended = true;
    }
}

static void set_reading(Channel *channel, bool wanted) {
    wanted = wanted && !channel->input_ended;
    if (wanted == channel->is_reading) return;
    channel->is_reading = wanted;
    if (wanted) {
        start_reading(channel);
    } else if (!channel->reader) {
        uv_read_stop((uv_stream_t *)&channel->input.pipe);
    }
}

Frame channel_next(Channel *channel) {
    Frame frame = framer_next(&channel->framer);
    if (frame.status == FRAME_INCOMPLETE || framer_backlog(&channel->framer) < MAX_READ_AHEAD) {
        set_reading(channel, true);
    }
    return frame;
}

static void open_end(Channel *channel, ChannelEnd *end, uv_file descriptor) {
    uv_handle_type type = uv_guess_handle(descriptor);
    uv_pipe_init(channel->loop, &end->pipe, false);
    end->pipe.data = channel;
    end->is_file = type == UV_FILE;
    end->is_stream =
        !end->is_file && type != UV_UNKNOWN_HANDLE && uv_pipe_open(&end->pipe, descriptor) == 0;
}

void channel_open(Channel *channel, uv_loop_t *loop, void (*on_activity)(void *), void *context) {
    channel->loop = loop;
    channel->on_activity = on_activity;
    channel->context = context;
    // Both are noted before either changes, since the two may be one terminal or socket.
    channel->input.original_mode = platform_save_mode(STANDARD_INPUT);
    channel->output.original_mode = platform_save_mode(STANDARD_OUTPUT);
    open_end(channel, &channel->input, STANDARD_INPUT);
    open_end(channel, &channel->output, STANDARD_OUTPUT);
    channel->write.data = channel;
    set_reading(channel, true);
}

static void flush(Channel *channel);

static void on_written(uv_write_t *write, int status) {
    Channel *channel = write->data;
    buffer_free(&channel->writing);
    if (status != 0) channel->output_failed = true;
    flush(channel);
    if (status != UV_ECANCELED) channel->on_activity(channel->context);
}

// One write is under way at a time; messages sent meanwhile leave together in the next.
static void flush(Channel *channel) {
    if (channel->output_failed) buffer_free(&channel->waiting);
    if (channel->writing.length || !channel->waiting.length) return;
    channel->writing = channel->waiting;
    channel->waiting = (Buffer){0};
    if (channel->output.is_stream) {
        uv_buf_t bytes = {.base = channel->writing.data, .len = channel->writing.length};
        uv_stream_t *stream = (uv_stream_t *)&channel->output.pipe;
        if (uv_write(&channel->write, stream, &bytes, 1, on_written) == 0) return;
        channel->output_failed = true;
    } else {
        Str bytes = buffer_str(&channel->writing);
        channel->output_failed = disk_write_all(STANDARD_OUTPUT, bytes, DISK_CURRENT_OFFSET) != 0;
    }
    buffer_free(&channel->writing);
}

void channel_send(Channel *channel, Buffer *body) {
    size_t before = channel->waiting.length;
    frame_write(&channel->waiting, buffer_str(body));
    channel->bytes_given += channel->waiting.length - before;
    buffer_free(body);
    flush(channel);
}

size_t channel_unsent_bytes(const Channel *channel) {
    return channel->waiting.length +
           uv_stream_get_write_queue_size((const uv_stream_t *)&channel->output.pipe);
}

uint64_t channel_sent_bytes(const Channel *channel) {
    return channel->bytes_given - channel_unsent_bytes(channel);
}

void channel_restore(const Channel *channel) {
    platform_restore_mode(STANDARD_INPUT, channel->input.original_mode);
    platform_restore_mode(STANDARD_OUTPUT, channel->output.original_mode);
}

void channel_close(Channel *channel) {
    channel->input_ended = true;
    channel->output_failed = true;
    uv_close((uv_handle_t *)&channel->input.pipe, NULL);
    uv_close((uv_handle_t *)&channel->output.pipe, NULL);
    if (channel->reader) reader_close(channel->reader);
    channel_restore(channel);
}

void channel_free(Channel *channel) {
    framer_free(&channel->framer);
    buffer_free(&channel->waiting);
}
