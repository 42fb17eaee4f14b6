#include "core/helena/analysis/walk/parameters.h"

#include "core/helena/analysis/scopes/symbols.h"
#include "core/helena/analysis/scopes/variables.h"
#include "core/helena/analysis/values/folding.h"
#include "core/helena/analysis/values/inference.h"
#include "core/helena/analysis/walk/blocks.h"
#include "core/helena/analysis/walk/branching.h"
#include "core/helena/analysis/walk/call_types.h"
#include "core/helena/analysis/walk/dispatch.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/unknown_code.h"
#include "core/helena/eval/string_value.h"

static bool is_optional_name(const Values *values, const ValueFact *word) {
    return word->form == FORM_TEXT && str_starts_with(name_text(values, word->text), STR("?"));
}

// In `(guard name default)`, only the name need be known: nil can stand for the others.
static bool specifier_value(Values *values, const ValueFact *word, Value *value) {
    if (fact_to_source_value(values, word, value)) return true;
    if (word->form != FORM_TUPLE || word->list->count < 2 || word->list->count > 3) return false;
    const FactList *parts = word->list;
    uint32_t name = parts->count == 2 && is_optional_name(values, &parts->items[0]) ? 0 : 1;
    if (parts->items[name].form != FORM_TEXT) return false;
    List *list = list_new(&values->source_heap, parts->count);
    for (uint32_t i = 0; i < parts->count; i++)
        fact_to_source_value(values, &parts->items[i], &list->items[i]);
    *value = value_of(VALUE_TUPLE, list);
    return true;
}

// An argspec with no words of its own gives no symbols, but may still be invalid.
static Parameters check_argspec_value(Frame *frame, const ValueFact *word) {
    Value value;
    if (fact_to_value(frame->values, word, &value))
        fail_with(frame, argspec_parse(&frame->values->heap, value), word, (Span){0});
    return (Parameters){0};
}

Parameters parameters_read(Frame *frame, const ValueFact *word) {
    Values *values = frame->values;
    const FactList *words = fact_items(values, &frame->site, word);
    if (!words) return check_argspec_value(frame, word);
    List *list = list_new(&values->source_heap, words->count);
    for (uint32_t i = 0; i < words->count; i++) {
        if (!specifier_value(values, &words->items[i], &list->items[i])) return (Parameters){0};
    }
    Result parsed = argspec_parse(&values->source_heap, value_of(VALUE_TUPLE, list));
    if (parsed.code != CODE_OK) {
        fail_with(frame, parsed, word, (Span){0});
        return (Parameters){0};
    }
    if (word->flags & FACT_FROM_VARIABLE) { // Other definitions may share its words.
        FactList *shared = fact_list_new(values, words->count);
        for (uint32_t i = 0; i < words->count; i++) shared->items[i] = fact_item(word, words, i);
        words = shared;
    }
    return (Parameters){parsed.value.argspec, words};
}

ValueFact parameter_part(const Frame *frame, const Parameters *parameters,
                         const Parameter *parameter, ParameterPart part) {
    const ValueFact *word = &parameters->words->items[parameter->word];
    if (word->form == FORM_TEXT) return *word;
    const FactList *parts = fact_items(frame->values, &frame->site, word);
    uint32_t index = parameter->name_word + (uint32_t)part;
    return parts && index < parts->count ? fact_item(word, parts, index) : fact_any(frame->values);
}

ValueFact apply_guard(Frame *frame, const ValueFact *guard, const ValueFact *value,
                      const Builtin **row) {
    if (guard->form == FORM_UNKNOWN) return run_unknown_elsewhere(frame);
    ValueFact words[] = {*guard, *value};
    return call_words(frame, words, COUNT_OF(words), frame_span_of(frame, guard), row);
}

OUT_OF_LINE static ValueFact run_default(Frame *frame, const ValueFact *word, bool is_certain) {
    if (word->form != FORM_BLOCK)
        return fact_may_be(word, VALUE_SCRIPT) ? run_unknown_elsewhere(frame) : *word;
    Block block = {word->block->file, word->block->node,
                   .is_recorded = frame->site.is_recorded && word->block->is_recorded};
    Branching branching;
    branching_begin(&branching, frame);
    run_arm(&branching, is_certain ? FORMULA_TRUE : logic_unknown(frame->values->logic),
            &(ValueFact){.block = &block, .form = FORM_BLOCK});
    arm_of_value(&branching, FORMULA_TRUE, fact_any_inferred(frame->values, NO_VALUE_TYPE));
    return branching_end(&branching);
}

static ValueFact unknown_argument(Frame *frame, Function *function, uint32_t index) {
    Values *values = frame->values;
    const Parameters *parameters = &function->callee.parameters;
    const Parameter *parameter = &parameters->argspec->parameters[index];
    if (parameter->is_flag) return fact_unknown(values, TYPE_BIT(VALUE_BOOLEAN));
    TypeVariable type = call_types_of_parameter(values, function, index);
    if (parameter->kind == PARAMETER_REMAINDER)
        return fact_inferred(fact_unknown(values, TYPE_BIT(VALUE_TUPLE)), type);
    if (parameter->has_default) {
        ValueFact fallback = parameter_part(frame, parameters, parameter, PART_DEFAULT);
        if (fallback.form == FORM_BLOCK) fallback = run_default(frame, &fallback, false);
        infer_copy(values, &fallback, type);
    }
    return fact_any_inferred(values, type);
}

// Nothing, for a parameter that is left out.
static ValueFact bound_argument(Frame *frame, const Parameters *parameters,
                                const Parameter *parameter, const ValueFact *arguments,
                                ArgumentBinding binding) {
    switch (binding.kind) {
    case BINDING_ARGUMENT: return arguments[binding.first];
    case BINDING_TRUE: return fact_boolean(frame->values, FORMULA_TRUE);
    case BINDING_FALSE: return fact_boolean(frame->values, FORMULA_FALSE);
    case BINDING_REST: {
        FactList *rest = fact_list_new(frame->values, binding.count);
        for (uint32_t i = 0; i < binding.count; i++) rest->items[i] = arguments[binding.first + i];
        return fact_of_list(frame->values, rest, FORM_TUPLE);
    }
    case BINDING_DEFAULT: {
        ValueFact fallback = parameter_part(frame, parameters, parameter, PART_DEFAULT);
        return run_default(frame, &fallback, true);
    }
    default: return fact_nothing();
    }
}

static void define_parameter(Frame *frame, const Parameters *parameters, const Parameter *parameter,
                             Scope *scope, const ValueFact *value, bool is_inlined) {
    Scopes *scopes = frame->scopes;
    ValueFact word = parameter_part(frame, parameters, parameter, PART_NAME);
    bool is_plain = word.form == FORM_TEXT && parameter->kind == PARAMETER_REQUIRED;
    Name name = is_plain ? word.text : name_of_text(frame->values, parameter->name->text);
    Binding *variable = binding_obtain(scopes, scope, name, SPACE_VARIABLE);
    if (is_inlined) {
        variable_pass_argument(scopes, variable, value);
        return;
    }
    variable_number_parameter(variable, (uint32_t)(parameter - parameters->argspec->parameters),
                              parameter->options && !parameter->is_flag);
    symbol_declare(scopes, &frame->site, variable, SYMBOL_PARAMETER, word.node,
                   parameters->words->items[parameter->word].node);
    variable_write(scopes, &frame->site, &frame->outcome, variable, &word, value, SYMBOL_PARAMETER);
    if (parameter->kind == PARAMETER_OPTIONAL && !parameter->has_default && !parameter->is_flag) {
        variable_make_optional(scopes, variable, &variable_state(variable)->value);
        symbol_mark(variable, SYMBOL_IS_OPTIONAL);
    }
}

void parameters_bind(Frame *frame, Function *function, Scope *scope, const ValueFact *arguments,
                     const ArgumentBinding *bindings) {
    const Parameters *parameters = &function->callee.parameters;
    const Argspec *argspec = parameters->argspec;
    if (!argspec) {
        if (function->kind != FUNCTION_COROUTINE) scope_note_unknown_parameters(scope);
        return;
    }
    if (!bindings && !argspec->is_plain)
        function->guards = ARENA_ARRAY(frame->values->arena, const Builtin *, argspec->count);
    for (uint32_t i = 0; i < argspec->count; i++) {
        const Parameter *parameter = &argspec->parameters[i];
        ValueFact value = bindings
                              ? bound_argument(frame, parameters, parameter, arguments, bindings[i])
                              : unknown_argument(frame, function, i);
        if (!value.types) continue;
        if (!bindings && parameter->kind == PARAMETER_REMAINDER) function->remainder = value.term;
        if (parameter->has_guard) {
            ValueFact guard = parameter_part(frame, parameters, parameter, PART_GUARD);
            value = apply_guard(frame, &guard, &value, bindings ? NULL : &function->guards[i]);
        }
        define_parameter(frame, parameters, parameter, scope, &value, bindings != NULL);
    }
}
