#include "core/helena/analysis/walk/blocks.h"

#include "core/helena/analysis/scopes/assumptions.h"
#include "core/helena/analysis/walk/conversions.h"
#include "core/helena/analysis/walk/dispatch.h"
#include "core/helena/analysis/walk/expectations.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/sentences.h"
#include "core/helena/analysis/walk/unknown_code.h"
#include "core/helena/analysis/walk/walk.h"

Outcome walk_block(const Frame *outer, const Block *block, ValueFact *result) {
    Frame frame;
    frame_nest(&frame, outer);
    if (block->is_stored && budget_is_spent(&frame.walk->budget)) {
        *result = run_unknown_code(&frame, NAMES_UNKNOWN);
        return frame.outcome;
    }
    Site *site = &frame.site;
    frame.is_in_choice &= !block->is_recorded;
    // An inlined call runs a block that its recorded caller has handed to it.
    bool is_handed_back = block->is_recorded && !site->is_recorded;
    site->file = block->file;
    site->is_recorded = block->is_recorded;
    site->is_indirect |= block->is_stored;
    site->may_run_unseen |=
        block->is_stored || (is_handed_back && frame.scopes->failed->blocks_escape);
    if (block->is_recorded) record_block_runs(frame.record, block->node);
    frame.body->last_result = fact_nil();
    *result = run_sentences(&frame, block->node);
    return frame.outcome;
}

static bool is_choice_of_blocks(const ValueFact *word) {
    return word->form == FORM_CHOICE && word->types == TYPE_BIT(VALUE_SCRIPT);
}

OUT_OF_LINE static Outcome walk_any_block(const Frame *outer, const FactList *blocks,
                                          ValueFact *result) {
    Frame frame;
    frame_nest(&frame, outer);
    Branching branching;
    branching_begin(&branching, &frame);
    for (uint32_t i = 0; i < blocks->count; i++) {
        Formula test = i + 1 < blocks->count ? logic_unknown(frame.values->logic) : FORMULA_TRUE;
        run_arm(&branching, test, &blocks->items[i]);
    }
    *result = branching_end(&branching);
    return frame.outcome;
}

static bool is_known_code(const ValueFact *word) {
    return word->form == FORM_BLOCK || is_choice_of_blocks(word);
}

static Outcome walk_known_code(const Frame *outer, const ValueFact *word, ValueFact *result) {
    return word->form == FORM_BLOCK ? walk_block(outer, word->block, result)
                                    : walk_any_block(outer, word->list, result);
}

ValueFact run_body(Frame *frame, const ValueFact *word, bool takes_tuple) {
    if (is_known_code(word)) {
        ValueFact result;
        frame_add(frame, walk_known_code(frame, word, &result));
        return result;
    }
    if (takes_tuple && word->form == FORM_TUPLE) {
        ValueFact sentence = *word;
        frame->body->last_result = fact_nil();
        return call_words(frame, &sentence, 1, (Span){0}, NULL);
    }
    if (fact_may_be(word, VALUE_SCRIPT) || (takes_tuple && fact_may_be(word, VALUE_TUPLE))) {
        scopes_note_unknown(frame->scopes, UNKNOWN_SCRIPT);
        expect_if_unknown(frame, word, DEMAND_BODY);
        return run_unknown_body(frame, word);
    }
    if (!frame->is_skipped) {
        if (word->flags & FACT_IS_UNCERTAIN) expect(frame, word, DEMAND_BODY);
        fail_argument(frame, word,
                      takes_tuple ? STR(MESSAGE_BODY_MUST_BE_SCRIPT_OR_TUPLE)
                                  : STR(MESSAGE_BODY_MUST_BE_SCRIPT));
    }
    return fact_any(frame->values);
}

Formula run_condition(Frame *frame, ValueFact *word) {
    frame->outcome.has_logic = true;
    if (is_known_code(word)) {
        ValueFact result;
        Outcome outcome = walk_known_code(frame, word, &result);
        frame_add(frame, outcome);
        word->formula = require_boolean(frame, &result, word);
        word->flags |= result.flags & FACT_NEEDS_INLINING;
        word->effects |= outcome.effects;
    } else if (fact_may_be(word, VALUE_SCRIPT)) {
        Logic *logic = frame->values->logic;
        scopes_note_unknown(frame->scopes, UNKNOWN_SCRIPT);
        run_condition_in_theory(frame);
        presume_ordinary(frame, word);
        expect_if_unknown(frame, word, DEMAND_BOOLEAN);
        word->formula = word->term ? logic_probably_holds(logic, word->term) : logic_unknown(logic);
        word->effects |= EFFECT_UNKNOWN;
    } else {
        word->formula = require_boolean(frame, word, word);
    }
    return word->formula;
}

void run_arm(Branching *branching, Formula test, const ValueFact *body) {
    Frame arm;
    if (!arm_begin(branching, test, &arm)) return;
    ValueFact result = run_body(&arm, body, false);
    arm_end(branching, arm.outcome, &result);
}
