// Divides the words of an `if` or a `catch` into clauses, as the evaluator does.
#include "core/helena/analysis/values/folding.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/eval/string_value.h"

enum { MAX_QUOTED_BYTES = 40 }; // A longer word would drown the message.

Clause clause_of(const Frame *frame, const Builtin *row, const ValueFact *keyword) {
    if (keyword->form != FORM_TEXT) return CLAUSE_NONE;
    Str text = name_text(frame->values, keyword->text);
    return row->id == BUILTIN_IF ? if_clause(text) : catch_clause(text);
}

static bool is_unknown_keyword(const ValueFact *word) {
    return !fact_is_known(word) && word->form != FORM_TUPLE && fact_may_be(word, VALUE_STRING);
}

static bool is_text(const Values *values, const ValueFact *word, const char *text) {
    return word->form == FORM_TEXT && str_is(name_text(values, word->text), text);
}

// In `else if`, the `if` is taken for a body and its test for a keyword.
static bool follows_else_if(const Values *values, const Request *request, const Builtin *row,
                            uint32_t at) {
    return row->id == BUILTIN_IF && is_text(values, &request->words[at - 1], "if") &&
           is_text(values, &request->words[at - 2], "else");
}

// Names the word as it is written. The evaluator would quote the stand-in for its value.
static Str invalid_keyword(Frame *frame, const ValueFact *word) {
    if (!frame_holds(frame, word->node)) return STR(MESSAGE_INVALID_KEYWORD);
    Str written = tree_source(frame->site.file->tree, word->node);
    if (written.length > MAX_QUOTED_BYTES || memchr(written.data, '\n', written.length))
        return STR(MESSAGE_INVALID_KEYWORD);
    return arena_format(frame->values->arena, MESSAGE_INVALID_KEYWORD " `%.*s`", STR_ARGS(written));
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
    if (culprit && error.fault != FAULT_ARITY) {
        Str message = value_as_string(&values->source_heap, error.value)->text;
        bool is_else_if = follows_else_if(values, request, row, at);
        if (culprit->form == FORM_BLOCK && !is_else_if) {
            message = STR(MESSAGE_INVALID_KEYWORD); // The evaluator would quote a whole body.
        } else if (culprit->form == FORM_BLOCK || !fact_is_known(culprit)) {
            message = invalid_keyword(frame, culprit);
        }
        if (is_else_if)
            message = arena_format(values->arena, "%.*s; write `elseif` for `else if`",
                                   STR_ARGS(message));
        error.value = value_borrowed_string(&values->source_heap, message);
    }
    fail_with(frame, error, culprit, request->span);
    request->call->flags |= CALL_FAILS;
    excuse_consequences(frame);
}

uint32_t clauses_check(Frame *frame, const Request *request, const Builtin *row) {
    uint32_t end = request->first + (row->id == BUILTIN_IF ? IF_FIRST_CLAUSE : CATCH_FIRST_CLAUSE);
    while (end < request->count) {
        // Even if that test gave a keyword, the `else` would fail on its body.
        if (is_unknown_keyword(&request->words[end]) &&
            !follows_else_if(frame->values, request, row, end))
            return 0;
        uint32_t size = clause_size(clause_of(frame, row, &request->words[end]));
        if (!size || end + size > request->count) break;
        end += size;
    }
    if (end != request->count) fail_clauses(frame, request, row, end);
    return end;
}
