#include "core/helena/eval/shapes.h"
#include "core/helena/rules/lint.h"

// The interpreters accept more clauses after `else`, and never look at them.
static void check(Lint *lint, const CallFact *call) {
    if (call_id(call) != BUILTIN_IF) return;
    const Facts *facts = lint->facts;
    uint32_t count = call->sentence->count, at = call->first_argument + IF_FIRST_CLAUSE;
    while (at < count && word_is(facts, call_word(facts, call, at), "elseif"))
        at += clause_size(CLAUSE_ELSEIF);
    uint32_t next = at + clause_size(CLAUSE_ELSE);
    if (next >= count || !word_is(facts, call_word(facts, call, at), "else")) return;
    if (call_word(facts, call, next)->kind != NODE_LITERAL) return; // It may be no keyword.
    Span dead =
        span_join(call_word(facts, call, next)->span, call_word(facts, call, count - 1)->span);
    analysis_report(lint->analysis, rule_here(lint->analysis, &rule_unreachable), dead,
                    "never runs: the `else` before it takes every case that is left");
}

const HelenaRule rule_dead_clause = {.check_call = check};
