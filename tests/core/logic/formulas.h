// Random formulas beside their value for every input, found by brute force.
#pragma once
#include "core/logic/logic.h"
#include "tests/support/random.h"

// Three truths, an integer, a float and a text, each with a value in every range that the
// constants of the atoms tell apart.
enum { INPUT_COUNT = 8 * 6 * 8 * 3 };

typedef struct {
    Formula formula;
    bool values[INPUT_COUNT];
} Sample;

typedef struct {
    Logic *logic;
    Random random;
    Term truths[3], integer, number, text;
} Sampler;

Sampler sampler_new(Arena *arena, uint64_t seed);

Sample sample_atom(Sampler *sampler);

// A formula of `count` operands, each one of `atoms`.
Sample sample_over(Sampler *sampler, const Sample *atoms, uint32_t atom_count, uint32_t count);

// What `sample` is wherever `path_condition` holds, or everywhere if that is nowhere.
Truth sample_truth(const Sample *path_condition, const Sample *sample);
