// Calls of a user's functions: by their summary, or followed into the body.
#include "core/helena/analysis/builtins/builtins.h"
#include "core/helena/analysis/functions.h"

enum {
    MAX_FOLLOWED_CALLS = 8, // One within another, outside the focus.
    MAX_FOLLOW_DEPTH = MAX_WALK_DEPTH - 16,
    SMALL_BODY = 24,        // Sentences of a pure function that is seen through for its formula.
    TINY_BODY = 2,          // Of one that is seen through for its value.
    LINKS_PER_SENTENCE = 4, // Variables and commands of a macro that take the fuel of a sentence.
                            // Sentences that one followed call may take in all.
    CALL_FUEL = 400,
    FOCUSED_CALL_FUEL = 20000,
};

typedef struct {
    bool are_known;      // All of them.
    bool is_informative; // Something is known of one of them.
    bool has_code;       // One is a block, or may name a command through a tuple.
} ArgumentTraits;

static ArgumentTraits look_at_arguments(const Request *request, const Function *function) {
    ArgumentTraits traits = {.are_known = !request->is_open};
    for (uint32_t i = request->first; i < request->count; i++) {
        const ValueFact *word = &request->words[i];
        traits.are_known &= fact_is_known(word) || word->form == FORM_COMMAND;
        traits.is_informative |= word->types != TYPES_ANY;
        traits.has_code |= word->form == FORM_BLOCK || word->form == FORM_COMMAND ||
                           (word->form == FORM_CHOICE && fact_may_be(word, VALUE_SCRIPT)) ||
                           (word->form == FORM_TUPLE &&
                            (word->list->has_block || function->kind == FUNCTION_MACRO));
    }
    return traits;
}

static void check_guards(Walker *walker, const Request *request, const Function *function,
                         const Binding *bindings) {
    for (uint32_t i = 0; i < function->callee.parameters.argspec->count; i++) {
        const Builtin *guard = function->guards[i];
        if (!guard || !family_is_ensemble(guard->subcommands)) continue;
        if (bindings[i].kind != BINDING_ARGUMENT) continue;
        uint32_t known = walker->facts->failures.count;
        if (check_conversion(walker, &request_arguments(request)[bindings[i].first], guard))
            continue;
        if (walker->facts->failures.count > known)
            VEC_LAST(&walker->facts->failures).callee = function->callee.symbol;
        return;
    }
}

// A macro was walked with the commands of its home. Its caller must have the same.
static void check_expectations(Walker *walker, const Function *macro) {
    for (uint32_t i = 0; i < macro->expectations.count; i++) {
        Expectation expected = macro->expectations.items[i];
        const Cell *found = command_meaning(walker, expected.name).cell;
        if (found == expected.cell) continue;
        if (found || builtin_command(walker, expected.name)) {
            walker_learn(walker, expected.name, NAME_IS_CONTESTED);
        } else if (expected.sentence) {
            Failure failure = {.span = expected.sentence->span, .sentence = expected.sentence};
            VEC_PUSH(walker->arena, &walker->doubts, (Doubt){failure});
        } else {
            doubt(walker, NULL);
        }
    }
}

// Ties the variables that a macro uses to those of this caller, and maybe does its writes.
static void link_variables(Walker *walker, const Function *macro, bool writes) {
    Region *context = site_context(walker);
    for (Cell *inner = macro->caller->cells; inner; inner = inner->next) {
        if (inner->space != SPACE_VARIABLE) continue;
        Cell *outer = cell_obtain(walker, context, inner->symbol.name, SPACE_VARIABLE);
        if (outer == inner) continue;
        if (inner->last_link != outer) {
            VEC_PUSH(walker->arena, &walker->links, (MacroLink){inner, outer});
        }
        inner->last_link = outer;
        outer->symbol.flags |= SYMBOL_MAY_BE_READ;
        outer->was_read = true;
        if (!writes || !(inner->is_defined || inner->is_restless || inner->passed_sites)) continue;
        ValueFact any = fact_any(walker);
        variable_maybe_write(walker, outer, &any);
        if (inner->symbol.file) cell_declare_as(walker, outer, &inner->symbol);
    }
    context->is_read_unseen |= macro->caller->is_read_unseen;
}

// Past the budget, all that is said of a macro is that it may do anything with any variable.
static bool meet_macro(Walker *walker, const Function *macro, bool writes) {
    walker->fuel -= (macro->caller->cell_count + macro->expectations.count) / LINKS_PER_SENTENCE;
    if (walker->fuel <= 0 &&
        macro->caller->cell_count + macro->expectations.count >= LINKS_PER_SENTENCE) {
        region_open(macro->caller, OPEN, OPEN);
        return false;
    }
    if (site_context(walker) != macro->home || walker->activation.function)
        check_expectations(walker, macro);
    link_variables(walker, macro, writes);
    return true;
}

static bool defines_names(const Function *function) {
    const Region *caller = function->caller;
    return caller &&
           (caller->has_commands || caller->commands == OPEN || caller->variables == OPEN);
}

bool is_in_focus(const Walker *walker) {
    const Site *site = &walker->site;
    return site->is_recorded ? site->sentence && site->sentence->span.start < walker->focus.end
                             : site->is_exact;
}

static bool is_worth_following(const Walker *walker, const Function *function,
                               const ArgumentTraits *traits) {
    const Summary *summary = &function->summary;
    if (traits->are_known && is_in_focus(walker)) return true;
    if (walker->site.call_depth >= MAX_FOLLOWED_CALLS && !walker->site.is_recorded) return false;
    if (function->state == BODY_IN_PROGRESS) return false;
    if (function->state == BODY_UNWALKED) return function->kind == FUNCTION_MACRO;
    if (defines_names(function) || summary->is_contested) return true;
    if (traits->has_code && (summary->effects & EFFECT_UNKNOWN)) return true;
    if (summary->has_loop || summary->has_failure || (summary->effects & EFFECT_WRITES))
        return false;
    // Recursion on an unknown would only go round until the budget ends.
    if (function->is_followed && !traits->are_known) return false;
    // Unknown scripts and commands would only give unrelated atoms again.
    if (!traits->is_informative && (summary->effects & EFFECT_UNKNOWN)) return false;
    if (traits->are_known && summary->sentences <= TINY_BODY && !summary->effects) return true;
    return summary->has_logic && summary->sentences <= SMALL_BODY &&
           fact_may_be(&summary->result, VALUE_BOOLEAN);
}

static bool can_follow(const Walker *walker, const Function *function) {
    bool is_outermost = walker->site.is_recorded || !walker->site.call_depth;
    return function->body && walker->depth < MAX_FOLLOW_DEPTH &&
           walker->fuel > (is_outermost ? 0 : walker->fuel_floor);
}

static void begin_following(Walker *walker, bool is_exact) {
    Site *site = &walker->site;
    if (site->is_recorded || !site->call_depth) {
        bool is_near =
            is_exact && site->sentence && site->sentence->span.end >= walker->focus.start;
        int64_t allowed = is_near ? FOCUSED_CALL_FUEL : CALL_FUEL;
        walker->fuel_floor = walker->fuel > allowed ? walker->fuel - allowed : 0;
        site->call_branch = site->branch;
        site->call_jumps = walker->activation.open_jumps;
        site->call_depth = 0;
    }
    site->call_depth += site->call_depth < UINT8_MAX;
    site->is_exact = is_exact;
    site->is_recorded = false;
    site->is_borrowed = true;
}

static ValueFact follow(Walker *walker, const Request *request, Function *function,
                        const Binding *bindings, bool is_exact) {
    Activation *activation = &walker->activation;
    Site site = walker->site;
    int64_t fuel_floor = walker->fuel_floor;
    uint8_t effects = activation->effects;
    uint32_t open_jumps = activation->open_jumps;
    Mark mark = flow_mark(walker);
    bool changes_scope =
        function->kind == FUNCTION_CLOSURE && function->home != site_context(walker);
    if (changes_scope) variables_switch(walker, function->home);
    begin_following(walker, is_exact);
    walker->site.unit = function->body->unit;
    // A fault of the body's own is reported there, and not again at each call.
    walker->site.is_silent |= function->summary.has_failure;
    activation->effects = 0;
    bool was_followed = function->is_followed;
    function->is_followed = true;
    ValueFact result = function_run(walker, function, request_arguments(request), bindings);
    function->is_followed = was_followed;
    walker->site = site;
    walker->fuel_floor = fuel_floor;
    if (changes_scope) variables_switch(walker, function->home);

    if (function->kind == FUNCTION_PROC) {
        if (activation->open_jumps != open_jumps) flow_blur(walker, mark);
        activation->open_jumps = open_jumps;
        bool runs_code = function->summary.effects & EFFECT_UNKNOWN;
        bool is_summed_up = function->state == BODY_SUMMED_UP;
        if (is_summed_up && !runs_code) activation->effects &= function->summary.effects;
    }
    activation->effects |= effects;
    if (activation->ending == ENDS_ALWAYS) activation->ending = ENDS_BY_VALUES;
    result.flags |= FACT_FROM_VARIABLE;
    return result;
}

// A call whose body has no summary: it is unknown, waits for the end, or is the one being walked.
static ValueFact call_unseen(Walker *walker, const Function *function) {
    uint8_t outer_effects = walker->activation.outer_effects;
    uint32_t unknown_at = walker->unknown_at;
    bool is_recursive = function->state == BODY_IN_PROGRESS;
    if (function->kind == FUNCTION_MACRO)
        return flow_unknown_code(walker, is_recursive ? AJAR : OPEN);
    ValueFact result = flow_unknown_elsewhere(walker);
    if (is_recursive) walker->unknown_at = unknown_at;
    if (function == walker->activation.function) walker->activation.outer_effects = outer_effects;
    if (function->kind == FUNCTION_CLOSURE) {
        if (!function->body) region_open(function->home, OPEN, OPEN);
        flow_may_jump(walker, JUMPS_ALL);
        returns_add(walker, walker->activation.returns, &result, FORMULA_NONE);
    }
    return result;
}

static void pass_on_jumps(Walker *walker, const Summary *summary) {
    Returns *returns = walker->activation.returns;
    if (returns && summary->returns.value.types) {
        ValueFact returned = fact_renew(walker, &summary->returns.value);
        returns_add(walker, returns, &returned, FORMULA_NONE);
    }
    if (returns) returns->is_incomplete |= summary->returns.is_incomplete;
    flow_may_jump(walker, summary->jumps);
    if (summary->jumps & ~JUMP_ERROR) walker->activation.effects |= EFFECT_JUMPS;
    if (summary->ending != GOES_ON) walker->activation.ending = ENDS_BY_VALUES;
}

static ValueFact call_summed_up(Walker *walker, const Request *request, const Function *function) {
    const Summary *summary = &function->summary;
    Activation *activation = &walker->activation;
    const Region *caller = function->caller;
    if (caller) {
        Region *context = site_context(walker);
        region_open(context, caller->variables, caller->has_commands ? OPEN : caller->commands);
        context->has_fault |= caller->has_fault;
        if (caller->forgotten_at) variables_forget(walker, context);
    }
    if (summary->effects & (EFFECT_WRITES | EFFECT_UNKNOWN)) variables_disturb(walker);
    activation->effects |= summary->effects;
    activation->outer_effects |= summary->effects;
    activation->reads_outside |= summary->reads_outside;
    activation->has_loop |= summary->has_loop;
    if (summary->has_failure) return fact_any(walker);
    pass_on_jumps(walker, summary);

    ValueFact result =
        summary->result.types ? fact_renew(walker, &summary->result) : fact_any(walker);
    bool is_pure = !(summary->effects & ~EFFECT_JUMPS) && !summary->reads_outside;
    if (result.form == FORM_UNKNOWN && is_pure && !request->is_open) {
        uint8_t flags = result.flags;
        Term call =
            identity_of_result(walker, (TermOperator){TERM_CALL, function->defined_at}, NULL,
                               request_arguments(request), request_argument_count(request));
        result = fact_of_term(walker, result.types, call);
        result.flags = flags;
    }
    result.node = NULL;
    result.flags = (result.flags & ~FACT_NEEDS_INLINING) | FACT_FROM_VARIABLE;
    return result;
}

// Whether the call always ends in a jump that nothing here handles, which is then reported.
static bool check_jumps(Walker *walker, const Summary *summary) {
    unsigned jump = summary->jumps;
    bool is_one = jump == JUMP_BREAK || jump == JUMP_CONTINUE || jump == JUMP_PASS;
    return summary->ending == GOES_ON || !is_one || check_jump(walker, jump);
}

// A block that was handed back to us now goes where we cannot see what it does.
static void note_escapes(Walker *walker, const Request *request) {
    if (walker->site.is_recorded || walker->lessons->blocks_escape) return;
    for (uint32_t i = request->first; i < request->count; i++) {
        const ValueFact *word = &request->words[i];
        if (word->form != FORM_BLOCK || !word->block->is_recorded || word->block->is_stored)
            continue;
        walker->lessons->blocks_escape = walker->has_learnt = true;
    }
}

ValueFact call_function(Walker *walker, Request *request, Function *function) {
    uint32_t failures = walker->failure_count;
    walker->activation.taint |= FACT_FROM_VARIABLE;
    Binding *bindings = NULL;
    bind_arguments(walker, request, &function->callee, &bindings);
    function_sum_up(walker, function, false);
    if (request->is_open) note_forwarding(walker, request, &function->callee);
    if (bindings && function->forwarding) check_forwarding(walker, request, function, bindings);
    if (bindings && function->guards) check_guards(walker, request, function, bindings);
    bool is_summed_up = function->state == BODY_SUMMED_UP;
    if (is_summed_up && !check_jumps(walker, &function->summary)) return fact_any(walker);
    bool has_failed = failures != walker->failure_count;

    ArgumentTraits traits = look_at_arguments(request, function);
    bool follows = bindings && !has_failed && can_follow(walker, function) &&
                   is_worth_following(walker, function, &traits);
    if (is_summed_up && function->caller && !meet_macro(walker, function, !follows)) {
        return flow_unknown_code(walker, OPEN);
    }
    if (follows)
        return follow(walker, request, function, bindings, traits.are_known && is_in_focus(walker));

    if (has_failed && function->kind == FUNCTION_MACRO) excuse_consequences(walker);
    if (!is_summed_up || (function->summary.effects & EFFECT_UNKNOWN))
        note_escapes(walker, request);
    if (traits.are_known) walker->activation.taint |= FACT_NEEDS_INLINING;
    if (!is_summed_up) return call_unseen(walker, function);
    return call_summed_up(walker, request, function);
}
