// What walking a piece of code has found that it does, besides giving a value.
#pragma once
#include "core/helena/facts/facts.h"

typedef enum {
    JUMP_RETURN = 1 << 0,
    JUMP_BREAK = 1 << 1,
    JUMP_CONTINUE = 1 << 2,
    JUMP_PASS = 1 << 3,
    JUMP_ERROR = 1 << 4,
    JUMPS_ALL = (1 << 5) - 1,
} Jump;

typedef enum {
    GOES_ON,
    ENDS_BY_VALUES, // It jumps away, given what its variables and calls are known to be.
    ENDS_ALWAYS,    // It jumps away whatever they are, as `return 1` does.
} Ending;

typedef struct {
    // Each of these holds of a piece of code if it holds of any part.
    uint8_t effects;       // Effects.
    uint8_t outer_effects; // Those that the caller of the body can notice.
    uint8_t taints;        // The FACT_TAINTS of what the sentence has read so far.
    uint8_t jumps;         // The Jumps that it may leave by.
    bool may_have_jumped;  // One of its jumps depends on something unknown.
    bool reads_outside;    // It depends on more than the arguments of the body.
    bool has_logic;        // It tests or compares, so inlining it may give a formula.
    bool has_loop;

    uint32_t failures; // How many of its parts fail, reported or not.
    uint8_t ending;    // An Ending.
} Outcome;

// Begins the outcome of a part that has not done anything yet. It starts with what it must know of
// the code before it: whether that has jumped away, and what the sentence has read.
static inline void outcome_begin(Outcome *part, const Outcome *before) {
    uint8_t taints = before->taints;
    uint8_t ending = before->ending;
    memset(part, 0, sizeof *part);
    part->taints = taints;
    part->ending = ending;
}

// Adds the outcome of a part that was begun after `whole`.
static inline void outcome_add(Outcome *whole, Outcome part) {
    // This runs for every word and sentence, so the first fields are united in one step.
    static_assert(offsetof(Outcome, failures) == sizeof(uint64_t), "they fill one word");
    uint64_t united, more;
    memcpy(&united, whole, sizeof united);
    memcpy(&more, &part, sizeof more);
    united |= more;
    memcpy(whole, &united, sizeof united);
    whole->failures += part.failures;
    whole->ending = part.ending;
}

// For effects that outlast the body.
static inline void outcome_add_effects(Outcome *outcome, unsigned effects) {
    outcome->effects |= effects;
    outcome->outer_effects |= effects;
}

// The code may or may not take one of the `jumps`.
static inline void outcome_may_jump(Outcome *outcome, unsigned jumps) {
    outcome->jumps |= jumps;
    outcome->may_have_jumped |= jumps != 0;
}

// The code takes `jump`, whatever any value is.
static inline void outcome_jump(Outcome *outcome, Jump jump) {
    outcome->jumps |= jump;
    outcome->ending = ENDS_ALWAYS;
    outcome->effects |= EFFECT_JUMPS;
}

// For code that is reached through a name. Its jump rests on what that name is known to mean.
static inline void outcome_rest_on_values(Outcome *outcome) {
    if (outcome->ending == ENDS_ALWAYS) outcome->ending = ENDS_BY_VALUES;
}
