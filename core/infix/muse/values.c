// Muse's operators and collections. Integers have 64 bits and saturate.
#include <float.h>
#include <math.h>

#include "core/infix/eval/display.h"
#include "core/infix/eval/numbers.h"
#include "core/infix/muse/muse.h"

bool muse_add_scalar(Buffer *buffer, Value value) {
    if (value.kind == VALUE_STRING || value.kind == VALUE_SYMBOL) {
        buffer_add(buffer, text_of(value));
    } else if (value.kind != VALUE_FLOAT) {
        return false;
    } else if (isfinite(value.real)) {
        infix_add_real(buffer, value.real);
    } else {
        buffer_add_text(buffer, isnan(value.real) ? "NaN" : value.real > 0 ? "inf" : "-inf");
    }
    return true;
}

static bool is_huge(Value value) { return value.kind == VALUE_UNSIGNED && value.integer < 0; }

// Booleans count as 0 and 1 against signed numbers.
static Value as_number(Value value, Value other) {
    bool converts = value.kind == VALUE_BOOLEAN && other.kind != VALUE_UNSIGNED;
    return converts ? integer_value(value.boolean) : value;
}

static int compare_whole(Value left, Value right) {
    if (is_huge(left) != is_huge(right)) return is_huge(left) ? 1 : -1;
    return (left.integer > right.integer) - (left.integer < right.integer);
}

static Value compare(Vm *vm, Operation operation, Value left, Value right) {
    Value a = as_number(left, right);
    Value b = as_number(right, left);
    if (is_number(a) && is_number(b)) {
        if (a.kind != VALUE_FLOAT && b.kind != VALUE_FLOAT) {
            return infix_ordering(operation, compare_whole(a, b));
        }
        if (is_equality(operation)) {
            return equality_value(operation, fabs(real_of(a) - real_of(b)) < DBL_EPSILON);
        }
        bool is_mixed = a.kind == VALUE_UNSIGNED || b.kind == VALUE_UNSIGNED;
        bool is_odd = isnan(real_of(a) - real_of(b)) ||
                      (real_of(a) == real_of(b) && signbit(real_of(a)) != signbit(real_of(b)));
        if (!is_mixed && !is_odd) return infix_real_ordering(operation, real_of(a), real_of(b));
    } else if (a.kind == VALUE_STRING && b.kind == VALUE_STRING) {
        return infix_ordering(operation, infix_compare_texts(vm, a, b));
    } else if (is_equality(operation)) {
        bool is_plain =
            !is_text(a) || !is_text(b) || (a.kind == VALUE_SYMBOL && b.kind == VALUE_SYMBOL);
        if (is_plain) return equality_value(operation, vm_are_same(left, right));
    }
    return vm_refuse(vm, "comparing such values");
}

static int64_t saturating(Operation operation, int64_t a, int64_t b) {
    int64_t result = 0;
    if (infix_exact_arithmetic(operation, a, b, &result)) return result;
    bool is_negative = operation == OP_MULTIPLY ? (a < 0) != (b < 0) : a < 0;
    return is_negative ? INT64_MIN : INT64_MAX;
}

static int64_t saturating_power(int64_t base, int64_t exponent) {
    // By then any base but 0, 1 and -1 has saturated, and only the sign can still change.
    enum { MAX_FACTORS = 64 };
    int64_t result = 1;
    for (int64_t i = exponent > MAX_FACTORS ? MAX_FACTORS + exponent % 2 : exponent; i > 0; i--) {
        result = saturating(OP_MULTIPLY, result, base);
    }
    return result;
}

static Value calculate_whole(Vm *vm, Operation operation, int64_t a, int64_t b) {
    switch (operation) {
    case OP_DIVIDE: return float_value((double)a / (double)b);
    case OP_QUOTIENT: return integer_value(b == -1 ? saturating(OP_SUBTRACT, 0, a) : a / b);
    case OP_REMAINDER: return integer_value(b == -1 ? 0 : a % b);
    case OP_POWER:
        return b < 0 ? float_value(pow((double)a, (double)b))
                     : integer_value(saturating_power(a, b));
    case OP_BIT_AND: return integer_value(a & b);
    case OP_BIT_OR: return integer_value(a | b);
    case OP_BIT_XOR: return integer_value(a ^ b);
    case OP_SHIFT_LEFT:
    case OP_SHIFT_RIGHT:
        if (b < 0 || b > 63) return vm_refuse(vm, "shifts by more than 63 bits");
        return integer_value(operation == OP_SHIFT_LEFT ? (int64_t)((uint64_t)a << b) : a >> b);
    default: return integer_value(saturating(operation, a, b));
    }
}

static Value calculate(Vm *vm, Operation operation, Value left, Value right) {
    bool divides = operation == OP_DIVIDE || operation == OP_QUOTIENT || operation == OP_REMAINDER;
    if (divides && right.kind != VALUE_FLOAT && !right.integer) {
        return vm_fail(vm, FAULT_ZERO_DIVISOR, "the divisor is zero");
    }
    bool has_unsigned = left.kind == VALUE_UNSIGNED || right.kind == VALUE_UNSIGNED;
    if (left.kind == VALUE_FLOAT || right.kind == VALUE_FLOAT) {
        bool is_disputed =
            (operation == OP_POWER && left.kind == right.kind) || (divides && real_of(right) == 0);
        Value result = infix_real_arithmetic(operation, real_of(left), real_of(right));
        bool truncates = divides && !result.kind && fabs(real_of(left)) < 1e15 &&
                         fabs(real_of(right)) >= 1 && fabs(real_of(right)) < 1e15;
        if (truncates) {
            result =
                calculate_whole(vm, operation, (int64_t)real_of(left), (int64_t)real_of(right));
        }
        return result.kind && !is_disputed && !has_unsigned
                   ? result
                   : vm_refuse(vm, "this operator on floats");
    }
    bool is_in_range = !has_unsigned || (left.integer >= 0 && right.integer >= 0);
    Value result = is_in_range ? calculate_whole(vm, operation, left.integer, right.integer)
                               : integer_value(-1);
    if (!has_unsigned || result.kind != VALUE_INTEGER) return result;
    if (left.kind == VALUE_UNSIGNED && operation == OP_SUBTRACT && is_in_range &&
        result.integer < 0) {
        result.integer = 0;
    }
    result.kind = left.kind;
    return result.integer >= 0 && result.integer < INT64_MAX
               ? result
               : vm_refuse(vm, "such unsigned arithmetic");
}

static Value invert(Vm *vm, Operation operation, Value value) {
    if (value.kind == VALUE_NIL) return value;
    if (value.kind == VALUE_BOOLEAN) return boolean_value(!value.boolean);
    if (operation == OP_NEGATE && value.kind == VALUE_FLOAT) return float_value(-value.real);
    if (!is_number(value) || value.kind == VALUE_FLOAT) {
        return vm_refuse(vm, "this operator on such a value");
    }
    if (operation == OP_BIT_NOT) return (Value){value.kind, .integer = ~value.integer};
    return integer_value(is_huge(value) ? INT64_MIN : saturating(OP_SUBTRACT, 0, value.integer));
}

static bool is_plain_key(Value key) {
    return key.kind == VALUE_INTEGER || key.kind == VALUE_STRING || key.kind == VALUE_SYMBOL;
}

static Value item_of(Vm *vm, Value container, Value key) {
    Value item = plain_value(VALUE_NONE);
    if (container.kind == VALUE_BOOLEAN) {
        return vm_fail(vm, FAULT_OPERAND, "a boolean has no members");
    }
    if (container.kind == VALUE_MAP && is_plain_key(key)) item = vm_get(vm, container.object, key);
    if (container.kind == VALUE_LIST && key.kind == VALUE_INTEGER) {
        if (key.integer >= 0 && key.integer < container.object->count) {
            item = container.object->items[key.integer];
        }
    }
    return item.kind ? item : vm_refuse(vm, "a lookup that finds nothing");
}

Value muse_operate(Vm *vm, Operation operation, Value left, Value right) {
    if (is_equality(operation) || is_ordering(operation)) {
        return compare(vm, operation, left, right);
    }
    if (operation == OP_NEGATE || operation == OP_BIT_NOT) return invert(vm, operation, left);
    if (operation == OP_INDEX) return item_of(vm, left, right);
    if (is_number(left) && is_number(right)) return calculate(vm, operation, left, right);
    if (operation == OP_ADD && (left.kind == VALUE_STRING || right.kind == VALUE_STRING) &&
        left.kind != VALUE_SYMBOL) {
        return vm_concatenate(vm, (Value[]){left, right}, 2);
    }
    bool are_primitive = left.kind <= VALUE_FLOAT && right.kind <= VALUE_FLOAT;
    if (operation < OP_BIT_AND && are_primitive) {
        if (left.kind == VALUE_NIL || right.kind == VALUE_NIL) {
            return vm_fail(vm, FAULT_NIL_OPERAND, "arithmetic on nil");
        }
        if (left.kind != right.kind || operation != OP_ADD) {
            return vm_fail_operands(vm, left, right);
        }
        return boolean_value(left.boolean || right.boolean);
    }
    return vm_refuse(vm, "this operator on such values");
}

void muse_store(Vm *vm, Value container, Value key, Value value) {
    if (container.kind == VALUE_MAP && (is_plain_key(key) || !container.object->count)) {
        vm_put(vm, container.object, key, value);
    } else if (container.kind == VALUE_LIST && item_of(vm, container, key).kind) {
        container.object->items[key.integer] = value;
    } else {
        vm_refuse(vm, "storing under such a key");
    }
}

Value muse_item_at(Vm *vm, Value source, uint32_t index) {
    if (source.kind != VALUE_LIST) return vm_refuse(vm, "`for` over anything but a list");
    return index < source.object->count ? source.object->items[index] : plain_value(VALUE_NONE);
}
