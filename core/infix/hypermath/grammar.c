#include "core/infix/hypermath/hypermath.h"

enum { CUT = 1, OR, AND, COMPARISON, RANGE, CONCATENATION, SUM, PRODUCT, UNARY, POWER, SUFFIX };

static bool is_in_branch(const Parser *parser) {
    const Token *token = parser_peek(parser, 0);
    return !parser_spells(parser, token, "else") && !parser_spells(parser, token, "elseif");
}

static bool is_named_field(const Parser *parser) {
    return parser_spells(parser, parser_peek(parser, 1), "=");
}

static bool is_keyed_field(const Parser *parser) {
    return parser_spells(parser, parser_after(parser, parser_peek(parser, 0)), "=");
}

// Only a name or brackets can be called or indexed, so `x = 1 (f)()` is two statements.
static bool follows_prefix(const Parser *parser) {
    const Token *last = parser_peek(parser, 0) - 1;
    NodeKind kind = VEC_LAST(&parser->nodes)->kind;
    return last->kind == TOKEN_NAME ||
           (kind != NODE_LITERAL && kind != NODE_FUNCTION && kind != NODE_MAP);
}

static bool is_string_argument(const Parser *parser) {
    return is_one_of(parser_peek(parser, 0)->mark, "\"'[");
}

static bool is_method_call(const Parser *parser) {
    const Token *after = parser_peek(parser, 2);
    bool has_arguments = after->kind == TOKEN_OPEN
                             ? is_one_of(after->mark, "({")
                             : after->kind == TOKEN_LITERAL && is_one_of(after->mark, "\"'[");
    return parser_peek(parser, 1)->kind == TOKEN_NAME && has_arguments;
}

static bool follows_call(const Parser *parser) {
    return hypermath_is_call(VEC_LAST(&parser->nodes));
}

static bool starts_with_prefix(const Parser *parser) {
    const Token *token = parser_peek(parser, 0);
    return token->kind == TOKEN_NAME || (token->kind == TOKEN_OPEN && token->mark == '(');
}

// `global` and `continue` are not reserved.
static bool precedes_name(const Parser *parser) {
    return parser_peek(parser, 1)->kind == TOKEN_NAME;
}

static bool stands_alone(const Parser *parser) {
    const Token *next = parser_peek(parser, 1);
    return next->starts_line || !is_one_of(next->mark, "=(.[,:") || next->kind == TOKEN_CLOSE;
}

static Node *build_unknown(Parser *parser, const Phrase *phrase) {
    static const SpecialForm unknown = {"syntax that the manual does not confirm"};
    parser_mark_all_unsure(parser, phrase->first);
    return with_form(build_node(parser, NODE_FORM, phrase->span, 0, NULL), &unknown);
}

static Node *build_index(Parser *parser, const Phrase *phrase) {
    static const SpecialForm matrix = {"matrices", NULL, ALL_EAGER};
    Node *node = with_operation(build_phrase(parser, NODE_INDEX, phrase), OP_INDEX);
    if (phrase->row->text) as_string(parser, node->children[1]);
    return node->count == 2 ? node : with_form(node, &matrix);
}

static Node *build_jump(Parser *parser, const Phrase *phrase) {
    Node *value = phrase->count ? phrase->parts[0] : build_empty(parser, phrase->span);
    Node *jump = MAKE(parser, NODE_JUMP, phrase->span, value);
    return with_operation(jump, phrase->count ? OP_RETURN : OP_BREAK);
}

static bool is_dots(const Parser *parser) {
    return parser_spells(parser, parser_peek(parser, 0), "...");
}

static bool is_anonymous(const Parser *parser) { return !precedes_name(parser); }

static const SpecialForm matrices = {"matrices", NULL, ALL_EAGER};
static const Syntax statement, branches;

static const Syntax expression = {SYNTAX_EXPRESSION, .number = CUT};
static const Syntax expressions = RULE(&expression, MANY(WORD(","), &expression));
static const Syntax values = RULE(BUILD(hypermath_build_values, &expressions));
static const Syntax block = RULE(BUILD(build_scope, STATEMENTS_WHILE(is_in_branch, &statement)));
static const Syntax do_block = RULE(BRACKETS("do", "end", &block));
static const Syntax cut = RULE(TOKEN(TOKEN_KEYWORD, "`--`"));
static const Syntax binding = RULE(BUILD(build_binding, NAME), MAYBE(&cut));
static const Syntax bindings = RULE(NODE(NODE_UNPACK, &binding, MANY(WORD(","), &binding)));
static const Syntax dots = RULE(WHEN(is_dots, LEAF(TOKEN_WORD, "`...`")));

// Functions.

static const Syntax parameter = CHOICE("a name", &binding, &dots);
static const Syntax parameter_list = RULE(MAYBE(&parameter, MANY(WORD(","), &parameter)));
static const Syntax parameters = RULE(NODE(NODE_UNPACK, BRACKETS("(", ")", &parameter_list)));
static const Syntax dot = CHOICE("`.`", WORD("."), WORD("::"));
static const Syntax path = RULE(NAME, MANY(&dot, NAME), MAYBE(WORD(":"), NAME));
static const Syntax function_name = RULE(MAYBE(BUILD(hypermath_build_function_name, &path)));
static const Syntax function = RULE(BUILD(
    hypermath_build_function, BRACKETS("function", "end", &function_name, &parameters, &block)));

// Operands.

static const Syntax named_field = RULE(WHEN(is_named_field, NAME, WORD("="), &expression));
static const Syntax keyed_field =
    RULE(WHEN(is_keyed_field, BRACKETS("[", "]", &expression), WORD("="), &expression));
static const Syntax field = CHOICE("a field", BUILD(hypermath_build_field, &named_field),
                                   BUILD(hypermath_build_field, &keyed_field), &expression);
static const Syntax comma = CHOICE("`,`", WORD(","), TOKEN(TOKEN_SEPARATOR, "`;`"));
static const Syntax table =
    RULE(BUILD(hypermath_build_table, BRACKETS("{", "}", LIST(&field, &comma))));
static const Syntax elements = RULE(MANY(ANY("an element", &comma, &expression)));
static const Syntax arguments = CHOICE("arguments", BRACKETS("(", ")", MAYBE(&expressions)),
                                       WHEN(is_string_argument, LITERAL), &table);

static const Syntax operand =
    CHOICE("an expression", NAME, LITERAL, NODE(NODE_GROUP, BRACKETS("(", ")", &expression)),
           &table, WHEN(is_anonymous, &function), &dots,
           FORM(&matrices, BRACKETS("[", "]", &elements)), FORM(&matrices, WORD(":")));

// Statements.

static const Syntax assigned = RULE(WORD("="), &values);
static const Syntax more_targets = RULE(MANY(WORD(","), EXPRESSION(SUFFIX)), &assigned);
static const Syntax after_target =
    CHOICE("`=` or arguments", &more_targets, WHEN(follows_call, NOTHING));
static const Syntax call_or_assignment =
    RULE(WHEN(starts_with_prefix, EXPRESSION(SUFFIX), &after_target));

static const Syntax else_part =
    CHOICE("`else`", NODE(NODE_IF, WORD("elseif"), &branches), ALL(WORD("else"), &block));
static const Syntax branches = RULE(&expression, WORD("then"), &block, OR_EMPTY(&else_part));
static const Syntax names_and_values = RULE(&bindings, MAYBE(&assigned));
static const Syntax after_local =
    CHOICE("a name", WHEN(precedes_name, &function), &names_and_values);
static const Syntax results = CHOICE("values", &values, BUILD(hypermath_build_values, NOTHING));
static const Syntax loop_source =
    CHOICE("`=` or `in`", ALL(WORD("="), NODE(NODE_LIST, &expressions)),
           FORM(UNSUPPORTED_EAGER("`for … in`"), WORD("in"), &expressions));

static const Syntax statement = CHOICE(
    "a statement", BUILD(build_unknown, WHEN(precedes_name, WORD("global"), &names_and_values)),
    BUILD(build_unknown, WHEN(stands_alone, WORD("continue"))),
    BUILD(hypermath_build_assignment, &call_or_assignment),
    NODE(NODE_IF, BRACKETS("if", "end", &branches)),
    BUILD(hypermath_build_local, WORD("local"), &after_local), WHEN(precedes_name, &function),
    BUILD(build_jump, WORD("return"), &results), BUILD(build_jump, WORD("break")),
    NODE(NODE_LOOP, WORD("while"), &expression, &do_block),
    BUILD(hypermath_build_for, WORD("for"), &bindings, &loop_source, &do_block),
    BUILD(hypermath_build_repeat, BRACKETS("repeat", "until", STATEMENTS(&statement)), &expression),
    &do_block, &cut);

static const Operator operators[] = {
    {"and", INFIX_LEFT, AND, NODE_AND},
    {"or", INFIX_LEFT, OR, NODE_OR},
    {"&&", INFIX_LEFT, AND, NODE_AND},
    {"||", INFIX_LEFT, OR, NODE_OR},
    {"==", INFIX_LEFT, COMPARISON, NODE_COMPARE, OP_EQUAL},
    {"~=", INFIX_LEFT, COMPARISON, NODE_COMPARE, OP_UNEQUAL},
    {"<", INFIX_LEFT, COMPARISON, NODE_COMPARE, OP_LESS},
    {"<=", INFIX_LEFT, COMPARISON, NODE_COMPARE, OP_LESS_EQUAL},
    {">", INFIX_LEFT, COMPARISON, NODE_COMPARE, OP_GREATER},
    {">=", INFIX_LEFT, COMPARISON, NODE_COMPARE, OP_GREATER_EQUAL},
    {"!=", INFIX_LEFT, COMPARISON, NODE_COMPARE, OP_UNEQUAL},
    {"..", INFIX_RIGHT, CONCATENATION, NODE_OPERATE, OP_CONCATENATE},
    {"+", INFIX_LEFT, SUM, NODE_OPERATE, OP_ADD},
    {"-", INFIX_LEFT, SUM, NODE_OPERATE, OP_SUBTRACT},
    {"*", INFIX_LEFT, PRODUCT, NODE_OPERATE, OP_MULTIPLY},
    {"/", INFIX_LEFT, PRODUCT, NODE_OPERATE, OP_DIVIDE},
    {"%", INFIX_LEFT, PRODUCT, NODE_OPERATE, OP_REMAINDER},
    {"^", INFIX_RIGHT, POWER, NODE_OPERATE, OP_POWER},
    {".", POSTFIX, SUFFIX, .rest = NAME, .build = build_index},
    {NULL, POSTFIX, SUFFIX, .rest = WHEN(follows_prefix, &arguments),
     .build = hypermath_build_call},
    {NULL, POSTFIX, SUFFIX, .rest = WHEN(follows_prefix, BRACKETS("[", "]", &expressions)),
     .build = build_index},
    {NULL, POSTFIX, SUFFIX, .rest = WHEN(is_method_call, WORD(":"), NAME, &arguments),
     .build = hypermath_build_method_call},

    // Tolerated, and given no value.
    {"::", POSTFIX, SUFFIX, .rest = NAME, .build = build_unknown},
    {":", INFIX_LEFT, RANGE, .form = &matrices},
    {".*", INFIX_LEFT, PRODUCT, .form = &matrices},
    {"./", INFIX_LEFT, PRODUCT, .form = &matrices},
    {"\\", INFIX_LEFT, PRODUCT, .form = &matrices},
    {".^", INFIX_RIGHT, POWER, .form = &matrices},
    {"'", POSTFIX, SUFFIX, .form = &matrices},
    {".'", POSTFIX, SUFFIX, .form = &matrices},
    {NULL, POSTFIX, CUT, .rest = &cut, .build = build_unknown},

    {"not", PREFIX, UNARY, NODE_NOT},
    {"!", PREFIX, UNARY, NODE_NOT},
    {"-", PREFIX, UNARY, NODE_OPERATE, OP_NEGATE},
    {"#", PREFIX, UNARY, NODE_OPERATE, OP_LENGTH},
    {"+", PREFIX, UNARY, .build = build_unknown},
    {0},
};

// `.hml` is also the extension of a markup like HTML.
static bool is_markup(const Parser *parser) {
    return str_starts_with(str_trim(parser->script->text), STR("<"));
}

const Grammar hypermath_grammar = {
    .scan = hypermath_scan,
    .script = BUILD(build_scope, STATEMENTS(&statement)),
    .operand = &operand,
    .operators = operators,
    .separators_are_optional = true,
    .allows_empty_statements = true,
    .is_foreign = is_markup,
};
