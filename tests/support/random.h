// Seeded random numbers, so that a property test fails the same way every time.
#pragma once
#include <stdint.h>
#include <stdlib.h>

typedef struct {
    uint64_t state; // Any seed will do.
} Random;

// A number from 0 to `bound` - 1.
static inline uint32_t random_below(Random *random, uint32_t bound) {
    random->state += 0x9E3779B97F4A7C15U;
    uint64_t mixed = (random->state ^ (random->state >> 30)) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EBU;
    return (uint32_t)(((mixed >> 32) * bound) >> 32);
}

#define RANDOM_ITEM(random, array) ((array)[random_below(random, sizeof(array) / sizeof *(array))])

// The number in an environment variable, or `fallback`: for longer runs, and other seeds.
static inline uint32_t number_from_environment(const char *name, uint32_t fallback) {
    const char *value = getenv(name);
    return value ? (uint32_t)strtoul(value, NULL, 10) : fallback;
}
