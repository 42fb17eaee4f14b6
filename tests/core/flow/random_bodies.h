// Random bodies over two integers and two booleans, with exits, assignments, loops and calls. Each
// comes in two texts: one to analyse, and one that also notes the outcome of every condition.
#pragma once
#include "core/base/buffer.h"
#include "core/base/vec.h"
#include "core/ide/language.h"
#include "tests/support/random.h"

// Each `@` of a form stands for the next part. NULL ends a list.
typedef struct {
    const Language *language;
    const char *helpers; // Both texts start with them.
    const char
        *observer; // Defines `seen`, which notes <ID>t, <ID>f, and <ID>x for true then false.
    const char *head, *tail; // Around the body.
    const char *driver;      // Calls it on every input, and gives the notes.
    const char *observed;    // An id, and a condition.
    const char *operand;     // Around an operand of logic.
    const char *comparison;  // A number, a relation, a number.
    const char *negation, *conjunction, *disjunction;
    const char *const *integers, *const *flags; // As they are read.
    const char *const *computed;                // Numbers that are made of one or two integers.
    const char *const *predicates;              // Likewise, conditions.
    const char *set_integer[2], *set_flag[2];
    const char *branch, *other_branch, *last_branch, *end, *loop;
    const char *assertion, *leave, *raise, *leave_loop, *next_lap;
} BodySyntax;

typedef struct {
    Span span;    // In the plain text.
    bool is_test; // Of an `if` or a loop, and no operand.
} RandomCondition;

typedef struct {
    Buffer plain, observed;
    VEC(RandomCondition) conditions; // By id.
} RandomBody;

RandomBody random_body(Arena *arena, Random *random, const BodySyntax *syntax, bool has_loops);
