#include "core/helena/rules/ladders.h"

// Each ladder is read once, however many of its tests have a finding.
typedef struct KnownLadders {
    Map tests;   // By the tree_index of a word: true if it is a test.
    Map numbers; // By the tree_index of a sentence: one more than an index of `ladders`.
    VEC(const Ladder *) ladders;
} KnownLadders;

typedef VEC(const Node *) Words;

static KnownLadders *known_ladders(Inspector *inspector) {
    if (inspector->ladders) return inspector->ladders;
    const Facts *facts = inspector->facts;
    KnownLadders *known = ARENA_NEW(inspector->arena, KnownLadders);
    known->tests.arena = known->numbers.arena = inspector->arena;
    for (uint32_t i = 0; i < facts->tests.count; i++) {
        *map_slot(&known->tests, tree_index(facts->tree, facts->tests.items[i].word)) = true;
    }
    return inspector->ladders = known;
}

static bool is_builtin(const CallFact *call, BuiltinId id) {
    return call && call->row && call->row->id == id;
}

// The words of `if t1 b1 elseif t2 b2 else d` but for its keywords: t1 b1 t2 b2 d.
static Words words_of_if(const Inspector *inspector, const CallFact *call) {
    Words words = {0};
    for (uint32_t i = 1; i < call->sentence->count; i++) {
        if (i % 3) VEC_PUSH(inspector->arena, &words, call_word(inspector->facts, call, i));
    }
    return words;
}

// The same for `when {t1 b1; t2 b2; d}`, whose cases may be spread over lines in any way.
static Words words_of_when(const Inspector *inspector, const CallFact *call) {
    const Tree *tree = inspector->facts->tree;
    const Node *cases = call_word(inspector->facts, call, call->sentence->count - 1);
    Words words = {0};
    for (uint32_t i = 0; i < cases->count; i++) {
        const Node *line = tree_child(tree, cases, i);
        if (line->kind != NODE_SENTENCE) VEC_PUSH(inspector->arena, &words, line);
        for (uint32_t k = 0; line->kind == NODE_SENTENCE && k < line->count; k++) {
            VEC_PUSH(inspector->arena, &words, tree_child(tree, line, k));
        }
    }
    return words;
}

// The same for `t ? b d`.
static Words words_of_choice(const Inspector *inspector, const CallFact *call) {
    Words words = {0};
    for (uint32_t i = 0; i < call->sentence->count; i++) {
        if (i != 1) VEC_PUSH(inspector->arena, &words, call_word(inspector->facts, call, i));
    }
    return words;
}

static bool ends_in_error(const Facts *facts, const Node *body) {
    if (body->kind != NODE_BLOCK || !body->count) return false;
    const Node *last = tree_child(facts->tree, body, body->count - 1);
    return call_id(facts_call(facts, last)) == BUILTIN_ERROR;
}

static const Ladder *read_ladder(const Inspector *inspector, const CallFact *call) {
    Ladder *ladder = ARENA_NEW(inspector->arena, Ladder);
    ladder->node = call->sentence;
    ladder->lists_cases = is_builtin(call, BUILTIN_WHEN);
    Words words = ladder->lists_cases            ? words_of_when(inspector, call)
                  : is_builtin(call, BUILTIN_IF) ? words_of_if(inspector, call)
                                                 : words_of_choice(inspector, call);
    for (uint32_t i = 0; i + 1 < words.count; i += 2) {
        VEC_PUSH(inspector->arena, &ladder->arms,
                 (Arm){words.items[i]->span, words.items[i + 1]->span});
    }
    if (words.count % 2) {
        bool fails = ends_in_error(inspector->facts, VEC_LAST(&words));
        ladder->default_kind = fails ? DEFAULT_PRECAUTION : DEFAULT_CASE;
    }
    return ladder;
}

// The arm of an `if`, a `when` or a `?` in which `node` lies.
static Rung rung_at(Inspector *inspector, const CallFact *call, const Node *node) {
    KnownLadders *known = known_ladders(inspector);
    uint32_t *number =
        map_slot(&known->numbers, tree_index(inspector->facts->tree, call->sentence));
    if (!*number) {
        VEC_PUSH(inspector->arena, &known->ladders, read_ladder(inspector, call));
        *number = known->ladders.count;
    }
    const Ladder *ladder = known->ladders.items[*number - 1];
    uint32_t low = 0;
    for (uint32_t high = ladder->arms.count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (ladder->arms.items[middle].body.end <= node->span.start) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return (Rung){ladder, low};
}

// The innermost call that holds `node`, or NULL at the top level. The cases of a `when` are
// sentences of its block, but no calls.
static const CallFact *call_around(const Facts *facts, const Node *node) {
    while (node != facts->tree->root) {
        node = node_parent(facts->tree, node);
        const CallFact *call = node->kind == NODE_SENTENCE ? facts_call(facts, node) : NULL;
        if (call) return call;
    }
    return NULL;
}

Rung rung_holding(Inspector *inspector, const Node *sentence) {
    const CallFact *owner = call_around(inspector->facts, sentence);
    bool is_ladder = is_builtin(owner, BUILTIN_IF) || is_builtin(owner, BUILTIN_WHEN);
    return is_ladder ? rung_at(inspector, owner, sentence) : (Rung){0};
}

Rung rung_tested_by(Inspector *inspector, const Node *node) {
    // A command of the user's that runs the blocks it is given may be a ladder of its own.
    static const Ladder unknown = {.lists_cases = true};
    const Facts *facts = inspector->facts;
    for (const CallFact *owner; (owner = call_around(facts, node)); node = owner->sentence) {
        const Node *word = node->kind == NODE_SENTENCE ? node_parent(facts->tree, node) : node;
        if (map_get(&known_ladders(inspector)->tests, tree_index(facts->tree, word))) {
            bool is_ladder = is_builtin(owner, BUILTIN_IF) || is_builtin(owner, BUILTIN_WHEN);
            return is_ladder ? rung_at(inspector, owner, word) : (Rung){0};
        }
        BuiltinId id = call_id(owner);
        if (id_is_choice(id) && rung_holding(inspector, owner->sentence).ladder) {
            return rung_at(inspector, owner, word);
        }
        if (word->kind == NODE_BLOCK && !id_is_operator(id)) {
            return (Rung){owner->symbol ? &unknown : NULL};
        }
    }
    return (Rung){0};
}
