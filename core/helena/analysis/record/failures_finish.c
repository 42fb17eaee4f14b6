// Keeps one failure for each fault, once the walk is over.
#include <stdlib.h>

#include "core/helena/analysis/record/failures.h"

static int compare_failures(const void *left, const void *right) {
    const Failure *a = left;
    const Failure *b = right;
    int order = span_compare(a->span, b->span);
    if (!order) order = (int)a->kind - (int)b->kind;
    if (!order) order = span_compare(a->sentence->span, b->sentence->span);
    if (!order) order = (int)a->assumption - (int)b->assumption;
    return order ? order : str_compare(a->message, b->message);
}

static bool is_same_fault(const Failure *a, const Failure *b) {
    return a->sentence == b->sentence && a->kind == b->kind && span_equal(a->span, b->span);
}

// Whether it is one fault with the failure before it. That is so for a run that fails in a sentence
// that has an error already, and for a body that stands on the line after its sentence. Sibling
// nodes are neighbours.
static bool is_consequence(const Failure *failure, const Failure *previous) {
    bool is_guess = failure->assumption && failure->kind != FAILURE_UNKNOWN_VARIABLE;
    bool is_after_error = failure->is_confirmed && !previous->assumption;
    if ((is_after_error || is_guess) && previous->sentence == failure->sentence) return true;
    return failure->kind == FAILURE_UNKNOWN_COMMAND && failure->word &&
           failure->word->kind == NODE_BLOCK && previous->sentence + 1 == failure->sentence;
}

// A warning and an error of one sentence are mostly one fault. Each missing name is its own.
static void drop_overruled_warnings(Record *record) {
    Facts *facts = record->facts;
    Failure *failures = facts->failures.items;
    bool is_confirmed = false;
    Map errors = {record->arena}; // By sentence: one more than the index of its error.
    for (uint32_t i = 0; i < facts->failures.count; i++) {
        is_confirmed |= failures[i].is_confirmed;
        if (!failures[i].assumption)
            *map_slot(&errors, record_index(record, failures[i].sentence)) = i + 1;
    }
    bool *is_overruled = ARENA_ARRAY(record->arena, bool, facts->failures.count);
    for (uint32_t i = 0; i < facts->failures.count; i++) {
        const Failure *failure = &failures[i];
        uint32_t error = map_get(&errors, record_index(record, failure->sentence));
        is_overruled[i] = failure->assumption && error &&
                          (failure->kind != FAILURE_UNKNOWN_VARIABLE ||
                           span_encloses(failures[error - 1].span, failure->span));
        is_overruled[i] |= is_confirmed && failure->assumption == ASSUMES_VALUE_MEANT;
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < facts->failures.count; i++) {
        if (!is_overruled[i]) failures[kept++] = failures[i];
    }
    facts->failures.count = kept;
}

static bool has_warning(const Facts *facts) {
    for (uint32_t i = 0; i < facts->failures.count; i++) {
        if (facts->failures.items[i].assumption) return true;
    }
    return false;
}

void record_finish_failures(Record *record) {
    Facts *facts = record->facts;
    if (has_warning(facts)) drop_overruled_warnings(record);
    VEC_SORT(&facts->failures, compare_failures);
    Failure *failures = facts->failures.items;
    uint32_t kept = 0;
    for (uint32_t first = 0, end = 0; first < facts->failures.count; first = end) {
        Failure failure = failures[first];
        for (; end < facts->failures.count && is_same_fault(&failure, &failures[end]); end++) {
            failure.may_be_intended &= failures[end].may_be_intended;
            failure.is_confirmed |= failures[end].is_confirmed;
        }
        uint32_t index = record_index(record, failure.sentence);
        bool fails_on_every_walk = end - first > map_get(&record->repeats, index);
        if (!fails_on_every_walk && !failure.is_confirmed) continue;
        if (kept && is_consequence(&failure, &failures[kept - 1])) continue;
        if (record->call_ids[index] && failure.kind != FAILURE_UNRESOLVED_IMPORT) {
            facts->calls.items[record->call_ids[index] - 1].flags |= CALL_FAILS;
        }
        failures[kept++] = failure;
    }
    facts->failures.count = kept;
}
