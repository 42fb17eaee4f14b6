// Sentences: variables, jumps, definitions, and the calls of other commands than built-ins.
#include "core/helena/rules/flow/reading.h"

static ExprList read_words_from(Reading *reading, const Node *sentence, uint32_t first,
                                uint32_t end) {
    ExprList words = {0};
    for (uint32_t i = first; i < end; i++) {
        const Node *word = tree_child(reading->facts->tree, sentence, i);
        if (word->kind == NODE_LITERAL) continue;
        Expr *part = read_word(reading, word);
        VEC_PUSH(reading->arena, &words, part);
    }
    return words;
}

Expr *read_opaquely(Reading *reading, const Node *sentence, unsigned does) {
    return expr_opaque(reading->builder, sentence->span, does,
                       read_words_from(reading, sentence, 0, sentence->count));
}

static uint32_t variable_named(const Reading *reading, const Node *name) {
    return routine_variable(reading->builder.flow, reading->builder.routine, name->name);
}

// `set (a b) ($b $a)` takes all the values before it sets a name.
static Expr *read_unpacking(Reading *reading, const CallFact *call, const Node *names,
                            const Node *source) {
    Builder builder = reading->builder;
    const Tree *tree = reading->facts->tree;
    bool is_paired = source && source->kind == NODE_TUPLE && source->count == names->count &&
                     !(source->flags & NODE_HAS_EXPANSION);
    ExprList steps = {0};
    if (source && !is_paired) expr_keep(builder, &steps, read_word(reading, source));
    for (uint32_t i = 0; is_paired && i < names->count; i++)
        expr_keep(builder, &steps, read_word(reading, tree_child(tree, source, i)));
    for (uint32_t i = 0; i < names->count; i++) {
        const Node *name = tree_child(tree, names, i);
        Expr *step = NULL;
        if (name->kind != NODE_LITERAL) {
            step = expr_opaque(builder, name->span, DOES_ACT | DOES_CHANGE | DOES_SHARE, NO_PARTS);
        } else if (is_paired && !expr_is_literal(steps.items[i]->parts[0])) {
            Expr *value =
                expr_read(builder, tree_child(tree, source, i)->span, steps.items[i]->variable);
            step = expr_assign(builder, call->sentence->span, variable_named(reading, name), value);
        } else {
            step = expr_forget(builder, name->span, variable_named(reading, name));
        }
        VEC_PUSH(reading->arena, &steps, step);
    }
    return expr_opaque(builder, call->sentence->span, 0, steps);
}

// `set`, `let` and `unset`.
static Expr *read_assignment(Reading *reading, const CallFact *call) {
    const Node *words = tree_children(reading->facts->tree, call->sentence);
    const Node *source = call->sentence->count == 3 ? &words[2] : NULL;
    Span span = call->sentence->span;
    if (words[1].kind == NODE_TUPLE) return read_unpacking(reading, call, &words[1], source);
    if (words[1].kind != NODE_LITERAL)
        return read_opaquely(reading, call->sentence, DOES_ACT | DOES_CHANGE | DOES_SHARE);
    Expr *value =
        source ? read_word(reading, source) : expr_opaque(reading->builder, span, 0, NO_PARTS);
    Expr *assignment =
        expr_assign(reading->builder, span, variable_named(reading, &words[1]), value);
    assignment->head = words[1].span;
    return expr_with(assignment, call->row->id == BUILTIN_LET ? EXPR_IS_DECLARED : 0);
}

static Expr *read_existence(const Reading *reading, const Node *name, Span span) {
    Expr *value = expr_implicit(read_variable(reading, name->name, name->span));
    return expr_operate(reading->builder, span, OPERATOR_EXISTS, (ExprList){&value, 1});
}

// The key of `name(key)`, or NULL.
static const Node *only_key(const Tree *tree, const Node *word) {
    if (word->kind != NODE_QUALIFIED || word->count != 2) return NULL;
    const Node *parts = tree_children(tree, word);
    bool has_one = parts[0].kind == NODE_LITERAL && parts[1].kind == NODE_TUPLE &&
                   parts[1].count == 1 && !(parts[1].flags & NODE_HAS_EXPANSION);
    return has_one ? tree_child(tree, &parts[1], 0) : NULL;
}

// `get name(key)` and `exists name(key)`.
static Expr *read_keyed(Reading *reading, const CallFact *call, const Node *name, const Node *key) {
    Builder builder = reading->builder;
    Span span = call->sentence->span;
    Expr *dictionary = read_variable(reading, name->name, name->span);
    Expr *which = read_word(reading, key);
    if (call->row->id == BUILTIN_GET)
        return expr_with(expr_operate(builder, span, OPERATOR_FIELD, PARTS(dictionary, which)),
                         EXPR_READS_HEAP);
    Expr *has = expr_implicit(expr_operate(builder, span, OPERATOR_HAS, PARTS(dictionary, which)));
    Expr *exists = expr_implicit(read_existence(reading, name, span));
    Expr *both = expr_implicit(expr_new(builder, EXPR_AND, span, PARTS(exists, has)));
    return expr_new(builder, EXPR_SEQUENCE, span, (ExprList){&both, 1});
}

// `get` and `exists`.
static Expr *read_lookup(Reading *reading, const CallFact *call) {
    const Tree *tree = reading->facts->tree;
    const Node *name = call_word(reading->facts, call, 1);
    Span span = call->sentence->span;
    const Node *key = call->sentence->count == 2 ? only_key(tree, name) : NULL;
    if (key) return read_keyed(reading, call, tree_child(tree, name, 0), key);
    if (name->kind != NODE_LITERAL) return read_opaquely(reading, call->sentence, DOES_ACT);
    if (call->row->id == BUILTIN_EXISTS) return read_existence(reading, name, span);
    if (call->sentence->count == 2) return read_variable(reading, name->name, span);
    Expr *exists = expr_implicit(read_existence(reading, name, span));
    Expr *value = read_variable(reading, name->name, name->span);
    Expr *fallback = expr_with(read_word(reading, name + 1), EXPR_IS_EAGER);
    Expr *choice = expr_implicit(
        expr_new(reading->builder, EXPR_LADDER, span, PARTS(exists, value, fallback)));
    return expr_new(reading->builder, EXPR_SEQUENCE, span, (ExprList){&choice, 1});
}

static Expr *read_jump(Reading *reading, const CallFact *call, Doing jump) {
    const Node *word = call->sentence->count > 1 ? call_word(reading->facts, call, 1) : NULL;
    Expr *value =
        word ? (call->row->id == BUILTIN_TAILCALL ? read_body : read_word)(reading, word) : NULL;
    Expr *expr =
        expr_jump(reading->builder, call->sentence->span, jump, (ExprList){&value, value != NULL});
    expr->head = call_word(reading->facts, call, 0)->span;
    return expr;
}

// A closure may change this body's variables whenever it is called, from anywhere.
static Expr *read_definition(Reading *reading, const CallFact *call) {
    const Node *sentence = call->sentence;
    bool has_routine = routine_defined_by(reading, call);
    BuiltinId id = call->row->id;
    bool shares = id == BUILTIN_CLOSURE || id == BUILTIN_COROUTINE;
    return expr_opaque(reading->builder, sentence->span, DOES_ACT | (shares ? DOES_SHARE : 0),
                       read_words_from(reading, sentence, 1, sentence->count - has_routine));
}

// NULL where only its effects tell.
static Expr *read_builtin(Reading *reading, const CallFact *call) {
    const Node *sentence = call->sentence;
    switch (call_id(call)) {
    case BUILTIN_SET:
    case BUILTIN_LET:
    case BUILTIN_UNSET: return read_assignment(reading, call);
    case BUILTIN_GET:
    case BUILTIN_EXISTS: return read_lookup(reading, call);
    case BUILTIN_RETURN:
    case BUILTIN_TAILCALL: return read_jump(reading, call, DOES_RETURN);
    case BUILTIN_BREAK: return read_jump(reading, call, DOES_BREAK);
    case BUILTIN_CONTINUE: return read_jump(reading, call, DOES_CONTINUE);
    case BUILTIN_PASS: return read_jump(reading, call, DOES_ESCAPE);
    case BUILTIN_ERROR:
    case BUILTIN_EXIT: return read_jump(reading, call, DOES_RAISE);
    case BUILTIN_YIELD:
        return read_opaquely(reading, sentence, DOES_ACT | DOES_CHANGE | DOES_ESCAPE);
    case BUILTIN_IMPORT:
    case BUILTIN_MODULE: return read_opaquely(reading, sentence, DOES_ACT | DOES_CHANGE);
    case BUILTIN_NAMESPACE:
    case BUILTIN_ENSEMBLE:
    case BUILTIN_SCOPE:
        return read_opaquely(reading, sentence, DOES_ACT | DOES_CHANGE | DOES_ESCAPE);
    case BUILTIN_EXPORT:
    case BUILTIN_LOAD:
    case BUILTIN_ALIAS: return read_opaquely(reading, sentence, DOES_ACT);
    case BUILTIN_SOURCE: return read_opaquely(reading, sentence, DOES_ANYTHING);
    case BUILTIN_PROC:
    case BUILTIN_MACRO:
    case BUILTIN_CLOSURE:
    case BUILTIN_COROUTINE: return read_definition(reading, call);
    case BUILTIN_EVAL: {
        Expr *body = read_body(reading, call_word(reading->facts, call, 1));
        return expr_new(reading->builder, EXPR_SEQUENCE, sentence->span, (ExprList){&body, 1});
    }
    default: break;
    }
    Expr *expr = read_control(reading, call);
    if (!expr) expr = read_loop(reading, call);
    return expr ? expr : read_operator(reading, call);
}

static Expr *read_own_call(Reading *reading, const CallFact *call, Routine *callee) {
    ExprList arguments = {0};
    bool asserts = false;
    for (uint32_t i = call->first_argument; i < call->sentence->count; i++) {
        const Node *word = call_word(reading->facts, call, i);
        bool is_tested = routine_asserts(reading, callee, arguments.count);
        Expr *argument =
            is_tested ? read_condition(reading, word, &call->words[i]) : read_word(reading, word);
        VEC_PUSH(reading->arena, &arguments, argument);
        asserts |= is_tested && word->kind == NODE_BLOCK;
    }
    Expr *expr = expr_new(reading->builder, EXPR_CALL, call->sentence->span, arguments);
    expr->callee = callee;
    expr->head = call_word(reading->facts, call, 0)->span;
    return expr_with(expr, asserts ? EXPR_IS_ASSERTION : 0);
}

// Only a macro runs in its caller's scope. A native command is taken to set no variable, unless it
// is handed a block or the name of one.
static unsigned effects_of_call(const Reading *reading, const CallFact *call) {
    const Symbol *command = call->symbol ? symbol_origin(call->symbol) : NULL;
    bool is_native = call->row && call->row->id >= BUILTIN_NATIVE_COMMAND;
    bool is_pure = call->row && call->row->purity == PURITY_PURE;
    if (is_pure || !(call->result.effects & ~EFFECT_NATIVE)) return DOES_ACT;
    bool has_one_kind = command && !(command->flags & SYMBOL_IS_REDEFINED);
    if (has_one_kind && command->kind == SYMBOL_PROC) return DOES_ACT | DOES_CHANGE;
    if (has_one_kind && command->kind == SYMBOL_CLOSURE)
        return DOES_ACT | DOES_CHANGE | DOES_ESCAPE;
    if (!is_native && !(command && command->kind == SYMBOL_HOST)) return DOES_ANYTHING;
    for (uint32_t i = call->first_argument; i < call->sentence->count; i++) {
        const ValueFact *word = &call->words[i];
        bool is_name = !is_native && word->form == FORM_TEXT &&
                       map_get(&reading->builder.routine->variable_numbers, word->text);
        if (is_name || may_be_code(reading->facts, word)) return DOES_ANYTHING;
    }
    return DOES_ACT | (is_native ? 0 : DOES_CHANGE);
}

static Expr *read_call(Reading *reading, const CallFact *call) {
    const Symbol *symbol = call->symbol;
    bool is_plain = symbol && call->flags & CALL_IS_DIRECT && !call->implied &&
                    call_word(reading->facts, call, 0)->kind == NODE_LITERAL;
    Routine *callee = is_plain ? routine_of_command(reading, symbol) : NULL;
    // Through a namespace, a macro runs there.
    if (callee && (call->first_argument == 1 || !callee->runs_in_caller))
        return read_own_call(reading, call, callee);
    Expr *expr = read_opaquely(reading, call->sentence, effects_of_call(reading, call));
    Str name = symbol ? interner_text(reading->facts->names, symbol->name) : STR("");
    return expr_with(expr,
                     str_find(name, STR("assert"), 0) == STR_NOT_FOUND ? 0 : EXPR_IS_ASSERTION);
}

// A boolean or a number alone gives itself.
static bool is_bare_value(const Facts *facts, const CallFact *call) {
    const ValueFact *word = call->words;
    if (call->sentence->count != 1 || call->symbol || !(call->flags & CALL_IS_DIRECT)) return false;
    Kinds kinds = facts_inferred_kinds(facts, word) & ~(Kinds)(KINDS_QUALIFYING & ~KIND_HANDED_IN);
    return fact_is_truth(&call->result) || call->result.flags & FACT_IS_NUMERIC ||
                   call->result.form == FORM_NUMBER
               ? !call->row || call->row->id == BUILTIN_TRUE || call->row->id == BUILTIN_FALSE
               : kinds && !(kinds & ~(Kinds)(KINDS_NUMERIC | KINDS_LOGICAL));
}

Expr *read_sentence(Reading *reading, const Node *sentence) {
    const CallFact *call = facts_call(reading->facts, sentence);
    if (!call || call->flags & CALL_FAILS) return read_opaquely(reading, sentence, DOES_ANYTHING);
    if (is_bare_value(reading->facts, call))
        return read_word(reading, call_word(reading->facts, call, 0));
    // Before an operator, the walk has taken an unknown first word for a number or a boolean.
    bool is_guess = call->row && !call->builtin && may_be_code(reading->facts, call->words);
    if (is_guess) return read_opaquely(reading, sentence, DOES_ANYTHING);
    Expr *expr = read_builtin(reading, call);
    return expr ? expr : read_call(reading, call);
}
