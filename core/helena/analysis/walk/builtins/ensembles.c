// The built-in ensembles: `list $x` converts, `list $x length` calls a subcommand, and `[list]`
// gives the metacommand with which a script adds subcommands of its own.
#include "core/helena/analysis/scopes/commands.h"
#include "core/helena/analysis/scopes/macros.h"
#include "core/helena/analysis/values/identity.h"
#include "core/helena/analysis/values/inference.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/conversions.h"
#include "core/helena/analysis/walk/dispatch.h"
#include "core/helena/analysis/walk/expectations.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/loop.h"
#include "core/helena/analysis/walk/unknown_code.h"

static ValueFact convert(Frame *frame, Request *request, const Builtin *ensemble) {
    Values *values = frame->values;
    const ValueFact *word = &request->words[1];
    if (word->types == ensemble->result) {
        if (!fact_type_variable(word) || !(word->types & KINDS_CONTAINER)) return *word;
        TypeVariable same = infer_result(values, word, (Transfer){TRANSFER_COPY});
        record_conversion(frame->record, &frame->site, ensemble, same);
        return fact_inferred(*word, same);
    }
    if (!check_conversion(frame, word, ensemble)) return fact_any(values);
    bool is_boolean = ensemble->subcommands == FAMILY_BOOL;
    if (is_boolean && (word->formula || !fact_is_known(word)))
        return fact_boolean(values, fact_truth(values, word));
    if (fact_is_known(word)) return call_pure(frame, request, ensemble, NULL);
    TermOperator conversion = {ensemble->result & TYPES_NUMBER ? TERM_NUMBER : TERM_BUILTIN,
                               ensemble->id};
    Term term = term_of_operation(values, conversion, NULL, word, 1);
    TypeVariable type = conversion_type(values, ensemble, word);
    record_conversion(frame->record, &frame->site, ensemble, type);
    return fact_inferred(fact_of_term(values, ensemble->result, term), type);
}

// `list $l sort $comparator`. Only the Go interpreter has it, and calls it on pairs of elements.
static ValueFact call_sort(Frame *frame, const Request *request, const Builtin *row) {
    Values *values = frame->values;
    const ValueFact *subject = &request->words[1];
    const ValueFact *comparator = request_arguments(request);
    check_subject(frame, subject, FAMILY_LIST);
    TypeVariable element = infer_result(values, subject, (Transfer){TRANSFER_ELEMENT});
    ValueFact words[] = {*comparator, fact_any_inferred(values, element),
                         fact_any_inferred(values, element)};
    Loop loop;
    loop_begin(&loop, frame);
    loop_widen(&loop);
    FailureMark mark = assumption_begin(&loop.frame);
    call_words(&loop.frame, words, COUNT_OF(words), frame_span_of(frame, comparator), NULL);
    assumption_end(&loop.frame, mark, ASSUMES_COMPARISON, 0);
    loop_end_widened(&loop, false);
    return fact_inferred(fact_unknown(values, row->result),
                         subcommand_type(values, row, subject, NULL, 0));
}

static ValueFact call_subcommand(Frame *frame, Request *request, const Builtin *row) {
    assert(request->words);
    const ValueFact *subject = &request->words[1];
    if (!check_arity(frame, request, row)) return fact_any(frame->values);
    bool has_comparator =
        row->id == BUILTIN_LIST_SORT && (request->is_open || request_argument_count(request) > 0);
    if (has_comparator) {
        return request->is_open ? run_unknown_code(frame, NAMES_PARTLY_KNOWN)
                                : call_sort(frame, request, row);
    }
    if (row->id == BUILTIN_SUBCOMMANDS) {
        scope_note_listed(
            scope_obtain_extensions(frame->scopes, &frame->site, request->call->builtin));
        return fact_unknown(frame->values, row->result);
    }
    bool takes_pairs =
        row->id == BUILTIN_DICT_FOREACH && request->words[request->count - 2].form != FORM_TEXT;
    bool reads_like_list =
        row->id == BUILTIN_DICT_SIZE || (row->id == BUILTIN_DICT_FOREACH && !takes_pairs);
    if (row->family == FAMILY_DICT) expect_dictionary(frame, subject, reads_like_list);
    if (row->purity != PURITY_EFFECTS) {
        return request->is_open ? fact_unknown(frame->values, row->result)
                                : call_pure(frame, request, row, subject);
    }
    if (request->is_open) return run_unknown_code(frame, NAMES_UNKNOWN);
    if (row->id == BUILTIN_ARGSPEC_SET) return call_argspec_set(frame, subject);
    return call_foreach(frame, request, subject, subject_role(row->family));
}

ValueFact call_bare_subcommand(Frame *frame, Request *request, const Builtin *row) {
    request->call->flags &= ~CALL_IS_DIRECT;
    request->call->builtin = NULL;
    if (request->placed < 2) return run_unknown_code(frame, NAMES_PARTLY_KNOWN);
    request->first = 2;
    return call_subcommand(frame, request, row);
}

// NULL unless the word at `first` names a built-in subcommand that no script has replaced.
static const Builtin *unreplaced_subcommand(Frame *frame, Request *request, Family family) {
    if (request->placed <= 2 || request->words[2].form != FORM_TEXT) return NULL;
    Name name = request->words[2].text;
    const Scope *extensions = scope_extensions(frame->site.scope, family);
    Meaning meaning = member_meaning(frame->scopes, &frame->site, extensions, name);
    return meaning_is_missing(&meaning) ? find_subcommand(frame, request, family, name) : NULL;
}

// In `dict (a 1 b 2)`, `dict $d get a` and `dict $d merge (a 1)`.
static void note_keys(const Frame *frame, const Request *request) {
    for (uint32_t i = 1; i < request->count; i++) {
        const ValueFact *word = &request->words[i];
        if (i == 3) record_key(frame->record, &frame->site, word);
        bool is_dictionary = word->form == FORM_TUPLE && (i == 1 || i == 3);
        for (uint32_t j = 0; is_dictionary && j < word->list->count; j += 2)
            record_key(frame->record, &frame->site, &word->list->items[j]);
    }
}

ValueFact call_builtin_ensemble(Frame *frame, Request *request, const Builtin *ensemble) {
    if (ensemble->subcommands == FAMILY_DICT && frame->site.is_recorded) note_keys(frame, request);
    if (!request->is_open && request->count == 2) return convert(frame, request, ensemble);
    if (request_is_bare(request)) {
        Callee *callee = callee_new(frame->values->arena, CALLEE_ENSEMBLE);
        callee->members = scope_obtain_extensions(frame->scopes, &frame->site, ensemble);
        scope_note_handed_out(callee->members);
        macro_note_extension(&frame->site);
        callee->taken = record_lost_value(frame->record, &frame->site, ensemble);
        ValueFact meta = callee_meta(frame->values->arena, callee);
        meta.flags |= FACT_MAY_BE_LOST;
        return meta;
    }
    request->first = 2;
    request->call->row = NULL;
    const Builtin *row = unreplaced_subcommand(frame, request, ensemble->subcommands);
    if (row) return call_subcommand(frame, request, row);
    Scope *extensions = scope_obtain_extensions(frame->scopes, &frame->site, ensemble);
    return call_member(frame, request, extensions, &request->words[1], 1);
}
