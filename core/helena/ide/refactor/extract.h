// Extracts the selected condition, or else the innermost one at the cursor. Each gives false if it
// cannot.
#pragma once
#include "core/helena/ide/refactor/scene.h"

bool extract_variable(const Scene *scene, Fix *fix);
bool extract_proc(const Scene *scene, Fix *fix);
