// Calls of namespaces, ensembles, scopes, modules, coroutines and metacommands.
#include "core/helena/analysis/builtins/builtins.h"
#include "core/helena/eval/string_value.h"

// Some member is called, and a macro among them would run in the current scope.
static ValueFact call_any_member(Walker *walker, const Request *request, Region *members) {
    if (request->is_open && request->count > request->placed)
        doubt_spelling(walker, &request->words[request->placed]);
    members->is_listed = true;
    return flow_unknown_code(walker, AJAR);
}

static ValueFact call_missing_member(Walker *walker, const ValueFact *word, Name name,
                                     Region *members, const char *format) {
    note_use(walker, word, USE_CALL, NULL, NULL);
    Suspect *suspect = suspect_command(walker, word, name, members);
    if (suspect && format) suspect->format = format;
    excuse_consequences(walker);

    if (members->commands == OPEN || members->top->commands == OPEN)
        flow_unknown_code(walker, OPEN);
    flow_may_jump(walker, JUMPS_ALL);
    return fact_any(walker);
}

static ValueFact list_members(Walker *walker, const Request *request, Region *members) {
    if (request_argument_count(request) > 0) {
        Str head = request_head_text(walker, request, STR("<command>"));
        fail_arity(walker, request, 0,
                   arena_format(walker->arena, "wrong # args: should be \"%.*s%s subcommands\"",
                                STR_ARGS(head), request->first > 2 ? " ..." : ""));
    }
    members->is_listed = true;
    return fact_unknown(walker, TYPE_BIT(VALUE_LIST));
}

// Calls the member that the word at `first` names, in the region `where`.
static ValueFact call_member_in(Walker *walker, Request *request, Region *members, Region *where,
                                const ValueFact *implied, uint32_t implied_count, bool is_by_call) {
    if (request->first >= request->placed) return call_any_member(walker, request, members);
    const ValueFact *word = &request->words[request->first++];
    Name name = require_name(
        walker, word, is_by_call ? STR("invalid command name") : STR("invalid subcommand name"));
    if (name == NO_NAME) return call_any_member(walker, request, members);
    if (!is_by_call && str_is(name_text(walker, name), "subcommands"))
        return list_members(walker, request, members);
    Meaning meaning = member_meaning(walker, members, name);
    if (!meaning.cell && !meaning.is_unknown) {
        return call_missing_member(walker, word, name, members,
                                   is_by_call ? "unknown command \"%s\"" : NULL);
    }
    note_use(walker, word, USE_CALL, meaning.cell, NULL);
    Region *region = walker->site.region;
    walker->site.region = where;
    if (where != region) variables_switch(walker, where);
    ValueFact result = invoke_member(walker, request, &meaning, implied, implied_count);
    if (where != region) variables_switch(walker, where);
    walker->site.region = region;
    return result;
}

ValueFact call_member(Walker *walker, Request *request, Region *members, const ValueFact *implied,
                      uint32_t implied_count) {
    return call_member_in(walker, request, members, walker->site.region, implied, implied_count,
                          false);
}

ValueFact call_namespace(Walker *walker, Request *request, Callee *callee) {
    if (request->count == 1 && !request->is_open) return callee_meta(walker, callee);
    return call_member_in(walker, request, callee->members, callee->members, NULL, 0, false);
}

ValueFact call_ensemble(Walker *walker, Request *request, Callee *callee) {
    const Argspec *argspec = callee->parameters.argspec;
    if (request->count == 1 && !request->is_open) return callee_meta(walker, callee);
    uint32_t count = argspec ? argspec->required : 0;
    if (!argspec || argspec->has_options || (request->is_open && request->placed <= count)) {
        return call_any_member(walker, request, callee->members);
    }
    if (request->count <= count) {
        fail_arity(walker, request, count,
                   arena_format(walker->arena,
                                "wrong # args: should be \"%.*s ?subcommand? ?arg ...?\"",
                                STR_ARGS(request_usage(walker, request, callee))))
            ->callee = callee->symbol;
        return fact_any(walker);
    }
    FactList *implied = fact_list_new(walker, count);
    for (uint32_t i = 0; i < count; i++) {
        implied->items[i] = request->words[1 + i];
        if (!argspec->parameters[i].has_guard) continue;
        ValueFact guard =
            parameter_part(walker, &callee->parameters, &argspec->parameters[i], PART_GUARD);
        uint32_t failures = walker->failure_count;
        implied->items[i] = apply_guard(walker, &guard, &request->words[1 + i], NULL);
        if (!implied->items[i].types) return fact_nothing();
        // The words may be out of step, and then the subcommand is another one.
        if (failures != walker->failure_count)
            return call_any_member(walker, request, callee->members);
        implied->items[i].node = request->words[1 + i].node;
    }
    request->first = 1 + count;
    if (request->count == request->first && !request->is_open)
        return fact_of_list(walker, implied, FORM_TUPLE);
    return call_member(walker, request, callee->members, implied->items, count);
}

static Family family_of(const Callee *callee) {
    switch (callee->kind == CALLEE_META ? callee->subject->kind : callee->kind) {
    case CALLEE_SCOPE: return FAMILY_SCOPE;
    case CALLEE_MODULE: return FAMILY_MODULE;
    case CALLEE_COROUTINE: return FAMILY_COROUTINE;
    case CALLEE_NAMESPACE: return FAMILY_NAMESPACE_META;
    case CALLEE_ENSEMBLE: return FAMILY_ENSEMBLE_META;
    case CALLEE_ALIAS: return FAMILY_ALIAS_META;
    default: return FAMILY_CALLABLE_META;
    }
}

static ValueFact evaluate_in(Walker *walker, Region *members, const ValueFact *body) {
    Region *region = walker->site.region;
    walker->site.region = members;
    if (body->form == FORM_BLOCK) region_enter(walker, members, body->block);
    variables_switch(walker, members);
    ValueFact result = run_body(walker, body, true);
    variables_switch(walker, members);
    walker->site.region = region;
    return result;
}

// A built-in subcommand has no cell that `call` could find.
static bool calls_builtin(Walker *walker, const Request *request, const Region *members) {
    Name name = request->placed > 2 ? fact_name(walker, &request->words[2]) : NO_NAME;
    return name != NO_NAME && is_builtin_member(walker, members, name);
}

static ValueFact call_object_row(Walker *walker, Request *request, Callee *owner,
                                 const Builtin *row) {
    const ValueFact *arguments = request_arguments(request);
    switch (row->id) {
    case BUILTIN_META_EVAL: return evaluate_in(walker, owner->members, &arguments[0]);
    case BUILTIN_META_IMPORT:
        import_from(walker, owner, &arguments[0], &request->words[request->count - 1]);
        return fact_nil();
    case BUILTIN_META_COMMAND: return fact_renew(walker, owner->alias.target);
    case BUILTIN_COROUTINE_WAIT:
    case BUILTIN_COROUTINE_YIELD: {
        function_sum_up(walker, owner->function, false);
        uint32_t unknown_at = walker->unknown_at;
        ValueFact result = flow_unknown_elsewhere(walker);
        walker->unknown_at = unknown_at;
        return result;
    }
    default:
        if (row->id == BUILTIN_MODULE_EXPORTS && owner->members) owner->members->is_listed = true;
        walker->activation.reads_outside = true;
        return fact_unknown(walker, row->result);
    }
}

ValueFact call_object(Walker *walker, Request *request, Callee *callee) {
    Callee *owner = callee->kind == CALLEE_META ? callee->subject : callee;
    if (request->count == 1 && !request->is_open) {
        bool gives_subject = owner->kind == CALLEE_FUNCTION || owner->kind == CALLEE_ALIAS;
        return fact_command(gives_subject ? owner : callee);
    }
    uint32_t failures = walker->failure_count;
    const Builtin *row = take_subcommand(walker, request, family_of(callee));
    bool is_valid = row && check_arity(walker, request, row);
    if (is_valid && row->id == BUILTIN_META_CALL &&
        !calls_builtin(walker, request, owner->members)) {
        Region *where = owner->kind == CALLEE_ENSEMBLE ? walker->site.region : owner->members;
        return call_member_in(walker, request, owner->members, where, NULL, 0, true);
    }
    if (is_valid && !request->is_open && row->id != BUILTIN_META_CALL)
        return call_object_row(walker, request, owner, row);
    if (failures == walker->failure_count) {
        if (owner->members) region_open(owner->members, OPEN, OPEN);
        return flow_unknown_code(walker, row && row->id == BUILTIN_META_CALL ? AJAR : OPEN);
    }
    excuse_consequences(walker);
    if (owner->members) owner->members->has_fault = true;
    return fact_any(walker);
}

// Its text spells the names of the command and of its parameters.
static void note_described(Walker *walker, const Cell *cell) {
    name_info(walker, cell->symbol.name)->flags |= NAME_IS_HIDDEN;
    const Argspec *argspec = cell->callee ? cell->callee->parameters.argspec : NULL;
    for (uint32_t i = 0; argspec && i < argspec->count; i++) {
        Name name = walker_intern(walker, argspec->parameters[i].name->text);
        name_info(walker, name)->flags |= NAME_IS_HIDDEN;
    }
}

static bool has_surplus(const Meaning *meaning, uint32_t count) {
    if (meaning->row) return count > meaning->row->max_args;
    const Callee *callee = meaning->callee;
    const Argspec *argspec =
        callee && callee->kind == CALLEE_FUNCTION ? callee->parameters.argspec : NULL;
    return argspec && count > argspec->required && !argspec_accepts(argspec, count);
}

ValueFact call_help(Walker *walker, const Request *request) {
    const ValueFact *word = &request->words[1];
    if (word->form == FORM_TEXT && !fact_is_numeric(walker, word)) {
        Meaning meaning = command_meaning(walker, word->text);
        note_use(walker, word, USE_CALL, meaning.cell, meaning.row);
        if (meaning.cell) note_described(walker, meaning.cell);
        bool is_missing = !meaning.cell && !meaning.row && !meaning.is_unknown;
        Suspect *suspect = is_missing ? suspect_command(walker, word, word->text, NULL) : NULL;
        if (suspect) suspect->format = "unknown command \"%s\"";
        const Region *members = meaning.callee ? meaning.callee->members : NULL;
        for (uint32_t i = 2; i < request->count; i++) {
            const ValueFact *more = &request->words[i];
            Cell *member = members && more->form == FORM_TEXT
                               ? member_cell(walker, members, more->text)
                               : NULL;
            if (member) note_described(walker, member);
            if (member) note_use(walker, more, USE_CALL, member, NULL);
        }
        if (has_surplus(&meaning, request->count - 2)) doubt(walker, NULL);
        if (request->count > 2) doubt_spelling(walker, &request->words[request->count - 1]);
    }
    walker->activation.reads_outside = true;
    return fact_unknown(walker, TYPE_BIT(VALUE_STRING));
}
