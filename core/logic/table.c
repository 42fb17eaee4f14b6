#include "core/logic/table.h"

#include "core/logic/diagram.h"
#include "core/logic/store.h"

enum { ROWS_BEFORE_MERGING = 4 }; // How far past its limit a table may grow on the way.

// A Condition as diagrams.
typedef struct {
    Logic *logic;
    Diagram formula, given;
    Diagram *terms;
    uint32_t term_count;
    RowList rows;
    uint32_t max_rows;
} Tabulation;

void condition_add_term(Logic *logic, Condition *condition, Term term) {
    if (condition->terms.count > MAX_TERMS) return; // Already too many to tabulate.
    if (logic_decide(logic, condition->given, term.formula) != TRUTH_UNKNOWN) return;
    for (uint32_t i = 0; i < condition->terms.count; i++) {
        Formula earlier = condition->terms.items[i].formula;
        if (!logic_may_overlap(logic, earlier, term.formula)) continue;
        Formula differ = logic_xor(logic, earlier, term.formula);
        if (logic_decide(logic, FORMULA_TRUE, differ) != TRUTH_UNKNOWN) return;
    }
    VEC_PUSH(logic->arena, &condition->terms, term);
}

static bool begin(Tabulation *table, Logic *logic, const Condition *condition) {
    if (condition->terms.count > MAX_TERMS) return false;
    table->logic = logic;
    table->formula = diagram_begin(logic, condition->formula);
    bool is_bound = logic_may_overlap(logic, condition->given, condition->formula);
    table->given = is_bound ? diagram_of_given(logic, condition->given) : DIAGRAM_TRUE;
    table->term_count = condition->terms.count;
    table->terms = ARENA_ARRAY(logic->arena, Diagram, table->term_count);
    for (uint32_t i = 0; i < table->term_count; i++) {
        table->terms[i] = diagram_of(logic, condition->terms.items[i].formula);
        if (table->terms[i] == DIAGRAM_NONE) return false;
    }
    return table->formula != DIAGRAM_NONE;
}

static uint64_t bit(uint32_t term) { return UINT64_C(1) << term; }

static Row with_term(Row row, uint32_t term, bool value) {
    return (Row){row.tested | bit(term), row.values | (value ? bit(term) : 0), row.result};
}

static Row without_term(Row row, uint32_t term) {
    return (Row){row.tested & ~bit(term), row.values & ~bit(term), row.result};
}

static void remove_row(RowList *rows, uint32_t index) {
    rows->count--;
    memmove(&rows->items[index], &rows->items[index + 1], (rows->count - index) * sizeof(Row));
}

// Joins each pair of rows, from `first` on, that differ in this term alone.
static void merge_rows(RowList *rows, uint32_t first, uint32_t term) {
    for (uint32_t i = first; i < rows->count; i++) {
        Row *row = &rows->items[i];
        for (uint32_t k = i + 1; k < rows->count; k++) {
            Row other = rows->items[k];
            if (other.result != row->result || other.tested != row->tested) continue;
            if ((other.values ^ row->values) != bit(term)) continue;
            *row = without_term(*row, term);
            remove_row(rows, k);
            break;
        }
    }
}

// Adds the rows for `cases`, which agree with `row`. Recurses once for each term.
static bool split(Tabulation *table, Diagram cases, Row row, uint32_t term) {
    Diagram true_cases = diagram_and(table->logic, cases, table->formula);
    if (true_cases == DIAGRAM_NONE) return false;
    if (true_cases == cases || true_cases == DIAGRAM_FALSE) {
        row.result = true_cases == cases;
        VEC_PUSH(table->logic->arena, &table->rows, row);
        return table->rows.count <= table->max_rows * ROWS_BEFORE_MERGING;
    }
    if (term == table->term_count) return false;

    Diagram with = diagram_and(table->logic, cases, table->terms[term]);
    Diagram without = diagram_and(table->logic, cases, diagram_not(table->terms[term]));
    if (with == DIAGRAM_FALSE || without == DIAGRAM_FALSE) {
        return split(table, cases, with_term(row, term, without == DIAGRAM_FALSE), term + 1);
    }
    uint32_t first = table->rows.count;
    if (!split(table, with, with_term(row, term, true), term + 1)) return false;
    if (!split(table, without, with_term(row, term, false), term + 1)) return false;
    merge_rows(&table->rows, first, term);
    return true;
}

RowList logic_table(Logic *logic, const Condition *condition, uint32_t max_rows) {
    Tabulation table = {.max_rows = max_rows};
    bool done = begin(&table, logic, condition) && split(&table, table.given, (Row){0}, 0);
    return done && table.rows.count <= max_rows ? table.rows : (RowList){0};
}

// Narrows `cases` to those where the term is as the row says.
static Diagram narrowed(const Tabulation *table, Diagram cases, Row row, uint32_t term) {
    if (!(row.tested & bit(term))) return cases;
    Diagram holds = table->terms[term];
    return diagram_and(table->logic, cases, row.values & bit(term) ? holds : diagram_not(holds));
}

static Diagram cases_of(const Tabulation *table, Row row) {
    Diagram cases = DIAGRAM_TRUE;
    for (uint32_t term = 0; term < table->term_count; term++) {
        cases = narrowed(table, cases, row, term);
    }
    return cases;
}

// A value for every term that some of `cases` has.
static Row pick_row(const Tabulation *table, Diagram cases) {
    Row row = {0};
    for (uint32_t term = 0; term < table->term_count; term++) {
        Diagram with = diagram_and(table->logic, cases, table->terms[term]);
        row = with_term(row, term, with != DIAGRAM_FALSE);
        if (with != DIAGRAM_FALSE) cases = with;
    }
    return row;
}

// Drops each term, from the last, that the row does not need to stay clear of `forbidden`.
static bool widen_row(const Tabulation *table, Row *row, Diagram forbidden) {
    Diagram before[MAX_TERMS + 1] = {forbidden}; // What the first N terms leave of it.
    for (uint32_t term = 0; term < table->term_count; term++) {
        before[term + 1] = narrowed(table, before[term], *row, term);
    }
    if (before[table->term_count] != DIAGRAM_FALSE) return false;
    Diagram kept = DIAGRAM_TRUE;
    for (uint32_t term = table->term_count; term-- > 0;) {
        if (diagram_and(table->logic, before[term], kept) == DIAGRAM_FALSE) {
            *row = without_term(*row, term);
        } else {
            kept = narrowed(table, kept, *row, term);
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

RowList logic_cover(Logic *logic, const Condition *condition, bool result, uint32_t max_rows) {
    Tabulation table = {0};
    if (!begin(&table, logic, condition)) return (RowList){0};
    Diagram goal = result ? table.formula : diagram_not(table.formula);
    Diagram wanted = diagram_and(logic, table.given, goal);
    Diagram forbidden = diagram_and(logic, table.given, diagram_not(goal));

    for (Diagram left = wanted; left != DIAGRAM_FALSE;) {
        if (left == DIAGRAM_NONE || table.rows.count > max_rows * 2) return (RowList){0};
        Row row = pick_row(&table, left);
        if (!widen_row(&table, &row, forbidden)) return (RowList){0};
        row.result = result;
        VEC_PUSH(logic->arena, &table.rows, row);
        left = diagram_and(logic, left, diagram_not(cases_of(&table, row)));
    }
    drop_covered_rows(&table, wanted);
    return table.rows.count <= max_rows ? table.rows : (RowList){0};
}
