// What an error rule is given: a finding that already has the reference's message.
#pragma once

#include "core/helena/rules/calls.h"

typedef struct {
    Analysis *analysis;
    const Facts *facts;
    const Failure *failure;
    Finding *finding;
    size_t searches_left; // Symbols that the file's explanations may still look at.
} Report;

typedef struct {
    Rule rule;
    void (*explain)(Report *report); // May be NULL.
} ErrorRule;

// Each is one file of this folder, and one row here with the kind of failure that it reports.
#define ERROR_RULES(ROW)                                                                           \
    ROW(rule_syntax, FAILURE_INVALID_WORD)                                                         \
    ROW(rule_arity, FAILURE_ARITY)                                                                 \
    ROW(rule_unknown_command, FAILURE_UNKNOWN_COMMAND)                                             \
    ROW(rule_unknown_subcommand, FAILURE_UNKNOWN_SUBCOMMAND)                                       \
    ROW(rule_unknown_variable, FAILURE_UNKNOWN_VARIABLE)                                           \
    ROW(rule_invalid_boolean, FAILURE_INVALID_BOOLEAN)                                             \
    ROW(rule_invalid_argument, FAILURE_INVALID_ARGUMENT)                                           \
    ROW(rule_misplaced_jump, FAILURE_MISPLACED_JUMP)                                               \
    ROW(rule_bad_import, FAILURE_BAD_IMPORT)                                                       \
    ROW(rule_unresolved_import, FAILURE_UNRESOLVED_IMPORT)

#define DECLARE_ERROR_RULE(name, kind) extern const ErrorRule name;
ERROR_RULES(DECLARE_ERROR_RULE)

// Adds "; " and the advice to the message.
PRINTF_LIKE(2, 3) void report_advice(Report *report, const char *format, ...);

// Says in the message what the failure assumes.
void report_assumption(Report *report);

// Points to where a symbol is defined, if that is in a file.
void report_definition(Report *report, const Symbol *symbol, const char *message);

// Offers a fix. It changes behaviour, as the code now fails, so `--fix` leaves it.
void report_fix(Report *report, Span span, Str text);

// The name that was not found; empty if there is none.
Str report_name(const Report *report);

// The first place where the failure's word or sentence spells that name as a literal, or NULL.
const Node *report_name_node(const Report *report);

// Word `index` of the failing sentence, or NULL.
const Node *report_word(const Report *report, uint32_t index);

// "did you mean", with a fix. False, adding nothing, if `name` is empty.
bool report_spelling(Report *report, Str name);

// A variable that code in `scope` sees, or NULL.
const Symbol *visible_variable(Report *report, const ScopeFact *scope, Name name);
