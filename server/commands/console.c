#include "server/commands/console.h"

#include <stdlib.h>

#include "protocol/reports/terminal.h"
#include "server/commands/commands.h"
#include "server/files/disk.h"
#include "server/system/platform.h"

static int output_error;

static int write_text(uv_file file, Str text) {
    return platform_write_console(file, text) ? 0 : disk_write_all(file, text, DISK_CURRENT_OFFSET);
}

void console_write(Str text) {
    if (!output_error) output_error = write_text(STANDARD_OUTPUT, text);
}

void console_write_aside(Str text) { write_text(STANDARD_ERROR, text); }

void console_complain(const char *format, ...) {
    Arena arena = {0};
    va_list arguments;
    va_start(arguments, format);
    Str message = arena_vformat(&arena, format, arguments);
    va_end(arguments);
    Buffer line = {.arena = &arena};
    buffer_add_text(&line, "logic-ls: ");
    terminal_add(&line, message);
    buffer_add_char(&line, '\n');
    console_write_aside(buffer_str(&line));
    arena_free(&arena);
}

int console_finish(int status) {
    bool has_reader_left =
        output_error == UV_EPIPE || output_error == UV_ECONNRESET || output_error == UV_EOF;
    if (!output_error || has_reader_left) return status;
    console_complain("cannot write the output: %s", uv_strerror(output_error));
    return STATUS_TROUBLE;
}

static Str variable(const char *name) { return str_from(getenv(name)); }

static bool is_capable_terminal(uv_file file) {
    return uv_guess_handle(file) == UV_TTY && !str_is(variable("TERM"), "dumb");
}

bool console_wants_colour(void) {
    if (variable("NO_COLOR").length) return false;
    Str forced = variable("FORCE_COLOR");
    return forced.length ? !str_is(forced, "0") : is_capable_terminal(STANDARD_OUTPUT);
}

bool console_shows_progress(void) { return is_capable_terminal(STANDARD_ERROR); }
