#include "core/helena/analysis/regions.h"

Region *region_new(Walker *walker, ScopeKind kind, Region *outer) {
    Region *region = ARENA_NEW(walker->arena, Region);
    region->fact.kind = kind;
    region->id = region->created_at = walker_tick(walker);
    region->activation = walker->activation.started_at;
    region->branch = walker->site.branch;
    region->is_transient = walker->site.call_depth && !walker->site.is_recorded;
    region->is_unique = !walker->activation.function;
    region->context = kind == SCOPE_LOCALS ? outer->context : region;
    region->fact.context = &region->context->fact;
    region->top = outer ? outer->top : region;
    region->root = outer ? outer->root : ARENA_NEW(walker->arena, Root);
    if (outer && kind != SCOPE_LOCALS) {
        region->parent = outer->context;
        region->fact.parent = &region->parent->fact;
        region->depth = region->parent->depth + 1;
        region->extended = region->parent->extended;
    }
    return region;
}

Region *region_obtain_extensions(Walker *walker, const Builtin *ensemble) {
    Region *top = walker->site.region->top;
    Region **slot = region_extensions(top, ensemble->subcommands);
    if (*slot) return *slot;
    Region *region = *slot = region_new(walker, SCOPE_ENSEMBLE, top);
    region->fact.ensemble = ensemble;
    region->extended = region;
    region->created_at = top->created_at; // It has been there all along.
    region->activation = top->activation;
    region->branch = top->branch;
    region->is_unique = top->is_unique;
    region->is_transient = top->is_transient;
    if (&top->fact == walker->facts->top) {
        VEC_PUSH(walker->arena, &walker->facts->extensions, &region->fact);
    }
    return region;
}

void region_enter(Walker *walker, Region *region, const Block *block) {
    walker->site.region = region;
    if (!block->is_recorded) return;
    VEC_PUSH(walker->arena, &walker->facts->extents,
             (ScopeExtent){block->node->span, &region->fact});
}

void region_open(Region *region, Openness variables, Openness commands) {
    if (variables > region->variables) region->variables = variables;
    if (commands > region->commands) region->commands = commands;
}

void region_note_write(Walker *walker, const Region *region) {
    walker->activation.effects |= EFFECT_WRITES;
    if (region_is_container(region)) walker->member_written_at = walker_tick(walker);
    if (region->fact.kind == SCOPE_CALLER || !region_is_own(walker, region)) {
        walker->activation.outer_effects |= EFFECT_WRITES;
    }
}

static void add_to_bucket(Walker *walker, Cell *cell) {
    Cell **bucket = cell_bucket(walker, cell->region, cell->symbol.name);
    cell->collision = *bucket;
    *bucket = cell;
}

static void grow_buckets(Walker *walker) {
    enum { FIRST_BUCKETS = 256, GROWTH = 4 };
    uint32_t count = walker->buckets ? (walker->bucket_mask + 1) * GROWTH : FIRST_BUCKETS;
    walker->buckets = ARENA_ARRAY(walker->arena, Cell *, count);
    walker->bucket_mask = count - 1;
    VEC_RESERVE(walker->arena, &walker->cells, count - walker->cells.count);
    for (uint32_t i = 0; i < walker->cells.count; i++)
        add_to_bucket(walker, walker->cells.items[i]);
}

Cell *cell_new(Walker *walker, Region *region, Name name, Space space) {
    if (walker->cells.count >= walker->bucket_mask) grow_buckets(walker);
    Cell *cell = ARENA_NEW(walker->arena, Cell);
    cell->symbol.name = name;
    cell->symbol.scope = &region->fact;
    cell->region = region;
    cell->space = space;
    cell->next = region->cells;
    region->cells = cell;
    region->cell_count++;
    region->filter |= UINT64_C(1) << (name % 64U);
    VEC_PUSH(walker->arena, &walker->cells, cell);
    add_to_bucket(walker, cell);
    return cell;
}

// A parameter's name follows its `?` or `*`.
static Span name_span(const Walker *walker, const Unit *unit, const Node *word, Name name) {
    if (word->kind != NODE_LITERAL) return word->span;
    Span span = word->flags & NODE_QUOTED ? tree_inner_span(unit->file.tree, word) : word->span;
    if (word->name != name && span.end - span.start == name_text(walker, name).length + 1) {
        span.start++;
    }
    return span;
}

static void list_symbol(Walker *walker, Cell *cell) {
    Region *region = cell->region;
    Symbol *symbol = &cell->symbol;
    if (region->last_symbol) {
        region->last_symbol->next = symbol;
    } else {
        region->fact.symbols = symbol;
    }
    region->last_symbol = symbol;
    if (symbol->file == &walker->main->file)
        VEC_PUSH(walker->arena, &walker->facts->symbols, symbol);
}

void cell_declare(Walker *walker, Cell *cell, SymbolKind kind, const Node *word,
                  const Node *definition) {
    Symbol *symbol = &cell->symbol;
    Region *region = cell->region;
    if (symbol->file) return;
    const Unit *unit = unit_holds(walker->main, word) ? walker->main : walker->site.unit;
    if (!unit_holds(unit, definition)) {
        definition = unit == walker->main ? walker->site.sentence : NULL;
    }
    if (!unit_holds(unit, word)) word = definition ? definition : unit->file.tree->root;
    symbol->kind = kind;
    symbol->file = &unit->file;
    symbol->name_span = name_span(walker, unit, word, symbol->name);
    bool encloses = definition && span_encloses(definition->span, word->span);
    symbol->definition = encloses ? definition->span : word->span;
    if (region->is_transient) return;
    if (unit == walker->main && !walker->site.is_recorded) { // A macro defines it for its caller.
        symbol->flags |= SYMBOL_MAY_BE_READ;
        if (symbol_is_command(symbol)) name_info(walker, symbol->name)->flags |= NAME_IS_HIDDEN;
    }
    list_symbol(walker, cell);
}

void cell_declare_as(Walker *walker, Cell *cell, const Symbol *model) {
    Symbol *symbol = &cell->symbol;
    if (symbol->file) return;
    symbol->kind = model->kind;
    symbol->file = model->file;
    symbol->name_span = model->name_span;
    symbol->definition = model->definition;
    if (!cell->region->is_transient) list_symbol(walker, cell);
}

static void note_hidden_use(Walker *walker, const ValueFact *word, Cell *cell) {
    // A name that another file spells for a symbol of its own is that file's business.
    bool is_theirs = walker->site.unit != walker->main && !unit_holds(walker->main, word->node);
    if (!is_theirs || cell->symbol.file == &walker->main->file) {
        cell->symbol.flags |= SYMBOL_HAS_HIDDEN_USES | SYMBOL_MAY_BE_READ;
    }
}

static Reference *add_reference(Walker *walker, const Node *node, UseKind kind, Cell *cell,
                                const Builtin *builtin) {
    Name name = cell ? cell->symbol.name : node->name;
    Span span = name_span(walker, walker->main, node, name);
    Reference *reference = VEC_ADD(walker->arena, &walker->facts->references);
    *reference = (Reference){span, name, kind, cell ? &cell->symbol : NULL, builtin};
    return reference;
}

Reference *note_rare_use(Walker *walker, const ValueFact *word, UseKind kind, Cell *cell,
                         const Builtin *builtin) {
    const Node *node = spelling_of(walker, word);
    if (!node || !walker->site.is_recorded) {
        bool is_recorded_elsewhere = node && walker->seen[node - walker->main->nodes];
        if (cell && !is_recorded_elsewhere) note_hidden_use(walker, word, cell);
        return NULL;
    }
    walker->seen[node - walker->main->nodes] = 1;
    if (cell && cell->region->is_transient) { // A block has met the variables of its callee.
        name_info(walker, cell->symbol.name)->flags |= NAME_IS_HIDDEN;
        cell->symbol.flags |= SYMBOL_HAS_HIDDEN_USES;
    }
    return walker->keeps_references ? add_reference(walker, node, kind, cell, builtin) : NULL;
}
