// Commands that depend on their arguments alone. Known arguments go through the evaluator's own
// implementation. Of unknown ones the types are checked, and the result is a term.
#include "core/helena/analysis/values/comparison.h"
#include "core/helena/analysis/values/folding.h"
#include "core/helena/analysis/values/identity.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/conversions.h"
#include "core/helena/analysis/walk/failures.h"

static Result fold(Values *values, const Builtin *row, const ValueFact *subject,
                   const ValueFact *arguments, uint32_t count) {
    Value value = VALUE_NONE;
    if (subject && !fact_is_known(subject)) return (Result){CODE_ABORT};
    const Value *known = facts_to_values(values, arguments, count);
    if (!known || (subject && !fact_to_value(values, subject, &value))) return (Result){CODE_ABORT};
    return builtin_apply(&values->heap, row, value, known, count);
}

static bool check_roles(Frame *frame, const Request *request, const Builtin *row,
                        const ValueFact *subject) {
    const ValueFact *arguments = request_arguments(request);
    uint32_t count = request_argument_count(request);
    if (row->id == BUILTIN_DICT_GET && count == 2 && arguments[0].types == TYPE_BIT(VALUE_TUPLE)) {
        fail_conversion(frame, FAILURE_INVALID_ARGUMENT, &arguments[1],
                        STR(MESSAGE_DEFAULT_WITH_KEY_TUPLES));
        return false;
    }
    if (subject && !check_subject(frame, subject, row->family)) return false;
    for (uint32_t i = 0; i < count; i++) {
        Role role = builtin_role(row, i, count);
        bool is_key = role == ROLE_STRING && row->family == FAMILY_DICT;
        if (!(is_key ? check_key(frame, &arguments[i]) : check_role(frame, &arguments[i], role)))
            return false;
    }
    return true;
}

// The error does not say which value it is about, so it is certain only if all are.
static void fail_fold(Frame *frame, const Request *request, Result error) {
    uint8_t flags = frame->outcome.taints;
    for (uint32_t i = 0; i < request->count; i++) flags |= request->words[i].flags;
    frame->site.is_uncertain |= (flags & FACT_IS_UNCERTAIN) != 0;
    fail_with(frame, error, NULL, request->span);
}

ValueFact call_pure(Frame *frame, const Request *request, const Builtin *row,
                    const ValueFact *subject) {
    Values *values = frame->values;
    const ValueFact *arguments = request_arguments(request);
    uint32_t count = request_argument_count(request);
    bool compares_strings = subject && row->id >= BUILTIN_STRING_EQ && row->id <= BUILTIN_STRING_LE;
    bool compares_numbers = subject && row->id >= BUILTIN_NUMBER_EQ && row->id <= BUILTIN_NUMBER_LE;
    // A list equals itself before it is found to have no string form, and facts keep no identity.
    bool may_be_identical =
        compares_strings && (subject->types & arguments->types & ~TYPES_TEXTUAL);
    if (!may_be_identical) {
        Result folded = fold(values, row, subject, arguments, count);
        if (folded.code == CODE_OK) return fact_of_value(values, &frame->site, folded.value);
        if (!check_roles(frame, request, row, subject)) return fact_any(values);
        if (folded.code == CODE_ERROR) {
            fail_fold(frame, request, folded);
            return fact_any(values);
        }
    }
    if (compares_numbers || compares_strings) {
        frame->outcome.has_logic = true;
        return fact_boolean(values, comparison_formula(values, row, subject, arguments));
    }
    for (uint32_t i = 0; i < count; i++) fact_escape(&arguments[i]);
    // With a second argument, `string $s at $i` may give that default instead.
    TypeSet types =
        row->id == BUILTIN_STRING_AT && count == 1 ? TYPE_BIT(VALUE_STRING) : row->result;
    TermOperator builtin = {TERM_BUILTIN, row->id};
    ValueFact result =
        fact_of_term(values, types, term_of_operation(values, builtin, subject, arguments, count));
    if (subject) result.inferred = subcommand_type(values, row, subject, arguments, count);
    return result;
}
