// Uses of values whose types are only inferred. Each is checked after the walk, once all that flows
// into the value is known, and narrows the variable that the value came from.
#pragma once
#include "core/helena/analysis/walk/request.h"

void expect(Frame *frame, const ValueFact *word, Demand demand);

// The same for a value that has passed the checks of what is certain. Most need no more.
static inline void expect_if_unknown(Frame *frame, const ValueFact *word, Demand demand) {
    bool may_tell_more = word->form == FORM_UNKNOWN && (word->inferred || word->types == TYPES_ANY);
    if (may_tell_more && demand) expect(frame, word, demand);
}

// The same for an argument, where it is `callee` that makes the use of its `parameter`.
void expect_argument(Frame *frame, const ValueFact *word, Demand demand, TypeVariable parameter,
                     const Symbol *callee);

// The same for the first word of a request that has a second.
void expect_subject(Frame *frame, const Request *request, Demand demand);

// The value is handed to code that tries it in a `catch`, which is how Helena asks for its type.
// The code after that may be meant for other types than it is seen to have.
void expect_any_type(const Frame *frame, const ValueFact *word);

// The subject of a subcommand of `dict`. Some of those read like uses of a list, and the keys of
// another dictionary are no pairs whatever the use.
void expect_dictionary(Frame *frame, const ValueFact *word, bool reads_like_list);

// A source of `loop`. A string is the name of a command there, and is not taken apart.
void expect_source(const Frame *frame, const ValueFact *word);
