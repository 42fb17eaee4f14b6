// What the writers of a logic hover share: where they write, and how they name operands and truths.
#pragma once
#include "core/conditions/condition.h"
#include "core/ide/markup.h"

typedef struct {
    Markup *markup;
    Arena *arena;
    Logic *logic;
    const Notation *notation;
    const Condition *condition;
    bool speaks_of_booleans; // Every leaf is one. If not, the words are "truthy" and "falsy".
} Explainer;

Explainer explainer_for(Markup *markup, const Condition *condition);

static inline const char *explainer_word(const Explainer *explainer, bool truth) {
    return truth_word(explainer->notation, explainer->speaks_of_booleans, truth);
}

void explainer_operand(const Explainer *explainer, Str text); // As code, and short.

// "`a` and `b` are `predicate`"; or with more than `limit` of them, "`a`, `b` and 7 more are …".
void explainer_claim(const Explainer *explainer, StrList operands, uint32_t limit,
                     const char *predicate);
