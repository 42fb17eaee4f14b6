// Decides which brackets the formatter may enter. A block's text is its string value, so it is
// entered only where a built-in command is certain to take it as code and to keep it to itself.
#include "core/helena/format/tokens.h"

#include "core/helena/format/columns.h"
#include "core/helena/syntax/lexer.h"

// What a word is to the command that receives it.
typedef enum {
    AS_VALUE,   // Any block may be data.
    AS_CODE,    // A block that the analysis saw run is code.
    AS_BODY,    // The same, also after a guard: `(bool {...})`.
    AS_ARGSPEC, // A block is a list of parameters.
    AS_CASES,   // A block or a tuple is a list of tests and bodies.
} Use;

typedef struct {
    Arena *arena;
    const Facts *facts;
    const Tree *tree;
    Tokens tokens;
    uint32_t at;           // The end of the last token.
    uint32_t next_comment; // The first that may lie after it.
    uint16_t depth;
    bool in_table;
    bool hangs; // The content of the innermost bracket starts on a line of its own.
} Tokenizer;

static Use use_of_word(const CallFact *call, uint32_t index) {
    if (!call || !(call->flags & CALL_IS_DIRECT) || !call->row || call->symbol) return AS_VALUE;
    const Builtin *row = call->row;
    uint32_t count = call->sentence->count - call->first_argument;
    if (index < call->first_argument || !builtin_accepts(row, count)) return AS_VALUE;
    index -= call->first_argument;
    if (row->id == BUILTIN_WHEN) return index + 1 == count ? AS_CASES : AS_CODE;
    if (row->id == BUILTIN_IF || row->id == BUILTIN_CATCH || row->id == BUILTIN_LOOP)
        return AS_CODE;

    bool is_definition = count >= 2 && builtin_role(row, count - 2, count) == ROLE_ARGSPEC &&
                         builtin_role(row, count - 1, count) == ROLE_BODY;
    switch (builtin_role(row, index, count)) {
    case ROLE_ARGSPEC: return is_definition ? AS_ARGSPEC : AS_VALUE;
    case ROLE_BODY: return is_definition ? AS_BODY : AS_CODE;
    case ROLE_CONDITION: return AS_CODE;
    default: return AS_VALUE;
    }
}

static LineKind line_kind(const Tokenizer *tokenizer, const Token *previous, const Token *token) {
    if (token->line_ends == 0) return LINE_NONE;
    if (token->kind == TOKEN_CLOSER) return LINE_CLOSER;
    if (token->line_ends == 1 && previous->kind == TOKEN_CONTINUATION) return LINE_CONTINUED;
    if (!tokenizer->hangs) return LINE_WRAPPED;
    return token->in_table ? LINE_ROW : LINE_PLAIN;
}

static Token *push(Tokenizer *tokenizer, TokenKind kind, Span span) {
    Str text = tokenizer->tree->text;
    Token token = {.span = span, .depth = tokenizer->depth, .kind = kind, .line = LINE_PLAIN};
    token.in_table = tokenizer->in_table;
    uint32_t line_ends = 0;
    uint32_t space = tokenizer->at;
    for (uint32_t at = tokenizer->at; at < span.start; at++) {
        if (text.data[at] != '\n') continue;
        line_ends++;
        space = at + 1;
    }
    token.space = str_slice(text, space, span.start);
    if (tokenizer->tokens.count) {
        const Token *previous = &VEC_LAST(&tokenizer->tokens);
        bool is_first = previous->kind == TOKEN_OPENER;
        if (is_first) tokenizer->hangs = line_ends > 0 || kind == TOKEN_COMMENT;
        uint32_t most = is_first || kind == TOKEN_CLOSER ? 1 : 2;
        token.line_ends = line_ends < most ? line_ends : most;
        token.line = line_kind(tokenizer, previous, &token);
    }
    tokenizer->at = span.end;
    VEC_PUSH(tokenizer->arena, &tokenizer->tokens, token);
    return &VEC_LAST(&tokenizer->tokens);
}

// Splits a comment before each line that is not blank, so that such a line can be indented.
static void push_comment(Tokenizer *tokenizer, Span comment) {
    Str text = str_slice(tokenizer->tree->text, 0, comment.end);
    uint32_t first = tokenizer->tokens.count;
    uint32_t start = comment.start;
    for (size_t end = start; (end = str_find(text, STR("\n"), end)) != STR_NOT_FOUND; end++) {
        size_t next = end + 1 + leading_blanks(str_slice(text, end + 1, text.length)).length;
        if (next == text.length || text.data[next] == '\n' || text.data[next] == '\r') continue;
        push(tokenizer, TOKEN_COMMENT, (Span){start, (uint32_t)end});
        start = (uint32_t)next;
    }
    push(tokenizer, TOKEN_COMMENT, (Span){start, comment.end});
    for (uint32_t i = first + 1; i < tokenizer->tokens.count; i++) {
        tokenizer->tokens.items[i].line = LINE_COMMENT_BODY;
    }
}

// The comment at `start`, less the blanks at its end, unless they keep a backslash from
// continuing it.
static Span trimmed_comment(Tokenizer *tokenizer, uint32_t start) {
    const Tree *tree = tokenizer->tree;
    while (tree->comments[tokenizer->next_comment].span.start < start) tokenizer->next_comment++;
    Span span = tree->comments[tokenizer->next_comment].span;
    uint32_t end = span.end;
    while (lex_class(tree->text, end - 1) == CHAR_BLANK) end--;
    return tree->text.data[end - 1] == '\\' ? span : (Span){start, end};
}

// Adds what the tree leaves between its nodes.
static void push_until(Tokenizer *tokenizer, uint32_t end) {
    Str text = tokenizer->tree->text;
    for (uint32_t at = tokenizer->at; at < end; at++) {
        CharClass class = lex_class(text, at);
        if (class == CHAR_SEMICOLON) push(tokenizer, TOKEN_SEMICOLON, (Span){at, at + 1});
        if (class == CHAR_BACKSLASH) push(tokenizer, TOKEN_CONTINUATION, (Span){at, at + 1});
        if (class == CHAR_HASH) {
            push_comment(tokenizer, trimmed_comment(tokenizer, at));
            at = tokenizer->at - 1;
        }
    }
}

static void push_word(Tokenizer *tokenizer, const Node *word, Use use, uint32_t ordinal);

// Sentences that do not run have no call, so their blocks are left alone.
static void push_sentences(Tokenizer *tokenizer, const Node *script, Use use) {
    const Tree *tree = tokenizer->tree;
    for (uint32_t i = 0; i < script->count; i++) {
        const Node *sentence = tree_child(tree, script, i);
        const CallFact *call = facts_call(tokenizer->facts, sentence);
        for (uint32_t j = 0; j < sentence->count; j++) {
            Use word_use = use == AS_CASES ? AS_CODE : use_of_word(call, j);
            push_word(tokenizer, tree_child(tree, sentence, j), word_use, j);
        }
    }
}

static void push_items(Tokenizer *tokenizer, const Node *tuple, Use use) {
    for (uint32_t i = 0; i < tuple->count; i++) {
        bool may_run = use == AS_CASES || (use == AS_BODY && i == 1);
        push_word(tokenizer, tree_child(tokenizer->tree, tuple, i), may_run ? AS_CODE : AS_VALUE,
                  i);
    }
}

static bool may_enter(const Tokenizer *tokenizer, const Node *word, Use use) {
    if (word->kind != NODE_BLOCK) return word->kind == NODE_TUPLE || word->kind == NODE_EXPRESSION;
    if (use == AS_VALUE) return false;
    return use == AS_ARGSPEC || use == AS_CASES || facts_block_runs(tokenizer->facts, word);
}

// Whether a line ends between the items of a tuple, and not just inside one.
static bool has_rows(const Tree *tree, const Node *tuple) {
    uint32_t start = tuple->span.start;
    for (uint32_t i = 0; i < tuple->count; i++) {
        Span item = tree_child(tree, tuple, i)->span;
        if (memchr(tree->text.data + start, '\n', item.start - start)) return true;
        start = item.end;
    }
    return false;
}

static void push_word(Tokenizer *tokenizer, const Node *word, Use use, uint32_t ordinal) {
    Span span = word->span;
    push_until(tokenizer, span.start);
    if (!may_enter(tokenizer, word, use)) {
        push(tokenizer, TOKEN_WORD, span)->ordinal = ordinal;
        return;
    }
    push(tokenizer, TOKEN_OPENER, (Span){span.start, span.start + 1})->ordinal = ordinal;
    bool was_in_table = tokenizer->in_table;
    bool outer_hangs = tokenizer->hangs;
    tokenizer->depth++;
    if (word->kind == NODE_TUPLE) {
        tokenizer->in_table = has_rows(tokenizer->tree, word);
        push_items(tokenizer, word, use);
    } else {
        if (word->kind == NODE_EXPRESSION) use = AS_CODE;
        tokenizer->in_table = use == AS_CASES && word->count > 1;
        push_sentences(tokenizer, word, use);
    }
    push_until(tokenizer, span.end - 1);
    tokenizer->depth--;
    tokenizer->in_table = was_in_table;
    push(tokenizer, TOKEN_CLOSER, (Span){span.end - 1, span.end});
    tokenizer->hangs = outer_hangs;
}

Tokens format_tokens(Arena *arena, const Facts *facts) {
    const Tree *tree = facts->tree;
    Tokenizer tokenizer = {.arena = arena, .facts = facts, .tree = tree, .hangs = true};
    if (tree->has_byte_order_mark) tokenizer.at = (uint32_t)STR(BYTE_ORDER_MARK).length;
    push_sentences(&tokenizer, tree->root, AS_CODE);
    push_until(&tokenizer, (uint32_t)tree->text.length);
    return tokenizer.tokens;
}
