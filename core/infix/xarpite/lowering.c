// Turns Xarpite's phrases into shared nodes.
// FLAG_LAZY on a function marks the arrowed form `a => b`. FLAG_OWN marks a template that is a line
// starting with `&&`, an arrowed form that only a pipe or a catch may take, and a declaration or a
// mount, which is only valid as a statement.
#include "core/infix/xarpite/xarpite.h"

typedef VEC(Node *) NodeList;

static bool is_form(const Node *node, const SpecialForm *form) {
    return node->kind == NODE_FORM && node->form == form;
}

static bool is_string(const Node *node) {
    return node->kind == NODE_LITERAL && node->value.kind == VALUE_STRING;
}

static bool is_arrowed(const Node *node) {
    return node->kind == NODE_FUNCTION && node->flags & FLAG_LAZY;
}
static Span nowhere(const Phrase *phrase) { return (Span){phrase->span.start, phrase->span.start}; }

static Node *declaration(Parser *parser, Span span, Node *value, Node *name) {
    name->kind = NODE_BIND;
    return MAKE(parser, NODE_DECLARE, span, value, name);
}

Node *xarpite_build_template(Parser *parser, const Phrase *phrase) {
    if (phrase->count > 1 || (phrase->count && !is_string(phrase->parts[0]))) {
        return build_phrase(parser, NODE_TEMPLATE, phrase);
    }
    Value text = phrase->count ? phrase->parts[0]->value : text_value(VALUE_STRING, STR(""));
    return with_head(build_literal(parser, phrase->span, text), phrase->span);
}

static Node *list_of(Parser *parser, Span span, Node **items, uint32_t count) {
    Node *list = as_list(build_node(parser, NODE_LIST, span, count, items), VALUE_LIST);
    list->count = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (items[i]->kind != NODE_EMPTY) list->children[list->count++] = items[i];
    }
    return list;
}

Node *xarpite_build_array(Parser *parser, const Phrase *phrase) {
    return with_head(list_of(parser, phrase->span, phrase->parts, phrase->count), phrase->head);
}

static Node *hidden_name(Parser *parser, const Phrase *phrase) {
    return build_name(parser, NODE_NAME, nowhere(phrase), STR("(hidden)"));
}

static Node *form_of(Parser *parser, const SpecialForm *form, Node *first, Node *second) {
    return with_form(MAKE(parser, NODE_FORM, span_join(first->span, second->span), first, second),
                     form);
}

static Node *key_for(Parser *parser, const Node *name) {
    return as_string(parser, build_reference(parser, NODE_NAME, name));
}

// In `{ x := 1 }`, the variable is the entry, and every item sees it. So the object is made first,
// each variable becomes a method that reads its entry, and then the items are added in turn.
static Node *object_with_variables(Parser *parser, const Phrase *phrase, Node *parent,
                                   const Node *items) {
    Arena *arena = parser->program->arena;
    Node *object =
        form_of(parser, &xarpite_unfilled_form, parent, list_of(parser, parent->span, NULL, 0));
    NodeList steps = {0};
    VEC_PUSH(arena, &steps, declaration(parser, parent->span, object, hidden_name(parser, phrase)));
    for (uint32_t i = 0; i < items->count; i++) {
        if (items->children[i]->kind != NODE_DECLARE) continue;
        Node *name = items->children[i]->children[1];
        Node *entry = form_of(parser, &xarpite_own_entry_form, hidden_name(parser, phrase),
                              key_for(parser, name));
        Node *method = with_form(MAKE(parser, NODE_FORM, name->span, entry), &infix_method_form);
        VEC_PUSH(arena, &steps, declaration(parser, items->children[i]->span, method, name));
    }
    for (uint32_t i = 0; i < items->count; i++) {
        Node *item = items->children[i];
        if (item->kind == NODE_DECLARE) {
            item = form_of(parser, &xarpite_entry_form, key_for(parser, item->children[1]),
                           item->children[0]);
        }
        VEC_PUSH(arena, &steps,
                 form_of(parser, &xarpite_fill_form, hidden_name(parser, phrase),
                         list_of(parser, item->span, &item, 1)));
    }
    return with_flags(build_node(parser, NODE_SEQUENCE, phrase->span, steps.count, steps.items),
                      FLAG_SCOPED);
}

Node *xarpite_build_format(Parser *parser, const Phrase *phrase) {
    return form_of(parser, &xarpite_format_form, as_string(parser, phrase->parts[0]),
                   phrase->parts[1]);
}

Node *xarpite_build_object(Parser *parser, const Phrase *phrase) {
    uint32_t first = phrase->row ? 1 : 0;
    Node *parent = first ? phrase->parts[0] : build_empty(parser, nowhere(phrase));
    Node *items = list_of(parser, phrase->span, phrase->parts + first, phrase->count - first);
    for (uint32_t i = 0; i < items->count; i++) {
        if (items->children[i]->kind == NODE_DECLARE) {
            return object_with_variables(parser, phrase, parent, items);
        }
    }
    Node *object = MAKE(parser, NODE_FORM, phrase->span, parent, items);
    return with_head(with_form(object, &xarpite_object_form), phrase->head);
}

Node *xarpite_build_entry(Parser *parser, const Phrase *phrase) {
    as_string(parser, phrase->parts[0]);
    return with_form(build_phrase(parser, NODE_FORM, phrase), &xarpite_entry_form);
}

Node *xarpite_build_property(Parser *parser, const Phrase *phrase) {
    static const SpecialForm conversion = {"`.[]` and `.{}`", NULL, 1};
    const Node *key = as_string(parser, phrase->parts[1]);
    Node *node = with_operation(build_phrase(parser, NODE_INDEX, phrase), phrase->row->operation);
    bool converts = key->kind == NODE_LIST || is_form(key, &xarpite_object_form);
    if (converts) return with_form(node, &conversion);
    // The key of `?.` is not evaluated for NULL, so it must have no effect.
    bool is_plain = node->operation == OP_INDEX || key->kind == NODE_LITERAL;
    static const SpecialForm computed = {"`?.` with a computed key", NULL, 1};
    return is_plain ? node : with_form(node, &computed);
}

Node *xarpite_build_method(Parser *parser, const Phrase *phrase) {
    static const SpecialForm method = {"methods", NULL, ALL_EAGER};
    as_string(parser, phrase->parts[1]);
    return with_form(build_phrase(parser, NODE_FORM, phrase), &method);
}

static Node *parameter(Parser *parser, Node *node) {
    if (node->kind == NODE_CALL && node->count == 1 && node->children[0]->kind == NODE_NAME) {
        parser->program->has_lazy_parameters = true;
        node = with_flags(node->children[0], FLAG_LAZY);
    }
    if (node->kind != NODE_NAME) {
        return parser_error(parser, node->span, "expected a parameter's name");
    }
    node->kind = NODE_BIND;
    return node;
}

static Node *parameters_from(Parser *parser, Node *left) {
    if (left->kind == NODE_SEQUENCE && left->count == 1) left = left->children[0];
    bool is_list = left->kind == NODE_SEQUENCE || is_form(left, &xarpite_commas_form);
    Node *list =
        list_of(parser, left->span, is_list ? left->children : &left, is_list ? left->count : 1);
    for (uint32_t i = 0; i < list->count; i++) {
        list->children[i] = parameter(parser, list->children[i]);
    }
    list->kind = NODE_UNPACK;
    return with_flags(list, FLAG_LENIENT);
}

// Declaring `__` costs a list for each call, so only a script that spells it gets one.
static void add_all_arguments(Parser *parser, Node *parameters, Span span) {
    if (!interner_find(&parser->program->names, STR("__"))) return;
    NodeList all = {parameters->children, parameters->count, parameters->count};
    Node *rest = with_flags(build_name(parser, NODE_REST, span, STR("__")), FLAG_SPREAD);
    VEC_PUSH(parser->program->arena, &all, rest);
    parameters->children = all.items;
    parameters->count = all.count;
}

Node *xarpite_build_lambda(Parser *parser, const Phrase *phrase) {
    Node *left = phrase->count > 1 ? phrase->parts[0]
                                   : build_name(parser, NODE_NAME, phrase->head, STR("_"));
    Node *parameters = parameters_from(parser, left);
    add_all_arguments(parser, parameters, nowhere(phrase));
    Node *function =
        build_function(parser, phrase->span, parameters, phrase->parts[phrase->count - 1]);
    return with_head(function, phrase->row ? phrase->head : (Span){0});
}

// `f(a; b)`, `f << a`, `a >> f`, `a f b` and `a !f b`.
Node *xarpite_build_call(Parser *parser, const Phrase *phrase) {
    Node *call = build_phrase(parser, NODE_CALL, phrase);
    if (phrase->row->fixity == INFIX_LEFT) {
        call->children[0] = phrase->parts[1];
        call->children[1] = phrase->parts[0];
    }
    bool is_negated = phrase->row->text && phrase->row->text[0] == '!';
    if (!is_negated) return call;
    return with_head(MAKE(parser, NODE_NOT, phrase->span, with_head(call, (Span){0})),
                     phrase->head);
}

Node *xarpite_build_pipe(Parser *parser, const Phrase *phrase) {
    Node *right = phrase->parts[1];
    Node *arm = NULL;
    if (is_arrowed(right) && right->head.end) {
        arm = right->children[0];
        Node *names = arm->children[0];
        if (names->count && names->children[names->count - 1]->kind == NODE_REST) names->count--;
        if (names->count == 1) arm->children[0] = names->children[0];
    } else {
        arm = build_arm(parser, build_name(parser, NODE_BIND, nowhere(phrase), STR("_")), right);
    }
    Node *pipe = MAKE(parser, NODE_FORM, phrase->span, phrase->parts[0], arm);
    return with_head(with_form(pipe, &xarpite_pipe_form), phrase->head);
}

// `\name := getter`, whose left side was read as a lambda.
static Node *computed_variable(Parser *parser, const Phrase *phrase, Node *name) {
    Node *getter = declaration(parser, phrase->span, phrase->parts[1], hidden_name(parser, phrase));
    Node *call = MAKE(parser, NODE_CALL, name->span, hidden_name(parser, phrase));
    Node *method = with_form(MAKE(parser, NODE_FORM, name->span, call), &infix_method_form);
    Node *variable = declaration(parser, phrase->span, method, name);
    parser_mark_unsure(parser, name);
    return with_flags(MAKE(parser, NODE_SEQUENCE, phrase->span, getter, variable), FLAG_OWN);
}

Node *xarpite_build_declaration(Parser *parser, const Phrase *phrase) {
    Node *left = phrase->parts[0];
    if (left->kind == NODE_FUNCTION && left->children[0]->children[2]->kind == NODE_NAME) {
        return computed_variable(parser, phrase, left->children[0]->children[2]);
    }
    if (left->kind != NODE_NAME) {
        parser_mark_all_unsure(parser, phrase->first);
        return parser_error(parser, left->span, "Illegal variable definition: expected a name");
    }
    Node *node = declaration(parser, phrase->span, phrase->parts[1], left);
    return with_flags(with_head(node, phrase->head), FLAG_RECURSIVE | FLAG_OWN);
}

static bool has_plain_keys(const Node *object) {
    if (!is_form(object, &xarpite_object_form)) return false;
    const Node *items = object->children[1];
    for (uint32_t i = 0; i < items->count; i++) {
        const Node *item = items->children[i];
        if (!is_form(item, &xarpite_entry_form) || !is_string(item->children[0])) return false;
    }
    return true;
}

// The mount of an object literal declares its keys. Any other may bring in any name.
Node *xarpite_build_mount(Parser *parser, const Phrase *phrase) {
    static const SpecialForm mount = {"mounts of anything but an object literal", NULL, 1};
    Node *object = phrase->parts[0];
    if (!has_plain_keys(object)) {
        parser->program->is_open = true;
        return with_form(build_phrase(parser, NODE_FORM, phrase), &mount);
    }
    Arena *arena = parser->program->arena;
    const Node *items = object->children[1];
    NodeList steps = {0};
    VEC_PUSH(arena, &steps, declaration(parser, phrase->span, object, hidden_name(parser, phrase)));
    for (uint32_t i = 0; i < items->count; i++) {
        const Node *key = items->children[i]->children[0];
        Node *copy = build_literal(parser, key->span, key->value);
        Node *value = MAKE(parser, NODE_INDEX, key->span, hidden_name(parser, phrase), copy);
        Node *name =
            with_flags(build_name(parser, NODE_BIND, key->span, text_of(key->value)), FLAG_WEAK);
        VEC_PUSH(arena, &steps,
                 declaration(parser, key->span, with_operation(value, OP_INDEX), name));
    }
    return with_flags(build_node(parser, NODE_SEQUENCE, phrase->span, steps.count, steps.items),
                      FLAG_OWN);
}

Node *xarpite_build_assignment(Parser *parser, const Phrase *phrase) {
    const Node *target = phrase->parts[0];
    if (target->kind == NODE_NAME || target->kind == NODE_INDEX || target->kind == NODE_CALL) {
        return build_phrase(parser, NODE_ASSIGN, phrase);
    }
    parser_mark_all_unsure(parser, phrase->first);
    return parser_error(
        parser, target->span,
        "Illegal setter: `=` takes all that stands before it, so put the assignment in parentheses");
}

// `+=`, `++` and their kin, which may also change an object in place.
Node *xarpite_build_update(Parser *parser, const Phrase *phrase) {
    static const SpecialForm other = {"this operator", NULL, ALL_EAGER};
    Node *target = phrase->parts[0];
    Operation operation = phrase->row->operation;
    if (target->kind == NODE_NAME) parser_mark_unsure(parser, target);
    if (target->kind != NODE_NAME || !operation) {
        return with_form(build_phrase(parser, NODE_FORM, phrase), &other);
    }

    Node *one = build_literal(parser, phrase->head, integer_value(1));
    Node *amount = phrase->count > 1 ? phrase->parts[1] : one;
    Node *sum =
        MAKE(parser, NODE_FORM, phrase->span, build_reference(parser, NODE_NAME, target), amount);
    with_operation(with_form(sum, &xarpite_update_form), operation);
    Node *assignment = MAKE(parser, NODE_ASSIGN, phrase->span, target, sum);
    if (phrase->row->fixity != POSTFIX) return assignment;
    Node *undone = MAKE(parser, NODE_OPERATE, phrase->span, assignment,
                        build_literal(parser, phrase->head, one->value));
    return with_operation(undone, operation == OP_ADD ? OP_SUBTRACT : OP_ADD);
}

static Node *cached(Parser *parser, Node *node) {
    return with_form(MAKE(parser, NODE_FORM, node->span, node), &xarpite_cache_form);
}

Node *xarpite_build_catch(Parser *parser, const Phrase *phrase) {
    Node *right = phrase->parts[1];
    Node *arm = NULL;
    if (is_arrowed(right) && right->children[0]->children[0]->count) {
        arm = right->children[0];
        arm->children[0] = arm->children[0]->children[0];
    } else {
        arm = build_arm(parser, build_empty(parser, phrase->head), right);
    }
    return with_head(MAKE(parser, NODE_TRY, phrase->span, cached(parser, phrase->parts[0]), arm),
                     phrase->head);
}

Node *xarpite_build_label(Parser *parser, const Phrase *phrase) {
    Node *label = MAKE(parser, NODE_LABEL, phrase->span, cached(parser, phrase->parts[0]));
    label->name = phrase->parts[1]->name;
    return label;
}

Node *xarpite_build_return(Parser *parser, const Phrase *phrase) {
    Node *jump = MAKE(parser, NODE_JUMP, phrase->span, phrase->parts[1]);
    jump->name = phrase->parts[0]->name;
    return with_operation(jump, OP_BREAK);
}

Node *xarpite_build_detached_and(Parser *parser, const Phrase *phrase) {
    const Token *before = phrase->first ? &parser->tokens[phrase->first - 1] : NULL;
    bool follows_line = before && before->kind == TOKEN_SEPARATOR && !before->mark;
    return with_flags(build_phrase(parser, NODE_TEMPLATE, phrase), follows_line ? FLAG_OWN : 0);
}

// A script that runs with -q may end in a declaration, and `check` cannot tell how it will run.
void xarpite_finish(Parser *parser, Node *root) {
    Tour tour = {.root = root};
    for (Visit visit; infix_tour_next(&tour, &visit);) {
        const Node *node = visit.node;
        if (visit.is_leaving || !(node->flags & FLAG_OWN) || node->kind == NODE_TEMPLATE) continue;
        bool may_be_last = visit.parent == root && !parser->program->is_for_eval;
        bool is_followed = visit.index + 1 < visit.parent->count || may_be_last;
        if (visit.parent->kind == NODE_SEQUENCE && is_followed && !is_arrowed(node)) continue;
        parser_error(parser, node->head.end ? node->head : node->span, "Unknown operator: %s",
                     is_arrowed(node)
                         ? "`=>` belongs in a pipe or in an argument list; a lambda has `->`"
                         : "this is only a statement, so another must follow it");
    }
}
