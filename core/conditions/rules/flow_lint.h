// Runs the rules that reason across sentences, on the routines of core/flow.
#pragma once
#include "core/conditions/rules/rules.h"
#include "core/flow/questions.h"

struct FlowLint {
    Analysis *analysis;
    Flow *flow;
    const Routine *routine; // The one that is being checked.
    const uint32_t *kinds;  // By rule: its kinds, or none if the language lacks it.
    // By span: one more than the index of a finding about a condition, from a language's own facts.
    Map earlier_findings;
    size_t memory_limit; // For the arena of the flow, during this routine.
};

// An arena for the flow, to be freed once it is checked, as an editor keeps the analysis for long.
Arena *flow_scratch(Analysis *analysis);

// The findings from `first_finding` on are those that the language has made on the same facts.
void flow_lint(Analysis *analysis, Flow *flow, uint32_t first_finding);

// For rules.

// The constant-condition or redundant-operand that is already reported for just this code, or NULL.
Finding *earlier_finding(const FlowLint *lint, const Expr *expr);

static inline Str source_at(const FlowLint *lint, Span span) {
    return str_at(lint->flow->text, span);
}

PRINTF_LIKE(4, 5)
void add_note(const FlowLint *lint, Finding *finding, Span span, const char *format, ...);

// Whether the two read the same but for their indentation.
bool is_same_source(const FlowLint *lint, Span one, Span other);
