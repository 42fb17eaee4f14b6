#include "core/helena/analysis/scopes/names.h"

void names_grow(Scopes *scopes) {
    uint32_t added = interner_limit(scopes->values->interner) - scopes->names.count;
    VEC_RESERVE(scopes->arena, &scopes->names, added);
    memset(scopes->names.items + scopes->names.count, 0, added * sizeof(NameInfo));
    scopes->names.count += added;
}

const Builtin *builtin_subcommand(Scopes *scopes, Family family, Name name) {
    NameInfo *info = name_info(scopes, name);
    if (info->member && info->member->family == family) return info->member;
    if (info->not_in >> family & 1U) return NULL;
    const Builtin *row = builtin_find(family, name_text(scopes->values, name));
    if (row) info->member = row;
    info->not_in |= (uint32_t)!row << family;
    return row;
}
