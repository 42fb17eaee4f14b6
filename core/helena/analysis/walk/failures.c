#include "core/helena/analysis/walk/failures.h"

#include "core/helena/analysis/scopes/unresolved.h"
#include "core/helena/analysis/values/folding.h"
#include "core/helena/eval/string_value.h"

// Dead code is reported, but it does not make the code around it fail.
static void count_failure(Frame *frame) { frame->outcome.failures += !frame->site.is_dead; }

Failure *fail(Frame *frame, FailureKind kind, const ValueFact *word, Span span, Str message) {
    count_failure(frame);
    return record_failure(frame->record, &frame->site, kind, word, span, message);
}

void fail_conversion(Frame *frame, FailureKind kind, const ValueFact *word, Str message) {
    fail(frame, kind, word, (Span){0}, message);
    if (!frame->is_protected) record_plain_use(frame->record, word);
    if (!frame->site.is_recorded && frame->is_reached_by_call && !frame->outcome.may_have_jumped)
        record_bad_argument(frame->record, &frame->site, kind, word, message);
}

Failure *fail_with(Frame *frame, Result result, const ValueFact *word, Span span) {
    Str message;
    if (result.code != CODE_ERROR ||
        !value_text(&frame->values->source_heap, result.value, &message)) {
        return &frame->record->discarded;
    }
    return fail(frame, failure_kind_of(result.fault), word, span, message);
}

void fail_unresolved(Frame *frame, const ValueFact *word, Name name, Scope *members,
                     const char *complaint) {
    count_failure(frame);
    unresolved_add_command(frame->scopes, &frame->site, word, name, members, complaint);
}

Name require_name(Frame *frame, const ValueFact *word, Str message) {
    if (word->form == FORM_TEXT) return word->text;
    if (word->types && !(word->types & TYPES_TEXTUAL)) fail_argument(frame, word, message);
    return fact_name(frame->values, word);
}

void assumption_end(const Frame *frame, FailureMark mark, Assumption assumption,
                    TypeVariable subject) {
    record_assumption(frame->record, &frame->site, mark.possible_errors, assumption, subject);
    unresolved_assume(frame->scopes, &frame->site, mark.unresolved, assumption);
}
