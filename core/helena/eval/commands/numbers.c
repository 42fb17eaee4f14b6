#include <math.h>

#include "core/helena/eval/commands/groups.h"
#include "core/helena/eval/disputes.h"

// value_to_real, with no call for an operand that needs no reading.
static inline Result operand_of(Heap *heap, Value value) {
    if (value_is_number(value)) return result_ok(value);
    if (value.type == VALUE_STRING && value.string->numeric == NUMERIC_YES &&
        !heap->avoids_disputes) {
        return result_ok(value_real(value.string->number));
    }
    return value_to_real(heap, value);
}

static double combine(char sign, double left, double right) {
    switch (sign) {
    case '+': return left + right;
    case '-': return left - right;
    case '*': return left * right;
    default: return left / right;
    }
}

static Result fold(const Invocation *call) {
    char sign = call->row->name[0];
    double total = 0;
    for (uint32_t i = 0; i < call->count; i++) {
        Result operand = operand_of(call->heap, call->args[i]);
        if (operand.code != CODE_OK) return operand;
        double number = operand.value.number;
        total = i || sign == '+' ? combine(sign, total, number) : number;
    }
    bool negates = sign == '-' && call->count == 1;
    return result_ok(value_of_number(call->heap, negates ? -total : total));
}

// The value of an OK result is a string of one character.
static Result read_operator(Heap *heap, Value word) {
    String *name = value_as_string(heap, word);
    if (!name) return result_invalid(heap, MESSAGE_INVALID_OPERATOR);
    Str text = name->text;
    if (text.length == 1 && text.data[0] && strchr("+-*/", text.data[0])) {
        return result_ok(value_of_string(name));
    }
    return result_error_with(heap, FAULT_INVALID_ARGUMENT, MESSAGE_INVALID_OPERATOR_NAMED, text);
}

// `1 + 2 * 3`, with the usual precedence. The row's own name is the first operator.
static Result chain(const Invocation *call) {
    if (call->count % 2 == 0) return invocation_arity_error(call);
    Result operand = operand_of(call->heap, call->subject);
    if (operand.code != CODE_OK) return operand;
    double total = 0, term = operand.value.number;
    char sign = call->row->name[0];
    for (uint32_t i = 0; i < call->count; i += 2) {
        if (i) {
            Result next = read_operator(call->heap, call->args[i - 1]);
            if (next.code != CODE_OK) return next;
            sign = next.value.string->text.data[0];
        }
        operand = operand_of(call->heap, call->args[i]);
        if (operand.code != CODE_OK) return operand;
        if (sign == '*' || sign == '/') {
            term = combine(sign, term, operand.value.number);
        } else {
            total += term;
            term = sign == '-' ? -operand.value.number : operand.value.number;
        }
    }
    return result_ok(value_of_number(call->heap, total + term));
}

bool comparison_holds(unsigned which, double left, double right) {
    switch (BUILTIN_NUMBER_EQ + which) {
    case BUILTIN_NUMBER_EQ: return left == right;
    case BUILTIN_NUMBER_NE: return left != right;
    case BUILTIN_NUMBER_GT: return left > right;
    case BUILTIN_NUMBER_GE: return left >= right;
    case BUILTIN_NUMBER_LT: return left < right;
    default: return left <= right;
    }
}

static Result compare(const Invocation *call) {
    Result left = operand_of(call->heap, call->subject);
    if (left.code != CODE_OK) return left;
    Result right = operand_of(call->heap, call->args[0]);
    if (right.code != CODE_OK) return right;
    double a = left.value.number, b = right.value.number;
    if (isnan(a) && value_identical(call->subject, call->args[0])) {
        if (call->heap->avoids_disputes) return result_disputed(call->heap); // Not so in Go.
        a = b = 0;
    }
    return result_ok(value_boolean(comparison_holds(call->row->id - BUILTIN_NUMBER_EQ, a, b)));
}

static Result to_integer(const Invocation *call) {
    return value_to_integer(call->heap, call->args[0]);
}

static Result to_real(const Invocation *call) { return value_to_real(call->heap, call->args[0]); }

#define FOLD_ROW(name, usage, doc, id, least)                                                      \
    { name, usage, doc, "n", fold, id, TAKES(least, ARGS_UNLIMITED), .result = TYPES_NUMBER, PURE }

#define CHAIN_ROW(name, doc, id)                                                                   \
    {                                                                                              \
        name, "operand ?operator operand? ?...?",                                                  \
            doc " More operators may follow; * and / bind tighter.", "nv", chain, id,              \
            FAMILY_NUMBER, TAKES(1, ARGS_UNLIMITED), .result = TYPES_NUMBER, PURE,                 \
                                                     .flags = BUILTIN_COUNTS_OPERANDS              \
    }

#define COMPARISON_ROW(name, relation, id)                                                         \
    {                                                                                              \
        name, "operand1 " name " operand2", "Whether the first number " relation " the second.",   \
            "n", compare, id, FAMILY_NUMBER, TAKES(1, 1), GIVES(BOOLEAN), PURE,                    \
            .flags = BUILTIN_COUNTS_OPERANDS                                                       \
    }

static const Builtin rows[] = {
    FOLD_ROW("+", "+ number ?number ...?", "The sum.", BUILTIN_ADD, 1),
    FOLD_ROW("-", "- number ?number ...?",
             "The first number less the others, or the opposite of a lone one.", BUILTIN_SUBTRACT,
             1),
    FOLD_ROW("*", "* number ?number ...?", "The product.", BUILTIN_MULTIPLY, 1),
    FOLD_ROW("/", "/ number number ?number ...?", "The first number divided by the others.",
             BUILTIN_DIVIDE, 2),
    ENSEMBLE_ROW("int", "Converts a value to an integer.", "v", to_integer, BUILTIN_INT, FAMILY_INT,
                 INTEGER),
    ENSEMBLE_ROW("real", "Converts a value to a real number.", "v", to_real, BUILTIN_REAL,
                 FAMILY_REAL, REAL),

    SUBCOMMANDS_ROW(FAMILY_NUMBER, "<number>"),
    CHAIN_ROW("+", "Adds.", BUILTIN_NUMBER_ADD),
    CHAIN_ROW("-", "Subtracts.", BUILTIN_NUMBER_SUBTRACT),
    CHAIN_ROW("*", "Multiplies.", BUILTIN_NUMBER_MULTIPLY),
    CHAIN_ROW("/", "Divides.", BUILTIN_NUMBER_DIVIDE),
    COMPARISON_ROW("==", "equals", BUILTIN_NUMBER_EQ),
    COMPARISON_ROW("!=", "differs from", BUILTIN_NUMBER_NE),
    COMPARISON_ROW(">", "is greater than", BUILTIN_NUMBER_GT),
    COMPARISON_ROW(">=", "is at least", BUILTIN_NUMBER_GE),
    COMPARISON_ROW("<", "is less than", BUILTIN_NUMBER_LT),
    COMPARISON_ROW("<=", "is at most", BUILTIN_NUMBER_LE),

    SUBCOMMANDS_ROW(FAMILY_INT, "int value"),
    SUBCOMMANDS_ROW(FAMILY_REAL, "real value"),
};

const BuiltinGroup number_group = {"Numbers", rows, COUNT_OF(rows)};
