// Each line of code in a bracket votes for its step: how much further it is indented than the line
// that opened the bracket. Strings and blocks of data are single tokens, so their lines have no
// vote. Comments and continued lines decide only in a file that has no such line of code.
#include "core/helena/format/indent.h"

#include "core/helena/format/columns.h"

enum {
    DEFAULT_SIZE = 2,        // For a file that shows no step of its own.
    MAX_STEP = 8,            // A line that is indented by more is taken to be aligned, not nested.
    STEP_TAB = MAX_STEP + 1, // The other steps are numbers of spaces.
    STEP_NONE = 0,
    MIN_LINES_FOR_RARE_STEP = 3, // Fewer lines that are indented by 1, 5, 6 or 7 are slips.
    WORD_COLUMNS = 64,           // The bits of Bracket.word_columns.
    NESTING_UNKNOWN = -1,
};

typedef struct {
    uint32_t lines;
    // Each line casts two: by the line that opened its bracket, and by its depth.
    uint32_t votes[STEP_TAB + 1];
} Poll;

typedef struct {
    Str space;
    uint32_t column, tabs; // Of `space`: its width, and how many tabs it starts with.
    int nesting;           // How many steps deep it should be, if it and all around it are plain.
} Line;

// The text, or a pair of brackets.
typedef struct {
    Line anchor;           // The line that it opened on.
    Line latest;           // Its latest line that continues no other.
    Line leftmost_row;     // Other rows of a table may be padded, so only this one votes.
    uint64_t word_columns; // Where the words start that a line could be aligned under.
} Bracket;

typedef struct {
    Poll code, others;
    uint32_t aligned_lines;
} Census;

static uint32_t step_from(Line anchor, Line line) {
    bool adds_a_tab = line.tabs == anchor.tabs + 1 && line.space.length == anchor.space.length + 1;
    if (adds_a_tab) return STEP_TAB;
    bool is_in_reach = line.column > anchor.column && line.column - anchor.column <= MAX_STEP;
    return is_in_reach ? line.column - anchor.column : STEP_NONE;
}

static uint32_t step_from_margin(Line line) {
    uint32_t nesting = (uint32_t)line.nesting;
    if (line.tabs == nesting && line.space.length == nesting) return STEP_TAB;
    bool divides = line.column % nesting == 0 && line.column / nesting <= MAX_STEP;
    return divides ? line.column / nesting : STEP_NONE;
}

// The second vote ignores the anchor, or one stray opener would mislead all the lines in it.
static void vote(Poll *poll, Line anchor, Line line) {
    uint32_t step = step_from(anchor, line);
    poll->lines++;
    poll->votes[step]++;
    poll->votes[line.nesting > 0 ? step_from_margin(line) : step]++;
}

static void count_line(Census *census, Bracket *bracket, const Token *token, Line *line) {
    bool is_aligned = line->column < WORD_COLUMNS && (bracket->word_columns >> line->column & 1);
    bool hangs = token->line == LINE_PLAIN || token->line == LINE_ROW;
    Line anchor = token->line == LINE_CONTINUED ? bracket->latest : bracket->anchor;
    if (token->line == LINE_PLAIN && anchor.nesting != NESTING_UNKNOWN) {
        line->nesting = token->depth ? anchor.nesting + 1 : 0;
    }
    if (token->line != LINE_CONTINUED) bracket->latest = *line;
    if (hangs) bracket->word_columns = 0;
    if (token->line == LINE_PLAIN && token->depth == 0) return;

    if (hangs && token->kind != TOKEN_COMMENT) {
        Line *leftmost = &bracket->leftmost_row;
        if (token->line == LINE_PLAIN) {
            vote(&census->code, anchor, *line);
        } else if (!is_aligned && (!leftmost->space.data || line->column < leftmost->column)) {
            *leftmost = *line;
        }
    } else if (token->line != LINE_PLAIN && is_aligned) {
        census->aligned_lines += step_from(anchor, *line) != STEP_TAB;
    } else if (line->column > 0 && line->column < WORD_COLUMNS) {
        vote(&census->others, anchor, *line);
    }
}

static Census take_census(Arena *arena, Str text, const Tokens *tokens, Ruler ruler) {
    Census census = {0};
    VEC(Bracket) brackets = {0};
    VEC_PUSH(arena, &brackets, (Bracket){0});
    Line line = {0};
    uint32_t column = 0;
    uint32_t comment_column = 0;
    for (uint32_t i = 0; i < tokens->count; i++) {
        const Token *token = &tokens->items[i];
        Bracket *bracket = &VEC_LAST(&brackets);
        column = column_after(ruler, token->line == LINE_NONE ? column : 0, token->space);
        if (token->kind == TOKEN_CLOSER) {
            if (bracket->leftmost_row.space.data) {
                vote(&census.code, bracket->anchor, bracket->leftmost_row);
            }
            line = VEC_POP(&brackets).anchor;
        } else if (token->line != LINE_NONE && token->line != LINE_COMMENT_BODY) {
            line = (Line){token->space, column, leading_tabs(token->space), NESTING_UNKNOWN};
            if (token_follows_comment(token) && column == comment_column) {
                census.aligned_lines++;
            } else {
                count_line(&census, bracket, token, &line);
            }
        }
        if (token->kind == TOKEN_COMMENT && token->line != LINE_COMMENT_BODY) {
            comment_column = column;
        }
        if (token->kind <= TOKEN_OPENER && column < WORD_COLUMNS) {
            bracket->word_columns |= (uint64_t)1 << column;
        }
        if (token->kind == TOKEN_OPENER) VEC_PUSH(arena, &brackets, (Bracket){line, line});
        column = column_after(ruler, column, str_at(text, token->span));
    }
    return census;
}

// A common step needs a third of the votes, and a rare one three quarters.
static uint32_t winner(const Poll *poll) {
    static const uint32_t common[] = {2, 4, STEP_TAB, 8, 3}; // In a tie, the earlier wins.
    static const uint32_t rare[] = {1, 5, 6, 7};
    uint64_t total = 2 * (uint64_t)poll->lines;
    for (size_t i = 0; i < COUNT_OF(rare) && poll->lines >= MIN_LINES_FOR_RARE_STEP; i++) {
        if (4 * (uint64_t)poll->votes[rare[i]] >= 3 * total) return rare[i];
    }
    uint32_t best = common[0];
    for (size_t i = 1; i < COUNT_OF(common); i++) {
        if (poll->votes[common[i]] > poll->votes[best]) best = common[i];
    }
    return 3 * (uint64_t)poll->votes[best] >= total ? best : DEFAULT_SIZE;
}

Indent format_choose_indent(Arena *arena, Str text, const Tokens *tokens, Indent asked) {
    Indent indent = asked;
    if (!indent.tab_width) indent.tab_width = TERMINAL_TAB_WIDTH;
    Census census = take_census(arena, text, tokens, (Ruler){indent.tab_width});
    uint32_t step = winner(census.code.lines ? &census.code : &census.others);
    if (!indent.style) indent.style = step == STEP_TAB ? INDENT_TABS : INDENT_SPACES;

    if (!asked.tab_width && indent.style == INDENT_TABS && asked.size) {
        indent.tab_width = asked.size;
    } else if (!asked.tab_width && (step == STEP_TAB || indent.style == INDENT_TABS)) {
        // The author's tabs have the width with which more lines are aligned.
        Census narrow = take_census(arena, text, tokens, (Ruler){EDITOR_TAB_WIDTH});
        if (narrow.aligned_lines >= census.aligned_lines) indent.tab_width = EDITOR_TAB_WIDTH;
    }
    if (indent.style == INDENT_TABS && !(asked.style && asked.size)) indent.size = indent.tab_width;
    if (!indent.size) indent.size = step == STEP_TAB ? DEFAULT_SIZE : step;
    return indent;
}
