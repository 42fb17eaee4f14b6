#include "tests/support/grammar.h"

#include "core/base/buffer.h"

enum { MAX_DEPTH = 5 };

typedef struct {
    Buffer text;
    Random *random;
    const Production *grammar;
    uint32_t window_starts[GRAMMAR_LETTERS]; // Each is one more than an index; 0 until it is used.
} Expansion;

static uint32_t choose(Expansion *expansion, unsigned char letter, int depth) {
    const Production *rule = &expansion->grammar[letter];
    if (!rule->window)
        return random_below(expansion->random, depth > MAX_DEPTH ? rule->leaves : rule->count);
    uint32_t *start = &expansion->window_starts[letter];
    if (!*start) *start = 1 + random_below(expansion->random, rule->count);
    return (*start + random_below(expansion->random, rule->window)) % rule->count;
}

static void expand(Expansion *expansion, unsigned char letter, int depth) {
    uint32_t choice = choose(expansion, letter, depth);
    for (const char *c = expansion->grammar[letter].alternatives[choice]; *c; c++) {
        if (*c == '@') {
            expand(expansion, (unsigned char)*++c, depth + 1);
        } else {
            buffer_add_char(&expansion->text, *c);
        }
    }
}

Str grammar_expand(Arena *arena, Random *random, const Production *grammar, char letter) {
    Expansion expansion = {{.arena = arena}, random, grammar};
    expand(&expansion, (unsigned char)letter, 0);
    return buffer_str(&expansion.text);
}
