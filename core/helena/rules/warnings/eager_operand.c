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

// Adds what is ensured wherever word `index` of the call, a condition, has this outcome.
static void add_ensured(Lint *lint, Preconditions *ensured, const CallFact *call, uint32_t index,
                        bool outcome) {
    const Node *word = call_word(lint->facts, call, index);
    if (ensured->count == MAX_PRECONDITIONS) return;
    if (call_id(call_within(lint->facts, word)) == BUILTIN_NONE) return;
    Condition test = helena_condition(&lint->inspector);
    condition_read_word(&test, word, &call->words[index], call->path_condition);
    preconditions_add(ensured, &test, outcome);
}

// How far back to look for an early exit. A limit keeps a long body linear.
enum { MAX_EARLIER_SENTENCES = 16 };

// Whether an enclosing test, or an earlier `if [! [exists x]] {return}`, has made sure of it.
static bool may_be_ensured(Lint *lint, const CallFact *call, const Precondition *needed) {
    const Tree *tree = lint->facts->tree;
    if (logic_decide(lint->facts->logic, call->path_condition, needed->test->result.formula))
        return true;
    const Node *first = tree_children(tree, node_parent(tree, call->sentence));
    for (const Node *next = call->sentence;
         next > first && call->sentence - next < MAX_EARLIER_SENTENCES; next--) {
        const CallFact *earlier = facts_call(lint->facts, next - 1);
        if (!earlier || call_id(earlier) != BUILTIN_IF || !(earlier->result.effects & EFFECT_JUMPS))
            continue;
        Preconditions ensured;
        ensured.count = 0;
        add_ensured(lint, &ensured, earlier, 1, false);
        for (uint32_t i = 0; i < ensured.count; i++) {
            if (ensured.items[i].kind == needed->kind &&
                ensured.items[i].variable == needed->variable)
                return true;
        }
    }
    return false;
}

// Whether the word runs code or reads a variable before its command does.
static bool is_eager(const Node *word) {
    return word->kind != NODE_LITERAL && word->kind != NODE_BLOCK;
}

static Harm harm_of(Lint *lint, const CallFact *owner, const Preconditions *ensured,
                    const Node *word) {
    if (!is_eager(word)) return (Harm){0};
    VisitedNodes nodes;
    nodes_within(lint->facts->tree, word, false, &nodes);
    const Precondition *needed = precondition_needed_by(lint->facts, ensured, &nodes);
    if (needed) {
        return (Harm){arena_format(lint->analysis->arena, "`%s` does not guard it",
                                   quoted_at(lint->analysis, needed->test->sentence->span)),
                      needed->is_weak || may_be_ensured(lint, owner, needed) ? SEVERITY_HINT
                                                                             : SEVERITY_WARNING};
    }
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

static Finding *check_word(Lint *lint, const CallFact *call, const Preconditions *ensured,
                           uint32_t index) {
    const Node *word = call_word(lint->facts, call, index);
    Harm harm = harm_of(lint, call, ensured, word);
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
    Preconditions ensured;
    ensured.count = 0;
    bool may_stop = false;
    for (uint32_t i = 1; i + step < end; i += step) {
        add_ensured(lint, &ensured, call, i, passing);
        may_stop |= call->words[i].formula != logic_constant(passing) ||
                    (call->words[i].flags & FACT_FROM_VARIABLE);
        Finding *finding = may_stop ? check_word(lint, call, &ensured, i + step) : NULL;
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
        if (!is_eager(call_word(lint->facts, call, i))) continue;
        Preconditions ensured;
        ensured.count = 0;
        bool outcome = (i == 2) == (call->row->id == BUILTIN_CHOOSE);
        add_ensured(lint, &ensured, call, 0, outcome);
        Finding *finding = check_word(lint, call, &ensured, i);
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
