// The walk runs the program with unknowns. A Frame is its state in one piece of code: a body, an
// inlined call, a block, a sentence or a word. Frames live on the C stack.
//
// What holds around the code flows down, and what the code does flows up:
//
//     frame_nest(&inner, frame);                // A copy, which has done nothing yet.
//     inner.caught = JUMPS_ALL;                 // This ends with `inner`, so nothing is put back.
//     ValueFact result = run_body(&inner, body, false);
//     frame_add(frame, inner.outcome);          // Less whatever does not get out.
//
// A walk_* function does all that itself: it only reads the frame that it is given, and returns the
// Outcome. A run_* or call_* function acts in the frame that it is given, and adds to its outcome.
#pragma once
#include "core/flow/path.h"
#include "core/helena/analysis/scopes/callees.h"
#include "core/helena/analysis/scopes/scopes.h"

typedef struct Returns Returns;
typedef struct Walk Walk;

// Levels of scripts, words and calls. Each takes about a kilobyte of stack, so that the walk fits a
// thread with 256 KB.
enum { MAX_WALK_DEPTH = 160 };

// One walk of a file's top level or of a function's body, with the calls that it inlines.
typedef struct {
    Activation activation;
    Function *function;    // NULL for a top level.
    uint32_t sentences;    // How many it has walked.
    bool has_jump;         // It has walked a `return` or the like, or a call that may make one.
    ValueFact last_result; // For `^`.
} Body;

typedef struct {
    Site site;

    Values *values;
    Record *record;
    Scopes *scopes;
    Walk *walk;
    Body *body;

    Returns *returns; // Where `return` puts its value; NULL where nothing takes it.
    PathCondition path;
    int64_t budget_floor; // Where the outermost inlined call must stop.
    uint16_t depth;
    uint8_t caught;          // The Jumps that something around handles.
    bool is_exact;           // Every call is inlined, and every loop is unrolled.
    bool is_skipped;         // A part of the sentence that running it never comes to.
    bool is_reached_by_call; // It runs whenever the outermost inlined call does.
    bool is_in_choice;       // The call is to one of several definitions.
    bool is_under_test;      // Within an arm of an `if` or the like.
    bool is_in_index;        // Within the brackets of `$list[...]`.
    bool is_protected;       // Within the body of a `catch`, and not just defined there.
    bool is_in_lazy_import;  // Within an import that may not run while its file loads.

    Outcome outcome; // Of the code that has been walked in this frame so far.
} Frame;

// Begins a frame for a part of the code of `outer`, which comes after all that `outer` has walked.
static inline void frame_nest(Frame *frame, const Frame *outer) {
    *frame = *outer;
    outcome_begin(&frame->outcome, &outer->outcome);
    if (outer->outcome.may_have_jumped) {
        frame->site.follows_jump = true;
        frame->is_reached_by_call = false;
    }
}

static inline void frame_add(Frame *frame, Outcome part) { outcome_add(&frame->outcome, part); }

// Begins `body`, which owes nothing to the code around `outer`. The caller gives it a scope.
// `defined_at` is 0 for a top level.
Frame frame_for_body(const Frame *outer, Body *body, uint32_t defined_at, const FileFact *file);

// From here on, the frame's code may not run.
static inline void frame_enter_branch(Frame *frame) {
    site_enter_branch(frame->scopes, &frame->site);
    frame->is_reached_by_call = false;
}

// The frame is for running `code` in `scope`. If that is a block, editors learn of the scope.
void frame_enter_scope(Frame *frame, Scope *scope, const ValueFact *code);

static inline bool frame_goes_on(const Frame *frame) { return frame->outcome.ending == GOES_ON; }

static inline Store *frame_store(const Frame *frame) { return &frame->scopes->store; }

static inline bool frame_holds(const Frame *frame, const Node *node) {
    return is_in_sentence(frame->record, &frame->site, node);
}

// Where to report a fault of `word`. Empty, which means the sentence, if the word is not in it.
static inline Span frame_span_of(const Frame *frame, const ValueFact *word) {
    return frame_holds(frame, word->node) ? word->node->span : (Span){0};
}
