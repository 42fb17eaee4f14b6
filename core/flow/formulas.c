#include "core/flow/formulas.h"

#include "core/flow/arithmetic.h"
#include "core/flow/axioms.h"

typedef struct TermNotes {
    Formula formula;
    Term as_text;   // Stands for it where texts are put in order; zero until they are.
    uint32_t round; // When it was last added to a vocabulary.
    const Symbolic *axiom;
    bool knows_axiom;
    bool is_compared; // An atom may speak of it, and not of its operands.
} TermNotes;

// Valid until the next call.
static TermNotes *notes_of(Formulas *formulas, const Symbolic *value) {
    while (formulas->notes.count <= value->term)
        VEC_PUSH(formulas->symbolics->arena, &formulas->notes, (TermNotes){0});
    return &formulas->notes.items[value->term];
}

static Arithmetic arithmetic_of(const Formulas *formulas) {
    return (Arithmetic){&formulas->symbolics->semantics, formulas->logic, formulas->differences};
}

static Formula compare_numbers(Formulas *formulas, const Symbolic *comparison) {
    const Symbolic *left = comparison->operands[0];
    const Symbolic *right = comparison->operands[1];
    bool are_unknown = !symbolic_is_constant(left) && !symbolic_is_constant(right);
    bool are_integers = (left->sorts | right->sorts) == SORT_INTEGER;
    for (uint32_t i = 0; i < 2; i++) {
        const Symbolic *side = comparison->operands[i];
        bool is_shift =
            symbolic_applies(side, OPERATOR_ADD) && symbolic_is_number(side->operands[1]);
        notes_of(formulas, side)->is_compared |= !is_shift || (are_unknown && !are_integers);
        if (is_shift) notes_of(formulas, side->operands[0])->is_compared = true;
    }
    Arithmetic arithmetic = arithmetic_of(formulas);
    return arithmetic_compare(&arithmetic, left, (Relation)comparison->detail, right,
                              comparison->term);
}

static Number text_of(Formulas *formulas, const Symbolic *value) {
    TermNotes *notes = notes_of(formulas, value);
    if (!notes->as_text) notes->as_text = logic_new_term(formulas->logic);
    return (Number){notes->as_text, DOMAIN_REAL};
}

// Each constant has a term, whose bytes serve as a text that no other has.
static Formula is_constant(Logic *logic, const Symbolic *value, const Symbolic *constant) {
    return logic_is_text(logic, value->term,
                         (Str){(const char *)&constant->term, sizeof constant->term});
}

static Formula compare_texts(Formulas *formulas, const Symbolic *comparison) {
    const Symbolic *left = comparison->operands[0];
    const Symbolic *right = comparison->operands[1];
    if (comparison->detail == RELATION_EQUAL && symbolic_is_constant(right) && right->text.data)
        return is_constant(formulas->logic, left, right);
    return differences_compare(formulas->differences, text_of(formulas, left),
                               (Relation)comparison->detail, text_of(formulas, right), 0);
}

// Values that are no numbers can stand for numbers that nothing else equals.
static Formula compare_values(Formulas *formulas, const Symbolic *comparison) {
    Logic *logic = formulas->logic;
    const Symbolic *left = comparison->operands[0];
    const Symbolic *right = comparison->operands[1];
    Formula own = logic_holds(logic, comparison->term);
    bool has_token = symbolic_is_constant(right) && !symbolic_is_number(right);
    if (symbolic_is_constant(left) || left->sorts == SORT_BOOLEAN) return own;
    if (has_token) return is_constant(logic, left, right);
    if (right->sorts == SORT_BOOLEAN) return own;
    Formula are_equal = compare_numbers(formulas, comparison);
    return formulas->symbolics->semantics.equality_is_typed ? logic_and(logic, are_equal, own)
                                                            : are_equal;
}

static Formula translate(Formulas *formulas, const Symbolic *truth) {
    Logic *logic = formulas->logic;
    const Symbolic *const *operands = truth->operands;
    switch (truth->kind) {
    case SYMBOLIC_CONSTANT: return logic_constant(truth->number != 0);
    case SYMBOLIC_NOT: return logic_not(formula_of(formulas, operands[0]));
    case SYMBOLIC_AND: {
        Formula left = formula_of(formulas, operands[0]);
        return logic_and(logic, left, formula_of(formulas, operands[1]));
    }
    case SYMBOLIC_CHOICE: {
        Formula test = formula_of(formulas, operands[0]);
        Formula then = formula_of(formulas, operands[1]);
        return logic_choose(logic, test, then, formula_of(formulas, operands[2]));
    }
    case SYMBOLIC_COMPARISON:
        if (truth->operation == COMPARES_TEXTS) return compare_texts(formulas, truth);
        return (truth->operation == COMPARES_VALUES ? compare_values : compare_numbers)(formulas,
                                                                                        truth);
    default: return logic_holds(logic, truth->term);
    }
}

Formula formula_of(Formulas *formulas, const Symbolic *truth) {
    Formula formula = notes_of(formulas, truth)->formula;
    if (formula) return formula;
    formula = translate(formulas, truth);
    return notes_of(formulas, truth)->formula = formula;
}

static const Symbolic *known_axiom(Formulas *formulas, const Symbolic *term) {
    if (!notes_of(formulas, term)->knows_axiom) {
        const Symbolic *axiom = axiom_of(formulas->symbolics, term);
        TermNotes *notes = notes_of(formulas, term);
        notes->axiom = axiom;
        notes->knows_axiom = true;
    }
    return notes_of(formulas, term)->axiom;
}

static bool is_term(const Symbolic *value) {
    return value->kind == SYMBOLIC_UNKNOWN || value->kind == SYMBOLIC_OPERATION;
}

// How many of its operands a question about the value is about too.
static uint32_t related_operands(const Symbolic *value) {
    if (value->kind == SYMBOLIC_CONSTANT || value->kind == SYMBOLIC_UNKNOWN) return 0;
    if (value->kind == SYMBOLIC_OPERATION) return arithmetic_is_transparent(value) ? 2 : 0;
    return value->kind == SYMBOLIC_NOT ? 1 : value->kind == SYMBOLIC_CHOICE ? 3 : 2;
}

void formulas_begin(Formulas *formulas, Vocabulary *vocabulary) {
    formulas->round++;
    vocabulary->terms.count = vocabulary->constants.count = 0;
    vocabulary->support = 0;
    vocabulary->is_tangled = false;
}

static void add_parts(Formulas *formulas, Vocabulary *vocabulary, const Symbolic *value) {
    Arena *arena = formulas->symbolics->arena;
    TermNotes *notes = notes_of(formulas, value);
    if (notes->round == formulas->round) {
        vocabulary->is_tangled |= !symbolic_is_constant(value);
        return;
    }
    notes->round = formulas->round;
    if (symbolic_is_constant(value)) VEC_PUSH(arena, &vocabulary->constants, value);
    if (is_term(value)) VEC_PUSH(arena, &vocabulary->terms, value);
    // No integer equals 2.5, nor is `2 * n` ever 5.
    vocabulary->is_tangled |=
        value->kind == SYMBOLIC_COMPARISON && value->detail == RELATION_EQUAL &&
        (value->operands[1]->sorts == SORT_REAL || value->operands[0]->kind == SYMBOLIC_OPERATION);
    for (uint32_t i = 0; i < related_operands(value); i++)
        add_parts(formulas, vocabulary, value->operands[i]);
}

void formulas_add_terms(Formulas *formulas, Vocabulary *vocabulary, const Symbolic *value) {
    uint32_t next = vocabulary->terms.count;
    add_parts(formulas, vocabulary, value);
    for (; next < vocabulary->terms.count; next++) {
        const Symbolic *term = vocabulary->terms.items[next];
        const Symbolic *axiom = known_axiom(formulas, term);
        vocabulary->support |= term->support;
        if (axiom) add_parts(formulas, vocabulary, axiom);
        if (term->kind == SYMBOLIC_UNKNOWN && term->setting)
            add_parts(formulas, vocabulary, term->setting);
    }
}

bool formulas_share_term(Formulas *formulas, const Vocabulary *vocabulary, const Symbolic *value) {
    if (!(value->support & vocabulary->support)) return false;
    if (notes_of(formulas, value)->round == formulas->round) return true;
    // Its axiom ties it to the values that it is made of, or to others that are made of those.
    if (is_term(value) && known_axiom(formulas, value)) return true;
    for (uint32_t i = 0; i < related_operands(value); i++) {
        if (formulas_share_term(formulas, vocabulary, value->operands[i])) return true;
    }
    return false;
}

static Formula granted(Formulas *formulas, const Symbolic *term, unsigned grants) {
    Logic *logic = formulas->logic;
    Arithmetic arithmetic = arithmetic_of(formulas);
    Formula holds = FORMULA_TRUE;
    if (grants & GRANT_SETTINGS && term->kind == SYMBOLIC_UNKNOWN && term->setting)
        holds = formula_of(formulas, axiom_of_setting(formulas->symbolics, term));
    if (grants & GRANT_NO_NAN && term->sorts != SORT_BOOLEAN)
        holds = logic_and(logic, holds, logic_not(arithmetic_is_nan(&arithmetic, term)));
    if (grants & GRANT_PRECISION && term->sorts == SORT_INTEGER)
        holds = logic_and(logic, holds, arithmetic_is_precise(&arithmetic, term));
    return holds;
}

Formula formulas_axioms(Formulas *formulas, const Vocabulary *vocabulary, unsigned grants) {
    Logic *logic = formulas->logic;
    Arithmetic arithmetic = arithmetic_of(formulas);
    Formula all = FORMULA_TRUE;
    for (uint32_t i = 0; i < vocabulary->terms.count; i++) {
        const Symbolic *term = vocabulary->terms.items[i];
        const Symbolic *axiom = known_axiom(formulas, term);
        if (axiom) all = logic_and(logic, all, formula_of(formulas, axiom));
        if (grants) all = logic_and(logic, all, granted(formulas, term, grants));
    }
    // Only now is it known which sums the atoms take as they are.
    for (uint32_t i = 0; i < vocabulary->terms.count; i++) {
        const Symbolic *term = vocabulary->terms.items[i];
        if (!notes_of(formulas, term)->is_compared) continue;
        all = logic_and(logic, all, arithmetic_axiom(&arithmetic, term, grants & GRANT_PRECISION));
    }
    return all;
}
