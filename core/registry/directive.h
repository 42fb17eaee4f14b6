// Reads suppression comments:
//
//     logic-ls: ignore [RULE, ...] [-- reason]
//     logic-ls: ignore-file [RULE, ...] [-- reason]
#pragma once
#include "core/source/analysis.h"

#define DIRECTIVE_MARKER "logic-ls:"

typedef enum {
    DIRECTIVE_MISSPELT, // It silences nothing.
    DIRECTIVE_LINE,     // Code shares its line.
    DIRECTIVE_NEXT,     // It stands alone.
    DIRECTIVE_FILE,
} DirectiveKind;

typedef struct {
    DirectiveKind kind;
    Span span;      // From the marker to the end of the last rule name.
    Span verb;      // Such as `ignore`.
    SpanList rules; // None for every rule.
    Span scope;     // It silences the findings that start here.
    Span removal;   // What goes when the directive does.
} Directive;

typedef VEC(Directive) Directives;

// The directives among the analysis's comments, in order. They live in `arena`.
Directives directives_read(Arena *arena, const Analysis *analysis);
