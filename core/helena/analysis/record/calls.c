#include "core/helena/analysis/record/calls.h"

#include "core/helena/analysis/values/lattice.h"

// Where unknown code may run the sentence too, only its literals are sure to be the same.
static void keep_if_literal(Values *values, ValueFact *fact) {
    if (fact_is_known(fact) && !(fact->flags & FACT_FROM_VARIABLE)) return;
    ValueFact any = fact_any(values);
    any.node = fact->node;
    any.effects = fact->effects;
    *fact = any;
}

// A formula is about the terms of one walk, so it does not survive a second.
static void join_walks(Values *values, ValueFact *into, const ValueFact *more) {
    *into = fact_join(values, into, more);
    if (!fact_is_known(into) || into->form == FORM_BLOCK) into->formula = FORMULA_NONE;
}

static void merge_call(Values *values, CallFact *into, const CallFact *call) {
    if (into->row != call->row || into->symbol != call->symbol) {
        into->builtin = into->row = NULL;
        into->symbol = NULL;
    }
    uint8_t if_both = CALL_IS_DIRECT | CALL_ALWAYS_JUMPS;
    into->flags = (into->flags & call->flags & if_both) | ((into->flags | call->flags) & ~if_both);
    into->flags |= CALL_IS_REPEATED;
    into->path_condition = FORMULA_TRUE;
    ValueFact *words = facts_new(values, call->sentence->count);
    for (uint32_t i = 0; i < call->sentence->count; i++) {
        words[i] = into->words[i];
        join_walks(values, &words[i], &call->words[i]);
    }
    into->words = words;
    join_walks(values, &into->result, &call->result);
}

void record_call(Record *record, const Site *site, CallFact *call, ValueFact *words) {
    if (site->may_run_unseen) {
        call->flags |= CALL_IS_REPEATED;
        call->path_condition = FORMULA_TRUE;
        for (uint32_t i = 0; i < call->sentence->count; i++)
            keep_if_literal(record->values, &words[i]);
        keep_if_literal(record->values, &call->result);
    }
    Facts *facts = record->facts;
    uint32_t index = record_index(record, call->sentence);
    record->is_seen[index] = true;
    if (record->call_ids[index]) {
        ++*map_slot(&record->repeats, index);
        merge_call(record->values, &facts->calls.items[record->call_ids[index] - 1], call);
        return;
    }
    VEC_PUSH(record->arena, &facts->calls, *call);
    record->call_ids[index] = facts->calls.count;
}

void record_test(Record *record, const Site *site, TestKind kind, const ValueFact *word,
                 Formula path_condition) {
    if (!site->is_recorded || site->may_run_unseen || site->is_dead ||
        !is_in_sentence(record, site, word->node))
        return;
    VEC_PUSH(record->arena, &record->facts->tests,
             (TestFact){kind, word->node, site->sentence, *word, path_condition});
}

void record_finish_tests(Record *record) {
    Facts *facts = record->facts;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < facts->tests.count; i++) {
        const CallFact *call = facts_call(facts, facts->tests.items[i].sentence);
        if (call && !(call->flags & CALL_IS_REPEATED))
            facts->tests.items[kept++] = facts->tests.items[i];
    }
    facts->tests.count = kept;
}
