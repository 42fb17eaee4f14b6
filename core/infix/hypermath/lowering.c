// Turns HyperMath's phrases into shared nodes.
// FLAG_OWN marks the name of a method, and the group of a table's key and value.
#include "core/infix/hypermath/hypermath.h"

typedef VEC(Node *) NodeList;

static bool is_dots(const Parser *parser, const Node *node) {
    return node->kind == NODE_NAME && str_is(name_of(parser->program, node), "...");
}

// A call or `...` in the last place of a list gives all its values.
static Node *spreading_last(const Parser *parser, Node *list, uint32_t first) {
    Node *last = list->count > first ? list->children[list->count - 1] : NULL;
    if (last && (hypermath_is_call(last) || is_dots(parser, last))) with_flags(last, FLAG_SPREAD);
    return list;
}

static Node *sequence_of(Parser *parser, Span span, const NodeList *statements) {
    return with_flags(build_node(parser, NODE_SEQUENCE, span, statements->count, statements->items),
                      FLAG_SCOPED);
}

Node *hypermath_build_call(Parser *parser, const Phrase *phrase) {
    return spreading_last(parser, build_phrase(parser, NODE_CALL, phrase), 1);
}

Node *hypermath_build_method_call(Parser *parser, const Phrase *phrase) {
    as_string(parser, phrase->parts[1]);
    Node *call = with_form(build_phrase(parser, NODE_FORM, phrase), &hypermath_method_form);
    return spreading_last(parser, call, 2);
}

Node *hypermath_build_values(Parser *parser, const Phrase *phrase) {
    Node *values = build_node(parser, NODE_LIST, phrase->span, phrase->count, phrase->parts);
    return spreading_last(parser, as_list(values, VALUE_PACK), 0);
}

Node *hypermath_build_field(Parser *parser, const Phrase *phrase) {
    if (parser->tokens[phrase->first].kind == TOKEN_NAME) as_string(parser, phrase->parts[0]);
    return with_flags(build_phrase(parser, NODE_GROUP, phrase), FLAG_OWN);
}

Node *hypermath_build_table(Parser *parser, const Phrase *phrase) {
    Arena *arena = parser->program->arena;
    NodeList parts = {0};
    double position = 0;
    bool is_keyed = false;
    for (uint32_t i = 0; i < phrase->count; i++) {
        Node *field = phrase->parts[i];
        is_keyed = field->kind == NODE_GROUP && field->flags & FLAG_OWN;
        VEC_PUSH(arena, &parts,
                 is_keyed ? field->children[0]
                          : build_literal(parser, field->span, float_value(++position)));
        VEC_PUSH(arena, &parts, is_keyed ? field->children[1] : field);
    }
    Node *table = with_head(build_node(parser, NODE_MAP, phrase->span, parts.count, parts.items),
                            phrase->head);
    return is_keyed ? table : spreading_last(parser, table, 0);
}

Node *hypermath_build_function_name(Parser *parser, const Phrase *phrase) {
    Node *target = phrase->parts[0];
    for (uint32_t i = 1; i < phrase->count; i++) {
        Node *key = as_string(parser, phrase->parts[i]);
        target = with_operation(
            MAKE(parser, NODE_INDEX, span_join(target->span, key->span), target, key), OP_INDEX);
    }
    bool is_method = parser_spells(parser, &parser->tokens[parser->next - 2], ":");
    return with_flags(target, is_method ? FLAG_OWN : 0);
}

// Starts the body with `local arg = …`.
static Node *with_arguments_table(Parser *parser, const Node *rest, Node *body) {
    Node *pack = with_flags(build_reference(parser, NODE_NAME, rest), FLAG_SPREAD);
    Node *table = with_form(MAKE(parser, NODE_FORM, rest->span, pack), &hypermath_arguments_form);
    Node *name = build_name(parser, NODE_BIND, rest->span, STR("arg"));
    Node *declaration = MAKE(parser, NODE_DECLARE, rest->span, table, name);
    return MAKE(parser, NODE_SEQUENCE, body->span, declaration, body);
}

Node *hypermath_build_function(Parser *parser, const Phrase *phrase) {
    Node *target = phrase->count > 2 ? phrase->parts[0] : NULL;
    Node *written = phrase->parts[phrase->count - 2];
    Node *body = phrase->parts[phrase->count - 1];
    Arena *arena = parser->program->arena;
    NodeList names = {0};
    if (target && target->flags & FLAG_OWN) {
        VEC_PUSH(arena, &names, build_name(parser, NODE_BIND, (Span){0}, STR("self")));
    }
    for (uint32_t i = 0; i < written->count; i++) {
        Node *name = written->children[i];
        VEC_PUSH(arena, &names, name);
        if (name->kind != NODE_NAME) continue;
        name->kind = NODE_REST;
        body = with_arguments_table(parser, name, body);
    }
    Node *parameters = build_node(parser, NODE_UNPACK, written->span, names.count, names.items);
    Node *function =
        build_function(parser, phrase->span, with_flags(parameters, FLAG_LENIENT), body);
    return target ? MAKE(parser, NODE_ASSIGN, phrase->span, target, function) : function;
}

// One name with one value needs no pack, and so the analysis can follow it.
static Node *single_value(const Node *values) {
    if (values->count != 1) return NULL;
    values->children[0]->flags &= ~FLAG_SPREAD;
    return values->children[0];
}

Node *hypermath_build_local(Parser *parser, const Phrase *phrase) {
    Node *names = phrase->parts[0];
    if (names->kind == NODE_ASSIGN) {
        Node *name = names->children[0];
        if (name->kind != NODE_NAME) {
            return parser_error(parser, name->span, "expected a plain name");
        }
        name->kind = NODE_BIND;
        return with_flags(MAKE(parser, NODE_DECLARE, phrase->span, names->children[1], name),
                          FLAG_RECURSIVE);
    }
    Node *values = phrase->count > 1 ? phrase->parts[1]
                                     : as_list(build_empty(parser, phrase->span), VALUE_PACK);
    Node *value = !values->count ? build_empty(parser, phrase->span) : NULL;
    if (names->count == 1 && !value) value = single_value(values);
    if (names->count == 1 && value) {
        return MAKE(parser, NODE_DECLARE, phrase->span, value, names->children[0]);
    }
    return MAKE(parser, NODE_DECLARE, phrase->span, values, with_flags(names, FLAG_LENIENT));
}

static Node *assignment_to(Parser *parser, Span span, Node *target, Node *value) {
    if (target->kind == NODE_GROUP) {
        return parser_error(parser, target->span, "cannot assign to this");
    }
    // `x(2, 3) = 1` may set an element of the matrix x, or make one.
    if (target->kind == NODE_CALL && target->children[0]->kind == NODE_NAME) {
        parser_mark_unsure(parser, target->children[0]);
    }
    return MAKE(parser, NODE_ASSIGN, span, target, value);
}

static Node *temporary(Parser *parser, NodeKind kind, Span span, uint32_t index) {
    return build_name(parser, kind, span, arena_format(parser->program->arena, "(%u)", index));
}

// Fields are set first, since their keys are evaluated before any name is.
static Node *multiple_assignment(Parser *parser, const Phrase *phrase, Node *values) {
    Arena *arena = parser->program->arena;
    uint32_t count = phrase->count - 1;
    NodeList names = {0};
    NodeList steps = {0};
    for (uint32_t i = 0; i < count; i++) {
        VEC_PUSH(arena, &names, temporary(parser, NODE_BIND, values->span, i));
    }
    Node *pattern =
        with_flags(build_node(parser, NODE_UNPACK, values->span, count, names.items), FLAG_LENIENT);
    VEC_PUSH(arena, &steps, MAKE(parser, NODE_DECLARE, phrase->span, values, pattern));
    for (int sets_names = 0; sets_names < 2; sets_names++) {
        for (uint32_t i = count; i--;) {
            Node *target = phrase->parts[i];
            if ((target->kind == NODE_NAME) != sets_names) continue;
            Node *value = temporary(parser, NODE_NAME, values->span, i);
            VEC_PUSH(arena, &steps, assignment_to(parser, phrase->span, target, value));
        }
    }
    return sequence_of(parser, phrase->span, &steps);
}

Node *hypermath_build_assignment(Parser *parser, const Phrase *phrase) {
    if (phrase->count == 1) return phrase->parts[0];
    Node *values = phrase->parts[phrase->count - 1];
    Node *value = phrase->count == 2 ? single_value(values) : NULL;
    return value ? assignment_to(parser, phrase->span, phrase->parts[0], value)
                 : multiple_assignment(parser, phrase, values);
}

// The condition sees the body's locals, so it becomes the body's last statement.
Node *hypermath_build_repeat(Parser *parser, const Phrase *phrase) {
    Node *body = build_scope(parser, phrase);
    Node *condition = body->children[body->count - 1];
    Span span = condition->span;
    Node *leave =
        with_operation(MAKE(parser, NODE_JUMP, span, build_empty(parser, span)), OP_BREAK);
    body->children[body->count - 1] =
        MAKE(parser, NODE_IF, span, condition, leave, build_empty(parser, span));
    return MAKE(parser, NODE_LOOP, phrase->span,
                build_literal(parser, phrase->head, boolean_value(true)), body);
}

Node *hypermath_build_for(Parser *parser, const Phrase *phrase) {
    static const SpecialForm matrix_range = {"loops over a matrix"};
    Node *names = phrase->parts[0];
    Node *source = phrase->parts[1];
    if (source->kind == NODE_LIST) {
        if (names->count != 1 || source->count < 2 || source->count > 3) {
            parser_mark_all_unsure(parser, phrase->first);
            if (source->count == 1) return with_form(source, &matrix_range);
            return parser_error(parser, phrase->head, "expected `for name = first, last, step`");
        }
        with_head(as_list(source, VALUE_LIST), (Span){0});
        names = names->children[0];
    }
    return MAKE(parser, NODE_EACH, phrase->span, source,
                build_arm(parser, names, phrase->parts[2]));
}
