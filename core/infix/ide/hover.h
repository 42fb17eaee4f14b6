// Over an operator or a name: its value if that is certain, its logic, and its documentation.
#pragma once
#include "core/ide/features.h"

Hover infix_hover(const Query *query);
