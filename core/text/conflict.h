// Finds what an unfinished merge leaves in a text.
#pragma once
#include "core/base/base.h"

// The line of the first conflict marker, counted from 1; or 0. A lone `=======` does not count,
// as people underline headings with it.
uint32_t conflict_marker_line(Str text);
