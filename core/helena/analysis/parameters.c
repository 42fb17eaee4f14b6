// Reads argspecs that may be partly unknown, and fits arguments to them.
#include "core/helena/analysis/functions.h"
#include "core/helena/eval/string_value.h"

static bool is_optional_name(const Walker *walker, const ValueFact *word) {
    return word->form == FORM_TEXT && str_starts_with(name_text(walker, word->text), STR("?"));
}

// In `(guard name default)`, only the name need be known: nil can stand for the others.
static bool specifier_value(Walker *walker, const ValueFact *word, Value *value) {
    Heap *heap = &walker->source_heap;
    if (fact_value(heap, walker->interner, word, value)) return true;
    if (word->form != FORM_TUPLE || word->list->count < 2 || word->list->count > 3) return false;
    const FactList *parts = word->list;
    uint32_t name = parts->count == 2 && is_optional_name(walker, &parts->items[0]) ? 0 : 1;
    if (parts->items[name].form != FORM_TEXT) return false;
    List *list = list_new(heap, parts->count);
    for (uint32_t i = 0; i < parts->count; i++) {
        fact_value(heap, walker->interner, &parts->items[i], &list->items[i]);
    }
    *value = value_of(VALUE_TUPLE, list);
    return true;
}

static Parameters parameters_of_value(Walker *walker, const ValueFact *word) {
    Value value;
    if (fact_value(&walker->heap, walker->interner, word, &value)) {
        fail_with(walker, argspec_parse(&walker->heap, value), word, (Span){0});
    }
    return (Parameters){0};
}

Parameters parameters_read(Walker *walker, const ValueFact *word) {
    const FactList *words = fact_items(walker, word);
    if (!words) return parameters_of_value(walker, word);
    List *list = list_new(&walker->source_heap, words->count);
    for (uint32_t i = 0; i < words->count; i++) {
        if (!specifier_value(walker, &words->items[i], &list->items[i])) return (Parameters){0};
    }
    Result parsed = argspec_parse(&walker->source_heap, value_of(VALUE_TUPLE, list));
    if (parsed.code != CODE_OK) {
        fail_with(walker, parsed, word, (Span){0});
        return (Parameters){0};
    }
    if (word->flags & FACT_FROM_VARIABLE) { // Other definitions may share its words.
        FactList *shared = fact_list_new(walker, words->count);
        for (uint32_t i = 0; i < words->count; i++) shared->items[i] = fact_item(word, words, i);
        words = shared;
    }
    return (Parameters){parsed.value.argspec, words};
}

ValueFact parameter_part(Walker *walker, const Parameters *parameters, const Parameter *parameter,
                         int offset) {
    const ValueFact *word = &parameters->words->items[parameter->word];
    if (word->form == FORM_TEXT) return *word;
    const FactList *parts = fact_items(walker, word);
    uint32_t index = parameter->name_word + (uint32_t)offset;
    return parts && index < parts->count ? fact_item(word, parts, index) : fact_any(walker);
}

ValueFact apply_guard(Walker *walker, const ValueFact *guard, const ValueFact *value,
                      const Builtin **row) {
    if (guard->form == FORM_UNKNOWN) return flow_unknown_elsewhere(walker);
    ValueFact words[] = {*guard, *value};
    Span span = is_in_sentence(walker, guard->node) ? guard->node->span : (Span){0};
    return invoke_words(walker, words, COUNT_OF(words), span, row);
}

// The words that name the command: "date year month day valid".
static Str request_prefix(Walker *walker, const Request *request, const Callee *callee) {
    const Request *via = request->via;
    Str fallback = callee->symbol ? name_text(walker, callee->symbol->name) : STR("<command>");
    if (!via) return request_head_text(walker, request, fallback);
    Buffer prefix = {.arena = walker->arena};
    const Argspec *argspec = callee->parameters.argspec;
    buffer_add(&prefix, request_prefix(walker, via, &(Callee){0}));
    for (uint32_t i = via->implied; i < request->implied; i++) {
        bool is_named =
            argspec && i < argspec->count && argspec->parameters[i].kind == PARAMETER_REQUIRED;
        buffer_add_char(&prefix, ' ');
        buffer_add(&prefix, is_named ? argspec->parameters[i].name->text : STR("value"));
    }
    buffer_add_char(&prefix, ' ');
    buffer_add(&prefix, request_head_text(walker, request, fallback));
    return buffer_str(&prefix);
}

Str request_usage(Walker *walker, const Request *request, const Callee *callee) {
    const Argspec *argspec = callee->parameters.argspec;
    uint32_t skip = 0;
    while (skip < request->implied && skip < argspec->count &&
           argspec->parameters[skip].kind != PARAMETER_REMAINDER) {
        skip++;
    }
    return argspec_usage(&walker->source_heap, argspec, request_prefix(walker, request, callee),
                         skip);
}

static bool check_count(Walker *walker, const Request *request, const Callee *callee) {
    const Argspec *argspec = callee->parameters.argspec;
    uint32_t count = request_argument_count(request);
    if (argspec_accepts(argspec, count) || (request->is_open && count < argspec->required))
        return true;
    Str message = arena_format(walker->arena, "wrong # args: should be \"%.*s\"",
                               STR_ARGS(request_usage(walker, request, callee)));
    uint32_t most = count < argspec->required ? count : argspec->required + argspec->optional;
    fail_arity(walker, request, most, message)->callee = callee->symbol;
    return false;
}

// Gives the outcome of argspec_bind.
static Result bind_options(Walker *walker, const Request *request, const Callee *callee,
                           Binding *bindings) {
    const Argspec *argspec = callee->parameters.argspec;
    const ValueFact *arguments = request_arguments(request);
    uint32_t count = request_argument_count(request);
    Value *values = ARENA_ARRAY(walker->arena, Value, count);
    bool *known = ARENA_ARRAY(walker->arena, bool, count);
    const ValueFact *doubtful = NULL;
    for (uint32_t i = 0; i < count; i++) {
        const ValueFact *word = &arguments[i];
        // Nil stands for any value with no string form, which can be no option.
        known[i] = !(word->types & TYPES_TEXTUAL) ||
                   fact_value(&walker->source_heap, walker->interner, word, &values[i]);
        if (word->flags & FACT_IS_UNCERTAIN) doubtful = word;
    }
    uint32_t culprit = count;
    Heap *heap = &walker->source_heap;
    Result result = argspec_bind(heap, argspec, values, known, count, bindings, &culprit);
    for (uint32_t i = 0; result.code == CODE_OK && i < argspec->count; i++) {
        if (bindings[i].kind != BINDING_MISSING) continue;
        result = argspec_missing_error(heap, &argspec->parameters[i]);
        culprit = count;
    }
    const ValueFact *word = culprit < count ? &arguments[culprit] : NULL;
    fail_with(walker, result, doubtful ? doubtful : word, request->span)->callee = callee->symbol;
    return result;
}

bool bind_arguments(Walker *walker, const Request *request, const Callee *callee,
                    Binding **bindings) {
    const Argspec *argspec = callee->parameters.argspec;
    *bindings = NULL;
    if (!argspec) return true;
    if (!check_count(walker, request, callee)) return false;
    if (request->is_open || !heap_spend(&walker->heap, argspec->count)) return true;
    Binding *bound = arena_alloc(walker->arena, argspec->count * sizeof *bound);
    uint32_t culprit = 0;
    Result result = argspec->has_options
                        ? bind_options(walker, request, callee, bound)
                        : argspec_bind(&walker->source_heap, argspec, NULL, NULL,
                                       request_argument_count(request), bound, &culprit);
    if (result.code == CODE_OK) *bindings = bound;
    return result.code != CODE_ERROR;
}
