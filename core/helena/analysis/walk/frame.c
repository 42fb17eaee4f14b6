#include "core/helena/analysis/walk/frame.h"

#include "core/helena/analysis/scopes/bindings.h"

enum { LEVELS_PER_BODY = 2 }; // Beginning one takes twice the stack of other levels.

Frame frame_for_body(const Frame *outer, Body *body, uint32_t defined_at, const FileFact *file) {
    *body = (Body){activation_begin(outer->scopes, defined_at)};
    return (Frame){
        .site = {file, .activation = &body->activation, .branch = body->activation.started_at},
        .values = outer->values,
        .record = outer->record,
        .scopes = outer->scopes,
        .walk = outer->walk,
        .body = body,
        .path = path_always(),
        .depth = outer->body ? outer->depth + LEVELS_PER_BODY : 0,
        .caught = JUMPS_ALL, // Whatever runs it may handle them.
        .is_in_lazy_import = outer->is_in_lazy_import,
    };
}

void frame_enter_scope(Frame *frame, Scope *scope, const ValueFact *code) {
    frame->site.scope = scope;
    if (code->form == FORM_BLOCK && code->block->is_recorded)
        record_extent(frame->record, code->block->node, &scope->fact);
}
