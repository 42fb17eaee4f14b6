// Sorting in which equal items keep their order. With qsort, that order would differ between C
// libraries, and a result between systems.
#pragma once
#include "core/base/base.h"

// Takes the same arguments as qsort.
void sort_stable(void *items, size_t count, size_t size,
                 int (*compare)(const void *left, const void *right));

typedef struct {
    uint32_t key, index;
} Ranked;

// Orders by key in linear time, for lists that are too long to compare on every keystroke.
void sort_ranked(Ranked *items, uint32_t count);
