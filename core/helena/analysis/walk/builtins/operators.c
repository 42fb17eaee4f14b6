// The logic commands, and booleans and numbers as first words.
#include "core/helena/analysis/values/folding.h"
#include "core/helena/analysis/values/inference.h"
#include "core/helena/analysis/values/lattice.h"
#include "core/helena/analysis/walk/blocks.h"
#include "core/helena/analysis/walk/branching.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/conversions.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/unknown_calls.h"
#include "core/helena/analysis/walk/unknown_code.h"

// `&&` and `||`. Each operand is a test whose arm ends the evaluation. After an expansion of
// unknown length, any operand may come next.
static ValueFact call_junction(Frame *frame, const Request *request, bool is_or) {
    Logic *logic = frame->values->logic;
    Formula none_decides = FORMULA_TRUE;
    Branching branching;
    Frame *tests = &branching.tests;
    branching_begin(&branching, frame);
    for (uint32_t i = request->first; i <= request->count && branching_continues(&branching); i++) {
        if (request->is_open && i == request->placed) {
            run_unknown_condition(tests);
            Formula decides = logic_unknown(logic);
            if (!branching.is_over)
                none_decides = logic_and(logic, none_decides, logic_not(decides));
            arm_of_value(&branching, decides, fact_nil());
        }
        if (i == request->count) break;
        Formula operand = run_condition(tests, &request->words[i]);
        Formula decides = is_or ? operand : logic_not(operand);
        if (!frame_goes_on(tests) || branching.is_over) continue;
        none_decides = logic_and(logic, none_decides, logic_not(decides));
        if (i + 1 < request->count || request->is_open)
            arm_of_value(&branching, decides, fact_nil());
    }
    bool last_jumps = !frame_goes_on(tests) && !branching.is_over;
    if (last_jumps) none_decides = logic_unknown(logic);
    arm_of_value(&branching, FORMULA_TRUE, fact_nil());
    branching_end(&branching);
    return fact_boolean(frame->values, is_or ? logic_not(none_decides) : none_decides);
}

ValueFact call_logic(Frame *frame, const Request *request, BuiltinId id) {
    if (id != BUILTIN_NOT) return call_junction(frame, request, id == BUILTIN_OR);
    if (request->is_open) {
        run_unknown_condition(frame);
        return fact_boolean(frame->values, FORMULA_NONE);
    }
    return fact_boolean(frame->values, logic_not(run_condition(frame, request_arguments(request))));
}

static ValueFact choose(Values *values, Formula test, const ValueFact *then,
                        const ValueFact *otherwise) {
    if (logic_is_literal(test)) return test == FORMULA_TRUE ? *then : *otherwise;
    ValueFact result = fact_join(values, then, otherwise);
    if (result.form == FORM_UNKNOWN && (result.flags & FACT_IS_TRUTH)) {
        result.formula = logic_choose(values->logic, test, fact_truth(values, then),
                                      fact_truth(values, otherwise));
    }
    return result;
}

// `$b`, `$b ? then otherwise` and `$b !? then otherwise`.
static ValueFact apply_boolean(Frame *frame, Request *request) {
    Values *values = frame->values;
    ValueFact *head = &request->words[0];
    head->formula = fact_truth(values, head);
    frame->outcome.has_logic = true;
    if (request_is_bare(request)) return fact_boolean(values, head->formula);
    request->call->builtin = NULL;
    const Builtin *row = take_subcommand(frame, request, FAMILY_BOOLEAN);
    if (!row || !check_arity(frame, request, row) || request->is_open) return fact_any(values);
    if (row->id == BUILTIN_SUBCOMMANDS) return call_pure(frame, request, row, head);
    const ValueFact *arguments = request_arguments(request);
    ValueFact nil = fact_nil();
    Formula test = row->id == BUILTIN_CHOOSE ? head->formula : logic_not(head->formula);
    return choose(values, test, &arguments[0], request->count == 4 ? &arguments[1] : &nil);
}

static bool is_arithmetic(const Builtin *row) {
    return row && row->id >= BUILTIN_NUMBER_ADD && row->id <= BUILTIN_NUMBER_DIVIDE;
}

// `1 + 2 * 3`: operands and operators in turn.
static bool check_chain(Frame *frame, const Request *request, const Builtin *row) {
    if (request->count % 2 == 0) {
        Result error = builtin_arity_error(&frame->values->source_heap, row, STR(""));
        fail_with(frame, error, NULL, request->span);
        return false;
    }
    for (uint32_t i = 3; i < request->count; i += 2) {
        const ValueFact *word = &request->words[i];
        Name name = require_name(frame, word, STR(MESSAGE_INVALID_OPERATOR));
        if (name != NO_NAME &&
            !is_arithmetic(builtin_subcommand(frame->scopes, FAMILY_NUMBER, name))) {
            fail_argument(frame, word, message_naming(frame, MESSAGE_INVALID_OPERATOR_NAMED, name));
            return false;
        }
        if (!check_role(frame, word + 1, ROLE_NUMBER)) return false;
    }
    return true;
}

static ValueFact apply_number(Frame *frame, Request *request) {
    Values *values = frame->values;
    const ValueFact *head = &request->words[0];
    if (request_is_bare(request)) {
        double number = 0;
        if (!fact_number(values, head, &number)) return fact_unknown(values, TYPES_NUMBER);
        return fact_of_value(values, &frame->site, value_of_number(&values->heap, number));
    }
    const Builtin *row = take_subcommand(frame, request, FAMILY_NUMBER);
    if (!row || !check_arity(frame, request, row)) return fact_any(values);
    if (request->is_open) return fact_unknown(values, row->result);
    if (is_arithmetic(row) && !check_chain(frame, request, row)) return fact_any(values);
    return call_pure(frame, request, row, head);
}

// Where the first word is not certain, a fault in the shape of the sentence is a warning.
static void warn_of_faults(const Frame *frame, const Request *request, FailureMark mark,
                           Assumption assumption) {
    if (frame->record->possible_errors.count == mark.possible_errors) return;
    // `set f 0; if [string $f != 0] {$f run}` is no slip in an operator.
    if (!request->call->row && fact_is_known(request->words) && !is_like_operator(frame, request))
        return;
    assumption_end(frame, mark, assumption, infer_type(frame->values, request->words));
}

ValueFact call_boolean(Frame *frame, Request *request) {
    FailureMark mark = failure_mark(frame);
    ValueFact result = apply_boolean(frame, request);
    warn_of_faults(frame, request, mark, ASSUMES_BOOLEAN);
    return result;
}

ValueFact call_number(Frame *frame, Request *request) {
    FailureMark mark = failure_mark(frame);
    ValueFact result = apply_number(frame, request);
    warn_of_faults(frame, request, mark, ASSUMES_NUMBER);
    return result;
}
