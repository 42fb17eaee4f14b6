#include "core/base/buffer.h"
#include "core/text/line_index.h"
#include "tests/core/helena/syntax/parse.h"
#include "tests/support/random.h"

static const char program[] =
    "# Decides who may board.\n"
    "let fares [dict {\n"
    "  adult {price 10 label \"Full fare\"}\n"
    "  child {price 4 label \"Half fare (under 12)\"}\n"
    "}]\n"
    "\n"
    "namespace gate {\n"
    "  set passed 0\n"
    "\n"
    "  proc may-board {(dict ticket) (bool ?staff false)} (bool {\n"
    "    if {$ticket(kind) == \"\"} {error \"no kind in [dict $ticket keys]\"}\n"
    "    || $staff \\\n"
    "       {&& [exists ticket(paid)] {! $ticket(used)}} \\\n"
    "       {string $ticket(kind) == pass}\n"
    "  })\n"
    "\n"
    "  closure admit {ticket} {\n"
    "    if [may-board $ticket] {\n"
    "      set passed [$passed + 1]\n"
    "      idem \"welcome, ${passed}th guest\"\n"
    "    } else {\n"
    "      # A brace in a comment is no brace: {\n"
    "      idem (refused $ticket)\n"
    "    }\n"
    "  }\n"
    "}\n"
    "\n"
    "let notice \"\"\"Mind the \"gap\" between {train and platform\"\"\"\n"
    "let poster \"\"END\n"
    "  Tickets [please\n"
    "  END\"\"\n"
    "list (\n"
    "  (kind adult paid true used false)\n"
    "  (kind pass)\n"
    ") foreach ticket {gate admit $ticket}\n"
    "idem done\n";

static uint32_t line_of(const Tree *tree, uint32_t offset) {
    return line_index_line(line_index_new(fixture_arena(), tree->text), offset) + 1;
}

// Each error as "line: what it underlines: message", and then the count of top-level sentences.
static Str recovered(const char *text) {
    const Tree *tree = parse(text);
    Buffer out = {.arena = fixture_arena()};
    for (uint32_t i = 0; i < tree->error_count; i++) {
        SyntaxError error = tree->errors[i];
        buffer_format(&out, "%u: %.*s: %s | ", line_of(tree, error.span.start),
                      STR_ARGS(str_at(tree->text, error.span)), error.message);
    }
    buffer_add_number(&out, tree->root->count);
    return buffer_str(&out);
}

static const Tree *parse_without(Str text, Span cut) {
    return parse_checked(
        arena_format(fixture_arena(), "%.*s%s", (int)cut.start, text.data, text.data + cut.end));
}

static void check_one_error(const Tree *whole, Span cut, uint32_t line) {
    const Tree *tree = parse_without(whole->text, cut);
    if (tree->error_count != 1 || line_of(tree, tree->errors[0].span.start) != line ||
        tree->root->count != whole->root->count) {
        fail_msg("without offset %u, on line %u: %s", cut.start, line_of(whole, cut.start),
                 recovered(tree->text.data).data);
    }
    assert_true(
        str_starts_with(str_from(tree->errors[0].message), str_from(tree->fatal_error.message)));
}

static void each_missing_closer_is_one_error_on_the_line_of_its_opener(void **state) {
    const Tree *whole = parse(program);
    assert_int_equal(whole->error_count, 0);
    uint32_t tried = 0;
    for (const Node *node = whole->nodes; node < whole->nodes + whole->node_count; node++) {
        Span closer = {tree_inner_span(whole, node).end, node->span.end};
        if (closer.start == closer.end) continue;
        check_one_error(whole, closer, line_of(whole, node->span.start));
        tried++;
    }
    assert_true(tried > 30);
}

static void each_missing_opener_is_one_error_on_the_line_of_its_closer(void **state) {
    const Tree *whole = parse(program);
    for (const Node *node = whole->nodes; node < whole->nodes + whole->node_count; node++) {
        Span span = node->span;
        bool is_code = node->kind == NODE_BLOCK || node->kind == NODE_EXPRESSION;
        if (!is_code || line_of(whole, span.start) != line_of(whole, span.end - 1)) continue;
        const Tree *tree = parse_without(whole->text, (Span){span.start, span.start + 1});
        // Inside a string, a closer is only text.
        if (tree->error_count == 0) continue;
        check_one_error(whole, (Span){span.start, span.start + 1}, line_of(whole, span.start));
    }
}

// Each start of the line is tried, as someone types it in an editor that closes nothing.
static void a_half_typed_line_keeps_its_errors_to_itself(void **state) {
    static const char *const lines[] = {
        "if [string $ticket(kind) == \"adult\"] {error \"no [f $a] here\"}",
        "set label [idem (a [string \"b c\" length])]",
        "if {&& $a [string $b == \"c\"]} {idem \"d\"}",
    };
    static const char *const places[] = {"    if {$ticket(kind)", "      idem \"welcome",
                                         "  set passed 0"};
    Str whole = str_from(program);
    for (size_t i = 0; i < COUNT_OF(places) * COUNT_OF(lines); i++) {
        const char *place = places[i / COUNT_OF(lines)], *line = lines[i % COUNT_OF(lines)];
        int at = (int)str_find(whole, str_from(place), 0), indent = (int)strspn(place, " ");
        for (int length = 1; line[length - 1]; length++) {
            Str text = arena_format(fixture_arena(), "%.*s%.*s\n%s", at + indent, program, length,
                                    line, program + at);
            const Tree *tree = parse_checked(text);
            for (uint32_t k = 0; k < tree->error_count; k++) {
                if (line_of(tree, tree->errors[k].span.start) != line_of(tree, (uint32_t)at))
                    fail_msg("after %.*s: %s", length, line, recovered(text.data).data);
            }
        }
    }
}

static void indentation_tells_which_brace_is_unclosed(void **state) {
    assert_str(recovered("a {\n  b {\n    c\n  d\n}\ne\n"), "2: {: unmatched left brace | 2");
    assert_str(recovered("a {\n  b {\n    c\n  }\ne\n"), "1: {: unmatched left brace | 2");
    assert_str(recovered("a {\nflush\n}\nb {\n  c\nd\n"), "4: {: unmatched left brace | 3");
    assert_str(recovered("a {\n  b\n# flush\n  c\nd\n"), "1: {: unmatched left brace | 2");
    assert_str(recovered("a {\r\n\tb {c\r\n}\r\nd\r\n"), "2: {: unmatched left brace | 2");
}

static void indentation_tells_which_brace_is_surplus(void **state) {
    assert_str(recovered("a {\n  if b\n    c\n  }\n  d\n}\ne\n"),
               "4: }: unmatched right brace | 2");
    assert_str(recovered("a {\n  b}\nc\n}\n"), "4: }: unmatched right brace | 3");
}

static void the_references_message_comes_first(void **state) {
    assert_str(recovered("a [b {c]\nd"),
               "1: {: mismatched right bracket: this brace is never closed | 2");
    assert_str(recovered("a \"b\nc \"d\""),
               "1: \": unexpected string delimiter: this string is never closed | 2");
    assert_str(recovered("a (b]\nc"), "1: ]: mismatched right bracket | 2");
}

static void each_fault_gets_its_own_error(void **state) {
    assert_str(recovered("a {b\nc]\nd (e\nf $#\ng h=\"i j\"\nk \"l\"\"\nm"),
               "1: {: unmatched left brace | 2: ]: mismatched right bracket | "
               "3: (: unmatched left parenthesis | 4: #: unexpected comment delimiter | "
               "5: \"i j\": unexpected string delimiter | "
               "6: \"\": extra characters after string delimiter | 7");
    assert_str(recovered("a [b {c\nd"),
               "1: [: unmatched left bracket | 1: {: unmatched left brace | 2");
}

static void unclosed_prose_is_not_read_as_code(void **state) {
    assert_str(recovered("a \"\"\"\nit's (prose\nand more\n\nb"),
               "1: \"\"\": unmatched here-string delimiter | 2");
    assert_str(recovered("#{ one\n   two)\nb"), "1: #{: unmatched block comment delimiter | 2");
    assert_str(recovered("a {b \"\"\"c}\nd"), "1: \"\"\": unmatched here-string delimiter | 2");
}

static void only_the_faulty_sentences_are_flagged(void **state) {
    const Tree *tree = parse("a {\n  b (c\n  d\n}\ne");
    const Node *first = tree_child(tree, tree->root, 0);
    const Node *body = tree_child(tree, first, 1);
    assert_int_equal(first->flags, NODE_HAS_ERROR);
    assert_int_equal(body->flags, NODE_HAS_ERROR);
    assert_true(tree_child(tree, tree_child(tree, body, 0), 1)->flags & NODE_UNCLOSED);
    assert_int_equal(tree_child(tree, body, 1)->flags, 0);
    assert_int_equal(tree_child(tree, tree->root, 1)->flags, 0);
}

static void what_follows_an_unclosed_opener_on_its_line_is_a_guess(void **state) {
    const Tree *tree = parse("if [! [f $a] {\n  b\n}\nc");
    const Node *test = tree_child(tree, tree_child(tree, tree->root, 0), 1);
    const Node *negation = tree_child(tree, test, 0);
    assert_true(negation->flags & NODE_HAS_ERROR);
    assert_true(tree_child(tree, tree_child(tree, negation, 1), 0)->flags & NODE_HAS_ERROR);
    assert_int_equal(tree_child(tree, tree_child(tree, negation, 2), 0)->flags, 0);
}

static void the_lines_that_a_stray_closer_ends_are_a_guess(void **state) {
    const Tree *tree = parse("a\nif $b\n  c\n}\nd\n}\ne");
    static const bool is_guess[] = {false, true, true, true, false, true, false};
    assert_int_equal(tree->root->count, COUNT_OF(is_guess));
    for (uint32_t i = 0; i < tree->root->count; i++) {
        assert_int_equal(tree_child(tree, tree->root, i)->flags == NODE_HAS_ERROR, is_guess[i]);
    }
}

static void a_text_too_faulty_to_search_still_gets_its_errors(void **state) {
    Buffer text = {.arena = fixture_arena()};
    buffer_add_text(&text, "a {\n");
    for (int i = 0; i < 5000; i++) buffer_add_text(&text, "  b)\n");
    buffer_add_text(&text, "}\n");
    assert_int_equal(parse_checked(buffer_str(&text))->error_count, 5000);
    buffer_add_repeated(&text, ']', TREE_MAX_ERRORS);
    assert_int_equal(parse_checked(buffer_str(&text))->error_count, TREE_MAX_ERRORS);
}

static void any_text_gives_a_sound_tree(void **state) {
    static const char *const pieces[] = {
        "a", " ", " ", "\n", "\n  ", ";", "$",  "$*", "#",      "#{",    "}#", "\\",   "\\\n",
        "(", ")", "[", "]",  "{",    "}", "\"", "\"", "\"\"\"", "\"\"a", "\r", "\xF0",
    };
    Random random = {1};
    for (int round = 0; round < 3000; round++) {
        Buffer text = {.arena = fixture_arena()};
        for (uint32_t left = random_below(&random, 30); left > 0; left--) {
            buffer_add_text(&text, RANDOM_ITEM(&random, pieces));
        }
        parse_checked(buffer_str(&text));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(each_missing_closer_is_one_error_on_the_line_of_its_opener),
        FIXTURE_TEST(each_missing_opener_is_one_error_on_the_line_of_its_closer),
        FIXTURE_TEST(a_half_typed_line_keeps_its_errors_to_itself),
        FIXTURE_TEST(indentation_tells_which_brace_is_unclosed),
        FIXTURE_TEST(indentation_tells_which_brace_is_surplus),
        FIXTURE_TEST(the_references_message_comes_first),
        FIXTURE_TEST(each_fault_gets_its_own_error),
        FIXTURE_TEST(unclosed_prose_is_not_read_as_code),
        FIXTURE_TEST(only_the_faulty_sentences_are_flagged),
        FIXTURE_TEST(what_follows_an_unclosed_opener_on_its_line_is_a_guess),
        FIXTURE_TEST(the_lines_that_a_stray_closer_ends_are_a_guess),
        FIXTURE_TEST(a_text_too_faulty_to_search_still_gets_its_errors),
        FIXTURE_TEST(any_text_gives_a_sound_tree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
