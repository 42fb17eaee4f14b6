#include "core/helena/rules/errors/report.h"

#include "core/helena/rules/rewrite.h"
#include "core/ide/markup.h"

enum { MAX_TITLE_BYTES = 60 }; // The title of a fix must fit a menu.

void report_advice(Report *report, const char *format, ...) {
    Buffer message = {.arena = report->analysis->arena};
    buffer_add(&message, report->finding->message);
    buffer_add_text(&message, "; ");
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&message, format, arguments);
    va_end(arguments);
    report->finding->message = buffer_str(&message);
}

static void add_kinds(Buffer *message, Kinds kinds) {
    const char *names[MAX_TYPE_NAMES];
    uint32_t count = kinds_names(kinds, names);
    buffer_add_text(message, count ? "this is of type " : "this is of the wrong type");
    for (uint32_t i = 0; i < count; i++)
        buffer_format(message, "%s%s", i == 0 ? "" : i + 1 < count ? ", " : " or ", names[i]);
    buffer_add_text(message, kinds & KIND_BY_USE ? ", as an earlier use of it shows"
                                                 : ", as all the code in sight makes it");
}

void report_assumption(Report *report) {
    static const char *const assumptions[] = {
        [ASSUMES_NUMBER] = "the first word is a number",
        [ASSUMES_BOOLEAN] = "the first word is a boolean",
        [ASSUMES_SCALAR] = "the first word is a number or a boolean",
        [ASSUMES_NAMES] = "no code out of sight defines it",
        [ASSUMES_DEFINITIONS] = "the command is one of its definitions in sight",
        [ASSUMES_METHODS] = "the native module is the usual one",
        [ASSUMES_COMPARISON] = "there are two elements to compare",
        [ASSUMES_VALUE_MEANT] = "this is the value that later code fails on",
        [ASSUMES_EITHER_CHOICE] = "the test may go the other way, for which there is only nil",
        [ASSUMES_IMPORT_MEANT] = "it is to come from this module",
        [ASSUMES_PARAMETER_READ] = "the body gets as far as reading this parameter",
        [ASSUMES_NO_COMMAND] = "it is not the name of a command",
    };
    const Failure *failure = report->failure;
    Buffer message = {.arena = report->analysis->arena};
    buffer_add(&message, report->finding->message);
    buffer_add_text(&message, " (assuming that ");
    if (failure->assumption == ASSUMES_TYPE) {
        add_kinds(&message, failure->kinds);
    } else {
        buffer_add_text(&message, assumptions[failure->assumption]);
    }
    buffer_add_char(&message, ')');
    report->finding->message = buffer_str(&message);
}

void report_definition(Report *report, const Symbol *symbol, const char *message) {
    if (!symbol->file) return;
    Arena *arena = report->analysis->arena;
    Str name = interner_text(report->facts->names, symbol->name);
    VEC_PUSH(arena, &report->finding->notes,
             (Note){{symbol->file->path, symbol->name_span},
                    arena_format(arena, "\"%.*s\" %s", STR_ARGS(name), message)});
}

void report_fix(Report *report, Span span, Str text) {
    Arena *arena = report->analysis->arena;
    Str title = wrapped(arena, "Change to `", markup_excerpt(arena, text, MAX_TITLE_BYTES), "`");
    analysis_add_fix(report->analysis, report->finding, title, (Edit){span, text}, false);
}

Str report_name(const Report *report) {
    Name name = report->failure->name;
    return name == NO_NAME ? STR("") : interner_text(report->facts->names, name);
}

// A failure may stem from a word of another file.
static bool is_in_file(const Tree *tree, const Node *node) {
    return (uintptr_t)node - (uintptr_t)tree->nodes < tree->node_count * sizeof *node;
}

const Node *report_name_node(const Report *report) {
    const Failure *failure = report->failure;
    const Tree *tree = report->facts->tree;
    const Node *within = is_in_file(tree, failure->word) ? failure->word : failure->sentence;
    if (!is_in_file(tree, within)) return NULL;
    VisitedNodes nodes;
    nodes_within(tree, within, true, &nodes);
    for (uint32_t i = 0; i < nodes.count; i++) {
        const Node *node = nodes.items[i];
        bool is_underlined =
            node->span.start < failure->span.end && failure->span.start < node->span.end;
        if (node->kind == NODE_LITERAL && node->name == failure->name && is_underlined) return node;
    }
    return NULL;
}

const Node *report_word(const Report *report, uint32_t index) {
    const Node *sentence = report->failure->sentence;
    if (!is_in_file(report->facts->tree, sentence) || index >= sentence->count) return NULL;
    return tree_child(report->facts->tree, sentence, index);
}

static bool is_bare_word(Str name) {
    for (size_t i = 0; i < name.length; i++) {
        if (strchr(" \t\r\n;\\\"#$()[]{}", name.data[i])) return false;
    }
    return true;
}

bool report_spelling(Report *report, Str name) {
    if (name.length == 0) return false;
    report_advice(report, "did you mean \"%.*s\"?", STR_ARGS(name));
    const Node *node = report_name_node(report);
    if (node && is_bare_word(name))
        report_fix(report, tree_inner_span(report->facts->tree, node), name);
    return true;
}

static bool may_search(Report *report) {
    if (report->searches_left == 0) return false;
    report->searches_left--;
    return true;
}

const Symbol *visible_variable(Report *report, const ScopeFact *scope, Name name) {
    for (; scope; scope = scope->context == scope ? NULL : scope->context) {
        for (const Symbol *symbol = scope->symbols; symbol && may_search(report);
             symbol = symbol->next) {
            if (symbol->name == name && !symbol_is_command(symbol)) return symbol;
        }
    }
    return NULL;
}
