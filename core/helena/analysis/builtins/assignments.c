// `set`, `let`, `get`, `exists` and `unset`, and the locals of loops and handlers.
#include "core/helena/analysis/builtins/builtins.h"
#include "core/helena/eval/string_value.h"

static void fail_named(Walker *walker, const ValueFact *word, const Cell *cell,
                       const char *format) {
    Result error = result_error_with(&walker->source_heap, FAULT_INVALID_ARGUMENT, format,
                                     name_text(walker, cell->symbol.name));
    fail_with(walker, error, word, (Span){0})->callee = cell->symbol.file ? &cell->symbol : NULL;
}

// The message of the reference if the variable cannot be changed in this way, or NULL.
static const char *objection(Walker *walker, Cell *cell, BuiltinId id) {
    if (cell->state.presence != PRESENT) return NULL;
    bool is_local = cell->region->fact.kind == SCOPE_LOCALS;
    // A closure may be called before a constant that is defined after it.
    const Function *function = walker->activation.function;
    bool is_certain = region_is_own(walker, cell->region) ||
                      (cell->is_fixed && function && cell->state.stamp < function->defined_at);
    if (id == BUILTIN_LET && is_local) return "cannot define constant \"%s\": local already exists";
    if (is_local)
        return id == BUILTIN_SET ? "cannot redefine local \"%s\"" : "cannot unset local \"%s\"";
    if (cell->state.is_constant && is_certain) {
        return id == BUILTIN_UNSET ? "cannot unset constant \"%s\""
                                   : "cannot redefine constant \"%s\"";
    }
    bool is_variable = !cell->state.is_constant && variable_presence(walker, cell) == PRESENT;
    return id == BUILTIN_LET && is_variable
               ? "cannot define constant \"%s\": variable already exists"
               : NULL;
}

// The cell that the command changes; NULL if it may not, which is reported.
static Cell *changed_cell(Walker *walker, const ValueFact *word, Name name, BuiltinId id) {
    Cell *cell = variable_cell(walker, name);
    const char *format = objection(walker, cell, id);
    if (!format) return cell_obtain(walker, site_context(walker), name, SPACE_VARIABLE);
    note_use(walker, word, USE_WRITE, cell, NULL);
    fail_named(walker, word, cell, format);
    return NULL;
}

static void change_unknown_name(Walker *walker, const ValueFact *target, const ValueFact *value) {
    Region *context = site_context(walker);
    if (value->form == FORM_BLOCK) value->block->is_stored = true;
    if (target->form != FORM_CHOICE || target->types != TYPE_BIT(VALUE_STRING)) {
        region_open(context, OPEN, CLOSED);
        region_note_write(walker, context);
        variables_forget(walker, context);
        return;
    }
    for (uint32_t i = 0; i < target->list->count; i++) {
        Cell *cell = cell_obtain(walker, context, target->list->items[i].text, SPACE_VARIABLE);
        cell->symbol.flags |= SYMBOL_HAS_HIDDEN_USES;
        variable_maybe_write(walker, cell, value);
    }
}

static void assign_name(Walker *walker, const ValueFact *target, const ValueFact *value,
                        SymbolKind kind) {
    Str complaint = kind == SYMBOL_LOCAL      ? STR("invalid local name")
                    : kind == SYMBOL_CONSTANT ? STR("invalid constant name")
                                              : STR("invalid variable name");
    Name name =
        fact_may_be(target, VALUE_TUPLE) ? NO_NAME : require_name(walker, target, complaint);
    if (name == NO_NAME && kind == SYMBOL_LOCAL) {
        walker->site.region->has_unknown_parameters = true;
    } else if (name == NO_NAME) {
        change_unknown_name(walker, target, value);
    } else {
        Cell *cell = kind == SYMBOL_LOCAL
                         ? cell_obtain(walker, walker->site.region, name, SPACE_VARIABLE)
                         : changed_cell(walker, target, name,
                                        kind == SYMBOL_CONSTANT ? BUILTIN_LET : BUILTIN_SET);
        if (cell) variable_write(walker, cell, target, value, kind);
    }
}

void assign(Walker *walker, const ValueFact *target, const ValueFact *value, SymbolKind kind) {
    if (target->form != FORM_TUPLE) {
        assign_name(walker, target, value, kind);
        return;
    }
    const FactList *names = target->list;
    const FactList *values = value->form == FORM_TUPLE ? value->list : NULL;
    if (!fact_may_be(value, VALUE_TUPLE) || (values && values->count < names->count)) {
        ValueFact blamed = *target;
        blamed.flags |= value->flags & FACT_IS_UNCERTAIN;
        fail_argument(walker, &blamed, STR("bad value shape"));
        values = NULL;
    }
    // The reference checks every name before it sets one, so a name may stand twice.
    uint32_t began_at = walker->clock;
    for (uint32_t i = 0; i < names->count; i++) {
        ValueFact name = fact_item(target, names, i);
        ValueFact item = values ? fact_item(value, values, i) : fact_any(walker);
        item.flags |= value->flags & FACT_NEEDS_INLINING;
        Cell *cell = kind == SYMBOL_CONSTANT && name.form == FORM_TEXT
                         ? variable_cell(walker, name.text)
                         : NULL;
        if (cell && cell->state.stamp > began_at) {
            variable_write(walker, cell, &name, &item, kind);
        } else {
            assign(walker, &name, &item, kind);
        }
    }
}

static void unset(Walker *walker, const ValueFact *target) {
    if (target->form == FORM_TUPLE) {
        for (uint32_t i = 0; i < target->list->count; i++) {
            ValueFact name = fact_item(target, target->list, i);
            unset(walker, &name);
        }
        return;
    }
    Name name = fact_may_be(target, VALUE_TUPLE)
                    ? NO_NAME
                    : require_name(walker, target, STR("invalid variable name"));
    if (name == NO_NAME) {
        region_note_write(walker, site_context(walker));
        variables_forget(walker, site_context(walker));
        return;
    }
    Cell *cell = changed_cell(walker, target, name, BUILTIN_UNSET);
    if (!cell) return;
    if (!cell->is_defined && !cell->is_probed) {
        suspect_variable(walker, target, cell, "cannot unset \"%s\": no such variable");
    }
    variable_unset(walker, cell, target);
}

// When the variable that `word` names, with its selectors, exists. Sets `*value` to it and, if the
// name is known, `*probed` to its cell.
static Formula probe(Walker *walker, const ValueFact *word, ValueFact *value, Cell **probed) {
    ValueFact source = word->form == FORM_QUALIFIED ? fact_item(word, word->list, 0) : *word;
    bool may_select = fact_may_be(&source, VALUE_QUALIFIED) || fact_may_be(&source, VALUE_TUPLE);
    Name name = may_select ? NO_NAME : fact_name(walker, &source);
    if (name == NO_NAME) {
        site_context(walker)->is_read_unseen = walker->site.region->is_read_unseen = true;
        walker->activation.reads_outside = true;
        *value = fact_any(walker);
        return logic_unknown(walker->logic);
    }
    Cell *cell = *probed = variable_cell(walker, name);
    Formula exists = variable_probe(walker, &source, cell);
    *value = variable_value(walker, cell);
    value->flags |= FACT_FROM_VARIABLE;
    if (word->form != FORM_QUALIFIED) return exists;

    uint32_t failures = walker->failure_count;
    bool was_silent = walker->site.is_silent;
    walker->site.is_silent = true;
    for (uint32_t i = 1; i < word->list->count; i++)
        *value = apply_selector(walker, value, &word->list->items[i]);
    bool is_selected = failures == walker->failure_count;
    walker->site.is_silent = was_silent;
    walker->failure_count = failures;
    if (fact_is_known(value) || exists == FORMULA_FALSE) return exists;
    Term found =
        identity_of_result(walker, (TermOperator){TERM_BUILTIN, BUILTIN_EXISTS}, NULL, value, 1);
    return logic_and(walker->logic, exists,
                     is_selected ? logic_holds(walker->logic, found)
                                 : logic_unknown(walker->logic));
}

static ValueFact get_or_default(Walker *walker, const ValueFact *arguments) {
    ValueFact value;
    Cell *cell = NULL;
    Formula exists = probe(walker, &arguments[0], &value, &cell);
    if (logic_is_literal(exists)) return exists == FORMULA_TRUE ? value : arguments[1];
    ValueFact joined = fact_join(walker, &value, &arguments[1]);
    if (joined.form != FORM_UNKNOWN || !value.term || !cell) return joined;
    uint8_t flags = joined.flags | (fact_is_numeric(walker, &arguments[1]) ? FACT_SEEMS_SCALAR : 0);
    // Two variables may hold one value, and only one of them exist.
    Term operands[] = {variable_existence(walker, cell), value.term,
                       fact_identity(walker, &arguments[1])};
    Term result = terms_apply(&walker->terms, (TermOperator){TERM_BUILTIN, BUILTIN_GET}, operands,
                              COUNT_OF(operands));
    joined = fact_of_term(walker, joined.types, result);
    joined.flags = flags;
    return joined;
}

ValueFact call_variable_command(Walker *walker, const Request *request, BuiltinId id) {
    const ValueFact *arguments = request_arguments(request);
    bool is_tuple = arguments[0].types == TYPE_BIT(VALUE_TUPLE);
    ValueFact value;
    Cell *cell = NULL;
    switch (id) {
    case BUILTIN_LET:
    case BUILTIN_SET:
        assign(walker, &arguments[0], &arguments[1],
               id == BUILTIN_LET ? SYMBOL_CONSTANT : SYMBOL_VARIABLE);
        return arguments[1];
    case BUILTIN_UNSET: unset(walker, &arguments[0]); return fact_nil();
    case BUILTIN_EXISTS:
        if (is_tuple) fail_argument(walker, &arguments[0], STR("invalid value"));
        return fact_boolean(walker, probe(walker, &arguments[0], &value, &cell));
    default:
        if (request->count == 2) return resolve_source(walker, &arguments[0], true);
        if (is_tuple)
            fail_argument(walker, &arguments[0], STR("cannot use default with name tuples"));
        return get_or_default(walker, arguments);
    }
}

ValueFact call_argspec_set(Walker *walker, const ValueFact *subject) {
    const Argspec *argspec = parameters_read(walker, subject).argspec;
    if (subject->form == FORM_OBJECT && subject->types == TYPE_BIT(VALUE_ARGSPEC)) {
        argspec = (const Argspec *)subject->object;
    }
    if (!argspec) return flow_unknown_code(walker, OPEN);
    for (uint32_t i = 0; i < argspec->count; i++) {
        Name name = walker_intern(walker, argspec->parameters[i].name->text);
        ValueFact any = fact_any(walker);
        name_info(walker, name)->flags |= NAME_IS_HIDDEN;
        variable_maybe_write(walker,
                             cell_obtain(walker, site_context(walker), name, SPACE_VARIABLE), &any);
    }
    if (!argspec->is_plain) flow_unknown_code(walker, AJAR);
    return fact_nil();
}
