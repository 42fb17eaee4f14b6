// Numbers to and from text, as JavaScript has them.
#pragma once
#include "core/base/base.h"

enum { NUMBER_TEXT_SIZE = 32 };

// JavaScript's Number.isSafeInteger.
static inline bool number_is_integer(double number) {
    const double max_safe = 9007199254740991.0;
    return number >= -max_safe && number <= max_safe && number == (double)(int64_t)number;
}

// The shortest text that reads back as `number`. The result lies in `room`, or is a constant.
Str number_format(double number, char room[NUMBER_TEXT_SIZE]);

// JavaScript's Number(text); false where that gives NaN. Blank text is zero.
bool number_parse(Str text, double *number);
