#include "core/helena/rules/preconditions.h"

#include "core/helena/eval/number.h"

static void add(Preconditions *ensured, Precondition precondition) {
    if (precondition.variable != NO_NAME && ensured->count < MAX_PRECONDITIONS)
        ensured->items[ensured->count++] = precondition;
}

static Name plain_variable(const Facts *facts, const Node *word) {
    return word_is_variable(facts, word) ? word_variable(facts, word) : NO_NAME;
}

// The first key of `name(key)` or `$name(key)`, or NULL.
static const Node *first_key(const Facts *facts, const Node *word) {
    const Node *selector = word->count > 1 ? tree_child(facts->tree, word, 1) : NULL;
    bool has_key = selector && selector->kind == NODE_TUPLE && selector->count > 0;
    return has_key ? tree_child(facts->tree, selector, 0) : NULL;
}

// The variable that the argument of `exists` or `get` names.
static Name named_variable(const Facts *facts, const Node *word) {
    if (word->kind == NODE_QUALIFIED) word = tree_child(facts->tree, word, 0);
    return word->kind == NODE_LITERAL ? word->name : NO_NAME;
}

static bool is_length(BuiltinId id) {
    return id == BUILTIN_LIST_LENGTH || id == BUILTIN_STRING_LENGTH || id == BUILTIN_TUPLE_LENGTH;
}

static bool is_indexing(BuiltinId id) {
    return id == BUILTIN_LIST_AT || id == BUILTIN_STRING_AT || id == BUILTIN_TUPLE_AT;
}

static Relation opposite(Relation relation) {
    switch (relation) {
    case RELATION_EQUAL: return RELATION_NOT_EQUAL;
    case RELATION_NOT_EQUAL: return RELATION_EQUAL;
    case RELATION_LESS: return RELATION_GREATER_EQUAL;
    case RELATION_LESS_EQUAL: return RELATION_GREATER;
    case RELATION_GREATER: return RELATION_LESS_EQUAL;
    default: return RELATION_LESS;
    }
}

// For one side of a comparison of numbers that is known to hold.
static void add_bound(const Facts *facts, Preconditions *ensured, const CallFact *test,
                      const Node *side, Relation relation, const Node *other) {
    double bound = 0;
    bool is_constant =
        other->kind == NODE_LITERAL && number_parse(tree_literal(facts->tree, other), &bound);
    bool is_zero = is_constant && bound == 0;
    bool from_below = relation == RELATION_GREATER || relation == RELATION_GREATER_EQUAL;
    bool from_above = relation == RELATION_LESS || relation == RELATION_LESS_EQUAL;
    bool is_nonzero = is_zero && (relation == RELATION_NOT_EQUAL || relation == RELATION_GREATER);

    const CallFact *inner = side->kind == NODE_EXPRESSION ? call_within(facts, side) : NULL;
    if (inner && is_length(call_id(inner))) {
        if (is_nonzero || (!is_zero && (from_below || relation == RELATION_EQUAL))) {
            add(ensured, (Precondition){PRECONDITION_LENGTH, test,
                                        plain_variable(facts, call_word(facts, inner, 1))});
        }
        return;
    }
    if (is_nonzero)
        add(ensured, (Precondition){PRECONDITION_DIVISOR, test, plain_variable(facts, side),
                                    .is_weak = true});
    if (is_zero ? relation == RELATION_GREATER_EQUAL : from_above) {
        add(ensured, (Precondition){PRECONDITION_INDEX, test, plain_variable(facts, side),
                                    .is_weak = is_constant && !is_zero});
    }
}

static void add_test(const Facts *facts, Preconditions *ensured, const CallFact *test,
                     bool outcome) {
    BuiltinId id = call_id(test);
    const Node *words = tree_children(facts->tree, test->sentence);
    if (id == BUILTIN_EXISTS && outcome) {
        const Node *key = words[1].kind == NODE_QUALIFIED ? first_key(facts, &words[1]) : NULL;
        if (key || words[1].kind == NODE_LITERAL) {
            add(ensured, (Precondition){key ? PRECONDITION_KEY : PRECONDITION_EXISTS, test,
                                        named_variable(facts, &words[1]), key});
        }
    } else if (id == BUILTIN_DICT_HAS && outcome) {
        add(ensured,
            (Precondition){PRECONDITION_KEY, test, plain_variable(facts, &words[1]), &words[3]});
    } else if (id_compares_numbers(id)) {
        Relation relation = outcome ? id_relation(id) : opposite(id_relation(id));
        add_bound(facts, ensured, test, &words[0], relation, &words[2]);
        add_bound(facts, ensured, test, &words[2], relation_mirrored(relation), &words[0]);
    } else if (id == (outcome ? BUILTIN_STRING_NE : BUILTIN_STRING_EQ) &&
               word_is(facts, &words[3], "")) {
        add(ensured, (Precondition){PRECONDITION_LENGTH, test, plain_variable(facts, &words[1])});
    }
}

void preconditions_add(Preconditions *ensured, const Condition *test, bool outcome) {
    const Facts *facts = inspector_of(test)->facts;
    const Truth *truths = condition_implied_truths(test, outcome);
    for (uint32_t i = 0; i < test->parts.count; i++) {
        const Part *part = &test->parts.items[i];
        const CallFact *call = truths[i] && part->kind == PART_LEAF ? part_call(facts, part) : NULL;
        if (call_id(call) != BUILTIN_NONE && !logic_is_literal(call->result.formula)) {
            add_test(facts, ensured, call, truths[i] == TRUTH_TRUE);
        }
    }
}

static bool is_same_key(const Facts *facts, const Precondition *precondition, const Node *key) {
    return key && precondition->kind == PRECONDITION_KEY &&
           str_equal(tree_source(facts->tree, precondition->key), tree_source(facts->tree, key));
}

static bool bounds_index(const Facts *facts, const Precondition *precondition, const Node *index) {
    return precondition->kind == PRECONDITION_INDEX &&
           plain_variable(facts, index) == precondition->variable;
}

// For `$name`, `$name(key)` and `$name[index]`.
static bool substitution_needs(const Facts *facts, const Precondition *precondition,
                               const Node *word) {
    const Node *selector = word->count > 1 ? tree_child(facts->tree, word, 1) : NULL;
    bool is_indexed = selector && selector->kind == NODE_EXPRESSION && selector->count == 1;
    if (is_indexed) {
        const Node *index = tree_child(facts->tree, selector, 0);
        if (index->count == 1 &&
            bounds_index(facts, precondition, tree_child(facts->tree, index, 0))) {
            return true;
        }
    }
    if (word_variable(facts, word) != precondition->variable) return false;
    return precondition->kind == PRECONDITION_EXISTS ||
           (precondition->kind == PRECONDITION_LENGTH && is_indexed) ||
           is_same_key(facts, precondition, first_key(facts, word));
}

static bool divides_by(const Facts *facts, const CallFact *call, Name divisor) {
    const Node *words = tree_children(facts->tree, call->sentence);
    BuiltinId id = call_id(call);
    bool is_infix = id >= BUILTIN_NUMBER_ADD && id <= BUILTIN_NUMBER_DIVIDE;
    for (uint32_t i = 2; i < call->sentence->count; i++) {
        bool divides = id == BUILTIN_DIVIDE || (is_infix && word_is(facts, &words[i - 1], "/"));
        if (divides && plain_variable(facts, &words[i]) == divisor) return true;
    }
    return false;
}

// With a default, `get` and `at` need no test.
static bool call_needs(const Facts *facts, const Precondition *precondition, const CallFact *call) {
    BuiltinId id = call_id(call);
    if (id == BUILTIN_NONE) return false;
    const Node *words = tree_children(facts->tree, call->sentence);
    if (precondition->kind == PRECONDITION_DIVISOR)
        return divides_by(facts, call, precondition->variable);
    if (id == BUILTIN_GET && call->sentence->count == 2) {
        return named_variable(facts, &words[1]) == precondition->variable &&
               (precondition->kind == PRECONDITION_EXISTS ||
                is_same_key(facts, precondition, first_key(facts, &words[1])));
    }
    if (call->sentence->count != 4) return false;
    bool is_subject = plain_variable(facts, &words[1]) == precondition->variable;
    if (id == BUILTIN_DICT_GET) return is_subject && is_same_key(facts, precondition, &words[3]);
    return is_indexing(id) && ((is_subject && precondition->kind == PRECONDITION_LENGTH) ||
                               bounds_index(facts, precondition, &words[3]));
}

const Precondition *precondition_needed_by(const Facts *facts, const Preconditions *ensured,
                                           const VisitedNodes *nodes) {
    const Precondition *weak = NULL;
    for (const Precondition *precondition = ensured->items;
         precondition < ensured->items + ensured->count; precondition++) {
        for (uint32_t i = 0; i < nodes->count; i++) {
            const Node *node = nodes->items[i];
            bool needs = node->kind == NODE_SENTENCE
                             ? call_needs(facts, precondition, facts_call(facts, node))
                             : node->kind == NODE_SUBSTITUTION &&
                                   substitution_needs(facts, precondition, node);
            if (needs && !precondition->is_weak) return precondition;
            if (needs) weak = precondition;
        }
    }
    return weak;
}
