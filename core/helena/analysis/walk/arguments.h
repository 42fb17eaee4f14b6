// Fits the arguments of a call to the argspec of a user's command.
#pragma once
#include "core/helena/analysis/walk/request.h"
#include "core/helena/eval/argspec.h"

// Where each argument goes. NULL if that is not known, or if they do not fit, which is reported.
const ArgumentBinding *arguments_bind(Frame *frame, const Request *request, const Callee *callee);

// The usage of the command, named as the request names it.
Str arguments_usage(const Frame *frame, const Request *request, const Callee *callee);
