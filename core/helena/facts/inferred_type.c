#include "core/helena/facts/inferred_type.h"

// Whatever passes for a dictionary or a list is called one.
static Kinds as_it_is_used(Kinds kinds) {
    if (kinds & KIND_DICTIONARY) return kinds & ~(Kinds)(KINDS_SEQUENCE | KIND_COMMAND);
    return kinds & KIND_LIST ? kinds & ~(Kinds)KIND_TUPLE : kinds;
}

uint32_t kinds_names(Kinds kinds, const char *names[MAX_TYPE_NAMES]) {
    static const struct {
        Kinds kinds;
        const char *name;
    } known[] = {
        {KIND_STRING | KIND_BLANK | KIND_WORD, "string"},
        {KINDS_NUMERIC, "number"},
        {KINDS_LOGICAL, "boolean"},
        {KIND_LIST, "list"},
        {KIND_DICTIONARY, "dictionary"},
        {KIND_TUPLE, "tuple"},
        {KIND_SCRIPT, "script"},
        {KIND_COMMAND, "command"},
        {KIND_QUALIFIED, "qualified name"},
        {TYPE_BIT(VALUE_ARGSPEC), "argspec"},
        {KIND_NIL, "nil"},
    };
    if (kinds & KIND_UNSEEN) return 0;
    if (kinds & KIND_BY_USE) kinds = as_it_is_used(kinds);
    uint32_t count = 0;
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        if (!(kinds & known[i].kinds)) continue;
        if (count == MAX_TYPE_NAMES) return 0;
        names[count++] = known[i].name;
    }
    return count;
}
