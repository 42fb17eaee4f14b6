#include "core/registry/commented_code.h"

#include <ctype.h>

// Words that a remark is seldom without, and that code seldom has.
static bool is_english(Str word) {
    static const char *const words[] = {
        "an", "are", "as", "be",  "because", "but",  "by", "for",   "from", "here", "is",
        "it", "of",  "on", "see", "the",     "this", "to", "until", "was",  "we",   "with"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (str_equal_ignoring_case(word, str_from(words[i]))) return true;
    }
    return false;
}

static bool has_code_punctuation(Str word) {
    if (word.length <= 2 && strchr("!+*/%<>?", word.data[0])) return true;
    for (size_t i = 0; i < word.length; i++) {
        bool calls = word.data[i] == '(' && i > 0;
        if (calls || (word.data[i] && strchr("${}[]=&|", word.data[i]))) return true;
    }
    return false;
}

bool is_commented_out_code(const Analysis *analysis, Str text) {
    Str first = str_take_word(&text);
    if (!first.length) return true; // All that was commented out is a comment.
    const Language *language = analysis->source.language;
    int balance = isdigit((unsigned char)first.data[0]) ||
                  (language->starts_sentence && language->starts_sentence(analysis, first));
    for (Str word = first; word.length; word = str_take_word(&text)) {
        balance += 2 * has_code_punctuation(word) - is_english(word);
    }
    return balance > 0;
}
