// Linux and macOS.
#include "server/system/platform.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <nss.h>
#endif

enum { USUAL_STACK_BYTES = 8000 << 10 }; // `ulimit -s` is 8192 on Linux, and 8176 on macOS.

void platform_start(int *argc, char ***argv) {
    (void)argc;
    (void)argv;
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
#if defined(__GLIBC__) && defined(LOGIC_LS_STATIC)
    // To find a home folder without $HOME, glibc would load modules made for another version of it.
    __nss_configure_lookup("passwd", "files");
#endif
}

void platform_reserve_descriptors(void) {
    int descriptor;
    do {
        descriptor = open("/dev/null", O_RDWR);
    } while (descriptor >= 0 && descriptor <= STANDARD_ERROR);
    if (descriptor >= 0) close(descriptor);
}

int platform_save_mode(uv_file file) { return fcntl(file, F_GETFL); }

void platform_restore_mode(uv_file file, int mode) { fcntl(file, F_SETFL, mode); }

bool platform_write_console(uv_file file, Str text) {
    (void)file;
    (void)text;
    return false;
}

Str platform_variable(Arena *arena, const char *name) {
    (void)arena;
    return str_from(getenv(name));
}

Str platform_home(Arena *arena) { return platform_variable(arena, "HOME"); }

bool platform_size_pool(int thread_count) {
    char count[16];
    snprintf(count, sizeof count, "%d", thread_count);
    uv_os_setenv("UV_THREADPOOL_SIZE", count);
    // The pool follows `ulimit -s`, but with no limit at all libuv gives its threads only 2 MB.
    struct rlimit stack;
    return getrlimit(RLIMIT_STACK, &stack) == 0 && stack.rlim_cur != RLIM_INFINITY &&
           stack.rlim_cur >= USUAL_STACK_BYTES;
}

const char *platform_path(const char *path, PathRoom *room) {
    (void)room;
    return path;
}

const char *platform_path_refusal(const char *path) {
    (void)path;
    return NULL;
}

void platform_allow_server(Str path) { (void)path; }

bool platform_real_path(Arena *arena, const char *path, const char *found, Str *real_path) {
    (void)path;
    if (found) *real_path = arena_str(arena, str_from(found));
    return found != NULL;
}

uv_dirent_type_t platform_entry_type(uv_dirent_type_t type) { return type; }

int platform_copy_access(const char *original, const char *copy) {
    (void)original;
    (void)copy;
    return 0;
}
