#include "server/files/disk.h"

enum { MAX_WRITE_BYTES = 1 << 30 };

int disk_status(const char *path, uv_stat_t *status) {
    uv_fs_t request;
    PathRoom room;
    int error = uv_fs_stat(NULL, &request, platform_path(path, &room), NULL);
    *status = error ? (uv_stat_t){0} : request.statbuf;
    uv_fs_req_cleanup(&request);
    return error;
}

bool disk_has(const char *path) {
    uv_stat_t status;
    return disk_status(path, &status) == 0;
}

uv_file disk_open(const char *path, int flags, int mode) {
    uv_fs_t request;
    PathRoom room;
    uv_file file = uv_fs_open(NULL, &request, platform_path(path, &room), flags, mode, NULL);
    uv_fs_req_cleanup(&request);
    return file;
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
    PathRoom room;
    int error = uv_fs_realpath(NULL, &request, platform_path(path, &room), NULL);
    bool is_found = platform_real_path(arena, path, error ? NULL : request.ptr, real_path);
    uv_fs_req_cleanup(&request);
    return is_found ? 0 : error;
}

uv_dirent_type_t disk_type_of(const char *path) {
    uv_fs_t request;
    PathRoom room;
    int error = uv_fs_lstat(NULL, &request, platform_path(path, &room), NULL);
    uint64_t mode = error ? 0 : request.statbuf.st_mode;
    uv_fs_req_cleanup(&request);
    if ((mode & S_IFMT) == S_IFLNK) return UV_DIRENT_LINK;
    if (S_ISDIR(mode)) return UV_DIRENT_DIR;
    return S_ISREG(mode) ? UV_DIRENT_FILE : UV_DIRENT_UNKNOWN;
}

int disk_list(Arena *arena, const char *path, DiskEntries *entries) {
    uv_fs_t request;
    PathRoom room;
    int result = uv_fs_opendir(NULL, &request, platform_path(path, &room), NULL);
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
            VEC_PUSH(arena, entries, (uv_dirent_t){name, platform_entry_type(batch[i].type)});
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
    char path[MAX_PATH_BYTES];
    Str real;
    if (find(path, &(size_t){sizeof path}) || disk_real_path(arena, path, &real)) return false;
    return path_holds(folder, real);
}

bool disk_is_common_ground(Arena *arena, Str folder) {
    return !path_folder(folder).length || is_or_holds(arena, folder, uv_os_homedir) ||
           is_or_holds(arena, folder, uv_os_tmpdir);
}
