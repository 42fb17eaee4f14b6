#include "core/helena/analysis/walk/unknown_calls.h"

#include <ctype.h>

#include "core/helena/analysis/record/failures.h"
#include "core/helena/analysis/scopes/commands.h"
#include "core/helena/analysis/values/identity.h"
#include "core/helena/analysis/values/inference.h"
#include "core/helena/analysis/values/lattice.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/expectations.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/unknown_code.h"

enum { MAX_OPERATOR_BYTES = 3 }; // As in `===`.

// Only a number or a boolean is at all likely to take its operators, but no error may rest on that.
static ValueFact call_operator(Frame *frame, Request *request, const Builtin *row) {
    frame->site.is_uncertain = true;
    bool is_choice = row->family == FAMILY_BOOLEAN;
    const ValueFact *head = &request->words[0];
    expect_subject(frame, request, is_choice ? DEMAND_CHOICE_SUBJECT : DEMAND_NUMBER_SUBJECT);
    uint32_t first_check = frame->record->type_checks.count;
    ValueFact result = is_choice ? call_boolean(frame, request) : call_number(frame, request);
    record_operand_checks(frame->record, first_check, fact_type_variable(head));
    if (is_choice && request_argument_count(request) > row->max_args)
        return run_unknown_code(frame, NAMES_PARTLY_KNOWN);
    if (fact_is_known(&result)) result = fact_generalise(frame->values, &result);
    result.flags |= FACT_IS_UNCERTAIN;
    if (!fact_type_variable(head) || result.form != FORM_UNKNOWN) return result;
    presume_ordinary(frame, head);
    bool is_plain = fact_is_plain(&result);
    TypeVariable type = infer_result(
        frame->values, head, (Transfer){TRANSFER_OPERATE, .detail = is_plain ? result.types : 0});
    if (!is_plain) infer_copy(frame->values, &result, type);
    return fact_inferred(result, type);
}

// `$list[$i]` runs `$i` as a command, and a number gives itself.
static ValueFact call_index(Frame *frame, const Request *request) {
    const ValueFact *head = &request->words[0];
    run_code_in_theory(frame, NAMES_PARTLY_KNOWN);
    presume_ordinary(frame, head);
    expect_if_unknown(frame, head, DEMAND_INDEX);
    Transfer operate = {TRANSFER_OPERATE, .detail = TYPE_BIT(VALUE_INTEGER)};
    return fact_any_inferred(frame->values, infer_result(frame->values, head, operate));
}

// The subcommands of a `scope` or a coroutine run no code in the current scope.
static ValueFact call_unknown_object(Frame *frame, const Request *request, const Builtin *row) {
    if (!request->is_open && !builtin_accepts(row, request->count - 2))
        record_suspicion(frame->record, &frame->site, NULL);
    if (row->id == BUILTIN_META_CALL && request->placed > 2)
        record_possible_misspelling(frame->record, &frame->site, &request->words[2]);
    scopes_note_unknown(frame->scopes, UNKNOWN_CALL);
    scopes_note_exposure(frame->scopes);
    record_object_call(frame->record, request->words);
    return run_unknown_elsewhere(frame);
}

bool is_like_operator(const Frame *frame, const Request *request) {
    const ValueFact *word = &request->words[1];
    if (request->placed < 2 || word->form != FORM_TEXT) return false;
    Str text = name_text(frame->values, word->text);
    if (str_is(text, "and") || str_is(text, "or")) return true;
    // A longer word that starts with a dash is more likely an option.
    return text.length &&
           (strchr("&|=<>!?+*/%", text.data[0]) || (text.length == 2 && text.data[0] == '-'));
}

// `$print ======` and `$run -v file` are fine sentences for a command that is held in a variable.
static bool is_surely_operator(const Frame *frame, const Request *request) {
    const ValueFact *word = &request->words[1];
    Str text = name_text(frame->values, word->text);
    bool is_option = text.data[0] == '-' && isalpha((unsigned char)text.data[1]);
    return request->count > 2 && text.length <= MAX_OPERATOR_BYTES && !is_option &&
           spelling_of(frame->record, word);
}

static Failure *suspect_subcommand(const Frame *frame, const ValueFact *word) {
    Failure *possible = record_suspicion(frame->record, &frame->site, word);
    if (word->form != FORM_TEXT) return possible;
    possible->kind = FAILURE_UNKNOWN_SUBCOMMAND;
    possible->name = word->text;
    return possible;
}

// `$n = 0` or `$a && $b`.
static ValueFact call_wrong_operator(Frame *frame, const Request *request) {
    const ValueFact *head = &request->words[0];
    const ValueFact *word = &request->words[1];
    FailureMark mark = failure_mark(frame);
    Failure *possible = suspect_subcommand(frame, word);
    possible->message = message_naming(frame, MESSAGE_UNKNOWN_SUBCOMMAND, word->text);
    possible->family = FAMILY_NUMBER;
    assumption_end(frame, mark, ASSUMES_SCALAR, infer_type(frame->values, head));
    return run_unknown_code(frame, NAMES_PARTLY_KNOWN);
}

static const Builtin *likely_row(Scopes *scopes, const ValueFact *word) {
    static const Family families[] = {FAMILY_BOOLEAN, FAMILY_NUMBER, FAMILY_COROUTINE,
                                      FAMILY_SCOPE};
    for (size_t i = 0; word->form == FORM_TEXT && i < COUNT_OF(families); i++) {
        const Builtin *row = builtin_subcommand(scopes, families[i], word->text);
        if (row && row->id != BUILTIN_SUBCOMMANDS) return row;
    }
    return NULL;
}

void note_likely_import(Frame *frame, const Request *request) {
    Scopes *scopes = frame->scopes;
    if (request->placed < 3) return;
    const ValueFact *word = &request->words[1];
    const ValueFact *name = &request->words[request->count - 1];
    if (word->form != FORM_TEXT || name->form != FORM_TEXT) return;
    const Builtin *row = builtin_subcommand(scopes, FAMILY_MODULE, word->text);
    if (row && row->id == BUILTIN_META_IMPORT &&
        (name_has(scopes, name->text, NAME_IS_COMMAND) || builtin_command(scopes, name->text))) {
        command_maybe_define(scopes, &frame->site, &frame->outcome, name->text, NULL,
                             SYMBOL_IMPORT);
    }
}

static bool is_joined_from_letters(const Values *values, const ValueFact *word) {
    Name part = term_longest_text(values, word->term);
    return part && isalpha((unsigned char)name_text(values, part).data[0]);
}

static ValueFact call_any_command(Frame *frame, const Request *request) {
    exposure_add_command(frame->scopes, &frame->site, request->words);
    return run_unknown_code(frame, NAMES_PARTLY_KNOWN);
}

ValueFact call_unknown(Frame *frame, Request *request) {
    if (request_is_bare(request) && frame->is_in_index) return call_index(frame, request);
    if (request->placed < 2) return call_any_command(frame, request);
    const ValueFact *word = &request->words[1];
    // `$print "*"` passes a text, and `part$n + 1` calls a command.
    const Node *literal = spelling_of(frame->record, word);
    bool is_joined_name = is_joined_from_letters(frame->values, request->words);
    if (is_joined_name || (literal && (literal->flags & NODE_QUOTED)))
        return call_any_command(frame, request);
    const Builtin *row = likely_row(frame->scopes, word);
    if (row) {
        bool is_operator = row->family == FAMILY_NUMBER || row->family == FAMILY_BOOLEAN;
        return is_operator ? call_operator(frame, request, row)
                           : call_unknown_object(frame, request, row);
    }
    bool is_operator = is_like_operator(frame, request);
    if (is_operator && is_surely_operator(frame, request))
        return call_wrong_operator(frame, request);
    expect_subject(frame, request, DEMAND_COMMAND);
    if (is_operator || (request->words[0].flags & FACT_SEEMS_SCALAR)) {
        suspect_subcommand(frame, word);
    } else {
        record_possible_misspelling(frame->record, &frame->site, word);
    }
    return call_any_command(frame, request);
}
