#include "core/helena/analysis/walk/forwarding.h"

#include "core/helena/analysis/record/failures.h"
#include "core/helena/analysis/values/lists.h"
#include "core/helena/analysis/walk/arguments.h"

void forwarding_note(const Frame *frame, const Request *request, const Callee *callee) {
    Function *wrapper = frame->body->function;
    if (!wrapper || wrapper->forwarding || !request->spread ||
        request->spread != wrapper->remainder)
        return;
    if (!site_is_unconditional(&frame->site) || request->placed < request->first) return;
    Forwarding *forwarding = ARENA_NEW(frame->values->arena, Forwarding);
    forwarding->request =
        (Request){request->words, request->count, request->placed, request->first};
    forwarding->callee = callee;
    wrapper->forwarding = forwarding;
}

// The forwarded call, with the arguments that this call of the wrapper gives it.
static Request fill_in(Values *values, const Request *pattern, const ValueFact *rest,
                       uint32_t count) {
    Request filled = {facts_new(values, pattern->count + count), .first = pattern->first};
    for (uint32_t i = 0; i <= pattern->count; i++) {
        for (uint32_t j = 0; i == pattern->placed && j < count; j++)
            filled.words[filled.count++] = rest[j];
        if (i < pattern->count) filled.words[filled.count++] = pattern->words[i];
    }
    filled.placed = filled.count;
    return filled;
}

void forwarding_check(const Frame *frame, const Request *request, const Function *wrapper,
                      const ArgumentBinding *bindings) {
    const Forwarding *forwarding = wrapper->forwarding;
    if (!frame->site.is_recorded || !heap_spend(&frame->values->heap, forwarding->request.count))
        return;
    const ArgumentBinding *end = bindings + wrapper->callee.parameters.argspec->count;
    while (bindings < end && bindings->kind != BINDING_REST) bindings++;
    if (bindings == end) return;
    Request filled = fill_in(frame->values, &forwarding->request,
                             request_arguments(request) + bindings->first, bindings->count);
    uint32_t known = frame->record->possible_errors.count;
    Frame aside;
    frame_nest(&aside, frame); // Its outcome is dropped: this call itself does not fail.
    aside.site.is_uncertain = true;
    arguments_bind(&aside, &filled, forwarding->callee);
    if (frame->record->possible_errors.count > known) record_expect_in_callee(frame->record);
}
