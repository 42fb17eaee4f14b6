// The lattice of inferred types, and what operations make of them. Every operation is monotone, and
// containers nest only a few levels deep, so a type that is joined again and again stops growing.
#pragma once
#include "core/helena/analysis/values/demands.h"

enum { MAX_TYPED_ITEMS = 12 }; // The later items of a tuple share one type.

// Any containers among `kinds` may hold anything.
InferredType type_of_kinds(Kinds kinds);

bool type_is_within(InferredType a, InferredType b);

// False if every value of the type fails the demand, as is so when there is none.
bool type_may_pass(InferredType type, Demand demand);

// It shares the contents of `a`, if `b` adds nothing to them.
InferredType type_join(Arena *arena, InferredType a, InferredType b);

typedef enum {
    TRANSFER_COPY,
    TRANSFER_NARROW, // What is left of it after the demand.

    // The detail of these is a set of Kinds.
    TRANSFER_FILTER,  // Those of them that it has, with any contents.
    TRANSFER_PASS,    // All of them and no contents, if it may pass the demand.
    TRANSFER_OPERATE, // The result of `$x < 1`, which is of those kinds if `$x` is ordinary.

    // The detail of these is a FieldKey.
    TRANSFER_ELEMENT, // Of a list or a tuple.
    TRANSFER_VALUE,   // Of a dictionary, or of a list of keys and values.
    TRANSFER_KEYED,   // `$x(key)`.
    TRANSFER_HOLD,    // It is put into a container, whose own kind comes from elsewhere.

    TRANSFER_ENTRIES, // Its contents as a dictionary, likewise with no kind.
    TRANSFER_PAIRING, // KIND_PAIRED, if it may be a list of keys and values.
    TRANSFER_INDEXED, // `$x[i]`.
    TRANSFER_DRAWN,   // What `loop` takes from it as a source.
} TransferKind;

// How the type of a result follows from that of an operand.
typedef struct {
    uint8_t kind;   // A TransferKind.
    uint8_t demand; // A Demand.
    uint32_t detail;
} Transfer;

// For an item of a tuple.
static inline FieldKey key_of_item(uint32_t index) {
    return index < MAX_TYPED_ITEMS ? key_of_index(index) : ANY_KEY;
}

InferredType type_transfer(Arena *arena, Transfer transfer, InferredType operand);
