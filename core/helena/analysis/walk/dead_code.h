// Code that never runs. If it is recorded it is walked all the same, for its references and its
// failures, and then what it did to variables and to the flow of control is dropped.
#pragma once
#include "core/helena/analysis/walk/frame.h"

// Makes a frame that has walked nothing yet one for dead code. Gives the mark for dead_code_end.
static inline StoreMark dead_code_begin(Frame *dead) {
    frame_enter_branch(dead);
    dead->site.is_dead = dead->is_skipped = true;
    dead->returns = NULL;
    dead->outcome.ending = GOES_ON;
    return store_mark(frame_store(dead));
}

// Its effects stay, since a fix that drops the code must not rest on its being dead.
static inline void dead_code_end(Frame *outer, StoreMark mark, Outcome dead) {
    if (store_has_changed(frame_store(outer), mark)) store_undo(frame_store(outer), mark);
    dead.jumps = 0;
    dead.may_have_jumped = false;
    dead.ending = outer->outcome.ending;
    frame_add(outer, dead);
}
