#include "core/conditions/deliberate.h"

// With two tests, a default that cannot run is as likely a slip as a precaution. Those who write
// out three or more cases are making a table.
enum { MIN_TABLE_TESTS = 3 };

bool rests_on_setting(const Condition *condition, const Part *part, bool uses_earlier_tests) {
    return part->traits & PART_HAS_SETTING ||
           condition->language->hides_setting(condition, part, uses_earlier_tests);
}

static bool has_several_arms(const Ladder *ladder) {
    return ladder->lists_cases || ladder->arms.count > 1 || ladder->default_kind != DEFAULT_NONE;
}

bool is_row_of_ladder(const Condition *condition) {
    const Ladder *ladder = condition->language->rung_tested(condition).ladder;
    if (!ladder) return false;
    if (ladder->lists_cases || ladder->arms.count > 1) return true;
    const Ladder *outer = condition->language->rung_around(condition, ladder).ladder;
    return outer && has_several_arms(outer);
}

bool lists_rows(const Condition *condition, const Part *part) {
    if (part->kind != PART_OR) return false;
    uint32_t rows = 0;
    FOR_EACH_OPERAND(operand, condition, part) rows += operand->kind == PART_AND;
    return rows > 1;
}

bool is_result_of_choice(const Condition *condition, const Part *operand) {
    const Part *chain = part_parent(condition, operand);
    if (!condition->language->chooses_with_logic || operand->end < chain->end) return false;
    bool is_default = chain->kind == PART_OR;
    const Part *choice = is_default ? chain : part_parent(condition, chain);
    if (choice->kind != PART_OR) return false;
    // An "and" that ends the "or" is a row only if there are others.
    FOR_EACH_OPERAND(row, condition, choice) {
        if (row->kind == PART_AND && row->end < choice->end) return true;
    }
    return false;
}

// Counts up to MIN_TABLE_TESTS or so. An `if` within an `else` carries on the ladder of that
// `else`.
static uint32_t count_tests(const Condition *condition, const Ladder *ladder) {
    uint32_t count = ladder->arms.count;
    while (count < MIN_TABLE_TESTS) {
        Rung around = condition->language->rung_around(condition, ladder);
        ladder = around.ladder;
        if (!ladder || around.arm < ladder->arms.count) break;
        count += ladder->arms.count;
    }
    return count;
}

bool names_last_case(const Condition *condition) {
    const Part *root = condition_root(condition);
    Rung rung = condition->language->rung_tested(condition);
    const Ladder *ladder = rung.ladder;
    if (!ladder || rung.arm + 1 != ladder->arms.count ||
        !span_equal(ladder->arms.items[rung.arm].test, root->outer_span)) {
        return false;
    }
    uint32_t tests = count_tests(condition, ladder);
    if (tests == 1 && !ladder->lists_cases) return false;
    // A conjunction is a row that is written in full.
    return ladder->default_kind != DEFAULT_CASE || root->kind == PART_AND ||
           tests >= MIN_TABLE_TESTS;
}
