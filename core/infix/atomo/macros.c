// Expands the prelude's macros once the whole text is parsed. For an analysis it goes on to lower
// the boolean messages to shared nodes, where the file leaves them as the prelude has them; `eval`
// sends them as messages, since a later script may redefine them.
#include "core/infix/atomo/atomo.h"

Str atomo_selector(const Program *program, const Node *node) {
    return node->kind == NODE_CALL ? name_of(program, node->children[0]) : STR("");
}

static bool is_redefined(Parser *parser, const Node *message) {
    Program *program = parser->program;
    if (program->is_for_eval) return false;
    return program->is_open || infix_is_unsure(program, message->children[0]->name);
}

static void replace(Node *node, const Node *replacement) {
    Node old = *node;
    *node = *replacement;
    node->span = old.span;
    node->head = old.head;
    node->flags |= old.flags;
}

#define MESSAGE(parser, like, selector, ...)                                                       \
    atomo_message(parser, (like)->span, (like)->head, str_from(selector),                          \
                  COUNT_OF(((Node *[]){__VA_ARGS__})), (Node *[]){__VA_ARGS__})

// The body of a literal block that needs no argument, or NULL.
static Node *body_of(const Node *block) {
    if (block->kind != NODE_FUNCTION) return NULL;
    const Node *arm = block->children[0];
    return arm->children[0]->count == 1 && arm->children[2]->kind == NODE_SEQUENCE
               ? arm->children[2]
               : NULL;
}

static Node *expand_condition(Parser *parser, const Node *message) {
    const Node *branches = message->children[1]->children[0]->children[2];
    Node *error =
        build_literal(parser, message->head, text_value(VALUE_SYMBOL, STR("no-true-branches")));
    Node *rest = with_operation(MAKE(parser, NODE_JUMP, message->span, error), OP_THROW);
    for (uint32_t i = branches->kind == NODE_SEQUENCE ? branches->count : 0; i--;) {
        const Node *branch = infix_ungrouped(branches->children[i]);
        if (branch->kind == NODE_FORM) return NULL;
        if (!str_is(atomo_selector(parser->program, branch), " ->")) {
            const char *advice = branch->flags & FLAG_OWN ? ": put its test in parentheses" : "";
            return parser_error(parser, branch->span, "expected `test -> value` in a condition%s",
                                advice);
        }
        rest = MESSAGE(parser, branch, "if:then:else:", branch->children[1],
                       atomo_block(parser, branch->children[2]), atomo_block(parser, rest));
        rest->span.end = message->span.end;
    }
    return rest;
}

static Node *expansion_of(Parser *parser, const Node *message, Str selector) {
    Node *const *roles = message->children + 1;
    if (str_is(selector, " &&") || str_is(selector, " ||")) {
        return MESSAGE(parser, message, selector.data[1] == '&' ? " and:" : " or:", roles[0],
                       atomo_block(parser, roles[1]));
    }
    if (str_is(selector, " when:") || str_is(selector, " unless:")) {
        return MESSAGE(parser, message,
                       selector.data[1] == 'w' ? "when:do:" : "unless:do:", roles[1],
                       atomo_block(parser, roles[0]));
    }
    if ((str_is(selector, " +=") || str_is(selector, " -=")) && roles[0]->kind == NODE_NAME) {
        Node *sum =
            MESSAGE(parser, message, selector.data[1] == '+' ? " +" : " -", roles[0], roles[1]);
        return MAKE(parser, NODE_DECLARE, message->span, with_head(sum, (Span){0}),
                    build_reference(parser, NODE_BIND, roles[0]));
    }
    bool is_condition = str_is(selector, "condition:") && roles[0]->kind == NODE_FUNCTION;
    return is_condition ? expand_condition(parser, message) : NULL;
}

static Node *scoped(Node *body) { return with_flags(body, FLAG_SCOPED); }

static Node *giving_ok(Parser *parser, Node *node) {
    return MAKE(parser, NODE_SEQUENCE, node->span, node,
                build_literal(parser, node->span, atomo_ok()));
}

// The bodies of `when:` and `while:` run in the scope around them.
static Node *lowering_of(Parser *parser, const Node *message, Str selector) {
    Node *const *roles = message->children + 1;
    Span span = message->span;
    Node *last = body_of(message->children[message->count - 1]);
    Operation operation = atomo_operation(atomo_builtin(selector));
    if (operation) {
        NodeKind kind = operation <= OP_GREATER_EQUAL ? NODE_COMPARE : NODE_OPERATE;
        return with_operation(MAKE(parser, kind, span, roles[0], roles[1]), operation);
    }
    if (str_is(selector, " not")) return MAKE(parser, NODE_NOT, span, roles[0]);
    if (!last) return NULL;
    if (str_is(selector, " and:") || str_is(selector, " or:")) {
        return MAKE(parser, selector.data[1] == 'a' ? NODE_AND : NODE_OR, span, roles[0],
                    scoped(last));
    }
    if (str_is(selector, "if:then:else:") && body_of(roles[1])) {
        return MAKE(parser, NODE_IF, span, roles[0], scoped(body_of(roles[1])), scoped(last));
    }
    if (str_is(selector, "when:do:") || str_is(selector, "unless:do:")) {
        Node *branches[] = {giving_ok(parser, last),
                            build_literal(parser, message->head, atomo_ok())};
        bool is_inverse = selector.data[0] == 'u';
        return MAKE(parser, NODE_IF, span, roles[0], branches[is_inverse], branches[!is_inverse]);
    }
    if ((str_is(selector, "while:do:") || str_is(selector, "until:do:")) && body_of(roles[0])) {
        Node *test = scoped(body_of(roles[0]));
        if (selector.data[0] == 'u') test = MAKE(parser, NODE_NOT, test->span, test);
        return giving_ok(parser, MAKE(parser, NODE_LOOP, span, test, last));
    }
    return NULL;
}

// The roles of other macros may be patterns. A block is code, unless the file's own macro takes it.
static void quote_roles(Parser *parser, const Node *message, Str selector) {
    static const char prelude_macros[] =
        "define:as: =! with:as:do: with:do: modify:as:do: set!: class: "
        "module: include: += -= << >> \\ _? use:version:";
    Program *program = parser->program;
    bool is_own =
        program->has_lazy_parameters && infix_is_unsure(program, message->children[0]->name);
    bool is_macro = is_own || scan_is_listed(infix_written_name(selector), prelude_macros);
    uint32_t end = is_macro ? message->count : str_is(selector, " ->") ? 2 : 0;
    for (uint32_t i = 1; i < end; i++) {
        Node *role = message->children[i];
        if (role->kind == NODE_FUNCTION && !is_own) continue;
        if (role->kind == NODE_LITERAL) continue;
        message->children[i] =
            with_form(MAKE(parser, NODE_FORM, role->span, role), &atomo_quoted_form);
    }
}

static void rewrite(Parser *parser, Node *node) {
    const Program *program = parser->program;
    Node *replacement = is_redefined(parser, node)
                            ? NULL
                            : expansion_of(parser, node, atomo_selector(program, node));
    if (replacement) replace(node, replacement);
    if (program->is_for_eval || node->kind != NODE_CALL) return;
    Str selector = atomo_selector(program, node);
    quote_roles(parser, node, selector);
    replacement = is_redefined(parser, node) ? NULL : lowering_of(parser, node, selector);
    if (replacement) replace(node, replacement);
}

static bool loads_code(const Program *program) {
    static const char *const loaders[] = {
        "load:", "require:", " load:",       " require:",    " slurp:",
        "use:",  " use:",    "use:version:", " use:version:"};
    for (size_t i = 0; i < COUNT_OF(loaders); i++) {
        if (interner_find(&program->names, str_from(loaders[i]))) return true;
    }
    return false;
}

// A name in quoted code may be one that a pattern binds.
void atomo_expand(Parser *parser, Node *root) {
    if (loads_code(parser->program)) parser->program->is_open = true;
    uint32_t quote_depth = 0;
    Tour tour = {.root = root};
    for (Visit visit; infix_tour_next(&tour, &visit);) {
        Node *node = visit.node;
        if (node->kind == NODE_FORM && node->form == &atomo_quoted_form) {
            quote_depth += visit.is_leaving ? -1 : 1;
            if (visit.is_leaving) node->count = 0;
        } else if (!quote_depth) {
            if (node->kind == NODE_CALL && !visit.is_leaving) rewrite(parser, node);
        } else if (node->name && (visit.index || visit.parent->kind != NODE_CALL)) {
            parser_mark_unsure(parser, node);
        } else if (node->name && visit.parent->count == 2) {
            Str keyword = name_of(parser->program, node); // `(name: Type)` binds `name`.
            parser_mark_unsure(parser, build_name(parser, NODE_NAME, node->span,
                                                  str_slice(keyword, 0, keyword.length - 1)));
        }
    }
}
