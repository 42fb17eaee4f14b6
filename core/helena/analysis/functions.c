// Defines functions, and walks their bodies.
#include "core/helena/analysis/functions.h"

#include "core/helena/analysis/survey.h"
#include "core/helena/eval/string_value.h"

// Leaves a body room to be walked; deeper than this, it waits for the end.
enum { MAX_SUM_UP_DEPTH = MAX_WALK_DEPTH / 2 };

static bool is_late_name(Walker *walker, const Node *literal) {
    return name_has(walker, literal->name, NAME_IS_LATE);
}

Function *function_new(Walker *walker, FunctionKind kind, Block *body) {
    Function *function = ARENA_NEW(walker->arena, Function);
    function->callee.kind = kind == FUNCTION_COROUTINE ? CALLEE_COROUTINE : CALLEE_FUNCTION;
    function->callee.function = function;
    function->callee.source = body && !walker->site.call_depth ? body->node : NULL;
    function->kind = kind;
    function->body = body;
    function->home = site_context(walker);
    function->defined_at = walker_tick(walker);
    function->may_be_intended = walker->site.may_be_intended;
    function->is_loose = walker->site.is_loose;
    function->sentence = walker->site.sentence;
    if (!body) return function;
    function->is_copy = walker->site.is_borrowed || body->bodies++;
    function->is_late =
        walker->lessons->bodies_are_late ||
        (walker->has_late_names &&
         survey_literals(walker, body->unit->file.tree, body->node, false, is_late_name));
    if (body->is_recorded) VEC_PUSH(walker->arena, &walker->functions, function);
    return function;
}

void postpone(Walker *walker, const Node *node) {
    if (walker->call_ids[tree_index(walker->main->file.tree, node)]++ > (node->kind == NODE_BLOCK))
        return;
    ValueFact code;
    fact_set_block(walker, &code, walker->main, node);
    function_new(walker, FUNCTION_POSTPONED, code.block);
}

void macro_expect(Walker *walker, Function *macro, Name name, const Cell *cell) {
    NameInfo *info = name_info(walker, name);
    if (info->expected_by == macro->defined_at) return;
    info->expected_by = macro->defined_at;
    const Node *sentence = walker->site.is_recorded ? walker->site.sentence : NULL;
    VEC_PUSH(walker->arena, &macro->expectations, (Expectation){name, cell, sentence});
}

static ValueFact run_default(Walker *walker, const ValueFact *word, bool is_certain) {
    if (word->form != FORM_BLOCK)
        return fact_may_be(word, VALUE_SCRIPT) ? flow_unknown_elsewhere(walker) : *word;
    Block block = *word->block;
    block.is_recorded = walker->site.is_recorded && block.is_recorded;
    block.is_stored = false;
    Fork fork;
    fork_begin(walker, &fork);
    if (arm_begin(walker, &fork, is_certain ? FORMULA_TRUE : logic_unknown(walker->logic))) {
        ValueFact result = run_block(walker, &block);
        arm_end(walker, &fork, &result);
    }
    arm_of_value(walker, &fork, FORMULA_TRUE, fact_any(walker));
    return fork_end(walker, &fork);
}

static ValueFact unknown_argument(Walker *walker, const Parameters *parameters,
                                  const Parameter *parameter) {
    if (parameter->is_flag) return fact_unknown(walker, TYPE_BIT(VALUE_BOOLEAN));
    if (parameter->kind == PARAMETER_REMAINDER) return fact_unknown(walker, TYPE_BIT(VALUE_TUPLE));
    if (parameter->has_default) {
        ValueFact fallback = parameter_part(walker, parameters, parameter, PART_DEFAULT);
        if (fallback.form == FORM_BLOCK) run_default(walker, &fallback, false);
    }
    return fact_any(walker);
}

// Nothing, for a parameter that is left out.
static ValueFact bound_argument(Walker *walker, const Parameters *parameters,
                                const Parameter *parameter, const ValueFact *arguments,
                                Binding binding) {
    switch (binding.kind) {
    case BINDING_ARGUMENT: return arguments[binding.first];
    case BINDING_TRUE:
    case BINDING_FALSE: return fact_boolean(walker, logic_constant(binding.kind == BINDING_TRUE));
    case BINDING_REST: {
        FactList *rest = fact_list_new(walker, binding.count);
        for (uint32_t i = 0; i < binding.count; i++) rest->items[i] = arguments[binding.first + i];
        return fact_of_list(walker, rest, FORM_TUPLE);
    }
    case BINDING_DEFAULT: {
        ValueFact fallback = parameter_part(walker, parameters, parameter, PART_DEFAULT);
        return run_default(walker, &fallback, true);
    }
    default: return fact_nothing();
    }
}

static void define_parameter(Walker *walker, const Function *function, Region *region,
                             const Parameter *parameter, const ValueFact *value, bool is_general) {
    const Parameters *parameters = &function->callee.parameters;
    ValueFact word = parameter_part(walker, parameters, parameter, PART_NAME);
    bool is_plain = word.form == FORM_TEXT && parameter->kind == PARAMETER_REQUIRED;
    Name name = is_plain ? word.text : walker_intern(walker, parameter->name->text);
    Cell *cell = cell_obtain(walker, region, name, SPACE_VARIABLE);
    if (!is_general) { // The walk of the body has made the symbol.
        cell->is_defined = true;
        cell->state = (CellState){*value, walker_tick(walker), PRESENT};
        if (!value->types) cell->state.value = fact_any(walker);
        return;
    }
    cell_declare(walker, cell, SYMBOL_PARAMETER, word.node,
                 parameters->words->items[parameter->word].node);
    variable_write(walker, cell, &word, value, SYMBOL_PARAMETER);
    if (parameter->kind == PARAMETER_OPTIONAL && !parameter->has_default && !parameter->is_flag) {
        cell->state.presence = MAYBE_PRESENT;
        cell->symbol.flags |= SYMBOL_IS_OPTIONAL;
    }
}

// Guards and defaults run in the current region.
static void bind_parameters(Walker *walker, Function *function, Region *region,
                            const ValueFact *arguments, const Binding *bindings) {
    const Parameters *parameters = &function->callee.parameters;
    const Argspec *argspec = parameters->argspec;
    if (!argspec) {
        if (function->kind != FUNCTION_COROUTINE) region->has_unknown_parameters = true;
        return;
    }
    if (!bindings && !argspec->is_plain) {
        function->guards = ARENA_ARRAY(walker->arena, const Builtin *, argspec->count);
    }
    for (uint32_t i = 0; i < argspec->count; i++) {
        const Parameter *parameter = &argspec->parameters[i];
        ValueFact value =
            bindings ? bound_argument(walker, parameters, parameter, arguments, bindings[i])
                     : unknown_argument(walker, parameters, parameter);
        if (!value.types) continue;
        if (!bindings && parameter->kind == PARAMETER_REMAINDER) function->remainder = value.term;
        if (parameter->has_guard) {
            ValueFact guard = parameter_part(walker, parameters, parameter, PART_GUARD);
            value = apply_guard(walker, &guard, &value, bindings ? NULL : &function->guards[i]);
        }
        define_parameter(walker, function, region, parameter, &value, !bindings);
    }
}

// A proc or a coroutine takes its result from `return` too, and lets no other jump out.
static ValueFact run_to_return(Walker *walker, const Block *body) {
    Activation *activation = &walker->activation;
    Returns returns = returns_none(walker);
    Returns *outer = activation->returns;
    uint8_t jumps = activation->jumps;
    activation->returns = &returns;
    walker->site.caught = JUMP_RETURN;
    walker->site.path_condition = FORMULA_TRUE;
    ValueFact result = run_block(walker, body);
    returns_add(walker, &returns, &result, FORMULA_TRUE);
    result = returns_value(walker, &returns);
    activation->returns = outer;
    activation->ending = result.types ? GOES_ON : ENDS_BY_VALUES;
    activation->jumps = result.types ? jumps : jumps | JUMP_ERROR;
    return result;
}

ValueFact function_run(Walker *walker, Function *function, const ValueFact *arguments,
                       const Binding *bindings) {
    Site *site = &walker->site;
    if (function->kind != FUNCTION_MACRO) site->region = function->home;
    Region *outside = site->region;
    Region *region =
        region_new(walker, function->kind == FUNCTION_PROC ? SCOPE_PROC : SCOPE_LOCALS, outside);
    region->fact.owner = function->callee.symbol;
    bind_parameters(walker, function, region, arguments, bindings);

    Block body = {function->body->unit, function->body->node, .is_recorded = site->is_recorded};
    region_enter(walker, region, &body);
    bool takes_return = function->kind == FUNCTION_PROC || function->kind == FUNCTION_COROUTINE;
    ValueFact result = takes_return ? run_to_return(walker, &body) : run_block(walker, &body);
    site->region = outside;
    if (!function->guard || !result.types) return result;
    if (site->is_recorded && !is_in_sentence(walker, result.node))
        result.node = function->guard->node;
    return apply_guard(walker, function->guard, &result, NULL);
}

static ValueFact walk_postponed(Walker *walker, const Function *function) {
    const Node *node = function->body->node;
    walker->site.region = region_new(walker, SCOPE_PROC, function->home);
    walker->site.region->has_unknown_parameters = true;
    if (node->kind == NODE_BLOCK) return walk_script(walker, node);
    ValueFact value;
    walk_word(walker, node, &value);
    return value;
}

static void walk_body(Walker *walker, Function *function) {
    Summary *summary = &function->summary;
    const Activation *activation = &walker->activation;
    Site *site = &walker->site;
    walker_activate(walker, function, function->body->unit, &summary->returns);
    summary->returns = returns_none(walker);
    site->is_recorded = function->body->is_recorded;
    site->sentence = site->is_recorded ? function->sentence : NULL;
    site->is_silent = site->sentence && (site->sentence->flags & NODE_HAS_ERROR);
    site->may_be_intended = function->may_be_intended;
    site->is_loose = function->is_loose;
    site->caught = JUMPS_ALL;
    site->region = function->home;
    if (function->kind == FUNCTION_MACRO) {
        site->region = function->caller = region_new(walker, SCOPE_CALLER, function->home);
        function->caller->macro = function;
    }
    summary->result = function->kind == FUNCTION_POSTPONED
                          ? walk_postponed(walker, function)
                          : function_run(walker, function, NULL, NULL);
    summary->sentences = activation->sentences;
    summary->effects = activation->outer_effects;
    summary->jumps = activation->jumps;
    summary->ending = activation->ending;
    summary->reads_outside = activation->reads_outside;
    summary->has_logic = activation->has_logic;
    summary->has_loop = activation->has_loop;
}

void function_sum_up(Walker *walker, Function *function, bool is_last_chance) {
    if (function->state != BODY_UNWALKED || !function->body) return;
    if (!is_last_chance && (function->is_late || walker->depth > MAX_SUM_UP_DEPTH)) return;
    if (function->is_copy && walker->fuel <= 0) return;
    Site site = walker->site;
    Activation activation = walker->activation;
    ValueFact last_result = walker->last_result;
    uint32_t failures = walker->failure_count;
    Mark mark = flow_mark(walker);
    function->state = BODY_IN_PROGRESS;
    walker->depth += 2;
    walk_body(walker, function);
    walker->depth -= 2;
    function->state = BODY_SUMMED_UP;
    function->summary.has_failure = walker->failure_count != failures;
    if (function->is_copy) walker->fuel -= function->summary.sentences;
    flow_undo(walker, mark, walker->activation.started_at);
    walker->failure_count = failures;
    walker->last_result = last_result;
    walker->activation = activation;
    walker->site = site;
}
