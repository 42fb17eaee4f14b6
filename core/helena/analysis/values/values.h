// The owner of abstract values, and the simplest of them. It lives for one pass.
#pragma once
#include "core/helena/analysis/site/site.h"
#include "core/helena/analysis/values/type_graph.h"
#include "core/helena/eval/disputes.h"
#include "core/logic/terms.h"

typedef struct Callee Callee;

typedef struct {
    Arena *arena;
    Logic *logic;
    Interner *interner;          // The texts of known strings, and so the names of all files.
    const FileFact *main;        // The analysed file.
    VEC(const FileFact *) files; // By FileFact.index.
    Terms terms;                 // The results of pure operations.
    Heap heap;                   // For folding known values. It has a budget.
    Heap source_heap; // For argspecs and messages, which are in proportion to the source.
    TypeGraph types;
    // Whether a string is the name of a command, which only the owner of the scopes knows.
    bool (*names_command)(void *commands, Name name);
    void *commands;
} Values;

// These are interned first, so that their names are constants.
enum { WORD_TRUE = 1, WORD_FALSE, WORD_SET, WORD_UNSET, WORD_LOAD, WORD_EXPORT };

// The interner with which to parse a text of this length.
Interner *values_interner(Arena *arena, size_t text_length);

// `tree` is the analysed file's, and was parsed with an interner from values_interner.
void values_init(Values *values, Arena *arena, Str path, const Tree *tree);

// Registers a file that the analysed one imports or sources.
const FileFact *values_add_file(Values *values, Str path, const Tree *tree);

static inline Name name_of_text(Values *values, Str text) { // Borrows `text`.
    return interner_add(values->interner, text);
}

static inline Str name_text(const Values *values, Name name) {
    return interner_text(values->interner, name);
}

// The flags that pass from what goes into an operation to its result.
enum { FACT_TAINTS = FACT_FROM_VARIABLE | FACT_IS_UNCERTAIN | FACT_NEEDS_INLINING };

// The types that have a string form, and those that can be read as a list.
#define TYPES_TEXTUAL                                                                              \
    (TYPES_NUMBER | TYPE_BIT(VALUE_BOOLEAN) | TYPE_BIT(VALUE_STRING) | TYPE_BIT(VALUE_SCRIPT))
#define TYPES_LISTLIKE (TYPE_BIT(VALUE_LIST) | TYPE_BIT(VALUE_TUPLE) | TYPE_BIT(VALUE_SCRIPT))

// No value at all, which is what code that never completes gives. It is the bottom of the lattice.
static inline ValueFact fact_nothing(void) { return (ValueFact){0}; }

// A value of which nothing is known. It is the top of the lattice.
static inline ValueFact fact_any(Values *values) {
    return (ValueFact){.term = logic_new_term(values->logic), .types = TYPES_ANY};
}

// The unknown value that `term` stands for.
ValueFact fact_of_term(Values *values, TypeSet types, Term term);

// An unknown value that is related to no other.
static inline ValueFact fact_unknown(Values *values, TypeSet types) {
    return fact_of_term(values, types, logic_new_term(values->logic));
}

// A real boolean, which is known if the formula is a literal.
ValueFact fact_boolean(Values *values, Formula formula);

static inline ValueFact fact_nil(void) {
    return (ValueFact){.form = FORM_OBJECT, .types = TYPE_BIT(VALUE_NIL)};
}

static inline ValueFact fact_command(Callee *callee) {
    return (ValueFact){.command = callee, .form = FORM_COMMAND, .types = TYPE_BIT(VALUE_COMMAND)};
}

// Most words are literals. Writing the fields in place spares the processor a stall on each.
static inline void fact_set_text(ValueFact *fact, Name name, const Node *node) {
    *fact = (ValueFact){node, .text = name, .types = TYPE_BIT(VALUE_STRING), .form = FORM_TEXT};
    if (name > WORD_FALSE) return;
    fact->formula = logic_constant(name == WORD_TRUE);
    fact->flags = FACT_IS_TRUTH;
}

static inline ValueFact fact_text(Name name, const Node *node) {
    ValueFact fact;
    fact_set_text(&fact, name, node);
    return fact;
}

// `node` is a block of `file`, which was met in code that is recorded or not.
static inline void fact_set_block(Values *values, ValueFact *fact, const FileFact *file,
                                  const Node *node, bool is_recorded) {
    Block *block = arena_alloc(values->arena, sizeof *block);
    *block = (Block){file, node, .is_recorded = is_recorded && file == values->main};
    *fact = (ValueFact){
        .node = node, .block = block, .form = FORM_BLOCK, .types = TYPE_BIT(VALUE_SCRIPT)};
}

// The value goes where the walk loses sight of it. If it is a block, anything may run it.
static inline void fact_escape(const ValueFact *fact) {
    if (fact->form == FORM_BLOCK) fact->block->is_stored = true;
}

// Makes the block the body of one more function. True if it was the body of another already.
static inline bool block_take_as_body(Block *block) { return block->bodies++ > 0; }

static inline bool fact_is_word(const ValueFact *fact, Name word) {
    return fact->form == FORM_TEXT && fact->text == word;
}

// False if it is not known, or is no number.
bool fact_number(const Values *values, const ValueFact *fact, double *number);

// Whether it is sure to convert to a number, known or not.
bool fact_is_numeric(const Values *values, const ValueFact *fact);

static inline bool name_is_number(const Values *values, Name name) {
    ValueFact text = fact_text(name, NULL);
    return fact_is_numeric(values, &text) || real_is_disputed(name_text(values, name));
}

// When a value that is no script is true, supposing that it is a boolean.
Formula fact_truth(Values *values, const ValueFact *fact);
