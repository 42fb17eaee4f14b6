#include "server/files/disk.h"

#include "core/base/buffer.h"
#include "core/base/path.h"

enum { MAX_WRITE_BYTES = 1 << 30 };

int disk_status(const char *path, uv_stat_t *status) {
    uv_fs_t request;
    int error = uv_fs_stat(NULL, &request, path, NULL);
    *status = error ? (uv_stat_t){0} : request.statbuf;
    uv_fs_req_cleanup(&request);
    return error;
}

bool disk_has(const char *path) {
    uv_stat_t status;
    return disk_status(path, &status) == 0;
}

int disk_close(uv_file file) {
    uv_fs_t request;
    return uv_fs_close(NULL, &request, file, NULL);
}

#ifdef __SANITIZE_THREAD__
// libuv closes a file by a raw system call. ThreadSanitizer misses that, and reports a race when
// another thread gets the same descriptor for a folder.
const char *__tsan_default_suppressions(void);
const char *__tsan_default_suppressions(void) { return "race:closedir\n"; }
#endif

int disk_write_all(uv_file file, Str bytes, int64_t offset) {
    for (size_t done = 0; done < bytes.length;) {
        size_t size = bytes.length - done < MAX_WRITE_BYTES ? bytes.length - done : MAX_WRITE_BYTES;
        uv_buf_t piece = uv_buf_init((char *)bytes.data + done, (unsigned)size);
        uv_fs_t request;
        int64_t place = offset == DISK_CURRENT_OFFSET ? offset : offset + (int64_t)done;
        int written = uv_fs_write(NULL, &request, file, &piece, 1, place, NULL);
        uv_fs_req_cleanup(&request);
        if (written == UV_EAGAIN) {
            uv_sleep(1); // Whoever shares this pipe has made it non-blocking.
        } else if (written <= 0) {
            return written ? written : UV_EIO;
        } else {
            done += (size_t)written;
        }
    }
    return 0;
}

int disk_real_path(Arena *arena, const char *path, Str *real_path) {
    uv_fs_t request;
    int error = uv_fs_realpath(NULL, &request, path, NULL);
    *real_path = arena_str(arena, str_from(error ? path : request.ptr));
    uv_fs_req_cleanup(&request);
    return error;
}

uv_dirent_type_t disk_type_of(const char *path) {
    uv_fs_t request;
    uint64_t mode = uv_fs_lstat(NULL, &request, path, NULL) == 0 ? request.statbuf.st_mode : 0;
    uv_fs_req_cleanup(&request);
    if (S_ISLNK(mode)) return UV_DIRENT_LINK;
    if (S_ISDIR(mode)) return UV_DIRENT_DIR;
    return S_ISREG(mode) ? UV_DIRENT_FILE : UV_DIRENT_UNKNOWN;
}

int disk_list(Arena *arena, const char *path, DiskEntries *entries) {
    uv_fs_t request;
    int result = uv_fs_opendir(NULL, &request, path, NULL);
    uv_dir_t *folder = request.ptr;
    uv_fs_req_cleanup(&request);
    if (result < 0) return result;

    uv_dirent_t batch[64];
    folder->dirents = batch;
    folder->nentries = COUNT_OF(batch);
    do {
        result = uv_fs_readdir(NULL, &request, folder, NULL);
        for (int i = 0; i < result; i++) {
            const char *name = arena_str(arena, str_from(batch[i].name)).data;
            VEC_PUSH(arena, entries, (uv_dirent_t){name, batch[i].type});
        }
        uv_fs_req_cleanup(&request);
    } while (result > 0);
    uv_fs_closedir(NULL, &request, folder, NULL);
    uv_fs_req_cleanup(&request);
    return result;
}

Str disk_working_folder(Arena *arena) {
    Str folder;
    return disk_real_path(arena, ".", &folder) == 0 ? folder : STR("");
}

Str disk_repository_of(Arena *arena, Str folder) {
    while (folder.length && !disk_has(path_join(arena, folder, STR(".git")).data)) {
        folder = path_folder(folder);
    }
    return folder;
}

static bool is_or_holds(Arena *arena, Str folder, int (*find)(char *path, size_t *size)) {
    char path[PATH_MAX];
    Str real;
    if (find(path, &(size_t){sizeof path}) || disk_real_path(arena, path, &real)) return false;
    return path_holds(folder, real);
}

bool disk_is_common_ground(Arena *arena, Str folder) {
    return !path_folder(folder).length || is_or_holds(arena, folder, uv_os_homedir) ||
           is_or_holds(arena, folder, uv_os_tmpdir);
}

Str path_join(Arena *arena, Str folder, Str name) {
    size_t start = folder.length + (folder.length && !str_ends_with(folder, STR("/")));
    char *path = arena_alloc(arena, start + name.length + 1);
    if (start) {
        memcpy(path, folder.data, folder.length);
        path[start - 1] = '/';
    }
    memcpy(path + start, name.data, name.length);
    path[start + name.length] = '\0';
    return (Str){path, start + name.length};
}

bool path_below(Str folder, Str path, Str *relative) {
    size_t start = folder.length + !str_ends_with(folder, STR("/"));
    if (!folder.length || path.length <= start || path.data[start - 1] != '/') return false;
    if (!str_starts_with(path, folder)) return false;
    *relative = str_slice(path, start, path.length);
    return true;
}

bool path_holds(Str folder, Str path) {
    Str relative;
    return str_equal(folder, path) || path_below(folder, path, &relative);
}

Str path_relative(Arena *arena, Str folder, Str path) {
    Buffer way = {.arena = arena};
    Str down = path;
    for (; folder.length && !path_below(folder, path, &down); folder = path_folder(folder)) {
        buffer_add_text(&way, "../");
    }
    buffer_add(&way, down);
    return buffer_str(&way);
}
