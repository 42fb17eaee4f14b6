#include "core/helena/analysis/walk/conversions.h"

#include "core/helena/analysis/values/folding.h"
#include "core/helena/analysis/walk/expectations.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/eval/number.h"

static bool reject(Frame *frame, const ValueFact *word, Str message) {
    fail_conversion(frame, FAILURE_INVALID_ARGUMENT, word, message);
    return false;
}

static bool check_result(Frame *frame, const ValueFact *word, Result result) {
    Str message;
    if (result.code != CODE_ERROR || !value_text(&frame->values->heap, result.value, &message))
        return true;
    fail_conversion(frame, failure_kind_of(result.fault), word, message);
    return false;
}

static bool check_textual(Frame *frame, const ValueFact *word, FailureKind kind) {
    if (word->types & TYPES_TEXTUAL) return true;
    fail_conversion(frame, kind, word, STR(MESSAGE_NO_STRING_FORM));
    return false;
}

// A value that fails but that a test may have ruled out is judged by its inferred type.
static bool expect_also(Frame *frame, const ValueFact *word, Demand demand, bool has_passed) {
    if (has_passed) {
        expect_if_unknown(frame, word, demand);
    } else if (word->flags & FACT_IS_UNCERTAIN) {
        expect(frame, word, demand);
    }
    return has_passed;
}

static Formula check_boolean(Frame *frame, const ValueFact *value, const ValueFact *word) {
    Values *values = frame->values;
    if (!value->types || frame->is_skipped) return logic_unknown(values->logic);
    ValueFact blamed = *value;
    if (!frame_holds(frame, blamed.node)) blamed.node = word->node;
    // A choice fails only if each of its items does, and then the last gives the message.
    const ValueFact *sample = value;
    for (uint32_t i = 0; value->form == FORM_CHOICE && i < value->list->count; i++) {
        sample = &value->list->items[i];
        if (sample->form != FORM_TEXT || (sample->flags & FACT_IS_TRUTH))
            return fact_truth(values, value);
    }
    if (!check_textual(frame, &blamed, FAILURE_INVALID_BOOLEAN))
        return logic_unknown(values->logic);
    Value known;
    if (fact_to_value(values, sample, &known)) {
        check_result(frame, &blamed, value_to_boolean(&values->heap, known));
    } else if (value->flags & FACT_IS_NUMERIC) {
        fail_conversion(frame, FAILURE_INVALID_BOOLEAN, &blamed,
                        STR(MESSAGE_INVALID_BOOLEAN ": this is always a number"));
    }
    return fact_truth(values, value);
}

Formula require_boolean(Frame *frame, const ValueFact *value, const ValueFact *word) {
    if (value->flags & FACT_IS_TRUTH) return fact_truth(frame->values, value);
    uint32_t failures = frame->outcome.failures;
    Formula truth = check_boolean(frame, value, word);
    ValueFact blamed = *value;
    if (frame->site.is_recorded && !frame_holds(frame, blamed.node)) blamed.node = word->node;
    expect_also(frame, &blamed, DEMAND_BOOLEAN, frame->outcome.failures == failures);
    return truth;
}

static bool check_number(Frame *frame, const ValueFact *word, bool is_integer) {
    Values *values = frame->values;
    double number = 0;
    Value value;
    if (!is_integer && fact_is_numeric(values, word)) return true;
    if (fact_number(values, word, &number) && number_is_integer(number)) return true;
    if (!check_textual(frame, word, FAILURE_INVALID_ARGUMENT)) return false;
    if (fact_to_value(values, word, &value)) {
        return check_result(frame, word,
                            (is_integer ? value_to_integer : value_to_real)(&values->heap, value));
    }
    return !(word->flags & FACT_IS_TRUTH) ||
           reject(frame, word,
                  is_integer ? STR(MESSAGE_INVALID_INTEGER ": this is always a boolean")
                             : STR(MESSAGE_INVALID_NUMBER ": this is always a boolean"));
}

static bool check_types(Frame *frame, const ValueFact *word, Role role) {
    if (!word->types || word->types == TYPES_ANY) return true;
    switch (role) {
    case ROLE_STRING: return check_textual(frame, word, FAILURE_INVALID_ARGUMENT);
    case ROLE_NUMBER:
    case ROLE_INTEGER: return check_number(frame, word, role == ROLE_INTEGER);
    case ROLE_DICT:
        if (fact_may_be(word, VALUE_DICTIONARY)) return true;
        if (word->form == FORM_TUPLE && word->list->count % 2)
            return reject(frame, word, STR(MESSAGE_INVALID_KEY_VALUE_LIST));
        return check_types(frame, word, ROLE_LIST);
    case ROLE_LIST:
        return (word->types & TYPES_LISTLIKE) || reject(frame, word, STR(MESSAGE_INVALID_LIST));
    default: return true;
    }
}

bool check_role(Frame *frame, const ValueFact *word, Role role) {
    return expect_also(frame, word, demand_of_role(role), check_types(frame, word, role));
}

bool check_subject(Frame *frame, const ValueFact *word, Family family) {
    return expect_also(frame, word, subject_demand(family),
                       check_types(frame, word, subject_role(family)));
}

Demand subject_demand(Family family) {
    return family == FAMILY_STRING ? DEMAND_STRING : demand_of_role(subject_role(family));
}

bool check_key(Frame *frame, const ValueFact *word) {
    bool is_textual = !word->types || (word->types & TYPES_TEXTUAL);
    return expect_also(frame, word, DEMAND_KEY,
                       is_textual || reject(frame, word, STR(MESSAGE_INVALID_KEY)));
}

Role subject_role(Family family) {
    switch (family) {
    case FAMILY_INT: return ROLE_INTEGER;
    case FAMILY_REAL: return ROLE_NUMBER;
    case FAMILY_STRING: return ROLE_STRING;
    case FAMILY_LIST:
    case FAMILY_TUPLE: return ROLE_LIST;
    case FAMILY_DICT: return ROLE_DICT;
    default: return ROLE_VALUE;
    }
}

bool check_conversion(Frame *frame, const ValueFact *word, const Builtin *ensemble) {
    Family family = ensemble->subcommands;
    if (word->types == ensemble->result || !word->types) return true;
    if (family == FAMILY_BOOL) {
        uint32_t failures = frame->outcome.failures;
        require_boolean(frame, word, word);
        return frame->outcome.failures == failures;
    }
    bool is_listlike = word->types & (TYPES_LISTLIKE | ensemble->result);
    if (!is_listlike && family == FAMILY_DICT)
        return reject(frame, word, STR(MESSAGE_INVALID_DICTIONARY));
    if (!is_listlike && family == FAMILY_TUPLE)
        return reject(frame, word, STR(MESSAGE_INVALID_TUPLE));
    if (!is_listlike && family == FAMILY_ARGSPEC)
        return reject(frame, word, STR(MESSAGE_INVALID_ARGUMENT_LIST));
    bool may_be_script = fact_may_be(word, VALUE_SCRIPT) || fact_may_be(word, VALUE_TUPLE);
    if (!may_be_script && family == FAMILY_SCRIPT)
        return reject(frame, word, STR(MESSAGE_VALUE_MUST_BE_SCRIPT_OR_TUPLE));
    return check_subject(frame, word, family);
}
