// A call whose first word is unknown. Its second may still show what that is, or look wrong.
#include "core/helena/analysis/builtins/builtins.h"

// Only a number or a boolean is at all likely to take its operators.
static ValueFact call_operator(Walker *walker, Request *request, const Builtin *row) {
    walker->site.is_doubtful = true;
    bool is_choice = row->family == FAMILY_BOOLEAN;
    ValueFact result = is_choice ? call_boolean(walker, request) : call_number(walker, request);
    if (is_choice && request_argument_count(request) > row->max_args)
        return flow_unknown_code(walker, AJAR);
    if (fact_is_known(&result)) result = fact_blurred(walker, &result);
    result.flags |= FACT_IS_UNCERTAIN;
    return result;
}

// The subcommands of a scope or a coroutine run no code in the current scope.
static ValueFact call_unknown_object(Walker *walker, const Request *request, const Builtin *row) {
    if (!request->is_open && !builtin_accepts(row, request->count - 2)) doubt(walker, NULL);
    if (row->id == BUILTIN_META_CALL && request->placed > 2)
        doubt_spelling(walker, &request->words[2]);
    walker->has_dynamic_calls = true;
    return flow_unknown_elsewhere(walker);
}

// A longer word that starts with a dash is more likely an option.
static bool looks_like_operator(Str text) {
    if (str_is(text, "and") || str_is(text, "or")) return true;
    return text.length &&
           (strchr("&|=<>!?+*/", text.data[0]) || (text.length == 2 && text.data[0] == '-'));
}

static void doubt_subcommand(Walker *walker, const ValueFact *word) {
    Doubt *doubted = doubt(walker, word);
    if (!doubted || word->form != FORM_TEXT) return;
    doubted->failure.kind = FAILURE_UNKNOWN_SUBCOMMAND;
    doubted->failure.name = word->text;
}

static const Builtin *likely_row(Walker *walker, const ValueFact *word) {
    static const Family families[] = {FAMILY_BOOLEAN, FAMILY_NUMBER, FAMILY_COROUTINE,
                                      FAMILY_SCOPE};
    for (size_t i = 0; word->form == FORM_TEXT && i < COUNT_OF(families); i++) {
        const Builtin *row = subcommand_row(walker, families[i], word->text);
        if (row && row->id != BUILTIN_SUBCOMMANDS) return row;
    }
    return NULL;
}

void note_likely_import(Walker *walker, const Request *request) {
    if (request->placed < 3) return;
    const ValueFact *word = &request->words[1];
    const ValueFact *name = &request->words[request->count - 1];
    if (word->form != FORM_TEXT || name->form != FORM_TEXT) return;
    const Builtin *row = subcommand_row(walker, FAMILY_MODULE, word->text);
    if (row && row->id == BUILTIN_META_IMPORT &&
        (name_has(walker, name->text, NAME_IS_COMMAND) || builtin_command(walker, name->text))) {
        command_maybe_define(walker, name->text, NULL, SYMBOL_IMPORT);
    }
}

ValueFact call_unknown(Walker *walker, Request *request) {
    if (request->placed < 2) return flow_unknown_code(walker, AJAR);
    const ValueFact *word = &request->words[1];
    const Builtin *row = likely_row(walker, word);
    if (row) {
        bool is_operator = row->family == FAMILY_NUMBER || row->family == FAMILY_BOOLEAN;
        return is_operator ? call_operator(walker, request, row)
                           : call_unknown_object(walker, request, row);
    }
    if ((request->words[0].flags & FACT_SEEMS_SCALAR) ||
        (word->form == FORM_TEXT && looks_like_operator(name_text(walker, word->text)))) {
        doubt_subcommand(walker, word);
    } else {
        doubt_spelling(walker, word);
    }
    return flow_unknown_code(walker, AJAR);
}
