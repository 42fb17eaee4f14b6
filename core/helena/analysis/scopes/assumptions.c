#include "core/helena/analysis/scopes/assumptions.h"

void assumptions_give_up(FailedAssumptions *failed) {
    failed->has_unspelt_writes = failed->blocks_escape = failed->bodies_wait = true;
}

void assumptions_begin_pass(Scopes *scopes) {
    FailedAssumptions *failed = scopes->failed;
    failed->is_pass_void = false;
    for (uint32_t i = 0; i < failed->names.count; i++) {
        NameException exception = failed->names.items[i];
        name_mark(scopes, exception.name, exception.flag);
        scopes->has_late_names |= exception.flag == NAME_IS_LATE;
    }
}

void assumption_fails_for_name(Scopes *scopes, Name name, NameFlag flag) {
    if (name_has(scopes, name, flag)) return;
    name_mark(scopes, name, flag);
    VEC_PUSH(scopes->arena, &scopes->failed->names, (NameException){name, flag});
    scopes->failed->is_pass_void = true;
}

void assumption_fails_for_writes(Scopes *scopes) {
    FailedAssumptions *failed = scopes->failed;
    failed->is_pass_void |= !failed->has_unspelt_writes;
    failed->has_unspelt_writes = true;
}

void assumption_fails_for_blocks(Scopes *scopes) {
    FailedAssumptions *failed = scopes->failed;
    failed->is_pass_void |= !failed->blocks_escape;
    failed->blocks_escape = true;
}
