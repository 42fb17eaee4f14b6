// What the brackets around a cursor are to the command that gets them: code, data or parameters.
#pragma once
#include "core/helena/facts/facts.h"
#include "core/helena/ide/cursor.h"

typedef enum {
    IN_CODE,        // Or in a block that may be.
    IN_DATA,        // A block of constants, as in `list {a b}`.
    IN_NESTED_DATA, // A block within one, which may be more data or a script.
    IN_CASES,       // Directly among the tests and bodies of `when`.
    IN_ARGSPEC,     // Where a parameter is named.
    IN_GUARD,       // The start of a parameter's tuple, or of the tuple around a body.
    IN_DEFAULT,     // The value of an optional parameter.
} Enclosure;

Enclosure enclosure_at(Arena *arena, const Facts *facts, const WordPlaces *places);
