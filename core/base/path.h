// Paths as text. Nothing here looks at a file system.
//
// A normalised path has `/` between its parts on every system. On Windows its root is a drive in
// upper case, as in `C:/`, or a share, as in `//server/share/`, and other paths may also hold `\`.
#pragma once
#include "core/base/arena.h"

// The tests define the macro to try Windows' rules on any system.
#if defined(_WIN32) || defined(LOGIC_LS_WINDOWS_PATHS)
enum { HAS_WINDOWS_PATHS = true };
#else
enum { HAS_WINDOWS_PATHS = false };
#endif

static inline bool path_is_separator(char c) {
    return HAS_WINDOWS_PATHS ? c == '/' || c == '\\' : c == '/';
}

Str path_root(Str path);   // "/a" gives "/", "C:/a" gives "C:/" on Windows, and "a" gives "".
Str path_server(Str path); // "//server/share/a" gives "server" on Windows; otherwise empty.
bool path_is_absolute(Str path);

Str path_name(Str path);      // "a/b.lna" gives "b.lna".
Str path_extension(Str path); // "a/b.lna" gives ".lna"; empty if there is none.
Str path_folder(Str path);    // "a/b" gives "a", "/a" gives "/", and both "a" and a root give "".

// `path` as seen from `folder`, normalised: `.`, `..` and doubled slashes are worked out. Ends in a
// NUL.
Str path_resolve(Arena *arena, Str folder, Str path);

// On Windows, turns each `\` into `/` and drops the prefix `\\?\` of a long path. Ends in a NUL.
Str path_with_slashes(Arena *arena, Str path);

// `folder`/`name`, ended by a NUL. An empty folder adds nothing.
Str path_join(Arena *arena, Str folder, Str name);

// Whether `path` lies below `folder`, and if so the way down to it. Both are normalised.
bool path_below(Str folder, Str path, Str *relative);

bool path_holds(Str folder, Str path); // Whether `path` is `folder` or lies below it.

// The way from `folder` to `path`, both absolute and normalised, going up as far as it must. No way
// leads to another drive, so that gives `path` itself.
Str path_relative(Arena *arena, Str folder, Str path);
