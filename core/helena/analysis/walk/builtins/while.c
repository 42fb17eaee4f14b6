// `while`.
#include "core/helena/analysis/record/calls.h"
#include "core/helena/analysis/walk/blocks.h"
#include "core/helena/analysis/walk/branching.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/loop.h"

static Lap unroll(Loop *loop, const ValueFact *test, const ValueFact *body, ValueFact *last) {
    Lap lap = LAP_NEXT;
    while (lap == LAP_NEXT) {
        if (!loop_can_unroll(loop)) return LAP_UNKNOWN;
        ValueFact word = *test;
        Formula holds = run_condition(&loop->frame, &word);
        if (!logic_is_literal(holds) || (loop->frame.outcome.jumps & LOOP_JUMPS))
            return LAP_UNKNOWN;
        lap = holds == FORMULA_TRUE ? loop_run_lap(loop, body, last) : LAP_LAST;
    }
    return lap;
}

static void run_if(Frame *frame, Formula holds, const ValueFact *body) {
    Branching branching;
    branching_begin(&branching, frame);
    branching.is_loop = true;
    run_arm(&branching, holds, body);
    arm_of_value(&branching, FORMULA_TRUE, fact_nil());
    branching_end(&branching);
}

ValueFact call_while(Frame *frame, const Request *request) {
    ValueFact *test = &request->words[1];
    const ValueFact *body = &request->words[2];
    if (!fact_may_be(body, VALUE_SCRIPT)) return run_body(frame, body, false);
    Loop loop;
    Frame *inner = &loop.frame;
    loop_begin(&loop, frame);
    ValueFact last = fact_nil();
    if (unroll(&loop, test, body, &last) == LAP_LAST) {
        loop_end(&loop);
        return last;
    }
    loop_widen(&loop);
    Formula holds = run_condition(inner, test);
    record_test(inner->record, &inner->site, TEST_WHILE, test, inner->path.formula);
    uint8_t test_jumps = inner->outcome.jumps; // A `break` there is not for this loop.
    inner->caught |= LOOP_JUMPS;
    run_if(inner, holds, body);
    ValueFact result = loop_end_widened(&loop, holds == FORMULA_TRUE);
    frame->outcome.jumps |= test_jumps;
    return result;
}
