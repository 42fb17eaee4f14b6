// File URIs and paths. Clients spell one file in several ways, so compare paths, not URIs.
#pragma once
#include "core/base/buffer.h"

// Adds `path` to `out`, percent-encoding every byte but `/` and the unreserved ASCII ones.
void uri_encode_path(Buffer *out, Str path);

// The `file:` URI of an absolute path. Ends in a NUL.
Str uri_from_path(Arena *arena, Str path);

// The absolute, normalised path of a `file:` URI, ended by a NUL. Empty for any other URI, and for
// a path that holds a NUL. On Windows a host names the server of a share. Elsewhere only a local
// URI has a path, and a drive letter in it is put in lower case.
Str uri_to_path(Arena *arena, Str uri);
