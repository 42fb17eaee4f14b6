#include "core/helena/analysis/values/values.h"

#include "core/helena/eval/number.h"

// The budget for folding. The fixed parts let a small script build a table of some thousand items;
// the others cover a few operations on each word of a large one.
enum {
    FOLDING_STEPS = 200000,
    FOLDING_STEPS_PER_NODE = 8,
    FOLDING_BYTES = 2 << 20,
    FOLDING_BYTES_PER_NODE = 128,
};

// Room for names is reserved from the length of the text, which spares most files any rehashing.
enum {
    BYTES_PER_NAME = 16,
    MOST_RESERVED_NAMES = 4096, // A longer file mostly repeats its names.
};

Interner *values_interner(Arena *arena, size_t text_length) {
    static const Str words[] = {STR_INIT("true"),  STR_INIT("false"), STR_INIT("set"),
                                STR_INIT("unset"), STR_INIT("load"),  STR_INIT("export")};
    Interner *interner = ARENA_NEW(arena, Interner);
    interner->arena = arena;
    size_t expected = text_length / BYTES_PER_NAME;
    interner_reserve(interner,
                     expected < MOST_RESERVED_NAMES ? (uint32_t)expected : MOST_RESERVED_NAMES);
    for (size_t i = 0; i < COUNT_OF(words); i++) interner_add(interner, words[i]);
    return interner;
}

static const FileFact *file_new(Values *values, Str path, const Tree *tree) {
    FileFact *file = ARENA_NEW(values->arena, FileFact);
    *file = (FileFact){.path = path,
                       .tree = tree,
                       .nodes = tree->nodes,
                       .node_bytes = tree->node_count * sizeof(Node),
                       .origin = origin_borrow(&values->source_heap, tree, STR("")),
                       .index = values->files.count};
    VEC_PUSH(values->arena, &values->files, file);
    return file;
}

static bool names_no_command(void *commands, Name name) {
    (void)commands;
    (void)name;
    return false;
}

void values_init(Values *values, Arena *arena, Str path, const Tree *tree) {
    size_t nodes = tree->node_count;
    *values = (Values){arena, logic_new(arena), (Interner *)tree->interner};
    values->terms = (Terms){arena, values->logic};
    values->heap = heap_in_arena(arena, (int64_t)(FOLDING_STEPS + FOLDING_STEPS_PER_NODE * nodes),
                                 FOLDING_BYTES + FOLDING_BYTES_PER_NODE * nodes);
    values->heap.avoids_disputes = true;
    values->source_heap = heap_unmetered(arena);
    values->main = file_new(values, path, tree);
    values->names_command = names_no_command;
    type_graph_init(&values->types, arena, nodes);
}

const FileFact *values_add_file(Values *values, Str path, const Tree *tree) {
    // A large import must not use up the budget of the file that imports it.
    values->heap.steps += tree->node_count;
    values->heap.max_bytes += tree->text.length * HEAP_CELL;
    type_graph_grant(&values->types, tree->node_count);
    return file_new(values, path, tree);
}

static ValueFact boolean_fact(ValueForm form, Term term, Formula formula) {
    return (ValueFact){.term = term,
                       .formula = formula,
                       .types = TYPE_BIT(VALUE_BOOLEAN),
                       .form = form,
                       .flags = FACT_IS_TRUTH};
}

ValueFact fact_of_term(Values *values, TypeSet types, Term term) {
    if (types == TYPE_BIT(VALUE_BOOLEAN))
        return boolean_fact(FORM_UNKNOWN, term, logic_holds(values->logic, term));
    bool is_numeric = types && !(types & ~TYPES_NUMBER);
    return (ValueFact){.term = term, .types = types, .flags = is_numeric ? FACT_IS_NUMERIC : 0};
}

ValueFact fact_boolean(Values *values, Formula formula) {
    if (formula == FORMULA_NONE) return fact_unknown(values, TYPE_BIT(VALUE_BOOLEAN));
    if (logic_is_literal(formula)) return boolean_fact(FORM_BOOLEAN, 0, formula);
    return boolean_fact(FORM_UNKNOWN, logic_new_term(values->logic), formula);
}

bool fact_number(const Values *values, const ValueFact *fact, double *number) {
    if (fact->form == FORM_NUMBER) {
        *number = fact->number;
        return true;
    }
    if (fact->form != FORM_TEXT) return false;
    Str text = name_text(values, fact->text);
    bool is_word = text.length && text.data[0] >= 'a' && text.data[0] <= 'z';
    return !is_word && number_parse(text, number);
}

bool fact_is_numeric(const Values *values, const ValueFact *fact) {
    double number = 0;
    return (fact->flags & FACT_IS_NUMERIC) || fact_number(values, fact, &number);
}

Formula fact_truth(Values *values, const ValueFact *fact) {
    if (fact->formula != FORMULA_NONE) return fact->formula;
    return fact->term ? logic_holds(values->logic, fact->term) : logic_unknown(values->logic);
}
