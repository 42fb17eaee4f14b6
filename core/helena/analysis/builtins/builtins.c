#include "core/helena/analysis/builtins/builtins.h"

// `|> f a` calls `f`, with the result of the sentence before and then `a`.
static ValueFact call_pipe(Walker *walker, const Request *request) {
    if (request->count < 2 && !request->is_open) return walker->last_result;
    if (request->placed < 2) return flow_unknown_code(walker, AJAR);
    Request shifted = *request;
    shifted.words = arena_copy(walker->arena, request->words, request->count * sizeof(ValueFact));
    shifted.words[0] = request->words[1];
    shifted.words[1] = request->previous ? *request->previous : fact_any(walker);
    shifted.words[1].node = request->words[0].node;
    shifted.words[1].flags |= FACT_FROM_VARIABLE;
    request->call->flags &= ~CALL_IS_DIRECT;
    request->call->builtin = request->call->row = NULL;
    if (shifted.words[0].form == FORM_TEXT &&
        str_is(name_text(walker, shifted.words[0].text), "|>")) {
        return fact_any(walker);
    }
    return invoke(walker, &shifted);
}

static ValueFact last_result(Walker *walker) {
    ValueFact result = walker->last_result.types ? walker->last_result : fact_any(walker);
    if (result.form == FORM_BLOCK) result.block->is_stored = true;
    result.flags |= FACT_FROM_VARIABLE;
    return result;
}

// After an expansion of unknown length, nothing tells which argument is which.
static ValueFact call_open(Walker *walker, const Request *request, const Builtin *row) {
    if (row->purity == PURITY_PURE) return fact_unknown(walker, row->result);
    if (row->id == BUILTIN_EXPORT) walker->site.region->root->has_unknown_exports = true;
    walker->has_computed_load |= row->id == BUILTIN_LOAD;
    if (row->purity == PURITY_EFFECTS) return flow_unknown_code(walker, OPEN);
    if (row->purity == PURITY_READS) {
        site_context(walker)->is_read_unseen = walker->site.region->is_read_unseen = true;
        walker->activation.reads_outside = true;
        return fact_unknown(walker, row->result);
    }
    return call_logic(walker, request, row->id);
}

static ValueFact call_fixed(Walker *walker, Request *request, const Builtin *row) {
    const ValueFact *arguments = request_arguments(request);
    switch (row->id) {
    case BUILTIN_NOT:
    case BUILTIN_AND:
    case BUILTIN_OR: return call_logic(walker, request, row->id);
    case BUILTIN_IDEM: return arguments[0];
    case BUILTIN_EVAL: return run_body(walker, &arguments[0], true);
    case BUILTIN_HELP: return call_help(walker, request);
    case BUILTIN_LET:
    case BUILTIN_SET:
    case BUILTIN_GET:
    case BUILTIN_EXISTS:
    case BUILTIN_UNSET: return call_variable_command(walker, request, row->id);
    case BUILTIN_LOOP: return call_loop(walker, request);
    case BUILTIN_WHILE: return call_while(walker, request);
    case BUILTIN_IF: return call_if(walker, request, row);
    case BUILTIN_WHEN: return call_when(walker, request);
    case BUILTIN_CATCH: return call_catch(walker, request, row);
    case BUILTIN_SCOPE:
    case BUILTIN_NAMESPACE:
    case BUILTIN_ENSEMBLE:
    case BUILTIN_MODULE: return define_container(walker, request, row->id);
    case BUILTIN_IMPORT: return call_import(walker, request);
    case BUILTIN_EXPORT: return call_export(walker, &arguments[0]);
    case BUILTIN_SOURCE: return call_source(walker, &arguments[0]);
    case BUILTIN_MACRO: return define_function(walker, request, FUNCTION_MACRO);
    case BUILTIN_CLOSURE: return define_function(walker, request, FUNCTION_CLOSURE);
    case BUILTIN_PROC: return define_function(walker, request, FUNCTION_PROC);
    case BUILTIN_COROUTINE: return define_function(walker, request, FUNCTION_COROUTINE);
    case BUILTIN_ALIAS: return define_alias(walker, request);
    case BUILTIN_LOAD: return call_load(walker, &arguments[1]);
    case BUILTIN_PICOL: return flow_unknown_elsewhere(walker);
    default:
        return row->purity == PURITY_PURE ? call_pure(walker, request, row, NULL)
                                          : call_jump(walker, request, row->id);
    }
}

static bool looks_like_name(Walker *walker, const ValueFact *word) {
    return spelling_of(walker, word) && !(word->node->flags & NODE_QUOTED) &&
           !(word->flags & FACT_IS_TRUTH) && !fact_is_numeric(walker, word);
}

ValueFact call_builtin(Walker *walker, Request *request, const Builtin *row) {
    request->call->builtin = request->call->row = row;
    if (row->family != FAMILY_COMMAND) return call_bare_subcommand(walker, request, row);
    if (row->subcommands == FAMILY_BOOLEAN) return call_boolean(walker, request);
    if (row->subcommands != FAMILY_COMMAND) return call_ensemble_row(walker, request, row);
    if (row->id == BUILTIN_PIPE) return call_pipe(walker, request);
    if (row->id == BUILTIN_LAST_RESULT) return last_result(walker);
    if (!check_arity(walker, request, row)) {
        // What is left of a `set` may be its value, and then the name is lost.
        bool is_assignment = row->id == BUILTIN_SET || row->id == BUILTIN_LET;
        if (is_assignment && request->count == 2 && !looks_like_name(walker, &request->words[1])) {
            region_open(site_context(walker), OPEN, CLOSED);
        }
        if (row->id == BUILTIN_IMPORT) region_open(site_context(walker), CLOSED, AJAR);
        flow_may_jump(walker, row->purity == PURITY_EFFECTS ? JUMPS_ALL : 0);
        return fact_any(walker);
    }
    return request->is_open ? call_open(walker, request, row) : call_fixed(walker, request, row);
}
