// The infix languages, as the rest of the program sees them.
#pragma once
#include "core/ide/language.h"
#include "core/infix/eval/session.h"
#include "core/infix/ide/features.h"
#include "core/infix/ide/hover.h"
#include "core/infix/ide/inlay_hints.h"
#include "core/infix/rules/lint.h"

void infix_analyze(Analysis *analysis);
bool infix_starts_sentence(const Analysis *analysis, Str word);

// The fields of a Language. The arguments after its Dialect are its extensions.
#define INFIX_FIELDS(name, comment, which, ...)                                                    \
    .id = (name), .extensions = (const char *const[]){__VA_ARGS__, NULL},                          \
    .line_comment = (comment), .dialect = (which), .evaluator = &infix_evaluator,                  \
    .rule_at = infix_rule_at, .analyze = infix_analyze, .starts_sentence = infix_starts_sentence,  \
    .hover = infix_hover, .complete = infix_complete, .definition = infix_definition,              \
    .highlights = infix_highlights, .references = infix_references,                                \
    .inlay_hints = infix_inlay_hints, .selection_ranges = infix_selection_ranges,                  \
    .outline = infix_outline, .folds = infix_folds

#define INFIX_LANGUAGE(...)                                                                        \
    { INFIX_FIELDS(__VA_ARGS__) }
