#include "core/conditions/explainer.h"

enum { MAX_OPERAND_BYTES = 48 }; // Enough to know it again in the quoted source above.

Explainer explainer_for(Markup *markup, const Condition *condition) {
    Explainer explainer = {
        markup, condition->arena, condition->logic, condition->notation, condition, true};
    FOR_EACH_PART(part, condition, condition_root(condition)) {
        explainer.speaks_of_booleans &= part->kind != PART_LEAF || part->traits & PART_IS_BOOLEAN;
    }
    return explainer;
}

void explainer_operand(const Explainer *explainer, Str text) {
    markup_code(explainer->markup, markup_excerpt(explainer->arena, text, MAX_OPERAND_BYTES));
}

void explainer_claim(const Explainer *explainer, StrList operands, uint32_t limit,
                     const char *predicate) {
    Markup *markup = explainer->markup;
    uint32_t shown = operands.count > limit ? limit - 1 : operands.count;
    for (uint32_t i = 0; i < shown; i++) {
        if (i > 0) markup_words(markup, i + 1 == operands.count ? " and " : ", ");
        explainer_operand(explainer, operands.items[i]);
    }
    if (shown < operands.count) {
        markup_text(markup, arena_format(explainer->arena, " and %u more", operands.count - shown));
    }
    markup_words(markup, operands.count == 1 ? " is " : " are ");
    markup_words(markup, predicate);
}
