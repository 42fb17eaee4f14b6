// The logic commands, `if`, `when` and `?`.
#include "core/helena/rules/flow/reading.h"

enum { MAX_CASE_WORDS = 4 }; // As in `string $s == a`.

Expr *read_condition(Reading *reading, const Node *word, const ValueFact *value) {
    if (word->kind == NODE_BLOCK && word->count == 1 && reading->depth < MAX_EXPR_DEPTH) {
        reading->depth += 2;
        Expr *only = read_sentence(reading, tree_child(reading->facts->tree, word, 0));
        reading->depth -= 2;
        only->outer = word->span;
        return only;
    }
    Expr *test = (word->kind == NODE_BLOCK ? read_sentences : read_word)(reading, word);
    if (word_is_script(word) && word->count != 1) test->span = word->span;
    if (word->kind == NODE_BLOCK) return test;
    // The callers of an assertion read the block that they give it as its argument.
    if (value && word != reading->asserted && may_be_code(reading->facts, value))
        test = expr_opaque(reading->builder, word->span, DOES_ANYTHING, (ExprList){&test, 1});
    return expr_with(test, EXPR_IS_EAGER);
}

static Expr *read_logic(Reading *reading, const CallFact *call, ExprKind kind) {
    ExprList operands = {0};
    for (uint32_t i = 1; i < call->sentence->count; i++) {
        Expr *operand =
            read_condition(reading, call_word(reading->facts, call, i), &call->words[i]);
        VEC_PUSH(reading->arena, &operands, operand);
    }
    Expr *logic = expr_new(reading->builder, kind, call->sentence->span, operands);
    logic->head = call_word(reading->facts, call, 0)->span;
    return logic;
}

// Clauses after the `else` never run, and are left out.
static Expr *read_if(Reading *reading, const CallFact *call) {
    const Node *words = tree_children(reading->facts->tree, call->sentence);
    for (uint32_t i = 3; i < call->sentence->count; i += 3) {
        if (words[i].kind != NODE_LITERAL)
            return read_opaquely(reading, call->sentence, DOES_ANYTHING);
        if (word_is(reading->facts, &words[i], "else")) break;
    }
    ExprList parts = {0};
    for (uint32_t i = 0; i < call->sentence->count; i += 3) {
        bool is_default = word_is(reading->facts, &words[i], "else");
        Expr *first = is_default ? read_body(reading, &words[i + 1])
                                 : read_condition(reading, &words[i + 1], &call->words[i + 1]);
        VEC_PUSH(reading->arena, &parts, first);
        Expr *body = is_default ? first : read_body(reading, &words[i + 2]);
        body->opening = words[i].span;
        if (is_default) break;
        VEC_PUSH(reading->arena, &parts, body);
    }
    Expr *ladder = expr_new(reading->builder, EXPR_LADDER, call->sentence->span, parts);
    ladder->head = words[0].span;
    return ladder;
}

static Expr *read_choice(Reading *reading, const CallFact *call, bool is_reversed) {
    const Node *words = tree_children(reading->facts->tree, call->sentence);
    Expr *parts[3] = {read_word(reading, words)};
    if (is_reversed)
        parts[0] =
            expr_implicit(expr_new(reading->builder, EXPR_NOT, words->span, (ExprList){parts, 1}));
    uint32_t count = call->sentence->count - 1;
    for (uint32_t i = 1; i < count; i++) parts[i] = read_word(reading, &words[i + 1]);
    for (uint32_t i = 0; i < count; i++) parts[i]->flags |= EXPR_IS_EAGER;
    Expr *ladder =
        expr_new(reading->builder, EXPR_LADDER, call->sentence->span, (ExprList){parts, count});
    ladder->head = words[1].span;
    return ladder;
}

// The test of a case is a call: that of the command of `when`, with the words of the case after it.
typedef struct {
    const Node *words[MAX_CASE_WORDS];
    uint32_t kept[MAX_CASE_WORDS]; // The local that holds the value of a word of the command, or 0.
    uint32_t count;                // More than there is room for, if it is too long.
} CaseCall;

static void add_case_words(const Reading *reading, CaseCall *call, const Node *word) {
    bool is_tuple = word->kind == NODE_TUPLE;
    const Node *words = is_tuple ? tree_children(reading->facts->tree, word) : word;
    for (uint32_t i = 0; i < (is_tuple ? word->count : 1); i++, call->count++) {
        if (call->count < MAX_CASE_WORDS) call->words[call->count] = &words[i];
    }
    if (word->flags & NODE_HAS_EXPANSION) call->count = MAX_CASE_WORDS + 1;
}

static Expr *case_operand(Reading *reading, const CaseCall *call, uint32_t index) {
    const Node *word = call->words[index];
    return call->kept[index] ? expr_read(reading->builder, word->span, call->kept[index])
                             : read_word(reading, word);
}

// NULL unless it is `$n < 2` or `string $s == a`, or the like.
static Expr *read_case_comparison(Reading *reading, const CaseCall *call, Span span) {
    static const char *const signs[] = {"==", "!=", "<", "<=", ">", ">="}; // As Relations are.
    bool is_of_texts = call->count == 4 && is_builtin_word(reading, call->words[0], "string");
    if (!is_of_texts && (call->count != 3 || call->words[0]->kind == NODE_LITERAL)) return NULL;
    for (uint32_t i = 0; i < call->count; i++) {
        const Node *word = call->words[i];
        if (!call->kept[i] && word->kind != NODE_LITERAL && !word_is_variable(reading->facts, word))
            return NULL;
    }
    for (size_t relation = 0; relation < COUNT_OF(signs); relation++) {
        if (!word_is(reading->facts, call->words[call->count - 2], signs[relation])) continue;
        Expr *left = case_operand(reading, call, call->count - 3);
        return expr_compare(reading->builder, span, is_of_texts ? COMPARES_TEXTS : COMPARES_NUMBERS,
                            left, (Relation)relation, case_operand(reading, call, call->count - 1));
    }
    return NULL;
}

// Its words are evaluated once, before the first case.
static CaseCall read_case_command(Reading *reading, const CallFact *when, ExprList *steps) {
    CaseCall call = {.count = 0};
    if (when->sentence->count < 3) return call;
    const Node *command = call_word(reading->facts, when, 1);
    add_case_words(reading, &call, command);
    bool is_code = command->kind != NODE_TUPLE && (may_be_code(reading->facts, &when->words[1]) ||
                                                   when->words[1].form == FORM_TUPLE);
    if (is_code || call.count > MAX_CASE_WORDS) {
        expr_keep(reading->builder, steps, read_word(reading, command));
        call.count = MAX_CASE_WORDS + 1;
    }
    for (uint32_t i = 0; call.count <= MAX_CASE_WORDS && i < call.count; i++) {
        if (call.words[i]->kind != NODE_LITERAL)
            call.kept[i] = expr_keep(reading->builder, steps, read_word(reading, call.words[i]));
    }
    return call;
}

static Expr *read_case(Reading *reading, const CallFact *when, CaseCall call, const Node *word) {
    if (!call.count && (word->kind == NODE_BLOCK || word->kind == NODE_LITERAL))
        return read_condition(reading, word, NULL);
    const ValueFact *cases = &when->words[when->sentence->count - 1];
    bool has_fact = cases->form == FORM_TUPLE && !call.count && word->kind != NODE_TUPLE;
    for (uint32_t i = 0; has_fact && i < cases->list->count; i++) {
        if (cases->list->items[i].node == word)
            return read_condition(reading, word, &cases->list->items[i]);
    }
    add_case_words(reading, &call, word);
    Expr *test = read_case_comparison(reading, &call, word->span);
    if (test) return test;
    bool is_harmless = !(when->result.effects & (EFFECT_WRITES | EFFECT_UNKNOWN));
    Expr *words = read_word(reading, word);
    return expr_opaque(reading->builder, word->span, is_harmless ? DOES_ACT : DOES_ANYTHING,
                       (ExprList){&words, 1});
}

static Expr *read_when(Reading *reading, const CallFact *call) {
    const Node *sentence = call->sentence;
    const Node *list = call_word(reading->facts, call, sentence->count - 1);
    if ((list->kind != NODE_BLOCK && list->kind != NODE_TUPLE) || list->flags & NODE_HAS_EXPANSION)
        return read_opaquely(reading, sentence, DOES_ANYTHING);
    ExprList steps = {0};
    CaseCall command = read_case_command(reading, call, &steps);
    ListedWords words = listed_words(reading, list);
    ExprList parts = {0};
    for (uint32_t i = 0; i < words.count; i++) {
        bool is_test = i % 2 == 0 && i + 1 < words.count;
        Expr *part = is_test ? read_case(reading, call, command, words.items[i])
                             : read_body(reading, words.items[i]);
        if (!is_test)
            part->opening =
                i % 2 ? words.items[i - 1]->span : (Span){part->outer.start, part->outer.start + 1};
        VEC_PUSH(reading->arena, &parts, part);
    }
    Expr *ladder =
        expr_with(expr_new(reading->builder, EXPR_LADDER, sentence->span, parts), EXPR_LISTS_CASES);
    ladder->head = call_word(reading->facts, call, 0)->span;
    if (!steps.count) return ladder;
    VEC_PUSH(reading->arena, &steps, ladder);
    return expr_new(reading->builder, EXPR_SEQUENCE, sentence->span, steps);
}

Expr *read_control(Reading *reading, const CallFact *call) {
    switch (call_id(call)) {
    case BUILTIN_NOT: return read_logic(reading, call, EXPR_NOT);
    case BUILTIN_AND: return read_logic(reading, call, EXPR_AND);
    case BUILTIN_OR: return read_logic(reading, call, EXPR_OR);
    case BUILTIN_IF: return read_if(reading, call);
    case BUILTIN_WHEN: return read_when(reading, call);
    case BUILTIN_CHOOSE: return read_choice(reading, call, false);
    case BUILTIN_CHOOSE_REVERSED: return read_choice(reading, call, true);
    default: return NULL;
    }
}
