// Constructors of nodes, for the parser and for the builders of each grammar.
#include "core/infix/syntax/grammar.h"

Node *build_node(Parser *parser, NodeKind kind, Span span, uint32_t count, Node *const *children) {
    Arena *arena = parser->program->arena;
    Node *node = ARENA_NEW(arena, Node);
    node->kind = kind;
    node->id = parser->program->node_count++;
    node->span = span;
    node->count = count;
    if (count) node->children = arena_copy(arena, (const void *)children, count * sizeof(Node *));
    return node;
}

Node *build_phrase(Parser *parser, NodeKind kind, const Phrase *phrase) {
    Node *node = build_node(parser, kind, phrase->span, phrase->count, phrase->parts);
    bool starts_with_part = phrase->count && phrase->parts[0]->span.start == phrase->head.start;
    return starts_with_part ? node : with_head(node, phrase->head);
}

Node *build_leaf(Parser *parser, const Token *token) {
    Value value = token->link ? parser->scanner->values.items[token->link - 1]
                              : text_value(VALUE_STRING, parser_text(parser, token->span));
    if (token->kind == TOKEN_LITERAL) {
        return with_head(build_literal(parser, token->span, value), token->span);
    }
    Node *node = build_node(parser, NODE_NAME, token->span, 0, NULL);
    node->name = interner_add(&parser->program->names, text_of(value));
    return with_head(node, token->span);
}

Node *build_literal(Parser *parser, Span span, Value value) {
    Node *node = build_node(parser, NODE_LITERAL, span, 0, NULL);
    node->value = value;
    return node;
}

Node *build_name(Parser *parser, NodeKind kind, Span span, Str name) {
    Node *node = build_node(parser, kind, span, 0, NULL);
    node->name = interner_add_copy(&parser->program->names, name);
    return node;
}

Node *build_reference(Parser *parser, NodeKind kind, const Node *name) {
    Node *node = build_node(parser, kind, name->span, 0, NULL);
    node->name = name->name;
    return node;
}

Node *build_empty(Parser *parser, Span span) {
    return build_node(parser, NODE_EMPTY, (Span){span.end, span.end}, 0, NULL);
}

Node *build_arm(Parser *parser, Node *pattern, Node *body) {
    Node *guard = build_empty(parser, pattern->span);
    return MAKE(parser, NODE_ARM, span_join(pattern->span, body->span), pattern, guard, body);
}

Node *build_function(Parser *parser, Span span, Node *parameters, Node *body) {
    Node *arm = build_arm(parser, parameters, body);
    return MAKE(parser, NODE_FUNCTION, span, arm);
}

Node *build_scope(Parser *parser, const Phrase *phrase) {
    Node *node = build_node(parser, NODE_SEQUENCE, phrase->span, phrase->count, phrase->parts);
    return with_flags(node, FLAG_SCOPED);
}

Node *build_binding(Parser *parser, const Phrase *phrase) {
    (void)parser;
    phrase->parts[0]->kind = NODE_BIND;
    return phrase->parts[0];
}

Node *with_form(Node *node, const SpecialForm *form) {
    node->kind = NODE_FORM;
    node->form = form;
    return node;
}

Node *with_head(Node *node, Span head) {
    node->head = head;
    return node;
}

Node *with_flags(Node *node, uint16_t flags) {
    node->flags |= flags;
    return node;
}

Node *with_operation(Node *node, Operation operation) {
    node->operation = operation;
    return node;
}

Node *as_list(Node *node, ValueKind kind) {
    node->kind = NODE_LIST;
    node->value = plain_value(kind);
    return node;
}

Node *as_string(const Parser *parser, Node *name) {
    if (name->kind != NODE_NAME) return name;
    name->value = text_value(VALUE_STRING, name_of(parser->program, name));
    name->kind = NODE_LITERAL;
    name->name = NO_NAME;
    return with_head(name, (Span){0});
}

void parser_mark_unsure(Parser *parser, const Node *name) {
    infix_name_state(parser->program, name->name)->is_unsure = true;
}

void parser_mark_all_unsure(Parser *parser, uint32_t first) {
    for (uint32_t i = first; i < parser->next; i++) {
        Token *token = &parser->tokens[i];
        if (token->kind == TOKEN_NAME) {
            Name name = interner_add(&parser->program->names, parser_text(parser, token->span));
            infix_name_state(parser->program, name)->is_unsure = true;
        } else if (token->kind == TOKEN_OPEN && token->link && token->link <= parser->next) {
            if (token->is_garbled) i = token->link - 1;
            token->is_garbled = true;
        }
    }
}

Node *parser_error(Parser *parser, Span span, const char *format, ...) {
    static const SpecialForm invalid = {"text with a syntax error"};
    Arena *arena = parser->program->arena;
    va_list arguments;
    va_start(arguments, format);
    ParseError error = {span, arena_vformat(arena, format, arguments), parser->script->unclosed};
    va_end(arguments);
    VEC_PUSH(arena, &parser->script->errors, error);
    return with_form(build_node(parser, NODE_FORM, span, 0, NULL), &invalid);
}
