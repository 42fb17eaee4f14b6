// Small random Helena programs with no guards, whose variables and parameters take values of every
// type: blocks, commands, their names and a namespace with operators of its own among them. They
// take their inputs as those of random_program.h do.
#pragma once
#include "core/base/arena.h"
#include "tests/support/random.h"

Str random_unguarded(Arena *arena, Random *random);
