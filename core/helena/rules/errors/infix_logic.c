#include "core/helena/rules/errors/infix_logic.h"

#include "core/helena/rules/rewrite.h"

enum { MAX_ADVISED_BYTES = 60 }; // A longer form is left to the fix, to keep the message short.

// "&&" or "||" for a word that is one or means one; otherwise NULL.
static const char *operator_of(const Facts *facts, const Node *word) {
    if (word_is(facts, word, "&&") || word_is(facts, word, "and")) return "&&";
    return word_is(facts, word, "||") || word_is(facts, word, "or") ? "||" : NULL;
}

static bool is_operand(const Facts *facts, const Node *word) {
    return word->kind != NODE_LITERAL || word_is(facts, word, "true") ||
           word_is(facts, word, "false");
}

// The prefix form of `count` words, in which each run of words between the operators becomes a
// block. Empty if they mix the two operators, as the grouping would be a guess.
static Str prefix_form(const Report *report, const Node *words, uint32_t count, const char *name) {
    const Facts *facts = report->facts;
    Buffer text = {.arena = report->analysis->arena};
    buffer_add_text(&text, name);
    for (uint32_t first = 0, end = 0; first <= count; first = ++end) {
        while (end < count && !operator_of(facts, &words[end])) end++;
        if (end == first || (end < count && strcmp(operator_of(facts, &words[end]), name) != 0)) {
            return STR("");
        }
        Str operand = str_at(facts->tree->text, span_join(words[first].span, words[end - 1].span));
        bool is_alone = end == first + 1 && is_operand(facts, &words[first]);
        buffer_add(&text, wrapped(text.arena, is_alone ? " " : " {", operand, is_alone ? "" : "}"));
    }
    return buffer_str(&text);
}

bool explain_infix(Report *report) {

    const Facts *facts = report->facts;
    const Node *words = report_word(report, 0);
    if (!words) return false;
    uint32_t count = report->failure->sentence->count;

    // In `if a && b {…}`, the test ends at the first block.
    bool is_test = word_is(facts, words, "if") || word_is(facts, words, "while");
    if (is_test) {
        uint32_t body = 2;
        while (body < count && words[body].kind != NODE_BLOCK) body++;
        words++;
        count = body < count ? body - 1 : 0;
    }
    const char *name = NULL;
    for (uint32_t i = 1; i + 1 < count && !name; i++) name = operator_of(facts, &words[i]);
    if (!name) return false;

    bool starts_with_operand = is_operand(facts, words) || word_is(facts, words, "!");
    Str form = is_test || starts_with_operand ? prefix_form(report, words, count, name) : STR("");
    Span span = span_join(words[0].span, words[count - 1].span);
    if (form.length > 0 && is_test) form = wrapped(report->analysis->arena, "{", form, "}");
    if (form.length > 0 && form.length <= MAX_ADVISED_BYTES &&
        !memchr(form.data, '\n', form.length)) {
        report_advice(report, "%s comes before its operands: write `%.*s`", name, STR_ARGS(form));
    } else {
        report_advice(report, "%s comes before its operands, as in `%s $a $b`", name, name);
    }
    if (form.length > 0 && !holds_comment(facts->tree, span)) report_fix(report, span, form);
    return true;
}
