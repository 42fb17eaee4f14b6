// Finds out what the first word of a call is, and hands the call over.
//
// The frame of a call is its own and ends with it, so a call_* function may change it at will.
#pragma once
#include "core/helena/analysis/scopes/commands.h"
#include "core/helena/analysis/walk/request.h"

ValueFact call_request(Frame *frame, Request *request);

// The request's `first` is the first argument. `callee` is NULL if it is not known.
ValueFact call_callee(Frame *frame, Request *request, Callee *callee);

// Calls the member that the request's word before `first` names, with `implied` arguments first.
ValueFact call_with_implied(Frame *frame, Request *request, const Meaning *member,
                            const ValueFact *implied, uint32_t implied_count);

// A call that no sentence spells out, such as that of a guard. It gets a frame of its own. Gives
// the built-in row that did the work in `*row`, if that is not NULL.
ValueFact call_words(Frame *frame, ValueFact *words, uint32_t count, Span span,
                     const Builtin **row);
