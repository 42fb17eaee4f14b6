// Divides the words of an `if` or a `catch` into clauses, as the evaluator does.
#include "core/helena/analysis/values/folding.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/failures.h"

Clause clause_of(const Frame *frame, const Builtin *row, const ValueFact *keyword) {
    if (keyword->form != FORM_TEXT) return CLAUSE_NONE;
    Str text = name_text(frame->values, keyword->text);
    return row->id == BUILTIN_IF ? if_clause(text) : catch_clause(text);
}

static bool is_unknown_keyword(const ValueFact *word) {
    return !fact_is_known(word) && word->form != FORM_TUPLE && fact_may_be(word, VALUE_STRING);
}

// Has the evaluator word the fault. `at` is the index of the word where the walk saw it.
static void fail_clauses(Frame *frame, const Request *request, const Builtin *row, uint32_t at) {
    Values *values = frame->values;
    uint32_t count = request_argument_count(request);
    const ValueFact *arguments = request_arguments(request);
    Value *concrete = ARENA_ARRAY(values->arena, Value, count);
    for (uint32_t i = 0; i < count; i++) {
        // Any value that is no keyword will do, as long as it has a string form or lacks one.
        if (!fact_to_source_value(values, &arguments[i], &concrete[i]))
            concrete[i] = arguments[i].types & TYPES_TEXTUAL ? value_integer(0) : VALUE_NONE;
    }
    Result error = builtin_check_clauses(&values->source_heap, row, concrete, count);
    const ValueFact *culprit = at < request->count ? &request->words[at] : NULL;
    // The evaluator would quote the whole block.
    if (culprit && culprit->form == FORM_BLOCK && error.fault != FAULT_ARITY)
        error = result_invalid(&values->source_heap, MESSAGE_INVALID_KEYWORD);
    fail_with(frame, error, culprit, request->span);
    request->call->flags |= CALL_FAILS;
    excuse_consequences(frame);
}

uint32_t clauses_check(Frame *frame, const Request *request, const Builtin *row) {
    uint32_t end = request->first + (row->id == BUILTIN_IF ? IF_FIRST_CLAUSE : CATCH_FIRST_CLAUSE);
    while (end < request->count) {
        if (is_unknown_keyword(&request->words[end])) return 0;
        uint32_t size = clause_size(clause_of(frame, row, &request->words[end]));
        if (!size || end + size > request->count) break;
        end += size;
    }
    if (end != request->count) fail_clauses(frame, request, row, end);
    return end;
}
