// Pairs the brackets of a list of tokens. Where closers are missing, indentation tells which
// openers lack them: a closer that starts a line belongs to an opener whose line starts no further
// to the right.
#include "core/infix/syntax/scanner.h"

typedef struct {
    uint32_t token;
    uint32_t indent; // Of its line.
} Opener;

typedef struct {
    Token *tokens;
    VEC(Opener) openers;
    uint32_t indent;                // Of the line at hand.
    uint32_t open[UINT8_MAX + 1];   // By mark: how many are in `openers`…
    int32_t missing[UINT8_MAX + 1]; // …and how many closers the whole text still lacks.
} Pairing;

static uint32_t blanks_before(Str text, uint32_t offset) {
    uint32_t start = offset;
    while (start && is_one_of(text.data[start - 1], " \t")) start--;
    return offset - start;
}

// The openers that it passes over stay unclosed.
static void pair_closer(Pairing *pairing, uint32_t index) {
    Token *closer = &pairing->tokens[index];
    uint8_t mark = (uint8_t)closer->mark;
    while (pairing->open[mark] && pairing->openers.count) {
        Opener last = VEC_POP(&pairing->openers);
        Token *opener = &pairing->tokens[last.token];
        pairing->open[(uint8_t)opener->mark]--;
        bool is_too_deep = closer->starts_line && last.indent > pairing->indent &&
                           pairing->missing[mark] > 0 && pairing->open[mark];
        if (opener->mark == closer->mark && !is_too_deep) {
            opener->link = index + 1;
            closer->link = last.token + 1;
            return;
        }
        pairing->missing[(uint8_t)opener->mark]--;
    }
}

bool scan_pair_brackets(Scanner *scanner) {
    Pairing pairing = {scanner->tokens.items};
    for (uint32_t i = 0; i < scanner->tokens.count; i++) {
        const Token *token = &pairing.tokens[i];
        pairing.missing[(uint8_t)token->mark] +=
            (token->kind == TOKEN_OPEN) - (token->kind == TOKEN_CLOSE);
    }
    bool is_shallow = true;
    for (uint32_t i = 0; i < scanner->tokens.count && is_shallow; i++) {
        const Token *token = &pairing.tokens[i];
        if (token->starts_line) pairing.indent = blanks_before(scanner->text, token->span.start);
        if (token->kind == TOKEN_CLOSE) pair_closer(&pairing, i);
        if (token->kind != TOKEN_OPEN) continue;
        VEC_PUSH(NULL, &pairing.openers, (Opener){i, pairing.indent});
        pairing.open[(uint8_t)token->mark]++;
        is_shallow = pairing.openers.count <= MAX_NESTING;
        scanner->at = token->span.start;
    }
    VEC_FREE(&pairing.openers);
    return is_shallow;
}
