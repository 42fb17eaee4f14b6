// Commands that depend on their arguments alone. Known arguments go through the evaluator's own
// implementation; of unknown ones, only the types can be checked.
#include "core/helena/analysis/builtins/builtins.h"
#include "core/helena/eval/number.h"

#define TYPES_LISTLIKE (TYPE_BIT(VALUE_LIST) | TYPE_BIT(VALUE_TUPLE) | TYPE_BIT(VALUE_SCRIPT))

static bool reject(Walker *walker, FailureKind kind, const ValueFact *word, Str message) {
    fail_conversion(walker, kind, word, message);
    return false;
}

static bool check_result(Walker *walker, const ValueFact *word, Result result) {
    Str message;
    if (result.code != CODE_ERROR || !value_text(&walker->heap, result.value, &message))
        return true;
    return reject(walker, failure_kind_of(result.fault), word, message);
}

static bool check_textual(Walker *walker, const ValueFact *word, FailureKind kind) {
    return (word->types & TYPES_TEXTUAL) ||
           reject(walker, kind, word, STR("value has no string representation"));
}

Formula require_boolean(Walker *walker, const ValueFact *value, const ValueFact *word) {
    if (value->flags & FACT_IS_TRUTH) return fact_truth(walker, value);
    if (!value->types || walker->site.is_skipped) return logic_unknown(walker->logic);
    ValueFact blamed = *value;
    if (!is_in_sentence(walker, blamed.node)) blamed.node = word->node;
    const ValueFact *sample = value;
    for (uint32_t i = 0; value->form == FORM_CHOICE && i < value->list->count; i++) {
        sample = &value->list->items[i];
        if (sample->form != FORM_TEXT || (sample->flags & FACT_IS_TRUTH))
            return fact_truth(walker, value);
    }
    Value known;
    if (!check_textual(walker, &blamed, FAILURE_INVALID_BOOLEAN))
        return logic_unknown(walker->logic);
    if (fact_value(&walker->heap, walker->interner, sample, &known)) {
        check_result(walker, &blamed, value_to_boolean(&walker->heap, known));
    } else if (value->flags & FACT_IS_NUMERIC) {
        reject(walker, FAILURE_INVALID_BOOLEAN, &blamed,
               STR("invalid boolean: this is always a number"));
    }
    return fact_truth(walker, value);
}

static bool check_number(Walker *walker, const ValueFact *word, bool is_integer) {
    double number = 0;
    Value value;
    if (!is_integer && fact_is_numeric(walker, word)) return true;
    if (fact_number(walker, word, &number) && number_is_integer(number)) return true;
    if (!check_textual(walker, word, FAILURE_INVALID_ARGUMENT)) return false;
    if (fact_value(&walker->heap, walker->interner, word, &value)) {
        return check_result(walker, word,
                            (is_integer ? value_to_integer : value_to_real)(&walker->heap, value));
    }
    return !(word->flags & FACT_IS_TRUTH) ||
           reject(walker, FAILURE_INVALID_ARGUMENT, word,
                  is_integer ? STR("invalid integer: this is always a boolean")
                             : STR("invalid number: this is always a boolean"));
}

bool check_role(Walker *walker, const ValueFact *word, Role role) {
    if (!word->types || word->types == TYPES_ANY) return true;
    switch (role) {
    case ROLE_STRING: return check_textual(walker, word, FAILURE_INVALID_ARGUMENT);
    case ROLE_NUMBER:
    case ROLE_INTEGER: return check_number(walker, word, role == ROLE_INTEGER);
    case ROLE_DICT:
        if (fact_may_be(word, VALUE_DICTIONARY)) return true;
        if (word->form == FORM_TUPLE && word->list->count % 2) {
            return reject(walker, FAILURE_INVALID_ARGUMENT, word, STR("invalid key-value list"));
        }
        return check_role(walker, word, ROLE_LIST);
    case ROLE_LIST:
        return (word->types & TYPES_LISTLIKE) ||
               reject(walker, FAILURE_INVALID_ARGUMENT, word, STR("invalid list"));
    default: return true;
    }
}

static Role subject_role(Family family) {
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

bool check_conversion(Walker *walker, const ValueFact *word, const Builtin *ensemble) {
    Family family = ensemble->subcommands;
    uint32_t failures = walker->failure_count;
    if (word->types == ensemble->result || !word->types) return true;
    if (family == FAMILY_BOOL) {
        require_boolean(walker, word, word);
        return failures == walker->failure_count;
    }
    bool is_listlike = word->types & (TYPES_LISTLIKE | ensemble->result);
    if (!is_listlike && family == FAMILY_DICT)
        return reject(walker, FAILURE_INVALID_ARGUMENT, word, STR("invalid dictionary"));
    if (!is_listlike && family == FAMILY_TUPLE)
        return reject(walker, FAILURE_INVALID_ARGUMENT, word, STR("invalid tuple"));
    bool may_be_script = fact_may_be(word, VALUE_SCRIPT) || fact_may_be(word, VALUE_TUPLE);
    if (!may_be_script && family == FAMILY_SCRIPT)
        return reject(walker, FAILURE_INVALID_ARGUMENT, word,
                      STR("value must be a script or tuple"));
    if (!is_listlike && family == FAMILY_ARGSPEC)
        return reject(walker, FAILURE_INVALID_ARGUMENT, word, STR("invalid argument list"));
    return check_role(walker, word, subject_role(family));
}

// Folds the call if all is known. An error goes to the first doubtful word, if there is one.
static Result fold(Walker *walker, const Builtin *row, const ValueFact *subject,
                   const ValueFact *arguments, uint32_t count) {
    Value value = VALUE_NONE;
    if (subject && !fact_is_known(subject)) return (Result){CODE_ABORT};
    const Value *values = known_values(walker, arguments, count);
    if (!values || (subject && !fact_value(&walker->heap, walker->interner, subject, &value))) {
        return (Result){CODE_ABORT};
    }
    return builtin_apply(&walker->heap, row, value, values, count);
}

static bool check_roles(Walker *walker, const Request *request, const Builtin *row,
                        const ValueFact *subject) {
    const ValueFact *arguments = request_arguments(request);
    uint32_t count = request_argument_count(request);

    if (row->id == BUILTIN_DICT_GET && count == 2 && arguments[0].types == TYPE_BIT(VALUE_TUPLE)) {
        return reject(walker, FAILURE_INVALID_ARGUMENT, &arguments[1],
                      STR("cannot use default with key tuples"));
    }
    if (subject && !check_role(walker, subject, subject_role(row->family))) return false;
    for (uint32_t i = 0; i < count; i++) {
        if (arguments[i].types == TYPES_ANY) continue;
        Role role = builtin_role(row, i, count);
        if (role == ROLE_STRING && row->family == FAMILY_DICT) {
            if (arguments[i].types & TYPES_TEXTUAL) continue;
            return reject(walker, FAILURE_INVALID_ARGUMENT, &arguments[i], STR("invalid key"));
        }
        if (!check_role(walker, &arguments[i], role)) return false;
    }
    return true;
}

static void report_fold(Walker *walker, const Request *request, Result error) {
    bool was_doubtful = walker->site.is_doubtful;
    for (uint32_t i = 0; i < request->count; i++) {
        walker->site.is_doubtful |= (request->words[i].flags & FACT_IS_UNCERTAIN) != 0;
    }
    walker->site.is_doubtful |= (walker->activation.taint & FACT_IS_UNCERTAIN) != 0;
    fail_with(walker, error, NULL, request->span);
    walker->site.is_doubtful = was_doubtful;
}

ValueFact call_pure(Walker *walker, const Request *request, const Builtin *row,
                    const ValueFact *subject) {
    const ValueFact *arguments = request_arguments(request);
    uint32_t count = request_argument_count(request);
    // Values are compared for identity before they are converted, and facts do not keep identity.
    bool compares_strings = subject && row->id >= BUILTIN_STRING_EQ && row->id <= BUILTIN_STRING_LE;
    bool may_be_identical =
        compares_strings && (subject->types & arguments->types & ~TYPES_TEXTUAL);
    Result folded =
        may_be_identical ? (Result){CODE_ABORT} : fold(walker, row, subject, arguments, count);
    if (folded.code == CODE_OK) return fact_of_value(walker, folded.value);
    if (!may_be_identical && !check_roles(walker, request, row, subject)) return fact_any(walker);
    if (folded.code == CODE_ERROR) {
        report_fold(walker, request, folded);
        return fact_any(walker);
    }
    bool compares_numbers = subject && row->id >= BUILTIN_NUMBER_EQ && row->id <= BUILTIN_NUMBER_LE;
    if (compares_numbers || compares_strings)
        return fact_boolean(walker, comparison_formula(walker, row, subject, arguments));

    for (uint32_t i = 0; i < count; i++) {
        if (arguments[i].form == FORM_BLOCK) arguments[i].block->is_stored = true;
    }
    TypeSet types =
        row->id == BUILTIN_STRING_AT && count == 1 ? TYPE_BIT(VALUE_STRING) : row->result;
    TermOperator builtin = {TERM_BUILTIN, row->id};
    return fact_of_term(walker, types,
                        identity_of_result(walker, builtin, subject, arguments, count));
}

static ValueFact convert(Walker *walker, Request *request, const Builtin *ensemble) {
    const ValueFact *word = &request->words[1];
    if (word->types == ensemble->result) return *word;
    if (!check_conversion(walker, word, ensemble)) return fact_any(walker);
    bool is_boolean = ensemble->subcommands == FAMILY_BOOL;
    if (is_boolean && (word->formula || !fact_is_known(word)))
        return fact_boolean(walker, fact_truth(walker, word));
    if (fact_is_known(word)) return call_pure(walker, request, ensemble, NULL);
    TermOperator conversion = {ensemble->result & TYPES_NUMBER ? TERM_NUMBER : TERM_BUILTIN,
                               ensemble->id};
    return fact_of_term(walker, ensemble->result,
                        identity_of_result(walker, conversion, NULL, word, 1));
}

static ValueFact call_subcommand(Walker *walker, Request *request, const Builtin *row) {
    assert(request->words);
    const ValueFact *subject = &request->words[1];
    if (!check_arity(walker, request, row)) return fact_any(walker);
    bool has_comparator =
        row->id == BUILTIN_LIST_SORT && (request->is_open || request_argument_count(request) > 0);
    if (has_comparator) return flow_unknown_code(walker, AJAR);
    if (row->id == BUILTIN_SUBCOMMANDS) {
        region_obtain_extensions(walker, request->call->builtin)->is_listed = true;
        return fact_unknown(walker, row->result);
    }
    if (row->purity != PURITY_EFFECTS) {
        return request->is_open ? fact_unknown(walker, row->result)
                                : call_pure(walker, request, row, subject);
    }
    if (request->is_open) return flow_unknown_code(walker, OPEN);
    if (row->id == BUILTIN_ARGSPEC_SET) return call_argspec_set(walker, subject);
    return call_foreach(walker, request, subject, subject_role(row->family));
}

ValueFact call_bare_subcommand(Walker *walker, Request *request, const Builtin *row) {
    request->call->flags &= ~CALL_IS_DIRECT;
    request->call->builtin = NULL;
    if (request->placed < 2) return flow_unknown_code(walker, AJAR);
    request->first = 2;
    return call_subcommand(walker, request, row);
}

ValueFact call_ensemble_row(Walker *walker, Request *request, const Builtin *ensemble) {
    if (!request->is_open && request->count == 2) return convert(walker, request, ensemble);
    if (!request->is_open && request->count == 1) {
        Callee *callee = callee_new(walker, CALLEE_ENSEMBLE);
        callee->members = region_obtain_extensions(walker, ensemble);
        return callee_meta(walker, callee);
    }
    request->first = 2;
    request->call->row = NULL;
    Name name = request->placed > 2 && request->words[2].form == FORM_TEXT ? request->words[2].text
                                                                           : NO_NAME;
    if (name != NO_NAME) {
        const Region *extensions = *region_extensions(walker->site.region, ensemble->subcommands);
        Meaning meaning = member_meaning(walker, extensions, name);
        bool is_replaced = meaning.cell || meaning.is_unknown;
        const Builtin *row =
            is_replaced ? NULL : find_subcommand(walker, request, ensemble->subcommands, name);
        if (row) return call_subcommand(walker, request, row);
    }
    return call_member(walker, request, region_obtain_extensions(walker, ensemble),
                       &request->words[1], 1);
}
