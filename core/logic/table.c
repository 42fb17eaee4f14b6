#include "core/logic/table.h"

#include "core/logic/diagram.h"
#include "core/logic/store.h"

// Rows are merged or dropped only after they are made, so on the way there may be this many times
// the limit.
enum { TABLE_SLACK = 4, COVER_SLACK = 2 };

// A TableInput as diagrams.
typedef struct {
    Logic *logic;
    Diagram formula, path_condition;
    Diagram *leaves;
    uint32_t leaf_count;
    RowList rows;
    uint32_t max_rows;
} Tabulation;

void table_add_leaf(Logic *logic, TableInput *input, Leaf leaf) {
    if (input->leaves.count > MAX_LEAVES) return; // Already too many to tabulate.
    if (logic_decide(logic, input->path_condition, leaf.formula) != TRUTH_UNKNOWN) return;
    for (uint32_t i = 0; i < input->leaves.count; i++) {
        Formula earlier = input->leaves.items[i].formula;
        if (!logic_may_overlap(logic, earlier, leaf.formula)) continue;
        Formula differ = logic_xor(logic, earlier, leaf.formula);
        if (logic_decide(logic, FORMULA_TRUE, differ) != TRUTH_UNKNOWN) return;
    }
    VEC_PUSH(logic->arena, &input->leaves, leaf);
}

static bool begin(Tabulation *table, Logic *logic, const TableInput *input) {
    if (input->leaves.count > MAX_LEAVES) return false;
    table->logic = logic;
    table->formula = diagram_begin(logic, input->formula);
    bool is_bound = logic_may_overlap(logic, input->path_condition, input->formula);
    table->path_condition =
        is_bound ? diagram_of_path_condition(logic, input->path_condition) : DIAGRAM_TRUE;
    table->leaf_count = input->leaves.count;
    table->leaves = ARENA_ARRAY(logic->arena, Diagram, table->leaf_count);
    for (uint32_t i = 0; i < table->leaf_count; i++) {
        table->leaves[i] = diagram_of(logic, input->leaves.items[i].formula);
        if (table->leaves[i] == DIAGRAM_NONE) return false;
    }
    return table->formula != DIAGRAM_NONE;
}

static uint64_t bit(uint32_t leaf) { return UINT64_C(1) << leaf; }

static Row with_leaf(Row row, uint32_t leaf, bool value) {
    return (Row){row.tested | bit(leaf), row.values | (value ? bit(leaf) : 0), row.result};
}

static Row without_leaf(Row row, uint32_t leaf) {
    return (Row){row.tested & ~bit(leaf), row.values & ~bit(leaf), row.result};
}

static void remove_row(RowList *rows, uint32_t index) {
    rows->count--;
    memmove(&rows->items[index], &rows->items[index + 1], (rows->count - index) * sizeof(Row));
}

// Joins each pair of rows, from `first` on, that differ in this leaf alone.
static void merge_rows(RowList *rows, uint32_t first, uint32_t leaf) {
    for (uint32_t i = first; i < rows->count; i++) {
        Row *row = &rows->items[i];
        for (uint32_t k = i + 1; k < rows->count; k++) {
            Row other = rows->items[k];
            if (other.result != row->result || other.tested != row->tested) continue;
            if ((other.values ^ row->values) != bit(leaf)) continue;
            *row = without_leaf(*row, leaf);
            remove_row(rows, k);
            break;
        }
    }
}

// Adds the rows for `cases`, which agree with `row`. Recurses once for each leaf.
static bool split(Tabulation *table, Diagram cases, Row row, uint32_t leaf) {
    Diagram true_cases = diagram_and(table->logic, cases, table->formula);
    if (true_cases == DIAGRAM_NONE) return false;
    if (true_cases == cases || true_cases == DIAGRAM_FALSE) {
        row.result = true_cases == cases;
        VEC_PUSH(table->logic->arena, &table->rows, row);
        return table->rows.count <= table->max_rows * TABLE_SLACK;
    }
    if (leaf == table->leaf_count) return false;

    Diagram with = diagram_and(table->logic, cases, table->leaves[leaf]);
    Diagram without = diagram_and(table->logic, cases, diagram_not(table->leaves[leaf]));
    if (with == DIAGRAM_FALSE || without == DIAGRAM_FALSE) {
        return split(table, cases, with_leaf(row, leaf, without == DIAGRAM_FALSE), leaf + 1);
    }
    uint32_t first = table->rows.count;
    if (!split(table, with, with_leaf(row, leaf, true), leaf + 1)) return false;
    if (!split(table, without, with_leaf(row, leaf, false), leaf + 1)) return false;
    merge_rows(&table->rows, first, leaf);
    return true;
}

RowList logic_table(Logic *logic, const TableInput *input, uint32_t max_rows) {
    Tabulation table = {.max_rows = max_rows};
    bool done = begin(&table, logic, input) && split(&table, table.path_condition, (Row){0}, 0);
    return done && table.rows.count <= max_rows ? table.rows : (RowList){0};
}

// Narrows `cases` to those where the leaf is as the row says.
static Diagram narrowed(const Tabulation *table, Diagram cases, Row row, uint32_t leaf) {
    if (!(row.tested & bit(leaf))) return cases;
    Diagram holds = table->leaves[leaf];
    return diagram_and(table->logic, cases, row.values & bit(leaf) ? holds : diagram_not(holds));
}

static Diagram cases_of(const Tabulation *table, Row row) {
    Diagram cases = DIAGRAM_TRUE;
    for (uint32_t leaf = 0; leaf < table->leaf_count; leaf++) {
        cases = narrowed(table, cases, row, leaf);
    }
    return cases;
}

// A value for every leaf that some of `cases` has.
static Row pick_row(const Tabulation *table, Diagram cases) {
    Row row = {0};
    for (uint32_t leaf = 0; leaf < table->leaf_count; leaf++) {
        Diagram with = diagram_and(table->logic, cases, table->leaves[leaf]);
        row = with_leaf(row, leaf, with != DIAGRAM_FALSE);
        if (with != DIAGRAM_FALSE) cases = with;
    }
    return row;
}

// Drops each leaf, from the last, that the row does not need to stay clear of `forbidden`.
static bool widen_row(const Tabulation *table, Row *row, Diagram forbidden) {
    Diagram before[MAX_LEAVES + 1] = {forbidden}; // What the first N leaves leave of it.
    for (uint32_t leaf = 0; leaf < table->leaf_count; leaf++) {
        before[leaf + 1] = narrowed(table, before[leaf], *row, leaf);
    }
    if (before[table->leaf_count] != DIAGRAM_FALSE) return false;
    Diagram kept = DIAGRAM_TRUE;
    for (uint32_t leaf = table->leaf_count; leaf-- > 0;) {
        if (diagram_and(table->logic, before[leaf], kept) == DIAGRAM_FALSE) {
            *row = without_leaf(*row, leaf);
        } else {
            kept = narrowed(table, kept, *row, leaf);
        }
    }
    return true;
}

static void drop_covered_rows(Tabulation *table, Diagram wanted) {
    RowList *rows = &table->rows;
    for (uint32_t i = rows->count; i-- > 0;) {
        Diagram own = diagram_and(table->logic, wanted, cases_of(table, rows->items[i]));
        for (uint32_t k = 0; k < rows->count && own != DIAGRAM_FALSE; k++) {
            if (k == i) continue;
            own = diagram_and(table->logic, own, diagram_not(cases_of(table, rows->items[k])));
        }
        if (own == DIAGRAM_FALSE) remove_row(rows, i);
    }
}

RowList logic_cover(Logic *logic, const TableInput *input, bool result, uint32_t max_rows) {
    Tabulation table = {0};
    if (!begin(&table, logic, input)) return (RowList){0};
    Diagram goal = result ? table.formula : diagram_not(table.formula);
    Diagram wanted = diagram_and(logic, table.path_condition, goal);
    Diagram forbidden = diagram_and(logic, table.path_condition, diagram_not(goal));

    for (Diagram left = wanted; left != DIAGRAM_FALSE;) {
        if (left == DIAGRAM_NONE || table.rows.count > max_rows * COVER_SLACK) return (RowList){0};
        Row row = pick_row(&table, left);
        if (!widen_row(&table, &row, forbidden)) return (RowList){0};
        row.result = result;
        VEC_PUSH(logic->arena, &table.rows, row);
        left = diagram_and(logic, left, diagram_not(cases_of(&table, row)));
    }
    drop_covered_rows(&table, wanted);
    return table.rows.count <= max_rows ? table.rows : (RowList){0};
}
