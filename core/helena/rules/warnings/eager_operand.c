#include "core/helena/rules/lint.h"
#include "core/helena/rules/preconditions.h"
#include "core/helena/rules/rewrite.h"

// What goes wrong because a word is evaluated before its command chooses whether to use it.
typedef struct {
    Str consequence; // Empty if nothing does.
    Severity severity;
} Harm;

// Whether this sentence is the only way in which `callee` can stop calling itself: it runs on
// every call, and nothing before it can leave.
static bool is_only_base_case(const Facts *facts, const CallFact *call, const Symbol *callee) {
    const Tree *tree = facts->tree;
    if (callee->file != facts->file || !span_encloses(callee->definition, call->sentence->span)) {
        return false;
    }
    const Node *node = tree->root;
    bool is_in_body = false;
    while (node && node != call->sentence) {
        const Node *child = tree_child_at(tree, node, call->sentence->span.start);
        if (node->kind == NODE_BLOCK && span_encloses(callee->definition, node->span)) {
            if (is_in_body) return false;
            is_in_body = true;
            for (const Node *before = tree_children(tree, node); before < child; before++) {
                const CallFact *earlier = facts_call(facts, before);
                if (!earlier || (earlier->result.effects & (EFFECT_JUMPS | EFFECT_UNKNOWN)))
                    return false;
            }
        }
        node = child;
    }
    return is_in_body;
}

static Harm harm_of_call(const Lint *lint, const CallFact *owner, const CallFact *inner) {
    BuiltinId id = call_id(inner);
    const char *name = id ? inner->row->name : "";
    Arena *arena = lint->analysis->arena;
    bool jumps = id && inner->row->result == 0;
    if (jumps || id == BUILTIN_SET || id == BUILTIN_UNSET || id == BUILTIN_LET ||
        id == BUILTIN_YIELD) {
        return (Harm){arena_format(arena, "its `%s` always happens", name),
                      jumps ? SEVERITY_WARNING : SEVERITY_HINT};
    }
    if (!inner->symbol) return (Harm){0};
    if (inner->flags & CALL_ALWAYS_JUMPS) {
        return (Harm){STR("the sentence never completes"), SEVERITY_WARNING};
    }
    if (is_only_base_case(lint->facts, owner, inner->symbol)) {
        return (Harm){STR("the recursion never ends"), SEVERITY_WARNING};
    }
    // Running every step and then combining the results is also a fair thing to want.
    if (inner->result.effects & EFFECT_WRITES) {
        return (Harm){STR("its side effects always happen"), SEVERITY_HINT};
    }
    return (Harm){0};
}

static void find_eager_parts(Lint *lint) {
    Flow *flow = lint->flow;
    lint->eager_numbers.arena = flow->arena;
    for (uint32_t i = 0; i < flow->routines.count; i++) {
        Routine *routine = flow->routines.items[i];
        flow_read(flow, routine);
        if (routine->has_tests) flow_run(flow, routine);
        for (uint32_t k = 0; k < routine->exprs.count; k++) {
            const Expr *expr = routine->exprs.items[k];
            if (!(expr->flags & EXPR_IS_EAGER) || !expr->index || !expr->is_reached) continue;
            VEC_PUSH(flow->arena, &lint->eager_parts, expr);
            *map_slot(&lint->eager_numbers, expr->outer.start) = lint->eager_parts.count;
        }
    }
}

static Guarding guarding_of_word(Lint *lint, const Node *word) {
    if (!lint->eager_numbers.arena) find_eager_parts(lint);
    uint32_t number = map_get(&lint->eager_numbers, word->span.start);
    return number ? precondition_guard(lint->flow, lint->eager_parts.items[number - 1])
                  : (Guarding){0};
}

// Whether the word runs code or reads a variable before its command does.
static bool is_eager(const Node *word) {
    return word->kind != NODE_LITERAL && word->kind != NODE_BLOCK;
}

static Harm harm_of(Lint *lint, const CallFact *owner, const Node *word) {
    if (!is_eager(word)) return (Harm){0};
    Guarding guarding = guarding_of_word(lint, word);
    if (guarding.guard) {
        return (Harm){arena_format(lint->analysis->arena, "`%s` does not guard it",
                                   quoted_at(lint->analysis, guarding.guard->span)),
                      guarding.is_weak ? SEVERITY_HINT : SEVERITY_WARNING};
    }
    VisitedNodes nodes;
    nodes_within(lint->facts->tree, word, false, &nodes);
    Harm worst = {.severity = SEVERITY_HINT};
    for (uint32_t i = 0; i < nodes.count && worst.severity == SEVERITY_HINT; i++) {
        const Node *node = nodes.items[i];
        const CallFact *inner = node->kind == NODE_SENTENCE ? facts_call(lint->facts, node) : NULL;
        if (!inner) continue;
        // An operator inside reports its own later operands.
        if (id_is_operator(call_id(inner)) || id_is_choice(call_id(inner))) break;
        Harm harm = harm_of_call(lint, owner, inner);
        if (harm.consequence.length > 0) worst = harm;
    }
    return worst;
}

static Finding *check_word(Lint *lint, const CallFact *call, uint32_t index) {
    const Node *word = call_word(lint->facts, call, index);
    Harm harm = harm_of(lint, call, word);
    if (harm.consequence.length == 0) return NULL;
    Finding *finding = analysis_report(
        lint->analysis, &rule_eager_operand.rule, word->span, "%s before `%s` does, so %.*s",
        word->kind == NODE_EXPRESSION ? "brackets run" : "a substitution runs", call->row->name,
        STR_ARGS(harm.consequence));
    finding->severity = harm.severity;
    return finding;
}

// The arguments before `end`, `step` apart, are tested in turn while they give `passing`.
static void check_tests(Lint *lint, const CallFact *call, uint32_t step, uint32_t end,
                        bool passing) {
    bool may_stop = false;
    for (uint32_t i = 1; i + step < end; i += step) {
        may_stop |= call->words[i].formula != logic_constant(passing) ||
                    (call->words[i].flags & FACT_FROM_VARIABLE);
        Finding *finding = may_stop ? check_word(lint, call, i + step) : NULL;
        if (!finding) continue;
        const Node *word = call_word(lint->facts, call, i + step);
        analysis_add_fix(lint->analysis, finding, STR("Use braces, to run it only if it is needed"),
                         (Edit){word->span, deferred_word(&lint->inspector, word)}, false);
    }
}

static void add_body(const Lint *lint, Buffer *text, const Node *word) {
    Str source = tree_source(lint->facts->tree, word);
    buffer_add_char(text, ' ');
    buffer_add(text, word->kind == NODE_EXPRESSION ? deferred_word(&lint->inspector, word)
                                                   : wrapped(text->arena, "{idem ", source, "}"));
}

static void offer_if(Lint *lint, Finding *finding, const CallFact *call) {
    if (!can_rewrite(&lint->inspector, call->sentence->span)) return;
    const Node *words = tree_children(lint->facts->tree, call->sentence);
    Buffer text = {.arena = lint->analysis->arena};
    buffer_add_text(&text, "if ");
    buffer_add(&text, call->row->id == BUILTIN_CHOOSE
                          ? tree_source(lint->facts->tree, words)
                          : negated_word(&lint->inspector, words, call->words, true));
    add_body(lint, &text, &words[2]);
    if (call->sentence->count > 3) {
        buffer_add_text(&text, " else");
        add_body(lint, &text, &words[3]);
    }
    analysis_add_fix(lint->analysis, finding, STR("Use `if`, to run only the chosen branch"),
                     (Edit){call->sentence->span, buffer_str(&text)}, false);
}

static void check_choice(Lint *lint, const CallFact *call) {
    if (logic_is_literal(call->words[0].formula) && !(call->words[0].flags & FACT_FROM_VARIABLE)) {
        return;
    }
    for (uint32_t i = 2; i < call->sentence->count; i++) {
        Finding *finding = check_word(lint, call, i);
        if (finding) offer_if(lint, finding, call);
    }
}

static void check(Lint *lint, const CallFact *call) {
    BuiltinId id = call_id(call);
    uint32_t count = call->sentence->count;
    if (id == BUILTIN_AND || id == BUILTIN_OR) check_tests(lint, call, 1, count, id == BUILTIN_AND);
    if (id == BUILTIN_IF) check_tests(lint, call, 3, count - count % 3, false);
    if (id_is_choice(id)) check_choice(lint, call);
}

const HelenaRule rule_eager_operand = {
    .rule.name = "eager-operand",
    .rule.severity = SEVERITY_WARNING,
    .rule.summary = "An operand runs although an earlier test was meant to prevent it.",
    .rule.why =
        "Helena evaluates brackets and variables before it runs the command, so `&&`, `||` and "
        "`elseif` can only skip a block, and `?` skips nothing. The rule speaks when that does "
        "harm: the operand needs what an earlier one tests (a variable, a key, a length, an "
        "index), it jumps, or it recurses with no other way out. A side effect "
        "or a division after a test for zero gets a hint. Editors offer braces; `--fix` does not apply them, as "
        "they change what runs.",
    .rule.bad = "proc positive {?n} {\n  && [exists n] [$n > 0]\n}\n",
    .rule.good = "proc positive {?n} {\n  && [exists n] {$n > 0}\n}\n",
    .check_call = check,
};
