#include "core/flow/questions.h"

enum {
    MAX_SCANNED_PREMISES = 512, // How far back a question looks…
    MAX_TAKEN_PREMISES = 48,    // …and how many of those it takes.
    MAX_ROUNDS = 6,             // Each takes the premises that share a term with those before.
};

typedef struct {
    const Premise *items[MAX_TAKEN_PREMISES];
    uint32_t count;
} Slice;

static bool is_taken(const Slice *slice, const Premise *premise) {
    for (uint32_t i = 0; i < slice->count; i++) {
        if (slice->items[i] == premise) return true;
    }
    return false;
}

static bool never_holds(const Premise *path) { return path && symbolic_is_constant(path->truth); }

// Leaves the terms of the value and of those premises in the flow's vocabulary.
static void take_premises(Flow *flow, const Premise *path, const Symbolic *value, Slice *slice) {
    Formulas *formulas = &flow->formulas;
    Vocabulary *vocabulary = &flow->vocabulary;
    formulas_begin(formulas, vocabulary);
    formulas_add_terms(formulas, vocabulary, value);
    slice->count = 0;
    for (uint32_t round = 0, terms = 0; round < MAX_ROUNDS && terms < vocabulary->terms.count;
         round++) {
        terms = vocabulary->terms.count;
        const Premise *premise = path;
        for (uint32_t i = 0; premise && i < MAX_SCANNED_PREMISES; i++, premise = premise->earlier) {
            if (slice->count == MAX_TAKEN_PREMISES) return;
            if (!formulas_share_term(formulas, vocabulary, premise->truth) ||
                is_taken(slice, premise))
                continue;
            slice->items[slice->count++] = premise;
            formulas_add_terms(formulas, vocabulary, premise->truth);
        }
    }
}

static Formula with_premises(Flow *flow, const Slice *slice, Formula formula) {
    for (uint32_t i = slice->count; i-- > 0;) {
        if (!slice->items[i]) continue;
        formula = logic_and(flow->formulas.logic, formula,
                            formula_of(&flow->formulas, slice->items[i]->truth));
    }
    return formula;
}

// The axioms come last, as they depend on what the atoms of the others speak of.
static Formula all_that_holds(Flow *flow, const Slice *slice, unsigned grants) {
    Formula premises = with_premises(flow, slice, FORMULA_TRUE);
    return logic_and(flow->formulas.logic, premises,
                     formulas_axioms(&flow->formulas, &flow->vocabulary, grants));
}

static bool may_both_hold(Flow *flow, Formula one, Formula other) {
    return differences_may_hold(flow->formulas.differences,
                                logic_and(flow->formulas.logic, one, other));
}

Truth flow_decide(Flow *flow, const Premise *path, const Symbolic *truth, unsigned grants) {
    if (never_holds(path)) return TRUTH_UNKNOWN;
    if (symbolic_is_constant(truth)) return truth->number != 0 ? TRUTH_TRUE : TRUTH_FALSE;
    Slice slice;
    take_premises(flow, path, truth, &slice);
    if (!flow->vocabulary.is_tangled && !(grants & GRANT_SETTINGS)) return TRUTH_UNKNOWN;
    Formula formula = formula_of(&flow->formulas, truth);
    Formula known = all_that_holds(flow, &slice, grants);
    bool may_be_true = may_both_hold(flow, known, formula);
    if (may_be_true == may_both_hold(flow, known, logic_not(formula))) return TRUTH_UNKNOWN;
    return may_be_true ? TRUTH_TRUE : TRUTH_FALSE;
}

bool flow_may_hold(Flow *flow, const Premise *path, const Symbolic *truth, unsigned grants) {
    if (never_holds(path)) return false;
    Slice slice;
    take_premises(flow, path, truth, &slice);
    Formula formula = formula_of(&flow->formulas, truth);
    return may_both_hold(flow, all_that_holds(flow, &slice, grants), formula);
}

static int compare_depths(const void *left, const void *right) {
    uint32_t a = (*(const Premise *const *)left)->depth;
    uint32_t b = (*(const Premise *const *)right)->depth;
    return (a > b) - (a < b);
}

PremiseList flow_refutation(Flow *flow, const Premise *path, const Symbolic *truth,
                            unsigned grants) {
    Slice slice;
    take_premises(flow, path, truth, &slice);
    sort_stable((void *)slice.items, slice.count, sizeof *slice.items, compare_depths);
    Formula formula = formula_of(&flow->formulas, truth);
    with_premises(flow, &slice, FORMULA_TRUE);
    formula = logic_and(flow->formulas.logic, formula,
                        formulas_axioms(&flow->formulas, &flow->vocabulary, grants));
    // One is mostly enough, and looking for it first spares a long path the search below.
    PremiseList needed = {0};
    if (!may_both_hold(flow, formula, FORMULA_TRUE)) return needed;
    for (uint32_t i = 0; i < slice.count && !needed.count; i++) {
        if (!may_both_hold(flow, formula, formula_of(&flow->formulas, slice.items[i]->truth)))
            VEC_PUSH(flow->arena, &needed, slice.items[i]);
    }
    for (uint32_t i = needed.count ? slice.count : 0; i < slice.count; i++) {
        const Premise *premise = slice.items[i];
        slice.items[i] = NULL;
        if (!may_both_hold(flow, formula, with_premises(flow, &slice, FORMULA_TRUE))) continue;
        slice.items[i] = premise;
        VEC_PUSH(flow->arena, &needed, premise);
    }
    return needed;
}

SymbolicList flow_landmarks(Flow *flow, const Premise *path, const Symbolic *value) {
    Slice slice;
    take_premises(flow, path, value, &slice);
    SymbolicList constants = {0};
    for (uint32_t i = 0; i < flow->vocabulary.constants.count; i++)
        VEC_PUSH(flow->arena, &constants, flow->vocabulary.constants.items[i]);
    return constants;
}
