// .editorconfig files. The first line is a path, and the rest is the file.
#include "server/config/editorconfig.h"

#include "tests/fuzz/fuzz.h"

void fuzz_one(Arena *arena, Str input) {
    Str text = fuzz_split(&input, STR("\n"));
    Indent indent = editorconfig_indent_in(arena, text, input);
    FUZZ_CHECK(indent.style <= INDENT_TABS);
    FUZZ_CHECK(indent.size <= EDITORCONFIG_MAX_COLUMNS);
    FUZZ_CHECK(indent.tab_width <= EDITORCONFIG_MAX_COLUMNS);
}
