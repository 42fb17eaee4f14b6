// `import path` with no names defines nothing. Where a name is missing that it could have brought
// in, that import is the fault.
#pragma once
#include "core/helena/analysis/walk/walk.h"

// After the other warnings. One on the import replaces those on the uses of the names.
void bare_imports_judge(Pass *pass);
