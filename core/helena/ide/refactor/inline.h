// Inlines the named condition at the cursor. Each gives false if it cannot.
#pragma once
#include "core/helena/ide/refactor/scene.h"

// Replaces every read of a variable that is set once, to a condition, and removes the variable.
bool inline_variable(const Scene *scene, Fix *fix);

// Replaces one call of a proc whose body is a condition. The proc stays.
bool inline_call(const Scene *scene, Fix *fix);
