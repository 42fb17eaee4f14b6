// The pass itself: it opens and closes branches, and hands each node to what knows its kind.
#include "core/infix/analysis/walk.h"

// The budget for folding. The fixed parts let a small script compute a table of some thousand
// items; the others cover a few operations on each token of a large one.
enum { BASE_STEPS = 200000, STEPS_PER_BYTE = 4, BASE_BYTES = 4 << 20, BYTES_PER_BYTE = 16 };

enum { NODES_PER_POLL = 4096 }; // Well under a millisecond between looks at the cancellation flag.

static void open_branch(Walk *walk, const Node *node, bool is_new_body) {
    Branch branch = {node, walk->now, .outer_path = walk->path};
    walk->now.branch = walk->is_open.count;
    VEC_PUSH(walk->arena, &walk->is_open, true);
    if (is_new_body) walk->now.body = walk->now.epoch = ++walk->stamp_count;
    branch.first_epoch = walk->now.epoch;
    VEC_PUSH(walk->arena, &walk->branches, branch);
}

// What a function's body does has not happened yet; nor has a first branch, for the second.
static void close_branch(Walk *walk, const Visit *visit) {
    Branch branch = VEC_POP(&walk->branches);
    const Node *parent = visit->parent;
    bool is_not_run =
        parent && (parent->kind == NODE_FUNCTION || (parent->kind == NODE_IF && visit->index == 1));
    bool is_unchanged = walk->now.epoch == branch.first_epoch;
    if (is_not_run && !is_unchanged && parent->kind == NODE_IF) {
        walk_fact(walk, parent)->traits |= TRAIT_INVALIDATES;
    }
    walk->is_open.items[walk->now.branch] = false;
    if (!is_not_run && !is_unchanged) branch.outer.epoch = ++walk->stamp_count;
    walk->now = branch.outer;
    walk->path = branch.outer_path;
}

// What holds if this child is evaluated at all.
static Formula entry_condition(Walk *walk, const Node *parent, uint32_t index) {
    const Node *first = parent->children[0];
    bool is_miscompiled = walk->dialect->miscompiles_discards && parent->flags & FLAG_DISCARDED;
    if (!index) return FORMULA_TRUE;
    switch (parent->kind) {
    case NODE_AND:
        return logic_and(walk->facts->logic, walk_test(walk, first),
                         logic_constant(!is_miscompiled));
    case NODE_OR:
        return logic_or(walk->facts->logic, logic_not(walk_test(walk, first)),
                        logic_constant(is_miscompiled));
    case NODE_IF: return index == 1 ? walk_test(walk, first) : logic_not(walk_truth(walk, first));
    case NODE_COMPARE: return walk_truth(walk, first);
    case NODE_LOOP: {
        Formula test = walk_test(walk, first);
        return parent->flags & FLAG_TEST_LAST ? FORMULA_TRUE : test;
    }
    case NODE_COALESCE: {
        Value value = walk_fact(walk, first)->value;
        return logic_constant(!is_known(value) || value.kind == VALUE_NIL ||
                              value.kind == VALUE_STREAM);
    }
    default: return FORMULA_TRUE;
    }
}

static void enter_branch(Walk *walk, const Visit *visit) {
    const Node *parent = visit->parent;
    Timing timing = infix_timing(walk->program, parent, visit->index);
    // A `while` is one body, so that its body may rely on its condition.
    bool is_while = parent->kind == NODE_LOOP && !(parent->flags & FLAG_TEST_LAST);
    if (timing == TIMING_ONCE || (is_while && !visit->index)) return;
    Formula condition = entry_condition(walk, parent, visit->index);
    open_branch(walk, visit->node, timing >= TIMING_REPEATED && !is_while);
    uint32_t weight =
        logic_is_literal(condition) ? 0 : walk_fact(walk, parent->children[0])->weight;
    walk->path = path_assume_within(walk->facts->logic, walk->path, condition, weight, MAX_WEIGHT);
}

static void enter(Walk *walk, const Visit *visit) {
    const Node *node = visit->node;
    Fact *fact = walk_fact(walk, node);
    VEC_PUSH(walk->arena, &walk->facts->nodes, node);
    if (visit->parent) {
        enter_branch(walk, visit);
        fact->traits = walk_place_traits(walk, visit);
        walk->try_depth += visit->parent->kind == NODE_TRY && !visit->index;
    }
    fact->path_condition = walk->path.formula;
    walk->function_depth += node->kind == NODE_FUNCTION;
    if (node->kind == NODE_LOOP) open_branch(walk, node, true);
}

static bool are_known(const Walk *walk, const Node *node, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (!is_known(walk_fact(walk, node->children[i])->value)) return false;
    }
    return true;
}

static void leave_operator(Walk *walk, const Node *node) {
    Fact *fact = walk_fact(walk, node);
    bool is_operator = node->kind == NODE_OPERATE || node->kind == NODE_INDEX;
    // A tuple may be the arguments of a call, whose count matters even if they are unknown.
    bool is_tuple = node->kind == NODE_LIST && node->value.kind == VALUE_TUPLE;
    if (are_known(walk, node, node->count) || is_tuple) {
        if (!walk_fold(walk, node, node->count)) walk_invalidate(walk, node);
    } else if (is_operator) {
        fact->term = walk_combine(walk, node);
        fact->traits |= TRAIT_FALLIBLE;
    }
    if (node->operation == OP_DIVISIBLE || node->operation == OP_INDIVISIBLE) {
        fact->traits |= TRAIT_BOOLEAN;
    }
}

static void leave_call(Walk *walk, const Node *node) {
    Value callee = walk_fact(walk, node->children[0])->value;
    const Node *last = node->children[node->count - 1];
    bool has_unknown_count = last->flags & FLAG_SPREAD && !is_known(walk_fact(walk, last)->value);
    bool is_deferred = node->count > 1 && infix_timing(walk->program, node, 1) == TIMING_LATER;
    bool only_counts = callee.kind == VALUE_BUILTIN && !callee.builtin->run;
    bool may_fold = is_known(callee) && !has_unknown_count && (!is_deferred || only_counts);
    if (may_fold && walk_fold(walk, node, node->count)) {
        walk_fact(walk, node)->traits |= TRAIT_SETTING;
    } else {
        walk_invalidate(walk, node);
    }
}

static void leave_form(Walk *walk, const Node *node) {
    uint32_t eager = node->form->eager < node->count ? node->form->eager : node->count;
    if (!node->form->run || !are_known(walk, node, eager) || !walk_fold(walk, node, eager)) {
        walk_invalidate(walk, node);
    }
}

static void leave_coalesce(Walk *walk, const Node *node) {
    Value value = walk_fact(walk, node->children[0])->value;
    if (value.kind == VALUE_STREAM) {
        walk_fold(walk, node, 1);
    } else if (is_known(value)) {
        walk_inherit(walk, node, node->children[value.kind == VALUE_NIL]);
    }
}

// `local a, b = x, y` binds each name to its own value.
static void bind_items(Walk *walk, const Node *values, const Node *names) {
    if (values->kind != NODE_LIST || values->value.kind != VALUE_PACK) return;
    for (uint32_t i = 0; i < names->count && i < values->count; i++) {
        const Node *value = values->children[i];
        if (!(value->flags & FLAG_SPREAD)) {
            walk_write(walk, names->children[i], walk_fact(walk, value));
        }
    }
}

static void leave_declaration(Walk *walk, const Node *node) {
    const Node *value = node->children[0];
    const Node *pattern = node->children[1];
    bool is_plain = node->count == 2 || node->children[2]->kind == NODE_EMPTY;
    if (pattern->kind == NODE_UNPACK) bind_items(walk, value, pattern);
    if (pattern->kind == NODE_LITERAL && is_plain && are_known(walk, node, 1)) {
        walk_fold(walk, node, 1);
    }
    if (pattern->kind == NODE_BIND && !walk->dialect->declarations_give_true) {
        walk_inherit(walk, node, value);
    }
    walk_fact(walk, node)->traits |= TRAIT_EFFECT;
}

static void leave_assignment(Walk *walk, const Node *node) {
    const Node *target = node->children[0];
    walk_inherit(walk, node, node->children[1]);
    walk_fact(walk, node)->traits |= TRAIT_EFFECT;
    if (target->kind != NODE_NAME) {
        walk_invalidate(walk, node);
        return;
    }
    const Variable *variable = variable_of(walk->program, target);
    bool is_constant = variable->definition && variable->definition->flags & FLAG_CONSTANT &&
                       !variable->is_assignable;
    if (is_constant && !walk_is_unsure(walk, variable) && !(target->flags & FLAG_UNCAPTURED)) {
        walk_fail(walk, node, FAULT_IMMUTABLE,
                  arena_format(walk->arena, "%s: `%.*s` is a constant",
                               walk->dialect->faults[FAULT_IMMUTABLE],
                               STR_ARGS(name_of(walk->program, target))));
    }
    walk_write(walk, target, walk_fact(walk, node->children[1]));
}

static void leave_sequence(Walk *walk, const Node *node) {
    Fact *fact = walk_fact(walk, node);
    fact->value = plain_value(VALUE_NIL);
    if (!node->count) return;
    const Node *last = node->children[node->count - 1];
    walk_inherit(walk, node, last);
    fact->truth = walk_fact(walk, last)->truth;
    fact->weight = walk_fact(walk, last)->weight;
}

static void evaluate(Walk *walk, const Visit *visit) {
    const Node *node = visit->node;
    const Node *parent = visit->parent;
    Fact *fact = walk_fact(walk, node);
    bool is_target = parent && parent->kind == NODE_ASSIGN && !visit->index;
    if (is_target) return;
    switch (node->kind) {
    case NODE_EMPTY: fact->value = plain_value(VALUE_NIL); break;
    case NODE_LITERAL: fact->value = node->value; break;
    case NODE_NAME: walk_read(walk, node); break;
    case NODE_GROUP:
    case NODE_SEQUENCE: leave_sequence(walk, node); break;
    case NODE_AND:
    case NODE_OR:
    case NODE_XOR:
    case NODE_NOT:
    case NODE_TEST: walk_logic(walk, node); break;
    case NODE_COMPARE: walk_compare(walk, node); break;
    case NODE_IF:
        if (fact->traits & TRAIT_INVALIDATES) walk_invalidate(walk, node);
        walk_choice(walk, node);
        break;
    case NODE_COALESCE: leave_coalesce(walk, node); break;
    case NODE_OPERATE:
    case NODE_INDEX:
    case NODE_TEMPLATE:
    case NODE_LIST:
    case NODE_MAP: leave_operator(walk, node); break;
    case NODE_CALL: leave_call(walk, node); break;
    case NODE_FUNCTION: fact->value = vm_new_code(walk->vm, VALUE_FUNCTION, node, NULL); break;
    case NODE_DECLARE: leave_declaration(walk, node); break;
    case NODE_ASSIGN: leave_assignment(walk, node); break;
    case NODE_FORM: leave_form(walk, node); break;
    case NODE_BIND:
    case NODE_REST:
        if (node->name) {
            walk_write(walk, node,
                       parent && parent->kind == NODE_DECLARE ? walk_fact(walk, parent->children[0])
                                                              : NULL);
        }
        break;
    default: fact->traits |= TRAIT_EFFECT; break;
    }
}

static void leave(Walk *walk, const Visit *visit) {
    const Node *node = visit->node;
    const Node *parent = visit->parent;
    Fact *fact = walk_fact(walk, node);
    if (node->kind == NODE_LOOP) close_branch(walk, &(Visit){0});
    walk->function_depth -= node->kind == NODE_FUNCTION;
    evaluate(walk, visit);
    if (fact->value.kind == VALUE_BOOLEAN) fact->traits |= TRAIT_BOOLEAN;
    if (fact->value.kind == VALUE_STREAM) {
        if (walk->for_editor && node->head.end && node->kind != NODE_DECLARE) {
            walk_read_stream(walk, node);
        }
        if (node->flags & FLAG_DISCARDED && node->kind != NODE_DECLARE) walk_invalidate(walk, node);
    }
    if (!parent) return;
    if (is_chain(parent) && visit->index) walk_truth(walk, node); // While its branch is open.
    if (parent->kind != NODE_FUNCTION) walk_fact(walk, parent)->traits |= fact->traits & PASSED_UP;
    walk->try_depth -= parent->kind == NODE_TRY && !visit->index;
    if (walk->branches.count && VEC_LAST(&walk->branches).node == node) close_branch(walk, visit);
}

static void free_vm(void *vm) { vm_free(vm); }

Facts *infix_walk(const Analysis *analysis, Program *program, const Script *script,
                  const Dialect *dialect) {
    Arena *arena = analysis->arena;
    Facts *facts = ARENA_NEW(arena, Facts);
    *facts = (Facts){dialect, program, script, logic_new(arena),
                     ARENA_ARRAY(arena, Fact, program->node_count)};
    facts->read_streams.arena = arena;
    VEC_RESERVE(arena, &facts->nodes, program->node_count);
    Walk walk = {arena,
                 facts,
                 program,
                 dialect,
                 ARENA_NEW(arena, Vm),
                 analysis->source.for_editor,
                 .now.branch = 1,
                 .path = path_always(),
                 .terms = {arena, facts->logic},
                 .texts.arena = arena};
    VEC_PUSH(arena, &walk.is_open, false); // For a variable that nothing has assigned.
    VEC_PUSH(arena, &walk.is_open, true);
    walk.variables = ARENA_ARRAY(arena, VariableState, program->variables.count);

    walk.steps = walk.editor_steps = budget_new(BASE_STEPS, STEPS_PER_BYTE, script->text.length);
    walk.bytes = budget_new(BASE_BYTES, BYTES_PER_BYTE, script->text.length);
    vm_init(walk.vm, program, 0);
    walk.vm->dialect = dialect;
    walk.vm->surroundings = (Surroundings){walk_surroundings, &walk};
    arena_defer(arena, free_vm, walk.vm);

    Tour tour = {.root = script->root};
    for (Visit visit; infix_tour_next(&tour, &visit);) {
        (visit.is_leaving ? leave : enter)(&walk, &visit);
        if (facts->nodes.count % NODES_PER_POLL == 0 && analysis_cancelled(analysis)) break;
    }
    infix_tour_stop(&tour);
    walk.vm->surroundings.context = NULL;
    return facts;
}
