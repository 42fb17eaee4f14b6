#include "core/helena/ide/hover_docs.h"

#include "core/helena/eval/argspec.h"
#include "core/helena/eval/string_value.h"
#include "core/helena/ide/call_site.h"
#include "core/helena/ide/symbols.h"
#include "core/helena/rules/calls.h"

enum {
    MAX_NAMED_TYPES = 3,        // More say as little as "anything".
    MAX_PREFIX_WORD_BYTES = 24, // Keeps a usage on one line.
};

static const char *const kind_names[] = {
    [SYMBOL_VARIABLE] = "variable",
    [SYMBOL_CONSTANT] = "constant",
    [SYMBOL_PARAMETER] = "parameter",
    [SYMBOL_LOCAL] = "local variable",
    [SYMBOL_PROC] = "proc",
    [SYMBOL_MACRO] = "macro",
    [SYMBOL_CLOSURE] = "closure",
    [SYMBOL_ALIAS] = "alias",
    [SYMBOL_NAMESPACE] = "namespace",
    [SYMBOL_ENSEMBLE] = "ensemble",
    [SYMBOL_SCOPE] = "scope",
    [SYMBOL_MODULE] = "module",
    [SYMBOL_IMPORT] = "imported command",
    [SYMBOL_HOST] = "command of the host",
};

static void write_usage(Markup *markup, Str usage) {
    markup_rule(markup);
    markup_paragraph(markup);
    markup_code(markup, usage);
}

// Under a tall table these lines join, or give way, so that the popup cuts nothing off. A hover
// that must be scrolled anyway keeps them.
static void write_builtin(Markup *markup, Heap *heap, const Builtin *row, Str head) {
    int room = markup_room(markup) - POPUP_RULE;
    bool is_tight = room >= -POPUP_RULE && room < 2 * POPUP_PARAGRAPH;
    if (is_tight && room < POPUP_PARAGRAPH) return;
    write_usage(markup, builtin_usage(heap, row, head));
    if (is_tight) markup_words(markup, " ");
    (is_tight ? markup_text : markup_prose)(markup, str_from(row->doc));
}

static void write_origin(Markup *markup, const Facts *facts, const Symbol *origin) {
    if (!origin->file || str_equal(origin->file->path, facts->file->path)) return;
    Str path = origin->file->path;
    size_t start = path.length;
    while (start > 0 && path.data[start - 1] != '/') start--;
    markup_words(markup, " from ");
    markup_code(markup, str_slice(path, start, path.length));
}

static void write_native(Markup *markup, const Builtin *row, Str usage) {
    write_usage(markup, usage);
    markup_words(markup, " (native, from ");
    markup_code(markup, str_from(native_module_of(row)->path));
    markup_words(markup, ")");
    markup_prose(markup, str_from(row->doc));
}

static bool has_guards_or_defaults(const Argspec *argspec) {
    for (uint32_t i = 0; i < argspec->count; i++) {
        if (argspec->parameters[i].has_guard || argspec->parameters[i].has_default) return true;
    }
    return false;
}

// A usage leaves out guards and defaults, so an argspec that has any is quoted as it is written.
static void write_argspec(Markup *markup, const Symbol *origin) {
    const Node *sentence = origin->argspec ? symbol_sentence(origin) : NULL;
    if (!sentence || sentence->count < 3) return;
    const Tree *tree = origin->file->tree;
    const Node *argspec = tree_child(tree, sentence, sentence->count - 2);
    const Node *body = argspec + 1;
    bool guards_result = body->kind == NODE_TUPLE && body->count == 2;
    bool is_spelt = argspec->kind == NODE_BLOCK || argspec->kind == NODE_TUPLE;
    if (!is_spelt || !(guards_result || has_guards_or_defaults(origin->argspec))) return;
    Span head = {sentence->span.start,
                 guards_result ? tree_child(tree, body, 0)->span.end : argspec->span.end};
    Buffer source = {.arena = markup->text.arena};
    buffer_add(&source, str_at(tree->text, head));
    if (guards_result) buffer_add_text(&source, " {…})");
    markup_source(markup, buffer_str(&source));
}

static void write_definition(Markup *markup, const Facts *facts, const Symbol *origin, Str prefix,
                             uint32_t implied) {
    Arena *arena = markup->text.arena;
    if (origin->native) {
        write_native(markup, origin->native, native_usage(arena, origin->native, prefix));
        return;
    }
    Str usage = symbol_usage(arena, origin, prefix, implied);
    bool shows_target = origin->kind == SYMBOL_ALIAS && origin->file;
    if (shows_target) usage = str_at(origin->file->tree->text, origin->definition);
    write_usage(markup, usage.length > 0 ? usage : prefix);
    if (!shows_target) {
        markup_words(markup, " (");
        markup_words(markup, kind_names[origin->kind]);
        write_origin(markup, facts, origin);
        markup_words(markup, ")");
    }
    write_argspec(markup, origin);
    markup_prose(markup, symbol_documentation(arena, origin));
}

static void write_symbol(Markup *markup, const Facts *facts, const Symbol *symbol, Str prefix,
                         uint32_t implied) {
    Definitions definitions = symbol_each_definition(markup->text.arena, symbol);
    for (uint32_t i = 0; i < definitions.count; i++)
        write_definition(markup, facts, definitions.items[i], prefix, implied);
}

bool hover_subcommand_docs(Markup *markup, Heap *heap, const Facts *facts, uint32_t offset) {
    CallSites sites = call_sites_of_subcommand(heap->arena, facts, offset);
    if (!sites.count) return false;
    for (const CallSite *site = sites.items; site < sites.items + sites.count; site++) {
        if (site->symbol) {
            write_definition(markup, facts, site->symbol, site->prefix, site->implied);
        } else {
            write_native(markup, site->row, native_usage(heap->arena, site->row, site->prefix));
        }
    }
    return true;
}

void hover_module_docs(Markup *markup, const Facts *facts, const Node *sentence, uint32_t offset) {
    NodeList nodes = node_path_at(markup->text.arena, facts->tree, offset);
    for (uint32_t i = 0; i < facts->imports.count; i++) {
        Span path = facts->imports.items[i].span;
        const Builtin *command = builtin_native_module(str_at(facts->tree->text, path));
        if (!command || !span_encloses(sentence->span, path)) continue;
        // The `os` of `(os alias)` defines nothing, so it has no reference.
        if (!span_touches(path, offset) && !word_is(facts, VEC_LAST(&nodes), command->name))
            continue;
        write_usage(markup, native_import_usage(markup->text.arena, native_module_of(command)));
        markup_words(markup, native_module_of(command)->interpreter == INTERPRETER_GO
                                 ? " (a module of the Go interpreter)"
                                 : " (a module of the TypeScript interpreter)");
        markup_prose(markup, str_from(command->doc));
        return;
    }
}

// The words that lead to a user's subcommand, with its first parameters for the values among them:
// "bool a xor".
static Str prefix_of(Arena *arena, const Facts *facts, const CallFact *call) {
    Str name = interner_text(facts->names, call->symbol->name);
    if (!(call->flags & CALL_IS_DIRECT) || call->first_argument < 2) return name;
    const Argspec *argspec = symbol_origin(call->symbol)->argspec;
    uint32_t first_value = call->first_argument - 1 - call->implied;
    if (first_value > call->first_argument) return name;
    Buffer prefix = {.arena = arena};
    for (uint32_t i = 0; i + 1 < call->first_argument; i++) {
        bool is_named = i >= first_value && argspec && i - first_value < argspec->count;
        buffer_add(&prefix,
                   is_named
                       ? argspec->parameters[i - first_value].name->text
                       : markup_excerpt(arena, tree_source(facts->tree, call_word(facts, call, i)),
                                        MAX_PREFIX_WORD_BYTES));
        buffer_add_char(&prefix, ' ');
    }
    buffer_add(&prefix, name);
    return buffer_str(&prefix);
}

void hover_call_docs(Markup *markup, Heap *heap, const Facts *facts, const CallFact *call,
                     uint32_t word) {
    const Node *hovered = call_word(facts, call, word);
    const Reference *reference =
        hovered->kind == NODE_LITERAL
            ? reference_at_cursor(facts, tree_inner_span(facts->tree, hovered).start)
            : NULL;
    const Symbol *named = reference ? reference->symbol : NULL;
    const Builtin *row = reference && reference->builtin ? reference->builtin : call->row;
    // The facts of a call have room for one definition, and know no name that a script gave a row.
    bool is_native = row && family_is_native(row->family);
    bool needs_sites =
        is_native || call_sites_of_subcommand(heap->arena, facts, hovered->span.start).count > 1;
    if (needs_sites && hover_subcommand_docs(markup, heap, facts, hovered->span.start)) return;
    if (named && (is_native || named != call->symbol)) {
        hover_name_docs(markup, heap, facts, reference);
    } else if (call->symbol && !(reference && reference->builtin)) {
        write_symbol(markup, facts, call->symbol, prefix_of(heap->arena, facts, call),
                     call->implied);
    } else if (row || call->builtin) {
        const Node *head = call_word(facts, call, 0);
        bool is_spelt = word_is(facts, head, "true") || word_is(facts, head, "false");
        write_builtin(markup, heap, row ? row : call->builtin,
                      is_spelt ? tree_literal(facts->tree, head) : STR(""));
    }
}

void hover_name_docs(Markup *markup, Heap *heap, const Facts *facts, const Reference *reference) {
    if (reference->symbol) {
        write_symbol(markup, facts, reference->symbol, interner_text(facts->names, reference->name),
                     0);
    } else if (reference->builtin) {
        write_builtin(markup, heap, reference->builtin, STR(""));
    }
}

static void write_inferred_type(Markup *markup, Kinds kinds) {
    const char *names[MAX_TYPE_NAMES];
    uint32_t count = kinds_names(kinds, names);
    if (!count) return;
    markup_words(markup, " of type ");
    for (uint32_t i = 0; i < count; i++) {
        markup_strong(markup, str_from(names[i]));
        markup_words(markup, i + 2 < count ? ", " : i + 1 < count ? " or " : "");
    }
    markup_words(markup,
                 kinds & KIND_BY_USE ? ", judging by its use" : ", judging by the code in sight");
}

static void write_types(Markup *markup, const Facts *facts, const ValueFact *fact) {
    int count = __builtin_popcount(fact->types);
    // The result of `$x + 1` is only taken for a number.
    bool is_presumed =
        fact->form == FORM_UNKNOWN && (fact->flags & FACT_IS_UNCERTAIN) && fact->inferred;
    if (count > 0 && count <= MAX_NAMED_TYPES && !is_presumed) {
        markup_words(markup, " of type ");
        for (int type = 0; type < VALUE_TYPE_COUNT; type++) {
            if (!fact_may_be(fact, (ValueType)type)) continue;
            markup_strong(markup, str_from(value_type_name((ValueType)type)));
            count--;
            markup_words(markup, count > 1 ? ", " : count == 1 ? " or " : "");
        }
    } else {
        write_inferred_type(markup, facts_inferred_kinds(facts, fact));
    }
    if (!is_presumed && !fact_is_boolean(fact) && fact_is_truth(fact))
        markup_words(markup, ", true or false");
}

void hover_variable_docs(Markup *markup, const Facts *facts, const Reference *reference) {
    const Symbol *symbol = reference->symbol;
    markup_paragraph(markup);
    markup_words(markup, symbol && (symbol->flags & SYMBOL_IS_OPTIONAL) ? "An optional " : "A ");
    markup_words(markup, kind_names[symbol ? symbol->kind : SYMBOL_VARIABLE]);
    write_types(markup, facts, &reference->value);
    markup_words(markup, ".");
    if (symbol && symbol->kind != SYMBOL_LOCAL) {
        markup_prose(markup, symbol_documentation(markup->text.arena, symbol));
    }
}
