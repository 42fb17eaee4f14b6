#include "core/helena/analysis/walk/substitution.h"

#include "core/helena/analysis/scopes/variables.h"
#include "core/helena/analysis/values/folding.h"
#include "core/helena/analysis/values/identity.h"
#include "core/helena/analysis/values/inference.h"
#include "core/helena/analysis/walk/expectations.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/unknown_code.h"
#include "core/helena/eval/selector.h"

// `$[namespace](name)` reads a variable of the namespace.
static ValueFact select_variable(Frame *frame, Scope *members, const ValueFact *key) {
    Name name = fact_name(frame->values, key);
    if (name == NO_NAME) {
        scope_note_unseen_reads(members);
        return fact_any(frame->values);
    }
    Site inside = frame->site;
    inside.scope = members;
    variables_switch(frame->scopes, &inside, members);
    ValueFact value;
    variable_read(frame->scopes, &inside, &frame->outcome, key, name, MESSAGE_CANNOT_GET, &value);
    return value;
}

static Result select_known(Values *values, const ValueFact *base, const ValueFact *selector) {
    Value value;
    Value by;
    if (!fact_is_known(base) || !fact_to_value(values, selector, &by) ||
        !fact_to_value(values, base, &value)) {
        return (Result){CODE_ABORT};
    }
    return selector->node->kind == NODE_TUPLE
               ? value_select_keys(&values->heap, value, by.list->items, by.list->count)
               : value_select_index(&values->heap, value, by);
}

// Values never change, but one may be a namespace, whose variables do.
static uint32_t last_change_of(const Frame *frame, const ValueFact *base) {
    if (!fact_may_be(base, VALUE_COMMAND)) return 0;
    return latest(latest(frame->site.activation->invalidated_at, frame->scopes->member_written_at),
                  frame->site.loop_at);
}

static TypeVariable selected_type(Frame *frame, const ValueFact *base, const ValueFact *selector) {
    Values *values = frame->values;
    if (selector->node->kind != NODE_TUPLE) {
        expect(frame, base, DEMAND_INDEXED);
        return infer_result(values, base, (Transfer){TRANSFER_INDEXED});
    }
    expect(frame, base, DEMAND_KEYED);
    if (selector->form != FORM_TUPLE) return 0;
    TypeVariable type = infer_type(values, base);
    for (uint32_t i = 0; i < selector->list->count; i++)
        type = type_derive(
            &values->types, type,
            (Transfer){TRANSFER_KEYED, .detail = key_of_fact(&selector->list->items[i])});
    return type;
}

ValueFact apply_selector(Frame *frame, const ValueFact *base, const ValueFact *selector) {
    Values *values = frame->values;
    if (!selector->node || !selector->types || !base->types) return fact_any(values);
    bool is_keyed = selector->node->kind == NODE_TUPLE;
    Scope *members = base->form == FORM_COMMAND ? namespace_of_meta(base->command) : NULL;
    if (members && is_keyed && selector->form == FORM_TUPLE && selector->list->count) {
        ValueFact value = select_variable(frame, members, &selector->list->items[0]);
        return selector->list->count == 1 ? value : fact_any(values);
    }
    uint8_t taints = (base->flags | selector->flags) & FACT_TAINTS;
    for (uint32_t i = 0; selector->form == FORM_TUPLE && i < selector->list->count; i++) {
        record_key(frame->record, &frame->site, &selector->list->items[i]);
        taints |= selector->list->items[i].flags & FACT_TAINTS;
    }
    Result selected = select_known(values, base, selector);
    ValueFact result = {.node = selector->node, .flags = taints};
    if (selected.code == CODE_ERROR) fail_with(frame, selected, &result, (Span){0});
    if (selected.code == CODE_OK) {
        result = fact_of_value(values, &frame->site, selected.value);
    } else {
        TermOperator select = {is_keyed ? TERM_KEY : TERM_INDEX, last_change_of(frame, base)};
        result =
            fact_of_term(values, TYPES_ANY, term_of_operation(values, select, base, selector, 1));
        if (selected.code != CODE_ERROR || (taints & FACT_IS_UNCERTAIN))
            result.inferred = selected_type(frame, base, selector);
    }
    result.flags |= taints;
    return result;
}

// A tuple of names gives a tuple of values. Of a choice of names, any one may be read.
static ValueFact substitute_items(Frame *frame, const ValueFact *source) {
    const FactList *names = source->list;
    FactList *read = fact_list_new(frame->values, names->count);
    for (uint32_t i = 0; i < names->count; i++) {
        ValueFact name = fact_item(source, names, i);
        if (source->form == FORM_CHOICE) name.flags |= FACT_FROM_VARIABLE | FACT_IS_UNCERTAIN;
        read->items[i] = substitute(frame, &name, MESSAGE_CANNOT_RESOLVE_VARIABLE);
    }
    return source->form == FORM_CHOICE ? fact_any(frame->values)
                                       : fact_of_list(frame->values, read, FORM_TUPLE);
}

static ValueFact substitute_qualified(Frame *frame, const ValueFact *source) {
    ValueFact name = fact_item(source, source->list, 0);
    ValueFact value = substitute(frame, &name, MESSAGE_CANNOT_RESOLVE_VARIABLE);
    for (uint32_t i = 1; i < source->list->count; i++) {
        value = apply_selector(frame, &value, &source->list->items[i]);
    }
    return value;
}

ValueFact substitute(Frame *frame, const ValueFact *source, const char *complaint) {
    if (source->form == FORM_TUPLE || source->form == FORM_CHOICE)
        return substitute_items(frame, source);
    if (source->form == FORM_QUALIFIED) return substitute_qualified(frame, source);
    bool may_hold_names = fact_may_be(source, VALUE_TUPLE) || fact_may_be(source, VALUE_QUALIFIED);
    Name name =
        may_hold_names ? NO_NAME : require_name(frame, source, STR(MESSAGE_INVALID_VARIABLE_NAME));
    if (name == NO_NAME) {
        read_unknown_variable(frame, source);
        return fact_any(frame->values);
    }
    ValueFact value;
    variable_read(frame->scopes, &frame->site, &frame->outcome, source, name, complaint, &value);
    return value;
}
