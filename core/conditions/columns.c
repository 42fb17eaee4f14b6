#include "core/conditions/columns.h"

// Levels of calls within each other's arguments. It bounds the recursion below.
enum { MAX_SEEN_THROUGH = 8 };

static void add_leaves(TableInput *input, const Condition *condition, int depth);

// A call that only combines truths, such as `xor $a $b`, is explained by its arguments.
static bool add_arguments(TableInput *input, const Condition *condition, const Part *leaf,
                          int depth) {
    if (depth == 0 || !condition->language->arguments_of) return false;
    ConditionList arguments = condition->language->arguments_of(condition, leaf);
    TableInput own = {leaf->formula, input->path_condition};
    for (uint32_t i = 0; i < arguments.count; i++) add_leaves(&own, &arguments.items[i], depth - 1);
    if (own.leaves.count == 0 || !logic_smallest(condition->logic, &own)) return false;
    for (uint32_t i = 0; i < own.leaves.count; i++) {
        table_add_leaf(condition->logic, input, own.leaves.items[i]);
    }
    return true;
}

static void add_leaves(TableInput *input, const Condition *condition, int depth) {
    FOR_EACH_PART(part, condition, condition_root(condition)) {
        if (input->leaves.count > MAX_LEAVES) return;
        if (part->kind != PART_LEAF || add_arguments(input, condition, part, depth)) continue;
        Leaf column = condition->language->column_of(condition, part);
        column.span = part->span;
        table_add_leaf(condition->logic, input, column);
    }
}

TableInput condition_columns(const Condition *condition) {
    const Part *root = condition_root(condition);
    TableInput none = {root->formula, condition->path_condition};
    TableInput input = none;
    if (root->kind == PART_LEAF) {
        add_arguments(&input, condition, root, MAX_SEEN_THROUGH);
        return root->traits & PART_IS_TESTED && input.leaves.count == 1 ? none : input;
    }
    add_leaves(&input, condition, 0);

    // A call among the operands reads best as one column, unless it shares their inputs.
    if (logic_is_plain(condition->logic, FORMULA_TRUE, root->formula)) return input;
    TableInput deeper = none;
    add_leaves(&deeper, condition, MAX_SEEN_THROUGH);
    return deeper.leaves.count <= input.leaves.count ? deeper : input;
}
