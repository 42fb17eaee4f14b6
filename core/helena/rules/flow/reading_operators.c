// The pure built-ins: arithmetic, comparisons, conversions and the commands of containers.
#include "core/helena/rules/flow/reading.h"

enum { MAX_NESTED_WORDS = 12 }; // In a longer sentence, each operand would add a level to the tree.

// One call, while it is read.
typedef struct {
    Reading *reading;
    Builder builder;
    const CallFact *call;
    const Node *words;
    uint32_t count;
    Span span;
} Operands;

static Expr *operand(const Operands *operands, uint32_t index) {
    return read_word(operands->reading, &operands->words[index]);
}

static Expr *combined(const Operands *operands, Primitive applied, Expr *left, Expr *right) {
    return expr_operate(operands->builder, operands->span, applied, PARTS(left, right));
}

static Expr *applied_to(const Operands *operands, Primitive applied, uint32_t index) {
    Expr *only = operand(operands, index);
    return expr_operate(operands->builder, operands->span, applied, (ExprList){&only, 1});
}

// Combines word 1 with each word from `next` on.
static Expr *folded(const Operands *operands, Primitive applied, uint32_t next) {
    Expr *total = operand(operands, 1);
    for (; next < operands->count; next++)
        total = combined(operands, applied, total, operand(operands, next));
    return total;
}

static Expr *read_other(const Operands *operands) {
    const Builtin *row = operands->call->row;
    ExprList parts = {0};
    for (uint32_t i = 0; i < operands->count; i++) {
        Expr *part = operand(operands, i);
        VEC_PUSH(operands->reading->arena, &parts, part);
    }
    Expr *expr = expr_operate(operands->builder, operands->span, OPERATOR_OTHER, parts);
    expr->detail = row->id;
    if (row->result == TYPE_BIT(VALUE_BOOLEAN)) expr->sorts = SORT_BOOLEAN;
    if (row->result && !(row->result & ~TYPES_NUMBER)) expr->sorts = SORTS_NUMBER;
    return expr;
}

static Primitive operator_of(const Operands *operands, uint32_t index) {
    static const char *const signs[] = {"+", "-", "*", "/"};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (word_is(operands->reading->facts, &operands->words[index], signs[i]))
            return (Primitive)(OPERATOR_ADD + i);
    }
    return OPERATOR_OTHER;
}

// `1 + 2 * 3`, with the usual precedence.
static Expr *read_chain(const Operands *operands) {
    for (uint32_t i = 1; i < operands->count; i += 2) {
        if (operator_of(operands, i) == OPERATOR_OTHER) return read_other(operands);
    }
    Expr *total = NULL;
    Primitive pending = OPERATOR_ADD;
    Expr *term = operand(operands, 0);
    for (uint32_t i = 1; i + 1 < operands->count; i += 2) {
        Primitive applied = operator_of(operands, i);
        if (applied >= OPERATOR_MULTIPLY) {
            term = combined(operands, applied, term, operand(operands, i + 1));
            continue;
        }
        total = total ? combined(operands, pending, total, term) : term;
        pending = applied;
        term = operand(operands, i + 1);
    }
    return total ? combined(operands, pending, total, term) : term;
}

static Expr *read_comparison(const Operands *operands, BuiltinId id) {
    Expr *left = operand(operands, operands->count - 3);
    Expr *right = operand(operands, operands->count - 1);
    Expr *comparison = expr_compare(operands->builder, operands->span,
                                    id_compares_numbers(id) ? COMPARES_NUMBERS : COMPARES_TEXTS,
                                    left, id_relation(id), right);
    comparison->head = operands->words[operands->count - 2].span;
    return comparison;
}

// `dict (a 1 b 2)` is each pair, put into an empty one.
static Expr *read_dictionary(const Operands *operands) {
    const Node *pairs = &operands->words[1];
    if (pairs->kind != NODE_TUPLE || pairs->flags & NODE_HAS_EXPANSION || !pairs->count ||
        pairs->count % 2 || pairs->count > MAX_NESTED_WORDS) {
        Expr *converted = applied_to(operands, OPERATOR_TO_LIST, 1);
        converted->detail = BUILTIN_DICT;
        return converted;
    }
    const Node *words = tree_children(operands->reading->facts->tree, pairs);
    Expr *dictionary = expr_operate(operands->builder, operands->span, OPERATOR_LIST, NO_PARTS);
    for (uint32_t i = 0; i < pairs->count; i += 2) {
        Expr *key = read_word(operands->reading, &words[i]);
        Expr *value = read_word(operands->reading, &words[i + 1]);
        dictionary = expr_operate(operands->builder, operands->span, OPERATOR_PUT,
                                  PARTS(dictionary, key, value));
    }
    return dictionary;
}

// NULL where the subcommand means nothing special.
static Expr *read_container(const Operands *operands, BuiltinId id) {
    bool has_one_argument = operands->count == 4;
    switch (id) {
    case BUILTIN_LIST: return applied_to(operands, OPERATOR_TO_LIST, 1);
    case BUILTIN_DICT: return read_dictionary(operands);
    case BUILTIN_STRING_LENGTH: return applied_to(operands, OPERATOR_TEXT_LENGTH, 1);
    case BUILTIN_LIST_LENGTH:
    case BUILTIN_TUPLE_LENGTH: return applied_to(operands, OPERATOR_LENGTH, 1);
    case BUILTIN_DICT_SIZE: return applied_to(operands, OPERATOR_SIZE, 1);
    case BUILTIN_STRING_APPEND:
        return operands->count > 3 ? folded(operands, OPERATOR_JOIN, 3) : NULL;
    case BUILTIN_LIST_APPEND:
        return operands->count > 3 ? folded(operands, OPERATOR_APPEND, 3) : NULL;
    case BUILTIN_DICT_REMOVE:
        return operands->count > 3 ? folded(operands, OPERATOR_REMOVE, 3) : NULL;
    case BUILTIN_DICT_HAS: return folded(operands, OPERATOR_HAS, 3);
    case BUILTIN_DICT_GET:
        if (!has_one_argument || operands->words[3].kind == NODE_TUPLE) return NULL;
        return expr_with(folded(operands, OPERATOR_FIELD, 3), EXPR_READS_HEAP);
    case BUILTIN_STRING_AT:
    case BUILTIN_LIST_AT:
    case BUILTIN_TUPLE_AT: {
        Expr *item = has_one_argument ? folded(operands, OPERATOR_ITEM, 3) : NULL;
        if (item) item->detail = id == BUILTIN_STRING_AT;
        return item;
    }
    case BUILTIN_DICT_ADD: {
        Expr *dictionary = operand(operands, 1);
        Expr *key = operand(operands, 3);
        Expr *value = operand(operands, 4);
        return expr_operate(operands->builder, operands->span, OPERATOR_PUT,
                            PARTS(dictionary, key, value));
    }
    default: return NULL;
    }
}

static Expr *read_known(const Operands *operands, BuiltinId id) {
    if (id_compares(id)) return read_comparison(operands, id);
    if (id >= BUILTIN_NUMBER_ADD && id <= BUILTIN_NUMBER_DIVIDE) return read_chain(operands);
    if (id >= BUILTIN_ADD && id <= BUILTIN_DIVIDE && operands->count > 2)
        return folded(operands, (Primitive)(OPERATOR_ADD + (id - BUILTIN_ADD)), 2);
    switch (id) {
    case BUILTIN_SUBTRACT: {
        Expr *zero = expr_implicit(expr_integer(operands->builder, operands->span, 0));
        return combined(operands, OPERATOR_SUBTRACT, zero, operand(operands, 1));
    }
    case BUILTIN_INT: return applied_to(operands, OPERATOR_TO_INTEGER, 1);
    case BUILTIN_BOOL: {
        Expr *only = operand(operands, 1);
        return expr_new(operands->builder, EXPR_TRUTH, operands->span, (ExprList){&only, 1});
    }
    case BUILTIN_IDEM:
    case BUILTIN_STRING: {
        Expr *only = operand(operands, 1);
        return expr_new(operands->builder, EXPR_SEQUENCE, operands->span, (ExprList){&only, 1});
    }
    default: return read_container(operands, id);
    }
}

Expr *read_operator(Reading *reading, const CallFact *call) {
    const Node *sentence = call->sentence;
    BuiltinId id = call_id(call);
    bool is_pure =
        id && id < BUILTIN_META_EVAL && id != BUILTIN_SUBCOMMANDS &&
        (call->row->purity == PURITY_PURE || (id == BUILTIN_LIST_SORT && sentence->count == 3));
    if (!is_pure || sentence->count == 1) return NULL;
    Operands operands = {
        reading,         reading->builder, call, tree_children(reading->facts->tree, sentence),
        sentence->count, sentence->span};
    uint32_t levels = sentence->count <= MAX_NESTED_WORDS ? sentence->count / 2 : 0;
    reading->depth += levels;
    Expr *expr = levels ? read_known(&operands, id) : NULL;
    if (!expr) expr = read_other(&operands);
    reading->depth -= levels;
    return expr;
}
