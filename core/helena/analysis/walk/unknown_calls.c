#include "core/helena/analysis/walk/unknown_calls.h"

#include "core/helena/analysis/record/failures.h"
#include "core/helena/analysis/scopes/commands.h"
#include "core/helena/analysis/values/lattice.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/unknown_code.h"

// Only a number or a boolean is at all likely to take its operators, but no error may rest on that.
static ValueFact call_operator(Frame *frame, Request *request, const Builtin *row) {
    frame->site.is_uncertain = true;
    bool is_choice = row->family == FAMILY_BOOLEAN;
    ValueFact result = is_choice ? call_boolean(frame, request) : call_number(frame, request);
    if (is_choice && request_argument_count(request) > row->max_args)
        return run_unknown_code(frame, NAMES_PARTLY_KNOWN);
    if (fact_is_known(&result)) result = fact_generalise(frame->values, &result);
    result.flags |= FACT_IS_UNCERTAIN;
    return result;
}

// The subcommands of a `scope` or a coroutine run no code in the current scope.
static ValueFact call_unknown_object(Frame *frame, const Request *request, const Builtin *row) {
    if (!request->is_open && !builtin_accepts(row, request->count - 2))
        record_suspicion(frame->record, &frame->site, NULL);
    if (row->id == BUILTIN_META_CALL && request->placed > 2)
        record_possible_misspelling(frame->record, &frame->site, &request->words[2]);
    scopes_note_unknown(frame->scopes, UNKNOWN_CALL);
    return run_unknown_elsewhere(frame);
}

// A longer word that starts with a dash is more likely an option.
static bool looks_like_operator(Str text) {
    if (str_is(text, "and") || str_is(text, "or")) return true;
    return text.length &&
           (strchr("&|=<>!?+*/", text.data[0]) || (text.length == 2 && text.data[0] == '-'));
}

static void suspect_subcommand(const Frame *frame, const ValueFact *word) {
    Failure *possible = record_suspicion(frame->record, &frame->site, word);
    if (word->form != FORM_TEXT) return;
    possible->kind = FAILURE_UNKNOWN_SUBCOMMAND;
    possible->name = word->text;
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

ValueFact call_unknown(Frame *frame, Request *request) {
    if (request->placed < 2) return run_unknown_code(frame, NAMES_PARTLY_KNOWN);
    const ValueFact *word = &request->words[1];
    const Builtin *row = likely_row(frame->scopes, word);
    if (row) {
        bool is_operator = row->family == FAMILY_NUMBER || row->family == FAMILY_BOOLEAN;
        return is_operator ? call_operator(frame, request, row)
                           : call_unknown_object(frame, request, row);
    }
    if ((request->words[0].flags & FACT_SEEMS_SCALAR) ||
        (word->form == FORM_TEXT && looks_like_operator(name_text(frame->values, word->text)))) {
        suspect_subcommand(frame, word);
    } else {
        record_possible_misspelling(frame->record, &frame->site, word);
    }
    return run_unknown_code(frame, NAMES_PARTLY_KNOWN);
}
