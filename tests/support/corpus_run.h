// Runs a program of a corpus to its end. The evaluator stops at native code, so the run gets the
// modules of tests/support/stand-ins in its place. The analysis never sees those.
#pragma once
#include "core/helena/eval/machine.h"
#include "tests/support/corpus.h"

// Far more than a program of the corpus needs.
enum { RUN_MAX_STEPS = 1000000 };

typedef struct {
    Code code;
    Fault fault;
    Str shown;  // The result, or the message.
    Str output; // What it logged.
    int64_t steps;
    // Of an error: the innermost sentence outside the stand-ins. The path may be empty.
    Location failure;
    uint64_t input_hash; // Of every text that the run read.
} Run;

// The result lives in `arena`.
Run corpus_run(Corpus *corpus, Arena *arena, Str program, int64_t max_steps);

// Which sentences and variable reads of a file run, and in which program.
typedef struct {
    const Tree *tree;
    StrList programs; // The file itself or, for a module, all the programs of the corpus.
    Run *runs;        // One for each of `programs`.
    // By tree_index: one more than the index of the quickest program that runs the node, or 0.
    uint32_t *runners;
} Coverage;

// Asserts that each of the programs succeeds.
Coverage corpus_cover(Corpus *corpus, Str path);

// Adds `text` to a hash, which starts as 0.
uint64_t corpus_hash(uint64_t hash, Str text);
