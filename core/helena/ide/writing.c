#include "core/helena/ide/writing.h"

#include "core/base/buffer.h"
#include "core/helena/ide/cursor.h"
#include "core/helena/ide/offers.h"
#include "core/text/lines.h"

Str word_for(Arena *arena, Str text, bool is_quoted) {
    is_quoted |= !text.length || text.data[0] == '#';
    for (size_t i = 0; i < text.length; i++) is_quoted |= is_special_in_word(text.data[i]);
    if (!is_quoted) return text;
    Buffer word = {.arena = arena};
    buffer_add_char(&word, '"');
    for (size_t i = 0; i < text.length; i++) {
        char c = text.data[i];
        if (c == '"' || c == '$' || c == '[' || c == '\\') buffer_add_char(&word, '\\');
        buffer_add_char(&word, c);
    }
    buffer_add_char(&word, '"');
    return buffer_str(&word);
}

bool reads_last_result(Arena *arena, const Tree *tree, const Node *sentence) {
    NodeList waiting = {0};
    VEC_PUSH(arena, &waiting, sentence);
    while (waiting.count) {
        const Node *node = VEC_POP(&waiting);
        if (node->kind == NODE_BLOCK) continue; // A script of its own.
        for (uint32_t i = 0; i < node->count; i++)
            VEC_PUSH(arena, &waiting, tree_child(tree, node, i));
        if (node->kind != NODE_SENTENCE) continue;
        const Node *head = tree_child(tree, node, 0);
        Str name = head->kind == NODE_LITERAL ? tree_literal(tree, head) : STR("");
        if (str_is(name, "^") || str_is(name, "|>")) return true;
    }
    return false;
}

// The start of the comments that stand right above the line at `start`, but for a `#!` line.
static uint32_t start_of_heading(const Tree *tree, uint32_t start) {
    Str text = tree->text;
    for (uint32_t i = tree_first_comment_from(tree, start); i > 0; i--) {
        Span comment = tree->comments[i - 1].span;
        bool is_shebang = comment.start == 0 && str_starts_with(text, STR("#!"));
        if (is_shebang || !starts_line(text, comment.start) || !ends_line(text, comment.end) ||
            next_line_start(text, comment.end) != start ||
            str_starts_with(str_trim(str_at(text, tree->comments[i - 1].content)), STR("=>"))) {
            break;
        }
        start = line_start(text, comment.start);
    }
    return start;
}

Edit insert_sentence(Arena *arena, const Tree *tree, uint32_t offset, Str text, bool is_set_apart) {
    Buffer added = {.arena = arena};
    if (!starts_line(tree->text, offset)) {
        buffer_add(&added, text);
        buffer_add_text(&added, "; ");
        return (Edit){{offset, offset}, buffer_str(&added)};
    }
    buffer_add(&added, str_slice(tree->text, line_start(tree->text, offset), offset));
    buffer_add(&added, text);
    for (int i = 0; i <= is_set_apart; i++) buffer_add(&added, line_break_of(tree->text));
    uint32_t start = start_of_heading(tree, line_start(tree->text, offset));
    return (Edit){{start, start}, buffer_str(&added)};
}
