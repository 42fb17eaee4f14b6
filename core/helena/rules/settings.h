// Finds where settings were folded out of formulas. After `set debug false`, the formula of
// `|| $debug $a` is just that of `$a`, and no longer tells. See core/conditions/deliberate.h.
#pragma once
#include "core/helena/rules/inspector.h"

// Whether it is a `true` or a `false` that came out of a variable or a command.
static inline bool fact_is_setting(const ValueFact *fact) {
    return logic_is_literal(fact->formula) && (fact->flags & FACT_FROM_VARIABLE);
}

// Whether a formula at `span` shares a term with a condition that has a setting as an operand, and
// that lies in the same top-level sentence or is stored at the top level.
bool may_be_shaped_by_setting(Inspector *inspector, Span span, Formula formula);
