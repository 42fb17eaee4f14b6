// What variables hold as the walk goes on.
//
// Invalidating variables takes constant time. A call, a loop or unknown code only notes the time,
// and a value that was written before then reads as unknown. The exception is a variable whose
// value is final: the walk has passed every `set` of its body that spells its name.
//
//     set limit 3; set n 0
//     while {$n < $limit} {set n [$n + 1]}     # In the loop, `limit` is 3 and `n` is unknown.
#pragma once
#include "core/helena/analysis/scopes/bindings.h"

// The StateJoin of the store. Its context is the Values.
const void *variable_states_join(void *values, const void *a, const void *b);

// The local of that name, or else the variable of the site's context.
Binding *variable_find(Scopes *scopes, const Site *site, Name name);

// Whether it exists here. ABSENT is only certain for the variables of an inlined call.
Presence variable_presence(Scopes *scopes, const Site *site, Binding *variable);

// Its value, supposing that it exists.
ValueFact variable_value(Scopes *scopes, const Site *site, Outcome *outcome, Binding *variable);

// Reads the variable that `word` names. `complaint` is the message for when it cannot exist.
const Binding *variable_read(Scopes *scopes, const Site *site, Outcome *outcome,
                             const ValueFact *word, Name name, const char *complaint,
                             ValueFact *value);

static inline void variable_number_parameter(Binding *parameter, uint32_t index, bool is_option) {
    parameter->parameter_number = index + 1;
    parameter->is_option = is_option;
}

static inline void variable_count_name_use(Binding *variable) { variable->name_uses++; }

// Its inferred type at the site. This is no read.
TypeVariable variable_type(Scopes *scopes, const Site *site, Binding *variable);

// Stands for whether it exists, until it may have changed.
Term variable_existence(Scopes *scopes, const Site *site, Binding *variable);

// When it exists. From here on, reading it where it may not exist is no fault.
Formula variable_probe(Scopes *scopes, const Site *site, Outcome *outcome, const ValueFact *word,
                       Binding *variable);

// Gives it a value, with no check. `word` names it.
void variable_write(Scopes *scopes, const Site *site, Outcome *outcome, Binding *variable,
                    const ValueFact *word, const ValueFact *value, SymbolKind kind);

// Gives a parameter of an inlined call its value. The walk of the body has made the symbol.
void variable_pass_argument(Scopes *scopes, Binding *parameter, const ValueFact *value);

// A parameter or a local that was just written may be absent after all. If it is there, it holds
// `value`.
void variable_make_optional(Scopes *scopes, Binding *variable, const ValueFact *value);

// The variable may or may not have been given `value`, or have been unset.
void variable_maybe_write(Scopes *scopes, const Site *site, Outcome *outcome, Binding *variable,
                          const ValueFact *value);

// Code that was handed `name` may have changed the variable of that name, if there is one, to a
// value of that inferred type.
void variable_may_change(Scopes *scopes, const Site *site, Outcome *outcome, Name name,
                         TypeVariable type);

// A command out of sight gets `name` as an argument, and in theory sets the variable of that name.
void variable_hand_name_over(Scopes *scopes, const Site *site, Outcome *outcome, Name name);

void variable_unset(Scopes *scopes, const Site *site, Outcome *outcome, Binding *variable,
                    const ValueFact *word);

// Other code may have run, so only final values still hold.
static inline void variables_invalidate(Scopes *scopes, const Site *site) {
    site->activation->invalidated_at = scopes_tick(scopes);
}

// Any variable of `context` may have changed, final or not.
void variables_invalidate_all(Scopes *scopes, const Site *site, Outcome *outcome, Scope *context);

// Unknown code runs at the site, and may be a block of any body.
void variables_meet_unknown_code(Scopes *scopes, const Site *site);

// For going into or out of a scope through a command: it may stand for another scope each time.
void variables_switch(Scopes *scopes, const Site *site, const Scope *context);
