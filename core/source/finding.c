#include "core/source/finding.h"

const Fix *finding_safe_fix(const Finding *finding) {
    for (uint32_t i = 0; i < finding->fixes.count; i++) {
        const Fix *fix = &finding->fixes.items[i];
        if (fix->keeps_behaviour && fix->edits.count) return fix;
    }
    return NULL;
}
