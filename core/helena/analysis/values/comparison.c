#include "core/helena/analysis/values/comparison.h"

#include "core/helena/analysis/values/identity.h"

// Two unknowns compare as their difference does with zero. Numbers may be unordered.
static Formula compare_unknowns(Values *values, Family family, Relation relation,
                                const ValueFact *left, const ValueFact *right) {
    TypeSet integer = TYPE_BIT(VALUE_INTEGER);
    bool are_ordered =
        family == FAMILY_STRING || (left->types == integer && right->types == integer);
    Term a = term_of_fact(values, left);
    Term b = term_of_fact(values, right);
    // A NaN equals itself, but not the NaN that the same operation gives when it runs again.
    if (a == b && !are_ordered) return logic_unknown(values->logic);
    Term sides[] = {a < b ? a : b, a < b ? b : a};
    if (a > b) relation = relation_mirrored(relation);
    Term difference =
        term_of_terms(values, (TermOperator){TERM_DIFFERENCE, family}, sides, COUNT_OF(sides));
    return logic_compare(values->logic, difference, are_ordered ? DOMAIN_REAL : DOMAIN_FLOAT,
                         relation, 0);
}

Formula comparison_formula(Values *values, const Builtin *row, const ValueFact *left,
                           const ValueFact *right) {
    // In the order of the rows of both families.
    static const Relation relations[] = {RELATION_EQUAL,   RELATION_NOT_EQUAL,
                                         RELATION_GREATER, RELATION_GREATER_EQUAL,
                                         RELATION_LESS,    RELATION_LESS_EQUAL};
    bool are_numbers = row->family == FAMILY_NUMBER;
    Relation relation = relations[row->id - (are_numbers ? BUILTIN_NUMBER_EQ : BUILTIN_STRING_EQ)];
    if (!left->term) {
        const ValueFact *known = left;
        left = right;
        right = known;
        relation = relation_mirrored(relation);
    }
    double number = 0;
    if (are_numbers && left->term && fact_number(values, right, &number)) {
        Domain domain = left->types == TYPE_BIT(VALUE_INTEGER) ? DOMAIN_INTEGER : DOMAIN_FLOAT;
        return logic_compare(values->logic, term_of_number(values, left), domain, relation, number);
    }
    if (!are_numbers && left->term && right->form == FORM_TEXT && relation <= RELATION_NOT_EQUAL) {
        Formula same = logic_is_text(values->logic, left->term, name_text(values, right->text));
        return relation == RELATION_EQUAL ? same : logic_not(same);
    }
    return compare_unknowns(values, row->family, relation, left, right);
}
