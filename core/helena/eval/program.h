// A script compiled to instructions for a stack machine.
//
// `^` gives the result of the last sentence that ran, and `|>` that of the last one at the same
// depth of the same word. A program keeps those in registers: first the last result, then one for
// each depth.
#pragma once
#include "core/helena/eval/script.h"
#include "core/helena/eval/stack.h"

typedef enum {
    OP_CONSTANT,    // Pushes `value`.
    OP_VARIABLE,    // Pushes the variable that `value` names.
    OP_LAST_RESULT, // Pushes it.
    OP_CALL,        // Runs the top `count` words as a sentence.
    OP_END,

    // These replace the top `count` values by one; see word_build.
    OP_RESOLVE,
    OP_SPREAD,
    OP_QUALIFY,
    OP_SELECT_INDEX,
    OP_SELECT_KEYS,
    OP_SELECT_RULES,
    OP_JOIN,
    OP_TUPLE,
} Operation;

typedef struct {
    uint8_t operation;
    bool spreads : 1; // Some of its operands may be VALUE_SPREAD.
    bool keeps : 1;   // OP_CALL pushes its result.
    uint16_t depth;   // How many sentences, tuples and strings enclose it.
    uint32_t count;
    Value value;
    Place place; // No node for a sentence that was made from a tuple.
} Instruction;

typedef struct Program {
    Object header;
    uint32_t count;
    uint32_t registers;
    uint32_t stack_size; // Enough for its operands, but for what `$*` adds.
    Instruction code[];  // The last is OP_END.
} Program;

// Fills the cache `script->program`. The only failure is the reference's "invalid word structure",
// an abort; then `*culprit`, unless NULL, is that word.
Result script_compile(Heap *heap, Script *script, Place *culprit);

// A program that leaves on the stack a tuple of all the script's words, as the value of an OK
// result's `object`.
Result script_compile_words(Heap *heap, Script *script);

struct Scope;

// Carries out an instruction from OP_RESOLVE on: pops its operands and gives the word.
// A NULL scope has no variables.
Result word_build(Heap *heap, const struct Scope *scope, const Instruction *instruction,
                  Stack *stack);
