// Whole programs on disk, for the tests that measure: their files, which a test may change in
// memory, and their analyses. Paths are absolute. What these functions give lives until
// fixture_teardown, unless they take an arena.
#pragma once
#include "tests/support/fixture.h"

#define REAL_STYLE_FOLDER TESTS_FOLDER "/support/real-style"

// A test whose state is what its program was given.
#define CORPUS_TEST(test, arguments)                                                               \
    cmocka_unit_test_prestate_setup_teardown(test, NULL, fixture_teardown, arguments)

typedef struct {
    Host host;
    Workspace workspace; // The scripts in the folder and in its subfolders.
    Str folder;
    StrList paths, texts; // Each file that was read so far.
} Corpus;

// A module lies in a folder named `lib`, and its programs in the folder above.
bool corpus_is_module(Str path);

// The folder of a program, or of the programs that use a module.
Corpus *corpus_open(Str path);

// The scripts directly in `folder`, in order.
StrList corpus_scripts_in(Str folder);

// The programs and modules of tests/support/real-style.
StrList corpus_real_style(void);

// The paths among a test program's arguments, from `first` on. They live in `arena`.
StrList corpus_arguments(Arena *arena, int first, int argc, char **argv);

// The text of a file, which must exist, to read or to replace. Valid until another file is read.
Str *corpus_text(Corpus *corpus, Str path);

// `options` gives the flags of the Source.
const Analysis *corpus_analyze(Corpus *corpus, Arena *arena, Str path, Source options);

// "lib/grid.lna:12"
Str corpus_place(const Corpus *corpus, Arena *arena, Str path, Str text, uint32_t offset);
