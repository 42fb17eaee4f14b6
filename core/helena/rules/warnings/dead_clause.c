#include "core/helena/eval/shapes.h"
#include "core/helena/rules/lint.h"

// Most jumps end their block, which shows without a search for that block.
static bool precedes_closer(Str text, uint32_t offset) {
    while (offset < text.length && (text.data[offset] == ' ' || text.data[offset] == '\n'))
        offset++;
    return offset == text.length || text.data[offset] == '}' || text.data[offset] == ']';
}

// An operator whose operand jumps is an eager operand, which is the fault to report.
static bool ends_block(const CallFact *call) {
    if (!call || (call->flags & (CALL_ALWAYS_JUMPS | CALL_FAILS)) != CALL_ALWAYS_JUMPS)
        return false;
    return !id_is_operator(call_id(call)) && !id_is_choice(call_id(call));
}

// The interpreters accept more clauses after `else`, and never look at them.
static void check_clauses(Lint *lint, const CallFact *call) {
    const Facts *facts = lint->facts;
    uint32_t count = call->sentence->count, at = call->first_argument + IF_FIRST_CLAUSE;
    while (at < count && word_is(facts, call_word(facts, call, at), "elseif"))
        at += clause_size(CLAUSE_ELSEIF);
    uint32_t next = at + clause_size(CLAUSE_ELSE);
    if (next >= count || !word_is(facts, call_word(facts, call, at), "else")) return;
    if (call_word(facts, call, next)->kind != NODE_LITERAL) return; // It may be no keyword.
    Span dead =
        span_join(call_word(facts, call, next)->span, call_word(facts, call, count - 1)->span);
    analysis_report(lint->analysis, &rule_unreachable.rule, dead,
                    "never runs: the `else` before it takes every case that is left");
}

static void check(Lint *lint, const CallFact *call) {
    const Tree *tree = lint->facts->tree;
    if (call_id(call) == BUILTIN_IF) check_clauses(lint, call);
    if (!ends_block(call) || precedes_closer(tree->text, call->sentence->span.end)) return;
    const Node *block = node_parent(tree, call->sentence);
    const Node *first = tree_children(tree, block);
    const Node *last = first + block->count - 1;
    if (call->sentence == last || (block->flags & NODE_HAS_ERROR)) return;
    for (const Node *earlier = call->sentence; earlier > first; earlier--) {
        if (ends_block(facts_call(lint->facts, earlier - 1))) return;
    }

    Span dead = span_join((call->sentence + 1)->span, last->span);
    bool is_jump = call->row && call->row->result == 0;
    Finding *finding = analysis_report(
        lint->analysis, &rule_unreachable.rule, dead,
        is_jump ? "never runs: it follows `%s`" : "never runs: the `%s` before it never completes",
        quoted_at(lint->analysis, call_word(lint->facts, call, 0)->span));
    if (call->symbol) finding->severity = SEVERITY_HINT; // That command may be a stub.
}

const HelenaRule rule_unreachable = {
    .rule.name = "unreachable",
    .rule.severity = SEVERITY_WARNING,
    .rule.fades = true,
    .rule.summary = "A sentence follows one that never completes, or a clause follows `else`.",
    .rule.why =
        "Nothing runs after `return`, `tailcall`, `error`, `break`, `continue` or `pass` in the "
        "same block, nor after an `if` of which every branch ends so. The code is a leftover, or "
        "the jump is in the wrong place. After a user's command that never completes, it is only "
        "a hint. An `elseif` or a second `else` after an `else` is accepted, and never tested.",
    .rule.bad = "proc double {n} {\n  return $n\n  $n * 2\n}\n",
    .rule.good = "proc double {n} {\n  return [$n * 2]\n}\n",
    .check_call = check,
};
