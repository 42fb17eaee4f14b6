// `set`, `let` and `unset`, and the locals of loops and handlers.
#include "core/helena/analysis/scopes/symbols.h"
#include "core/helena/analysis/scopes/unresolved.h"
#include "core/helena/analysis/scopes/variables.h"
#include "core/helena/analysis/values/inference.h"
#include "core/helena/analysis/values/lists.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/expectations.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/name_arguments.h"
#include "core/helena/analysis/walk/parameters.h"
#include "core/helena/analysis/walk/unknown_code.h"
#include "core/helena/eval/string_value.h"

// The evaluator's message if the command `id` cannot change the variable, or NULL.
static const char *objection(Frame *frame, Binding *variable, BuiltinId id) {
    const Site *site = &frame->site;
    const VariableState *state = variable_state(variable);
    if (state->presence != PRESENT) return NULL;
    if (variable->scope->fact.kind == SCOPE_LOCALS) {
        return id == BUILTIN_LET   ? MESSAGE_CONSTANT_OVER_LOCAL
               : id == BUILTIN_SET ? MESSAGE_CANNOT_REDEFINE_LOCAL
                                   : MESSAGE_CANNOT_UNSET_LOCAL;
    }
    // A closure may be called before a constant that is defined after it.
    bool is_certain = scope_is_own(site, variable->scope) ||
                      (variable->is_fixed && state->written_at < site->activation->defined_at);
    if (state->is_constant && is_certain)
        return id == BUILTIN_UNSET ? MESSAGE_CANNOT_UNSET_CONSTANT
                                   : MESSAGE_CANNOT_REDEFINE_CONSTANT;
    bool is_variable =
        !state->is_constant && variable_presence(frame->scopes, site, variable) == PRESENT;
    return id == BUILTIN_LET && is_variable ? MESSAGE_CONSTANT_OVER_VARIABLE : NULL;
}

// The variable that the command `id` changes. NULL if it may not, which is reported.
static Binding *changed_variable(Frame *frame, const ValueFact *word, Name name, BuiltinId id) {
    Binding *found = variable_find(frame->scopes, &frame->site, name);
    const char *complaint = objection(frame, found, id);
    if (!complaint)
        return binding_obtain(frame->scopes, site_context(&frame->site), name, SPACE_VARIABLE);
    note_use(frame->scopes, &frame->site, word, USE_WRITE, found, NULL);
    Failure *failure = fail(frame, FAILURE_INVALID_ARGUMENT, word, (Span){0},
                            message_naming(frame, complaint, name));
    failure->callee = found->symbol.file ? &found->symbol : NULL;
    return NULL;
}

static void change_any_variable(Frame *frame, const ValueFact *name) {
    Scope *context = site_context(&frame->site);
    name_arguments_note_use(frame, name);
    exposure_add_name(frame->scopes, &frame->site, context, name, true);
    scope_note_write(frame->scopes, &frame->site, &frame->outcome, context);
    variables_invalidate_all(frame->scopes, &frame->site, &frame->outcome, context);
}

static void assign_computed_name(Frame *frame, const ValueFact *target, const ValueFact *value) {
    Scope *context = site_context(&frame->site);
    fact_escape(value);
    if (!fact_is_choice_of_names(target)) {
        scope_open_in_theory(context, NAMES_UNKNOWN, NAMES_KNOWN);
        change_any_variable(frame, target);
        return;
    }
    for (uint32_t i = 0; i < target->list->count; i++) {
        Binding *variable =
            binding_obtain(frame->scopes, context, target->list->items[i].text, SPACE_VARIABLE);
        symbol_mark(variable, SYMBOL_HAS_HIDDEN_USES);
        variable_maybe_write(frame->scopes, &frame->site, &frame->outcome, variable, value);
    }
}

static void assign_name(Frame *frame, const ValueFact *target, const ValueFact *value,
                        SymbolKind kind) {
    Str complaint = kind == SYMBOL_LOCAL      ? STR(MESSAGE_INVALID_LOCAL_NAME)
                    : kind == SYMBOL_CONSTANT ? STR(MESSAGE_INVALID_CONSTANT_NAME)
                                              : STR(MESSAGE_INVALID_VARIABLE_NAME);
    Name name = fact_may_be(target, VALUE_TUPLE) ? NO_NAME : require_name(frame, target, complaint);
    if (name == NO_NAME && kind == SYMBOL_LOCAL) {
        scope_note_unknown_parameters(frame->site.scope);
    } else if (name == NO_NAME) {
        assign_computed_name(frame, target, value);
    } else {
        Binding *variable =
            kind == SYMBOL_LOCAL
                ? binding_obtain(frame->scopes, frame->site.scope, name, SPACE_VARIABLE)
                : changed_variable(frame, target, name,
                                   kind == SYMBOL_CONSTANT ? BUILTIN_LET : BUILTIN_SET);
        if (!variable) return;
        variable_write(frame->scopes, &frame->site, &frame->outcome, variable, target, value, kind);
    }
}

// `set (a b) (1 2)`.
static void assign_tuple(Frame *frame, const ValueFact *target, const ValueFact *value,
                         SymbolKind kind) {
    Scopes *scopes = frame->scopes;
    const FactList *names = target->list;
    const FactList *items = value->form == FORM_TUPLE ? value->list : NULL;
    if (!fact_may_be(value, VALUE_TUPLE) || (items && items->count < names->count)) {
        ValueFact blamed = *target;
        blamed.flags |= value->flags & FACT_IS_UNCERTAIN;
        fail_argument(frame, &blamed, STR(MESSAGE_BAD_VALUE_SHAPE));
        items = NULL;
    }
    bool has_failed = !items && value->form == FORM_TUPLE;
    if (!fact_may_be(value, VALUE_TUPLE) && (value->flags & FACT_IS_UNCERTAIN)) {
        expect(frame, value, DEMAND_TUPLE);
    } else {
        expect_if_unknown(frame, value, DEMAND_TUPLE);
    }
    // Helena checks every name before it sets one, so `let` may name a constant twice.
    uint32_t began_at = scopes->clock;
    for (uint32_t i = 0; i < names->count; i++) {
        ValueFact name = fact_item(target, names, i);
        ValueFact item = items ? fact_item(value, items, i) : fact_any(frame->values);
        if (!items && !has_failed && fact_may_be(value, VALUE_TUPLE))
            item.inferred = infer_result(frame->values, value,
                                         (Transfer){TRANSFER_ELEMENT, .detail = key_of_item(i)});
        item.flags |= value->flags & FACT_NEEDS_INLINING;
        Binding *constant = kind == SYMBOL_CONSTANT && name.form == FORM_TEXT
                                ? variable_find(scopes, &frame->site, name.text)
                                : NULL;
        if (constant && variable_state(constant)->written_at > began_at) {
            variable_write(scopes, &frame->site, &frame->outcome, constant, &name, &item, kind);
        } else {
            assign(frame, &name, &item, kind);
        }
    }
}

void assign(Frame *frame, const ValueFact *target, const ValueFact *value, SymbolKind kind) {
    (target->form == FORM_TUPLE ? assign_tuple : assign_name)(frame, target, value, kind);
}

void unset(Frame *frame, const ValueFact *target) {
    if (target->form == FORM_TUPLE) {
        for (uint32_t i = 0; i < target->list->count; i++) {
            ValueFact name = fact_item(target, target->list, i);
            unset(frame, &name);
        }
        return;
    }
    Name name = fact_may_be(target, VALUE_TUPLE)
                    ? NO_NAME
                    : require_name(frame, target, STR(MESSAGE_INVALID_VARIABLE_NAME));
    if (name == NO_NAME) {
        change_any_variable(frame, target);
        return;
    }
    Binding *variable = changed_variable(frame, target, name, BUILTIN_UNSET);
    if (!variable) return;
    if (!variable->is_defined && !variable->is_probed) {
        unresolved_add_variable(frame->scopes, &frame->site, &frame->outcome, target, variable,
                                MESSAGE_CANNOT_UNSET);
    }
    variable_unset(frame->scopes, &frame->site, &frame->outcome, variable, target);
}

// `argspec {a ?b} set $values` may set each of the parameters as a variable.
ValueFact call_argspec_set(Frame *frame, const ValueFact *subject) {
    Scopes *scopes = frame->scopes;
    const Argspec *argspec = parameters_read(frame, subject).argspec;
    if (subject->form == FORM_OBJECT && subject->types == TYPE_BIT(VALUE_ARGSPEC))
        argspec = (const Argspec *)subject->object;
    if (!argspec) return run_unknown_code(frame, NAMES_UNKNOWN);
    for (uint32_t i = 0; i < argspec->count; i++) {
        Name name = name_of_text(frame->values, argspec->parameters[i].name->text);
        ValueFact any = fact_any(frame->values);
        name_mark(scopes, name, NAME_HAS_HIDDEN_USES);
        Binding *variable =
            binding_obtain(scopes, site_context(&frame->site), name, SPACE_VARIABLE);
        variable_maybe_write(scopes, &frame->site, &frame->outcome, variable, &any);
    }
    if (!argspec->is_plain) run_unknown_code(frame, NAMES_PARTLY_KNOWN); // Its guards and defaults.
    return fact_nil();
}
