// What the rules, the hover and the actions read one file's facts through.
#pragma once
#include "core/base/map.h"
#include "core/helena/rules/calls.h"

// Set the first three fields. Each of the rest is filled by one file, when it is first needed.
typedef struct {
    Arena *arena;
    const Facts *facts;
    Logic *logic; // One that this thread may ask.

    Map optional_names;            // conditions.c: the names of the file's optional parameters.
    Truth redefines_logic;         // rewrite.c
    struct SettingTerms *settings; // settings.c
    struct KnownLadders *ladders;  // ladders.c
    struct Flow *flow;             // Set by a hover, for its conditions.
} Inspector;
