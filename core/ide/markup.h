// Builds a hover as Markdown or as plain text, from the same calls.
//
// Whatever comes from a script stays text: no link, image or HTML can come of it, and
// control characters and invalid UTF-8 are replaced. Only markup_value writes `=>`; anywhere else
// those two characters are shown as `⇒`.
#pragma once
#include "core/base/buffer.h"
#include "core/ide/features.h"

typedef struct {
    MarkupKind kind;
    const char *language; // The id that colours its blocks of code.
    Buffer text;
} Markup;

static inline Markup markup_for(const Query *query, const char *language) {
    return (Markup){query->markup, language, {.arena = query->arena}};
}

static inline Str markup_str(const Markup *markup) { return buffer_str(&markup->text); }

// VS Code's popup is 250 pixels high in all but the largest windows, and cuts off the rest. These
// are the heights of its parts, with the default font.
enum { POPUP_HEIGHT = 250, POPUP_CODE_LINE = 19, POPUP_PARAGRAPH = 27, POPUP_RULE = 5 };

// The pixels that are left in that popup; negative if the text overflows it. Plain text has room.
int markup_room(const Markup *markup);

// Blocks. Each is set apart from what came before.

void markup_paragraph(Markup *markup); // The inline calls fill it…
void markup_item(Markup *markup); // …or an item of a list, after a paragraph or another item.

// A line between sections; nothing at the very start. VS Code draws it through a block of code
// that follows, so go on with a paragraph.
void markup_rule(Markup *markup);

// Quotes source. Its later lines lose their common indentation, and a long one is cut short.
void markup_source(Markup *markup, Str source);

// A paragraph of `=> value`. For a value that is certain, and before any other such value.
void markup_value(Markup *markup, Str value);

// A comment or other plain text, with its paragraphs.
void markup_prose(Markup *markup, Str text);

// `cells` holds the rows one after another, headings first. The last column is set apart.
void markup_table(Markup *markup, const Str *cells, uint32_t columns, uint32_t rows);

// Inline.

void markup_text(Markup *markup, Str text);
void markup_strong(Markup *markup, Str text);
void markup_code(Markup *markup, Str code); // On one line, and cut short if long.

static inline void markup_words(Markup *markup, const char *words) {
    markup_text(markup, str_from(words));
}

// `code` on one line, ending in "…" if that is over `max_bytes`. Also for quoting in a message.
Str markup_excerpt(Arena *arena, Str code, size_t max_bytes);
