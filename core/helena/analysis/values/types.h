// The lattice of inferred types, and what operations make of them. Every operation is monotone, and
// containers nest only a few levels deep, so a type that is joined again and again stops growing.
#pragma once
#include "core/helena/analysis/values/demands.h"

enum { MAX_TYPED_ITEMS = 8 }; // A longer tuple is no record, and its items share one type.

// Any containers among `kinds` may hold anything.
InferredType type_of_kinds(Kinds kinds);

bool type_is_within(InferredType a, InferredType b);

// It shares the contents of `a`, if `b` adds nothing to them.
InferredType type_join(Arena *arena, InferredType a, InferredType b);

typedef enum {
    TRANSFER_COPY,
    TRANSFER_FILTER,   // Those of its kinds that are in the detail, with any contents.
    TRANSFER_NARROW,   // What is left after a use; the detail is its Demand.
    TRANSFER_PASS,     // The kinds in the detail, if it passes the Demand in the count.
    TRANSFER_OPERATE,  // The result of `$x < 1`; the detail is its TypeSet if `$x` is ordinary.
    TRANSFER_ELEMENT,  // Of a list.
    TRANSFER_VALUE,    // Of a dictionary, or of a list of keys and values.
    TRANSFER_ITEM,     // Of a tuple; the detail is its index.
    TRANSFER_INDEXED,  // `$x[i]`.
    TRANSFER_KEYED,    // `$x(key)`.
    TRANSFER_DRAWN,    // What `loop` takes from it as a source.
    TRANSFER_WRAP,     // A container that holds it; the detail is the ValueType of that.
    TRANSFER_HOLD,     // The same contents, for a container whose kind comes from elsewhere.
    TRANSFER_IN_TUPLE, // A tuple of `count` items; the detail is its index there.
} TransferKind;

// How the type of a result follows from that of an operand.
typedef struct {
    uint8_t kind; // A TransferKind.
    uint8_t count;
    uint16_t detail;
} Transfer;

InferredType type_transfer(Arena *arena, Transfer transfer, InferredType operand);
