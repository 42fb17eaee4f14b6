// Formats a text for a test, in the fixture's arena.
#pragma once
#include "core/registry/languages.h"
#include "tests/support/fixture.h"

// Formats what lies between two cursor marks, or else the whole text. Gives any refusal instead.
static inline Str formatted_with(Indent indent, const char *text) {
    const Language *helena = language_by_id(STR("helena"));
    Query query = fixture_open(helena, text, NULL)->query;
    Str source = query.analysis->source.text;
    if (!strstr(text, "‸")) query.span = (Span){0, (uint32_t)source.length};
    query.indent = indent;
    Formatting formatting = helena->format(&query);
    if (formatting.refusal.length) return formatting.refusal;
    return edits_apply(fixture_arena(), source, &formatting.edits);
}

static inline Str formatted(const char *text) { return formatted_with((Indent){0}, text); }

#define SPACES(size) ((Indent){INDENT_SPACES, size, size})
#define TABS ((Indent){INDENT_TABS})

#define check_kept(text) assert_str(formatted(text), text)
#define check_format(before, after) (assert_str(formatted(before), after), check_kept(after))
#define check_format_with(indent, before, after)                                                   \
    (assert_str(formatted_with(indent, before), after),                                            \
     assert_str(formatted_with(indent, after), after))
