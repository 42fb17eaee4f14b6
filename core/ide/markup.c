#include "core/ide/markup.h"

#include "core/text/utf8.h"

// What fits a popup.
enum {
    MAX_SOURCE_LINES = 8,
    MAX_SOURCE_LINE_BYTES = 200,
    MAX_CODE_BYTES = 160,
    MAX_CELL_BYTES = 60,
    MAX_VALUE_BYTES = 2000,
    MAX_PROSE_BYTES = 2000,
};

// In code nothing is special to Markdown. A value alone keeps its arrows.
typedef enum { AS_PROSE, AS_CODE, AS_VALUE } Treatment;

static bool is_markdown(const Markup *markup) { return markup->kind == MARKUP_MARKDOWN; }
static bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
static void add(Markup *markup, const char *text) { buffer_add_text(&markup->text, text); }

static void add_if_markdown(Markup *markup, const char *text) {
    if (is_markdown(markup)) add(markup, text);
}

// Terminal controls, and the marks that reorder text on the screen.
static bool is_control(uint32_t c) {
    return (c < ' ' && c != '\t' && c != '\n') || (c >= 0x7F && c <= 0x9F) ||
           (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
}

// Whether Markdown could take the character before `next` for structure, or for part of a bare
// link such as www.example.org, https://example.org or a mail address.
static bool is_special(Str text, size_t next, bool starts_line) {
    char c = text.data[next - 1];
    bool ends_word = next == text.length || is_space(text.data[next]);
    if (c == '.' || c == ':') return !ends_word || starts_line;
    if (c == '-' || c == '+' || c == '=' || c == ')') return starts_line;
    return c != '\0' && strchr("\\`*_[]<>#|~&$@", c);
}

static void add_escaped(Markup *markup, Str text, Treatment treatment) {
    Buffer *out = &markup->text;
    bool escapes = is_markdown(markup) && treatment == AS_PROSE;
    bool starts_line = out->length == 0 || out->data[out->length - 1] == '\n';
    for (size_t at = 0; at < text.length;) {
        uint32_t c = utf8_next(text, &at);
        if (c == '\r' && at < text.length && text.data[at] == '\n') continue;
        if (c == '>' && treatment != AS_VALUE && str_ends_with(buffer_str(out), STR("="))) {
            bool was_escaped = escapes && str_ends_with(buffer_str(out), STR("\\="));
            buffer_truncate(out, out->length - 1 - was_escaped);
            add(markup, "⇒");
            continue;
        }
        if (escapes && is_special(text, at, starts_line)) add(markup, "\\");
        utf8_add(out, is_control(c) ? REPLACEMENT_CHARACTER : c);
        starts_line = c == '\n' || (starts_line && c >= '0' && c <= '9');
    }
}

static Str shortened(Arena *arena, Str text, size_t max_bytes) {
    if (text.length <= max_bytes) return text;
    Buffer cut = {.arena = arena};
    buffer_add(&cut, utf8_truncate(text, max_bytes));
    buffer_add_text(&cut, "…");
    return buffer_str(&cut);
}

Str markup_excerpt(Arena *arena, Str code, size_t max_bytes) {
    code = str_trim(code);
    Buffer line = {.arena = arena};
    for (size_t at = 0; at < code.length && line.length <= max_bytes;) {
        size_t end = at;
        bool breaks = false;
        for (; end < code.length; end++) {
            char c = code.data[end];
            bool is_line_end = c == '\n' || c == '\r';
            Str rest = str_slice(code, end, code.length);
            bool continues =
                str_starts_with(rest, STR("\\\n")) || str_starts_with(rest, STR("\\\r"));
            if (!is_space(c) && !continues) break;
            breaks = breaks || is_line_end;
        }
        if (end == at) end++;
        buffer_add(&line, breaks ? STR(" ") : str_slice(code, at, end));
        at = end;
    }
    return shortened(arena, buffer_str(&line), max_bytes);
}

static size_t longest_backtick_run(Str text) {
    size_t longest = 0;
    size_t run = 0;
    for (size_t i = 0; i < text.length; i++) {
        run = text.data[i] == '`' ? run + 1 : 0;
        if (run > longest) longest = run;
    }
    return longest;
}

// `code` has no line end. Plain text gets backticks too, as a sentence would be ambiguous without.
static void add_code_span(Markup *markup, Str code, Treatment treatment) {
    size_t ticks = longest_backtick_run(code) + 1;
    const char *padding = ticks > 1 || code.length == 0 ? " " : "";
    buffer_add_repeated(&markup->text, '`', ticks);
    add(markup, padding);
    add_escaped(markup, code, treatment);
    add(markup, padding);
    buffer_add_repeated(&markup->text, '`', ticks);
}

static void add_code_block(Markup *markup, const char *language, Str code, Treatment treatment) {
    size_t ticks = is_markdown(markup) ? longest_backtick_run(code) + 3 : 0;
    buffer_add_repeated(&markup->text, '`', ticks);
    add_if_markdown(markup, language);
    add_if_markdown(markup, "\n");
    add_escaped(markup, code, treatment);
    add_if_markdown(markup, "\n");
    buffer_add_repeated(&markup->text, '`', ticks);
}

void markup_paragraph(Markup *markup) {
    if (markup->text.length > 0) add(markup, "\n\n");
}

void markup_item(Markup *markup) { add(markup, "\n- "); }

void markup_rule(Markup *markup) {
    if (markup->text.length > 0) add_if_markdown(markup, "\n\n---");
}

// Takes the first line off `text`.
static Str next_line(Str *text) {
    size_t end = 0;
    while (end < text->length && text->data[end] != '\n' && text->data[end] != '\r') end++;
    Str line = str_slice(*text, 0, end);
    Str rest = str_slice(*text, end, text->length);
    size_t skipped = str_starts_with(rest, STR("\r\n")) ? 2 : rest.length > 0;
    *text = str_slice(rest, skipped, rest.length);
    return line;
}

static size_t indentation_of(Str line) {
    size_t width = 0;
    while (width < line.length && is_space(line.data[width])) width++;
    return width;
}

// How much the lines after the first can lose. A closing bracket goes back to the margin, and any
// other line stays a little inside it.
static size_t surplus_indentation(Str lines) {
    size_t surplus = SIZE_MAX;
    while (lines.length > 0) {
        Str line = next_line(&lines);
        size_t width = indentation_of(line);
        if (width == line.length) continue;
        char first = line.data[width];
        if (first != ')' && first != ']' && first != '}') width = width > 2 ? width - 2 : 0;
        if (width < surplus) surplus = width;
    }
    return surplus;
}

void markup_source(Markup *markup, Str source) {
    Arena *arena = markup->text.arena;
    Buffer quoted = {.arena = arena};
    buffer_add(&quoted, shortened(arena, next_line(&source), MAX_SOURCE_LINE_BYTES));
    size_t surplus = surplus_indentation(source);
    for (int count = 1; count < MAX_SOURCE_LINES && source.length > 0; count++) {
        Str line = next_line(&source);
        line = str_slice(line, surplus < line.length ? surplus : line.length, line.length);
        buffer_add_char(&quoted, '\n');
        buffer_add(&quoted, shortened(arena, line, MAX_SOURCE_LINE_BYTES));
    }
    if (source.length > 0) buffer_add_text(&quoted, "\n  …");
    markup_paragraph(markup);
    add_code_block(markup, markup->language, buffer_str(&quoted), AS_CODE);
}

void markup_value(Markup *markup, Str value) {
    Buffer line = {.arena = markup->text.arena};
    buffer_add_text(&line, "=> ");
    buffer_add(&line, shortened(line.arena, value, MAX_VALUE_BYTES));
    markup_paragraph(markup);
    if (!is_markdown(markup) || memchr(line.data, '\n', line.length)) {
        add_code_block(markup, markup->language, buffer_str(&line), AS_VALUE);
        return;
    }
    add(markup, "**");
    add_code_span(markup, buffer_str(&line), AS_VALUE);
    add(markup, "**");
}

// Prose keeps what it quotes in backticks as code.
static void add_prose_line(Markup *markup, Str line) {
    for (;;) {
        size_t open = str_find(line, STR("`"), 0);
        size_t close = open == STR_NOT_FOUND ? open : str_find(line, STR("`"), open + 1);
        bool is_code = close != STR_NOT_FOUND && close > open + 1 &&
                       (close + 1 == line.length || line.data[close + 1] != '`');
        if (!is_code) break;
        markup_text(markup, str_slice(line, 0, open));
        add_code_span(markup, str_slice(line, open + 1, close), AS_CODE);
        line = str_slice(line, close + 1, line.length);
    }
    markup_text(markup, line);
}

void markup_prose(Markup *markup, Str text) {
    text = shortened(markup->text.arena, text, MAX_PROSE_BYTES);
    bool in_paragraph = false;
    while (text.length > 0) {
        Str line = str_trim(next_line(&text));
        if (line.length > 0) {
            in_paragraph ? add(markup, "\n") : markup_paragraph(markup);
            add_prose_line(markup, line);
        }
        in_paragraph = line.length > 0;
    }
}

int markup_room(const Markup *markup) {
    enum { PADDING = 8, MAX_COUNTED_LINES = 100 };
    int room = POPUP_HEIGHT - PADDING;
    bool is_in_code = false;
    Str rest = is_markdown(markup) ? markup_str(markup) : STR("");
    for (int count = 0; rest.length && count < MAX_COUNTED_LINES; count++) {
        Str line = next_line(&rest);
        if (str_starts_with(line, STR("```"))) {
            is_in_code = !is_in_code;
        } else if (is_in_code) {
            room -= POPUP_CODE_LINE;
        } else if (line.length) {
            room -= str_is(line, "---") ? POPUP_RULE : POPUP_PARAGRAPH;
        }
    }
    return room;
}

static size_t width_of(Str text) {
    size_t width = 0;
    for (size_t at = 0; at < text.length; width++) utf8_next(text, &at);
    return width;
}

// A cell as it will be shown, so that its width is right.
static Str cell_text(Arena *arena, Str cell) {
    Markup plain = {.kind = MARKUP_PLAIN, .text.arena = arena};
    markup_text(&plain, markup_excerpt(arena, cell, MAX_CELL_BYTES));
    return markup_str(&plain);
}

static void add_row(Buffer *table, const Str *cells, const size_t *widths, uint32_t columns) {
    for (uint32_t i = 0; i + 1 < columns; i++) {
        buffer_add(table, cells[i]);
        buffer_add_repeated(table, ' ', widths[i] - width_of(cells[i]));
        buffer_add_text(table, i + 2 < columns ? "  " : " │ ");
    }
    buffer_add(table, cells[columns - 1]);
}

static void add_underline(Buffer *table, const size_t *widths, uint32_t columns) {
    for (uint32_t i = 0; i < columns; i++) {
        for (size_t k = 0; k < widths[i]; k++) buffer_add_text(table, "─");
        if (i + 1 < columns) buffer_add_text(table, i + 2 < columns ? "──" : "─┼─");
    }
}

// Aligned text: VS Code sets the cells of a Markdown table with no gaps, and Neovim not at all.
void markup_table(Markup *markup, const Str *cells, uint32_t columns, uint32_t rows) {
    assert(columns > 0);
    Buffer table = {.arena = markup->text.arena};
    Str *texts = ARENA_ARRAY(table.arena, Str, (size_t)columns * rows);
    size_t *widths = ARENA_ARRAY(table.arena, size_t, columns);
    for (uint32_t i = 0; i < columns * rows; i++) {
        texts[i] = cell_text(table.arena, cells[i]);
        if (width_of(texts[i]) > widths[i % columns]) widths[i % columns] = width_of(texts[i]);
    }
    // Two blocks of code touch in VS Code, so a blank line parts them, unless that costs the two
    // lines which usually follow a table their place.
    int height = (int)(rows + 2) * POPUP_CODE_LINE + 2 * POPUP_PARAGRAPH + POPUP_RULE;
    if (is_markdown(markup) && str_ends_with(markup_str(markup), STR("```")) &&
        markup_room(markup) >= height)
        buffer_add_char(&table, '\n');
    add_row(&table, texts, widths, columns);
    buffer_add_char(&table, '\n');
    add_underline(&table, widths, columns);
    for (size_t row = 1; row < rows; row++) {
        buffer_add_char(&table, '\n');
        add_row(&table, &texts[row * columns], widths, columns);
    }
    markup_paragraph(markup);
    add_code_block(markup, "text", buffer_str(&table), AS_CODE);
}

void markup_text(Markup *markup, Str text) { add_escaped(markup, text, AS_PROSE); }

void markup_strong(Markup *markup, Str text) {
    add_if_markdown(markup, "**");
    markup_text(markup, text);
    add_if_markdown(markup, "**");
}

void markup_code(Markup *markup, Str code) {
    code = markup_excerpt(markup->text.arena, code, MAX_CODE_BYTES);
    add_code_span(markup, code, AS_CODE);
}
