// Which test protects which use: `exists x` keeps `$x` from failing, and `$i < [list $l length]`
// does so for `$l[$i]`. It goes by the values of core/flow, and not by how the two are written.
#pragma once
#include "core/flow/flow.h"

typedef struct {
    const Expr *guard; // NULL if there is none.
    bool is_weak; // Code that ignores it may well be fine, or earlier code has made sure of it.
} Guarding;

// An earlier part of a chain or a ladder that is there to keep the eager `part` from failing. A
// weak one only if there is no other.
Guarding precondition_guard(Flow *flow, const Expr *part);
