#include "core/helena/ide/symbols.h"

#include "core/base/buffer.h"
#include "core/text/lines.h"

enum { MAX_DEFINITION_STEPS = 64 };

ItemKind symbol_item_kind(const Symbol *symbol) {
    if (symbol_is_command(symbol)) symbol = symbol_origin(symbol);
    if (symbol->definitions) symbol = symbol_origin(&symbol->definitions->symbol);
    if (symbol->native) return ITEM_BUILTIN;
    const ScopeFact *scope = symbol->scope;
    if (symbol_is_command(symbol) && scope && scope->kind == SCOPE_ENSEMBLE) return ITEM_SUBCOMMAND;
    switch ((SymbolKind)symbol->kind) {
    case SYMBOL_VARIABLE:
    case SYMBOL_LOCAL: return ITEM_VARIABLE;
    case SYMBOL_CONSTANT: return ITEM_CONSTANT;
    case SYMBOL_PARAMETER: return ITEM_PARAMETER;
    case SYMBOL_MACRO: return ITEM_MACRO;
    case SYMBOL_NAMESPACE:
    case SYMBOL_ENSEMBLE:
    case SYMBOL_SCOPE: return ITEM_NAMESPACE;
    case SYMBOL_MODULE: return ITEM_MODULE;
    default: return ITEM_FUNCTION;
    }
}

ItemKind builtin_item_kind(const Builtin *row) {
    if (family_is_native(row->family))
        return row->family == FAMILY_NATIVE ? ITEM_BUILTIN : ITEM_SUBCOMMAND;
    if (row->name[0] < 'a' || row->name[0] > 'z') return ITEM_OPERATOR;
    switch (row->id) {
    case BUILTIN_IF:
    case BUILTIN_WHEN:
    case BUILTIN_WHILE:
    case BUILTIN_LOOP:
    case BUILTIN_CATCH:
    case BUILTIN_MACRO:
    case BUILTIN_CLOSURE:
    case BUILTIN_PROC:
    case BUILTIN_TRUE:
    case BUILTIN_FALSE: return ITEM_KEYWORD;
    default:
        if (row->family != FAMILY_COMMAND) return ITEM_SUBCOMMAND;
        return row->result ? ITEM_BUILTIN : ITEM_KEYWORD; // One that always jumps has no result.
    }
}

OutlineEntry symbol_outline_entry(Arena *arena, const Symbol *symbol) {
    OutlineEntry entry = {.name = interner_text(symbol->file->tree->interner, symbol->name),
                          .kind = symbol_item_kind(symbol),
                          .span = span_join(symbol->definition, symbol->name_span),
                          .name_span = symbol->name_span};
    if (symbol->argspec) entry.detail = str_trim(symbol_usage(arena, symbol, STR(""), 0));
    return entry;
}

const Node *symbol_sentence(const Symbol *symbol) {
    if (!symbol->file) return NULL;
    const Tree *tree = symbol->file->tree;
    const Node *node = tree->root;
    while (node && !(node->kind == NODE_SENTENCE && span_equal(node->span, symbol->definition)))
        node =
            node->kind == NODE_LITERAL ? NULL : tree_child_at(tree, node, symbol->definition.start);
    return node;
}

static bool is_one_line_break(Str gap) {
    size_t first = str_find(gap, STR("\n"), 0);
    return str_trim(gap).length == 0 && first != STR_NOT_FOUND &&
           str_find(gap, STR("\n"), first + 1) == STR_NOT_FOUND;
}

Str symbol_documentation(Arena *arena, const Symbol *symbol) {
    symbol = symbol_origin(symbol);
    if (!symbol->file || symbol->kind == SYMBOL_PARAMETER) return STR("");
    const Tree *tree = symbol->file->tree;
    uint32_t end = tree_first_comment_from(tree, symbol->definition.start);
    uint32_t first = end;
    for (uint32_t below = symbol->definition.start; first > 0; first--) {
        Span above = tree->comments[first - 1].span;
        if (above.end > below || !starts_line(tree->text, above.start)) break;
        if (!is_one_line_break(str_at(tree->text, (Span){above.end, below}))) break;
        below = above.start;
    }

    Buffer text = {.arena = arena};
    for (uint32_t i = first; i < end; i++) {
        Str line = str_trim(str_at(tree->text, tree->comments[i].content));
        if (str_starts_with(line, STR("logic-ls:")) || str_starts_with(line, STR("=>"))) continue;
        if (tree->comments[i].span.start == 0 && str_starts_with(line, STR("!"))) continue;
        buffer_add(&text, line);
        buffer_add_char(&text, '\n');
    }
    return str_trim(buffer_str(&text));
}

// Imports may lead round in a circle, so each symbol that is looked at costs one of `*steps`.
static void add_definitions(Arena *arena, Definitions *found, const Symbol *symbol, int *steps) {
    if (--*steps < 0) return;
    if (symbol->definitions) {
        for (const Definition *each = symbol->definitions; each; each = each->next)
            add_definitions(arena, found, &each->symbol, steps);
    } else if (symbol->original) {
        add_definitions(arena, found, symbol->original, steps);
    } else {
        for (uint32_t i = 0; i < found->count; i++) {
            if (found->items[i] == symbol) return;
        }
        VEC_PUSH(arena, found, symbol);
    }
}

Definitions symbol_each_definition(Arena *arena, const Symbol *symbol) {
    Definitions found = {0};
    int steps = MAX_DEFINITION_STEPS;
    add_definitions(arena, &found, symbol, &steps);
    if (!found.count) VEC_PUSH(arena, &found, symbol_origin(symbol));
    return found;
}

Str native_usage(Arena *arena, const Builtin *row, Str prefix) {
    size_t named = strlen(native_module_of(row)->command->name);
    if (row->family != FAMILY_NATIVE) named += 1 + strlen(row->name);
    return arena_format(arena, "%.*s%s", STR_ARGS(prefix), row->usage + named);
}

Str native_import_usage(Arena *arena, const NativeModule *module) {
    return arena_format(arena, "import %s (%s)", module->path, module->command->name);
}

const Symbol *symbol_namesake(const Symbol *symbol) {
    while (symbol->original && symbol->original->name == symbol->name) symbol = symbol->original;
    return symbol;
}

bool symbols_are_same(const Symbol *a, const Symbol *b) {
    a = symbol_namesake(a);
    b = symbol_namesake(b);
    if (a == b) return true;
    return a->file && b->file && symbol_is_command(a) == symbol_is_command(b) &&
           span_equal(a->name_span, b->name_span) && str_equal(a->file->path, b->file->path);
}

const Symbol *scope_find_command(const ScopeFact *scope, Name name) {
    for (const Symbol *symbol = scope ? scope->symbols : NULL; symbol; symbol = symbol->next) {
        if (symbol->name == name && symbol_is_command(symbol)) return symbol;
    }
    return NULL;
}

static bool is_sign(char c) { return c == '$' || c == '*' || c == '?'; }

const Reference *reference_at_cursor(const Facts *facts, uint32_t offset) {
    const Reference *first = facts_reference_at(facts, offset);
    // The cursor may be on the sign before a name: the `$` of a variable, the `?` of a parameter.
    Str text = facts->tree->text;
    while (!first && offset < text.length && is_sign(text.data[offset])) {
        first = facts_reference_at(facts, ++offset);
    }
    if (!first) return NULL;
    const Reference *end = facts->references.items + facts->references.count;
    for (const Reference *next = first; next < end && next->span.start <= offset; next++) {
        if (next->symbol && span_touches(next->span, offset)) return next;
    }
    return first;
}
