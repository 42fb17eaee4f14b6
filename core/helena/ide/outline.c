// The definitions of a file, nested as they are written.
#include "core/helena/ide/features.h"
#include "core/helena/ide/symbols.h"

static bool is_worth_listing(const Symbol *symbol) {
    if (symbol_is_command(symbol)) return symbol->kind != SYMBOL_IMPORT;
    if (symbol->kind != SYMBOL_VARIABLE && symbol->kind != SYMBOL_CONSTANT) return false;
    return symbol->scope->kind != SCOPE_PROC && symbol->scope->kind != SCOPE_CALLER;
}

static int compare_entries(const void *left, const void *right) {
    const OutlineEntry *a = left;
    const OutlineEntry *b = right;
    if (a->span.start != b->span.start) return a->span.start < b->span.start ? -1 : 1;
    return (a->name_span.start > b->name_span.start) - (a->name_span.start < b->name_span.start);
}

static bool is_within(const OutlineEntry *inner, const OutlineEntry *outer) {
    return span_encloses(outer->span, inner->span) && !span_equal(outer->span, inner->span);
}

// A definition that runs twice is listed once. The entries from `first` on are of the same name.
static void add_entry(const Query *query, Outline *outline, uint32_t first, const Symbol *symbol) {
    OutlineEntry entry = symbol_outline_entry(query->arena, symbol);
    if (str_trim(entry.name).length == 0) return;
    for (uint32_t i = first; i < outline->count; i++) {
        if (!span_equal(outline->items[i].name_span, entry.name_span)) continue;
        outline->items[i] = entry;
        return;
    }
    VEC_PUSH(query->arena, outline, entry);
}

Outline helena_outline(const Query *query) {
    const Facts *facts = helena_facts(query->analysis);
    Outline outline = {0};
    for (uint32_t i = 0; i < facts->symbols.count; i++) {
        const Symbol *symbol = facts->symbols.items[i];
        if (!symbol->file) continue;
        uint32_t first = outline.count;
        if (symbol->file == facts->file && is_worth_listing(symbol))
            add_entry(query, &outline, first, symbol);
        for (const Definition *each = symbol->definitions; each; each = each->next) {
            if (each->symbol.file == facts->file && is_worth_listing(&each->symbol))
                add_entry(query, &outline, first, &each->symbol);
        }
    }
    VEC_SORT(&outline, compare_entries);

    for (uint32_t i = 0; i < outline.count; i++) {
        uint32_t parent = i;
        while (parent && !is_within(&outline.items[i], &outline.items[parent - 1])) {
            parent = outline.items[parent - 1].parent;
        }
        outline.items[i].parent = parent;
    }
    return outline;
}
