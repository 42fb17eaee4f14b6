// How `if`, `catch`, `when` and `loop` divide their arguments. The functions need only counts and
// the text of keywords, so the evaluator and the analysis, which may know no values, share them.
// Arguments count from 0, after the command's name.
#pragma once
#include "core/base/base.h"

typedef enum {
    CLAUSE_NONE, // The word is no keyword of the command.
    CLAUSE_ELSEIF,
    CLAUSE_ELSE,
    CLAUSE_RETURN,
    CLAUSE_YIELD,
    CLAUSE_ERROR,
    CLAUSE_BREAK,
    CLAUSE_CONTINUE,
    CLAUSE_FINALLY,
} Clause;

// The argument where the first keyword stands: `if test body ...` and `catch body ...`.
enum { IF_FIRST_CLAUSE = 2, CATCH_FIRST_CLAUSE = 1 };

// The clause that `keyword` opens.
Clause if_clause(Str keyword);
Clause catch_clause(Str keyword);

// The words of a clause, from its keyword to its body: 3 for `elseif test body`. 0 for CLAUSE_NONE.
uint32_t clause_size(Clause clause);

// Whether the word after the keyword names a local, as in `error message {...}`.
bool clause_has_parameter(Clause clause);

// `when ?command? cases`. The command, if there is one, is the first argument.
typedef struct {
    bool has_command;
    uint32_t cases; // The argument that lists them.
} WhenShape;

WhenShape when_shape(uint32_t argument_count);

// The cases are a test and a body in turn. An item that is left over is the default body.
static inline bool when_has_default(uint32_t item_count) { return item_count % 2 == 1; }

// `loop ?index? ?name source ...? body`. The index, if there is one, is the first argument.
typedef struct {
    bool has_index;
    uint32_t first_pair; // The argument that is the first name. Its source follows it.
    uint32_t sources;
    uint32_t body;
} LoopShape;

LoopShape loop_shape(uint32_t argument_count);
