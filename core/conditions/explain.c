#include "core/conditions/explain.h"

// What can be read at a glance.
enum {
    MAX_TABLE_COLUMNS = 6,
    MAX_TABLE_ROWS = 10,
    MAX_HEADINGS_BYTES = 56, // Beyond this, letters head the columns and a list explains them.
    MAX_CASES = 10,
    MAX_LISTED = 24,
    MAX_NAMED = 3,
    MAX_OPERAND_BYTES = 48,
    MAX_INLINE_FORM_BYTES = 60,
    MAX_FORM_BYTES = 200,
};

static const char *truth_name(const Explainer *explainer, bool value) {
    return value ? explainer->yes : explainer->no;
}

static Arena *arena_of(const Explainer *explainer) { return explainer->markup->text.arena; }

static void write_operand(const Explainer *explainer, Str text) {
    markup_code(explainer->markup, markup_excerpt(arena_of(explainer), text, MAX_OPERAND_BYTES));
}

// "`a`, `b` and `c`", or "`a`, `b` and 7 more".
static void write_list(const Explainer *explainer, StrList texts, uint32_t limit) {
    uint32_t shown = texts.count > limit ? limit - 1 : texts.count;
    for (uint32_t i = 0; i < shown; i++) {
        if (i > 0) markup_words(explainer->markup, i + 1 == texts.count ? " and " : ", ");
        write_operand(explainer, texts.items[i]);
    }
    if (shown == texts.count) return;
    markup_text(explainer->markup,
                arena_format(arena_of(explainer), " and %u more", texts.count - shown));
}

// "`a` and `b` are `predicate`".
static void write_claim(const Explainer *explainer, StrList texts, uint32_t limit,
                        const char *predicate) {
    write_list(explainer, texts, limit);
    markup_words(explainer->markup, texts.count == 1 ? " is " : " are ");
    markup_words(explainer->markup, predicate);
}

static void write_skipped(const Explainer *explainer, const OperandText *texts, uint32_t first,
                          uint32_t count, bool lazy) {
    StrList skipped = {0};
    for (uint32_t i = first; i < count; i++) {
        if (texts[i].is_lazy == lazy) VEC_PUSH(arena_of(explainer), &skipped, texts[i].text);
    }
    if (skipped.count == 0) return;
    markup_words(explainer->markup, " ");
    write_claim(explainer, skipped, MAX_NAMED, lazy ? "never run." : "never tested.");
}

static void write_decider(const Explainer *explainer, const Chain *chain, const OperandText *texts,
                          uint32_t decider) {
    Markup *markup = explainer->markup;
    Formula formula = chain->operands[decider].formula;
    Truth decisive = chain->is_and ? TRUTH_FALSE : TRUTH_TRUE;
    markup_words(markup, "Decided by ");
    write_operand(explainer, texts[decider].text);
    if (str_is(texts[decider].text, truth_name(explainer, !chain->is_and))) {
        markup_words(markup, ".");
        return;
    }
    markup_words(markup, ", which is ");
    markup_words(markup, truth_name(explainer, !chain->is_and));
    if (logic_decide(explainer->logic, FORMULA_TRUE, formula) == decisive) {
        markup_words(markup, logic_is_literal(formula) ? "." : " whatever its inputs.");
    } else if (logic_decide(explainer->logic, chain->path_condition, formula) == decisive) {
        markup_words(markup, " here, by an earlier test.");
    } else {
        markup_words(markup, " whenever ");
        decider == 1 ? write_operand(explainer, texts[0].text)
                     : markup_words(markup, "every operand before it");
        markup_words(markup, " is ");
        markup_words(markup, truth_name(explainer, chain->is_and));
        markup_words(markup, ".");
    }
}

void explain_chain(const Explainer *explainer, const Chain *chain, const OperandText *texts) {
    uint32_t decider = chain_decider(explainer->logic, chain);
    if (decider < chain->count) {
        markup_paragraph(explainer->markup);
        write_decider(explainer, chain, texts, decider);
        write_skipped(explainer, texts, decider + 1, chain->count, true);
        write_skipped(explainer, texts, decider + 1, chain->count, false);
        return;
    }
    Truth passing = chain->is_and ? TRUTH_TRUE : TRUTH_FALSE;
    for (uint32_t i = 0; i < chain->count; i++) {
        if (logic_decide(explainer->logic, chain->path_condition, chain->operands[i].formula) !=
            passing) {
            return;
        }
    }
    markup_paragraph(explainer->markup);
    markup_words(explainer->markup, chain->count == 1 ? "Its operand is " : "Every operand is ");
    markup_words(explainer->markup, truth_name(explainer, chain->is_and));
    markup_words(explainer->markup, ".");
}

void explain_constant(const Explainer *explainer, Formula path_condition, Formula formula) {
    Truth truth = logic_decide(explainer->logic, path_condition, formula);
    if (truth == TRUTH_UNKNOWN || logic_is_literal(formula)) return;
    bool anywhere = logic_decide(explainer->logic, FORMULA_TRUE, formula) == truth;
    markup_paragraph(explainer->markup);
    markup_words(explainer->markup, "Always ");
    markup_words(explainer->markup, truth_name(explainer, truth == TRUTH_TRUE));
    markup_words(explainer->markup,
                 anywhere ? ", whatever its inputs." : " here, by an earlier test.");
}

static bool needs_letters(const Explainer *explainer, LeafList leaves) {
    size_t width = 0;
    for (uint32_t i = 0; i < leaves.count; i++) {
        width +=
            markup_excerpt(arena_of(explainer), leaves.items[i].text, MAX_HEADINGS_BYTES).length;
    }
    return width > MAX_HEADINGS_BYTES;
}

static Str letter(uint32_t column) { return (Str){&"ABCDEF"[column], 1}; }

static void write_table(const Explainer *explainer, LeafList leaves, RowList rows) {
    bool has_letters = needs_letters(explainer, leaves);
    StrList cells = {0};
    for (uint32_t i = 0; i < leaves.count; i++) {
        VEC_PUSH(arena_of(explainer), &cells, has_letters ? letter(i) : leaves.items[i].text);
    }
    VEC_PUSH(arena_of(explainer), &cells, STR("result"));
    for (const Row *row = rows.items; row < rows.items + rows.count; row++) {
        for (uint32_t i = 0; i < leaves.count; i++) {
            const char *cell =
                row->tested >> i & 1U ? truth_name(explainer, row->values >> i & 1U) : "any";
            VEC_PUSH(arena_of(explainer), &cells, str_from(cell));
        }
        VEC_PUSH(arena_of(explainer), &cells, str_from(truth_name(explainer, row->result)));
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
        VEC_PUSH(arena_of(explainer), &by_value[row.values >> i & 1U], leaves.items[i].text);
    }
    if (by_value[true].count) write_claim(explainer, by_value[true], MAX_LISTED, explainer->yes);
    if (by_value[true].count && by_value[false].count) markup_words(explainer->markup, ", and ");
    if (by_value[false].count) write_claim(explainer, by_value[false], MAX_LISTED, explainer->no);
}

// The cases of whichever result has fewer.
static void write_cases(const Explainer *explainer, const Condition *condition) {
    RowList rows = logic_cover(explainer->logic, condition, true, MAX_CASES);
    RowList others = logic_cover(explainer->logic, condition, false, MAX_CASES);
    if (rows.count == 0 || (others.count > 0 && others.count < rows.count)) rows = others;
    if (rows.count == 0) return;

    Markup *markup = explainer->markup;
    bool result = rows.items[0].result;
    markup_paragraph(markup);
    markup_words(markup, "It is ");
    markup_strong(markup, str_from(truth_name(explainer, result)));
    markup_words(markup, rows.count == 1 ? " when " : " in any of these cases:");
    for (uint32_t i = 0; i < rows.count; i++) {
        if (rows.count > 1) markup_item(markup);
        write_case(explainer, condition->leaves, rows.items[i]);
    }
    rows.count == 1 ? markup_words(markup, ". ") : markup_paragraph(markup);
    markup_words(markup, "Otherwise it is ");
    markup_strong(markup, str_from(truth_name(explainer, !result)));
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

static void write_simplest(const Explainer *explainer, const Condition *condition, Str source) {
    const Form *form = logic_smallest(explainer->logic, condition);
    if (!form) return;
    Buffer written = {.arena = arena_of(explainer)};
    form_write(&written, form, condition->leaves.items, explainer->notation);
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

void explain_condition(const Explainer *explainer, const Condition *condition, Str source) {
    if (condition->leaves.count == 0) return;
    RowList rows = {0};
    if (condition->leaves.count <= MAX_TABLE_COLUMNS) {
        rows = logic_table(explainer->logic, condition, MAX_TABLE_ROWS);
    }
    rows.count > 0 ? write_table(explainer, condition->leaves, rows)
                   : write_cases(explainer, condition);
    if (explainer->notation) write_simplest(explainer, condition, source);
}
