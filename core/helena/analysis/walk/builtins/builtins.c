#include "core/helena/analysis/walk/builtins/builtins.h"

#include "core/helena/analysis/walk/blocks.h"
#include "core/helena/analysis/walk/dispatch.h"
#include "core/helena/analysis/walk/unknown_code.h"

// `|> f a` calls `f`, with the result of the sentence before and then `a`.
static ValueFact call_pipe(Frame *frame, const Request *request) {
    Values *values = frame->values;
    if (request_is_bare(request)) return frame->body->last_result;
    if (request->placed < 2) return run_unknown_code(frame, NAMES_PARTLY_KNOWN);
    Request shifted = *request;
    shifted.words = arena_copy(values->arena, request->words, request->count * sizeof(ValueFact));
    shifted.words[0] = request->words[1];
    shifted.words[1] = request->previous ? *request->previous : fact_any(values);
    shifted.words[1].node = request->words[0].node;
    shifted.words[1].flags |= FACT_FROM_VARIABLE;
    request->call->flags &= ~CALL_IS_DIRECT;
    request->call->builtin = request->call->row = NULL;
    bool is_pipe_again = shifted.words[0].form == FORM_TEXT &&
                         str_is(name_text(values, shifted.words[0].text), "|>");
    return is_pipe_again ? fact_any(values) : call_request(frame, &shifted);
}

static ValueFact call_last_result(const Frame *frame) {
    const ValueFact *last = &frame->body->last_result;
    ValueFact result = last->types ? *last : fact_any(frame->values);
    fact_escape(&result);
    result.flags |= FACT_FROM_VARIABLE;
    return result;
}

// After an expansion of unknown length, nothing tells which argument is which.
static ValueFact call_open(Frame *frame, const Request *request, const Builtin *row) {
    switch (row->purity) {
    case PURITY_OPERANDS: return call_logic(frame, request, row->id);
    case PURITY_EFFECTS:
        if (row->id == BUILTIN_EXPORT) scope_note_unknown_exports(frame->site.scope);
        if (row->id == BUILTIN_LOAD) scopes_note_unknown(frame->scopes, UNKNOWN_LOAD);
        return run_unknown_code(frame, NAMES_UNKNOWN);
    case PURITY_READS: read_unknown_variable(frame, NULL); break;
    case PURITY_PURE: break;
    }
    return fact_unknown(frame->values, row->result);
}

static ValueFact call_fixed(Frame *frame, Request *request, const Builtin *row) {
    const ValueFact *arguments = request_arguments(request);
    switch (row->id) {
    case BUILTIN_NOT:
    case BUILTIN_AND:
    case BUILTIN_OR: return call_logic(frame, request, row->id);
    case BUILTIN_IDEM: return arguments[0];
    case BUILTIN_EVAL: return run_body(frame, &arguments[0], true);
    case BUILTIN_HELP: return call_help(frame, request);
    case BUILTIN_LET:
    case BUILTIN_SET:
        assign(frame, &arguments[0], &arguments[1],
               row->id == BUILTIN_LET ? SYMBOL_CONSTANT : SYMBOL_VARIABLE);
        return arguments[1];
    case BUILTIN_UNSET: unset(frame, &arguments[0]); return fact_nil();
    case BUILTIN_GET: return call_get(frame, request);
    case BUILTIN_EXISTS: return call_exists(frame, &arguments[0]);
    case BUILTIN_LOOP: return call_loop(frame, request);
    case BUILTIN_WHILE: return call_while(frame, request);
    case BUILTIN_IF: return call_if(frame, request, row);
    case BUILTIN_WHEN: return call_when(frame, request);
    case BUILTIN_CATCH: return call_catch(frame, request, row);
    case BUILTIN_SCOPE:
    case BUILTIN_NAMESPACE:
    case BUILTIN_ENSEMBLE:
    case BUILTIN_MODULE: return define_container(frame, request, row->id);
    case BUILTIN_IMPORT: return call_import(frame, request);
    case BUILTIN_EXPORT: return call_export(frame, &arguments[0]);
    case BUILTIN_SOURCE: return call_source(frame, &arguments[0]);
    case BUILTIN_MACRO: return define_function(frame, request, FUNCTION_MACRO);
    case BUILTIN_CLOSURE: return define_function(frame, request, FUNCTION_CLOSURE);
    case BUILTIN_PROC: return define_function(frame, request, FUNCTION_PROC);
    case BUILTIN_COROUTINE: return define_function(frame, request, FUNCTION_COROUTINE);
    case BUILTIN_ALIAS: return define_alias(frame, request);
    case BUILTIN_LOAD: return call_load(frame, &arguments[1]);
    case BUILTIN_PARSE:
        exposure_add_parse(frame->scopes, &frame->site);
        return call_pure(frame, request, row, NULL);
    case BUILTIN_PICOL: return run_unknown_elsewhere(frame);
    default:
        return row->purity == PURITY_PURE ? call_pure(frame, request, row, NULL)
                                          : call_jump(frame, request, row->id);
    }
}

static bool looks_like_name(const Frame *frame, const ValueFact *word) {
    return spelling_of(frame->record, word) && !(word->node->flags & NODE_QUOTED) &&
           !(word->flags & FACT_IS_TRUTH) && !fact_is_numeric(frame->values, word);
}

// The call has the wrong number of arguments. Assumes that it was meant to do its usual work.
static ValueFact call_miscounted(Frame *frame, const Request *request, const Builtin *row) {
    Scope *context = site_context(&frame->site);
    // What is left of a `set` may be its value, as in `set 5`, and then the name is lost.
    bool is_assignment = row->id == BUILTIN_SET || row->id == BUILTIN_LET;
    if (is_assignment && request->count == 2 && !looks_like_name(frame, &request->words[1]))
        scope_open(context, NAMES_UNKNOWN, NAMES_KNOWN);
    if (row->id == BUILTIN_LOAD) scopes_note_unknown(frame->scopes, UNKNOWN_LOAD);
    if (row->id == BUILTIN_IMPORT) scope_open(context, NAMES_KNOWN, NAMES_PARTLY_KNOWN);
    if (row->purity == PURITY_EFFECTS) outcome_may_jump(&frame->outcome, JUMPS_ALL);
    return fact_any(frame->values);
}

ValueFact call_builtin(Frame *frame, Request *request, const Builtin *row) {
    request->call->builtin = request->call->row = row;
    if (row->family != FAMILY_COMMAND) return call_bare_subcommand(frame, request, row);
    if (row->subcommands == FAMILY_BOOLEAN) return call_boolean(frame, request);
    if (row->subcommands != FAMILY_COMMAND) return call_builtin_ensemble(frame, request, row);
    if (row->id == BUILTIN_PIPE) return call_pipe(frame, request);
    if (row->id == BUILTIN_LAST_RESULT) return call_last_result(frame);
    if (!check_arity(frame, request, row)) return call_miscounted(frame, request, row);
    return request->is_open ? call_open(frame, request, row) : call_fixed(frame, request, row);
}
