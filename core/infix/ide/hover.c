// Hover and inlay hints: a certain value and its reason, or else when a condition holds.
#include "core/conditions/explain.h"
#include "core/ide/language.h"
#include "core/infix/eval/display.h"
#include "core/infix/ide/features.h"
#include "core/infix/syntax/scanner.h"

enum { MAX_VALUE_BYTES = 2000, MAX_HINT_BYTES = 24 };

// Empty unless the value is certain and has a stable form.
static Str shown_value(Arena *arena, const Facts *facts, const Node *node) {
    Value value = fact_of(facts, node)->value;
    uint32_t stream = map_get(&facts->read_streams, node->id);
    if (stream) value = facts->stream_items.items[stream - 1];
    Buffer text = {.arena = arena};
    if (!is_known(value) ||
        infix_display(&facts->dialect->display, &text, value, ", ", MAX_VALUE_BYTES)) {
        return STR("");
    }
    if (text.length || value.kind == VALUE_PACK) return buffer_str(&text);
    return value.kind == VALUE_NIL ? STR("nil") : STR("\"\"");
}

typedef struct {
    VEC(const Node *) nodes;
    bool are_booleans;
    bool has_xor; // Then no form with "and", "or" and "not" would be simpler.
} Leaves;

// The operands that a reader sees: what lies under the logical operators.
static Leaves leaves_of(Arena *arena, const Facts *facts, const Node *root) {
    Leaves leaves = {.are_booleans = true};
    VEC(const Node *) pending = {0};
    VEC_PUSH(arena, &pending, root);
    while (pending.count) {
        const Node *node = infix_ungrouped(VEC_POP(&pending));
        leaves.has_xor |= node->kind == NODE_XOR;
        if (is_logic(node)) {
            for (uint32_t i = node->count; i--;) VEC_PUSH(arena, &pending, node->children[i]);
        } else {
            VEC_PUSH(arena, &leaves.nodes, node);
            leaves.are_booleans &= has_trait(facts, node, TRAIT_BOOLEAN);
        }
    }
    return leaves;
}

static void explain_table(const Explainer *explainer, const Query *query, const Node *root,
                          const Leaves *leaves) {
    const Facts *facts = query->analysis->facts;
    Condition condition = {fact_of(facts, root)->truth, fact_of(facts, root)->path_condition};
    for (uint32_t i = 0; i < leaves->nodes.count && condition.leaves.count <= MAX_LEAVES; i++) {
        const Node *node = leaves->nodes.items[i];
        Leaf leaf = {fact_of(facts, node)->truth, source_of(facts, node)};
        if (node->kind != NODE_NAME) {
            leaf.operand = arena_format(query->arena, "(%.*s)", STR_ARGS(leaf.text));
        }
        condition_add_leaf(explainer->logic, &condition, leaf);
    }
    explain_condition(explainer, &condition, source_of(facts, root));
}

static void explain_operands(const Explainer *explainer, Arena *arena, const Facts *facts,
                             const Node *node) {
    Operands operands = infix_operands(arena, facts, node);
    OperandText *texts = ARENA_ARRAY(arena, OperandText, operands.chain.count);
    for (uint32_t i = 0; i < operands.chain.count; i++) {
        texts[i] = (OperandText){source_of(facts, infix_ungrouped(operands.nodes[i])), true};
    }
    explain_chain(explainer, &operands.chain, texts);
}

static void explain_logic(Markup *markup, const Query *query, const Node *node) {
    const Facts *facts = query->analysis->facts;
    const Dialect *dialect = facts->dialect;
    const Fact *fact = fact_of(facts, node);
    Leaves leaves = leaves_of(query->arena, facts, node);
    Explainer explainer = {markup, logic_fork(query->arena, facts->logic),
                           leaves.has_xor ? NULL : &dialect->notation, "truthy", "falsy"};
    if (leaves.are_booleans || !dialect->has_truthiness) {
        explainer.yes = dialect->display.truth;
        explainer.no = dialect->display.falsehood;
    }
    Truth truth = logic_decide(explainer.logic, fact->path_condition, fact->truth);
    if (!truth && is_logic(node) && leaves.nodes.count > 1) {
        explain_table(&explainer, query, node, &leaves);
    }
    if (!is_chain(node)) {
        explain_constant(&explainer, fact->path_condition, fact->truth);
        return;
    }
    if (truth && !is_known(fact->value)) {
        markup_paragraph(markup);
        markup_words(markup, "Always ");
        markup_words(markup, truth == TRUTH_TRUE ? explainer.yes : explainer.no);
        markup_words(markup, ", but the value is that of an operand.");
    }
    explain_operands(&explainer, query->arena, facts, node);
}

static void explain_branches(Markup *markup, const Query *query, const Node *node) {
    const Facts *facts = query->analysis->facts;
    const Node *test = infix_ungrouped(node->children[0]);
    Truth truth = logic_decide(logic_fork(query->arena, facts->logic),
                               fact_of(facts, node)->path_condition, fact_of(facts, test)->truth);
    if (!truth && !is_logic(test)) return;
    markup_paragraph(markup);
    markup_words(markup, truth ? "Its test " : "The test is ");
    markup_code(markup, source_of(facts, test));
    if (!truth) {
        markup_words(markup, ".");
        explain_logic(markup, query, test);
        return;
    }
    markup_words(markup, " is always ");
    markup_words(markup, infix_truth_name(facts, test, truth == TRUTH_TRUE));
    markup_words(markup, ", so only one branch can run.");
}

static void describe_operand(Markup *markup, const Facts *facts, const Node *node, bool is_shown) {
    Value value = fact_of(facts, node)->value;
    Verdict verdict = is_known(value) ? facts->dialect->truth(value) : VERDICT_ASK;
    if (value.kind == VALUE_BOOLEAN || value.kind == VALUE_BUILTIN ||
        value.kind == VALUE_FUNCTION) {
        return;
    }
    if (verdict <= VERDICT_TRUE) {
        markup_paragraph(markup);
        markup_words(markup, verdict ? "It is truthy." : "It is falsy.");
    } else if (!is_shown && (is_known(value) || has_trait(facts, node, TRAIT_BOOLEAN))) {
        markup_paragraph(markup);
        markup_words(markup, "It is ");
        markup_words(markup, is_known(value) ? infix_a_type(value) : "a boolean");
        markup_words(markup, ".");
    }
}

// Where the implementation departs from the guide, which the value before this follows.
static void compare_with_implementation(Markup *markup, const Query *query, const Node *node,
                                        Str shown) {
    const Facts *facts = ((const Facts *)query->analysis->facts)->implementation;
    Str other = shown_value(query->arena, facts, node);
    bool is_discarded = is_chain(node) && node->flags & FLAG_DISCARDED;
    bool gives_operand = is_chain(node) && !other.length && !has_trait(facts, node, TRAIT_BOOLEAN);
    if (str_equal(shown, other) && !is_discarded && !gives_operand) return;
    markup_paragraph(markup);
    markup_words(markup, "That is by the guide. The implementation ");
    if (is_discarded) {
        markup_words(markup, node->kind == NODE_OR ? "always" : "never");
        markup_words(markup, " runs the right side here, since the result is not used.");
    } else if (other.length) {
        markup_words(markup, "gives ");
        markup_code(markup, other);
        markup_words(markup, ".");
    } else {
        markup_words(markup, gives_operand
                                 ? "gives a left operand that decides as it is, not as a boolean."
                                 : "may differ.");
    }
}

static void add_summary(Markup *markup, const char *summary) {
    Str text = str_from(summary);
    markup_paragraph(markup);
    for (size_t at = 0, is_code = 0; at < text.length; is_code = !is_code) {
        size_t end = str_find(text, STR("`"), at);
        if (end == STR_NOT_FOUND) end = text.length;
        if (end > at) (is_code ? markup_code : markup_text)(markup, str_slice(text, at, end));
        at = end + 1;
    }
}

// The lines of comment that end just above the line of `offset`.
static void add_comment_above(Markup *markup, const Script *script, uint32_t offset) {
    uint32_t end = 0;
    while (end < script->comments.count && script->comments.items[end].whole.end <= offset) end++;
    while (offset && !is_line_end(script->text.data[offset - 1])) offset--;
    uint32_t first = end;
    for (; first; offset = script->comments.items[--first].whole.start) {
        Span whole = script->comments.items[first - 1].whole;
        if (whole.end > offset) break;
        Str gap = str_slice(script->text, whole.end, offset);
        size_t line_end = str_find(gap, STR("\n"), 0);
        bool is_adjacent = !str_trim(gap).length && line_end != STR_NOT_FOUND &&
                           str_find(gap, STR("\n"), line_end + 1) == STR_NOT_FOUND;
        if (!is_adjacent || (whole.start && !is_space(script->text.data[whole.start - 1]))) break;
    }
    Buffer prose = {.arena = markup->text.arena};
    for (; first < end; first++) {
        buffer_format(&prose, "%.*s\n",
                      STR_ARGS(str_trim(str_at(script->text, script->comments.items[first].body))));
    }
    if (prose.length) markup_prose(markup, buffer_str(&prose));
}

static void add_documentation(Markup *markup, const Query *query, const Node *node) {
    const Facts *facts = query->analysis->facts;
    const Node *name = node->kind == NODE_CALL ? node->children[0] : node;
    const Variable *variable = name->variable ? variable_of(facts->program, name) : NULL;
    const Builtin *builtin = variable && !variable->writes ? variable->builtin : NULL;
    const char *summary = builtin          ? builtin->summary
                          : node->head.end ? facts->dialect->summaries[node->kind]
                                           : NULL;
    bool is_function = variable && variable->writes == 1 && variable->value &&
                       variable->value->kind == NODE_FUNCTION;
    if (summary || is_function || (builtin && builtin->usage)) markup_rule(markup);
    if (builtin && builtin->usage) markup_source(markup, str_from(builtin->usage));
    if (is_function) {
        markup_source(markup, infix_usage(query->arena, facts->program,
                                          name_of(facts->program, name), variable->value));
    }
    if (summary) add_summary(markup, summary);
    if (variable && variable->writes == 1) {
        add_comment_above(markup, facts->script, variable->definition->span.start);
    }
}

// Over the name of a function that is called, the call is what matters.
static const Node *hovered_node(const Query *query) {
    const Facts *facts = query->analysis->facts;
    const Node *node = infix_node_at(query);
    for (uint32_t i = 0; node && node->kind == NODE_NAME && i < facts->nodes.count; i++) {
        const Node *call = facts->nodes.items[i];
        if (call->kind == NODE_CALL && call->children[0] == node) return call;
    }
    return node;
}

Hover infix_hover(const Query *query) {
    const Facts *facts = query->analysis->facts;
    const Node *node = facts ? hovered_node(query) : NULL;
    bool is_tested = node && has_trait(facts, node, TRAIT_NESTED | TRAIT_CONDITION);
    if (!node || (node->kind == NODE_LITERAL && node->value.kind != VALUE_BOOLEAN && !is_tested)) {
        return (Hover){0};
    }
    Markup markup = markup_for(query, query->analysis->source.language->id);
    markup_source(&markup, source_of(facts, node));
    size_t bare_length = markup.text.length;
    Str shown = shown_value(query->arena, facts, node);
    if (shown.length) markup_value(&markup, shown);
    if (is_logic(node) || node->kind == NODE_COMPARE) {
        explain_logic(&markup, query, node);
    } else if (node->kind == NODE_IF) {
        explain_branches(&markup, query, node);
    } else if (node->kind == NODE_NAME || node->kind == NODE_BIND || node->kind == NODE_LITERAL) {
        describe_operand(&markup, facts, node, shown.length);
    }
    if (facts->implementation) compare_with_implementation(&markup, query, node, shown);
    add_documentation(&markup, query, node);
    if (markup.text.length == bare_length) return (Hover){0};
    return (Hover){node->span, markup_str(&markup)};
}

// After each whole piece of logic whose value is certain, but not plain to see.
InlayHints infix_inlay_hints(const Query *query) {
    const Facts *facts = query->analysis->facts;
    InlayHints hints = {0};
    for (uint32_t i = 0; facts && i < facts->nodes.count; i++) {
        const Node *node = facts->nodes.items[i];
        if (!is_logic(node) || has_trait(facts, node, TRAIT_NESTED) ||
            !span_touches(query->span, node->span.end)) {
            continue;
        }
        Str shown = shown_value(query->arena, facts, node);
        bool is_disputed =
            facts->implementation &&
            !str_equal(shown, shown_value(query->arena, facts->implementation, node));
        bool is_callee = node->span.end < facts->script->text.length &&
                         is_one_of(facts->script->text.data[node->span.end], "([.");
        if (!shown.length || is_disputed || is_callee) continue;
        Str label = arena_format(query->arena, "=> %.*s",
                                 STR_ARGS(markup_excerpt(query->arena, shown, MAX_HINT_BYTES)));
        VEC_PUSH(query->arena, &hints, (InlayHint){node->span.end, label});
    }
    return hints;
}
