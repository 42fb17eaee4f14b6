// Tells from a file's name and first line whether it is a script of ours, and in which language.
#pragma once
#include "core/ide/language.h"

typedef enum {
    FILE_SCRIPT,   // Its extension or its `#!` line names one of our languages.
    FILE_UNMARKED, // It has neither, so only its content can tell.
    FILE_UNKNOWN,  // Its extension is none that we know.
    FILE_FOREIGN,  // Its name, its extension or its `#!` line belongs to another tool.
} FileKind;

typedef struct {
    FileKind kind;
    const Language *language; // Never NULL: the default, where nothing names one.
} FileType;

enum { MAX_SHEBANG_BYTES = 256 }; // Linux reads no more of the line.

// `start` is the text, or its first MAX_SHEBANG_BYTES. `alias` is the path as it was spelt, whose
// name differs from that in `path` if it is a link.
FileType file_type_of(Str path, Str alias, Str start);

// Whether a `#!` line could make a script of a file with this name.
bool file_may_have_shebang(Str path);
