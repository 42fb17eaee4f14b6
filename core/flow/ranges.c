#include "core/flow/ranges.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/flow/arithmetic.h"
#include "core/flow/questions.h"

enum {
    MAX_LANDMARKS = 24, // Each takes two questions.
    MAX_RANGES = 4,     // More are hard to read, and are shown as one.
    MAX_SHOWN_BYTES = 40,
};

#define MAX_BOUND 1e15 // One beyond this tells a reader nothing.

typedef struct {
    Flow *flow;
    const Premise *path;
    const Symbolic *value;
    unsigned grants;
} Subject;

static bool may_hold(const Subject *subject, const Symbolic *truth) {
    return flow_may_hold(subject->flow, subject->path, truth, subject->grants);
}

static const Symbolic *bounded(const Subject *subject, Relation relation, double bound) {
    Symbolics *symbolics = &subject->flow->symbolics;
    if (isinf(bound)) return symbolic_is_ordered(symbolics, subject->value);
    return symbolic_order(symbolics, subject->value, relation,
                          symbolic_number(symbolics, bound, true));
}

static bool may_lie_in(const Subject *subject, double low, double high) {
    return low <= high &&
           may_hold(subject, symbolic_and(&subject->flow->symbolics,
                                          bounded(subject, RELATION_GREATER_EQUAL, low),
                                          bounded(subject, RELATION_LESS_EQUAL, high)));
}

static double beside(bool is_integer, double number, double direction) {
    if (!is_integer) return nextafter(number, direction * INFINITY);
    return direction > 0 ? floor(number) + 1 : ceil(number) - 1;
}

// The value in the range that is furthest in `direction`, found by halving. A bound that comes from
// arithmetic or from another value is no constant of the code, so only a search finds it.
static double furthest(const Subject *subject, bool is_integer, Range range, double direction) {
    double end = direction > 0 ? range.high : range.low;
    double outer = fmin(direction * end, MAX_BOUND);
    double inner = fmax(direction * (direction > 0 ? range.low : range.high), -MAX_BOUND);
    int64_t low = is_integer ? (int64_t)inner : double_rank(inner);
    int64_t high = is_integer ? (int64_t)outer : double_rank(outer);
    int64_t last = high;
    while (low < high) {
        int64_t middle =
            high == last ? high : high - (int64_t)(((uint64_t)high - (uint64_t)low) / 2);
        double bound = direction * (is_integer ? (double)middle : double_of_rank(middle));
        if (direction > 0 ? may_lie_in(subject, bound, end) : may_lie_in(subject, end, bound)) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    if (low == last) return end;
    double found = direction * (is_integer ? (double)low : double_of_rank(low));
    // Rounding leaves a bound of a computed real a little off, and the next round one is safe.
    double round = direction * ceil(direction * found * 1e9) / 1e9;
    return is_integer || nextafter(found, direction * INFINITY) == round ? found : round;
}

static void add_cell(const Subject *subject, ValueSet *set, double low, double high) {
    if (!may_lie_in(subject, low, high)) return;
    if (set->ranges.count && beside(set->is_integer, VEC_LAST(&set->ranges).high, 1) >= low) {
        VEC_LAST(&set->ranges).high = high;
    } else {
        VEC_PUSH(subject->flow->arena, &set->ranges, (Range){low, high});
    }
}

static int compare_numbers(const void *left, const void *right) {
    double a = *(const double *)left;
    double b = *(const double *)right;
    return (a > b) - (a < b);
}

// The constants cut the numbers into cells, and each is asked about in turn.
static void find_ranges(const Subject *subject, ValueSet *set, SymbolicList landmarks) {
    double cuts[MAX_LANDMARKS];
    uint32_t count = 0;
    for (uint32_t i = 0; i < landmarks.count && count < MAX_LANDMARKS; i++) {
        const Symbolic *landmark = landmarks.items[i];
        if (symbolic_is_number(landmark)) cuts[count++] = landmark->number;
    }
    if (!count) return;
    sort_stable(cuts, count, sizeof *cuts, compare_numbers);
    double from = -INFINITY;
    for (uint32_t i = 0; i < count; i++) {
        if (cuts[i] < from || (set->is_integer && cuts[i] != floor(cuts[i]))) continue;
        add_cell(subject, set, from, beside(set->is_integer, cuts[i], -1));
        add_cell(subject, set, cuts[i], cuts[i]);
        from = beside(set->is_integer, cuts[i], 1);
    }
    add_cell(subject, set, from, INFINITY);
    if (!set->ranges.count) return;
    Range *first = set->ranges.items;
    first->low = furthest(subject, set->is_integer, *first, -1);
    VEC_LAST(&set->ranges).high = furthest(subject, set->is_integer, VEC_LAST(&set->ranges), 1);
    if (set->ranges.count > MAX_RANGES) {
        first->high = VEC_LAST(&set->ranges).high;
        set->ranges.count = 1;
        set->is_coarse = true;
    }
    if (isinf(first->low) && isinf(first->high)) set->ranges.count = 0;
}

static const Symbolic *is_constant(const Subject *subject, const Symbolic *constant) {
    Symbolics *symbolics = &subject->flow->symbolics;
    bool is_text = symbolics->semantics.converts_operands && constant->sorts == SORT_TEXT;
    return symbolic_compare(symbolics, is_text ? COMPARES_TEXTS : COMPARES_VALUES, subject->value,
                            RELATION_EQUAL, constant);
}

static bool find_cases(const Subject *subject, ValueSet *set) {
    SymbolicCases cases = {.count = 0};
    if (!symbolic_add_cases(subject->value, &cases)) return false;
    for (uint32_t i = 0; i < cases.count; i++) {
        const Symbolic *each = cases.items[i];
        if (subject->grants & GRANT_SETTINGS && each->kind == SYMBOLIC_UNKNOWN && each->setting)
            cases.items[i] = each->setting;
        if (!symbolic_is_constant(cases.items[i])) return false;
    }
    for (uint32_t i = 0; i < cases.count; i++) {
        if (may_hold(subject, is_constant(subject, cases.items[i])))
            VEC_PUSH(subject->flow->arena, &set->constants, cases.items[i]);
    }
    return true;
}

static void find_texts(const Subject *subject, ValueSet *set, SymbolicList landmarks) {
    Flow *flow = subject->flow;
    const Symbolic *is_other = symbolic_boolean(&flow->symbolics, true);
    for (uint32_t i = 0; i < landmarks.count && i < MAX_LANDMARKS; i++) {
        const Symbolic *landmark = landmarks.items[i];
        if (landmark->sorts != SORT_TEXT) continue;
        const Symbolic *is_it = is_constant(subject, landmark);
        VEC_PUSH(flow->arena, may_hold(subject, is_it) ? &set->constants : &set->excluded,
                 landmark);
        is_other = symbolic_and(&flow->symbolics, is_other, symbolic_not(&flow->symbolics, is_it));
    }
    *(may_hold(subject, is_other) ? &set->constants : &set->excluded) = (SymbolicList){0};
}

static int compare_constants(const void *left, const void *right) {
    const Symbolic *a = *(const Symbolic *const *)left;
    const Symbolic *b = *(const Symbolic *const *)right;
    if (symbolic_is_number(a) != symbolic_is_number(b)) return symbolic_is_number(a) ? -1 : 1;
    return symbolic_is_number(a) ? compare_numbers(&a->number, &b->number)
                                 : str_compare(a->text, b->text);
}

ValueSet flow_values(Flow *flow, const Premise *path, const Symbolic *value, unsigned grants) {
    Subject subject = {flow, path, value, grants};
    ValueSet set = {.is_integer = value->sorts == SORT_INTEGER};
    if (value->sorts == SORT_BOOLEAN) {
        Truth truth = flow_decide(flow, path, value, grants);
        if (truth)
            VEC_PUSH(flow->arena, &set.constants,
                     symbolic_boolean(&flow->symbolics, truth == TRUTH_TRUE));
        return set;
    }
    if (!find_cases(&subject, &set)) {
        SymbolicList landmarks = flow_landmarks(flow, path, value);
        set.is_coarse = landmarks.count > MAX_LANDMARKS;
        find_texts(&subject, &set, landmarks);
        if (!set.constants.count) find_ranges(&subject, &set, landmarks);
        set.may_be_nan =
            set.ranges.count &&
            may_hold(&subject,
                     symbolic_not(&flow->symbolics, symbolic_is_ordered(&flow->symbolics, value)));
    }
    VEC_SORT(&set.constants, compare_constants);
    VEC_SORT(&set.excluded, compare_constants);
    return set;
}

// The shortest that reads back.
static Str number_text(Arena *arena, double number) {
    char text[32];
    for (int digits = 15; digits <= 17; digits++) {
        (void)snprintf(text, sizeof text, "%.*g", digits, number + 0.0);
        if (strtod(text, NULL) == number) break;
    }
    return arena_str(arena, str_from(text));
}

static void add_code(Buffer *out, Str code) {
    size_t length = code.length;
    if (length > MAX_SHOWN_BYTES) {
        length = MAX_SHOWN_BYTES;
        while (((unsigned char)code.data[length] & 0xC0U) == 0x80U && length > 1) length--;
    }
    for (size_t i = 0; i < length; i++) {
        char c = code.data[i];
        buffer_add_char(out, (char)(c == '`' ? '\'' : (unsigned char)c < ' ' ? ' ' : c));
    }
    if (length < code.length) buffer_add_text(out, "…");
}

Str flow_constant_text(Flow *flow, const Symbolic *constant) {
    const Notation *notation = flow->language.notation;
    if (constant->sorts == SORT_NIL) return str_from(flow->language.nil_text);
    if (constant->sorts == SORT_BOOLEAN)
        return str_from(constant->number != 0 ? notation->true_text : notation->false_text);
    if (!constant->text.data) return number_text(flow->arena, constant->number);
    const char *quote = constant->text.length ? flow->language.quote : "\"";
    if (constant->sorts != SORT_TEXT) quote = "";
    Buffer text = {.arena = flow->arena};
    buffer_add_text(&text, quote);
    add_code(&text, constant->text);
    buffer_add_text(&text, quote);
    return buffer_str(&text);
}

// One end of a range, or the number just outside it if that is the shorter to write.
typedef struct {
    Str text;
    bool is_open;
} End;

static End end_of(Arena *arena, const ValueSet *set, double end, double direction) {
    Str own = number_text(arena, end);
    double outside = beside(set->is_integer, end, direction);
    Str other = number_text(arena, outside);
    bool is_rounder = set->is_integer ? fmod(outside, 5) == 0 && fabs(end) > 1 && fmod(end, 5) != 0
                                      : other.length < own.length;
    return is_rounder ? (End){other, true} : (End){own, false};
}

static void write_range(Flow *flow, Buffer *out, const ValueSet *set, Range range, Str name) {
    End low = end_of(flow->arena, set, range.low, -1);
    End high = end_of(flow->arena, set, range.high, 1);
    buffer_add_char(out, '`');
    if (range.low != range.high && isfinite(range.low) && isfinite(range.high))
        buffer_format(out, "%s %s ", low.text.data, low.is_open ? "<" : "<=");
    add_code(out, name);
    if (range.low == range.high) {
        buffer_format(out, " == %s", number_text(flow->arena, range.low).data);
    } else if (isfinite(range.high)) {
        buffer_format(out, " %s %s", high.is_open ? "<" : "<=", high.text.data);
    } else {
        buffer_format(out, " %s %s", low.is_open ? ">" : ">=", low.text.data);
    }
    buffer_add_char(out, '`');
}

static const char *separator(uint32_t index, uint32_t count) {
    return !index ? "" : index + 1 == count ? " or " : ", ";
}

// Whether it is every number but one.
static bool lacks_one(const ValueSet *set) {
    const Range *ranges = set->ranges.items;
    return set->ranges.count == 2 && isinf(ranges[0].low) && isinf(ranges[1].high) &&
           beside(set->is_integer, ranges[0].high, 1) == beside(set->is_integer, ranges[1].low, -1);
}

void value_set_write(Flow *flow, Buffer *out, const ValueSet *set, Str name) {
    if (set->ranges.count && !lacks_one(set)) {
        for (uint32_t i = 0; i < set->ranges.count; i++) {
            buffer_add_text(out, separator(i, set->ranges.count));
            write_range(flow, out, set, set->ranges.items[i], name);
        }
        return;
    }
    buffer_add_char(out, '`');
    add_code(out, name);
    if (set->ranges.count) {
        double missing = beside(set->is_integer, set->ranges.items[0].high, 1);
        buffer_format(out, " != %s`", number_text(flow->arena, missing).data);
        return;
    }
    const SymbolicList *constants = set->constants.count ? &set->constants : &set->excluded;
    buffer_add_text(out, set->constants.count ? "` is " : "` is not ");
    for (uint32_t i = 0; i < constants->count; i++) {
        buffer_format(out, "%s`%.*s`", separator(i, constants->count),
                      STR_ARGS(flow_constant_text(flow, constants->items[i])));
    }
}
