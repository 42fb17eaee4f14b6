// Unbounded integers. Those beyond 64 bits are decimal text, on which this does school arithmetic:
// slow, but metered, and such numbers are rare in logic.
#include <inttypes.h>

#include "core/infix/atomo/atomo.h"
#include "core/infix/eval/numbers.h"

enum {
    // Multiplication and division take quadratic time, so longer numbers are refused.
    MAX_DIGITS = 10000,
    DIGITS_PER_STEP = 16, // How many operations on single digits are metered as one step.
};

typedef struct {
    bool is_negative;
    uint32_t count;
    int *digits; // The least significant first, with no leading zero.
} Big;

static Big with_room(Arena *arena, uint32_t count) {
    return (Big){false, count, ARENA_ARRAY(arena, int, count + 1)};
}

static Big big_from(Arena *arena, Value value) {
    Str text =
        value.kind == VALUE_BIG ? text_of(value) : arena_format(arena, "%" PRId64, value.integer);
    bool is_negative = text.data[0] == '-';
    Big big = with_room(arena, str_is(text, "0") ? 0 : (uint32_t)text.length - is_negative);
    for (uint32_t i = 0; i < big.count; i++) big.digits[i] = text.data[text.length - 1 - i] - '0';
    big.is_negative = is_negative;
    return big;
}

static Value value_from(Vm *vm, Arena *arena, Big big) {
    Buffer text = {.arena = arena};
    int64_t small = 0;
    bool fits = true;
    if (big.is_negative) buffer_add_char(&text, '-');
    for (uint32_t i = big.count; i--;) {
        buffer_add_char(&text, (char)('0' + big.digits[i]));
        fits = fits && infix_exact_arithmetic(OP_MULTIPLY, small, 10, &small) &&
               infix_exact_arithmetic(OP_ADD, small, big.digits[i], &small);
    }
    return fits ? integer_value(big.is_negative ? -small : small)
                : vm_new_text(vm, VALUE_BIG, buffer_str(&text));
}

// Brings each digit between 0 and 9, for a number that is not negative.
static Big carried(Big big) {
    for (uint32_t i = 0; i + 1 < big.count; i++) {
        int digit = (big.digits[i] % 10 + 10) % 10;
        big.digits[i + 1] += (big.digits[i] - digit) / 10;
        big.digits[i] = digit;
    }
    while (big.count && !big.digits[big.count - 1]) big.count--;
    if (!big.count) big.is_negative = false;
    return big;
}

static int compare_sizes(Big a, Big b) {
    if (a.count != b.count) return a.count < b.count ? -1 : 1;
    for (uint32_t i = a.count; i--;) {
        if (a.digits[i] != b.digits[i]) return a.digits[i] - b.digits[i];
    }
    return 0;
}

static Big add(Arena *arena, Big a, Big b) {
    Big larger = compare_sizes(a, b) >= 0 ? a : b;
    Big smaller = larger.digits == a.digits ? b : a;
    Big sum = with_room(arena, larger.count + 1);
    int sign = a.is_negative == b.is_negative ? 1 : -1;
    for (uint32_t i = 0; i < larger.count; i++) {
        sum.digits[i] = larger.digits[i] + (i < smaller.count ? sign * smaller.digits[i] : 0);
    }
    sum.is_negative = larger.is_negative;
    return carried(sum);
}

static Big multiply(Arena *arena, Big a, Big b) {
    Big product = with_room(arena, a.count + b.count);
    for (uint32_t i = 0; i < a.count; i++) {
        for (uint32_t j = 0; j < b.count; j++) product.digits[i + j] += a.digits[i] * b.digits[j];
    }
    product.is_negative = a.is_negative != b.is_negative;
    return carried(product);
}

// Rounds down, so the remainder has the sign of the divisor.
static Big divide(Arena *arena, Big a, Big b, bool gives_remainder) {
    Big quotient = with_room(arena, a.count + 1);
    Big rest = with_room(arena, b.count + 1);
    rest.count = 0;
    for (uint32_t i = a.count; i--;) {
        memmove(rest.digits + 1, rest.digits, rest.count++ * sizeof(int));
        rest.digits[0] = a.digits[i];
        for (rest = carried(rest); compare_sizes(rest, b) >= 0; rest = carried(rest)) {
            for (uint32_t j = 0; j < b.count; j++) rest.digits[j] -= b.digits[j];
            quotient.digits[i]++;
        }
    }
    quotient.is_negative = a.is_negative != b.is_negative;
    rest.is_negative = a.is_negative && rest.count;
    if (quotient.is_negative && rest.count) {
        quotient.digits[0]++;
        rest = add(arena, rest, b);
    }
    return gives_remainder ? rest : carried(quotient);
}

static Value calculate_big(Vm *vm, Operation operation, Value left, Value right) {
    uint64_t work = ((uint64_t)left.length + 20) * (right.length + 20);
    if (left.length > MAX_DIGITS || right.length > MAX_DIGITS) {
        return vm_refuse(vm, "integers of over 10,000 digits");
    }
    if (!vm_charge(vm, work / DIGITS_PER_STEP)) return plain_value(VALUE_NONE);
    Arena arena = {0};
    Big a = big_from(&arena, left);
    Big b = big_from(&arena, right);
    if (operation == OP_SUBTRACT || operation <= OP_GREATER_EQUAL) b.is_negative = !b.is_negative;
    Big big = operation == OP_MULTIPLY ? multiply(&arena, a, b)
              : operation >= OP_DIVIDE ? divide(&arena, a, b, operation == OP_REMAINDER)
                                       : add(&arena, a, b);
    Value result = operation <= OP_GREATER_EQUAL
                       ? infix_ordering(operation, big.is_negative ? -1 : (int)big.count)
                       : value_from(vm, &arena, big);
    arena_free(&arena);
    return result;
}

static Value calculate(Vm *vm, Operation operation, Value left, Value right) {
    int64_t a = left.integer;
    int64_t b = right.integer;
    int64_t result = 0;
    if (left.kind == VALUE_BIG || right.kind == VALUE_BIG) {
        return calculate_big(vm, operation, left, right);
    }
    if (operation <= OP_GREATER_EQUAL) return infix_ordering(operation, (a > b) - (a < b));
    if (operation >= OP_DIVIDE) {
        bool rounds = a % b && (a < 0) != (b < 0);
        return integer_value(operation == OP_DIVIDE ? a / b - rounds : a % b + (rounds ? b : 0));
    }
    bool fits = infix_exact_arithmetic(operation, a, b, &result) && result != INT64_MIN;
    return fits ? integer_value(result) : calculate_big(vm, operation, left, right);
}

Value atomo_calculate_whole(Vm *vm, Operation operation, Value left, Value right) {
    bool divides = operation == OP_DIVIDE || operation == OP_REMAINDER;
    if (divides && right.kind == VALUE_INTEGER && !right.integer) {
        return vm_fail(vm, FAULT_ZERO_DIVISOR, "divide by zero");
    }
    if (operation != OP_POWER) return calculate(vm, operation, left, right);
    if (right.kind == VALUE_BIG || right.integer < 0) return vm_refuse(vm, "such exponents");
    Value result = integer_value(1);
    for (int64_t exponent = right.integer; exponent && !vm->signal; exponent /= 2) {
        if (exponent % 2) result = calculate(vm, OP_MULTIPLY, result, left);
        if (exponent > 1 && !vm->signal) left = calculate(vm, OP_MULTIPLY, left, left);
    }
    return result;
}
