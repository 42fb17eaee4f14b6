// Inlines a call: walks the body again with these arguments, unrecorded. That is how
// `implies $a $a` gets its formula, and how a block that is handed to a command gets checked.
#pragma once
#include "core/helena/analysis/walk/functions.h"
#include "core/helena/analysis/walk/request.h"

typedef struct {
    bool are_known;      // All of them.
    bool is_informative; // Something is known of one of them.
    bool has_code;       // One is a block, or may name a command through a tuple.
} ArgumentTraits;

ArgumentTraits inlining_look_at_arguments(const Request *request, const Function *function);

// Whether inlining would tell more than the summary, and fits the budget.
bool inlining_pays(const Frame *frame, const Function *function, ArgumentTraits traits);

ValueFact call_inlined(Frame *frame, const Request *request, Function *function,
                       const ArgumentBinding *bindings, ArgumentTraits traits);
