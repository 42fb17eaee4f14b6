// Turns Muse's phrases into shared nodes. FLAG_OWN marks the calls and lookups applied to `not x`.
#include "core/infix/muse/muse.h"

static bool starts_with(const Parser *parser, const Phrase *phrase, const char *word) {
    return parser_spells(parser, &parser->tokens[phrase->first], word);
}

static Node *symbol(Parser *parser, Span span, Str name) {
    return build_literal(parser, span, text_value(VALUE_SYMBOL, name));
}

Node *muse_build_name_pattern(Parser *parser, const Phrase *phrase) {
    if (!starts_with(parser, phrase, "_")) return build_binding(parser, phrase);
    return build_node(parser, NODE_EMPTY, phrase->span, 0, NULL);
}

Node *muse_build_negative_pattern(Parser *parser, const Phrase *phrase) {
    Node *number = with_operation(build_phrase(parser, NODE_OPERATE, phrase), OP_NEGATE);
    return with_operation(MAKE(parser, NODE_RELATION, phrase->span, number), OP_EQUAL);
}

Node *muse_build_relation(Parser *parser, const Phrase *phrase) {
    static const char *const signs[] = {"=", "!=", "<", "<=", ">", ">="};
    Operation operation = OP_EQUAL;
    while (!starts_with(parser, phrase, signs[operation - OP_EQUAL])) operation++;
    return with_operation(build_phrase(parser, NODE_RELATION, phrase), operation);
}

// Each alternative binds the same names, which would be several variables to us.
Node *muse_build_alternatives(Parser *parser, const Phrase *phrase) {
    static const SpecialForm binding_alternatives = {"alternatives that bind names", NULL,
                                                     ALL_EAGER};
    Node *pattern = phrase->parts[0];
    for (uint32_t i = 0; phrase->count > 1 && i < phrase->count; i++) {
        NodeKind kind = phrase->parts[i]->kind;
        if (kind != NODE_LITERAL && kind != NODE_RELATION && kind != NODE_EMPTY) {
            return with_form(build_phrase(parser, NODE_FORM, phrase), &binding_alternatives);
        }
        if (i) pattern = MAKE(parser, NODE_EITHER, phrase->span, pattern, phrase->parts[i]);
    }
    return pattern;
}

static void flag_bindings(Node *pattern, uint16_t flags) {
    Tour tour = {.root = pattern};
    for (Visit visit; infix_tour_next(&tour, &visit);) {
        if (visit.node->kind == NODE_BIND) with_flags(visit.node, flags);
        if (visit.node->kind == NODE_RELATION && !visit.is_leaving) infix_tour_skip(&tour);
    }
}

Node *muse_build_public(Parser *parser, const Phrase *phrase) {
    (void)parser;
    Node *declaration = phrase->parts[0];
    if (declaration->kind == NODE_DECLARE) flag_bindings(declaration->children[1], FLAG_TOP_LEVEL);
    return declaration;
}

Node *muse_build_let(Parser *parser, const Phrase *phrase) {
    Node *pattern = phrase->parts[0];
    Node *guard = phrase->parts[1];
    Node *otherwise = phrase->parts[3];
    if (starts_with(parser, phrase, "let")) flag_bindings(pattern, FLAG_CONSTANT);
    NodeKind ending = infix_ungrouped(otherwise)->kind;
    if (ending == NODE_LITERAL || ending == NODE_NAME) {
        parser_error(parser, otherwise->span, "this `else` must return, break, continue or throw");
    } else if (ending != NODE_EMPTY && pattern->kind == NODE_BIND && guard->kind == NODE_EMPTY) {
        parser_error(parser, otherwise->span, "this `else` follows a pattern that always matches");
    }
    return with_head(
        MAKE(parser, NODE_DECLARE, phrase->span, phrase->parts[2], pattern, guard, otherwise),
        phrase->head);
}

// `$assert(x)` stands for `let false = !(x) else throw :assertion_failed`.
Node *muse_build_assertion(Parser *parser, const Phrase *phrase) {
    Span span = phrase->span;
    Node *inverse = with_operation(MAKE(parser, NODE_OPERATE, span, phrase->parts[0]), OP_BIT_NOT);
    Node *failure = MAKE(parser, NODE_JUMP, span, symbol(parser, span, STR("assertion_failed")));
    return MAKE(parser, NODE_DECLARE, span, inverse,
                build_literal(parser, span, boolean_value(false)), build_empty(parser, span),
                with_operation(failure, OP_THROW));
}

Node *muse_build_assignment(Parser *parser, const Phrase *phrase) {
    const Node *target = phrase->parts[0];
    if (target->kind == NODE_NAME || target->kind == NODE_INDEX || target->kind == NODE_FORM) {
        return build_phrase(parser, NODE_ASSIGN, phrase);
    }
    parser_mark_all_unsure(parser, phrase->first);
    return parser_error(parser, target->span, "invalid assignment target");
}

// An overload's pattern stands for its whole list of arguments only if it is a list.
static void list_parameters(Parser *parser, Node *arm) {
    Node *pattern = arm->children[0];
    if (pattern->kind == NODE_EMPTY) pattern->kind = NODE_REST;
    if (pattern->kind != NODE_UNPACK) {
        arm->children[0] = MAKE(parser, NODE_UNPACK, pattern->span, pattern);
    }
    flag_bindings(pattern, FLAG_CONSTANT);
}

Node *muse_build_function(Parser *parser, const Phrase *phrase) {
    Node *name = phrase->parts[0];
    Node *const *rest = phrase->parts + 1;
    bool is_plain = phrase->count > 1 && rest[0]->kind == NODE_UNPACK;
    Node *function = is_plain
                         ? build_function(parser, phrase->span, rest[0], rest[1])
                         : build_node(parser, NODE_FUNCTION, phrase->span, phrase->count - 1, rest);
    for (uint32_t i = 0; i < function->count; i++) list_parameters(parser, function->children[i]);
    if (name->kind == NODE_EMPTY) return function;
    name->kind = NODE_BIND;
    Node *declaration =
        MAKE(parser, NODE_DECLARE, phrase->span, function, with_flags(name, FLAG_CONSTANT));
    return with_flags(declaration, FLAG_RECURSIVE);
}

// `n => n * 2`, which only the guide has.
Node *muse_build_arrow(Parser *parser, const Phrase *phrase) {
    Node *name = phrase->parts[0];
    if (name->kind != NODE_NAME) return parser_error(parser, phrase->head, "unexpected token `=>`");
    name->kind = NODE_BIND;
    return build_function(parser, phrase->span, MAKE(parser, NODE_UNPACK, name->span, name),
                          phrase->parts[1]);
}

Node *muse_build_braces(Parser *parser, const Phrase *phrase) {
    return with_head(build_scope(parser, phrase), phrase->count ? (Span){0} : phrase->span);
}

// Each item is its own key. Only a literal can safely be evaluated twice.
Node *muse_build_set(Parser *parser, const Phrase *phrase) {
    static const SpecialForm computed = {"sets of computed items", NULL, ALL_EAGER};
    VEC(Node *) parts = {0};
    for (uint32_t i = 0; i < phrase->count; i++) {
        Node *item = phrase->parts[i];
        if (item->kind != NODE_LITERAL) {
            return with_form(build_phrase(parser, NODE_FORM, phrase), &computed);
        }
        VEC_PUSH(parser->program->arena, &parts, item);
        VEC_PUSH(parser->program->arena, &parts, build_literal(parser, item->span, item->value));
    }
    return with_head(build_node(parser, NODE_MAP, phrase->span, parts.count, parts.items),
                     phrase->head);
}

Node *muse_build_inline_if(Parser *parser, const Phrase *phrase) {
    Node *const *parts = phrase->parts;
    return with_head(MAKE(parser, NODE_IF, phrase->span, parts[1], parts[0], parts[2]),
                     phrase->head);
}

Node *muse_build_loop(Parser *parser, const Phrase *phrase) {
    Node *condition = phrase->count > 1 ? phrase->parts[1]
                                        : build_literal(parser, phrase->head, boolean_value(true));
    return with_flags(MAKE(parser, NODE_LOOP, phrase->span, condition, phrase->parts[0]),
                      FLAG_TEST_LAST);
}

Node *muse_build_for(Parser *parser, const Phrase *phrase) {
    Node *const *parts = phrase->parts;
    return MAKE(parser, NODE_EACH, phrase->span, parts[2],
                MAKE(parser, NODE_ARM, phrase->span, parts[0], parts[1], parts[3]));
}

Node *muse_build_label(Parser *parser, const Phrase *phrase) {
    Node *target = phrase->parts[1];
    if (target->kind == NODE_SEQUENCE) {
        target = MAKE(parser, NODE_LABEL, phrase->span, target);
    } else if (target->kind != NODE_LOOP && target->kind != NODE_EACH) {
        parser_error(parser, phrase->head, "invalid label target");
        return target;
    }
    target->name = phrase->parts[0]->name;
    return target;
}

Node *muse_build_jump(Parser *parser, const Phrase *phrase) {
    static const char *const words[] = {"break", "continue", "return", "throw"};
    Operation operation = OP_BREAK;
    while (!starts_with(parser, phrase, words[operation - OP_BREAK])) operation++;
    Node *value = operation == OP_CONTINUE ? build_empty(parser, phrase->span)
                                           : phrase->parts[phrase->count - 1];
    Node *jump = with_operation(MAKE(parser, NODE_JUMP, phrase->span, value), operation);
    if (operation < OP_RETURN) jump->name = phrase->parts[0]->name;
    return jump;
}

// With no `catch` a failure gives nil. So it does for postfix `?`, which FLAG_LENIENT marks.
Node *muse_build_try(Parser *parser, const Phrase *phrase) {
    if (phrase->count > 1) return build_phrase(parser, NODE_TRY, phrase);
    Node *arm =
        build_arm(parser, build_empty(parser, phrase->span), build_empty(parser, phrase->span));
    Node *node =
        with_head(MAKE(parser, NODE_TRY, phrase->span, phrase->parts[0], arm), phrase->head);
    return with_flags(node, phrase->row ? FLAG_LENIENT : 0);
}

Node *muse_build_arrow_catch(Parser *parser, const Phrase *phrase) {
    return build_arm(parser, build_name(parser, NODE_BIND, phrase->head, STR("it")),
                     phrase->parts[0]);
}

static Node *checked_for_not(Node *node) {
    const Node *base = node->children[0];
    return with_flags(node, base->kind == NODE_NOT || base->flags & FLAG_OWN ? FLAG_OWN : 0);
}

Node *muse_build_index(Parser *parser, const Phrase *phrase) {
    static const SpecialForm other = {"this kind of lookup", NULL, ALL_EAGER};
    Node *node =
        checked_for_not(with_operation(build_phrase(parser, NODE_INDEX, phrase), OP_INDEX));
    if (phrase->row->text) as_string(parser, node->children[1])->value.kind = VALUE_SYMBOL;
    bool is_optional =
        node->children[0]->kind == NODE_TRY && node->children[0]->flags & FLAG_LENIENT;
    return node->count == 2 && !is_optional ? node : with_form(node, &other);
}

Node *muse_build_call(Parser *parser, const Phrase *phrase) {
    static const SpecialForm method = {"method calls", NULL, ALL_EAGER};
    Node *call = checked_for_not(build_phrase(parser, NODE_CALL, phrase));
    const Node *callee = call->children[0];
    if (callee->kind != NODE_INDEX || parser->script->text.data[callee->head.start] != '.') {
        return call;
    }
    call->children[0] = callee->children[0];
    return with_form(call, &method);
}

// A module, a structure or an enumeration. Its members are found by name, so they are unsure.
Node *muse_build_definition(Parser *parser, const Phrase *phrase) {
    static const SpecialForm definition = {"modules, structures and enumerations"};
    Node *name = phrase->parts[0];
    Node *members =
        build_node(parser, NODE_FORM, phrase->span, phrase->count - 1, phrase->parts + 1);
    const Node *list = starts_with(parser, phrase, "mod") ? members->children[0] : members;
    for (uint32_t i = 0; i < list->count; i++) {
        const Node *member = list->children[i];
        if (member->kind == NODE_DECLARE && member->children[1]->name) {
            parser_mark_unsure(parser, member->children[1]);
        }
    }
    name->kind = NODE_BIND;
    return MAKE(parser, NODE_DECLARE, phrase->span,
                with_flags(with_form(members, &definition), FLAG_SCOPED), name);
}
