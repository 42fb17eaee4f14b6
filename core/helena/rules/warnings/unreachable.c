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

static void check(Lint *lint, const CallFact *call) {
    const Tree *tree = lint->facts->tree;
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
    .rule.summary = "A sentence follows one that never completes.",
    .rule.why =
        "Nothing runs after `return`, `tailcall`, `error`, `break`, `continue` or `pass` in the "
        "same block, nor after an `if` of which every branch ends so. The code is a leftover, or "
        "the jump is in the wrong place. After a user's command that never completes, it is only "
        "a hint.",
    .rule.bad = "proc double {n} {\n  return $n\n  $n * 2\n}\n",
    .rule.good = "proc double {n} {\n  return [$n * 2]\n}\n",
    .check_call = check,
};
