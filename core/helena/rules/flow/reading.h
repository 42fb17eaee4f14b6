// Reads Helena into the routines of core/flow. The facts tell which command each sentence calls,
// and which blocks are code.
#pragma once
#include "core/flow/build.h"
#include "core/helena/rules/inspector.h"

// Its first routine is the top level. Nothing is read yet.
Flow *helena_flow(Arena *arena, Inspector *inspector);

// The rest is for the files of this folder.

typedef struct {
    Name name;
    uint32_t variable;
} Local;

// The parameters of a macro or a closure, or the variables of a loop or a handler. Only the
// innermost such scope is in sight.
typedef VEC(Local) Locals;

// One routine, while it is read.
typedef struct {
    Builder builder;
    Arena *arena;
    const Facts *facts;
    Locals locals;
    const Node *asserted; // The word with which a macro tests its first condition, or NULL.
    uint32_t depth;
} Reading;

// reading.c: routines.

// The routine of a proc, a macro or a closure that this sentence defines, or NULL.
Routine *routine_defined_by(const Reading *reading, const CallFact *definition);
Routine *routine_of_command(const Reading *reading, const Symbol *command);

// Whether the macro's parameter is only tested, first of all, as that of an assertion is.
bool routine_asserts(const Reading *reading, const Routine *macro, uint32_t parameter);

// Whether the file leaves the built-in command of this name as it is.
bool is_builtin_word(const Reading *reading, const Node *word, const char *name);

// The words of a block or a tuple that is read as a list.
typedef VEC(const Node *) ListedWords;
ListedWords listed_words(const Reading *reading, const Node *list);

// reading_words.c

Expr *read_word(Reading *reading, const Node *word);
Expr *read_sentences(Reading *reading, const Node *script); // Always a sequence.
Expr *read_variable(const Reading *reading, Name name, Span span);

// `name` is in the innermost locals from here on.
uint32_t add_local(Reading *reading, Name name);

// Whether the value is seen to be code, or to name a command.
bool may_be_code(const Facts *facts, const ValueFact *value);

// reading_calls.c
Expr *read_sentence(Reading *reading, const Node *sentence);
Expr *read_opaquely(Reading *reading, const Node *sentence, unsigned does);

// reading_operators.c: NULL unless the call is one of a pure built-in.
Expr *read_operator(Reading *reading, const CallFact *call);

// reading_control.c
Expr *read_condition(Reading *reading, const Node *word, const ValueFact *value);
Expr *read_control(Reading *reading, const CallFact *call); // NULL unless it is such a command.

// reading_loops.c
Expr *read_body(Reading *reading, const Node *word);
Expr *read_loop(Reading *reading, const CallFact *call); // NULL unless it is a loop or a `catch`.
