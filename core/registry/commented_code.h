// Tells code that was commented out from prose, since a directive after it is part of that code.
#pragma once
#include "core/ide/language.h"

// `text` is one line of a comment of the analysed file, without its opener.
bool is_commented_out_code(const Analysis *analysis, Str text);
