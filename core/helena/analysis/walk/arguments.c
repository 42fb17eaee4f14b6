#include "core/helena/analysis/walk/arguments.h"

#include "core/helena/analysis/values/folding.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/eval/string_value.h"

// The words that name the command, with those that ensembles take: "date year month day valid".
static Str usage_prefix(const Frame *frame, const Request *request, const Callee *callee) {
    const Request *via = request->via;
    Str fallback =
        callee->symbol ? name_text(frame->values, callee->symbol->name) : STR("<command>");
    if (!via) return request_head_text(frame, request, fallback);
    Buffer prefix = {.arena = frame->values->arena};
    const Argspec *argspec = callee->parameters.argspec;
    buffer_add(&prefix, usage_prefix(frame, via, &(Callee){0}));
    for (uint32_t i = via->implied; i < request->implied; i++) {
        bool is_named =
            argspec && i < argspec->count && argspec->parameters[i].kind == PARAMETER_REQUIRED;
        buffer_add_char(&prefix, ' ');
        buffer_add(&prefix, is_named ? argspec->parameters[i].name->text : STR("value"));
    }
    buffer_add_char(&prefix, ' ');
    buffer_add(&prefix, request_head_text(frame, request, fallback));
    return buffer_str(&prefix);
}

Str arguments_usage(const Frame *frame, const Request *request, const Callee *callee) {
    return usage_after_implied(&frame->values->source_heap, callee->parameters.argspec,
                               usage_prefix(frame, request, callee), request->implied);
}

static bool check_count(Frame *frame, const Request *request, const Callee *callee) {
    const Argspec *argspec = callee->parameters.argspec;
    uint32_t count = request_argument_count(request);
    if (argspec_accepts(argspec, count) || (request->is_open && count < argspec->required))
        return true;
    Str message =
        message_with(frame->values->arena, MESSAGE_USAGE, arguments_usage(frame, request, callee));
    uint32_t most = count < argspec->required ? count : argspec->required + argspec->optional;
    fail_arity(frame, request, most, message)->callee = callee->symbol;
    return false;
}

// Gives the result of argspec_bind, and reports it if it is an error.
static Result bind_options(Frame *frame, const Request *request, const Callee *callee,
                           ArgumentBinding *bindings) {
    Values *values = frame->values;
    const Argspec *argspec = callee->parameters.argspec;
    const ValueFact *arguments = request_arguments(request);
    uint32_t count = request_argument_count(request);
    Value *concrete = ARENA_ARRAY(values->arena, Value, count);
    bool *is_known = ARENA_ARRAY(values->arena, bool, count);
    const ValueFact *uncertain = NULL;
    for (uint32_t i = 0; i < count; i++) {
        const ValueFact *word = &arguments[i];
        // Nil stands for any value with no string form, which can be no option.
        is_known[i] =
            !(word->types & TYPES_TEXTUAL) || fact_to_source_value(values, word, &concrete[i]);
        if (word->flags & FACT_IS_UNCERTAIN) uncertain = word;
    }
    uint32_t culprit = count;
    Heap *heap = &values->source_heap;
    Result result = argspec_bind(heap, argspec, concrete, is_known, count, bindings, &culprit);
    for (uint32_t i = 0; result.code == CODE_OK && i < argspec->count; i++) {
        if (bindings[i].kind != BINDING_MISSING) continue;
        result = argspec_missing_error(heap, &argspec->parameters[i]);
        culprit = count;
    }
    // Blaming an uncertain word makes the error only a possible one.
    const ValueFact *word = culprit < count ? &arguments[culprit] : NULL;
    fail_with(frame, result, uncertain ? uncertain : word, request->span)->callee = callee->symbol;
    return result;
}

const ArgumentBinding *arguments_bind(Frame *frame, const Request *request, const Callee *callee) {
    Values *values = frame->values;
    const Argspec *argspec = callee->parameters.argspec;
    if (!argspec || !check_count(frame, request, callee)) return NULL;
    if (request->is_open || !heap_spend(&values->heap, argspec->count)) return NULL;
    ArgumentBinding *bindings = arena_alloc(values->arena, argspec->count * sizeof *bindings);
    uint32_t culprit = 0;
    Result result = argspec->has_options
                        ? bind_options(frame, request, callee, bindings)
                        : argspec_bind(&values->source_heap, argspec, NULL, NULL,
                                       request_argument_count(request), bindings, &culprit);
    return result.code == CODE_OK ? bindings : NULL;
}
