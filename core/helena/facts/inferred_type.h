// What a value is if values are ordinary: the kinds of value that the program is seen to put there.
// Warnings and hovers may rest on it. An error, a fix and a `=>` never do.
#pragma once
#include "core/base/buffer.h"
#include "core/helena/eval/value.h"

// A TYPE_BIT for each ValueType, where VALUE_STRING is a string that is computed, and these.
typedef uint32_t Kinds;
enum {
    KIND_NUMERAL = 1 << VALUE_TYPE_COUNT, // A string that spells a number.
    KIND_TRUTH = KIND_NUMERAL << 1,       // The string `true` or `false`.
    KIND_BLANK = KIND_NUMERAL << 2,       // An empty or blank string, which may pass for zero.
    KIND_WORD = KIND_NUMERAL << 3,        // Any other known string.
    KIND_UNSEEN = KIND_NUMERAL << 4,      // It may come from code or input that is out of sight.

    // These only qualify the others.
    KIND_CALLABLE = KIND_UNSEEN << 1,    // A command, its name, or a tuple that starts with either.
    KIND_BY_USE = KIND_UNSEEN << 2,      // It was unseen, and a use has shown what it must be.
    KIND_METACOMMAND = KIND_UNSEEN << 3, // The command is what `[list]` or the like gives.
    KIND_NO_RESULT = KIND_UNSEEN << 4,   // The nil is that of a proc that ends in a bare `return`.
    KIND_PAIRED = KIND_UNSEEN << 5,      // The list may be one of keys and values.
    // It is an argument or an element, so the code may be meant for more types than it is given.
    KIND_HANDED_IN = KIND_UNSEEN << 6,
    KINDS_QUALIFYING = (KIND_HANDED_IN << 1) - KIND_CALLABLE,
};

enum {
    KIND_NIL = 1 << VALUE_NIL,
    KIND_BOOLEAN = 1 << VALUE_BOOLEAN,
    KIND_STRING = 1 << VALUE_STRING,
    KIND_LIST = 1 << VALUE_LIST,
    KIND_DICTIONARY = 1 << VALUE_DICTIONARY,
    KIND_TUPLE = 1 << VALUE_TUPLE,
    KIND_SCRIPT = 1 << VALUE_SCRIPT,
    KIND_COMMAND = 1 << VALUE_COMMAND,
    KIND_QUALIFIED = 1 << VALUE_QUALIFIED,

    KINDS_NUMERIC = 1 << VALUE_INTEGER | 1 << VALUE_REAL | KIND_NUMERAL,
    KINDS_LOGICAL = KIND_BOOLEAN | KIND_TRUTH,
    KINDS_LITERAL = KIND_NUMERAL | KIND_TRUTH | KIND_BLANK | KIND_WORD,
    KINDS_SCALAR = KINDS_NUMERIC | KINDS_LOGICAL | KINDS_LITERAL | KIND_STRING,
    KINDS_SEQUENCE = KIND_LIST | KIND_TUPLE,
    KINDS_CONTAINER = KINDS_SEQUENCE | KIND_DICTIONARY,
    KINDS_CODE = KIND_SCRIPT | KIND_CALLABLE, // The evidence that a value is not ordinary.
};

typedef struct Contents Contents;

// All zeros is no value at all.
typedef struct {
    Kinds kinds;
    const Contents *contents; // NULL unless it may be a container with something in it.
} InferredType;

// The Name of a dictionary's key, an index of a tuple, or ANY_KEY.
typedef uint32_t FieldKey;
enum { ANY_KEY };

static inline FieldKey key_of_index(uint32_t index) { return UINT32_MAX - index; }
static inline uint32_t index_of_key(FieldKey key) { return UINT32_MAX - key; }

typedef struct {
    FieldKey key;
    InferredType type;
} Field;

// Immutable. What lies under a key is of the type of its field, or of `rest`.
struct Contents {
    InferredType element; // Any item of a sequence, or any value of a dictionary.
    InferredType rest;    // Those that were put there under a key that is not known.
    uint8_t depth;        // Of the containers within.
    uint8_t count;
    Field fields[];
};

// Stands for the inferred type of an unknown value, which grows as the walk finds more that flows
// into it. Zero is none.
typedef uint32_t TypeVariable;

enum { MAX_TYPE_NAMES = 3 }; // A longer list tells a reader nothing.

// The names that a user knows for the kinds, such as "number" and "list". Gives how many there
// are, or 0 if the value may be anything or if there are too many.
uint32_t kinds_names(Kinds kinds, const char *names[MAX_TYPE_NAMES]);
