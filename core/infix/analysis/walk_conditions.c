// Lowers logic to core/logic. A formula says when a value is truthy, which is not always when it
// is true: an operator may give one of its operands.
#include <math.h>

#include "core/infix/analysis/walk.h"

#include "core/infix/eval/numbers.h"

// The kinds of operator in a term. Unknown code may change a container, so the detail
// of all but a constant is the epoch.
enum {
    TERM_TRUTH,
    TERM_DIFFERENCE,
    TERM_IS_INTEGER,
    TERM_OPERATION,                                 // Plus an Operation.
    TERM_CONSTANT = TERM_OPERATION + UINT8_MAX + 1, // Plus a ValueKind.
};

enum { MAX_CONSTANT_BYTES = 256 }; // A longer text is not worth reading at each comparison.

#define MAX_EXACT_NUMBER 1e15 // Below it, a double holds every integer and its neighbours.

static Term in_this_epoch(Walk *walk, uint32_t kind, const Term *operands, uint32_t count) {
    return terms_apply(&walk->terms, (TermOperator){kind, walk->now.epoch}, operands, count);
}

// The same for equal constants, and 0 for a value that is none.
static Term constant_term(Walk *walk, Value value) {
    if (!is_known(value) || is_object(value)) return 0;
    TermOperator constant = {TERM_CONSTANT + value.kind};
    if (value.kind == VALUE_RATIO) {
        Term parts[] = {constant_term(walk, integer_value(value.integer)),
                        constant_term(walk, integer_value(value.length))};
        return terms_apply(&walk->terms, constant, parts, COUNT_OF(parts));
    }
    if (is_text(value)) {
        if (value.length > MAX_CONSTANT_BYTES) return 0;
        constant.detail = interner_add_copy(&walk->texts, text_of(value));
    } else if (value.kind != VALUE_NIL) {
        constant.detail = value.kind == VALUE_BOOLEAN ? value.boolean : (uint64_t)value.integer;
    }
    return terms_constant(&walk->terms, constant);
}

Term walk_term(Walk *walk, const Node *node) {
    Fact *fact = walk_fact(walk, node);
    Term constant = constant_term(walk, fact->value);
    if (constant) return constant;
    if (!fact->term) fact->term = logic_new_term(walk->facts->logic);
    return fact->term;
}

Term walk_combine(Walk *walk, const Node *node) {
    Term few[2];
    Term *operands =
        node->count <= COUNT_OF(few) ? few : ARENA_ARRAY(walk->arena, Term, node->count);
    for (uint32_t i = 0; i < node->count; i++) operands[i] = walk_term(walk, node->children[i]);
    return in_this_epoch(walk, TERM_OPERATION + node->operation, operands, node->count);
}

Formula walk_truth(Walk *walk, const Node *node) {
    Fact *fact = walk_fact(walk, node);
    if (fact->truth) return fact->truth;
    const Node *inner = infix_ungrouped(node);
    Verdict verdict = is_known(fact->value) ? walk_verdict(walk, node) : VERDICT_ASK;
    if (verdict <= VERDICT_TRUE) {
        fact->truth = logic_constant(verdict);
    } else {
        Term term = walk_term(walk, node);
        bool may_change = walk->dialect->has_mutable_truth && !(fact->traits & TRAIT_BOOLEAN);
        fact->truth = logic_holds(walk->facts->logic,
                                  may_change ? in_this_epoch(walk, TERM_TRUTH, &term, 1) : term);
    }
    fact->weight = 1;
    return walk_fact(walk, inner)->truth = fact->truth;
}

static bool is_invalid(const Walk *walk, const Node *operand) {
    Value value = walk_fact(walk, operand)->value;
    return is_known(value) && walk->dialect->truth(value) == VERDICT_INVALID;
}

Formula walk_test(Walk *walk, const Node *node) {
    if (is_invalid(walk, node)) walk_fail_test(walk, node);
    return walk_truth(walk, node);
}

void walk_inherit(Walk *walk, const Node *node, const Node *source) {
    Fact *fact = walk_fact(walk, node);
    const Fact *from = walk_fact(walk, source);
    fact->value = from->value;
    fact->term = from->term;
    fact->traits |= from->traits & TRAIT_BOOLEAN;
}

static Truth decide(const Walk *walk, const Fact *fact) {
    bool is_too_heavy = fact->weight > MAX_WEIGHT && fact->traits & TRAIT_NESTED;
    return is_too_heavy && !logic_is_literal(fact->truth)
               ? TRUTH_UNKNOWN
               : logic_decide(walk->facts->logic, walk->path.formula, fact->truth);
}

// A boolean whose formula is constant has a certain value.
static void settle(const Walk *walk, const Node *node) {
    Fact *fact = walk_fact(walk, node);
    uint32_t weight = node->kind == NODE_COMPARE;
    for (uint32_t i = 0; i < node->count; i++) weight += walk_fact(walk, node->children[i])->weight;
    fact->weight = weight < UINT16_MAX ? (uint16_t)weight : UINT16_MAX;
    bool is_boolean = fact->traits & TRAIT_BOOLEAN || !walk->dialect->has_truthiness;
    Truth truth = is_boolean && !is_known(fact->value) ? decide(walk, fact) : TRUTH_UNKNOWN;
    if (truth) fact->value = boolean_value(truth == TRUTH_TRUE);
}

static void note_constants(const Walk *walk, const Node *node) {
    for (uint32_t i = 0; i < node->count; i++) {
        const Node *operand = infix_ungrouped(node->children[i]);
        const Fact *fact = walk_fact(walk, operand);
        bool is_constant = fact->traits & TRAIT_HAS_CONSTANT;
        if (!is_logic(operand) && !infix_is_literal(walk->facts, operand)) {
            bool is_comparison = operand->kind == NODE_COMPARE && !(fact->traits & TRAIT_SETTING);
            is_constant =
                !is_comparison && logic_decide(walk->facts->logic, FORMULA_TRUE, fact->truth);
        }
        if (is_constant) walk_fact(walk, node)->traits |= TRAIT_HAS_CONSTANT;
    }
}

static void short_circuit(Walk *walk, const Node *node) {
    const Dialect *dialect = walk->dialect;
    Fact *fact = walk_fact(walk, node);
    const Node *left = node->children[0];
    const Node *right = node->children[1];
    bool is_and = node->kind == NODE_AND;
    Formula first = walk_truth(walk, left);
    fact->truth =
        (is_and ? logic_and : logic_or)(walk->facts->logic, first, walk_truth(walk, right));
    bool left_is_boolean = dialect->converts_left || !dialect->has_truthiness ||
                           has_trait(walk->facts, left, TRAIT_BOOLEAN);
    if (left_is_boolean &&
        (dialect->converts_right || has_trait(walk->facts, right, TRAIT_BOOLEAN))) {
        fact->traits |= TRAIT_BOOLEAN;
    }
    Truth truth = decide(walk, walk_fact(walk, left));
    bool left_decides = truth == (is_and ? TRUTH_FALSE : TRUTH_TRUE);
    if (truth && (left_decides ? dialect->converts_left : dialect->converts_right)) {
        fact->traits |= TRAIT_BOOLEAN;
    } else if (truth) {
        walk_inherit(walk, node, left_decides ? left : right);
    }
}

void walk_logic(Walk *walk, const Node *node) {
    Fact *fact = walk_fact(walk, node);
    if (is_chain(node)) {
        short_circuit(walk, node);
    } else {
        Formula first = walk_test(walk, node->children[0]);
        fact->traits |= TRAIT_BOOLEAN;
        fact->truth = node->kind == NODE_XOR
                          ? logic_xor(walk->facts->logic, first, walk_test(walk, node->children[1]))
                      : node->kind == NODE_NOT ? logic_not(first)
                                               : first;
    }
    if (is_invalid(walk, node->children[0])) fact->truth = logic_unknown(walk->facts->logic);
    note_constants(walk, node);
    settle(walk, node);
}

// Numbers are ordered, other constants only differ from each other, and two unknowns are compared
// as their difference would be with zero.
static Formula comparison(Walk *walk, Operation operation, const Node *left, const Node *right) {
    Logic *logic = walk->facts->logic;
    Relation relation = (Relation)(operation - OP_EQUAL);
    bool is_mirrored = is_known(walk_fact(walk, left)->value);
    if (!is_mirrored && !is_known(walk_fact(walk, right)->value)) {
        is_mirrored = walk_term(walk, left) > walk_term(walk, right);
    }
    if (is_mirrored) relation = relation_mirrored(relation);
    Term term = walk_term(walk, is_mirrored ? right : left);
    const Node *other = is_mirrored ? left : right;
    Value constant = walk_fact(walk, other)->value;
    bool is_exact = is_number(constant) && fabs(real_of(constant)) < MAX_EXACT_NUMBER;
    bool minds_type = is_equality(operation) && walk->dialect->tells_floats_from_integers;
    bool floats_differ = minds_type && constant.kind == VALUE_FLOAT;
    if (is_exact && !minds_type) {
        return logic_compare(logic, term, DOMAIN_FLOAT, relation, real_of(constant));
    }
    if (is_exact && !floats_differ) { // 1.0 lies between 1 and 1, and yet is not equal to it.
        Term is_integer = terms_apply(&walk->terms, (TermOperator){TERM_IS_INTEGER}, &term, 1);
        Formula is_equal =
            logic_and(logic, logic_holds(logic, is_integer),
                      logic_compare(logic, term, DOMAIN_FLOAT, RELATION_EQUAL, real_of(constant)));
        return operation == OP_EQUAL ? is_equal : logic_not(is_equal);
    }
    bool is_token = is_equality(operation) && (floats_differ || !is_number(constant));
    Term token = is_token ? constant_term(walk, constant) : 0;
    if (token) { // Its term serves as a text that no other constant has.
        Str text = {arena_copy(walk->arena, &token, sizeof token), sizeof token};
        Formula is_equal = logic_is_text(logic, term, text);
        return operation == OP_EQUAL ? is_equal : logic_not(is_equal);
    }
    Term sides[] = {term, walk_term(walk, other)};
    Term difference = in_this_epoch(walk, TERM_DIFFERENCE, sides, COUNT_OF(sides));
    return logic_compare(logic, difference, DOMAIN_FLOAT, relation, 0);
}

void walk_compare(Walk *walk, const Node *node) {
    Logic *logic = walk->facts->logic;
    Fact *fact = walk_fact(walk, node);
    const Node *first = node->children[0];
    const Node *left = node->flags & FLAG_CHAINED ? first->children[1] : first;
    const Node *right = node->children[1];
    Formula before = left == first ? FORMULA_TRUE : walk_fact(walk, first)->truth;
    Value operands[] = {walk_fact(walk, left)->value, walk_fact(walk, right)->value};
    Value result = plain_value(VALUE_NONE);
    Formula own = FORMULA_FALSE;
    if (before == FORMULA_FALSE) {
        own = before;
    } else if (is_known(operands[0]) && is_known(operands[1])) {
        bool has_result = walk_apply(walk, node, operands, 2, &result);
        own = has_result ? logic_constant(node->flags & FLAG_LINK ? result.kind : result.boolean)
                         : logic_unknown(logic);
    } else {
        own = node->operation <= OP_GREATER_EQUAL ? comparison(walk, node->operation, left, right)
                                                  : logic_unknown(logic);
    }
    fact->truth = logic_and(logic, before, own);
    fact->traits |= TRAIT_BOOLEAN;
    settle(walk, node);
}

void walk_choice(Walk *walk, const Node *node) {
    Fact *fact = walk_fact(walk, node);
    Node *const *parts = node->children;
    Formula test = walk_truth(walk, parts[0]);
    Truth truth = decide(walk, walk_fact(walk, parts[0]));
    bool are_booleans = has_trait(walk->facts, parts[1], TRAIT_BOOLEAN) &&
                        has_trait(walk->facts, parts[2], TRAIT_BOOLEAN);
    if (truth) {
        walk_inherit(walk, node, parts[truth == TRUTH_TRUE ? 1 : 2]);
    } else if (are_booleans && !is_invalid(walk, parts[0])) {
        fact->truth = logic_choose(walk->facts->logic, test, walk_truth(walk, parts[1]),
                                   walk_truth(walk, parts[2]));
        fact->traits |= TRAIT_BOOLEAN;
        settle(walk, node);
    }
}
