// A call on its way to the command that does the work. Aliases, tuple prefixes and ensembles change
// its words as it goes.
#pragma once
#include "core/helena/analysis/walk/frame.h"

typedef struct Request {
    ValueFact *words;
    uint32_t count;
    uint32_t placed;  // The words before the first expansion of unknown length; else `count`.
    uint32_t first;   // The first argument: the word after the (sub)command's name.
    uint32_t implied; // The leading arguments that an ensemble has filled in.
    Term spread;      // Of the expansion, if there is only one of unknown length.
    bool is_open;     // There is such an expansion, which `count` leaves out.
    Span span;        // Where to report a fault of the whole; empty for the sentence.
    const struct Request *via; // The call of the ensemble or namespace that led here, or NULL.
    const ValueFact *previous; // The result of the sentence before, or NULL.
    CallFact *call;            // Where to note what it resolves to.
} Request;

static inline uint32_t request_argument_count(const Request *request) {
    return request->count - request->first;
}

static inline ValueFact *request_arguments(const Request *request) {
    return request->words + request->first;
}

// Whether it is just its first word, as in `[ns]`.
static inline bool request_is_bare(const Request *request) {
    return request->count == 1 && !request->is_open;
}

// The first word as it is written, if it is short and plain; else `fallback`.
Str request_head_text(const Frame *frame, const Request *request, Str fallback);

// Reports a wrong number of arguments, at those past `most` if there are any.
Failure *fail_arity(Frame *frame, const Request *request, uint32_t most, Str message);

void fail_builtin_arity(Frame *frame, const Request *request, const Builtin *row);

// Whether the number of arguments can be right for the row. Reports it if not.
static inline bool check_arity(Frame *frame, const Request *request, const Builtin *row) {
    uint32_t count = request_argument_count(request);
    if (builtin_accepts(row, count) || (request->is_open && count < row->min_args)) return true;
    fail_builtin_arity(frame, request, row);
    return false;
}

// The row of `family` that `name`, the word at `first`, names. `first` then moves on. NULL, and no
// report, if there is none.
const Builtin *find_subcommand(Frame *frame, Request *request, Family family, Name name);

// The same for any word. NULL if it is unknown, or if it fails, which is reported.
const Builtin *take_subcommand(Frame *frame, Request *request, Family family);
