// Windows: the process. Its C library speaks the local code page, so text comes by the wide calls.
#include "server/system/platform.h"

#include <shellapi.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/base/alloc.h"

static char *to_utf8(const wchar_t *text) {
    int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *bytes = heap_alloc_zeroed((size_t)size + 1);
    WideCharToMultiByte(CP_UTF8, 0, text, -1, bytes, size, NULL, NULL);
    return bytes;
}

// The arguments live as long as the process.
static void read_arguments(int *argc, char ***argv) {
    int count;
    wchar_t **words = CommandLineToArgvW(GetCommandLineW(), &count);
    if (!words) return;
    *argc = count;
    *argv = heap_alloc_zeroed(((size_t)count + 1) * sizeof **argv);
    for (int i = 0; i < count; i++) (*argv)[i] = to_utf8(words[i]);
    LocalFree(words);
}

void platform_start(int *argc, char ***argv) {
    read_arguments(argc, argv);
    for (int i = 1; i < *argc; i++) {
        const char *word = (*argv)[i];
        const char *equals = word[0] == '-' ? strchr(word, '=') : NULL;
        platform_allow_server(str_from(equals ? equals + 1 : word));
    }
    char folder[MAX_PATH_BYTES];
    if (uv_cwd(folder, &(size_t){sizeof folder}) == 0) platform_allow_server(str_from(folder));
}

// The C library keeps descriptors 0 to 2 taken, even where there is no handle behind them.
void platform_reserve_descriptors(void) {}

int platform_save_mode(uv_file file) {
    (void)file;
    return 0;
}

void platform_restore_mode(uv_file file, int mode) {
    (void)file;
    (void)mode;
}

// libuv converts the text, and draws the colours itself on a console that is too old to. So the
// console's code page, which outlives us, need not change.
bool platform_write_console(uv_file file, Str text) {
    static struct {
        bool was_tried, is_open;
        uv_tty_t terminal;
    } consoles[STANDARD_ERROR + 1];
    uv_tty_t *terminal = &consoles[file].terminal;
    if (!consoles[file].was_tried) {
        consoles[file].was_tried = true;
        consoles[file].is_open = uv_guess_handle(file) == UV_TTY &&
                                 uv_tty_init(uv_default_loop(), terminal, file, false) == 0;
    }
    if (!consoles[file].is_open) return false;
    uv_buf_t bytes = uv_buf_init((char *)text.data, (unsigned)text.length);
    return uv_try_write((uv_stream_t *)terminal, &bytes, 1) >= 0;
}

Str platform_variable(Arena *arena, const char *name) {
    size_t size = 1;
    char *value;
    int error;
    do {
        value = arena_alloc(arena, size);
        error = uv_os_getenv(name, value, &size);
    } while (error == UV_ENOBUFS);
    if (error) return (Str){0};
    platform_allow_server(str_from(value));
    return str_from(value);
}

Str platform_home(Arena *arena) {
    Str home = platform_variable(arena, "HOME");
    return home.length ? home : platform_variable(arena, "USERPROFILE");
}

// libuv reads the C library's copy of the environment, which uv_os_setenv does not change. The
// threads take their stack size from the program, for which CMakeLists.txt sets it.
bool platform_size_pool(int thread_count) {
    char setting[64];
    snprintf(setting, sizeof setting, "UV_THREADPOOL_SIZE=%d", thread_count);
    _putenv(setting);
    return true;
}
