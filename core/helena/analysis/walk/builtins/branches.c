// `if` and `when`.
#include "core/helena/analysis/record/calls.h"
#include "core/helena/analysis/values/folding.h"
#include "core/helena/analysis/walk/blocks.h"
#include "core/helena/analysis/walk/branching.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/conversions.h"
#include "core/helena/analysis/walk/dispatch.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/unknown_code.h"

ValueFact call_if(Frame *frame, const Request *request, const Builtin *row) {
    ValueFact *words = request->words;
    uint32_t end = clauses_check(frame, request, row);
    if (!end) return run_unknown_code(frame, NAMES_UNKNOWN);
    if (end > request->count) return fact_any(frame->values);
    bool is_malformed = end != request->count;

    Branching branching;
    Frame *tests = &branching.tests;
    branching_begin(&branching, frame);
    bool has_else = false;
    // `if test body` has the shape of `elseif test body`.
    for (uint32_t i = 0, size; i < end && !has_else && branching_continues(&branching); i += size) {
        Clause clause = i ? clause_of(frame, row, &words[i]) : CLAUSE_ELSEIF;
        size = clause_size(clause);
        has_else = clause == CLAUSE_ELSE;
        const ValueFact *body = &words[i + size - 1];
        if (is_malformed && body->form != FORM_BLOCK) break;
        // With a word too many or too few, a plain word may only seem to be a test.
        if (is_malformed && !has_else && words[i + 1].form == FORM_TEXT) break;
        Formula test = has_else ? FORMULA_TRUE : run_condition(tests, &words[i + 1]);
        if (!has_else) {
            record_test(tests->record, &tests->site, i ? TEST_ELSEIF : TEST_IF, &words[i + 1],
                        tests->path.formula);
        }
        run_arm(&branching, test, body);
    }
    if (!has_else || is_malformed) arm_of_value(&branching, FORMULA_TRUE, fact_nil());
    return branching_end(&branching);
}

static uint32_t word_count(const ValueFact *test) {
    return test->form == FORM_TUPLE ? test->list->count : 1;
}

// The test of a case as a call: `when $n {(< 2) {...}}` calls `$n < 2`. `blamed` is where a fault
// of the whole call is reported.
static ValueFact call_case(Frame *frame, const ValueFact *command, const ValueFact *test,
                           const ValueFact *blamed) {
    uint32_t first = command != NULL;
    uint32_t count = first + word_count(test);
    ValueFact *words = facts_new(frame->values, count);
    if (command)
        words[0] = command->form == FORM_BLOCK ? run_block(frame, command->block) : *command;
    if (command && !words[0].types) return fact_nothing();
    for (uint32_t i = first; i < count; i++) {
        words[i] = test->form == FORM_TUPLE ? fact_item(test, test->list, i - first) : *test;
    }
    ValueFact result =
        count ? call_words(frame, words, count, frame_span_of(frame, blamed), NULL) : fact_nil();
    result.node = blamed->node;
    return result;
}

// Sets the formula and the effects of a test that is a call.
static Outcome walk_case(const Frame *outer, const ValueFact *command, ValueFact *test,
                         const ValueFact *blamed) {
    Frame frame;
    frame_nest(&frame, outer);
    bool is_opaque =
        command && ((command->form != FORM_BLOCK && command->types == TYPE_BIT(VALUE_SCRIPT)) ||
                    (test->form != FORM_TUPLE && fact_may_be(test, VALUE_TUPLE)));
    ValueFact result = is_opaque ? run_unknown_code(&frame, NAMES_PARTLY_KNOWN)
                                 : call_case(&frame, command, test, blamed);
    test->formula = require_boolean(&frame, &result, test);
    test->effects = frame.outcome.effects;
    frame.outcome.has_logic = true;
    return frame.outcome;
}

static Formula test_case(Frame *frame, const ValueFact *command, const FactList *cases,
                         uint32_t index, ValueFact *test) {
    if (!command && test->form != FORM_TUPLE) {
        if (!fact_may_be(test, VALUE_TUPLE)) return run_condition(frame, test);
        run_unknown_code(frame, NAMES_PARTLY_KNOWN);
        return logic_unknown(frame->values->logic);
    }
    // A fault of the first case is the command's, if the second case is of the same shape.
    bool is_shared = command && index == 0 && cases->count > 3 &&
                     word_count(&cases->items[2]) == word_count(test);
    frame_add(frame, walk_case(frame, command, test, is_shared ? command : test));
    return test->formula;
}

static ValueFact run_unknown_cases(Frame *frame, const Request *request, const ValueFact *list) {
    Value value;
    if (fact_to_value(frame->values, list, &value))
        fail_with(frame, value_to_list(&frame->values->heap, value), list, request->span);
    return run_unknown_code(frame, list->form == FORM_BLOCK ? NAMES_PARTLY_KNOWN : NAMES_UNKNOWN);
}

ValueFact call_when(Frame *frame, const Request *request) {
    const ValueFact *arguments = request_arguments(request);
    WhenShape shape = when_shape(request_argument_count(request));
    const ValueFact *command = shape.has_command ? &arguments[0] : NULL;
    const ValueFact *list = &arguments[shape.cases];
    const FactList *cases = fact_items(frame->values, &frame->site, list);
    if (!cases) return run_unknown_cases(frame, request, list);

    Branching branching;
    Frame *tests = &branching.tests;
    branching_begin(&branching, frame);
    for (uint32_t i = 0; i + 1 < cases->count && branching_continues(&branching); i += 2) {
        ValueFact test = fact_item(list, cases, i);
        uint32_t failures = tests->outcome.failures;
        Formula formula = test_case(tests, command, cases, i, &test);
        record_test(tests->record, &tests->site, TEST_WHEN, &test, tests->path.formula);
        // The cases after a faulty one may share its fault, or be out of step.
        tests->site.is_silent |= tests->outcome.failures != failures;
        run_arm(&branching, formula, &cases->items[i + 1]);
        tests->site.is_silent |= cases->items[i + 1].form != FORM_BLOCK;
    }
    if (when_has_default(cases->count)) {
        run_arm(&branching, FORMULA_TRUE, &cases->items[cases->count - 1]);
    } else {
        arm_of_value(&branching, FORMULA_TRUE, fact_nil());
    }
    return branching_end(&branching);
}
