// Standard input and output as a stream of messages, whatever they are connected to: a pipe, a
// socket, a terminal, a file or the null device. Only the loop's thread uses it.
#pragma once
#include "protocol/framing.h"
#include "server/lsp/reader.h"

enum { CHANNEL_READ_SIZE = 64 << 10 };

typedef struct Channel Channel;

typedef struct {
    bool is_stream; // libuv can poll it.
    bool is_file;
    uv_pipe_t pipe;
    int original_mode;
} ChannelEnd;

struct Channel {
    uv_loop_t *loop;
    void (*on_activity)(void *context); // Something was read or written, or an end was reached.
    void *context;

    ChannelEnd input;
    Reader *reader; // NULL unless the input is no stream.
    bool is_reading;
    bool input_ended; // Messages may still wait in the framer.
    Framer framer;
    char chunk[CHANNEL_READ_SIZE];

    ChannelEnd output;
    uv_write_t write;
    Buffer writing; // Belongs to libuv until the write calls back.
    Buffer waiting;
    uint64_t bytes_given;
    bool output_failed; // The reader has left; whatever is sent is dropped.
};

void channel_open(Channel *channel, uv_loop_t *loop, void (*on_activity)(void *), void *context);

// The next message that has arrived. Input is read only a few megabytes ahead of these calls, so
// a client that floods is made to wait.
Frame channel_next(Channel *channel);

void channel_send(Channel *channel, Buffer *body); // Frees the body.

size_t channel_unsent_bytes(const Channel *channel);
uint64_t channel_sent_bytes(const Channel *channel);

// Leaves the descriptors as they were found. Enough before the process ends abruptly.
void channel_restore(const Channel *channel);

// Discards what is unsent. Run the loop dry, then call channel_free.
void channel_close(Channel *channel);
void channel_free(Channel *channel);
