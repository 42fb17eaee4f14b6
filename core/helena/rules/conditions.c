#include "core/helena/rules/conditions.h"

#include "core/helena/rules/ladders.h"
#include "core/helena/rules/rewrite.h"
#include "core/helena/rules/settings.h"

// clang-format off
const Notation helena_notation =
    {{"&& ", " "}, {"|| ", " "}, {"! "}, {"[", NULL, "]"}, true, "true", "false"};
// For a condition that defers an operand, which a rewrite must not run sooner.
static const Notation notation_with_braces =
    {{"&& ", " "}, {"|| ", " "}, {"! "}, {"{", NULL, "}"}, true, "true", "false"};
// clang-format on

// The traits of a leaf.

// Whether any optional parameter of the file has this name.
static bool may_be_optional(Inspector *inspector, Name name) {
    Map *names = &inspector->optional_names;
    if (!names->arena) {
        names->arena = inspector->arena;
        for (uint32_t i = 0; i < inspector->facts->symbols.count; i++) {
            const Symbol *symbol = inspector->facts->symbols.items[i];
            if (symbol->flags & SYMBOL_IS_OPTIONAL) *map_slot(names, symbol->name) = true;
        }
    }
    return map_get(names, name);
}

// One condition, while it is read.
typedef struct {
    Inspector *inspector;
    bool probes_variables; // A leaf asks whether a variable exists, so the author has doubts.
} Reading;

// Whether evaluating the word cannot fail.
static bool word_is_at_hand(const Reading *reading, const Node *word) {
    const Facts *facts = reading->inspector->facts;
    if (word->kind == NODE_LITERAL) return true;
    if (!word_is_variable(facts, word) || reading->probes_variables) return false;
    return !may_be_optional(reading->inspector, word_variable(facts, word));
}

static bool can_be_compared(const ValueFact *fact, BuiltinId id) {
    TypeSet spellable = TYPES_NUMBER | TYPE_BIT(VALUE_STRING) | TYPE_BIT(VALUE_BOOLEAN);
    if (!id_compares_numbers(id)) return (fact->types & ~spellable) == 0;
    // A known operand that is no number would have failed the call.
    return (fact->types & ~TYPES_NUMBER) == 0 || (fact->flags & FACT_IS_NUMERIC) ||
           fact_is_known(fact);
}

static bool call_cannot_fail(const Reading *reading, const CallFact *call, Formula formula) {
    uint32_t count = call->sentence->count;
    for (uint32_t i = 0; i < count; i++) {
        if (!word_is_at_hand(reading, call_word(reading->inspector->facts, call, i))) return false;
    }
    BuiltinId id = call_id(call);
    if (id_compares(id)) {
        return can_be_compared(&call->words[count - 3], id) &&
               can_be_compared(&call->words[count - 1], id);
    }
    if (id == BUILTIN_EXISTS || id == BUILTIN_IDEM || logic_is_literal(formula)) {
        return id != BUILTIN_NONE;
    }
    return (id == BUILTIN_BOOL || count == 1) && fact_is_truth(&call->words[count - 1]);
}

// What is not deferred runs whatever the operators do, so only testing it can fail.
static bool may_fail(const Reading *reading, const Part *leaf, const CallFact *call) {
    const Node *word = part_word(leaf);
    const ValueFact *value = part_value(leaf);
    if (!fact_is_truth(word ? condition_result(reading->inspector->facts, word, value) : value)) {
        return true;
    }
    if (!(leaf->traits & PART_IS_DEFERRED)) return false;
    return call ? !call_cannot_fail(reading, call, leaf->formula) : !word_is_at_hand(reading, word);
}

static bool is_literal(const Facts *facts, const Part *leaf, const CallFact *call) {
    if (!logic_is_literal(leaf->formula)) return false;
    if (!call) return part_word(leaf)->kind == NODE_LITERAL;
    if (call_id(call) == BUILTIN_NONE || call->row->purity == PURITY_EFFECTS ||
        call->row->purity == PURITY_READS) {
        return false;
    }
    for (uint32_t i = 0; i < call->sentence->count; i++) {
        if (call_word(facts, call, i)->kind != NODE_LITERAL) return false;
    }
    return true;
}

static bool reads_setting(const CallFact *call) {
    for (uint32_t i = 0; i < call->sentence->count; i++) {
        const ValueFact *word = &call->words[i];
        if ((word->flags & FACT_FROM_VARIABLE) && fact_is_known(word)) return true;
    }
    return false;
}

static bool combines_inputs(const CallFact *call) {
    if (id_compares(call_id(call)) || id_is_choice(call_id(call))) return true;
    return call->symbol && call->sentence->count - call->first_argument + call->implied > 1;
}

static uint16_t leaf_traits(const Reading *reading, const Part *leaf) {
    const Facts *facts = reading->inspector->facts;
    const CallFact *call = part_call(facts, leaf);
    return (is_literal(facts, leaf, call) ? 0 : PART_HAS_INPUT) |
           (fact_is_setting(part_value(leaf)) ? PART_HAS_SETTING : 0) |
           (call && reads_setting(call) ? PART_READS_SETTING : 0) |
           (call && combines_inputs(call) ? PART_COMBINES : 0) |
           (may_fail(reading, leaf, call) ? PART_MAY_FAIL : 0);
}

// The tree.

static PartKind kind_of(BuiltinId id) {
    return id == BUILTIN_AND   ? PART_AND
           : id == BUILTIN_OR  ? PART_OR
           : id == BUILTIN_NOT ? PART_NOT
                               : PART_LEAF;
}

// `part` has its node, its fact, its parent and the traits of its place.
static void add_part(Condition *condition, Reading *reading, Part part) {
    const CallFact *call = part_call(reading->inspector->facts, &part);
    const ValueFact *value = part_value(&part);
    part.kind = kind_of(call_id(call));
    part.traits |= PART_IS_BOOLEAN | (value->effects ? PART_HAS_EFFECT : 0);
    part.outer_span = ((const Node *)part.node)->span;
    part.span = call ? call->sentence->span : part.outer_span;
    part.formula = value->formula;
    part.path_condition = call ? call->path_condition : FORMULA_TRUE;
    reading->probes_variables |= call_id(call) == BUILTIN_EXISTS;
    condition->has_failure |= call && (call->flags & CALL_FAILS);
    VEC_PUSH(condition->arena, &condition->parts, part);
}

// The first operand of an operator is the word after its name.
static void add_operands(Condition *condition, Reading *reading) {
    const Facts *facts = reading->inspector->facts;
    uint32_t current = 0;
    uint32_t next_word = 1;
    for (;;) {
        const Part *part = &condition->parts.items[current];
        const CallFact *call = part->kind == PART_LEAF ? NULL : part_call(facts, part);
        if (call && next_word < call->sentence->count) {
            const Node *word = call_word(facts, call, next_word);
            Part operand = {.traits = PART_IS_TESTED | (part->traits & PART_IS_DEFERRED),
                            .parent = current,
                            .node = word,
                            .fact = &call->words[next_word]};
            if (word->kind == NODE_BLOCK) {
                operand.traits |= PART_IS_LAZY | PART_IS_DEFERRED;
                condition->notation = &notation_with_braces;
            }
            current = condition->parts.count;
            next_word = 1;
            add_part(condition, reading, operand);
        } else if (current > 0) {
            current = part->parent;
            call = part_call(facts, part_parent(condition, part));
            next_word = (uint32_t)(part_value(part) - call->words) + 1;
        } else {
            return;
        }
    }
}

static void read_from(Condition *condition, Part root, Formula path_condition) {
    Reading reading = {inspector_of(condition)};
    condition_start(condition, &helena_notation, path_condition);
    add_part(condition, &reading, root);
    add_operands(condition, &reading);
    for (uint32_t i = 0; i < condition->parts.count; i++) {
        Part *part = &condition->parts.items[i];
        if (part->kind == PART_LEAF) part->traits |= leaf_traits(&reading, part);
    }
    condition_finish(condition);
}

void condition_read_call(Condition *condition, const CallFact *call) {
    read_from(condition, (Part){.node = call->sentence, .fact = &call->result},
              call->path_condition);
}

void condition_read_word(Condition *condition, const Node *word, const ValueFact *value,
                         Formula path_condition) {
    read_from(condition, (Part){.traits = PART_IS_TESTED, .node = word, .fact = value},
              path_condition);
}

// What the shared rules and the hover may ask.

// `[bool $a]` and `{idem $a}` read best as `$a`.
static Leaf column_of(const Condition *condition, const Part *part) {
    const Facts *facts = inspector_of(condition)->facts;
    Leaf leaf = {part->formula, str_at(condition->text, part->span),
                 str_at(condition->text, part->outer_span)};
    const CallFact *call = part_call(facts, part);
    BuiltinId id = call_id(call);
    if ((id == BUILTIN_IDEM || id == BUILTIN_BOOL) && call->sentence->count == 2) {
        const Node *argument = call_word(facts, call, 1);
        if (word_is_variable(facts, argument)) leaf.text = tree_source(facts->tree, argument);
    }
    return leaf;
}

// An argument has a formula only if something tested it where it stands, and its command may be
// the first to do so.
static const ValueFact *as_tested(Inspector *inspector, const Node *word, const ValueFact *value) {
    const CallFact *inner = call_within(inspector->facts, word);
    if (value->formula == FORMULA_NONE && inner) value = &inner->result;
    if (value->formula != FORMULA_NONE || !value->term || !fact_may_be(value, VALUE_BOOLEAN)) {
        return value;
    }
    ValueFact *tested = arena_copy(inspector->arena, value, sizeof *value);
    tested->formula = logic_holds(inspector->logic, value->term);
    return tested;
}

static ConditionList arguments_of(const Condition *condition, const Part *leaf) {
    Inspector *inspector = inspector_of(condition);
    const CallFact *call = part_call(inspector->facts, leaf);
    ConditionList arguments = {0};
    if (!call || (!call->symbol && !id_is_choice(call_id(call)))) return arguments;
    for (uint32_t i = 0; i < call->sentence->count; i++) {
        const Node *word = call_word(inspector->facts, call, i);
        const ValueFact *value = as_tested(inspector, word, &call->words[i]);
        if (!logic_may_overlap(inspector->logic, value->formula, call->result.formula)) continue;
        Condition argument = helena_condition(inspector);
        condition_read_word(&argument, word, value, condition->path_condition);
        VEC_PUSH(inspector->arena, &arguments, argument);
    }
    return arguments;
}

static bool is_handed_on(const Condition *condition) {
    const Facts *facts = inspector_of(condition)->facts;
    const Node *word = node_parent(facts->tree, condition_root(condition)->node);
    const Node *owner = node_parent(facts->tree, word);
    return owner->kind == NODE_SENTENCE && call_id(facts_call(facts, owner)) == BUILTIN_SET;
}

// Any variable or command may hold a condition that a setting shaped, so the part's own formula is
// as uncertain as its path condition.
static bool hides_setting(const Condition *condition, const Part *part, bool in_earlier_tests) {
    (void)in_earlier_tests;
    return may_be_shaped_by_setting(inspector_of(condition), part->span, part->formula);
}

static Rung rung_tested(const Condition *condition) {
    return rung_tested_by(inspector_of(condition), condition_root(condition)->node);
}

static Rung rung_around(const Condition *condition, const Ladder *ladder) {
    return rung_holding(inspector_of(condition), ladder->node);
}

static bool drop_operand(const Condition *condition, const Part *operand, Edit *edit) {
    Inspector *inspector = inspector_of(condition);
    const CallFact *chain = part_call(inspector->facts, part_parent(condition, operand));
    *edit = edit_without_operand(inspector, chain, part_word(operand));
    return can_rewrite(inspector, edit->span);
}

Condition helena_condition(Inspector *inspector) {
    static const ConditionLanguage language = {
        .quotes_brackets = true,
        .column_of = column_of,
        .arguments_of = arguments_of,
        .is_handed_on = is_handed_on,
        .hides_setting = hides_setting,
        .rung_tested = rung_tested,
        .rung_around = rung_around,
        .drop_operand = drop_operand,
    };
    return (Condition){
        &language,      inspector, inspector->arena, inspector->logic, inspector->facts->tree->text,
        inspector->flow};
}
