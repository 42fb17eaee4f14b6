#include "core/base/sort.h"

#include "core/base/alloc.h"

enum { DIGIT_BITS = 8, DIGIT_VALUES = 1 << DIGIT_BITS, KEY_BITS = 32 };

static void merge_sort(const void **items, const void **spare, size_t count,
                       int (*compare)(const void *left, const void *right)) {
    size_t half = count / 2;
    if (half > 1) merge_sort(items, spare, half, compare);
    if (count - half > 1) merge_sort(items + half, spare, count - half, compare);
    memcpy((void *)spare, (const void *)items, half * sizeof *items);
    for (size_t left = 0, right = half, to = 0; left < half; to++) {
        bool takes_left = right == count || compare(spare[left], items[right]) <= 0;
        items[to] = takes_left ? spare[left++] : items[right++];
    }
}

// Sorts pointers into a copy, so that each item moves only twice however wide it is.
void sort_stable(void *items, size_t count, size_t size,
                 int (*compare)(const void *left, const void *right)) {
    if (count < 2) return;
    char *copy = memcpy(heap_alloc(count * size), items, count * size);
    const void **order = heap_alloc((count + count / 2) * sizeof *order);
    for (size_t i = 0; i < count; i++) order[i] = copy + i * size;
    merge_sort(order, order + count, count, compare);
    for (size_t i = 0; i < count; i++) memcpy((char *)items + i * size, order[i], size);
    heap_free((void *)order);
    heap_free(copy);
}

static void sort_by_digit(const Ranked *from, Ranked *to, uint32_t count, unsigned shift) {
    uint32_t places[DIGIT_VALUES + 1] = {0};
    for (uint32_t i = 0; i < count; i++) places[(from[i].key >> shift) % DIGIT_VALUES + 1]++;
    for (uint32_t digit = 1; digit < DIGIT_VALUES; digit++) places[digit] += places[digit - 1];
    for (uint32_t i = 0; i < count; i++)
        to[places[(from[i].key >> shift) % DIGIT_VALUES]++] = from[i];
}

void sort_ranked(Ranked *items, uint32_t count) {
    Ranked *spare = heap_alloc_zeroed(count * sizeof *spare);
    for (unsigned shift = 0; shift < KEY_BITS; shift += 2 * DIGIT_BITS) {
        sort_by_digit(items, spare, count, shift);
        sort_by_digit(spare, items, count, shift + DIGIT_BITS);
    }
    heap_free(spare);
}
