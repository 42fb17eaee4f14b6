#include "core/helena/analysis/walk/sentences.h"

#include "core/helena/analysis/record/calls.h"
#include "core/helena/analysis/scopes/commands.h"
#include "core/helena/analysis/scopes/symbols.h"
#include "core/helena/analysis/values/lists.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/dead_code.h"
#include "core/helena/analysis/walk/dispatch.h"
#include "core/helena/analysis/walk/functions.h"
#include "core/helena/analysis/walk/unknown_code.h"
#include "core/helena/analysis/walk/walk.h"
#include "core/helena/analysis/walk/words.h"

enum {
    SENTENCES_PER_POLL = 256, // Some tens of microseconds between looks at the cancellation flag.
    WORDS_PER_STEP = 8,       // A longer sentence than most costs the budget more.
};

enum { NODE_IS_FAULTY = NODE_HAS_ERROR | NODE_HAS_INVALID_WORD };

static void spread_request(const Frame *frame, const Node *sentence, Request *request) {
    const ValueFact *words = request->words;
    FactList *spread = NULL;
    uint32_t placed = spread_words(frame, sentence, words, &spread);
    request->words = spread->items;
    request->count = spread->count;
    request->is_open = placed != UINT32_MAX;
    request->placed = request->is_open ? placed : spread->count;
    request->call->flags &= ~CALL_IS_DIRECT;
    const Node *children = site_children(&frame->site, sentence);
    for (uint32_t i = 0, found = 0; i < sentence->count; i++) {
        if (children[i].flags & NODE_EXPANDS) request->spread = found++ ? 0 : words[i].term;
    }
}

// A word has jumped, so the command never runs.
OUT_OF_LINE static ValueFact call_in_vain(Frame *frame, Request *request) {
    if (frame->site.is_recorded) {
        Frame dead;
        frame_nest(&dead, frame);
        StoreMark mark = dead_code_begin(&dead);
        call_request(&dead, request);
        dead_code_end(frame, mark, dead.outcome);
    }
    return fact_nothing();
}

// Most sentences start with the name of a built-in, and take a short cut.
static ValueFact call_sentence(Frame *frame, Request *request) {
    const ValueFact *head = request->words;
    if (!frame_goes_on(frame)) return call_in_vain(frame, request);
    bool is_named =
        request->placed && head->form == FORM_TEXT && !(head->flags & FACT_IS_UNCERTAIN);
    const Builtin *row = is_named ? plain_builtin(frame->scopes, &frame->site, head->text) : NULL;
    if (!row) return call_request(frame, request);
    note_use(frame->scopes, &frame->site, head, USE_CALL, NULL, row);
    request->first = request->call->first_argument = 1;
    frame->depth++;
    return call_builtin(frame, request, row);
}

static void enter_sentence(Frame *frame, const Node *sentence) {
    Site *site = &frame->site;
    frame->body->sentences++;
    frame->outcome.taints = 0;
    site->statement = sentence;
    if (site->is_recorded) {
        site->sentence = sentence;
        site->is_silent = sentence->flags & NODE_IS_FAULTY;
        site->is_uncertain = frame->is_skipped = false;
    }
    if (!site->is_indirect) return;
    bool is_first_walk = site->is_recorded && !record_has_seen(frame->record, sentence);
    if (!is_first_walk) budget_spend(&frame->walk->budget, 1 + sentence->count / WORDS_PER_STEP);
}

// Makes the command's result that of the whole sentence.
static void finish_result(const Frame *frame, const Node *sentence, ValueFact *result) {
    const Outcome *outcome = &frame->outcome;
    // A definition with a fault in it still gives its command, whose calls are worth checking.
    bool is_spoilt = outcome->failures || (sentence->flags & NODE_HAS_ERROR);
    if (is_spoilt && result->types && result->form != FORM_COMMAND)
        *result = fact_any(frame->values);
    if (outcome->ending != GOES_ON) *result = fact_nothing();
    uint8_t flags =
        result->flags |
        (result->form == FORM_UNKNOWN ? outcome->taints & ~FACT_IS_UNCERTAIN : outcome->taints);
    result->flags = fact_is_known(result) ? flags & ~FACT_NEEDS_INLINING : flags;
    result->effects = outcome->effects;
}

// Its result becomes Body.last_result. `previous` is that of the sentence before, or NULL.
static Outcome walk_sentence(const Frame *outer, const Node *sentence, const ValueFact *previous) {
    Frame frame;
    frame_nest(&frame, outer);
    enter_sentence(&frame, sentence);
    ValueFact *words = facts_new(frame.values, sentence->count);
    CallFact call = {sentence, words, .path_condition = frame.path.formula,
                     .flags = CALL_IS_DIRECT};
    run_words(&frame, sentence, words);
    Request request = {words, sentence->count, sentence->count, .previous = previous,
                       .call = &call};
    if (sentence->flags & NODE_HAS_EXPANSION) spread_request(&frame, sentence, &request);
    call.result = call_sentence(&frame, &request);
    finish_result(&frame, sentence, &call.result);
    frame.body->last_result = call.result;
    if (frame.site.is_recorded) {
        if (!frame_holds(&frame, call.result.node)) frame.body->last_result.node = sentence;
        if (sentence->flags & NODE_IS_FAULTY) call.flags |= CALL_FAILS;
        if (frame.outcome.ending == ENDS_ALWAYS) call.flags |= CALL_ALWAYS_JUMPS;
        record_call(frame.record, &frame.site, &call, words);
    }
    return frame.outcome;
}

OUT_OF_LINE static void run_dead_sentences(Frame *frame, const Node *sentence, const Node *end) {
    Frame dead;
    frame_nest(&dead, frame);
    StoreMark mark = dead_code_begin(&dead);
    for (; sentence < end; sentence++) {
        frame_add(&dead, walk_sentence(&dead, sentence, NULL));
        dead.outcome.ending = GOES_ON;
    }
    dead_code_end(frame, mark, dead.outcome);
}

static bool is_cancelled(const Frame *frame) {
    Walk *walk = frame->walk;
    if (frame->body->sentences % SENTENCES_PER_POLL == 0 && analysis_cancelled(walk->analysis))
        walk->is_cancelled = true;
    return walk->is_cancelled;
}

ValueFact run_sentences(Frame *frame, const Node *script) {
    if (frame->depth >= MAX_WALK_DEPTH) return run_too_deep(frame, script);
    frame->depth++;
    const Node *first = site_children(&frame->site, script);
    const Node *end = first + script->count;
    ValueFact result = fact_nil();
    for (const Node *sentence = first; sentence < end && !is_cancelled(frame); sentence++) {
        if (!frame_goes_on(frame)) {
            if (frame->site.is_recorded) run_dead_sentences(frame, sentence, end);
            break;
        }
        frame_add(frame, walk_sentence(frame, sentence, sentence > first ? &result : NULL));
        result = frame->body->last_result;
    }
    return frame_goes_on(frame) ? result : fact_nothing();
}

Outcome walk_script(const Frame *outer, const Node *script, ValueFact *result) {
    Frame frame;
    frame_nest(&frame, outer);
    *result = run_sentences(&frame, script);
    return frame.outcome;
}

ValueFact run_too_deep(Frame *frame, const Node *node) {
    if (frame->site.is_recorded) function_postpone(frame, node);
    return run_unknown_code(frame, NAMES_UNKNOWN);
}
