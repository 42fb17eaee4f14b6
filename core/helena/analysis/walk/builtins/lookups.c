// `get` and `exists`.
#include "core/helena/analysis/scopes/variables.h"
#include "core/helena/analysis/values/folding.h"
#include "core/helena/analysis/values/identity.h"
#include "core/helena/analysis/values/inference.h"
#include "core/helena/analysis/values/lattice.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/substitution.h"
#include "core/helena/analysis/walk/unknown_code.h"

// A variable that may not exist, with its selectors.
typedef struct {
    Formula exists;
    ValueFact value;   // If it does.
    Binding *variable; // NULL if its name is not known.
} Probe;

// A selector that fails only means that the answer is no.
static void probe_selectors(Frame *frame, const FactList *parts, Probe *probe) {
    Values *values = frame->values;
    Frame quiet;
    frame_nest(&quiet, frame);
    quiet.site.is_silent = quiet.is_protected = true;
    for (uint32_t i = 1; i < parts->count; i++)
        probe->value = apply_selector(&quiet, &probe->value, &parts->items[i]);
    bool is_selected = !quiet.outcome.failures;
    quiet.outcome.failures = 0;
    frame_add(frame, quiet.outcome);
    if (fact_is_known(&probe->value) || probe->exists == FORMULA_FALSE) return;
    Term found = term_of_operation(values, (TermOperator){TERM_BUILTIN, BUILTIN_EXISTS}, NULL,
                                   &probe->value, 1);
    probe->exists =
        logic_and(values->logic, probe->exists,
                  is_selected ? logic_holds(values->logic, found) : logic_unknown(values->logic));
}

static Probe probe_word(Frame *frame, const ValueFact *word) {
    Scopes *scopes = frame->scopes;
    ValueFact source = word->form == FORM_QUALIFIED ? fact_item(word, word->list, 0) : *word;
    bool may_select = fact_may_be(&source, VALUE_QUALIFIED) || fact_may_be(&source, VALUE_TUPLE);
    Name name = may_select ? NO_NAME : fact_name(frame->values, &source);
    Probe probe = {0};
    if (name == NO_NAME) {
        read_unknown_variable(frame, &source);
        probe.value = fact_any(frame->values);
        probe.exists = logic_unknown(frame->values->logic);
        return probe;
    }
    probe.variable = variable_find(scopes, &frame->site, name);
    probe.exists = variable_probe(scopes, &frame->site, &frame->outcome, &source, probe.variable);
    probe.value = variable_value(scopes, &frame->site, &frame->outcome, probe.variable);
    probe.value.flags |= FACT_FROM_VARIABLE;
    if (word->form == FORM_QUALIFIED) probe_selectors(frame, word->list, &probe);
    return probe;
}

ValueFact call_exists(Frame *frame, const ValueFact *word) {
    if (word->types == TYPE_BIT(VALUE_TUPLE))
        fail_argument(frame, word, STR(MESSAGE_INVALID_VALUE));
    return fact_boolean(frame->values, probe_word(frame, word).exists);
}

static ValueFact get_or_default(Frame *frame, const ValueFact *word, const ValueFact *fallback) {
    Values *values = frame->values;
    Probe probe = probe_word(frame, word);
    if (logic_is_literal(probe.exists))
        return probe.exists == FORMULA_TRUE ? probe.value : *fallback;
    ValueFact joined = fact_join(values, &probe.value, fallback);
    if (joined.form != FORM_UNKNOWN || !probe.value.term || !probe.variable) return joined;
    uint8_t flags = joined.flags | (fact_is_numeric(values, fallback) ? FACT_SEEMS_SCALAR : 0);
    // Two variables may hold one value, and only one of them exist.
    Term operands[] = {variable_existence(frame->scopes, &frame->site, probe.variable),
                       probe.value.term, term_of_fact(values, fallback)};
    Term result = term_of_terms(values, (TermOperator){TERM_BUILTIN, BUILTIN_GET}, operands,
                                COUNT_OF(operands));
    joined = fact_inferred(fact_of_term(values, joined.types, result), joined.inferred);
    joined.flags = flags;
    return joined;
}

ValueFact call_get(Frame *frame, const Request *request) {
    const ValueFact *arguments = request_arguments(request);
    if (request_argument_count(request) == 1)
        return substitute(frame, &arguments[0], MESSAGE_CANNOT_GET);
    if (arguments[0].types == TYPE_BIT(VALUE_TUPLE))
        fail_argument(frame, &arguments[0], STR(MESSAGE_DEFAULT_WITH_NAME_TUPLES));
    return get_or_default(frame, &arguments[0], &arguments[1]);
}
