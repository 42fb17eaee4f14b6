// How wide a character is in a terminal or an editor.
#pragma once
#include "core/base/base.h"

// 0, 1 or 2 cells. It knows the main blocks of Unicode only, so a rare character may be a cell off.
uint32_t cell_width(uint32_t code_point);
