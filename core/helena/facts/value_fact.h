// Abstract values. What is known of a value is all of it, or its possible types and, for a
// boolean, a formula.
#pragma once
#include "core/helena/eval/script.h"
#include "core/helena/facts/inferred_type.h"
#include "core/logic/logic.h"

// The analysed file, or one that it imports or sources.
typedef struct {
    Str path; // As in Source.path.
    const Tree *tree;
    const Node *nodes; // The tree's, at hand for file_holds.
    size_t node_bytes;
    Origin *origin; // The tree, as the evaluator's scripts refer to it.
    uint32_t index; // In order of reading: 0 for the analysed file.
} FileFact;

// False for NULL.
static inline bool file_holds(const FileFact *file, const Node *node) {
    return (uintptr_t)node - (uintptr_t)file->nodes < file->node_bytes;
}

// A block of the source, as one evaluation of its word gave it.
typedef struct Block {
    const FileFact *file;
    const Node *node;
    bool is_recorded; // It was met in recorded code, so it is recorded wherever it runs.
    bool is_stored;   // It went into a variable or a container, from where anything may run it.
    uint32_t bodies;  // How many functions have it for their body.
} Block;

typedef enum {
    FORM_UNKNOWN,
    FORM_TEXT,    // A known string.
    FORM_BOOLEAN, // A known boolean: `formula` says which.
    FORM_NUMBER,
    FORM_OBJECT,    // Any other known value, nil included.
    FORM_BLOCK,     // A block of the source.
    FORM_TUPLE,     // Of known length; each item is a fact of its own.
    FORM_CHOICE,    // One of its items.
    FORM_COMMAND,   // A command whose definition is known.
    FORM_QUALIFIED, // A name and its selectors, as items.
} ValueForm;

typedef enum {
    // A known value that came out of a variable, or was computed from one that did: a setting.
    FACT_FROM_VARIABLE = 1 << 0,
    FACT_IS_TRUTH = 1 << 1,   // Whatever its type, its string form is `true` or `false`.
    FACT_IS_NUMERIC = 1 << 2, // Whatever its type, it converts to a number.
    // A test may have ruled this value out, so a failure that rests on it is only a possible error.
    FACT_IS_UNCERTAIN = 1 << 3,
    FACT_SEEMS_SCALAR = 1 << 4,   // Unknown, but a number or a boolean when it was last known.
    FACT_NEEDS_INLINING = 1 << 5, // Inlining a call may tell it: see helena_facts_near.
    FACT_MAY_BE_LOST = 1 << 6, // It is what `[list]` gives, or a proc that ends in a bare `return`.
} FactFlag;

typedef struct ValueFact {
    const Node *node; // The word that gave it, maybe of another file; or NULL.
    union {
        Name text;
        double number;
        Object *object;
        Block *block;
        const struct FactList *list;
        struct Callee *command;
        TypeVariable inferred; // Of FORM_UNKNOWN. Zero if `types` says all that is known.
    };
    Term term; // Facts with the same term are the same value. Zero for a known one.
    // When it is true. Booleans have one, and so has every word that is used as a condition, where
    // a script has the formula of its result. An enclosing test never narrows it.
    Formula formula;
    TypeSet types;
    uint8_t form;    // A ValueForm.
    uint8_t flags;   // FactFlags.
    uint8_t effects; // Effects of evaluating the word and, for a condition, of running it.
} ValueFact;

typedef struct FactList {
    uint32_t count;
    uint32_t weight;       // The items at any depth.
    TypeVariable inferred; // Of the whole, once something has asked.
    uint8_t depth;
    bool is_known;  // All items are.
    bool has_block; // At any depth.
    ValueFact items[];
} FactList;

// Whether the whole value is known, so that fact_value gives it.
static inline bool fact_is_known(const ValueFact *fact) {
    if (fact->form == FORM_TUPLE) return fact->list->is_known;
    return fact->form >= FORM_TEXT && fact->form <= FORM_BLOCK;
}

// Makes the value on `heap`. False if it is not known.
bool fact_value(Heap *heap, const Interner *names, const ValueFact *fact, Value *value);

// A real boolean, as opposed to the string `true` or to a script.
static inline bool fact_is_boolean(const ValueFact *fact) {
    return fact->types == TYPE_BIT(VALUE_BOOLEAN);
}

static inline bool fact_may_be(const ValueFact *fact, ValueType type) {
    return (fact->types & TYPE_BIT(type)) != 0;
}
