// The one-line faults that can be planted in a file. Whether one breaks the program is not known
// until it runs.
#pragma once
#include "tests/support/corpus_run.h"

typedef enum {
    SLIP_VARIABLE,
    SLIP_COMMAND,
    SLIP_SUBCOMMAND,
    SLIP_SURPLUS,
    SLIP_MISSING,
    SLIP_OPERAND,
    SLIP_INFIX, // From here on, the kinds that are not basic.
    SLIP_EQUALS,
    SLIP_OUTER_VARIABLE,
    SLIP_WRONG_TYPE,
    SLIP_METHOD,
    SLIP_KIND_COUNT,
} SlipKind;

extern const char *const slip_names[SLIP_KIND_COUNT];

typedef struct {
    SlipKind kind;
    Edit edit;
    uint32_t program; // One that reaches it, as an index of Coverage.programs.
} Slip;

typedef VEC(Slip) SlipList;

// Faults go where code runs, and not into blocks that are data. A place gets one fault of a kind,
// so that a kind with many forms weighs no more. If `is_basic`, there are only the basic kinds,
// and a name is only misspelt by adding a letter. The list lives until fixture_teardown.
SlipList slips_list(const Coverage *coverage, bool is_basic);
