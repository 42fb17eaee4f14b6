#include "core/helena/analysis/record/failures.h"

#include "core/helena/analysis/values/inference.h"

Failure failure_at(const Record *record, const Site *site, FailureKind kind, const ValueFact *word,
                   Span span) {
    Failure failure = {kind, site->may_be_intended, span, .sentence = site->sentence};
    if (word && is_in_sentence(record, site, word->node)) {
        failure.word = word->node;
        failure.span = word->node->span;
    } else if (span.start == span.end) {
        failure.span = site->sentence->span;
    }
    return failure;
}

Failure *record_certain(Record *record, const Failure *failure) {
    VEC_PUSH(record->arena, &record->facts->failures, *failure);
    return &VEC_LAST(&record->facts->failures);
}

Failure *record_possible(Record *record, PossibleError possible) {
    VEC_PUSH(record->arena, &record->possible_errors, possible);
    return &VEC_LAST(&record->possible_errors).failure;
}

static Failure *add_failure(Record *record, const Site *site, FailureKind kind,
                            const ValueFact *word, Span span, Str message) {
    Failure failure = failure_at(record, site, kind, word, span);
    failure.message = message;
    if (!failure_is_uncertain(site, word)) {
        record->lost_values.has_error |= word && (word->flags & FACT_MAY_BE_LOST);
        return record_certain(record, &failure);
    }
    bool is_of_uncertain_word = word && (word->flags & FACT_IS_UNCERTAIN);
    return record_possible(record,
                           (PossibleError){failure, .is_of_uncertain_word = is_of_uncertain_word});
}

Failure *record_failure(Record *record, const Site *site, FailureKind kind, const ValueFact *word,
                        Span span, Str message) {
    return site_reports_failures(site) ? add_failure(record, site, kind, word, span, message)
                                       : &record->discarded;
}

void record_bad_argument(Record *record, const Site *site, FailureKind kind, const ValueFact *word,
                         Str message) {
    if (!site->is_silent && is_in_sentence(record, site, word->node))
        add_failure(record, site, kind, word, (Span){0}, message);
}

Failure *record_suspicion(Record *record, const Site *site, const ValueFact *word) {
    if (!site_reports_failures(site)) return &record->discarded;
    Failure failure = failure_at(record, site, FAILURE_INVALID_ARGUMENT, word, (Span){0});
    return record_possible(record, (PossibleError){failure});
}

void record_possible_misspelling(Record *record, const Site *site, const ValueFact *word) {
    if (word->form != FORM_TEXT || !site_reports_failures(site)) return;
    record_suspicion(record, site, word);
    VEC_LAST(&record->possible_errors).unless_command = word->text;
}

void record_assumption(Record *record, const Site *site, uint32_t first, Assumption assumption,
                       TypeVariable subject) {
    for (uint32_t i = first; i < record->possible_errors.count; i++) {
        PossibleError *possible = &record->possible_errors.items[i];
        Failure *failure = &possible->failure;
        if (failure->sentence != site->sentence || !failure->message.length ||
            possible->is_of_uncertain_word || failure->assumption) {
            continue;
        }
        failure->assumption = assumption;
        possible->subject = subject;
    }
}

LostValue *record_lost_value(Record *record, const Site *site, const Builtin *ensemble) {
    if (!site_reports_failures(site)) return NULL;
    LostValue *lost = ARENA_NEW(record->arena, LostValue);
    lost->failure = failure_at(record, site, FAILURE_INVALID_ARGUMENT, NULL, (Span){0});
    lost->ensemble = ensemble;
    lost->is_meant = !ensemble; // Until a call takes its result.
    VEC_PUSH(record->arena, &record->lost_values.made, lost);
    return lost;
}

static void add_type(Record *record, IndexList *list, const ValueFact *word) {
    TypeVariable type = word->flags & FACT_MAY_BE_LOST ? infer_type(record->values, word)
                                                       : fact_type_variable(word);
    if (type > UNSEEN_TYPE) VEC_PUSH(record->arena, list, type);
}

void record_plain_use(Record *record, const ValueFact *word) {
    add_type(record, &record->lost_values.used, word);
}

void record_object_call(Record *record, const ValueFact *word) {
    add_type(record, &record->lost_values.called, word);
}

void record_blame_callee(Record *record, const Symbol *callee) {
    VEC_LAST(&record->facts->failures).callee = callee;
}

void record_expect_in_callee(Record *record) {
    VEC_LAST(&record->possible_errors).is_of_callee = true;
}

FailureKind failure_kind_of(Fault fault) {
    switch (fault) {
    case FAULT_ARITY: return FAILURE_ARITY;
    case FAULT_UNKNOWN_COMMAND: return FAILURE_UNKNOWN_COMMAND;
    case FAULT_UNKNOWN_SUBCOMMAND: return FAILURE_UNKNOWN_SUBCOMMAND;
    case FAULT_UNKNOWN_VARIABLE: return FAILURE_UNKNOWN_VARIABLE;
    case FAULT_INVALID_BOOLEAN: return FAILURE_INVALID_BOOLEAN;
    case FAULT_MISPLACED_JUMP: return FAILURE_MISPLACED_JUMP;
    case FAULT_IMPORT: return FAILURE_BAD_IMPORT;
    default: return FAILURE_INVALID_ARGUMENT;
    }
}

void record_withdraw(Record *record, uint32_t index) {
    Failure last = VEC_POP(&record->facts->failures);
    record->facts->failures.items[index] = last;
}

void record_drop_failures(Record *record) { record->facts->failures.count = 0; }

void record_suggestion(Record *record, uint32_t index, Str suggestion) {
    record->facts->failures.items[index].suggestion = suggestion;
}
