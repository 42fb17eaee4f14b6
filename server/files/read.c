#include "server/files/read.h"

#include "core/base/buffer.h"
#include "server/files/disk.h"
#include "server/files/identity.h"

enum { LEAST_GROWTH_BYTES = 64 << 10 };

static TextFile refusal(const char *reason) {
    return (TextFile){READ_REFUSED, str_from(reason), .text = STR("")};
}

static TextFile failure(int error) {
    TextFile file = refusal(uv_strerror(error));
    if (error == UV_ENOENT || error == UV_ENOTDIR || error == UV_ENAMETOOLONG) {
        file.status = READ_MISSING;
    }
    return file;
}

static TextFile too_large(void) { return refusal("larger than the limit of 64 MiB"); }

static TextFile decoded_file(Arena *arena, int error, Str bytes) {
    if (error) return error == UV_EFBIG ? too_large() : failure(error);
    Decoded decoded = decode_text(arena, bytes);
    if (decoded.is_binary) return refusal("a binary file, not text");
    if (decoded.text.length > MAX_FILE_BYTES) return too_large();
    return (TextFile){READ_OK, .bytes = bytes, .text = decoded.text, .encoding = decoded.encoding};
}

// Has a byte more than `expected`: getting just the expected ones then shows the end, which saves a
// second call on nearly every file. An `expected` of 0 means that the size is unknown.
static Buffer room_for(Arena *arena, size_t expected) {
    Buffer bytes = {.arena = arena};
    buffer_reserve(&bytes, expected + 1);
    return bytes;
}

static int read_to_end(uv_file file, Buffer *bytes, size_t expected) {
    for (;;) {
        bool is_full = bytes->length + 1 == bytes->capacity;
        char *place = buffer_reserve(bytes, is_full ? LEAST_GROWTH_BYTES : 0);
        uv_buf_t room = uv_buf_init(place, (unsigned)(bytes->capacity - bytes->length - 1));
        uv_fs_t request;
        int count = uv_fs_read(NULL, &request, file, &room, 1, DISK_CURRENT_OFFSET, NULL);
        uv_fs_req_cleanup(&request);
        if (count == UV_EAGAIN && file == STANDARD_INPUT) {
            uv_sleep(1); // Whoever shares this pipe has made it non-blocking.
            continue;
        }
        if (count < 0) return count;
        bytes->length += (size_t)count;
        bytes->data[bytes->length] = '\0';
        if (bytes->length > MAX_FILE_BYTES) return UV_EFBIG;
        if (count == 0 || bytes->length == expected) return 0;
    }
}

static uv_file open_without_waiting(const char *path) {
    return disk_open(path, UV_FS_O_RDONLY | UV_FS_O_NONBLOCK | UV_FS_O_NOCTTY, 0);
}

Str read_first_bytes(Arena *arena, const char *path, unsigned count) {
    uv_buf_t room = uv_buf_init(arena_alloc(arena, count), count);
    uv_file file = open_without_waiting(path);
    if (file < 0) return STR("");
    uv_fs_t request;
    int length = uv_fs_read(NULL, &request, file, &room, 1, 0, NULL);
    uv_fs_req_cleanup(&request);
    disk_close(file);
    return (Str){room.base, length > 0 ? (size_t)length : 0};
}

TextFile read_text_file(Arena *arena, Str path) {
    return read_text_file_up_to(arena, path, MAX_FILE_BYTES);
}

TextFile read_text_file_up_to(Arena *arena, Str path, size_t max_bytes) {
    if (str_find(path, STR("\0"), 0) != STR_NOT_FOUND) return failure(UV_ENOENT);
    const char *name = arena_str(arena, path).data;

    // Merely opening a device or a pipe can have effects, so look first.
    uv_stat_t status;
    int error = disk_status(name, &status);
    const char *reason = error ? platform_path_refusal(name) : NULL;
    if (error) return reason ? refusal(reason) : failure(error);
    if (S_ISDIR(status.st_mode)) return refusal("a folder, not a file");
    if (!S_ISREG(status.st_mode)) return refusal("a pipe or a device, not a regular file");
    if (status.st_size > MAX_FILE_BYTES) return too_large();
    if (status.st_size > max_bytes) return refusal("too large");

    // Before it is open, so that running out of memory leaves no descriptor behind.
    Buffer bytes = room_for(arena, status.st_size);
    uv_file file = open_without_waiting(name);
    if (file < 0) return failure(file);
    error = read_to_end(file, &bytes, status.st_size);
    disk_close(file);
    return decoded_file(arena, error, buffer_str(&bytes));
}

TextFile read_standard_input(Arena *arena) {
    Buffer bytes = room_for(arena, 0);
    int error = read_to_end(STANDARD_INPUT, &bytes, 0);
    return decoded_file(arena, error, buffer_str(&bytes));
}

static ReadResult read_for_host(void *context, Str path, Arena *arena) {
    (void)context;
    TextFile file = read_text_file(arena, path);
    Str identity = file.status == READ_OK ? file_identity(arena, path) : STR("");
    return (ReadResult){file.status, file.text, file.reason, identity};
}

const Host disk_host = {.read = read_for_host};
