// Rewrites that a user asks for at the cursor. Each is offered for the innermost call that it fits.
#include "core/helena/ide/actions.h"

#include "core/helena/ide/cursor.h"
#include "core/helena/rules/certain_value.h"
#include "core/helena/rules/rewrite.h"
#include "core/ide/markup.h"

enum {
    MAX_ENCLOSING_CALLS =
        16,               // Trying one may read all that it holds, so deep nesting needs a limit.
    MAX_VALUE_BYTES = 80, // The value goes into a title, and must fit a menu.
};

// Fills in `fix`, or gives false if the action does not fit the call.
typedef bool (*Action)(Inspector *inspector, const CallFact *call, Fix *fix);

static void add_edit(const Inspector *inspector, Fix *fix, Span span, Str text) {
    VEC_PUSH(inspector->arena, &fix->edits, (Edit){span, text});
}

static bool is_chain(const CallFact *call) {
    return call_id(call) == BUILTIN_AND || call_id(call) == BUILTIN_OR;
}

// The chain with the other operator and every operand negated; empty if an operand cannot be.
static Str dual_of(const Inspector *inspector, const CallFact *chain) {
    const Facts *facts = inspector->facts;
    const Node *words = tree_children(facts->tree, chain->sentence);
    uint32_t count = chain->sentence->count;
    uint32_t effects = 0; // Of the operands that are more than a variable.
    for (uint32_t i = 1; i < count; i++) {
        if (!word_is_variable(facts, &words[i])) effects |= chain->words[i].effects;
    }
    Buffer text = {.arena = inspector->arena};
    buffer_add_text(&text, chain->row->id == BUILTIN_AND ? "||" : "&&");
    for (uint32_t i = 1; i < count; i++) {
        bool is_tested_at_once = i == 1 && !(effects & ~chain->words[i].effects) &&
                                 (!effects || fact_is_truth(&chain->words[i]));
        Str negated = negated_word(inspector, &words[i], &chain->words[i], is_tested_at_once);
        // A variable that is now read later must not have changed by then.
        bool is_delayed = words[i].kind != NODE_BLOCK && str_starts_with(negated, STR("{"));
        if (negated.length == 0 || (is_delayed && effects)) return STR("");
        buffer_add(&text,
                   str_at(facts->tree->text, (Span){words[i - 1].span.end, words[i].span.start}));
        buffer_add(&text, negated);
    }
    return buffer_str(&text);
}

static bool apply_de_morgan(Inspector *inspector, const CallFact *call, Fix *fix) {
    const Facts *facts = inspector->facts;
    const CallFact *chain = call;
    if (call_id(call) == BUILTIN_NOT) {
        chain = call_within(facts, call_word(facts, call, 1));
    } else if (is_chain(call)) {
        // Under a `!`, the two negations cancel.
        const Node *word = node_parent(facts->tree, call->sentence);
        const Node *outer = call_within(facts, word) ? node_parent(facts->tree, word) : NULL;
        if (outer && outer->kind == NODE_SENTENCE &&
            call_id(facts_call(facts, outer)) == BUILTIN_NOT) {
            call = facts_call(facts, outer);
        }
    }
    if (!chain || !is_chain(chain) || chain->sentence->count < 3) return false;
    Str dual = dual_of(inspector, chain);
    if (dual.length == 0 || !can_rewrite(inspector, call->sentence->span)) return false;
    fix->title = STR("Apply De Morgan's law");
    add_edit(inspector, fix, call->sentence->span,
             call == chain ? wrapped(inspector->arena, "! [", dual, "]") : dual);
    return true;
}

static bool invert_if(Inspector *inspector, const CallFact *call, Fix *fix) {
    if (call_id(call) != BUILTIN_IF || call->sentence->count != 5) return false;
    const Tree *tree = inspector->facts->tree;
    const Node *words = tree_children(tree, call->sentence);
    if (words[2].kind != NODE_BLOCK || words[4].kind != NODE_BLOCK) return false;
    if (!can_rewrite(inspector, words[1].span)) return false;
    fix->title = STR("Invert the `if`");
    add_edit(inspector, fix, words[1].span,
             negated_word(inspector, &words[1], &call->words[1], true));
    add_edit(inspector, fix, words[2].span, tree_source(tree, &words[4]));
    add_edit(inspector, fix, words[4].span, tree_source(tree, &words[2]));
    return true;
}

// A sentence that gives the value, with its type; empty if there is no short one.
static Str sentence_for(Heap *heap, Value value, bool type_is_known) {
    Str shown;
    if (!type_is_known || !display_value(heap, value, &shown) || shown.length > MAX_VALUE_BYTES) {
        return STR("");
    }
    if (value.type == VALUE_BOOLEAN || value.type == VALUE_INTEGER) return shown;
    return value.type == VALUE_STRING ? wrapped(heap->arena, "idem ", shown, "") : STR("");
}

// The value of `[$i < 3]` after `while` is certain, but that is the fault there.
static bool is_in_loop_test(const Facts *facts, const CallFact *call) {
    uint32_t offset = call->sentence->span.start;
    for (const Node *node = facts->tree->root; node && node != call->sentence;
         node = tree_child_at(facts->tree, node, offset)) {
        if (node->kind != NODE_SENTENCE || call_id(facts_call(facts, node)) != BUILTIN_WHILE)
            continue;
        const Node *test = tree_child(facts->tree, node, 1);
        if (test->kind == NODE_EXPRESSION && span_contains(test->span, offset)) return true;
    }
    return false;
}

static bool replace_by_value(Inspector *inspector, const CallFact *call, Fix *fix) {
    const Facts *facts = inspector->facts;
    BuiltinId id = call_id(call);
    bool is_spelt_out = id == BUILTIN_IDEM || (call->sentence->count == 1 && !call->symbol);
    Heap heap = heap_for_display(inspector->arena);
    Value value;
    if (is_spelt_out || call->result.effects || is_in_loop_test(facts, call) ||
        !call_certain_value(facts, inspector->logic, &heap, call, &value)) {
        return false;
    }
    // A truth that logic proves may still be a string.
    bool type_is_known = fact_is_known(&call->result) || fact_is_boolean(&call->result) ||
                         value.type != VALUE_BOOLEAN || is_used_as_condition(facts, call);
    Str text = sentence_for(&heap, value, type_is_known);
    if (text.length == 0 || !can_rewrite(inspector, call->sentence->span)) return false;
    fix->title = wrapped(inspector->arena, "Replace with `", text, "`");
    add_edit(inspector, fix, call->sentence->span, text);
    return true;
}

FixList helena_actions(const Query *query) {
    static const Action actions[] = {apply_de_morgan, invert_if, replace_by_value};
    const Facts *facts = helena_facts(query->analysis);
    Inspector inspector = {query->arena, facts, logic_fork(query->arena, facts->logic)};
    NodeList path = node_path_at(query->arena, facts->tree, query->span.start);
    FixList fixes = {0};
    for (size_t k = 0; k < COUNT_OF(actions); k++) {
        uint32_t tried = 0;
        for (uint32_t i = path.count; i-- > 0 && tried < MAX_ENCLOSING_CALLS;) {
            const Node *node = path.items[i];
            if (node->kind != NODE_SENTENCE || node->span.end < query->span.end) continue;
            const CallFact *call = facts_call(facts, node);
            Fix fix = {.keeps_behaviour = true};
            tried++;
            if (call && !(node->flags & NODE_HAS_ERROR) && actions[k](&inspector, call, &fix)) {
                VEC_PUSH(query->arena, &fixes, fix);
                break;
            }
        }
    }
    return fixes;
}
