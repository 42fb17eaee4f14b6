// A wrapper such as `proc log {*rest} {write stderr $*rest}` accepts any number of arguments, yet
// only some calls of it can work.
#pragma once
#include "core/helena/analysis/walk/functions.h"
#include "core/helena/analysis/walk/request.h"

// A call in a body that passes on the body's remainder parameter.
typedef struct Forwarding {
    Request request; // Its words lack the remainder, which goes at `placed`.
    const Callee *callee;
} Forwarding;

// Notes the request if it passes on the remainder of the body that is being walked.
void forwarding_note(const Frame *frame, const Request *request, const Callee *callee);

// A call of the wrapper whose remainder does not fit the forwarded call is a possible error.
void forwarding_check(const Frame *frame, const Request *request, const Function *wrapper,
                      const ArgumentBinding *bindings);
