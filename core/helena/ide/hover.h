// Over a command: its sentence, its value if that is certain, its logic, and its documentation.
// Over a variable: its value, or what is known of its type.
#pragma once
#include "core/ide/language.h"

Hover helena_hover(const Query *query);
