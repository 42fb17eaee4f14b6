// Recognises tables of cases, in which a test may repeat what the tests before it have settled:
//
//     if [$n < 5] {…} elseif [&& [$n >= 5] [$n < 9]] {…}
//     if $a {…} else {if [&& [! $a] $b] {…}}
#include "core/helena/rules/lint.h"

enum { PLAIN_IF_WORDS = 3, IF_ELSE_WORDS = 5, TABLE_ROWS = 3 };

// Where a sentence stands: in a block or in brackets, within a word of another sentence.
typedef struct {
    const Node *script;
    const CallFact *owner; // NULL at the top level.
} Seat;

static Seat seat_of(const Facts *facts, const Node *sentence) {
    Seat seat = {node_parent(facts->tree, sentence)};
    // The cases of a `when` are sentences of its block, but no calls.
    for (const Node *node = seat.script; !seat.owner && node != facts->tree->root;) {
        node = node_parent(facts->tree, node);
        if (node->kind == NODE_SENTENCE) seat.owner = facts_call(facts, node);
    }
    return seat;
}

static const TestFact *test_of_word(Lint *lint, const Node *word) {
    const Facts *facts = lint->facts;
    if (!lint->test_words.arena) {
        lint->test_words.arena = lint->analysis->arena;
        for (uint32_t i = 0; i < facts->tests.count; i++) {
            *map_slot(&lint->test_words, tree_index(facts->tree, facts->tests.items[i].word)) =
                i + 1;
        }
    }
    uint32_t number = map_get(&lint->test_words, tree_index(facts->tree, word));
    return number ? &facts->tests.items[number - 1] : NULL;
}

static bool is_builtin(const CallFact *call, BuiltinId id) {
    return call && call->row && call->row->id == id;
}

static bool has_several_arms(const CallFact *call) {
    return is_builtin(call, BUILTIN_WHEN) ||
           (is_builtin(call, BUILTIN_IF) && call->sentence->count > PLAIN_IF_WORDS);
}

static bool is_in_one_of_several_arms(const Facts *facts, const Node *sentence) {
    return has_several_arms(seat_of(facts, sentence).owner);
}

static bool is_row(const Facts *facts, const TestFact *test) {
    if (test->kind != TEST_IF) return test->kind != TEST_WHILE;
    return test->sentence->count > IF_ELSE_WORDS ||
           is_in_one_of_several_arms(facts, test->sentence);
}

bool lint_is_in_ladder(Lint *lint, const Node *sentence) {
    const Facts *facts = lint->facts;
    for (Seat seat = seat_of(facts, sentence); seat.owner;
         seat = seat_of(facts, seat.owner->sentence)) {
        const TestFact *test = test_of_word(lint, seat.script);
        if (test) return is_row(facts, test);
        BuiltinId id = call_id(seat.owner);
        if (id_is_choice(id) && is_in_one_of_several_arms(facts, seat.owner->sentence)) return true;
        // A command of the user's that runs the blocks it is given may be a ladder of its own.
        if (seat.script->kind == NODE_BLOCK && !id_is_operator(id))
            return seat.owner->symbol != NULL;
    }
    return false;
}

// The last word of an `if`, or of the cases of a `when`.
static const Node *last_arm(const Facts *facts, const Node *sentence) {
    const Node *last = tree_child(facts->tree, sentence, sentence->count - 1);
    if (!is_builtin(facts_call(facts, sentence), BUILTIN_WHEN) || !last->count) return last;
    last = tree_child(facts->tree, last, last->count - 1);
    return last->kind == NODE_SENTENCE ? tree_child(facts->tree, last, last->count - 1) : last;
}

static bool follows_other_tests(const Facts *facts, const TestFact *test) {
    if (test->kind != TEST_IF) return test->kind != TEST_WHILE;
    Seat seat = seat_of(facts, test->sentence);
    return has_several_arms(seat.owner) && seat.script == last_arm(facts, seat.owner->sentence);
}

static bool ends_in_error(const Facts *facts, const Node *body) {
    if (body->kind != NODE_BLOCK || !body->count) return false;
    const Node *last = tree_child(facts->tree, body, body->count - 1);
    return call_id(facts_call(facts, last)) == BUILTIN_ERROR;
}

// How many words of the ladder start after `offset`; it stops counting past `most`.
static uint32_t words_after(const Facts *facts, const TestFact *test, uint32_t offset,
                            uint32_t most) {
    const Tree *tree = facts->tree;
    const Node *ladder = test->sentence;
    if (test->kind == TEST_WHEN) ladder = tree_child(tree, ladder, ladder->count - 1);
    uint32_t count = 0;
    for (uint32_t i = ladder->count; i-- > 0 && count <= most;) {
        const Node *child = tree_child(tree, ladder, i);
        bool is_line = child->kind == NODE_SENTENCE;
        for (uint32_t k = is_line ? child->count : 1; k-- > 0 && count <= most; count++) {
            if ((is_line ? tree_child(tree, child, k) : child)->span.start <= offset) return count;
        }
    }
    return count;
}

// Whether only a default follows the test, in a ladder that is long or full enough for that to be
// a precaution.
static bool ends_table(const Facts *facts, const TestFact *test) {
    uint32_t row = test->kind == TEST_WHEN ? 2 : 3; // Words, of which the default has one fewer.
    if (words_after(facts, test, test->word->span.start, row) > row) return false;
    return call_id(call_within(facts, test->word)) == BUILTIN_AND ||
           words_after(facts, test, 0, row * TABLE_ROWS) > row * TABLE_ROWS;
}

bool lint_names_last_case(const Lint *lint, const TestFact *test) {
    if (!test || !follows_other_tests(lint->facts, test)) return false;
    const Node *last = last_arm(lint->facts, test->sentence);
    return last == test->word + 1 || ends_in_error(lint->facts, last) ||
           ends_table(lint->facts, test);
}
