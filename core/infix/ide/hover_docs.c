#include "core/infix/ide/hover_docs.h"

#include "core/conditions/explain_flow.h"
#include "core/infix/ide/features.h"
#include "core/infix/syntax/scanner.h"

static void add_summary(Markup *markup, const char *summary) {
    markup_paragraph(markup);
    write_with_code(markup, str_from(summary));
}

// The lines of comment that end just above the line of `offset`.
static void add_comment_above(Markup *markup, const Script *script, uint32_t offset) {
    uint32_t end = 0;
    while (end < script->comments.count && script->comments.items[end].whole.end <= offset) end++;
    while (offset && !is_line_end(script->text.data[offset - 1])) offset--;
    uint32_t first = end;
    for (; first; offset = script->comments.items[--first].whole.start) {
        Span whole = script->comments.items[first - 1].whole;
        if (whole.end > offset) break;
        Str gap = str_slice(script->text, whole.end, offset);
        size_t line_end = str_find(gap, STR("\n"), 0);
        bool is_adjacent = !str_trim(gap).length && line_end != STR_NOT_FOUND &&
                           str_find(gap, STR("\n"), line_end + 1) == STR_NOT_FOUND;
        if (!is_adjacent || (whole.start && !is_space(script->text.data[whole.start - 1]))) break;
    }
    Buffer prose = {.arena = markup->text.arena};
    for (; first < end; first++) {
        buffer_format(&prose, "%.*s\n",
                      STR_ARGS(str_trim(str_at(script->text, script->comments.items[first].body))));
    }
    if (prose.length) markup_prose(markup, buffer_str(&prose));
}

void infix_hover_docs(Markup *markup, const Query *query, const Node *node) {
    const Facts *facts = query->analysis->facts;
    const Node *name = node->kind == NODE_CALL ? node->children[0] : node;
    const Variable *variable = name->variable ? variable_of(facts->program, name) : NULL;
    const Builtin *builtin = variable && !variable->writes ? variable->builtin : NULL;
    const char *summary = builtin          ? builtin->summary
                          : node->head.end ? facts->dialect->summaries[node->kind]
                                           : NULL;
    bool is_function = variable && variable->writes == 1 && variable->value &&
                       variable->value->kind == NODE_FUNCTION;
    if (summary || is_function || (builtin && builtin->usage)) markup_rule(markup);
    if (builtin && builtin->usage) markup_source(markup, str_from(builtin->usage));
    if (is_function) {
        markup_source(markup, infix_usage(query->arena, facts->program,
                                          name_of(facts->program, name), variable->value));
    }
    if (summary) add_summary(markup, summary);
    if (variable && variable->writes == 1) {
        add_comment_above(markup, facts->script, variable->definition->span.start);
    }
}
