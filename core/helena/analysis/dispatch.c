// Finds out what the first word of a call is, and hands the call over.
#include "core/helena/analysis/builtins/builtins.h"

Name require_name(Walker *walker, const ValueFact *word, Str message) {
    if (word->form == FORM_TEXT) return word->text;
    if (word->types && !(word->types & TYPES_TEXTUAL)) fail_argument(walker, word, message);
    return fact_name(walker, word);
}

Str request_head_text(Walker *walker, const Request *request, Str fallback) {
    enum { LONGEST = 24 };
    const ValueFact *head = &request->words[0];
    if (head->form == FORM_TEXT) return name_text(walker, head->text);
    if (!is_in_sentence(walker, head->node)) return fallback;
    Str text = tree_source(walker->main->file.tree, head->node);
    return text.length <= LONGEST && !memchr(text.data, '\n', text.length) ? text : fallback;
}

Failure *fail_arity(Walker *walker, const Request *request, uint32_t most, Str message) {
    Span span = request->span;
    if (request_argument_count(request) > most) {
        const Node *first = request_arguments(request)[most].node;
        const Node *last = request->words[request->count - 1].node;
        if (is_in_sentence(walker, last)) {
            span = is_in_sentence(walker, first) ? span_join(first->span, last->span) : last->span;
        }
    }
    return fail(walker, FAILURE_ARITY, NULL, span, message);
}

void fail_builtin_arity(Walker *walker, const Request *request, const Builtin *row) {
    Str head = request->words[0].form == FORM_BOOLEAN
                   ? name_text(walker, fact_name(walker, &request->words[0]))
                   : request_head_text(walker, request, STR(""));
    // A flood of one fault shares one message.
    if (walker->last_miscall.row != row || !str_equal(walker->last_miscall.head, head)) {
        walker->last_miscall.row = row;
        walker->last_miscall.head = head;
        value_text(&walker->source_heap, builtin_arity_error(&walker->source_heap, row, head).value,
                   &walker->last_miscall.message);
    }
    fail_arity(walker, request, row->max_args, walker->last_miscall.message);
    request->call->flags |= CALL_FAILS; // Even if it is only a doubt: rules index a row's words.
    if (row->purity == PURITY_EFFECTS) excuse_consequences(walker);
}

const Builtin *subcommand_row(Walker *walker, Family family, Name name) {
    NameInfo *info = name_info(walker, name);
    if (info->member && info->member->family == family) return info->member;
    if (info->not_in >> family & 1U) return NULL;
    const Builtin *row = builtin_find(family, name_text(walker, name));
    if (row) info->member = row;
    info->not_in |= (uint32_t)!row << family;
    return row;
}

const Builtin *find_subcommand(Walker *walker, Request *request, Family family, Name name) {
    const Builtin *row = subcommand_row(walker, family, name);
    if (!row) return NULL;
    request->call->row = row;
    note_use(walker, &request->words[request->first++], USE_CALL, NULL, row);
    request->call->first_argument = request->first;
    return row;
}

const Builtin *take_subcommand(Walker *walker, Request *request, Family family) {
    request->call->row = NULL;
    if (request->first >= request->placed) return NULL;
    const ValueFact *word = &request->words[request->first];
    Name name = require_name(walker, word, STR("invalid subcommand name"));
    if (name == NO_NAME) return NULL;
    const Builtin *row = find_subcommand(walker, request, family, name);
    // Once the subcommand fits, a doubt about the known value before it changes nothing.
    if (row && request->words[0].form != FORM_UNKNOWN) walker->site.is_doubtful = false;
    if (row) return row;
    Str message = arena_format(walker->arena, "unknown subcommand \"%.*s\"",
                               STR_ARGS(name_text(walker, name)));
    Failure *failure = fail(walker, FAILURE_UNKNOWN_SUBCOMMAND, word, request->span, message);
    failure->name = name;
    failure->family = family;
    return NULL;
}

// The request with `prefix` in place of its first word.
static ValueFact invoke_with_prefix(Walker *walker, Request *request, const ValueFact *prefix) {
    uint32_t added = prefix->form == FORM_TUPLE ? prefix->list->count : 1;
    if (!heap_spend(&walker->heap, added + request->count)) return flow_unknown_code(walker, OPEN);
    Request expanded = *request;
    expanded.count = request->count + added - 1;
    expanded.placed = request->placed + added - 1;
    expanded.words = words_new(walker, expanded.count);
    expanded.via = NULL;
    expanded.implied = 0;
    for (uint32_t i = 0; i < added; i++) {
        expanded.words[i] =
            prefix->form == FORM_TUPLE ? fact_item(prefix, prefix->list, i) : *prefix;
    }
    for (uint32_t i = 1; i < request->count; i++) expanded.words[added + i - 1] = request->words[i];
    request->call->flags &= ~CALL_IS_DIRECT;
    if (!expanded.count && !expanded.is_open) return fact_nil();

    return invoke(walker, &expanded);
}

ValueFact invoke_words(Walker *walker, ValueFact *words, uint32_t count, Span span,
                       const Builtin **row) {
    CallFact call = {.flags = CALL_IS_DIRECT};
    Request request = {words, count, count, .span = span, .call = &call};
    ValueFact result = invoke(walker, &request);
    if (row) *row = call.flags & CALL_IS_DIRECT ? call.row : NULL;
    return result;
}

// Its name may be given to a variable or have a script run, but nothing more is assumed.
static ValueFact call_foreign(Walker *walker, const Request *request) {
    for (uint32_t i = request->first; i < request->count; i++) {
        const ValueFact *word = &request->words[i];
        if (word->form != FORM_TEXT) continue;
        Cell *cell = cell_find(walker, site_context(walker), word->text, SPACE_VARIABLE);
        ValueFact any = fact_any(walker);
        if (cell && cell->is_defined) variable_maybe_write(walker, cell, &any);
    }
    flow_unknown_condition(walker);
    return fact_any(walker);
}

static ValueFact call_host(Walker *walker, const Request *request, const Callee *callee) {
    uint32_t count = request_argument_count(request);
    if (count > callee->host.most || (count < callee->host.least && !request->is_open)) {
        fail_arity(walker, request, callee->host.most,
                   arena_format(walker->arena, "wrong # args: should be \"%.*s\"",
                                STR_ARGS(callee->symbol->host_usage)));
    }
    return call_foreign(walker, request);
}

static ValueFact call_missing(Walker *walker) {
    region_open(site_context(walker), OPEN, AJAR);
    site_context(walker)->is_read_unseen = true;
    return flow_unknown_code(walker, AJAR);
}

ValueFact invoke_callee(Walker *walker, Request *request, Callee *callee) {
    request->call->first_argument = request->first;
    if (!callee) return flow_unknown_code(walker, AJAR);
    switch (callee->kind) {
    case CALLEE_MISSING: return call_missing(walker);
    case CALLEE_NATIVE: return call_foreign(walker, request);
    case CALLEE_HOST: return call_host(walker, request, callee);
    case CALLEE_FUNCTION: return call_function(walker, request, callee->function);
    case CALLEE_ALIAS: return invoke_with_prefix(walker, request, callee->alias.target);
    case CALLEE_NAMESPACE: return call_namespace(walker, request, callee);
    case CALLEE_ENSEMBLE: return call_ensemble(walker, request, callee);
    default: return call_object(walker, request, callee);
    }
}

ValueFact invoke_member(Walker *walker, Request *request, const Meaning *member,
                        const ValueFact *implied, uint32_t implied_count) {
    if (walker->depth >= MAX_WALK_DEPTH) return flow_unknown_code(walker, OPEN);
    uint32_t rest = request_argument_count(request);
    Request inner = *request;
    inner.count = 1 + implied_count + rest;
    inner.placed = request->placed - request->first + 1 + implied_count;
    inner.first = 1;
    inner.implied = implied_count;
    inner.via = request;
    inner.words = words_new(walker, inner.count);
    inner.words[0] = request->words[request->first - 1];
    for (uint32_t i = 0; i < implied_count; i++) inner.words[1 + i] = implied[i];
    for (uint32_t i = 0; i < rest; i++)
        inner.words[1 + implied_count + i] = request->words[request->first + i];
    CallFact *call = request->call;
    call->row = NULL;
    call->symbol = member->cell ? &member->cell->symbol : NULL;
    call->implied = implied_count;
    walker->depth++;
    ValueFact result = invoke_callee(walker, &inner, member->callee);
    walker->depth--;
    // Back from the words of the inner request to those of this one.
    call->first_argument +=
        request->first - 1 - (call->first_argument > implied_count ? implied_count : 0);
    return result;
}

static ValueFact call_unresolved(Walker *walker, const Request *request, Name name) {
    const ValueFact *head = &request->words[0];
    note_use(walker, head, USE_CALL, NULL, NULL);
    for (const Region *region = site_context(walker); region; region = region->parent) {
        if (region->commands == OPEN) {
            uint32_t failures = walker->failure_count;
            suspect_command(walker, head, name, NULL);
            walker->failure_count = failures;
            return call_missing(walker);
        }
    }
    suspect_command(walker, head, name, NULL);
    excuse_consequences(walker);
    // `count 0` and `count = 0` lack their `set`.
    if (request->count > 1) name_info(walker, name)->flags |= NAME_IS_MISCALLED;
    flow_may_jump(walker, JUMPS_ALL);
    return fact_any(walker);
}

static ValueFact call_named(Walker *walker, Request *request, Name name) {
    const ValueFact *head = &request->words[0];
    Meaning meaning = command_meaning(walker, name);
    CallFact *call = request->call;
    if (meaning.cell || meaning.is_unknown) {
        note_use(walker, head, USE_CALL, meaning.cell, NULL);
        call->symbol = meaning.callee ? &meaning.cell->symbol : NULL;
        return invoke_callee(walker, request, meaning.callee);
    }
    if (meaning.row) {
        note_use(walker, head, USE_CALL, NULL, meaning.row);
        call->symbol = NULL;
        return call_builtin(walker, request, meaning.row);
    }
    if (name_is_number(walker, name)) return call_number(walker, request);
    return call_unresolved(walker, request, name);
}

static ValueFact call_value(Walker *walker, Request *request) {
    const ValueFact *head = &request->words[0];
    if (head->form == FORM_TEXT) return call_named(walker, request, head->text);
    if (head->form == FORM_TUPLE) return invoke_with_prefix(walker, request, head);
    if (head->form == FORM_COMMAND) return invoke_callee(walker, request, head->command);
    if (head->flags & FACT_IS_NUMERIC) {
        bool may_be_named = walker->has_numeric_commands && fact_may_be(head, VALUE_STRING);
        return may_be_named ? flow_unknown_code(walker, AJAR) : call_number(walker, request);
    }
    bool are_booleans_redefined = name_has(walker, WORD_TRUE, NAME_IS_COMMAND | NAME_IS_LATE) ||
                                  name_has(walker, WORD_FALSE, NAME_IS_COMMAND | NAME_IS_LATE);
    if ((head->flags & FACT_IS_TRUTH) && !are_booleans_redefined) {
        command_meaning(walker, WORD_TRUE); // Relies on both.
        command_meaning(walker, WORD_FALSE);
        return call_boolean(walker, request);
    }
    bool may_be_command = fact_may_be(head, VALUE_COMMAND) || fact_may_be(head, VALUE_TUPLE);
    Name name = may_be_command ? NO_NAME : require_name(walker, head, STR("invalid command name"));
    // That has failed, so the other words are not worth a guess.
    if (!may_be_command && head->types && !(head->types & TYPES_TEXTUAL))
        return flow_unknown_code(walker, AJAR);
    if (name != NO_NAME) return call_named(walker, request, name);
    note_likely_import(walker, request);
    bool are_operators_unsure = are_booleans_redefined || walker->has_numeric_commands;
    return are_operators_unsure ? flow_unknown_code(walker, AJAR) : call_unknown(walker, request);
}

ValueFact invoke(Walker *walker, Request *request) {
    if (!request->placed)
        return request->is_open ? flow_unknown_code(walker, AJAR) : fact_any(walker);
    if (walker->depth >= MAX_WALK_DEPTH + 2) return flow_unknown_code(walker, OPEN);
    bool was_doubtful = walker->site.is_doubtful;
    walker->site.is_doubtful |= (request->words[0].flags & FACT_IS_UNCERTAIN) != 0;
    request->first = request->call->first_argument = 1;
    walker->depth++;
    ValueFact result = call_value(walker, request);
    walker->depth--;
    walker->site.is_doubtful = was_doubtful;
    return result;
}
