// `loop` and `foreach`: the loops that take values from sources into locals.
#include "core/helena/analysis/scopes/commands.h"
#include "core/helena/analysis/scopes/variables.h"
#include "core/helena/analysis/values/folding.h"
#include "core/helena/analysis/values/inference.h"
#include "core/helena/analysis/walk/blocks.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/conversions.h"
#include "core/helena/analysis/walk/dispatch.h"
#include "core/helena/analysis/walk/expectations.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/loop.h"
#include "core/helena/analysis/walk/unknown_code.h"

typedef struct {
    const ValueFact *index; // Its name, or NULL.
    const ValueFact *pairs; // A name and a source in turn.
    uint32_t sources;
    const ValueFact *body;
    bool takes_commands; // A source that is no list or dictionary is called.
    bool is_dictionary;
} Iteration;

// Each lap has locals of its own.
static void enter_locals(Loop *loop, const Iteration *iteration, ValueFact index) {
    Frame *frame = &loop->frame;
    Scope *locals = scope_new(frame->scopes, &frame->site, SCOPE_LOCALS, loop->outer->site.scope);
    frame_enter_scope(frame, locals, iteration->body);
    frame->caught |= LOOP_JUMPS;
    if (iteration->index) assign(frame, iteration->index, &index, SYMBOL_LOCAL);
}

static const FactList *known_elements(const Frame *frame, const Iteration *iteration,
                                      const ValueFact *source) {
    bool is_list = source->types == TYPE_BIT(VALUE_LIST) || !iteration->takes_commands;
    return is_list && !iteration->is_dictionary ? fact_items(frame->values, &frame->site, source)
                                                : NULL;
}

static Lap unroll(Loop *loop, const Iteration *iteration, ValueFact *last) {
    Frame *frame = &loop->frame;
    const FactList *elements =
        iteration->sources == 1 ? known_elements(frame, iteration, &iteration->pairs[1]) : NULL;
    if (iteration->sources && !elements) return LAP_UNKNOWN;
    Lap lap = LAP_NEXT;
    for (uint32_t i = 0; lap == LAP_NEXT; i++) {
        if (elements && i == elements->count) return LAP_LAST;
        if (!loop_can_unroll(loop)) return LAP_UNKNOWN;
        enter_locals(loop, iteration, fact_of_value(frame->values, &frame->site, value_integer(i)));
        if (elements) assign(frame, &iteration->pairs[0], &elements->items[i], SYMBOL_LOCAL);
        lap = loop_run_lap(loop, iteration->body, last);
    }
    return lap;
}

static ValueFact drawn_from(Values *values, const ValueFact *source) {
    return fact_any_inferred(values, infer_result(values, source, (Transfer){TRANSFER_DRAWN}));
}

// A block or a command gives a value on each lap, until it breaks.
static ValueFact call_source_of_loop(Frame *frame, const ValueFact *source,
                                     const ValueFact *index) {
    ValueFact element;
    record_plain_use(frame->record, source);
    if (source->form == FORM_BLOCK) {
        element = run_block(frame, source->block);
    } else if (source->form == FORM_UNKNOWN || source->form == FORM_CHOICE ||
               (source->flags & FACT_MAY_BE_LOST)) {
        run_condition_in_theory(frame);
        presume_ordinary(frame, source);
        scopes_note_unknown(frame->scopes, UNKNOWN_CALL);
        element = drawn_from(frame->values, source);
    } else {
        ValueFact words[] = {*source, *index};
        element = call_words(frame, words, COUNT_OF(words), frame_span_of(frame, source), NULL);
    }
    frame->outcome.ending = GOES_ON;
    return element.types ? element : fact_any(frame->values);
}

// Any value that a source gives.
static ValueFact next_element(Frame *frame, const Iteration *iteration, const ValueFact *source,
                              const ValueFact *index) {
    Values *values = frame->values;
    const FactList *elements = known_elements(frame, iteration, source);
    if (elements) {
        ValueFact element = fact_any_item(values, source, elements);
        element.flags |= FACT_FROM_VARIABLE;
        return element;
    }
    if (iteration->is_dictionary || source->types == TYPE_BIT(VALUE_DICTIONARY))
        return fact_inferred(fact_unknown(values, TYPE_BIT(VALUE_TUPLE)),
                             entry_type(values, source));
    if (!iteration->takes_commands)
        return fact_any_inferred(values,
                                 infer_result(values, source, (Transfer){TRANSFER_ELEMENT}));
    TypeSet collections = TYPE_BIT(VALUE_LIST) | TYPE_BIT(VALUE_DICTIONARY);
    return source->types & ~collections ? call_source_of_loop(frame, source, index)
                                        : drawn_from(values, source);
}

static void take_elements(Frame *frame, const Iteration *iteration, const ValueFact *index) {
    for (size_t i = 0; i < iteration->sources; i++) {
        const ValueFact *pair = &iteration->pairs[2 * i];
        StoreMark mark = store_mark(frame_store(frame));
        ValueFact element = next_element(frame, iteration, &pair[1], index);
        // With several sources, the loop goes on after one of them has broken off.
        if (iteration->sources > 1) store_join_since(frame_store(frame), mark);
        assign(frame, &pair[0], &element, SYMBOL_LOCAL);
    }
    // A source that has run out or skips a lap leaves its locals out.
    bool may_skip = iteration->sources > 1 || (frame->outcome.jumps & JUMP_CONTINUE);
    for (Binding *local = frame->site.scope->bindings; may_skip && local; local = local->next) {
        // Where it is left out, a variable of the same name around the loop shows through.
        TypeVariable type =
            infer_result(frame->values, &variable_state(local)->value, (Transfer){TRANSFER_COPY});
        if (name_info(frame->scopes, local->symbol.name)->set_count)
            type_add_unseen(&frame->values->types, type);
        ValueFact any = fact_any_inferred(frame->values, type);
        variable_make_optional(frame->scopes, local, &any);
    }
}

static ValueFact iterate(Frame *frame, const Iteration *iteration) {
    if (!fact_may_be(iteration->body, VALUE_SCRIPT)) {
        excuse_consequences(frame);
        return run_body(frame, iteration->body, false);
    }
    Loop loop;
    loop_begin(&loop, frame);
    ValueFact last = fact_nil();
    if (loop_can_unroll(&loop) && unroll(&loop, iteration, &last) == LAP_LAST) {
        loop_end(&loop);
        return last;
    }
    loop_widen(&loop);
    ValueFact index = fact_unknown(frame->values, TYPE_BIT(VALUE_INTEGER));
    enter_locals(&loop, iteration, index);
    take_elements(&loop.frame, iteration, &index);
    run_body(&loop.frame, iteration->body, false);
    return loop_end_widened(&loop, iteration->sources == 0);
}

static bool check_index_name(Frame *frame, const ValueFact *word) {
    if (word->types & TYPES_TEXTUAL) return true;
    fail_argument(frame, word, STR(MESSAGE_INVALID_INDEX_NAME));
    excuse_consequences(frame);
    return false;
}

// With a word too many or too few, the names and the sources of a loop are out of step.
static bool check_source(Frame *frame, const ValueFact *name, const ValueFact *source) {
    TypeSet sources = TYPES_ANY & ~(TYPE_BIT(VALUE_NIL) | TYPE_BIT(VALUE_QUALIFIED));
    if (source->form == FORM_TEXT && !fact_is_numeric(frame->values, source)) {
        Meaning meaning = command_meaning(frame->scopes, &frame->site, source->text);
        if (meaning_is_missing(&meaning)) {
            fail_unresolved(frame, source, source->text, NULL, MESSAGE_INVALID_SOURCE " \"%s\"");
            return false;
        }
    } else if (!(source->types & sources)) {
        fail_argument(frame, source, STR(MESSAGE_INVALID_SOURCE));
        return false;
    }
    expect_source(frame, source);
    if (name->types & (TYPES_TEXTUAL | TYPE_BIT(VALUE_TUPLE))) return true;
    fail_argument(frame, name, STR(MESSAGE_INVALID_LOCAL_NAME));
    return false;
}

ValueFact call_loop(Frame *frame, const Request *request) {
    const ValueFact *arguments = request_arguments(request);
    LoopShape shape = loop_shape(request_argument_count(request));
    if (shape.has_index && !check_index_name(frame, &arguments[0])) return fact_any(frame->values);
    for (uint32_t i = shape.first_pair; i < shape.body; i += 2) {
        if (check_source(frame, &arguments[i], &arguments[i + 1])) continue;
        excuse_consequences(frame);
        return run_unknown_code(frame, NAMES_PARTLY_KNOWN);
    }
    return iterate(frame,
                   &(Iteration){shape.has_index ? arguments : NULL, arguments + shape.first_pair,
                                shape.sources, &arguments[shape.body], .takes_commands = true});
}

static void check_keys(Frame *frame, const ValueFact *pairs) {
    for (uint32_t i = 0; pairs->form == FORM_TUPLE && i < pairs->list->count; i += 2) {
        TypeSet types = pairs->list->items[i].types;
        if (!types || (types & TYPES_TEXTUAL)) continue;
        fail_argument(frame, pairs, STR(MESSAGE_INVALID_KEY));
        return;
    }
}

// `list $subject foreach ?index? name body`.
ValueFact call_foreach(Frame *frame, const Request *request, const ValueFact *subject, Role role) {
    const ValueFact *arguments = request_arguments(request);
    uint32_t count = request_argument_count(request);
    if (check_role(frame, subject, role) && role == ROLE_DICT) check_keys(frame, subject);
    if (count == 3 && !check_index_name(frame, &arguments[0])) return fact_any(frame->values);
    ValueFact pair[] = {arguments[count - 2], *subject};
    return iterate(frame, &(Iteration){count == 3 ? arguments : NULL, pair, 1,
                                       &arguments[count - 1], .is_dictionary = role == ROLE_DICT});
}
