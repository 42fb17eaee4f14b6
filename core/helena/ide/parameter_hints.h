// Names the parameter that each literal argument goes to, as in `may-enter member: true age: 9`.
#pragma once
#include "core/ide/features.h"

void add_parameter_hints(const Query *query, InlayHints *hints); // In no particular order.
