// Helena's evaluator.
#include "core/registry/languages.h"
#include "tests/fuzz/fuzz.h"

void fuzz_one(Arena *arena, Str input) {
    fuzz_evaluate(arena, language_by_id(STR("helena")), fuzz_project(arena, input));
}
