#include "core/infix/rules/conditions.h"

#include "core/infix/rules/places.h"

// A node that is still to be read.
typedef struct {
    const Node *node;
    uint32_t parent;
} Pending;

typedef struct {
    ConditionLanguage language;
    const Facts *facts;
    VEC(Pending) pending;
    Truth has_settings; // Unknown until a rule first asks.
    Places *places;     // NULL until a rule first asks what lies around a condition.
} Reader;

static Reader *reader_of(const Condition *condition) { return condition->reader; }

static PartKind kind_of(const Node *node) {
    switch (node->kind) {
    case NODE_AND: return PART_AND;
    case NODE_OR: return PART_OR;
    case NODE_XOR: return PART_XOR;
    case NODE_NOT: return PART_NOT;
    case NODE_TEST: return PART_TRUTH;
    default: return PART_LEAF;
    }
}

static bool compares_literals(const Facts *facts, const Node *node) {
    return node->kind == NODE_COMPARE && infix_is_literal(facts, node->children[0]) &&
           infix_is_literal(facts, node->children[1]);
}

static uint16_t leaf_traits(const Facts *facts, const Node *node) {
    const Fact *fact = fact_of(facts, node);
    uint16_t traits = fact->traits & TRAIT_SETTING ? PART_READS_SETTING : 0;
    if (node->kind == NODE_COMPARE && !traits) traits |= PART_COMBINES;
    if (!logic_is_literal(fact->truth)) return traits | PART_HAS_INPUT;
    if (infix_is_literal(facts, node) || compares_literals(facts, node)) return traits;
    return traits | PART_HAS_INPUT | (traits & PART_COMBINES ? 0 : PART_HAS_SETTING);
}

static uint16_t traits_of(const Facts *facts, const Node *node) {
    const Dialect *dialect = facts->dialect;
    uint16_t own = fact_of(facts, node)->traits;
    bool skips_nothing =
        node->kind == NODE_OR && dialect->miscompiles_discards && node->flags & FLAG_DISCARDED;
    return (own & TRAIT_BOOLEAN || !dialect->has_truthiness ? PART_IS_BOOLEAN : 0) |
           (own & TRAIT_CONDITION ? PART_IS_TESTED : 0) |
           (own & TRAIT_EFFECT ? PART_HAS_EFFECT : 0) | (own & TRAIT_FALLIBLE ? PART_MAY_FAIL : 0) |
           (skips_nothing ? PART_SKIPS_NOTHING : 0) |
           (is_logic(node) ? 0 : leaf_traits(facts, node));
}

static void add_part(Condition *condition, Pending next) {
    const Facts *facts = reader_of(condition)->facts;
    const Node *node = infix_ungrouped(next.node);
    const Fact *fact = fact_of(facts, node);
    Part part = {.kind = kind_of(node),
                 .traits = traits_of(facts, node),
                 .parent = next.parent,
                 .span = node->span,
                 .outer_span = next.node->span,
                 .formula = fact->truth,
                 .path_condition = fact->path_condition,
                 .term = fact->term,
                 .node = node};
    if (condition->parts.count > 0) {
        const Part *parent = &condition->parts.items[next.parent];
        bool is_lazy = part_is_chain(parent) && next.parent + 1 < condition->parts.count;
        part.traits |=
            is_lazy ? PART_IS_LAZY | PART_IS_DEFERRED : parent->traits & PART_IS_DEFERRED;
    }
    VEC_PUSH(condition->arena, &condition->parts, part);
}

// The test of `until` is lowered to a negation that nobody wrote.
static const Node *as_written(const Node *node) {
    bool is_implied = node->kind == NODE_NOT && span_equal(node->span, node->children[0]->span);
    return infix_ungrouped(is_implied ? node->children[0] : node);
}

void infix_read_condition(Condition *condition, const Node *root) {
    Reader *reader = reader_of(condition);
    const Facts *facts = reader->facts;
    root = as_written(root);
    condition_start(condition, &facts->dialect->notation, fact_of(facts, root)->path_condition);
    VEC_PUSH(condition->arena, &reader->pending, (Pending){root});
    while (reader->pending.count) {
        Pending next = VEC_POP(&reader->pending);
        const Node *node = next.node;
        // The parser nests `a and b and c` in pairs, but its operands belong to one part.
        bool continues_chain = node != root && has_trait(facts, node, TRAIT_CONTINUED);
        if (!continues_chain) {
            add_part(condition, next);
            next.parent = condition->parts.count - 1;
            node = infix_ungrouped(node);
            if (!is_logic(node)) continue;
        }
        for (uint32_t i = node->count; i--;) {
            VEC_PUSH(condition->arena, &reader->pending, (Pending){node->children[i], next.parent});
        }
    }
    condition_finish(condition);
}

// What the shared rules and the hover may ask.

static Leaf column_of(const Condition *condition, const Part *part) {
    Leaf leaf = {part->formula, str_at(condition->text, part->span)};
    if (((const Node *)part->node)->kind != NODE_NAME) {
        leaf.operand = arena_format(condition->arena, "(%.*s)", STR_ARGS(leaf.text));
    }
    return leaf;
}

static Places *places_of(const Condition *condition) {
    Reader *reader = reader_of(condition);
    if (!reader->places) {
        reader->places = places_new(condition->arena, reader->facts, condition->logic);
    }
    return reader->places;
}

static bool is_handed_on(const Condition *condition) {
    return is_handed_on_value(places_of(condition), condition_root(condition)->node);
}

static bool hides_setting(const Condition *condition, const Part *part, bool in_earlier_tests) {
    Reader *reader = reader_of(condition);
    if (!reader->has_settings) {
        reader->has_settings = has_logic_with_settings(reader->facts) ? TRUTH_TRUE : TRUTH_FALSE;
    }
    if (reader->has_settings == TRUTH_FALSE) return false;
    const Places *places = places_of(condition);
    if (is_shaped_by_setting(places, part->node)) return true;
    Formula tests = tests_shaped_by_settings(places, part->node);
    return in_earlier_tests && logic_may_overlap(condition->logic, tests, part->formula);
}

static Rung rung_tested(const Condition *condition) {
    return infix_rung_tested_by(places_of(condition), condition_root(condition)->node);
}

static Rung rung_around(const Condition *condition, const Ladder *ladder) {
    return infix_rung_holding(places_of(condition), ladder->node);
}

Condition infix_condition(Arena *arena, const Facts *facts, Logic *logic) {
    Reader *reader = ARENA_NEW(arena, Reader);
    reader->facts = facts;
    reader->language = (ConditionLanguage){
        .converts_last_operand = facts->dialect->converts_right,
        .chooses_with_logic = facts->dialect->has_truthiness && !facts->dialect->converts_right,
        .column_of = column_of,
        .is_handed_on = is_handed_on,
        .hides_setting = hides_setting,
        .rung_tested = rung_tested,
        .rung_around = rung_around,
    };
    return (Condition){&reader->language, reader, arena, logic, facts->script->text};
}
