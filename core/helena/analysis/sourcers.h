// Finds the scripts that `source` a file. A name that seems to be missing there, or unused, may be
// theirs.
#pragma once
#include "core/helena/analysis/walk/walk.h"

// What the file of `heir`, whose facts are confirmed, inherits from the scripts that source it and
// in turn from those that source them. NULL if there is none, or if it would change no finding.
const Inheritance *sourcers_find_inheritance(const Pass *heir);
