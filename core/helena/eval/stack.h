// The values that running code is working on. A zeroed stack is empty.
// Its memory counts against the heap's limit.
#pragma once
#include "core/base/vec.h"
#include "core/helena/eval/value.h"

typedef VEC(Value) Stack;

// Two more types of value, which never leave a stack.
#define VALUE_SPREAD ((ValueType)VALUE_TYPE_COUNT)         // A tuple that `$*` has marked.
#define VALUE_INTERNAL ((ValueType)(VALUE_TYPE_COUNT + 1)) // Any object, or NULL.

void stack_grow(Heap *heap, Stack *stack, uint32_t extra);
void stack_free(Heap *heap, Stack *stack);

static inline void stack_reserve(Heap *heap, Stack *stack, uint32_t extra) {
    if (stack->capacity - stack->count < extra) stack_grow(heap, stack, extra);
}

static inline void stack_push(Heap *heap, Stack *stack, Value value) {
    stack_reserve(heap, stack, 1);
    stack->items[stack->count++] = value;
}

// Puts `count` items, which must not lie on the stack, in place of the `removed` ones from `at`.
void stack_splice(Heap *heap, Stack *stack, uint32_t at, uint32_t removed, const Value *items,
                  uint32_t count);

// Replaces each VALUE_SPREAD from `base` up by its items. False if the heap cannot afford it.
bool stack_spread(Heap *heap, Stack *stack, uint32_t base);
