#include "core/helena/facts/facts.h"

#include "core/helena/eval/argspec.h"

const Reference *facts_reference_at(const Facts *facts, uint32_t offset) {
    uint32_t low = 0;
    uint32_t high = facts->references.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (facts->references.items[middle].span.end < offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    if (low == facts->references.count) return NULL;
    const Reference *reference = &facts->references.items[low];
    return span_touches(reference->span, offset) ? reference : NULL;
}

const ScopeFact *facts_scope_at(const Facts *facts, uint32_t offset) {
    const ScopeExtent *best = NULL;
    for (uint32_t i = 0; i < facts->extents.count; i++) {
        const ScopeExtent *extent = &facts->extents.items[i];
        Span span = extent->span;
        bool is_unclosed = facts->tree->text.data[span.end - 1] != '}';
        if (offset <= span.start || offset > span.end || (offset == span.end && !is_unclosed))
            continue;
        if (!best || span.start > best->span.start) best = extent;
    }
    return best ? best->scope : facts->top;
}

const Symbol *symbol_origin(const Symbol *symbol) {
    while (symbol->original) symbol = symbol->original;
    return symbol;
}

Str usage_after_implied(Heap *heap, const Argspec *argspec, Str prefix, uint32_t implied) {
    uint32_t skipped = 0;
    while (skipped < implied && skipped < argspec->count &&
           argspec->parameters[skipped].kind != PARAMETER_REMAINDER) {
        skipped++;
    }
    return argspec_usage(heap, argspec, prefix, skipped);
}

Str symbol_usage(Arena *arena, const Symbol *symbol, Str prefix, uint32_t skip) {
    symbol = symbol_origin(symbol);
    if (symbol->kind == SYMBOL_HOST) return symbol->host_usage;
    if (!symbol->argspec) return (Str){0};
    Heap heap = heap_unmetered(arena);
    return usage_after_implied(&heap, symbol->argspec, prefix, skip);
}
