// The values that something may have at one place, as ranges of numbers or as a few constants, and
// how people write them: `50 <= score < 80`.
#pragma once
#include "core/base/buffer.h"
#include "core/flow/flow.h"

// Both ends are included, and either may be infinite.
typedef struct {
    double low, high;
} Range;

typedef struct {
    VEC(Range) ranges;      // In order, and apart. Empty unless there is something to say of them.
    SymbolicList constants; // All that it may be, if they are few. Else empty.
    SymbolicList excluded;  // Texts that it cannot be, where nothing else is known.
    bool is_integer, may_be_nan;
    bool is_coarse; // There was too much to say, so it holds values that are ruled out.
} ValueSet;

// Every value that it can have where `path` holds is in the set.
ValueSet flow_values(Flow *flow, const Premise *path, const Symbolic *value, unsigned grants);

static inline bool value_set_says_nothing(const ValueSet *set) {
    return !set->ranges.count && !set->constants.count && !set->excluded.count;
}

// As the language writes it.
Str flow_constant_text(Flow *flow, const Symbolic *constant);

// "`0 <= n < 5`", "`n < 0` or `n > 9`", "`state` is `low` or `full`". Code stands in backquotes, of
// which neither `name` nor a constant keeps any.
void value_set_write(Flow *flow, Buffer *out, const ValueSet *set, Str name);
