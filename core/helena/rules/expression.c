#include "core/helena/rules/expression.h"

bool redefines_logic(Inspector *inspector) {
    static const char *const written[] = {"!",      "&&",   "||",    "bool", "idem",
                                          "string", "true", "false", "if"};
    const Facts *facts = inspector->facts;
    for (uint32_t i = 0; i < facts->symbols.count && !inspector->has_read_commands; i++) {
        const Symbol *symbol = facts->symbols.items[i];
        for (size_t k = 0; k < COUNT_OF(written) && symbol_is_command(symbol); k++) {
            inspector->redefines_logic |=
                str_is(interner_text(facts->names, symbol->name), written[k]);
        }
    }
    inspector->has_read_commands = true;
    return inspector->redefines_logic;
}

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

static void add_part(const Inspector *inspector, Expression *expression, Part part) {
    BuiltinId id = call_id(part.call);
    if (part.call) part.span = part.call->sentence->span;
    part.id = id_is_operator(id) ? id : BUILTIN_NONE;
    expression->probes_variables |= id == BUILTIN_EXISTS;
    expression->has_failure |=
        part.value->formula == FORMULA_NONE || (part.call && (part.call->flags & CALL_FAILS));
    VEC_PUSH(inspector->arena, &expression->parts, part);
}

static void read_from(const Inspector *inspector, Part root, Formula path_condition,
                      Expression *expression) {
    *expression = (Expression){.parts = expression->parts, .path_condition = path_condition};
    expression->parts.count = 0;
    add_part(inspector, expression, root);
    uint32_t current = 0;
    uint32_t next_word = 1;
    for (;;) {
        Part *part = &expression->parts.items[current];
        if (part->id != BUILTIN_NONE && next_word < part->call->sentence->count) {
            const Node *word = call_word(inspector->facts, part->call, next_word);
            add_part(inspector, expression,
                     (Part){.word = word,
                            .call = call_within(inspector->facts, word),
                            .value = &part->call->words[next_word],
                            .span = word->span,
                            .parent = current,
                            .is_deferred = part->is_deferred || word->kind == NODE_BLOCK});
            current = expression->parts.count - 1;
            next_word = 1;
            continue;
        }
        part->end = expression->parts.count;
        if (current == 0) return;
        current = part->parent;
        next_word = (uint32_t)(part->value - expression->parts.items[current].call->words) + 1;
    }
}

void expression_read_call(const Inspector *inspector, const CallFact *call,
                          Expression *expression) {
    read_from(inspector, (Part){.call = call, .value = &call->result}, call->path_condition,
              expression);
}

void expression_read_word(const Inspector *inspector, const Node *word, const ValueFact *value,
                          Formula path_condition, Expression *expression) {
    Part root = {.word = word,
                 .call = call_within(inspector->facts, word),
                 .value = value,
                 .span = word->span};
    read_from(inspector, root, path_condition, expression);
}

uint32_t part_operand(const Expression *expression, uint32_t index, uint32_t operand) {
    uint32_t at = index + 1;
    while (operand-- > 0) at = expression->parts.items[at].end;
    return at;
}

static bool leaf_is_spelt_out(const Facts *facts, const Part *leaf) {
    if (!leaf->call) return leaf->word->kind == NODE_LITERAL;
    if (call_id(leaf->call) == BUILTIN_NONE || leaf->call->row->purity == PURITY_EFFECTS ||
        leaf->call->row->purity == PURITY_READS) {
        return false;
    }
    for (uint32_t i = 0; i < leaf->call->sentence->count; i++) {
        if (call_word(facts, leaf->call, i)->kind != NODE_LITERAL) return false;
    }
    return true;
}

bool part_is_spelt_out(const Inspector *inspector, const Expression *expression, uint32_t index) {
    const Part *parts = expression->parts.items;
    if (!logic_is_literal(parts[index].value->formula)) return false;
    for (uint32_t i = index; i < parts[index].end; i++) {
        if (!parts[i].id && !leaf_is_spelt_out(inspector->facts, &parts[i])) return false;
    }
    return true;
}

bool part_uses_setting(const Part *part) {
    if (part->id || !part->call) return false;
    for (uint32_t i = 0; i < part->call->sentence->count; i++) {
        const ValueFact *word = &part->call->words[i];
        if ((word->flags & FACT_FROM_VARIABLE) && fact_is_known(word)) return true;
    }
    return false;
}

// Whether evaluating the word cannot fail.
static bool word_is_at_hand(Inspector *inspector, const Expression *expression, const Node *word) {
    if (word->kind == NODE_LITERAL) return true;
    if (!word_is_variable(inspector->facts, word) || expression->probes_variables) return false;
    return !may_be_optional(inspector, word_variable(inspector->facts, word));
}

static bool can_be_compared(const ValueFact *fact, BuiltinId id) {
    TypeSet spellable = TYPES_NUMBER | TYPE_BIT(VALUE_STRING) | TYPE_BIT(VALUE_BOOLEAN);
    if (!id_compares_numbers(id)) return (fact->types & ~spellable) == 0;
    // A known operand that is no number would have failed the call.
    return (fact->types & ~TYPES_NUMBER) == 0 || (fact->flags & FACT_IS_NUMERIC) ||
           fact_is_known(fact);
}

static bool leaf_cannot_fail(Inspector *inspector, const Expression *expression, const Part *leaf) {
    if (!leaf->call) return word_is_at_hand(inspector, expression, leaf->word);
    const CallFact *call = leaf->call;
    uint32_t count = call->sentence->count;
    for (uint32_t i = 0; i < count; i++) {
        if (!word_is_at_hand(inspector, expression, call_word(inspector->facts, call, i))) {
            return false;
        }
    }
    BuiltinId id = call_id(call);
    if (id_compares(id)) {
        return can_be_compared(&call->words[count - 3], id) &&
               can_be_compared(&call->words[count - 1], id);
    }
    if (id == BUILTIN_EXISTS || id == BUILTIN_IDEM || logic_is_literal(leaf->value->formula)) {
        return id != BUILTIN_NONE;
    }
    return (id == BUILTIN_BOOL || count == 1) && fact_is_truth(&call->words[count - 1]);
}

static const ValueFact *part_result(const Inspector *inspector, const Part *part) {
    return part->word ? condition_result(inspector->facts, part->word, part->value) : part->value;
}

static bool is_presumed_truth(const Inspector *inspector, const Part *leaf) {
    return logic_is_presuming(inspector->logic) && leaf->word &&
           word_is_variable(inspector->facts, leaf->word);
}

bool part_has_effects(const Inspector *inspector, const Expression *expression, uint32_t index) {
    const Part *parts = expression->parts.items;
    if (!logic_is_presuming(inspector->logic)) return parts[index].value->effects != 0;
    for (const Part *part = &parts[index]; part < &parts[parts[index].end]; part++) {
        if (!part->id && part->value->effects && !is_presumed_truth(inspector, part)) return true;
    }
    return false;
}

bool part_is_harmless(Inspector *inspector, const Expression *expression, uint32_t index) {
    const Part *parts = expression->parts.items;
    if (part_has_effects(inspector, expression, index)) return false;
    for (const Part *part = &parts[index]; part < &parts[parts[index].end]; part++) {
        if (part->id || is_presumed_truth(inspector, part)) continue;
        if (!fact_is_truth(part_result(inspector, part))) return false;
        if (part->is_deferred && !leaf_cannot_fail(inspector, expression, part)) return false;
    }
    return true;
}

Chain part_chain(Inspector *inspector, const Expression *expression, uint32_t index) {
    const Part *parts = expression->parts.items;
    const CallFact *call = parts[index].call;
    uint32_t count = call->sentence->count - 1;
    ChainOperand *operands = ARENA_ARRAY(inspector->arena, ChainOperand, count);
    for (uint32_t i = 0, at = index + 1; i < count; i++, at = parts[at].end) {
        operands[i] =
            (ChainOperand){parts[at].value->formula, !part_is_harmless(inspector, expression, at)};
    }
    return (Chain){parts[index].id == BUILTIN_AND, call->path_condition, operands, count};
}

Leaf part_leaf(const Inspector *inspector, const Part *part) {
    const Facts *facts = inspector->facts;
    Leaf leaf = {part->value->formula, str_at(facts->tree->text, part->span)};
    if (part->word) leaf.operand = tree_source(facts->tree, part->word);
    BuiltinId id = call_id(part->call);
    if ((id == BUILTIN_IDEM || id == BUILTIN_BOOL) && part->call->sentence->count == 2) {
        const Node *argument = call_word(facts, part->call, 1);
        if (word_is_variable(facts, argument)) leaf.text = tree_source(facts->tree, argument);
    }
    return leaf;
}

const Notation *expression_notation(const Expression *expression) {
    static const Notation notations[] = {
        {{"&& ", " "}, {"|| ", " "}, {"! "}, {"[", NULL, "]"}, true, "true", "false"},
        {{"&& ", " "}, {"|| ", " "}, {"! "}, {"{", NULL, "}"}, true, "true", "false"},
    };
    bool defers = false;
    for (uint32_t i = 0; i < expression->parts.count; i++) {
        defers |= expression->parts.items[i].is_deferred;
    }
    return &notations[defers];
}
