// Records code that fails, and code that only may.
#pragma once
#include "core/helena/analysis/record/record.h"

static inline bool site_reports_failures(const Site *site) {
    return site->is_recorded && site->sentence && !site->is_silent;
}

// A failure of the site's sentence, with no message yet. It is marked at `word` if that is given
// and lies in the sentence, else at `span` if that is not empty, and else at the whole sentence.
Failure failure_at(const Record *record, const Site *site, FailureKind kind, const ValueFact *word,
                   Span span);

// Whether a failure here, at `word` if that is not NULL, is only a possible error.
static inline bool failure_is_uncertain(const Site *site, const ValueFact *word) {
    return site->is_uncertain || (word && (word->flags & FACT_IS_UNCERTAIN));
}

// The results of these may be amended until the next is recorded, and are never NULL.

// Records a failure or a possible error, if the site reports any.
Failure *record_failure(Record *record, const Site *site, FailureKind kind, const ValueFact *word,
                        Span span, Str message);

Failure *record_certain(Record *record, const Failure *failure);
Failure *record_possible(Record *record, PossibleError possible);

// The sentence looks wrong at `word`, which may be NULL.
Failure *record_suspicion(Record *record, const Site *site, const ValueFact *word);

// The same for a word that may be a misspelt command or subcommand.
void record_possible_misspelling(Record *record, const Site *site, const ValueFact *word);

// An inlined body fails on `word`, an argument that the recorded sentence spells.
void record_bad_argument(Record *record, const Site *site, FailureKind kind, const ValueFact *word,
                         Str message);

// Those of the possible errors from `first` on that the site's sentence has caused, and that blame
// no uncertain value, are warnings under `assumption`. `subject` is as in PossibleError, or 0.
void record_assumption(Record *record, const Site *site, uint32_t first, Assumption assumption,
                       TypeVariable subject);

static inline void record_type_check(Record *record, TypeCheck check) {
    VEC_PUSH(record->arena, &record->type_checks, check);
}

// The checks from `first` on are of the operands of `subject`, and only hold if that is no command.
static inline void record_operand_checks(Record *record, uint32_t first, TypeVariable subject) {
    for (uint32_t i = first; i < record->type_checks.count; i++)
        record->type_checks.items[i].subject = subject;
}

// The site's sentence gives the metacommand of `ensemble` or, without that, is a bare `return`.
// NULL if it reports no failures.
LostValue *record_lost_value(Record *record, const Site *site, const Builtin *ensemble);

static inline void record_conversion(Record *record, const Site *site, const Builtin *ensemble,
                                     TypeVariable result) {
    if (result && site_reports_failures(site) && !site->may_be_intended)
        VEC_PUSH(record->arena, &record->lost_values.conversions,
                 (Conversion){site->sentence, ensemble, result});
}

// A value is used as a plain one, or is called as a metacommand would be.
void record_plain_use(Record *record, const ValueFact *word);
void record_object_call(Record *record, const ValueFact *word);

// The last failure is that of a call of `callee`.
void record_blame_callee(Record *record, const Symbol *callee);

// The last possible error would arise in a body that its sentence calls.
void record_expect_in_callee(Record *record);

FailureKind failure_kind_of(Fault fault);

// After the walk: sorts the failures, and keeps one of each that happened on every walk of its
// sentence. A sentence with an error keeps no warning.
void record_finish_failures(Record *record);

// Takes back the failure at `index`. The last one takes its place.
void record_withdraw(Record *record, uint32_t index);

// For a pass that was cancelled, whose failures were not all judged.
void record_drop_failures(Record *record);

// What the misspelt name in the failure at `index` was meant to be.
void record_suggestion(Record *record, uint32_t index, Str suggestion);
