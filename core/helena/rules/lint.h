// What a warning or a hint is given. Each is one file, reads only the facts, and says nothing when
// it is not sure.
#pragma once
#include "core/helena/rules/expression.h"

typedef struct {
    Analysis *analysis;
    Inspector inspector;
    const Facts *facts;
    // These are filled when they are first needed.
    Map flagged; // A top-level sentence and a term of a condition there that holds a flag.
    TermSet flagged_anywhere; // The same for the conditions that count in the whole file.
    Map test_words;           // By tree_index: one more than the index of a word's TestFact.
} Lint;

// Any of the checks may be NULL.
typedef struct {
    Rule rule;
    // For each outermost expression, each test and each condition of `?`, unless a part fails
    // or it is a lone operand that shares nothing with an earlier test.
    void (*check_expression)(Lint *lint, Expression *expression);
    // Whether it is asked again, presuming that variables hold no scripts. What it then finds
    // becomes a hint with no fix.
    bool may_presume;
    // For each `&&`, `||`, `?`, `!?`, `if` and `while`, and for each call that always jumps.
    void (*check_call)(Lint *lint, const CallFact *call);
    void (*check_file)(Lint *lint);
} HelenaRule;

extern const HelenaRule rule_constant_condition, rule_redundant_operand, rule_eager_operand,
    rule_eager_loop_test, rule_unreachable, rule_wrong_result_comment, rule_short_circuited,
    rule_simplify, rule_unused;

// Source for a message: on one line, and short. Ends in a NUL.
const char *lint_excerpt(const Lint *lint, Str source);

static inline const char *lint_excerpt_at(const Lint *lint, Span span) {
    return lint_excerpt(lint, str_at(lint->facts->tree->text, span));
}

// Marks a part, with all that it holds, as covered by a finding.
void lint_cover(Expression *expression, uint32_t index);

// flags.c

// Whether a flag may have shaped the formula of a part, or what is known where it stands. What is
// proved of such a part might not hold once the flag is changed.
bool lint_rests_on_flag(Lint *lint, const Part *part);

// ladders.c: many authors write each row of a table in full, so that it reads alone.

// Whether the sentence lies in a test of a ladder: a `when`, an `if` with an `elseif`, or a test
// that stands directly in an arm of a sentence that has several arms.
bool lint_is_in_ladder(Lint *lint, const Node *sentence);

// Whether the test may spell out the only case that is left: it follows other tests, and after
// its arm comes nothing, a default that raises an error, or the default of a full table.
bool lint_names_last_case(const Lint *lint, const TestFact *test);
