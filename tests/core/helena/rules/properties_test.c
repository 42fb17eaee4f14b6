// Random logic, against the evaluator run on every input.
#include "core/base/buffer.h"
#include "core/helena/language.h"
#include "core/registry/fixer.h"
#include "tests/support/fixture.h"
#include "tests/support/random.h"

typedef struct {
    Random random;
    Buffer text;
    const char *const *leaves; // Sentences, or variables.
    uint32_t leaf_count;
    bool has_choices;
} Writer;

static void write_sentence(Writer *writer, uint32_t size);

static void write_word(Writer *writer, uint32_t size, bool may_be_block) {
    const char *leaf = writer->leaves[random_below(&writer->random, writer->leaf_count)];
    if (size == 1 && !strchr(leaf, ' ') && (may_be_block || strcmp(leaf, "$x") != 0)) {
        buffer_add_text(&writer->text, leaf);
        return;
    }
    bool is_block = may_be_block && random_below(&writer->random, 3) == 0;
    buffer_add_char(&writer->text, is_block ? '{' : '[');
    size == 1 ? buffer_format(&writer->text, "%s%s", strchr(leaf, ' ') ? "" : "! ", leaf)
              : write_sentence(writer, size - 1);
    buffer_add_char(&writer->text, is_block ? '}' : ']');
}

static void write_sentence(Writer *writer, uint32_t size) {
    static const char *const choices[] = {" ? true false", " !? true false", " ? [false] [true]"};
    static const char *const branches[] = {" {true} else {false}", " {idem false} else {idem true}",
                                           " {note p $a} else {note q $b}",
                                           " {return true} else {return false}"};
    uint32_t kind = random_below(&writer->random, writer->has_choices ? 10 : 8);
    if (kind == 8) {
        write_word(writer, size, false);
        buffer_add_text(&writer->text, RANDOM_ITEM(&writer->random, choices));
    } else if (kind == 9 || kind < 2 || size == 1) {
        buffer_add_text(&writer->text, kind == 9 ? "if " : "! ");
        write_word(writer, size, true);
        if (kind == 9) buffer_add_text(&writer->text, RANDOM_ITEM(&writer->random, branches));
    } else {
        buffer_add_text(&writer->text, kind % 2 ? "&&" : "||");
        for (uint32_t left = size; left > 0;) {
            uint32_t share = 1 + random_below(&writer->random, left == size ? left - 1 : left);
            buffer_add_char(&writer->text, ' ');
            write_word(writer, share, true);
            left -= share;
        }
    }
}

static const char prelude[] = "set log \"\"\n"
                              "closure note {tag value} {set log $log$tag; bool $value}\n"
                              "proc f {(bool a) (bool b) (int n) (real r) (string s) x ?y} {\n";

static Str program_of(Str sentence) {
    return arena_format(fixture_arena(), "%s%.*s\n}\n", prelude, STR_ARGS(sentence));
}

static Str random_program(Writer writer, uint32_t size) {
    writer.text.arena = fixture_arena();
    write_sentence(&writer, size);
    return program_of(buffer_str(&writer.text));
}

enum { PLAIN_INPUTS = 2 * 2 * 4 * 3, ALL_INPUTS = PLAIN_INPUTS * 2 };

static Str call_for(uint32_t input) {
    static const char *const truths[] = {"false", "true"};
    static const char *const texts[] = {"on", "off", "other"};
    static const char *const reals[] = {"0.5", "1", "2", "[/ 0 0]"};
    static const char *const rests[] = {"true", "false 1", "{note x true} 0", "{note x false}",
                                        "junk 1"};
    return arena_format(fixture_arena(), "set log \"\"; f %s %s %u %s %s %s", truths[input % 2],
                        truths[input / 2 % 2], input / 4 % 4, reals[input / 7 % 4],
                        texts[input / 16 % 3], rests[input % 5]);
}

// For each input: the type, the value and the effects; or nothing if the call fails.
static StrList outcomes_of(Str program, uint32_t input_count) {
    const Evaluator *evaluator = language_helena.evaluator;
    Arena *arena = fixture_arena();
    void *session =
        evaluator->open(&language_helena, &(EvalOptions){1 << 20, 1 << 26, NULL, STR("/")});
    assert_string_equal(evaluator->run(session, STR(""), program, arena).code, "ok");
    StrList outcomes = {0};
    for (uint32_t input = 0; input < input_count; input++) {
        EvalResult result = evaluator->run(session, STR(""), call_for(input), arena);
        Str outcome = STR("");
        if (strcmp(result.code, "ok") == 0) {
            outcome = arena_format(arena, "%s %.*s", result.type, STR_ARGS(result.value));
            Str log = evaluator->run(session, STR(""), STR("get log"), arena).value;
            outcome = arena_format(arena, "%s after %.*s", outcome.data, STR_ARGS(log));
        }
        VEC_PUSH(arena, &outcomes, outcome);
    }
    evaluator->close(session);
    return outcomes;
}

static bool is_constant(Str program) {
    StrList outcomes = outcomes_of(program, PLAIN_INPUTS);
    for (uint32_t i = 0; i < outcomes.count; i++) {
        assert_true(outcomes.items[i].length > 0);
        if (!str_equal(outcomes.items[i], outcomes.items[0])) return false;
    }
    return true;
}

static void exactly_the_constant_formulas_are_reported(void **state) {
    static const char *const leaves[] = {"$a",
                                         "$b",
                                         "$a",
                                         "$b",
                                         "$n < 2",
                                         "$n >= 1",
                                         "$n == 2",
                                         "2 < $n",
                                         "string $s == on",
                                         "string $s != off"};
    uint32_t constant_count = 0;
    for (uint32_t seed = 0; seed < 300; seed++) {
        Str program =
            random_program((Writer){{seed}, {0}, leaves, COUNT_OF(leaves)}, 2 + seed % 12);
        FindingList findings =
            fixture_open(&language_helena, program.data, NULL)->query.analysis->findings;
        bool is_reported = false;
        for (const Finding *finding = findings.items; finding < findings.items + findings.count;
             finding++) {
            if (strcmp(finding->rule->name, "constant-condition") != 0) continue;
            Str part = str_at(program, finding->span);
            if (!is_constant(program_of(part)))
                fail_msg("false alarm on %.*s in:\n%s", STR_ARGS(part), program.data);
            is_reported |= finding->span.start == strlen(prelude);
        }
        if (is_constant(program) && !is_reported) fail_msg("not reported:\n%s", program.data);
        constant_count += is_reported;
        fixture_teardown(state);
    }
    assert_in_range(constant_count, 20, 200);
}

static const char *const hostile_leaves[] = {"$a",        "$b",       "$a",      "$b",
                                             "$a",        "$b",       "$x",      "true",
                                             "false",     "$n < 2",   "$n >= 2", "$n > 0",
                                             "$r < 1",    "$r >= 1",  "$r == 1", "string $s == on",
                                             "exists y",  "$y > 0",   "idem $a", "idem true",
                                             "note 1 $a", "note 2 $b"};

static Str hostile_program(uint32_t seed) {
    uint32_t leaf_count = seed % 3 == 0 ? 6 : COUNT_OF(hostile_leaves);
    return random_program((Writer){{seed}, {0}, hostile_leaves, leaf_count, true}, 2 + seed % 10);
}

static void assert_same_behaviour(Str before, Str after) {
    StrList expected = outcomes_of(before, ALL_INPUTS);
    StrList actual = outcomes_of(after, ALL_INPUTS);
    for (uint32_t i = 0; i < ALL_INPUTS; i++) {
        if (expected.items[i].length == 0 || str_equal(expected.items[i], actual.items[i]))
            continue;
        fail_msg("%s gives %s in\n%s\nbut \"%s\" in\n%s", call_for(i).data, expected.items[i].data,
                 before.data + strlen(prelude), actual.items[i].data, after.data + strlen(prelude));
    }
}

static Fixed fix(Str program) {
    return fixer_run(fixture_arena(), &(Source){.language = &language_helena, .text = program});
}

static void fixing_keeps_values_and_effects_and_ends(void **state) {
    uint32_t changed_count = 0;
    for (uint32_t seed = 0; seed < 400; seed++) {
        Str program = hostile_program(seed);
        Fixed fixed = fix(program);
        assert_str(fixed.refusal, "");
        if (fixed.fix_count > 0) {
            changed_count++;
            assert_same_behaviour(program, fixed.text);
            assert_str_equal(fix(fixed.text).text, fixed.text);
        }
        fixture_teardown(state);
    }
    assert_true(changed_count > 130);
}

static void refactorings_keep_values_and_effects(void **state) {
    uint32_t action_count = 0;
    for (uint32_t seed = 0; seed < 160; seed++) {
        Str program = hostile_program(seed);
        Query query = fixture_open(&language_helena, program.data, NULL)->query;
        uint32_t body = (uint32_t)strlen(prelude);
        query.span.start =
            body + random_below(&(Random){seed}, (uint32_t)program.length - body - 3);
        query.span.end = query.span.start;
        FixList actions = language_helena.actions(&query);
        for (uint32_t i = 0; i < actions.count; i++, action_count++) {
            assert_same_behaviour(program,
                                  edits_apply(fixture_arena(), program, &actions.items[i].edits));
        }
        fixture_teardown(state);
    }
    assert_true(action_count > 80);
}

// Checks "P or not P", where P is `(x0 and y0) or (x1 and y1) or …`. Naming all the variables first
// keeps each x far from its y, which makes the diagram exponential.
static FindingList check_pairs(bool names_all_first) {
    Buffer pairs = {.arena = fixture_arena()};
    Buffer text = {.arena = fixture_arena()};
    buffer_add_text(&text, "proc f {");
    for (int i = 0; i < 64; i++) buffer_format(&text, "(bool v%d) ", i);
    buffer_add_text(&text, "} {\n|| ");
    for (int i = 0; i < 64 && names_all_first; i++) {
        buffer_format(&text, "%s$v%d%s", i == 0 ? "[&& " : "", i, i == 63 ? "] " : " ");
    }
    for (int i = 0; i < 32; i++) buffer_format(&pairs, " [&& $v%d $v%d]", i, i + 32);
    buffer_format(&text, "[||%s] [! [||", pairs.data);
    // In another order, so that the two are not one value by their form alone.
    for (int i = 0; i < 32; i++) buffer_format(&text, " [&& $v%d $v%d]", i + 32, i);
    buffer_add_text(&text, "]]\n}\n");
    return fixture_open(&language_helena, text.data, NULL)->query.analysis->findings;
}

static void decides_64_variables_and_gives_up_a_blow_up_in_silence(void **state) {
    FindingList findings = check_pairs(false);
    assert_int_equal(findings.count, 1);
    assert_contains(findings.items[0].message, "always true");
    assert_int_equal(check_pairs(true).count, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(exactly_the_constant_formulas_are_reported),
        FIXTURE_TEST(fixing_keeps_values_and_effects_and_ends),
        FIXTURE_TEST(refactorings_keep_values_and_effects),
        FIXTURE_TEST(decides_64_variables_and_gives_up_a_blow_up_in_silence),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
