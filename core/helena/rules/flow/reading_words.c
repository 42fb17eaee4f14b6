// Words: literals, variables, selectors, tuples and strings.
#include <math.h>

#include "core/helena/eval/disputes.h"
#include "core/helena/eval/number.h"
#include "core/helena/rules/flow/reading.h"

enum { MAX_NESTED_PARTS = 12 }; // Of a string or a substitution. Each adds a level to the tree.

static const Symbolic *constant_of(Symbolics *symbolics, Str text) {
    if (str_is(text, "true") || str_is(text, "false"))
        return symbolic_boolean(symbolics, text.data[0] == 't');
    double number = 0;
    bool is_word = !text.length || (text.data[0] >= 'A' && text.data[0] <= 'z');
    if (is_word || !number_parse(text, &number) || real_is_disputed(text) || !(fabs(number) < 1e15))
        return symbolic_literal(symbolics, SORT_TEXT, 0, text.data ? text : STR(""));
    return symbolic_literal(symbolics, number_is_integer(number) ? SORT_INTEGER : SORT_REAL, number,
                            text);
}

uint32_t add_local(Reading *reading, Name name) {
    uint32_t variable = routine_local(reading->builder.flow, reading->builder.routine);
    VEC_PUSH(reading->arena, &reading->locals, (Local){name, variable});
    return variable;
}

Expr *read_variable(const Reading *reading, Name name, Span span) {
    Builder builder = reading->builder;
    for (uint32_t i = reading->locals.count; i-- > 0;) {
        if (reading->locals.items[i].name == name)
            return expr_read(builder, span, reading->locals.items[i].variable);
    }
    return expr_read(builder, span, routine_variable(builder.flow, builder.routine, name));
}

bool may_be_code(const Facts *facts, const ValueFact *value) {
    if (value->form == FORM_UNKNOWN && value->types != TYPE_BIT(VALUE_SCRIPT))
        return facts_inferred_kinds(facts, value) & KINDS_CODE;
    return fact_may_be(value, VALUE_SCRIPT) || fact_may_be(value, VALUE_COMMAND);
}

static ExprList read_children(Reading *reading, const Node *node) {
    ExprList parts = {0};
    for (uint32_t i = 0; i < node->count; i++) {
        const Node *child = tree_child(reading->facts->tree, node, i);
        Span rest = {child->span.start, node->span.end};
        if (child->kind == NODE_SENTENCE && expr_cut_short(reading->builder, &parts, rest)) break;
        Expr *part = (child->kind == NODE_SENTENCE ? read_sentence : read_word)(reading, child);
        VEC_PUSH(reading->arena, &parts, part);
    }
    return parts;
}

Expr *read_sentences(Reading *reading, const Node *script) {
    Span span = script->span;
    if (reading->depth >= MAX_EXPR_DEPTH)
        return expr_opaque(reading->builder, span, DOES_ANYTHING, NO_PARTS);
    reading->depth += 2;
    ExprList sentences = read_children(reading, script);
    reading->depth -= 2;
    if (sentences.count) span = span_join(sentences.items[0]->span, VEC_LAST(&sentences)->span);
    Expr *sequence = expr_new(reading->builder, EXPR_SEQUENCE, span, sentences);
    sequence->outer = script->span;
    return sequence;
}

static Expr *read_brackets(Reading *reading, const Node *word) {
    if (word->count != 1) return read_sentences(reading, word);
    Expr *only = read_sentence(reading, tree_child(reading->facts->tree, word, 0));
    only->outer = word->span;
    return only;
}

static Expr *read_string(Reading *reading, const Node *string) {
    ExprList parts = read_children(reading, string);
    if (!parts.count || parts.count > MAX_NESTED_PARTS)
        return expr_opaque(reading->builder, string->span, 0, parts);
    Expr *joined = parts.items[0];
    for (uint32_t i = 1; i < parts.count; i++)
        joined = expr_operate(reading->builder, string->span, OPERATOR_JOIN,
                              PARTS(joined, parts.items[i]));
    return joined;
}

// `$list[$i]` runs `$i` as a command, and a number gives itself.
static Expr *read_index(Reading *reading, const Node *selector) {
    const CallFact *call = call_within(reading->facts, selector);
    bool is_bare = call && call->sentence->count == 1 && !may_be_code(reading->facts, call->words);
    const Node *word = is_bare ? call_word(reading->facts, call, 0) : NULL;
    return read_word(reading, word && word->kind == NODE_SUBSTITUTION ? word : selector);
}

static Expr *read_selector(Reading *reading, Expr *base, const Node *selector, Span span) {
    Builder builder = reading->builder;
    if (selector->kind == NODE_EXPRESSION) {
        Expr *index = read_index(reading, selector);
        return expr_operate(builder, span, OPERATOR_ITEM, PARTS(base, index));
    }
    if (selector->kind != NODE_TUPLE || selector->flags & NODE_HAS_EXPANSION ||
        selector->count > 2) {
        Expr *keys = read_word(reading, selector);
        return expr_opaque(builder, span, DOES_ACT, PARTS(base, keys));
    }
    for (uint32_t i = 0; i < selector->count; i++) {
        Expr *key = read_word(reading, tree_child(reading->facts->tree, selector, i));
        // It may be a namespace, whose variables change.
        base = expr_with(expr_operate(builder, span, OPERATOR_FIELD, PARTS(base, key)),
                         EXPR_READS_HEAP);
    }
    return base;
}

static Expr *read_substitution(Reading *reading, const Node *word) {
    const Node *parts = tree_children(reading->facts->tree, word);
    Name name = word_variable(reading->facts, word);
    if (name == NO_NAME || word->count > MAX_NESTED_PARTS)
        return expr_opaque(reading->builder, word->span, DOES_ACT, read_children(reading, word));
    Expr *value = read_variable(reading, name, (Span){word->span.start, parts[0].span.end});
    for (uint32_t i = 1; i < word->count; i++)
        value =
            read_selector(reading, value, &parts[i], (Span){word->span.start, parts[i].span.end});
    return value;
}

// Where the command that gets it runs it, it is a routine of its own.
static Expr *read_block(const Reading *reading, const Node *block) {
    const Facts *facts = reading->facts;
    if (facts_block_runs(facts, block) && !(block->flags & NODE_HAS_ERROR))
        flow_routine(reading->builder.flow, tree_index(facts->tree, block), block, block->span);
    return expr_opaque(reading->builder, block->span, 0, NO_PARTS);
}

static Expr *read_by_kind(Reading *reading, const Node *word) {
    Builder builder = reading->builder;
    switch (word->kind) {
    case NODE_BLOCK: return read_block(reading, word);
    case NODE_EXPRESSION: return read_brackets(reading, word);
    case NODE_STRING:
    case NODE_COMPOUND: return read_string(reading, word);
    case NODE_SUBSTITUTION: return read_substitution(reading, word);
    default: break;
    }
    ExprList parts = read_children(reading, word);
    return word->kind == NODE_TUPLE && !(word->flags & NODE_HAS_EXPANSION)
               ? expr_operate(builder, word->span, OPERATOR_LIST, parts)
               : expr_opaque(builder, word->span, 0, parts);
}

Expr *read_word(Reading *reading, const Node *word) {
    Builder builder = reading->builder;
    if (word->kind == NODE_LITERAL) {
        Str text = tree_literal(reading->facts->tree, word);
        return expr_constant(builder, word->span, constant_of(&builder.flow->symbolics, text));
    }
    if (reading->depth >= MAX_EXPR_DEPTH)
        return expr_opaque(builder, word->span, DOES_ANYTHING, NO_PARTS);
    bool nests = word->kind != NODE_TUPLE && word->count <= MAX_NESTED_PARTS;
    uint32_t levels = 2 + (nests ? word->count : 0);
    reading->depth += levels;
    Expr *expr = read_by_kind(reading, word);
    reading->depth -= levels;
    return expr;
}
