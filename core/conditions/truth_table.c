#include "core/conditions/truth_table.h"

#include "core/conditions/possible_rows.h"

// What fits in a popup, and can be read at a glance.
enum {
    MAX_TABLE_COLUMNS = 6,
    MAX_TABLE_ROWS = 8,
    MAX_HEADINGS_BYTES = 56, // Beyond this, letters head the columns and a list explains them.
    MAX_CASES = 10,
    MAX_LISTED = 24,            // Operands in one case: about three lines.
    MAX_INLINE_FORM_BYTES = 60, // A longer form gets a block of its own.
    MAX_FORM_BYTES = 200,       // A longer one is no help.
};

static bool needs_letters(const Explainer *explainer, LeafList leaves) {
    size_t width = 0;
    for (uint32_t i = 0; i < leaves.count; i++) {
        width += markup_excerpt(explainer->arena, leaves.items[i].text, MAX_HEADINGS_BYTES).length;
    }
    return width > MAX_HEADINGS_BYTES;
}

static Str letter(uint32_t column) { return (Str){&"ABCDEF"[column], 1}; }

// Gives a bit for each row that is left and that only NaN reaches.
static uint64_t drop_impossible_rows(const Explainer *explainer, LeafList leaves, RowList *rows) {
    uint64_t need_nan = 0;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < rows->count; i++) {
        RowReach reach = row_reach(explainer->condition, leaves, rows->items[i]);
        if (reach == ROW_NEEDS_NAN) need_nan |= UINT64_C(1) << kept;
        if (reach != ROW_IS_IMPOSSIBLE) rows->items[kept++] = rows->items[i];
    }
    if (kept)
        rows->count = kept; // With none, the code is dead and the table says what it would do.
    return need_nan;
}

static void write_table(const Explainer *explainer, LeafList leaves, RowList rows,
                        uint64_t need_nan) {
    bool has_letters = needs_letters(explainer, leaves);
    StrList cells = {0};
    for (uint32_t i = 0; i < leaves.count; i++) {
        VEC_PUSH(explainer->arena, &cells, has_letters ? letter(i) : leaves.items[i].text);
    }
    VEC_PUSH(explainer->arena, &cells, STR("result"));
    for (const Row *row = rows.items; row < rows.items + rows.count; row++) {
        for (uint32_t i = 0; i < leaves.count; i++) {
            const char *cell =
                row->tested >> i & 1U ? explainer_word(explainer, row->values >> i & 1U) : "any";
            VEC_PUSH(explainer->arena, &cells, str_from(cell));
        }
        const char *result = explainer_word(explainer, row->result);
        VEC_PUSH(explainer->arena, &cells,
                 need_nan >> (row - rows.items) & 1U
                     ? arena_format(explainer->arena, "%s (only for NaN)", result)
                     : str_from(result));
    }
    markup_table(explainer->markup, cells.items, leaves.count + 1, rows.count + 1);
    if (!has_letters) return;
    markup_paragraph(explainer->markup);
    markup_words(explainer->markup, "where");
    for (uint32_t i = 0; i < leaves.count; i++) {
        markup_item(explainer->markup);
        markup_code(explainer->markup, letter(i));
        markup_words(explainer->markup, " is ");
        markup_code(explainer->markup, leaves.items[i].text);
    }
}

static void write_case(const Explainer *explainer, LeafList leaves, Row row) {
    StrList by_value[2] = {0};
    for (uint32_t i = 0; i < leaves.count; i++) {
        if (!(row.tested >> i & 1U)) continue;
        VEC_PUSH(explainer->arena, &by_value[row.values >> i & 1U], leaves.items[i].text);
    }
    if (by_value[true].count)
        explainer_claim(explainer, by_value[true], MAX_LISTED, explainer_word(explainer, true));
    if (by_value[true].count && by_value[false].count) markup_words(explainer->markup, ", and ");
    if (by_value[false].count)
        explainer_claim(explainer, by_value[false], MAX_LISTED, explainer_word(explainer, false));
}

// The cases of whichever result has fewer.
static void write_cases(const Explainer *explainer, const TableInput *input) {
    RowList rows = logic_cover(explainer->logic, input, true, MAX_CASES);
    RowList others = logic_cover(explainer->logic, input, false, MAX_CASES);
    if (rows.count == 0 || (others.count > 0 && others.count < rows.count)) rows = others;
    if (rows.count == 0) return;
    drop_impossible_rows(explainer, input->leaves, &rows);

    Markup *markup = explainer->markup;
    bool result = rows.items[0].result;
    markup_paragraph(markup);
    markup_words(markup, "It is ");
    markup_strong(markup, str_from(explainer_word(explainer, result)));
    markup_words(markup, rows.count == 1 ? " when " : " in any of these cases:");
    for (uint32_t i = 0; i < rows.count; i++) {
        if (rows.count > 1) markup_item(markup);
        write_case(explainer, input->leaves, rows.items[i]);
    }
    rows.count == 1 ? markup_words(markup, ". ") : markup_paragraph(markup);
    markup_words(markup, "Otherwise it is ");
    markup_strong(markup, str_from(explainer_word(explainer, !result)));
    markup_words(markup, ".");
}

static size_t skip_layout(Str text, size_t at) {
    while (at < text.length && strchr(" \t\r\n\\()[]{}", text.data[at])) at++;
    return at;
}

// Whether they are the same but for spaces and brackets.
static bool reads_the_same(Str a, Str b) {
    size_t i = skip_layout(a, 0);
    size_t k = skip_layout(b, 0);
    while (i < a.length && k < b.length && a.data[i] == b.data[k]) {
        i = skip_layout(a, i + 1);
        k = skip_layout(b, k + 1);
    }
    return i == a.length && k == b.length;
}

void write_simplest_form(const Explainer *explainer, const TableInput *input, Str source) {
    const Form *form = logic_smallest(explainer->logic, input);
    if (!form) return;
    Buffer written = {.arena = explainer->arena};
    form_write(&written, form, input->leaves.items, explainer->notation);
    if (reads_the_same(buffer_str(&written), source)) {
        markup_paragraph(explainer->markup);
        markup_words(explainer->markup, "This is its simplest form.");
        return;
    }
    Str text = markup_excerpt(written.arena, buffer_str(&written), MAX_FORM_BYTES);
    if (text.length > MAX_FORM_BYTES) return;
    markup_paragraph(explainer->markup);
    markup_words(explainer->markup, "Simplest form:");
    if (text.length > MAX_INLINE_FORM_BYTES) {
        markup_source(explainer->markup, text);
    } else {
        markup_words(explainer->markup, " ");
        markup_code(explainer->markup, text);
    }
}

// Whether the condition is one "and" or "or" of the leaves themselves.
static bool is_one_chain(const Condition *condition, LeafList leaves) {
    return part_is_chain(condition_root(condition)) && leaves.count > 1 &&
           condition->parts.count == leaves.count + 1;
}

bool write_truth_table(const Explainer *explainer, const TableInput *input) {
    RowList rows = {0};
    if (input->leaves.count <= MAX_TABLE_COLUMNS) {
        rows = logic_table(explainer->logic, input, MAX_TABLE_ROWS);
    }
    uint32_t count = rows.count;
    uint64_t need_nan = drop_impossible_rows(explainer, input->leaves, &rows);
    const Condition *condition = explainer->condition;
    bool is_chain = rows.count == count && !need_nan && is_one_chain(condition, input->leaves);
    bool only_restates = is_chain && count == input->leaves.count + 1;
    rows.count > 0 && !only_restates ? write_table(explainer, input->leaves, rows, need_nan)
                                     : write_cases(explainer, input);
    return !is_chain ||
           !logic_is_plain(explainer->logic, FORMULA_TRUE, condition_root(condition)->formula);
}
