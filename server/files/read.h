// Reads files as text, on any thread. A pipe, a device, a folder, a binary file and anything over
// MAX_FILE_BYTES are refused with a reason, and nothing but standard input can make a call wait.
#pragma once
#include "core/source/host.h"
#include "core/text/decode.h"

typedef struct {
    ReadStatus status;
    Str reason; // For the user, when the status is not READ_OK.
    Str bytes;  // As they are on disk.
    Str text;   // As valid UTF-8, without a byte-order mark.
    Encoding encoding;
} TextFile;

// The results live in `arena`.
TextFile read_text_file(Arena *arena, Str path);
TextFile read_text_file_up_to(Arena *arena, Str path, size_t max_bytes);
TextFile read_standard_input(Arena *arena);
Str read_first_bytes(Arena *arena, const char *path, unsigned count); // Of a regular file.

// Answers from the disk alone.
extern const Host disk_host;
