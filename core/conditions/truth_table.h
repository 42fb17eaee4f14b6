// The part of a hover that says when a condition holds. Each function writes nothing if the answer
// is too long or too hard to find. `input` must have a leaf.
#pragma once
#include "core/conditions/explainer.h"

// A truth table or, if that would not fit a popup, the cases of one result. False if a sentence has
// said all there is to say of a plain "and" or "or".
bool write_truth_table(const Explainer *explainer, const TableInput *input);

// `source` is the condition as written, to tell whether it is in that form already.
void write_simplest_form(const Explainer *explainer, const TableInput *input, Str source);
