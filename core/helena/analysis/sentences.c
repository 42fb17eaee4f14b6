// Evaluates sentences and scripts, and records their facts.
#include "core/helena/analysis/builtins/builtins.h"
#include "core/helena/analysis/walk.h"

enum { CANCEL_POLL_MASK = 255 };

// What a block shows of its values when it may also run where we cannot see.
static void loosen(Walker *walker, ValueFact *fact) {
    if (fact_is_known(fact) && !(fact->flags & FACT_FROM_VARIABLE)) return;
    ValueFact any = fact_any(walker);
    any.node = fact->node;
    any.effects = fact->effects;
    *fact = any;
}

static void join_recorded(Walker *walker, ValueFact *into, const ValueFact *more) {
    *into = fact_join(walker, into, more);
    if (!fact_is_known(into) || into->form == FORM_BLOCK) into->formula = FORMULA_NONE;
}

static void merge_call(Walker *walker, CallFact *into, const CallFact *call) {
    if (into->row != call->row || into->symbol != call->symbol) {
        into->builtin = into->row = NULL;
        into->symbol = NULL;
    }
    uint8_t if_both = CALL_IS_DIRECT | CALL_ALWAYS_JUMPS;
    into->flags = (into->flags & call->flags & if_both) | ((into->flags | call->flags) & ~if_both);
    into->flags |= CALL_IS_REPEATED;
    into->path_condition = FORMULA_TRUE;
    ValueFact *words = words_new(walker, call->sentence->count);
    for (uint32_t i = 0; i < call->sentence->count; i++) {
        words[i] = into->words[i];
        join_recorded(walker, &words[i], &call->words[i]);
    }
    into->words = words;
    join_recorded(walker, &into->result, &call->result);
}

static void record_call(Walker *walker, CallFact *call, ValueFact *words) {
    uint32_t index = tree_index(walker->main->file.tree, call->sentence);
    if (walker->activation.ending == ENDS_ALWAYS) call->flags |= CALL_ALWAYS_JUMPS;

    if (walker->site.is_loose) {
        call->flags |= CALL_IS_REPEATED;
        call->path_condition = FORMULA_TRUE;
        for (uint32_t i = 0; i < call->sentence->count; i++) loosen(walker, &words[i]);
        loosen(walker, &call->result);
    }
    walker->seen[index] = 1;
    Facts *facts = walker->facts;
    if (walker->call_ids[index]) {
        ++*map_slot(&walker->repeats, index);
        merge_call(walker, &facts->calls.items[walker->call_ids[index] - 1], call);
        return;
    }
    VEC_PUSH(walker->arena, &facts->calls, *call);
    walker->call_ids[index] = facts->calls.count;
}

static void spread_request(Walker *walker, const Node *sentence, Request *request) {
    const ValueFact *words = request->words;
    FactList *spread = NULL;
    uint32_t placed = spread_words(walker, sentence, words, &spread);
    request->words = spread->items;
    request->count = spread->count;
    request->is_open = placed != UINT32_MAX;
    request->placed = request->is_open ? placed : spread->count;
    request->call->flags &= ~CALL_IS_DIRECT;
    const Node *children = site_children(walker, sentence);
    for (uint32_t i = 0, found = 0; i < sentence->count; i++) {
        if (children[i].flags & NODE_EXPANDS) request->spread = found++ ? 0 : words[i].term;
    }
}

// A word has jumped, so the command never runs.
static ValueFact invoke_in_vain(Walker *walker, Request *request) {
    if (walker->site.is_recorded) {
        DeadCode dead;
        dead_code_begin(walker, &dead);
        invoke(walker, request);
        dead_code_end(walker, &dead);
    }
    return fact_nothing();
}

// Most sentences start with the name of a built-in.
static ValueFact invoke_sentence(Walker *walker, Request *request) {
    const ValueFact *head = request->words;
    if (walker->activation.ending != GOES_ON) return invoke_in_vain(walker, request);
    bool is_named =
        request->placed && head->form == FORM_TEXT && !(head->flags & FACT_IS_UNCERTAIN);
    const Builtin *row = is_named ? plain_builtin(walker, head->text) : NULL;
    if (!row) return invoke(walker, request);
    note_use(walker, head, USE_CALL, NULL, row);
    request->first = request->call->first_argument = 1;
    walker->depth++;
    ValueFact result = call_builtin(walker, request, row);
    walker->depth--;
    return result;
}

static void evaluate(Walker *walker, CallFact *call, const ValueFact *previous) {
    const Node *sentence = call->sentence;
    ValueFact *words = words_new(walker, sentence->count);
    uint32_t failures = walker->failure_count;
    walk_children(walker, sentence, words);
    Request request = {words, sentence->count, sentence->count, .previous = previous, .call = call};
    if (sentence->flags & NODE_HAS_EXPANSION) spread_request(walker, sentence, &request);

    call->words = words;
    call->result = invoke_sentence(walker, &request);
    ValueFact *result = &call->result;
    bool is_spoilt = failures != walker->failure_count || (sentence->flags & NODE_HAS_ERROR);
    if (is_spoilt && result->types && result->form != FORM_COMMAND) *result = fact_any(walker);
    if (walker->activation.ending != GOES_ON) *result = fact_nothing();

    uint8_t taint = walker->activation.taint;
    uint8_t flags =
        result->flags | (result->form == FORM_UNKNOWN ? taint & ~FACT_IS_UNCERTAIN : taint);
    if (fact_is_known(result)) flags &= ~FACT_NEEDS_INLINING;
    ValueFact *last = &walker->last_result;
    *last = *result;
    last->flags = result->flags = flags;
    last->effects = result->effects = walker->activation.effects;
    if (!walker->site.is_recorded) return;
    if (!is_in_sentence(walker, result->node)) last->node = sentence;
    if (sentence->flags & (NODE_HAS_ERROR | NODE_HAS_INVALID_WORD)) call->flags |= CALL_FAILS;
    record_call(walker, call, words);
}

// Leaves the result in Walker.last_result.
static void walk_sentence(Walker *walker, const Node *sentence, const ValueFact *previous) {
    Site *site = &walker->site;
    Activation *activation = &walker->activation;
    const Node *outer = site->sentence;
    const Node *outer_statement = site->statement;
    site->statement = sentence;
    bool was_silent = site->is_silent;
    bool was_doubtful = site->is_doubtful;
    bool was_skipped = site->is_skipped;
    uint8_t effects = activation->effects;
    uint8_t taint = activation->taint;
    activation->effects = activation->taint = 0;
    activation->sentences++;
    if (site->is_recorded) {
        site->sentence = sentence;
        site->is_silent = sentence->flags & (NODE_HAS_ERROR | NODE_HAS_INVALID_WORD);
        site->is_doubtful = site->is_skipped = false;
    }
    if (site->is_borrowed) {
        bool is_new =
            site->is_recorded && !walker->seen[tree_index(site->unit->file.tree, sentence)];
        walker->fuel -= is_new ? 0 : 1 + sentence->count / 8;
    }
    CallFact call = {sentence, .path_condition = site->path_condition, .flags = CALL_IS_DIRECT};
    evaluate(walker, &call, previous);
    activation->effects |= effects;
    activation->taint |= taint;
    site->sentence = outer;
    site->statement = outer_statement;
    site->is_silent = was_silent;
    site->is_doubtful = was_doubtful;
    site->is_skipped = was_skipped;
}

static void walk_dead_sentences(Walker *walker, const Node *sentence, const Node *end) {
    DeadCode dead;
    dead_code_begin(walker, &dead);
    for (; sentence < end; sentence++) {
        walker->activation.ending = GOES_ON;
        walk_sentence(walker, sentence, NULL);
    }
    dead_code_end(walker, &dead);
}

static bool is_cancelled(Walker *walker) {
    if (!(walker->activation.sentences & CANCEL_POLL_MASK) &&
        analysis_cancelled(walker->analysis)) {
        walker->is_cancelled = true;
    }
    return walker->is_cancelled;
}

ValueFact walk_script(Walker *walker, const Node *script) {
    if (walker->depth >= MAX_WALK_DEPTH) return give_up(walker, script);
    const Node *first = site_children(walker, script);
    const Node *end = first + script->count;
    ValueFact result = fact_nil();
    walker->depth++;
    for (const Node *sentence = first; sentence < end && !is_cancelled(walker); sentence++) {
        if (walker->activation.ending != GOES_ON) {
            if (walker->site.is_recorded) walk_dead_sentences(walker, sentence, end);
            break;
        }
        walk_sentence(walker, sentence, sentence > first ? &result : NULL);
        result = walker->last_result;
    }
    walker->depth--;
    return walker->activation.ending == GOES_ON ? result : fact_nothing();
}

ValueFact give_up(Walker *walker, const Node *node) {
    if (walker->site.is_recorded) postpone(walker, node);
    return flow_unknown_code(walker, OPEN);
}

ValueFact run_block(Walker *walker, const Block *block) {
    Site *site = &walker->site;
    if (block->is_stored && walker->fuel <= 0) return flow_unknown_code(walker, OPEN);
    Unit *unit = site->unit;
    bool was_recorded = site->is_recorded;
    bool was_borrowed = site->is_borrowed;
    bool was_loose = site->is_loose;
    bool is_handed_back = block->is_recorded && !was_recorded;
    site->unit = block->unit;
    site->is_recorded = block->is_recorded;
    site->is_borrowed |= block->is_stored;
    site->is_loose |= block->is_stored || (is_handed_back && walker->lessons->blocks_escape);
    if (block->is_recorded) walker->call_ids[tree_index(block->unit->file.tree, block->node)] = 1;
    walker->last_result = fact_nil();
    ValueFact result = walk_script(walker, block->node);
    site->unit = unit;
    site->is_recorded = was_recorded;
    site->is_borrowed = was_borrowed;
    site->is_loose = was_loose;
    return result;
}

static bool is_choice_of_blocks(const ValueFact *word) {
    return word->form == FORM_CHOICE && word->types == TYPE_BIT(VALUE_SCRIPT);
}

static ValueFact run_any_block(Walker *walker, const FactList *blocks) {
    Fork fork;
    fork_begin(walker, &fork);
    for (uint32_t i = 0; i < blocks->count; i++) {
        Formula test = i + 1 < blocks->count ? logic_unknown(walker->logic) : FORMULA_TRUE;
        if (!arm_begin(walker, &fork, test)) continue;
        ValueFact result = run_block(walker, blocks->items[i].block);
        arm_end(walker, &fork, &result);
    }
    return fork_end(walker, &fork);
}

ValueFact run_body(Walker *walker, const ValueFact *word, bool takes_tuple) {
    if (word->form == FORM_BLOCK) return run_block(walker, word->block);
    if (is_choice_of_blocks(word)) return run_any_block(walker, word->list);
    if (takes_tuple && word->form == FORM_TUPLE) {
        ValueFact sentence = *word;
        walker->last_result = fact_nil();
        return invoke_words(walker, &sentence, 1, (Span){0}, NULL);
    }
    if (fact_may_be(word, VALUE_SCRIPT) || (takes_tuple && fact_may_be(word, VALUE_TUPLE))) {
        walker->has_unknown_scripts = true;
        return flow_unknown_code(walker, OPEN);
    }
    if (!walker->site.is_skipped) {
        fail_argument(walker, word,
                      takes_tuple ? STR("body must be a script or tuple")
                                  : STR("body must be a script"));
    }
    return fact_any(walker);
}

Formula run_condition(Walker *walker, ValueFact *word) {
    Activation *activation = &walker->activation;
    uint8_t effects = activation->effects;
    activation->effects = 0;
    activation->has_logic = true;
    Formula formula = FORMULA_NONE;
    if (word->form == FORM_BLOCK || is_choice_of_blocks(word)) {
        ValueFact result = run_body(walker, word, false);
        formula = require_boolean(walker, &result, word);
        word->flags |= result.flags & FACT_NEEDS_INLINING;
    } else if (fact_may_be(word, VALUE_SCRIPT)) {
        walker->has_unknown_scripts = true;
        flow_unknown_condition(walker);
        formula = word->term ? logic_probably_holds(walker->logic, word->term)
                             : logic_unknown(walker->logic);
    } else {
        formula = require_boolean(walker, word, word);
    }
    word->formula = formula;
    word->effects |= activation->effects;
    activation->effects |= effects;
    return formula;
}
