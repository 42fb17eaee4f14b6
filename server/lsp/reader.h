// Reads a descriptor that libuv cannot poll, such as a file or a Windows console. A read may block,
// so it runs on a thread of its own: on the pool, it would keep the process from ending.
// Only the loop's thread calls these.
#pragma once
#include "server/system/platform.h"

typedef struct Reader Reader;

// `bytes` is valid until the next request, and is empty at the end of the input.
typedef void ReaderCallback(void *context, Str bytes);

// NULL if no thread can be started.
Reader *reader_open(uv_loop_t *loop, uv_file file, ReaderCallback *on_read, void *context);

// Asks for one more call of `on_read`. Does nothing while one is due.
void reader_request(Reader *reader);

// No call follows. The reader's memory stays with its thread until the process ends.
void reader_close(Reader *reader);
