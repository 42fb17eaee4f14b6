#include "server/system/memory.h"

#include <stdlib.h> // Defines __GLIBC__.
#ifdef __GLIBC__
#include <malloc.h>
#endif

void memory_prepare(void) {
#ifdef __GLIBC__
    // With a heap for each thread, every worker in turn would keep the memory of an analysis.
    mallopt(M_ARENA_MAX, 1);
    // What one analysis frees, the next needs: faulting it in anew would slow each keystroke.
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

void memory_give_back(void) {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}
