#include "core/helena/rules/lint.h"

// The keys and values of one literal, as they are read in order.
typedef struct {
    Lint *lint;
    Map *keys; // For a literal and a name: one more than the tree_index of its latest such key.
    const Node *literal;
    uint32_t position;
} Pairs;

// Whether it is a tuple or a block whose words are sure to alternate as keys and values.
static bool holds_several_pairs(const Tree *tree, const Node *word) {
    if (word->flags & (NODE_HAS_ERROR | NODE_HAS_EXPANSION)) return false;
    if (word->kind == NODE_TUPLE) return word->count > 2 && word->count % 2 == 0;
    if (word->kind != NODE_BLOCK) return false;
    uint32_t count = 0;
    for (uint32_t i = 0; i < word->count; i++) {
        const Node *sentence = tree_child(tree, word, i);
        if (sentence->flags & NODE_HAS_EXPANSION) return false;
        count += sentence->count;
    }
    return count > 2 && count % 2 == 0;
}

static void report(Lint *lint, const Node *key, const Node *earlier) {
    Analysis *analysis = lint->analysis;
    Finding *finding = analysis_report(analysis, &rule_duplicate_key.rule, key->span,
                                       "key `%s` is repeated, so its earlier value is lost",
                                       quoted_at(analysis, key->span));
    VEC_PUSH(analysis->arena, &finding->notes,
             (Note){{analysis->source.path, earlier->span}, STR("the earlier key is here")});
}

// `words` is a tuple, or a sentence of a block. A pair may straddle two sentences.
static void check_words(Pairs *pairs, const Node *words) {
    const Tree *tree = pairs->lint->facts->tree;
    for (uint32_t i = 0; i < words->count; i++) {
        const Node *word = tree_child(tree, words, i);
        bool is_key = pairs->position++ % 2 == 0;
        if (!is_key || word->kind != NODE_LITERAL) continue;
        uint32_t *slot =
            map_slot(pairs->keys, map_key(tree_index(tree, pairs->literal), word->name));
        if (*slot) report(pairs->lint, word, &tree->nodes[*slot - 1]);
        *slot = tree_index(tree, word) + 1;
    }
}

static void check_literal(Lint *lint, Map *keys, const Node *word) {
    const Tree *tree = lint->facts->tree;
    if (!holds_several_pairs(tree, word)) return;
    Pairs pairs = {lint, keys, word, 0};
    if (word->kind == NODE_TUPLE) {
        check_words(&pairs, word);
        return;
    }
    for (uint32_t i = 0; i < word->count; i++) check_words(&pairs, tree_child(tree, word, i));
}

static void check_dict(Lint *lint, Map *keys, const CallFact *call) {
    // A script's own subcommand has no id, and may have a use for every pair.
    if (call_id(call) == BUILTIN_NONE || call->sentence->count < 2) return;
    check_literal(lint, keys, call_word(lint->facts, call, 1));
    if (call_id(call) != BUILTIN_DICT_MERGE) return;
    for (uint32_t i = call->first_argument; i < call->sentence->count; i++)
        check_literal(lint, keys, call_word(lint->facts, call, i));
}

static void check(Lint *lint) {
    const Facts *facts = lint->facts;
    if (interner_find(facts->names, STR("dict")) == NO_NAME) return; // Spares a look at each call.
    const Builtin *dict = builtin_find(FAMILY_COMMAND, STR("dict"));
    Map keys = {.arena = lint->analysis->arena};
    const CallFact *call = facts->calls.items;
    for (uint32_t left = facts->calls.count; left; left--, call++) {
        if (call->builtin == dict) check_dict(lint, &keys, call);
    }
}

const HelenaRule rule_duplicate_key = {
    .rule.name = "duplicate-key",
    .rule.severity = SEVERITY_HINT,
    .rule.summary = "A literal dictionary has the same key twice.",
    .rule.why = "The later value silently replaces the earlier one, so one entry is a leftover or "
                "one key is misspelt. Only keys that are written out in a tuple or a block given "
                "to `dict` are compared.",
    .rule.bad = "dict (red 1 green 2 red 3)\n",
    .rule.good = "dict (red 1 green 2 blue 3)\n",
    .check_file = check,
};
