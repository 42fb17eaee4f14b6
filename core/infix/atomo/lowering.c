// Turns Atomo's phrases into messages, blocks and definitions.
// On a message, FLAG_OWN marks an operator whose right operand swallowed a looser operator.
#include "core/infix/atomo/atomo.h"

typedef VEC(Node *) NodeList;

const SpecialForm atomo_quoted_form = {"quoted code, particles with arguments and such patterns"};

static Node *quoted(Parser *parser, Node *node) {
    return with_form(MAKE(parser, NODE_FORM, node->span, node), &atomo_quoted_form);
}

static Node *with_first(Parser *parser, Span span, Node *first, uint32_t count,
                        Node *const *others) {
    NodeList parts = {0};
    VEC_PUSH(NULL, &parts, first);
    for (uint32_t i = 0; i < count; i++) VEC_PUSH(NULL, &parts, others[i]);
    Node *call = build_node(parser, NODE_CALL, span, parts.count, parts.items);
    VEC_FREE(&parts);
    return call;
}

Node *atomo_message(Parser *parser, Span span, Span head, Str selector, uint32_t count,
                    Node *const *roles) {
    return with_head(
        with_first(parser, span, build_name(parser, NODE_NAME, head, selector), count, roles),
        head);
}

static Str to_receiver(Parser *parser, Str selector) {
    return arena_format(parser->program->arena, " %.*s", STR_ARGS(selector));
}

Node *atomo_build_unary(Parser *parser, const Phrase *phrase) {
    Str selector = to_receiver(parser, parser_text(parser, phrase->head));
    return atomo_message(parser, phrase->span, phrase->head, selector, 1, phrase->parts);
}

Node *atomo_build_keywords(Parser *parser, const Phrase *phrase) {
    uint32_t count = phrase->count % 2; // The receiver, if there is one.
    Buffer selector = {.arena = parser->program->arena};
    if (count) buffer_add_char(&selector, ' ');
    for (uint32_t i = count; i < phrase->count; i += 2) {
        buffer_add(&selector, name_of(parser->program, phrase->parts[i]));
        phrase->parts[count++] = phrase->parts[i + 1];
    }
    return atomo_message(parser, phrase->span, phrase->head, buffer_str(&selector), count,
                         phrase->parts);
}

// `x (and: y)`, `x (== 1)` or `x (name)`.
Node *atomo_build_chained(Parser *parser, const Phrase *phrase) {
    static const SpecialForm other = {"such chained messages"};
    Node *inner =
        phrase->parts[1]->kind == NODE_GROUP ? phrase->parts[1]->children[0] : phrase->parts[1];
    Str selector = inner->kind == NODE_NAME ? name_of(parser->program, inner)
                                            : atomo_selector(parser->program, inner);
    if (inner->kind == NODE_FORM) return with_form(build_phrase(parser, NODE_FORM, phrase), &other);
    if (!selector.length || selector.data[0] == ' ') {
        return parser_error(
            parser, phrase->parts[1]->span,
            "expected a message in these parentheses; arguments follow a keyword, as in `f call: x`");
    }
    if (inner->count) inner->children[0] = phrase->parts[0];
    return atomo_message(parser, phrase->span, inner->head, to_receiver(parser, selector),
                         inner->count ? inner->count : 1,
                         inner->count ? inner->children : phrase->parts);
}

static bool is_variable(const Parser *parser, const Node *node) {
    if (node->kind != NODE_NAME) return false;
    char first = name_of(parser->program, node).data[0];
    return first < 'A' || first > 'Z';
}

// A name or a literal; NULL for any other pattern.
static Node *simple_pattern(Parser *parser, Node *node) {
    if (node->kind == NODE_LITERAL) return node;
    if (!is_variable(parser, node)) return NULL;
    node->kind = NODE_BIND;
    return node;
}

static Node *function_of(Parser *parser, Span span, NodeList *parameters, Node *body) {
    Node *pattern = build_node(parser, NODE_UNPACK, span, parameters->count, parameters->items);
    return build_function(parser, span, pattern, body);
}

// A block ignores surplus arguments, and an empty one fails when it is called.
Node *atomo_build_block(Parser *parser, const Phrase *phrase) {
    Arena *arena = parser->program->arena;
    uint32_t first = phrase->count && phrase->parts[0]->kind == NODE_UNPACK;
    NodeList parameters = {0};
    for (uint32_t i = 0; first && i < phrase->parts[0]->count; i++) {
        Node *written = phrase->parts[0]->children[i];
        Node *pattern = simple_pattern(parser, written);
        VEC_PUSH(arena, &parameters, pattern ? pattern : quoted(parser, written));
    }
    VEC_PUSH(arena, &parameters, build_node(parser, NODE_REST, (Span){0}, 0, NULL));
    Node *body = build_node(parser, NODE_SEQUENCE, phrase->span, phrase->count - first,
                            phrase->parts + first);
    if (!body->count) {
        Node *error =
            build_literal(parser, phrase->span, text_value(VALUE_SYMBOL, STR("no-expressions")));
        body = with_operation(MAKE(parser, NODE_JUMP, phrase->span, error), OP_THROW);
    }
    return function_of(parser, phrase->span, &parameters, body);
}

Node *atomo_block(Parser *parser, Node *expression) {
    return atomo_build_block(parser, &(Phrase){&expression, 1, expression->span});
}

// Whatever a file defines, with or without a receiver, may be what a message reaches.
static void mark_selector_unsure(Parser *parser, const Node *pattern) {
    while (pattern->kind == NODE_GROUP || (pattern->kind == NODE_FORM && pattern->count)) {
        pattern = pattern->children[0];
    }
    if (pattern->kind == NODE_NAME) parser_mark_unsure(parser, pattern);
    Str selector = infix_written_name(atomo_selector(parser->program, pattern));
    if (!selector.length) return;
    if (str_is(selector, "did-not-understand:")) parser->program->is_open = true;
    parser_mark_unsure(parser, build_name(parser, NODE_NAME, pattern->span, selector));
    parser_mark_unsure(parser,
                       build_name(parser, NODE_NAME, pattern->span, to_receiver(parser, selector)));
}

// A macro takes its arguments unevaluated, and any message that the file defines may be one.
Node *atomo_build_macro(Parser *parser, const Phrase *phrase) {
    static const SpecialForm macro = {"macros"};
    mark_selector_unsure(parser, phrase->parts[0]);
    parser->program->has_lazy_parameters = true;
    Node *pattern = quoted(parser, phrase->parts[0]);
    return with_form(MAKE(parser, NODE_FORM, phrase->span, pattern, phrase->parts[1]), &macro);
}

static Node *build_set(Parser *parser, const Phrase *phrase) {
    static const SpecialForm destructuring = {"`=` with such a pattern", NULL, 1};
    Node *left = phrase->parts[0];
    if (left->kind == NODE_NAME) left->kind = NODE_BIND;
    if (left->kind == NODE_BIND || left->kind == NODE_LITERAL) {
        return with_head(MAKE(parser, NODE_DECLARE, phrase->span, phrase->parts[1], left),
                         phrase->head);
    }
    mark_selector_unsure(parser, left);
    return with_form(MAKE(parser, NODE_FORM, phrase->span, phrase->parts[1], quoted(parser, left)),
                     &destructuring);
}

// The role of a method: a name, a literal, a type, or `(name: Type)`. NULL for any other.
static Node *role_from(Parser *parser, const Node *written) {
    const Program *program = parser->program;
    const Node *inner = written->kind == NODE_GROUP ? written->children[0] : written;
    Str selector = atomo_selector(program, inner);
    bool is_named = inner->count == 2 && selector.length && selector.data[0] != ' ' &&
                    selector.data[selector.length - 1] == ':';
    const Node *demand = is_named ? inner->children[1] : inner;
    Node *role = build_node(parser, NODE_EMPTY, written->span, 0, NULL);
    if (is_named) {
        role =
            build_name(parser, NODE_BIND, inner->head, str_slice(selector, 0, selector.length - 1));
    }
    if (demand->kind == NODE_LITERAL && is_known(demand->value)) {
        role->value = demand->value;
    } else if (demand->kind == NODE_NAME && atomo_is_type(name_of(program, demand))) {
        with_flags(role, FLAG_OWN)->value = text_value(VALUE_SYMBOL, name_of(program, demand));
    } else {
        return is_variable(parser, inner)
                   ? with_head(build_reference(parser, NODE_BIND, inner), inner->span)
                   : NULL;
    }
    return role;
}

static Node *build_definition(Parser *parser, const Phrase *phrase) {
    static const SpecialForm other = {"`:=` with such a pattern"};
    Node *left = phrase->parts[0];
    Node *body = with_flags(MAKE(parser, NODE_SEQUENCE, phrase->parts[1]->span, phrase->parts[1]),
                            FLAG_SCOPED);
    if (left->kind == NODE_NAME) {
        left->kind = NODE_BIND;
        Node *method = with_form(MAKE(parser, NODE_FORM, body->span, body), &infix_method_form);
        Node *declaration = MAKE(parser, NODE_DECLARE, phrase->span, method, left);
        return MAKE(parser, NODE_SEQUENCE, phrase->span, declaration,
                    build_literal(parser, phrase->head, atomo_ok()));
    }
    mark_selector_unsure(parser, left);
    NodeList roles = {0};
    bool is_simple = left->kind == NODE_CALL;
    for (uint32_t i = 1; is_simple && i < left->count; i++) {
        VEC_PUSH(parser->program->arena, &roles, role_from(parser, left->children[i]));
        is_simple = VEC_LAST(&roles);
    }
    if (!is_simple) {
        return with_form(MAKE(parser, NODE_FORM, phrase->span, quoted(parser, left), body), &other);
    }
    Node *function = function_of(parser, phrase->span, &roles, body);
    return with_form(MAKE(parser, NODE_FORM, phrase->span, left->children[0], function),
                     &atomo_define_form);
}

// `a + (b * c + d)` has the value that the usual grouping gives, so it needs no warning.
static bool regroups_harmfully(const Parser *parser, Str sign, const Node *right) {
    for (; right->flags & FLAG_REGROUPED; right = right->children[1]) {
        Str looser = parser_text(parser, right->head);
        bool is_associative = str_equal(looser, sign) && scan_is_listed(sign, "+ * ..");
        if (!is_associative && !(str_is(sign, "+") && str_is(looser, "-"))) return true;
    }
    return false;
}

// With no left operand, as in `- n`, it goes to the current scope.
Node *atomo_build_operator(Parser *parser, const Phrase *phrase) {
    Str sign = parser_text(parser, phrase->head);
    if (!phrase->row) {
        return atomo_message(parser, phrase->span, phrase->head, sign, 1, phrase->parts);
    }
    if (str_is(sign, "=")) return build_set(parser, phrase);
    if (str_is(sign, ":=")) return build_definition(parser, phrase);
    Node *message = atomo_message(parser, phrase->span, phrase->head, to_receiver(parser, sign), 2,
                                  phrase->parts);
    return with_flags(message, regroups_harmfully(parser, sign, phrase->parts[1]) ? FLAG_OWN : 0);
}
