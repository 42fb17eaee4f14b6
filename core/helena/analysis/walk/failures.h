// How the walk says that code fails. Each of these counts a failure in the frame's outcome, and has
// it recorded if the frame reports any.
#pragma once
#include "core/helena/analysis/record/failures.h"
#include "core/helena/analysis/scopes/unknown_code.h"
#include "core/helena/analysis/walk/frame.h"
#include "core/helena/eval/messages.h"

// The sentence fails. It is marked at `word` if that is given and lies in the sentence, and else at
// `span`. The result may be amended, and is never NULL.
Failure *fail(Frame *frame, FailureKind kind, const ValueFact *word, Span span, Str message);

static inline void fail_argument(Frame *frame, const ValueFact *word, Str message) {
    fail(frame, FAILURE_INVALID_ARGUMENT, word, (Span){0}, message);
}

// The same for a value that cannot be converted. That is also reported when the value was an
// argument of an inlined call: `macro not {x} {! $x}; not maybe`.
void fail_conversion(Frame *frame, FailureKind kind, const ValueFact *word, Str message);

// The same for a result of the evaluator. It does nothing unless that is an error.
Failure *fail_with(Frame *frame, Result result, const ValueFact *word, Span span);

// `word` names no command or, if `members` is given, no member of that scope.
void fail_unresolved(Frame *frame, const ValueFact *word, Name name, Scope *members,
                     const char *complaint);

// `format`, a text of the evaluator, with `name` in it.
static inline Str message_naming(const Frame *frame, const char *format, Name name) {
    return message_with(frame->values->arena, format, name_text(frame->values, name));
}

// The name in `word`. NO_NAME if it is unknown, or if it can be none, which fails with `message`.
Name require_name(Frame *frame, const ValueFact *word, Str message);

// A place in the lists of possible errors and unresolved names.
typedef struct {
    uint32_t possible_errors, unresolved;
} FailureMark;

static inline FailureMark failure_mark(const Frame *frame) {
    return (FailureMark){frame->record->possible_errors.count, frame->scopes->unresolved.count};
}

// From here on, no failure of the frame's sentence is certain.
static inline FailureMark assumption_begin(Frame *frame) {
    frame->site.is_uncertain = true;
    return failure_mark(frame);
}

// Those since `mark` are warnings under `assumption`, unless code flows into `subject`, which may
// be zero.
void assumption_end(const Frame *frame, FailureMark mark, Assumption assumption,
                    TypeVariable subject);

// The sentence has failed. Keeps that from causing more failures.
static inline void excuse_consequences(Frame *frame) {
    excuse_spelt_names(frame->scopes, &frame->site, &frame->outcome, NO_NAME);
}
