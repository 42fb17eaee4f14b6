// Definition, highlights and references.
#include "core/helena/ide/call_site.h"
#include "core/helena/ide/features.h"
#include "core/helena/ide/symbols.h"
#include "core/helena/ide/uses.h"

static const Symbol *symbol_at(const Query *query) {
    const Reference *reference =
        reference_at_cursor(helena_facts(query->analysis), query->span.start);
    return reference ? reference->symbol : NULL;
}

// A macro that is called twice defines a name twice in one place.
static void add_definition(Arena *arena, LocationList *found, const Symbol *definition) {
    if (!definition->file) return;
    Location place = {definition->file->path, definition->name_span};
    for (uint32_t i = 0; i < found->count; i++) {
        if (span_equal(found->items[i].span, place.span) &&
            str_equal(found->items[i].path, place.path))
            return;
    }
    VEC_PUSH(arena, found, place);
}

LocationList helena_definition(const Query *query) {
    LocationList found = {0};
    const Facts *facts = helena_facts(query->analysis);
    const Symbol *symbol = symbol_at(query);
    // A reference has one symbol, but each definition of a namespace has members of its own.
    CallSites sites = call_sites_of_subcommand(query->arena, facts, query->span.start);
    for (uint32_t i = 0; i < sites.count && (!symbol || sites.count > 1); i++) {
        if (sites.items[i].symbol) add_definition(query->arena, &found, sites.items[i].symbol);
    }
    if (symbol && !found.count) {
        Definitions definitions = symbol_each_definition(query->arena, symbol);
        for (uint32_t i = 0; i < definitions.count; i++)
            add_definition(query->arena, &found, definitions.items[i]);
        if (!found.count) add_definition(query->arena, &found, symbol);
        return found;
    }
    for (uint32_t i = 0; i < facts->imports.count && found.count == 0; i++) {
        const ImportFact *import = &facts->imports.items[i];
        if (import->file && span_touches(import->span, query->span.start)) {
            VEC_PUSH(query->arena, &found, (Location){.path = import->file->path});
        }
    }
    return found;
}

OccurrenceList helena_highlights(const Query *query) {
    const Symbol *symbol = symbol_at(query);
    if (!symbol) return (OccurrenceList){0};
    return occurrences_in(query->arena, helena_facts(query->analysis), symbol);
}

References helena_references(const Query *query, const Workspace *workspace) {
    References found = {0};
    const Symbol *symbol = symbol_at(query);
    if (!symbol) return found;
    AnalysisList files = files_around(query, workspace, symbol);
    for (uint32_t i = 0; i < files.count; i++) {
        const Analysis *analysis = files.items[i];
        FileOccurrences file = {analysis->source.path, analysis->source.text,
                                occurrences_in(query->arena, helena_facts(analysis), symbol)};
        if (file.occurrences.count) VEC_PUSH(query->arena, &found, file);
    }
    return found;
}
