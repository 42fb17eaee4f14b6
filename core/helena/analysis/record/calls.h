// Records sentences and tests. A fact must hold on every run, so a sentence that is walked several
// times, as a block handed to a command may be, keeps only what all its walks agree on.
#pragma once
#include "core/helena/analysis/record/record.h"

// `words` are those of `call`. Both may be weakened.
void record_call(Record *record, const Site *site, CallFact *call, ValueFact *words);

// `word` is a test of the site's sentence, and has been run.
void record_test(Record *record, const Site *site, TestKind kind, const ValueFact *word,
                 Formula path_condition);

// After the walk: drops the tests of repeated sentences, each of which held for one walk only.
void record_finish_tests(Record *record);
