// `while`, `loop`, `foreach` and `catch`.
#include "core/helena/eval/shapes.h"
#include "core/helena/rules/flow/reading.h"

Expr *read_body(Reading *reading, const Node *word) {
    if (word->kind == NODE_BLOCK) return read_sentences(reading, word);
    Expr *script = read_word(reading, word);
    return expr_opaque(reading->builder, word->span, DOES_ANYTHING, (ExprList){&script, 1});
}

static Expr *loop_of(const Reading *reading, const CallFact *call, Expr *test, Expr *body) {
    Expr *loop = expr_new(reading->builder, EXPR_LOOP, call->sentence->span, PARTS(test, body));
    loop->head = call_word(reading->facts, call, 0)->span;
    return loop;
}

// Any other test than a block or a literal is evaluated once, and is there to give a block.
static Expr *read_while(Reading *reading, const CallFact *call) {
    const Node *words = tree_children(reading->facts->tree, call->sentence);
    bool is_plain = words[1].kind == NODE_BLOCK || words[1].kind == NODE_LITERAL;
    Expr *test = is_plain ? read_condition(reading, &words[1], NULL)
                          : expr_implicit(read_body(reading, &words[1]));
    return loop_of(reading, call, test, read_body(reading, &words[2]));
}

static bool are_names(const Facts *facts, const Node *word) {
    for (uint32_t i = 0; word->kind == NODE_TUPLE && i < word->count; i++) {
        if (tree_child(facts->tree, word, i)->kind != NODE_LITERAL) return false;
    }
    return word->kind == NODE_TUPLE || word->kind == NODE_LITERAL;
}

static void add_locals(Reading *reading, ExprList *steps, const Node *word) {
    bool is_tuple = word->kind == NODE_TUPLE;
    const Node *names = is_tuple ? tree_children(reading->facts->tree, word) : word;
    for (uint32_t i = 0; i < (is_tuple ? word->count : 1); i++) {
        Expr *step =
            expr_forget(reading->builder, names[i].span, add_local(reading, names[i].name));
        VEC_PUSH(reading->arena, steps, step);
    }
}

// The words of a `loop` or a `foreach`, by their indexes. Zero is none.
typedef struct {
    uint32_t index;
    uint32_t first_name, first_source; // The others follow, two words apart.
    uint32_t sources;
    bool takes_commands;
} Iteration;

static bool calls_source(const Reading *reading, const ValueFact *source) {
    return may_be_code(reading->facts, source) || source->form == FORM_TEXT ||
           source->form == FORM_TUPLE;
}

// An index stays below the length of its only list.
static Expr *read_lap_test(Reading *reading, const CallFact *call, Iteration iteration,
                           ExprList *steps, uint32_t counter) {
    Builder builder = reading->builder;
    Span span = call_word(reading->facts, call, 0)->span;
    bool runs_code = false;
    uint32_t source = 0;
    for (uint32_t i = 0, at = iteration.first_source; i < iteration.sources; i++, at += 2) {
        source = expr_keep(builder, steps, read_word(reading, call_word(reading->facts, call, at)));
        runs_code |= iteration.takes_commands && calls_source(reading, &call->words[at]);
    }
    if (runs_code) return expr_opaque(builder, span, DOES_ANYTHING, NO_PARTS);
    if (!source)
        return expr_constant(builder, span, symbolic_boolean(&builder.flow->symbolics, true));
    if (!counter || iteration.sources > 1 || call->row->id == BUILTIN_DICT_FOREACH)
        return expr_undecided(builder, span);
    Expr *list = expr_implicit(expr_read(builder, span, source));
    Expr *length =
        expr_implicit(expr_operate(builder, span, OPERATOR_LENGTH, (ExprList){&list, 1}));
    return expr_compare(builder, span, COMPARES_NUMBERS,
                        expr_implicit(expr_read(builder, span, counter)), RELATION_LESS, length);
}

static Expr *read_iteration(Reading *reading, const CallFact *call, Iteration iteration) {
    Builder builder = reading->builder;
    const Node *words = tree_children(reading->facts->tree, call->sentence);
    bool has_names = !iteration.index || words[iteration.index].kind == NODE_LITERAL;
    for (uint32_t i = 0; i < iteration.sources; i++)
        has_names &= are_names(reading->facts, &words[iteration.first_name + 2 * i]);
    if (!has_names) return read_opaquely(reading, call->sentence, DOES_ANYTHING);

    ExprList steps = {0};
    Span head = words[0].span;
    uint32_t counter =
        iteration.index ? expr_keep(builder, &steps, expr_implicit(expr_integer(builder, head, 0)))
                        : 0;
    Expr *test = expr_implicit(read_lap_test(reading, call, iteration, &steps, counter));
    Locals outer = reading->locals;
    reading->locals = (Locals){0};
    ExprList lap = {0};
    if (counter) {
        const Node *index = &words[iteration.index];
        Expr *count = expr_count(builder, index->span, add_local(reading, index->name), counter, 1);
        VEC_PUSH(reading->arena, &lap, count);
    }
    for (uint32_t i = 0; i < iteration.sources; i++)
        add_locals(reading, &lap, &words[iteration.first_name + 2 * i]);
    Expr *body = read_body(reading, &words[call->sentence->count - 1]);
    reading->locals = outer;
    VEC_PUSH(reading->arena, &lap, body);
    Expr *loop = loop_of(reading, call, test,
                         expr_implicit(expr_new(builder, EXPR_SEQUENCE, body->span, lap)));
    VEC_PUSH(reading->arena, &steps, loop);
    return expr_new(builder, EXPR_SEQUENCE, call->sentence->span, steps);
}

static Expr *read_handler(Reading *reading, const Node *words, Clause clause) {
    if (!clause_has_parameter(clause)) return read_body(reading, &words[1]);
    Locals outer = reading->locals;
    reading->locals = (Locals){0};
    ExprList steps = {0};
    if (words[1].kind == NODE_LITERAL) add_locals(reading, &steps, &words[1]);
    Expr *body = read_body(reading, &words[2]);
    reading->locals = outer;
    VEC_PUSH(reading->arena, &steps, body);
    return expr_implicit(expr_new(reading->builder, EXPR_SEQUENCE, body->span, steps));
}

static Expr *read_catch(Reading *reading, const CallFact *call) {
    const Tree *tree = reading->facts->tree;
    const Node *words = tree_children(tree, call->sentence);
    ExprList parts = {0};
    Expr *part = read_body(reading, &words[1]);
    VEC_PUSH(reading->arena, &parts, part);
    for (uint32_t i = 1 + CATCH_FIRST_CLAUSE; i < call->sentence->count;) {
        Clause clause = words[i].kind == NODE_LITERAL ? catch_clause(tree_literal(tree, &words[i]))
                                                      : CLAUSE_NONE;
        part = clause ? read_handler(reading, &words[i], clause)
                      : expr_opaque(reading->builder, words[i].span, DOES_ANYTHING, NO_PARTS);
        VEC_PUSH(reading->arena, &parts, part);
        i += clause ? clause_size(clause) : call->sentence->count;
    }
    return expr_new(reading->builder, EXPR_TRY, call->sentence->span, parts);
}

Expr *read_loop(Reading *reading, const CallFact *call) {
    uint32_t count = call->sentence->count;
    switch (call_id(call)) {
    case BUILTIN_WHILE: return read_while(reading, call);
    case BUILTIN_CATCH: return read_catch(reading, call);
    case BUILTIN_LOOP: {
        LoopShape shape = loop_shape(count - 1);
        return read_iteration(reading, call,
                              (Iteration){shape.has_index, shape.first_pair + 1,
                                          shape.first_pair + 2, shape.sources, true});
    }
    case BUILTIN_LIST_FOREACH:
    case BUILTIN_DICT_FOREACH:
        return read_iteration(reading, call, (Iteration){count == 6 ? 3 : 0, count - 2, 1, 1});
    default: return NULL;
    }
}
