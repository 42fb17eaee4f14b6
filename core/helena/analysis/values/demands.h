// What a use asks of a value, in terms of inferred types: `list $x length` demands a list.
#pragma once
#include "core/helena/facts/facts.h"

typedef enum {
    DEMAND_NONE,
    DEMAND_NUMBER,
    DEMAND_INTEGER,
    DEMAND_BOOLEAN,
    DEMAND_STRING, // The subject of `string`.
    DEMAND_TEXT,   // Any string form will do, as within "$x".
    DEMAND_KEY,    // Likewise, for a dictionary.
    DEMAND_LIST,
    DEMAND_DICTIONARY,
    DEMAND_ENTRIES, // `dict $x size` and `dict $x foreach entry`, which read like uses of a list.
    DEMAND_BODY,
    DEMAND_TUPLE,          // `set (a b) $x`.
    DEMAND_INDEXED,        // `$x[0]`.
    DEMAND_KEYED,          // `$x(key)`.
    DEMAND_NUMBER_SUBJECT, // `$x + 1`.
    DEMAND_CHOICE_SUBJECT, // `$x ? a b`.
    DEMAND_INDEX,          // `$list[$x]`, which runs `$x` as a command.
    DEMAND_COMMAND,        // `$x word`, where no number or boolean takes that word.
} Demand;

typedef struct {
    Kinds accepted; // Each of the others fails.
    Kinds presumed; // What an unseen value is, once it has passed.
    FailureKind failure;
    const char *message;         // The reference's.
    const char *message_no_text; // The same for a value with no string form, if that differs.
} DemandRule;

extern const DemandRule demand_rules[];

static inline const DemandRule *demand_rule(Demand demand) { return &demand_rules[demand]; }

// DEMAND_NONE for a role that converts nothing.
Demand demand_of_role(Role role);
