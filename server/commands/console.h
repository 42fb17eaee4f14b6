// Standard output and standard error, for every command but `serve`. For the main thread only.
#pragma once
#include "core/base/base.h"

// Writes to standard output, unbuffered and unchanged: see terminal.h for text from a script.
// Once a write has failed, later ones are dropped.
void console_write(Str text);

void console_write_aside(Str text); // The same for standard error.

// Writes "logic-ls: MESSAGE" as one line of standard error, made safe for a terminal.
PRINTF_LIKE(1, 2) void console_complain(const char *format, ...);

// The exit status: `status`, unless a write failed. A closed pipe, as after `| head`, does not
// count as a failure.
int console_finish(int status);

// Whether standard output should have colours, by its kind and by NO_COLOR and FORCE_COLOR.
bool console_wants_colour(void);

bool console_shows_progress(void); // Whether standard error is a terminal that can redraw a line.
