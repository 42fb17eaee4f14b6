// Scopes as the walk sees them, and the names that live in them.
// One region stands for every scope that the same code makes.
#pragma once
#include "core/helena/analysis/abstract.h"

// How far the names of a region are known.
typedef enum {
    CLOSED,
    AJAR, // Unknown code ran in it, which may have defined any name that the file spells loosely.
    OPEN, // Any name at all may be defined.
} Openness;

typedef enum { SPACE_VARIABLE, SPACE_COMMAND } Space;

// What only a file's or a module's region has.
typedef struct {
    Region *extensions[FAMILY_ARGSPEC - FAMILY_BOOL + 1]; // Of the built-in ensembles, or NULL.
    bool has_exports, has_unknown_exports;
} Root;

struct Region {
    ScopeFact fact;
    Region *context, *parent; // As in the fact.
    Region *top;              // The file's or the module's.
    Root *root;               // Of `top`.
    const Region *extended;   // Itself or the parent that extends a built-in ensemble, or NULL.
    Function *macro;          // For SCOPE_CALLER.
    Cell *cells;              // All of them, newest first.
    Symbol *last_symbol;
    uint64_t filter; // A bit for each name that has a cell.
    uint32_t id, created_at;
    uint32_t cell_count;
    uint32_t activation;   // The one that made it, and knows its variables in order.
    uint32_t branch;       // Site.branch when it was made.
    uint32_t forgotten_at; // When any of its variables may last have changed.
    uint32_t trusted_at;   // When a loop last took a variable of it for unchanging.
    uint16_t depth;
    uint8_t variables, commands; // Their Openness.
    bool has_commands;
    bool has_unknown_parameters; // Any name may be one.
    bool has_fault;              // A sentence failed here that may have meant to define names.
    bool is_exposed;             // Other activations change its variables by computed names.
    bool is_read_unseen;         // Any of its variables may be read.
    bool is_listed;              // Its commands' names are used as data.
    bool is_transient;           // It belongs to a followed call.
    bool is_unique;              // Only one scope is ever made from it, or one at a time.
};

struct Cell {
    Symbol symbol; // Has a file, or is SYMBOL_HOST, once it is defined.
    Region *region;
    Cell *next;      // In its region.
    Cell *collision; // In its bucket.
    uint8_t space;
    bool is_defined;  // On some path, at some time.
    bool is_captured; // Written by another activation than its region's.
    union {
        struct { // A variable.
            CellState state;
            Term glimpse;            // Stands for its unknown value…
            uint32_t glimpsed_at;    // …since this time, or 0.
            uint32_t trusted_at;     // As for a region.
            uint32_t passed_sites;   // The set_sites of its name that are behind us for good.
            uint32_t tally, outcome; // Scratch for joining states.
            const Cell *last_link;   // In SCOPE_CALLER: the last MacroLink.outer.
            bool is_restless;        // Written by code that may run again.
            bool is_fixed;           // A constant that its region always defines.
            bool is_probed;          // Something asks whether it exists.
            bool was_read;
            // In SCOPE_CALLER: it has a caller; one that defines it; one that may.
            bool is_linked, is_supplied, may_be_supplied;
        };
        struct {                 // A command.
            Callee *callee;      // NULL if it may be several things.
            uint32_t unknown_at; // Walker.unknown_at when it was defined.
            bool is_redefined, is_shadowing;
            bool is_uncertain; // Its definition may not have run.
        };
    };
};

// For SCOPE_LOCALS, `outer` gives the context; else it is the parent, or NULL for a top.
Region *region_new(Walker *walker, ScopeKind kind, Region *outer);

// Makes `region` the current one for the walk of `block`. The caller restores the site.
void region_enter(Walker *walker, Region *region, const Block *block);

// The region that holds the extensions of a built-in ensemble; NULL if there is none yet.
static inline Region **region_extensions(const Region *region, Family family) {
    return &region->root->extensions[family - FAMILY_BOOL];
}

Region *region_obtain_extensions(Walker *walker, const Builtin *ensemble);

static inline Region *site_context(const Walker *walker) { return walker->site.region->context; }

static inline bool region_is_own(const Walker *walker, const Region *region) {
    return region->activation == walker->activation.started_at;
}

// Whether the current activation has seen everything that happened to the region.
static inline bool region_is_tracked(const Walker *walker, const Region *region) {
    return region_is_own(walker, region) && region->fact.kind != SCOPE_CALLER;
}

// Whether the current code runs whenever `region` is made, and only once.
static inline bool region_is_certain(const Walker *walker, const Region *region) {
    return region->branch == walker->site.branch;
}

// Whether code can reach it through a value: a namespace, an ensemble or a scope.
static inline bool region_is_container(const Region *region) {
    return region->fact.kind >= SCOPE_NAMESPACE && region->fact.kind <= SCOPE_OBJECT;
}

void region_open(Region *region, Openness variables, Openness commands);

// Notes that the current code changes `region`, for the effects of the sentence and of the body.
void region_note_write(Walker *walker, const Region *region);

static inline Cell **cell_bucket(const Walker *walker, const Region *region, Name name) {
    return &walker->buckets[(((region->id * 0x9E3779B1U) >> 8U) + name) & walker->bucket_mask];
}

// NULL if the region has no such cell.
static inline Cell *cell_find(const Walker *walker, const Region *region, Name name, Space space) {
    if (!(region->filter >> (name % 64U) & 1U)) return NULL;
    Cell *cell = *cell_bucket(walker, region, name);
    while (cell && (cell->region != region || cell->symbol.name != name || cell->space != space)) {
        cell = cell->collision;
    }
    return cell;
}

Cell *cell_new(Walker *walker, Region *region, Name name, Space space);

static inline Cell *cell_obtain(Walker *walker, Region *region, Name name, Space space) {
    Cell *cell = cell_find(walker, region, name, space);
    return cell ? cell : cell_new(walker, region, name, space);
}

// Makes the cell a symbol, if it is none yet. `word` is where its name stands, and may be NULL.
void cell_declare(Walker *walker, Cell *cell, SymbolKind kind, const Node *word,
                  const Node *definition);

// The same for a variable that a macro defines for its caller.
void cell_declare_as(Walker *walker, Cell *cell, const Symbol *model);

// The literal of the analysed file that spells `word` in place; NULL if the name is computed.
static inline const Node *spelling_of(const Walker *walker, const ValueFact *word) {
    const Node *node = word->node;
    bool is_spelt = unit_holds(walker->main, node) && node->kind == NODE_LITERAL &&
                    !(word->flags & FACT_FROM_VARIABLE) && fact_is_word(word, node->name);
    return is_spelt ? node : NULL;
}

// note_use, but for its most common case.
Reference *note_rare_use(Walker *walker, const ValueFact *word, UseKind kind, Cell *cell,
                         const Builtin *builtin);

// Records that `word` names a cell, or a built-in, or nothing that is known. Gives the reference,
// valid until the next one, if it is kept.
static inline Reference *note_use(Walker *walker, const ValueFact *word, UseKind kind, Cell *cell,
                                  const Builtin *builtin) {
    if (cell && kind > USE_WRITE && kind != USE_IMPORT) cell->symbol.flags |= SYMBOL_MAY_BE_READ;
    if (!walker->site.is_recorded && (!cell || cell->region->is_transient)) return NULL;
    bool is_common = walker->site.is_recorded && !walker->keeps_references &&
                     !(cell && cell->region->is_transient);
    const Node *node = is_common ? spelling_of(walker, word) : NULL;
    if (!node) return note_rare_use(walker, word, kind, cell, builtin);
    walker->seen[node - walker->main->nodes] = 1;
    return NULL;
}
