// What variables hold as the walk goes on.
//
// Forgetting costs nothing: events note the time, and a value older than an event that may have
// changed it reads as unknown. A variable is "settled" once the walk has passed every `set` that
// spells its name; neither a loop nor a call can change it then.
#pragma once
#include "core/helena/analysis/regions.h"

// The local of that name, or else the variable of the current context.
Cell *variable_cell(Walker *walker, Name name);

// Whether it exists here. ABSENT is only certain for the variables of a followed call.
Presence variable_presence(Walker *walker, Cell *cell);

// Its value, supposing that it exists.
ValueFact variable_value(Walker *walker, Cell *cell);

// Reads the variable that `word` names. If it cannot exist, that is a failure with the message of
// `$name` or, for `is_get`, of `get name`.
void variable_read(Walker *walker, const ValueFact *word, Name name, bool is_get, ValueFact *value);

// Stands for whether it exists, until it may have changed.
Term variable_existence(Walker *walker, Cell *cell);

// When it exists. Excuses reading it where it may not.
Formula variable_probe(Walker *walker, const ValueFact *word, Cell *cell);

// Gives it a value, with no check. `word` names it.
void variable_write(Walker *walker, Cell *cell, const ValueFact *word, const ValueFact *value,
                    SymbolKind kind);

// The variable may or may not have been given `value`, or have been unset.
void variable_maybe_write(Walker *walker, Cell *cell, const ValueFact *value);

void variable_unset(Walker *walker, Cell *cell, const ValueFact *word);

// Changes the state, in a way that a branch can undo.
void variable_change(Walker *walker, Cell *cell, const CellState *state);

// Other code may have run: forgets the variables that are not settled.
void variables_disturb(Walker *walker);

// For going into or out of a region through a command: it may stand for another scope each time.
void variables_switch(Walker *walker, const Region *context);

// Any variable of the region may have changed.
void variables_forget(Walker *walker, Region *context);

// Keeps `value` with the reference just made, if any.
void reference_set_value(Walker *walker, Reference *reference, const ValueFact *value);
