// `while`, `loop` and `foreach`. A loop is walked once, knowing nothing of what it may change;
// only a call that is followed exactly goes round it.
#include "core/helena/analysis/builtins/builtins.h"

enum { LOOP_JUMPS = JUMP_BREAK | JUMP_CONTINUE };

typedef struct {
    Mark mark;
    Region *region;
    Formula path_condition;
    uint32_t branch, loop_at, outer_loop_at;
    uint8_t caught, jumps;
} Loop;

static void loop_begin(Walker *walker, Loop *loop) {
    const Site *site = &walker->site;
    *loop = (Loop){
        flow_mark(walker), site->region,        site->path_condition, site->branch,
        site->loop_at,     site->outer_loop_at, site->caught,         walker->activation.jumps};
    walker->activation.jumps = 0;
    walker->activation.has_loop = true;
}

// From here on, the code may run any number of times.
static void loop_widen(Walker *walker) {
    Site *site = &walker->site;
    site->branch = site->loop_at = walker_tick(walker);
    if (!site->outer_loop_at) site->outer_loop_at = site->loop_at;
    walker->activation.ending = GOES_ON;
}

static void loop_end(Walker *walker, const Loop *loop) {
    Site *site = &walker->site;
    site->region = loop->region;
    site->path_condition = loop->path_condition;
    site->branch = loop->branch;
    site->loop_at = loop->loop_at;
    site->outer_loop_at = loop->outer_loop_at;
    site->caught = loop->caught;
    walker->activation.jumps = (walker->activation.jumps & ~LOOP_JUMPS) | loop->jumps;
}

// Ends a widened loop. One with no test of its own only ends by a jump.
static ValueFact loop_join(Walker *walker, const Loop *loop, bool is_endless) {
    Activation *activation = &walker->activation;
    bool may_end = !is_endless || (activation->jumps & JUMP_BREAK);
    activation->open_jumps += (activation->jumps & ~LOOP_JUMPS) != 0;
    activation->ending = may_end ? GOES_ON : ENDS_BY_VALUES;
    loop_end(walker, loop);
    flow_blur(walker, loop->mark);
    return fact_any(walker);
}

typedef enum { LAP_NEXT, LAP_LAST, LAP_UNKNOWN } Lap;

static bool can_unroll(const Walker *walker) {
    return walker->site.is_exact && !walker->site.is_recorded && walker->fuel > walker->fuel_floor;
}

// Runs the body once, exactly. Updates `*last` with the result of the loop so far.
static Lap run_lap(Walker *walker, const ValueFact *body, ValueFact *last) {
    Activation *activation = &walker->activation;
    uint32_t open_jumps = activation->open_jumps;
    uint8_t caught = walker->site.caught;
    walker->fuel--;
    walker->site.caught |= LOOP_JUMPS;
    ValueFact result = run_body(walker, body, false);
    walker->site.caught = caught;
    unsigned jumps = activation->jumps & LOOP_JUMPS;
    if (jumps && activation->open_jumps != open_jumps) return LAP_UNKNOWN;
    if (activation->ending == GOES_ON) *last = result;
    if (!jumps) return activation->ending == GOES_ON ? LAP_NEXT : LAP_LAST;
    activation->ending = GOES_ON;
    activation->jumps &= ~LOOP_JUMPS;
    return jumps == JUMP_BREAK ? LAP_LAST : LAP_NEXT;
}

// The walk gives up going round: what it did may be only part of what happens.
static void stop_unrolling(Walker *walker, const Loop *loop) {
    if (!walker->site.is_exact || walker->site.is_recorded) return;
    flow_blur(walker, loop->mark);
    if (walker->activation.returns) walker->activation.returns->truth = FORMULA_NONE;
}

ValueFact call_while(Walker *walker, const Request *request) {
    ValueFact *test = &request->words[1];
    const ValueFact *body = &request->words[2];
    if (!fact_may_be(body, VALUE_SCRIPT)) return run_body(walker, body, false);
    Loop loop;
    loop_begin(walker, &loop);
    ValueFact last = fact_nil();
    Lap lap = LAP_NEXT;
    while (lap == LAP_NEXT && can_unroll(walker)) {
        ValueFact word = *test;
        Formula holds = run_condition(walker, &word);
        if (!logic_is_literal(holds) || (walker->activation.jumps & LOOP_JUMPS)) break;
        lap = holds == FORMULA_TRUE ? run_lap(walker, body, &last) : LAP_LAST;
    }
    if (lap == LAP_LAST) {
        loop_end(walker, &loop);
        return last;
    }
    stop_unrolling(walker, &loop);
    loop_widen(walker);
    Formula holds = run_condition(walker, test);
    record_test(walker, TEST_WHILE, test, loop.path_condition);
    loop.jumps |= walker->activation.jumps; // Those of the test are not this loop's.
    walker->site.caught |= LOOP_JUMPS;
    Fork fork;
    fork_begin(walker, &fork);
    if (arm_begin(walker, &fork, holds)) {
        ValueFact result = run_body(walker, body, false);
        arm_end(walker, &fork, &result);
    }
    arm_of_value(walker, &fork, FORMULA_TRUE, fact_nil());
    fork_end(walker, &fork);
    return loop_join(walker, &loop, holds == FORMULA_TRUE);
}

// The names and sources of a loop with locals.
typedef struct {
    const ValueFact *index; // Its name, or NULL.
    const ValueFact *pairs; // A name and a source in turn.
    uint32_t sources;
    const ValueFact *body;
    bool takes_commands; // A source that is no list or dictionary is called.
    bool is_dictionary;
} Iteration;

static void enter_locals(Walker *walker, const Loop *loop, const Iteration *iteration,
                         ValueFact index) {
    walker->site.region = region_new(walker, SCOPE_LOCALS, loop->region);
    walker->site.caught |= LOOP_JUMPS;
    if (iteration->body->form == FORM_BLOCK)
        region_enter(walker, walker->site.region, iteration->body->block);
    if (iteration->index) assign(walker, iteration->index, &index, SYMBOL_LOCAL);
}

static const FactList *known_elements(Walker *walker, const Iteration *iteration,
                                      const ValueFact *source) {
    bool is_list = source->types == TYPE_BIT(VALUE_LIST) || !iteration->takes_commands;
    return is_list && !iteration->is_dictionary ? fact_items(walker, source) : NULL;
}

static Lap unroll(Walker *walker, const Loop *loop, const Iteration *iteration, ValueFact *last) {
    const FactList *elements =
        iteration->sources == 1 ? known_elements(walker, iteration, &iteration->pairs[1]) : NULL;
    if (iteration->sources && !elements) return LAP_UNKNOWN;
    Lap lap = LAP_NEXT;
    for (uint32_t i = 0; lap == LAP_NEXT; i++) {
        if (elements && i == elements->count) return LAP_LAST;
        if (!can_unroll(walker)) return LAP_UNKNOWN;
        enter_locals(walker, loop, iteration, fact_of_value(walker, value_integer(i)));
        if (elements) assign(walker, &iteration->pairs[0], &elements->items[i], SYMBOL_LOCAL);
        lap = run_lap(walker, iteration->body, last);
    }
    return lap;
}

// Any value that a source gives.
static ValueFact next_element(Walker *walker, const Iteration *iteration, const ValueFact *source,
                              const ValueFact *index) {
    const FactList *elements = known_elements(walker, iteration, source);
    if (elements) {
        ValueFact element = fact_any_item(walker, source, elements);
        element.flags |= FACT_FROM_VARIABLE;
        return element;
    }
    if (iteration->is_dictionary || source->types == TYPE_BIT(VALUE_DICTIONARY)) {
        return fact_unknown(walker, TYPE_BIT(VALUE_TUPLE));
    }
    TypeSet collections = TYPE_BIT(VALUE_LIST) | TYPE_BIT(VALUE_DICTIONARY);
    if (!iteration->takes_commands || !(source->types & ~collections)) return fact_any(walker);
    ValueFact element;
    if (source->form == FORM_BLOCK) {
        element = run_block(walker, source->block);
    } else if (source->form == FORM_UNKNOWN || source->form == FORM_CHOICE) {
        flow_unknown_condition(walker);
        walker->has_dynamic_calls = true;
        element = fact_any(walker);
    } else {
        ValueFact words[] = {*source, *index};
        Span span = is_in_sentence(walker, source->node) ? source->node->span : (Span){0};
        element = invoke_words(walker, words, COUNT_OF(words), span, NULL);
    }
    walker->activation.ending = GOES_ON;
    return element.types ? element : fact_any(walker);
}

static ValueFact iterate(Walker *walker, const Iteration *iteration) {
    if (!fact_may_be(iteration->body, VALUE_SCRIPT)) {
        excuse_consequences(walker);
        return run_body(walker, iteration->body, false);
    }
    Loop loop;
    loop_begin(walker, &loop);
    ValueFact last = fact_nil();
    if (can_unroll(walker) && unroll(walker, &loop, iteration, &last) == LAP_LAST) {
        loop_end(walker, &loop);
        return last;
    }
    stop_unrolling(walker, &loop);
    loop_widen(walker);
    ValueFact index = fact_unknown(walker, TYPE_BIT(VALUE_INTEGER));
    enter_locals(walker, &loop, iteration, index);
    for (size_t i = 0; i < iteration->sources; i++) {
        const ValueFact *pair = &iteration->pairs[2 * i];
        Mark mark = flow_mark(walker);
        ValueFact element = next_element(walker, iteration, &pair[1], &index);
        if (iteration->sources > 1) flow_blur(walker, mark);
        assign(walker, &pair[0], &element, SYMBOL_LOCAL);
    }
    // A source that has run out or skips a turn leaves its variables out.
    bool may_skip = iteration->sources > 1 || (walker->activation.jumps & JUMP_CONTINUE);
    for (Cell *cell = walker->site.region->cells; may_skip && cell; cell = cell->next) {
        cell->state.presence = MAYBE_PRESENT;
        cell->state.value = fact_any(walker);
    }
    run_body(walker, iteration->body, false);
    return loop_join(walker, &loop, iteration->sources == 0);
}

static bool check_index_name(Walker *walker, const ValueFact *word) {
    if (word->types & TYPES_TEXTUAL) return true;
    fail_argument(walker, word, STR("invalid index name"));
    excuse_consequences(walker);
    return false;
}

// With a word too many or too few, the names and the sources of a loop are out of step.
static bool check_source(Walker *walker, const ValueFact *name, const ValueFact *source) {
    TypeSet sources = TYPES_ANY & ~(TYPE_BIT(VALUE_NIL) | TYPE_BIT(VALUE_QUALIFIED));
    if (source->form == FORM_TEXT && !fact_is_numeric(walker, source)) {
        Meaning meaning = command_meaning(walker, source->text);
        if (!meaning.cell && !meaning.row && !meaning.is_unknown) {
            Suspect *suspect = suspect_command(walker, source, source->text, NULL);
            if (suspect) suspect->format = "invalid source \"%s\"";
            return false;
        }
    } else if (!(source->types & sources)) {
        fail_argument(walker, source, STR("invalid source"));
        return false;
    }
    if (name->types & (TYPES_TEXTUAL | TYPE_BIT(VALUE_TUPLE))) return true;
    fail_argument(walker, name, STR("invalid local name"));
    return false;
}

ValueFact call_loop(Walker *walker, const Request *request) {
    const ValueFact *arguments = request_arguments(request);
    uint32_t count = request_argument_count(request);
    bool has_index = count % 2 == 0;
    if (has_index && !check_index_name(walker, &arguments[0])) return fact_any(walker);
    for (uint32_t i = has_index; i + 2 < count; i += 2) {
        if (check_source(walker, &arguments[i], &arguments[i + 1])) continue;
        excuse_consequences(walker);
        return flow_unknown_code(walker, AJAR);
    }
    return iterate(walker, &(Iteration){has_index ? arguments : NULL, arguments + has_index,
                                        (count - 1) / 2, &arguments[count - 1], true});
}

ValueFact call_foreach(Walker *walker, const Request *request, const ValueFact *subject,
                       Role role) {
    const ValueFact *arguments = request_arguments(request);
    uint32_t count = request_argument_count(request);
    check_role(walker, subject, role);
    if (count == 3 && !check_index_name(walker, &arguments[0])) return fact_any(walker);
    ValueFact pair[] = {arguments[count - 2], *subject};
    return iterate(walker, &(Iteration){count == 3 ? arguments : NULL, pair, 1,
                                        &arguments[count - 1], .is_dictionary = role == ROLE_DICT});
}
