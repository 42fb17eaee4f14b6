// `help command ?argument ...?`.
#include "core/helena/analysis/scopes/commands.h"
#include "core/helena/analysis/scopes/symbols.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/eval/string_value.h"

// The text that `help` gives spells the names of the command and of its parameters.
static void note_described(Scopes *scopes, const Binding *command) {
    name_mark(scopes, command->symbol.name, NAME_HAS_HIDDEN_USES);
    const Argspec *argspec = command->callee ? command->callee->parameters.argspec : NULL;
    for (uint32_t i = 0; argspec && i < argspec->count; i++) {
        Name name = name_of_text(scopes->values, argspec->parameters[i].name->text);
        name_mark(scopes, name, NAME_HAS_HIDDEN_USES);
    }
}

static void note_described_members(const Frame *frame, const Request *request,
                                   const Scope *members) {
    for (uint32_t i = 2; i < request->count; i++) {
        const ValueFact *word = &request->words[i];
        Binding *member =
            word->form == FORM_TEXT ? member_find(frame->scopes, members, word->text) : NULL;
        if (!member) continue;
        note_described(frame->scopes, member);
        note_use(frame->scopes, &frame->site, word, USE_CALL, member, NULL);
    }
}

static bool has_surplus(const Meaning *meaning, uint32_t count) {
    if (meaning->row) return count > meaning->row->max_args;
    const Callee *callee = meaning->callee;
    const Argspec *argspec =
        callee && callee->kind == CALLEE_FUNCTION ? callee->parameters.argspec : NULL;
    return argspec && count > argspec->required && !argspec_accepts(argspec, count);
}

static void check_described(Frame *frame, const Request *request, const ValueFact *word) {
    const Site *site = &frame->site;
    Meaning meaning = command_meaning(frame->scopes, site, word->text);
    note_use(frame->scopes, site, word, USE_CALL, meaning.binding, meaning.row);
    if (meaning.binding) note_described(frame->scopes, meaning.binding);
    if (meaning_is_missing(&meaning))
        fail_unresolved(frame, word, word->text, NULL, MESSAGE_UNKNOWN_COMMAND);
    if (meaning.callee && meaning.callee->members)
        note_described_members(frame, request, meaning.callee->members);
    if (has_surplus(&meaning, request->count - 2)) record_suspicion(frame->record, site, NULL);
    if (request->count > 2)
        record_possible_misspelling(frame->record, site, &request->words[request->count - 1]);
}

ValueFact call_help(Frame *frame, const Request *request) {
    const ValueFact *word = &request->words[1];
    if (word->form == FORM_TEXT && !fact_is_numeric(frame->values, word))
        check_described(frame, request, word);
    frame->outcome.reads_outside = true;
    return fact_unknown(frame->values, TYPE_BIT(VALUE_STRING));
}
