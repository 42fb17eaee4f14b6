// The logic commands, and booleans and numbers as first words.
#include "core/helena/analysis/builtins/builtins.h"

// Each operand is a test whose arm ends the evaluation; after an expansion, any may come next.
static ValueFact call_junction(Walker *walker, const Request *request, bool is_or) {
    Formula all = FORMULA_TRUE; // No operand so far decides.
    Fork fork;
    fork_begin(walker, &fork);
    for (uint32_t i = request->first; i <= request->count && fork_continues(walker, &fork); i++) {
        if (request->is_open && i == request->placed) {
            flow_unknown_condition(walker);
            Formula decides = logic_unknown(walker->logic);
            if (!fork.is_over) all = logic_and(walker->logic, all, logic_not(decides));
            arm_of_value(walker, &fork, decides, fact_nil());
        }
        if (i == request->count) break;
        Formula operand = run_condition(walker, &request->words[i]);
        Formula decides = is_or ? operand : logic_not(operand);
        if (walker->activation.ending != GOES_ON || fork.is_over) continue;
        all = logic_and(walker->logic, all, logic_not(decides));
        if (i + 1 < request->count || request->is_open)
            arm_of_value(walker, &fork, decides, fact_nil());
    }
    bool last_jumps = walker->activation.ending != GOES_ON && !fork.is_over;
    if (last_jumps) all = logic_unknown(walker->logic);
    arm_of_value(walker, &fork, FORMULA_TRUE, fact_nil());
    fork_end(walker, &fork);
    return fact_boolean(walker, is_or ? logic_not(all) : all);
}

ValueFact call_logic(Walker *walker, const Request *request, BuiltinId id) {
    if (id != BUILTIN_NOT) return call_junction(walker, request, id == BUILTIN_OR);
    if (!request->is_open)
        return fact_boolean(walker, logic_not(run_condition(walker, request_arguments(request))));
    flow_unknown_condition(walker);
    return fact_boolean(walker, FORMULA_NONE);
}

static ValueFact choose(Walker *walker, Formula test, const ValueFact *then,
                        const ValueFact *otherwise) {
    if (logic_is_literal(test)) return test == FORMULA_TRUE ? *then : *otherwise;
    ValueFact result = fact_join(walker, then, otherwise);
    if (result.form == FORM_UNKNOWN && (result.flags & FACT_IS_TRUTH)) {
        result.formula = logic_choose(walker->logic, test, fact_truth(walker, then),
                                      fact_truth(walker, otherwise));
    }
    return result;
}

ValueFact call_boolean(Walker *walker, Request *request) {
    ValueFact *head = &request->words[0];
    head->formula = fact_truth(walker, head);
    walker->activation.has_logic = true;
    if (request->count == 1 && !request->is_open) return fact_boolean(walker, head->formula);
    request->call->builtin = NULL;
    const Builtin *row = take_subcommand(walker, request, FAMILY_BOOLEAN);
    if (!row || !check_arity(walker, request, row) || request->is_open) return fact_any(walker);
    if (row->id == BUILTIN_SUBCOMMANDS) return call_pure(walker, request, row, head);
    const ValueFact *arguments = request_arguments(request);
    ValueFact nil = fact_nil();
    Formula test = row->id == BUILTIN_CHOOSE ? head->formula : logic_not(head->formula);
    return choose(walker, test, &arguments[0], request->count == 4 ? &arguments[1] : &nil);
}

static bool is_arithmetic(const Builtin *row) {
    return row && row->id >= BUILTIN_NUMBER_ADD && row->id <= BUILTIN_NUMBER_DIVIDE;
}

// `1 + 2 * 3`: operands and operators in turn.
static bool check_chain(Walker *walker, const Request *request, const Builtin *row) {
    if (request->count % 2 == 0) {
        Result error = builtin_arity_error(&walker->source_heap, row, STR(""));
        fail_with(walker, error, NULL, request->span);
        return false;
    }
    for (uint32_t i = 3; i < request->count; i += 2) {
        const ValueFact *word = &request->words[i];
        Name name = require_name(walker, word, STR("invalid operator"));
        if (name != NO_NAME && !is_arithmetic(subcommand_row(walker, FAMILY_NUMBER, name))) {
            fail_argument(walker, word,
                          arena_format(walker->arena, "invalid operator \"%.*s\"",
                                       STR_ARGS(name_text(walker, name))));
            return false;
        }
        if (!check_role(walker, word + 1, ROLE_NUMBER)) return false;
    }
    return true;
}

ValueFact call_number(Walker *walker, Request *request) {
    const ValueFact *head = &request->words[0];
    if (request->count == 1 && !request->is_open) {
        double number = 0;
        if (!fact_number(walker, head, &number)) return fact_unknown(walker, TYPES_NUMBER);
        return fact_of_value(walker, value_of_number(&walker->heap, number));
    }
    const Builtin *row = take_subcommand(walker, request, FAMILY_NUMBER);
    if (!row || !check_arity(walker, request, row)) return fact_any(walker);
    if (request->is_open) return fact_unknown(walker, row->result);
    if (is_arithmetic(row) && !check_chain(walker, request, row)) return fact_any(walker);
    return call_pure(walker, request, row, head);
}

// Two unknowns compare as their difference does with zero. Numbers may be unordered.
static Formula unknown_comparison(Walker *walker, Family family, Relation relation,
                                  const ValueFact *left, const ValueFact *right) {
    TypeSet integer = TYPE_BIT(VALUE_INTEGER);
    bool are_ordered =
        family == FAMILY_STRING || (left->types == integer && right->types == integer);
    Term a = fact_identity(walker, left);
    Term b = fact_identity(walker, right);
    // A NaN equals itself, but not the NaN that the same operation gives when it runs again.
    if (a == b && !are_ordered) return logic_unknown(walker->logic);
    Term sides[] = {a < b ? a : b, a < b ? b : a};
    if (a > b) relation = relation_mirrored(relation);
    Term difference = terms_apply(&walker->terms, (TermOperator){TERM_DIFFERENCE, family}, sides,
                                  COUNT_OF(sides));
    return logic_compare(walker->logic, difference, are_ordered ? DOMAIN_REAL : DOMAIN_FLOAT,
                         relation, 0);
}

Formula comparison_formula(Walker *walker, const Builtin *row, const ValueFact *left,
                           const ValueFact *right) {
    static const Relation relations[] = {RELATION_EQUAL,   RELATION_NOT_EQUAL,
                                         RELATION_GREATER, RELATION_GREATER_EQUAL,
                                         RELATION_LESS,    RELATION_LESS_EQUAL};
    bool are_numbers = row->family == FAMILY_NUMBER;
    Relation relation = relations[row->id - (are_numbers ? BUILTIN_NUMBER_EQ : BUILTIN_STRING_EQ)];
    walker->activation.has_logic = true;
    if (!left->term) {
        const ValueFact *known = left;
        left = right;
        right = known;
        relation = relation_mirrored(relation);
    }
    double number = 0;
    if (are_numbers && left->term && fact_number(walker, right, &number)) {
        Domain domain = left->types == TYPE_BIT(VALUE_INTEGER) ? DOMAIN_INTEGER : DOMAIN_FLOAT;
        return logic_compare(walker->logic, identity_as_number(walker, left), domain, relation,
                             number);
    }
    if (!are_numbers && left->term && right->form == FORM_TEXT && relation <= RELATION_NOT_EQUAL) {
        Formula same = logic_is_text(walker->logic, left->term, name_text(walker, right->text));
        return relation == RELATION_EQUAL ? same : logic_not(same);
    }
    return unknown_comparison(walker, row->family, relation, left, right);
}
