#include "core/conditions/condition.h"

enum {
    PASSED_UP =
        PART_HAS_INPUT | PART_HAS_SETTING | PART_READS_SETTING | PART_HAS_EFFECT | PART_MAY_FAIL,
};

void condition_finish(Condition *condition) {
    Part *parts = condition->parts.items;
    for (uint32_t i = condition->parts.count; i-- > 0;) {
        Part *part = &parts[i];
        Part *parent = &parts[part->parent];
        if (!part->end) part->end = i + 1;
        if (!parent->end) parent->end = part->end;
        parent->traits |= part->traits & PASSED_UP;
        condition->has_failure |= part->formula == FORMULA_NONE;
    }
}

const char *truth_word(const Notation *notation, bool is_boolean, bool truth) {
    if (!is_boolean) return truth ? "truthy" : "falsy";
    return truth ? notation->true_text : notation->false_text;
}

const char *earlier_operands_truth_word(const Condition *condition, const Part *operand,
                                        bool truth) {
    const Part *earlier = part_parent(condition, operand) + 1;
    while (earlier < operand && earlier->traits & PART_IS_BOOLEAN) {
        earlier = part_end(condition, earlier);
    }
    return truth_word(condition->notation, earlier == operand, truth);
}

Part *part_operand(const Condition *condition, const Part *whole, uint32_t index) {
    Part *operand = (Part *)whole + 1;
    while (index-- > 0) operand = part_end(condition, operand);
    return operand;
}

Chain part_chain(const Condition *condition, const Part *chain) {
    uint32_t count = 0;
    FOR_EACH_OPERAND(operand, condition, chain) count++;
    ChainOperand *operands = ARENA_ARRAY(condition->arena, ChainOperand, count);
    ChainOperand *next = operands;
    FOR_EACH_OPERAND(operand, condition, chain) {
        *next++ = (ChainOperand){operand->formula, !part_is_harmless(operand)};
    }
    return (Chain){chain->kind == PART_AND, chain->path_condition, operands, count};
}

void part_cover(const Condition *condition, Part *part) {
    FOR_EACH_PART(within, condition, part) within->is_reported = true;
}
