// The value that every run gives, for a hover, an action or a result comment to show.
#pragma once
#include "core/helena/facts/facts.h"

// The call's value, if every run gives the same. False if not.
bool call_certain_value(const Facts *facts, Logic *logic, Heap *heap, const CallFact *call,
                        Value *value);

// The same for any value, where `path_condition` holds.
bool fact_certain_value(const Facts *facts, Logic *logic, Heap *heap, const ValueFact *fact,
                        Formula path_condition, Value *value);

// A heap for making and displaying a few values.
Heap heap_for_display(Arena *arena);

// False for a value that is too large, or that is a command.
bool display_value(Heap *heap, Value value, Str *text);
