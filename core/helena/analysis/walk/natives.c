#include "core/helena/analysis/walk/natives.h"

#include <ctype.h>

#include "core/base/suggest.h"
#include "core/helena/analysis/scopes/symbols.h"
#include "core/helena/analysis/scopes/variables.h"
#include "core/helena/analysis/values/inference.h"
#include "core/helena/analysis/walk/conversions.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/unknown_code.h"

// Three edits lead from `readFileSync` to `readdirSync`, which a newer interpreter may have.
enum { MAX_HALF_EDITS = 4 };

ValueFact call_foreign(Frame *frame, const Request *request) {
    bool has_block = false;
    for (uint32_t i = request->first; i < request->count; i++) {
        const ValueFact *word = &request->words[i];
        has_block |= word->form == FORM_BLOCK;
        if (word->form == FORM_TEXT)
            variable_hand_name_over(frame->scopes, &frame->site, &frame->outcome, word->text);
    }
    (has_block ? run_unknown_condition : run_condition_in_theory)(frame);
    return fact_any(frame->values);
}

// `Matches` for `MatchString`: a method's first word with the ending of a verb.
static bool is_inflection_of(Str word, Str method) {
    size_t stem = 1;
    while (stem < method.length && islower((unsigned char)method.data[stem])) stem++;
    if (word.length <= stem ||
        !str_equal_ignoring_case(str_slice(word, 0, stem), str_slice(method, 0, stem)))
        return false;
    Str ending = str_slice(word, stem, word.length);
    return str_is(ending, "s") || str_is(ending, "es");
}

// Empty if the word is near none.
static Str nearest_method(const Builtin *command, Str word) {
    Suggestion suggestion = {.wanted = word};
    uint32_t count = 0;
    const Builtin *methods = builtin_subcommands(command->subcommands, &count);
    for (uint32_t i = 0; i < count; i++) suggestion_offer(&suggestion, str_from(methods[i].name));
    if (suggestion.best.length && suggestion.distance <= MAX_HALF_EDITS) return suggestion.best;
    for (uint32_t i = 0; i < count; i++) {
        if (is_inflection_of(word, str_from(methods[i].name))) return str_from(methods[i].name);
    }
    return STR("");
}

bool native_check_spelling(const Frame *frame, const Builtin *command, const ValueFact *word) {
    if (!site_reports_failures(&frame->site) || !spelling_of(frame->record, word)) return false;
    Str meant = nearest_method(command, name_text(frame->values, word->text));
    if (!meant.length) return false;
    const char *complaint = native_module_of(command)->unknown_method;
    Frame aside;
    frame_nest(&aside, frame); // Its outcome is dropped: the call may yet work.
    FailureMark mark = assumption_begin(&aside);
    Failure *failure =
        fail(&aside, FAILURE_UNKNOWN_SUBCOMMAND, word, (Span){0},
             message_naming(frame, complaint ? complaint : MESSAGE_UNKNOWN_METHOD, word->text));
    failure->name = word->text;
    failure->suggestion = meant;
    assumption_end(&aside, mark, ASSUMES_METHODS, 0);
    return true;
}

// What is printed cannot come back as a name, so it does not count as data.
static void note_printed(const Frame *frame, const Request *request) {
    for (uint32_t i = request->first; frame->site.is_recorded && i < request->count; i++) {
        const Node *literal = spelling_of(frame->record, &request->words[i]);
        if (frame_holds(frame, literal)) record_seen(frame->record, literal);
    }
}

static bool check_arguments(Frame *frame, const Request *request, const Builtin *row) {
    uint32_t count = request_argument_count(request);
    FailureMark mark = assumption_begin(frame);
    bool fits = builtin_accepts(row, count) || (request->is_open && count < row->min_args);
    if (!fits)
        fail_with(frame, builtin_arity_error(&frame->values->source_heap, row, STR("")), NULL,
                  request->span);
    for (uint32_t i = 0; fits && !request->is_open && i < count; i++)
        fits = check_role(frame, &request_arguments(request)[i], builtin_role(row, i, count));
    assumption_end(frame, mark, ASSUMES_METHODS, 0);
    return fits;
}

ValueFact call_native(Frame *frame, Request *request, const Builtin *command) {
    request->call->builtin = request->call->row = command;
    if (!request->is_open && !request_argument_count(request))
        check_arguments(frame, request, command);
    if (request->first >= request->placed) return call_foreign(frame, request);
    const ValueFact *word = request_arguments(request);
    request->call->row = NULL;
    const Builtin *row = word->form == FORM_TEXT
                             ? find_subcommand(frame, request, command->subcommands, word->text)
                             : NULL;
    if (!row) {
        if (word->form == FORM_TEXT) native_check_spelling(frame, command, word);
        return call_foreign(frame, request);
    }
    request->call->symbol = NULL;
    bool fits = check_arguments(frame, request, row);
    if (row->flags & BUILTIN_ENDS_IN_CALLBACK) return run_unknown_code(frame, NAMES_PARTLY_KNOWN);
    if (row->result == TYPE_BIT(VALUE_NIL)) note_printed(frame, request);
    outcome_add_effects(&frame->outcome, EFFECT_NATIVE);
    frame->outcome.reads_outside = true;
    return fact_unknown(frame->values, fits ? row->result : TYPES_ANY);
}
