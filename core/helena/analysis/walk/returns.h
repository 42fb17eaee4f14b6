// The values that leave a body through `return`, and the formula that they make together:
// `if $a {return true}; idem $b` is true when `a || b`.
#pragma once
#include "core/helena/analysis/walk/frame.h"

struct Returns {
    ValueFact value; // The join of them all.
    Cases cases;
    uint32_t count;
    uint32_t loop_at;   // Site.loop_at where the body began.
    bool is_incomplete; // Unknown code may have returned something else.
};

// For a body that begins at the frame.
static inline Returns returns_none(const Frame *frame) {
    return (Returns){.cases = cases_none(), .loop_at = frame->site.loop_at};
}

// The frame's code returns `value` if `when` holds, which is FORMULA_NONE if that is not known.
void returns_add(const Frame *frame, const ValueFact *value, Formula when);

// From here on, the path condition does not tell which `return` is taken.
static inline void returns_lose_formula(const Frame *frame) {
    if (frame->returns) frame->returns->cases.truth = FORMULA_NONE;
}

static inline void returns_note_incomplete(const Frame *frame) {
    if (frame->returns) frame->returns->is_incomplete = true;
}

// The value of whichever was taken.
ValueFact returns_value(Values *values, const Returns *returns);
