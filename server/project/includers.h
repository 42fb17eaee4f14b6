// Finds the scripts that may run a given one in their own scope, as Helena's `source` does. Such a
// script is correct only together with them, whether or not they are being checked too.
#pragma once
#include "core/ide/language.h"

// Reads a project's scripts when it is first asked about one of them. Any thread may ask.
typedef struct IncluderIndex IncluderIndex;

// Lives as long as `arena`. `jobs` is as for a walk. One that `follows_disk` reads a project again
// once its knowledge is old, which takes at most a hundredth of the time.
IncluderIndex *includer_index_new(Arena *arena, uint32_t jobs, bool follows_disk);

// Says that the disk has changed. Never waits.
void includer_index_expire(IncluderIndex *index);

// The identities of the candidates, nearest first, in `arena`. `workspace` is as for
// project_search.
StrList includers_of(IncluderIndex *index, Arena *arena, Str path, SearchExtent extent,
                     Str workspace);

// The same question about one text, such as an unsaved one.
bool text_may_include(Arena *arena, const Language *language, Str own_path, Str text, Str path);
