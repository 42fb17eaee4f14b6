#include "core/helena/analysis/walk/loop.h"

#include "core/helena/analysis/walk/blocks.h"
#include "core/helena/analysis/walk/returns.h"
#include "core/helena/analysis/walk/walk.h"

void loop_begin(Loop *loop, Frame *frame) {
    loop->outer = frame;
    frame_nest(&loop->frame, frame);
    loop->frame.outcome.has_loop = true;
    loop->mark = store_mark(frame_store(frame));
}

// Recorded facts must hold on every lap, so recorded code is never unrolled.
static bool is_exact(const Frame *frame) { return frame->is_exact && !frame->site.is_recorded; }

bool loop_can_unroll(const Loop *loop) {
    const Frame *frame = &loop->frame;
    return is_exact(frame) && budget_is_above(&frame->walk->budget, frame->budget_floor);
}

Lap loop_run_lap(Loop *loop, const ValueFact *body, ValueFact *last) {
    Frame lap;
    frame_nest(&lap, &loop->frame);
    budget_spend(&lap.walk->budget, 1); // Even for an empty body, so that the laps end.
    lap.caught |= LOOP_JUMPS;
    ValueFact result = run_body(&lap, body, false);
    Outcome *outcome = &loop->frame.outcome;
    outcome_add(outcome, lap.outcome);
    unsigned jumps = lap.outcome.jumps & LOOP_JUMPS;
    if (jumps && lap.outcome.may_have_jumped) return LAP_UNKNOWN;
    if (frame_goes_on(&lap)) *last = result;
    if (!jumps) return frame_goes_on(&lap) ? LAP_NEXT : LAP_LAST;
    outcome->ending = GOES_ON;
    outcome->jumps &= ~LOOP_JUMPS;
    return jumps == JUMP_BREAK ? LAP_LAST : LAP_NEXT;
}

void loop_end(Loop *loop) {
    loop->frame.outcome.jumps &= ~LOOP_JUMPS;
    frame_add(loop->outer, loop->frame.outcome);
}

void loop_widen(Loop *loop) {
    Frame *frame = &loop->frame;
    if (is_exact(frame)) { // The laps so far may be only part of what happens.
        store_join_since(frame_store(frame), loop->mark);
        returns_lose_formula(frame);
    }
    frame_enter_branch(frame);
    frame->site.loop_at = frame->site.branch;
    if (!frame->site.outer_loop_at) frame->site.outer_loop_at = frame->site.loop_at;
    frame->outcome.ending = GOES_ON;
}

ValueFact loop_end_widened(Loop *loop, bool is_endless) {
    Outcome *outcome = &loop->frame.outcome;
    bool may_end = !is_endless || (outcome->jumps & JUMP_BREAK);
    outcome->may_have_jumped |= (outcome->jumps & ~LOOP_JUMPS) != 0;
    outcome->ending = may_end ? GOES_ON : ENDS_BY_VALUES;
    loop_end(loop);
    store_join_since(frame_store(loop->outer), loop->mark);
    return fact_any(loop->outer->values);
}
