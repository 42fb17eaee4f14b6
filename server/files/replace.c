// The new bytes go to a file beside the old one, which one rename then replaces. A rename would
// part a file from its hard links or from its owner, and Windows refuses one over a file that is
// open: such a file is overwritten instead, with a copy of the original beside it until that has
// succeeded.
#include "server/files/replace.h"

#include "core/base/buffer.h"
#include "core/base/path.h"
#include "server/files/disk.h"

enum { PERMISSION_BITS = 07777, NEW_FILE_MODE = 0666 };

typedef struct {
    Arena *arena;
    Str path; // With no link in it.
    uv_stat_t status;
    Str old_bytes, new_bytes;
    Encoding encoding;
} Replacement;

// Ends a blocking request, and passes its result on.
static int finish(uv_fs_t *request, int result) {
    uv_fs_req_cleanup(request);
    return result;
}

static void remove_file(Str path) {
    uv_fs_t request;
    PathRoom room;
    finish(&request, uv_fs_unlink(NULL, &request, platform_path(path.data, &room), NULL));
}

static int rename_file(Str from, Str to) {
    uv_fs_t request;
    PathRoom from_room, to_room;
    return finish(&request, uv_fs_rename(NULL, &request, platform_path(from.data, &from_room),
                                         platform_path(to.data, &to_room), NULL));
}

static int flush(uv_file file) {
    uv_fs_t request;
    return finish(&request, uv_fs_fsync(NULL, &request, file, NULL));
}

// UV_EPERM means that the file cannot have the original's owner.
static int copy_status(uv_file file, const uv_stat_t *status) {
    uv_fs_t request;
    int error = finish(&request, uv_fs_fstat(NULL, &request, file, NULL));
    uv_stat_t own = request.statbuf;
    if (!error && (own.st_uid != status->st_uid || own.st_gid != status->st_gid)) {
        error = finish(&request, uv_fs_fchown(NULL, &request, file, (uv_uid_t)status->st_uid,
                                              (uv_gid_t)status->st_gid, NULL));
    }
    if (error || own.st_mode == status->st_mode) return error;
    int mode = (int)(status->st_mode & PERMISSION_BITS);
    return finish(&request, uv_fs_fchmod(NULL, &request, file, mode, NULL));
}

// Writes a hidden file beside the original, with `status` unless that is NULL.
static int write_sibling(const Replacement *job, Str bytes, const uv_stat_t *status, Str *path) {
    Str folder = path_folder(job->path);
    Str pattern = path_join(job->arena, folder, STR(".logic-ls-XXXXXX"));
    uv_fs_t request;
    PathRoom room;
    uv_file file = uv_fs_mkstemp(NULL, &request, platform_path(pattern.data, &room), NULL);
    *path = file < 0 ? pattern : path_join(job->arena, folder, path_name(str_from(request.path)));
    if (finish(&request, file) < 0) return file;

    int error = status ? platform_copy_access(job->path.data, path->data) : 0;
    if (!error) error = disk_write_all(file, bytes, 0);
    if (!error && status) error = copy_status(file, status);
    if (!error) error = flush(file);
    int close_error = disk_close(file);
    if (error || close_error) remove_file(*path);
    return error ? error : close_error;
}

static int replace_by_rename(const Replacement *job) {
    Str sibling;
    int error = write_sibling(job, job->new_bytes, &job->status, &sibling);
    if (error) return error;
    error = rename_file(sibling, job->path);
    if (error) remove_file(sibling);
    return error;
}

// Writes `padded` in one call, and then cuts the file to `length`.
static int overwrite(uv_file file, Str padded, size_t length) {
    uv_fs_t request;
    int error = disk_write_all(file, padded, 0);
    if (!error)
        error = finish(&request, uv_fs_ftruncate(NULL, &request, file, (int64_t)length, NULL));
    return error ? error : flush(file);
}

// Line ends cover the old tail, so that the script is sound even before it is cut.
static Str padded_bytes(const Replacement *job) {
    Str line_end = STR("\n");
    encode_text(job->arena, line_end, (Encoding){job->encoding.charset}, &line_end);
    Buffer padded = {.arena = job->arena};
    buffer_add(&padded, job->new_bytes);
    while (padded.length < job->old_bytes.length) buffer_add(&padded, line_end);
    return buffer_str(&padded);
}

static Str overwrite_with_backup(const Replacement *job, uv_file file) {
    Str backup;
    int error = write_sibling(job, job->old_bytes, NULL, &backup);
    if (error) return str_from(uv_strerror(error));
    error = overwrite(file, padded_bytes(job), job->new_bytes.length);
    if (error && overwrite(file, job->old_bytes, job->old_bytes.length) != 0) {
        return arena_format(job->arena, "%s; a copy of the original is in %s", uv_strerror(error),
                            backup.data);
    }
    remove_file(backup);
    return error ? str_from(uv_strerror(error)) : STR("");
}

static uv_file open_for_writing(const Replacement *job) {
    return disk_open(job->path.data, UV_FS_O_WRONLY | UV_FS_O_NONBLOCK, 0);
}

static Str replace_in_place(const Replacement *job) {
    uv_file file = open_for_writing(job);
    if (file < 0) return str_from(uv_strerror(file));
    Str problem = overwrite_with_backup(job, file);
    disk_close(file);
    return problem;
}

static Str replace_if_unchanged(const Replacement *job) {
    TextFile current = read_text_file(job->arena, job->path);
    if (current.status != READ_OK) return current.reason;
    // Already written, by another of its paths.
    if (str_equal(current.bytes, job->new_bytes)) return STR("");
    if (!str_equal(current.bytes, job->old_bytes)) return STR("it changed in the meantime");

    // Opening it shows that we may write it, which a rename would not ask.
    uv_file file = open_for_writing(job);
    if (file < 0) return str_from(uv_strerror(file));
    disk_close(file);
    int error = job->status.st_nlink > 1 ? UV_EPERM : replace_by_rename(job);
    if (error == UV_EPERM || error == UV_EBUSY) return replace_in_place(job);
    return error ? str_from(uv_strerror(error)) : STR("");
}

// Two threads may hold two names of one file.
static uv_mutex_t hard_link_lock;
static void make_hard_link_lock(void) { uv_mutex_init(&hard_link_lock); }

static Str replace_bytes(Replacement *job, Str path) {
    int error = disk_real_path(job->arena, arena_str(job->arena, path).data, &job->path);
    if (!error) error = disk_status(job->path.data, &job->status);
    if (error) return str_from(uv_strerror(error));
    if (job->status.st_nlink <= 1) return replace_if_unchanged(job);

    static uv_once_t once = UV_ONCE_INIT;
    uv_once(&once, make_hard_link_lock);
    uv_mutex_lock(&hard_link_lock);
    Str problem = replace_if_unchanged(job);
    uv_mutex_unlock(&hard_link_lock);
    return problem;
}

Str replace_text(Arena *arena, TextFile *file, Str text) {
    const char *charset = charset_name(file->encoding.charset);
    if (file->encoding.is_damaged) {
        return arena_format(arena, "its bytes that are not valid %s would be lost", charset);
    }
    if (!encode_text(arena, text, file->encoding, &file->bytes)) {
        return arena_format(arena, "the result has a character that %s lacks", charset);
    }
    file->text = text;
    return STR("");
}

Str replace_text_file(Arena *arena, Str path, const TextFile *original, Str text) {
    TextFile changed = *original;
    Str problem = replace_text(arena, &changed, text);
    if (problem.length) return problem;
    Replacement job = {arena, .old_bytes = original->bytes, .new_bytes = changed.bytes,
                       .encoding = changed.encoding};
    return replace_bytes(&job, path);
}

Str write_text_file(Arena *arena, Str path, Str text) {
    // A file created empty takes its mode from the user's umask.
    path = arena_str(arena, path);
    uv_file file =
        disk_open(path.data, UV_FS_O_WRONLY | UV_FS_O_CREAT | UV_FS_O_EXCL, NEW_FILE_MODE);
    if (file >= 0) disk_close(file);
    if (file < 0 && file != UV_EEXIST) return str_from(uv_strerror(file));

    TextFile original = read_text_file(arena, path);
    if (original.status != READ_OK) return original.reason;
    Replacement job = {arena, .old_bytes = original.bytes, .new_bytes = text};
    Str problem = replace_bytes(&job, path);
    if (problem.length && file >= 0) remove_file(path);
    return problem;
}
