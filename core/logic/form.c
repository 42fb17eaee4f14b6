// Covers are factored as in algebra: ac + ad + bc + bd + e is (a + b)(c + d) + e. Each level of
// recursion here loses a row or a leaf, so the depth is below MAX_COVER_ROWS + MAX_LEAVES.
#include "core/logic/form.h"

#include "core/logic/store.h"

enum { MAX_COVER_ROWS = 32 }; // Nobody would read a longer form, and factoring is quadratic.

static Form leaf_form(uint32_t leaf, bool value) {
    return (Form){.kind = FORM_LEAF, .negated = !value, .leaf = leaf};
}

static void insert_in_order(Arena *arena, Form *whole, Form part) {
    VEC_PUSH(arena, &whole->parts, part);
    Form *parts = whole->parts.items;
    uint32_t at = whole->parts.count - 1;
    for (; at > 0 && parts[at - 1].leaf > part.leaf; at--) parts[at] = parts[at - 1];
    parts[at] = part;
    whole->leaf = parts[0].leaf;
}

static void add_part(Arena *arena, Form *whole, Form part) {
    if (part.kind != whole->kind) {
        insert_in_order(arena, whole, part);
        return;
    }
    for (uint32_t i = 0; i < part.parts.count; i++) {
        insert_in_order(arena, whole, part.parts.items[i]);
    }
}

static Form finished(Form form) { return form.parts.count == 1 ? form.parts.items[0] : form; }

static Form product_of(Arena *arena, Row row) {
    Form product = {.kind = FORM_AND};
    for (uint32_t leaf = 0; leaf < MAX_LEAVES; leaf++) {
        if (row.tested >> leaf & 1U)
            add_part(arena, &product, leaf_form(leaf, row.values >> leaf & 1U));
    }
    return product;
}

static bool divides(Row factor, Row row) {
    return (row.tested & factor.tested) == factor.tested &&
           (row.values & factor.tested) == factor.values;
}

static Row times(Row a, Row b) { return (Row){a.tested | b.tested, a.values | b.values}; }

static bool has_row(RowList rows, Row wanted) {
    for (uint32_t i = 0; i < rows.count; i++) {
        if (rows.items[i].tested == wanted.tested && divides(wanted, rows.items[i])) return true;
    }
    return false;
}

// The rows that hold `factor`, without it.
static RowList divided(Arena *arena, RowList rows, Row factor) {
    RowList quotient = {0};
    for (uint32_t i = 0; i < rows.count; i++) {
        Row row = rows.items[i];
        if (!divides(factor, row)) continue;
        VEC_PUSH(arena, &quotient, (Row){row.tested & ~factor.tested, row.values & ~factor.tested});
    }
    return quotient;
}

static Row common_factor(RowList rows) {
    Row common = {.tested = UINT64_MAX};
    for (uint32_t i = 0; i < rows.count; i++) {
        common.tested &= rows.items[i].tested & ~(rows.items[i].values ^ rows.items[0].values);
        common.values = rows.items[0].values & common.tested;
    }
    return common;
}

// The leaf and value that most rows share; no leaf if none is in two.
static Row most_shared(RowList rows) {
    Row best = {0};
    uint32_t best_count = 1;
    for (uint32_t choice = 0; choice < 2 * MAX_LEAVES; choice++) {
        uint64_t leaf = UINT64_C(1) << (choice / 2);
        Row factor = {leaf, choice % 2 ? 0 : leaf};
        uint32_t count = 0;
        for (uint32_t i = 0; i < rows.count; i++) count += divides(factor, rows.items[i]);
        if (count > best_count) {
            best = factor;
            best_count = count;
        }
    }
    return best;
}

// Takes out of `rows` the largest product of `divisor` and a quotient, and gives that quotient.
static RowList take_multiple(Arena *arena, RowList *rows, RowList divisor) {
    assert(divisor.count > 0);
    RowList candidates = divided(arena, *rows, divisor.items[0]);
    RowList quotient = {0};
    RowList taken = {0};
    for (uint32_t i = 0; i < candidates.count; i++) {
        Row candidate = candidates.items[i];
        RowList multiples = divided(arena, *rows, candidate);
        uint32_t found = 0;
        while (found < divisor.count && has_row(multiples, divisor.items[found])) found++;
        if (found < divisor.count) continue;
        VEC_PUSH(arena, &quotient, candidate);
        for (uint32_t k = 0; k < found; k++) {
            VEC_PUSH(arena, &taken, times(candidate, divisor.items[k]));
        }
    }
    RowList remainder = {0};
    for (uint32_t i = 0; i < rows->count; i++) {
        if (!has_row(taken, rows->items[i])) VEC_PUSH(arena, &remainder, rows->items[i]);
    }
    *rows = remainder;
    return quotient;
}

// No row may hold another, or be empty.
static Form factored(Arena *arena, RowList rows) {
    Row common = common_factor(rows);
    if (common.tested) {
        Form product = product_of(arena, common);
        if (rows.count > 1)
            add_part(arena, &product, factored(arena, divided(arena, rows, common)));
        return finished(product);
    }
    Form sum = {.kind = FORM_OR};
    for (Row shared = most_shared(rows); shared.tested; shared = most_shared(rows)) {
        RowList divisor = divided(arena, rows, shared);
        divisor = divided(arena, divisor, common_factor(divisor));
        Form product = {.kind = FORM_AND};
        add_part(arena, &product, factored(arena, take_multiple(arena, &rows, divisor)));
        add_part(arena, &product, factored(arena, divisor));
        add_part(arena, &sum, product);
    }
    for (uint32_t i = 0; i < rows.count; i++) {
        add_part(arena, &sum, finished(product_of(arena, rows.items[i])));
    }
    return finished(sum);
}

// Negates a form in place by De Morgan's laws, which moves no negation onto an operator.
static void negate_leaves(Form *form) {
    if (form->kind == FORM_LEAF) {
        form->negated = !form->negated;
        return;
    }
    form->kind = form->kind == FORM_AND ? FORM_OR : FORM_AND;
    for (uint32_t i = 0; i < form->parts.count; i++) negate_leaves(&form->parts.items[i]);
}

uint32_t form_leaf_count(const Form *form) {
    uint32_t count = form->kind == FORM_LEAF;
    for (uint32_t i = 0; i < form->parts.count; i++)
        count += form_leaf_count(&form->parts.items[i]);
    return count;
}

uint32_t form_negation_count(const Form *form) {
    uint32_t count = form->negated && form->kind != FORM_TRUE;
    for (uint32_t i = 0; i < form->parts.count; i++) {
        count += form_negation_count(&form->parts.items[i]);
    }
    return count;
}

static Form *form_of_cover(Logic *logic, const TableInput *input, bool result) {
    RowList rows = logic_cover(logic, input, result, MAX_COVER_ROWS);
    if (rows.count == 0) return NULL;
    Form *form = ARENA_NEW(logic->arena, Form);
    if (rows.items[0].tested == 0) {
        *form = (Form){.kind = FORM_TRUE, .negated = !result};
        return form;
    }
    *form = factored(logic->arena, rows);
    if (!result) negate_leaves(form);

    // One negation outside may replace many inside.
    uint32_t negations = form_negation_count(form);
    if (form_leaf_count(form) - negations + 1 < negations) {
        negate_leaves(form);
        form->negated = true;
    }
    return form;
}

const Form *logic_smallest(Logic *logic, const TableInput *input) {
    const Form *a = form_of_cover(logic, input, true);
    const Form *b = form_of_cover(logic, input, false);
    if (!a || !b) return a ? a : b;
    if (form_leaf_count(a) != form_leaf_count(b)) {
        return form_leaf_count(a) < form_leaf_count(b) ? a : b;
    }
    return form_negation_count(a) <= form_negation_count(b) ? a : b;
}

typedef struct {
    Buffer *out;
    const Leaf *leaves;
    const Notation *notation;
} Writer;

static void write_form(const Writer *writer, Form form, bool is_operand) {
    const Notation *notation = writer->notation;
    if (form.kind == FORM_LEAF && !form.negated) {
        const Leaf *leaf = &writer->leaves[form.leaf];
        buffer_add(writer->out, is_operand && leaf->operand.length ? leaf->operand : leaf->text);
        return;
    }
    bool is_grouped = is_operand && (!form.negated || notation->groups_negations);
    const Spelling *spelling = form.negated           ? &notation->negation
                               : form.kind == FORM_OR ? &notation->disjunction
                                                      : &notation->conjunction;
    if (is_grouped) buffer_add_text(writer->out, notation->group.before);
    buffer_add_text(writer->out, spelling->before);
    if (form.negated) {
        form.negated = false;
        write_form(writer, form, true);
    } else {
        for (uint32_t i = 0; i < form.parts.count; i++) {
            if (i > 0) buffer_add_text(writer->out, spelling->between);
            write_form(writer, form.parts.items[i], true);
        }
    }
    buffer_add_text(writer->out, spelling->after);
    if (is_grouped) buffer_add_text(writer->out, notation->group.after);
}

void form_write(Buffer *out, const Form *form, const Leaf *leaves, const Notation *notation) {
    if (form->kind == FORM_TRUE) {
        buffer_add_text(out, form->negated ? notation->false_text : notation->true_text);
    } else {
        write_form(&(Writer){out, leaves, notation}, *form, false);
    }
}
