#include "core/helena/analysis/walk/request.h"

#include "core/helena/analysis/scopes/symbols.h"
#include "core/helena/analysis/values/folding.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/walk.h"

enum { MAX_HEAD_BYTES = 24 }; // A longer word would push the usage out of a one-line message.

Str request_head_text(const Frame *frame, const Request *request, Str fallback) {
    const ValueFact *head = &request->words[0];
    if (head->form == FORM_TEXT) return name_text(frame->values, head->text);
    if (!frame_holds(frame, head->node)) return fallback;
    Str text = tree_source(frame->record->file->tree, head->node);
    return text.length <= MAX_HEAD_BYTES && !memchr(text.data, '\n', text.length) ? text : fallback;
}

Failure *fail_arity(Frame *frame, const Request *request, uint32_t most, Str message) {
    Span span = request->span;
    if (request_argument_count(request) > most) {
        const Node *first = request_arguments(request)[most].node;
        const Node *last = request->words[request->count - 1].node;
        if (frame_holds(frame, last))
            span = frame_holds(frame, first) ? span_join(first->span, last->span) : last->span;
    }
    return fail(frame, FAILURE_ARITY, NULL, span, message);
}

static Str arity_message(const Frame *frame, const Builtin *row, Str head) {
    Walk *walk = frame->walk;
    Heap *heap = &frame->values->source_heap;
    if (walk->last_miscall.row != row || !str_equal(walk->last_miscall.head, head)) {
        walk->last_miscall.row = row;
        walk->last_miscall.head = head;
        value_text(heap, builtin_arity_error(heap, row, head).value, &walk->last_miscall.message);
    }
    return walk->last_miscall.message;
}

void fail_builtin_arity(Frame *frame, const Request *request, const Builtin *row) {
    Str head = request->words[0].form == FORM_BOOLEAN
                   ? name_text(frame->values, fact_name(frame->values, &request->words[0]))
                   : request_head_text(frame, request, STR(""));
    fail_arity(frame, request, row->max_args, arity_message(frame, row, head));
    // Even for a possible error, since rules take the words of a call by their position.
    request->call->flags |= CALL_FAILS;
    if (row->purity == PURITY_EFFECTS) excuse_consequences(frame);
}

const Builtin *find_subcommand(Frame *frame, Request *request, Family family, Name name) {
    const Builtin *row = builtin_subcommand(frame->scopes, family, name);
    if (!row) return NULL;
    request->call->row = row;
    note_use(frame->scopes, &frame->site, &request->words[request->first++], USE_CALL, NULL, row);
    request->call->first_argument = request->first;
    return row;
}

const Builtin *take_subcommand(Frame *frame, Request *request, Family family) {
    request->call->row = NULL;
    if (request->first >= request->placed) return NULL;
    const ValueFact *word = &request->words[request->first];
    Name name = require_name(frame, word, STR(MESSAGE_INVALID_SUBCOMMAND_NAME));
    if (name == NO_NAME) return NULL;
    const Builtin *row = find_subcommand(frame, request, family, name);
    // Once the subcommand fits, it no longer matters whether the known value before it is certain.
    if (row && request->words[0].form != FORM_UNKNOWN) frame->site.is_uncertain = false;
    if (row) return row;
    Failure *failure = fail(frame, FAILURE_UNKNOWN_SUBCOMMAND, word, request->span,
                            message_naming(frame, MESSAGE_UNKNOWN_SUBCOMMAND, name));
    failure->name = name;
    failure->family = family;
    return NULL;
}
