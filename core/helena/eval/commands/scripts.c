#include "core/helena/eval/commands/groups.h"

static Result parse(const Invocation *call) {
    Result source = value_to_string(call->heap, call->args[0]);
    if (source.code != CODE_OK) return source;
    return script_of_origin(call->heap,
                            origin_parse(call->heap, (Str){0}, source.value.string->text));
}

// A script whose only sentence is `piece`.
static Value script_of_piece(Heap *heap, Value piece) {
    return script_of_pieces(heap, value_sequence(heap, VALUE_LIST, &piece, 1).list);
}

static Result to_script(Heap *heap, Value value) {
    if (value.type == VALUE_SCRIPT) return result_ok(value);
    if (value.type != VALUE_TUPLE)
        return result_invalid(heap, MESSAGE_VALUE_MUST_BE_SCRIPT_OR_TUPLE);
    return result_ok(value.list->count ? script_of_piece(heap, value)
                                       : script_of_pieces(heap, value.list));
}

static Result sentences_of(Heap *heap, Value value) {
    Result script = to_script(heap, value);
    if (script.code != CODE_OK) return script;
    if (!heap_spend(heap, 1)) return result_exhausted(heap);
    return result_ok(value_of(VALUE_LIST, script_sentences(heap, script.value.script)));
}

static Result convert(const Invocation *call) { return to_script(call->heap, call->args[0]); }

static Result length(const Invocation *call) {
    Result sentences = sentences_of(call->heap, call->subject);
    return sentences.code == CODE_OK ? result_ok(value_integer(sentences.value.list->count))
                                     : sentences;
}

static Result append(const Invocation *call) {
    Heap *heap = call->heap;
    if (!call->count) return to_script(heap, call->subject);
    List *parts = list_new(heap, 1 + call->count);
    for (uint32_t i = 0; i < parts->count; i++) {
        Result sentences = sentences_of(heap, i ? call->args[i - 1] : call->subject);
        if (sentences.code != CODE_OK) return sentences;
        parts->items[i] = sentences.value;
    }
    Result all = list_replacing(heap, list_new(heap, 0), (Stretch){0}, parts->items, parts->count);
    return all.code == CODE_OK ? result_ok(script_of_pieces(heap, all.value.list)) : all;
}

static Result split(const Invocation *call) {
    Result sentences = sentences_of(call->heap, call->subject);
    if (sentences.code != CODE_OK) return sentences;
    const List *pieces = sentences.value.list;
    List *scripts = list_new(call->heap, pieces->count);
    for (uint32_t i = 0; i < pieces->count; i++) {
        scripts->items[i] = script_of_piece(call->heap, pieces->items[i]);
    }
    return result_ok(value_of(VALUE_LIST, scripts));
}

static const Builtin rows[] = {
    {"parse", "parse source", "Makes a script of a string.", "s", parse, BUILTIN_PARSE, TAKES(1, 1),
     GIVES(SCRIPT), PURE},
    ENSEMBLE_ROW("script", "Converts a tuple to a script of one sentence.", "v", convert,
                 BUILTIN_SCRIPT, FAMILY_SCRIPT, SCRIPT),

    SUBCOMMANDS_ROW(FAMILY_SCRIPT, "script value"),
    {"length", "script value length", "The number of sentences.", "", length, BUILTIN_SCRIPT_LENGTH,
     FAMILY_SCRIPT, GIVES(INTEGER), PURE},
    {"append", "script value append ?script ...?",
     "A script of its sentences and then those of the others.", "v", append, BUILTIN_SCRIPT_APPEND,
     FAMILY_SCRIPT, TAKES(0, ARGS_UNLIMITED), GIVES(SCRIPT), PURE},
    {"split", "script value split", "A list of scripts, one for each sentence.", "", split,
     BUILTIN_SCRIPT_SPLIT, FAMILY_SCRIPT, GIVES(LIST), PURE},
};

const BuiltinGroup script_group = {"Scripts", rows, COUNT_OF(rows)};
