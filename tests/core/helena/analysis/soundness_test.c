// What the analysis says of a random program must hold on every run of it: a sentence with an
// error or a warning never succeeds, and a known value or type is that of every run.
// `SOUNDNESS_PROGRAMS=N` tries more programs, and `SOUNDNESS_SEED=N` others.
#include <stdio.h>

#include "core/helena/analysis/analyze.h"
#include "core/helena/eval/machine.h"
#include "core/helena/eval/messages.h"
#include "core/helena/eval/string_value.h"
#include "core/helena/facts/facts.h"
#include "core/helena/language.h"
#include "core/registry/run.h"
#include "tests/core/helena/analysis/random_program.h"
#include "tests/core/helena/analysis/random_unguarded.h"
#include "tests/support/test.h"

enum {
    PROGRAMS = 200,
    RUNS = 6,
    HOVERS = 2,
    STEPS_PER_RUN = 3000,
    MAX_BYTES = 64 << 20,
    MAX_SHOWN = 20,
};

typedef struct {
    uint32_t failures, warnings, values; // Claims that a run confirmed. A warning is a failure too.
    uint32_t unsound;                    // Programs in which a run refuted one.
} Tally;

typedef struct {
    Arena *arena;
    Heap heap; // For comparing values.
    const Facts *facts;
    Tally *tally;
    Str refutation; // The first.
    // A read that is not of its inferred type. That type may come from the use that is about to
    // fail.
    const Node *odd_read;
    Value odd_value;
} Trial;

static Str shown(Trial *trial, Value value) {
    Str text = value_display(&trial->heap, value).value.string->text;
    return arena_format(trial->arena, "%s %.*s", value_type_name(value.type), STR_ARGS(text));
}

static void refute(Trial *trial, const Node *node, Str claim, Value actual) {
    if (trial->refutation.length) return;
    trial->refutation =
        arena_format(trial->arena, "`%.*s` at byte %u gave %.*s, but the analysis says: %.*s",
                     STR_ARGS(tree_source(trial->facts->tree, node)), node->span.start,
                     STR_ARGS(shown(trial, actual)), STR_ARGS(claim));
}

static Str claim_of(Arena *arena, const Failure *failure) {
    return arena_format(arena, "%.*s (assumption %u)", STR_ARGS(failure->message),
                        failure->assumption);
}

static void check_value(Trial *trial, const Node *node, const ValueFact *fact, Value actual) {
    Value known = VALUE_NONE;
    // The result of `$x < 1` is taken for a boolean, and is marked so that no error rests on that.
    if (fact->form == FORM_UNKNOWN && (fact->flags & FACT_IS_UNCERTAIN)) return;
    if (!fact_may_be(fact, actual.type)) refute(trial, node, STR("another type"), actual);
    if (!fact_value(&trial->heap, trial->facts->names, fact, &known)) return;
    trial->tally->values++;
    if (!str_equal(shown(trial, known), shown(trial, actual)))
        refute(trial, node, shown(trial, known), actual);
}

// A test or a body that an earlier one makes needless is not reached, though its sentence is. Nor
// is the guard of a command that is only being defined.
static bool may_be_skipped(const Facts *facts, const Failure *failure) {
    const CallFact *call = facts_call(facts, failure->sentence);
    if (!call || !call->row || failure->kind == FAILURE_UNKNOWN_VARIABLE) return false;
    BuiltinId id = call->row->id;
    if (id == BUILTIN_MACRO || id == BUILTIN_CLOSURE || id == BUILTIN_PROC ||
        id == BUILTIN_ENSEMBLE) {
        Span body = tree_child(facts->tree, failure->sentence, failure->sentence->count - 1)->span;
        bool is_inside_body =
            span_encloses(body, failure->span) && !span_equal(body, failure->span);
        return is_inside_body || failure->kind == FAILURE_UNKNOWN_COMMAND;
    }
    if (!failure->word) return false;
    if (id == BUILTIN_WHEN) return true;
    bool chooses = id == BUILTIN_AND || id == BUILTIN_OR || id == BUILTIN_IF || id == BUILTIN_CATCH;
    return chooses && failure->word != tree_child(facts->tree, failure->sentence, 1);
}

// These say that other code fails, or that this fails for one outcome of a test, or they take a
// list for no dictionary by the way that it was built.
static bool is_about_other_code(const Failure *failure) {
    return failure->assumption == ASSUMES_VALUE_MEANT ||
           failure->assumption == ASSUMES_EITHER_CHOICE ||
           failure->assumption == ASSUMES_IMPORT_MEANT ||
           (failure->assumption == ASSUMES_TYPE &&
            str_is(failure->message, MESSAGE_INVALID_KEY_VALUE_LIST));
}

static void check_sentence(Trial *trial, const Node *sentence, Result result) {
    const Facts *facts = trial->facts;
    for (uint32_t i = 0; i < facts->failures.count; i++) {
        const Failure *failure = &facts->failures.items[i];
        if (failure->sentence != sentence || is_about_other_code(failure)) continue;
        trial->tally->failures += result.code == CODE_ERROR;
        trial->tally->warnings += result.code == CODE_ERROR && failure->assumption;
        if (result.code == CODE_OK && !may_be_skipped(facts, failure)) {
            refute(trial, sentence, claim_of(trial->arena, failure), result.value);
        }
    }
    const CallFact *call = facts_call(facts, sentence);
    if (!call || result.code != CODE_OK) return;
    if (call->flags & CALL_ALWAYS_JUMPS)
        refute(trial, sentence, STR("it always jumps"), result.value);
    check_value(trial, sentence, &call->result, result.value);
}

static void check_inferred_type(Trial *trial, const Node *substitution, const ValueFact *fact,
                                Value actual) {
    Kinds kinds = facts_inferred_kinds(trial->facts, fact);
    Kinds possible =
        actual.type == VALUE_STRING ? KIND_STRING | KINDS_LITERAL : TYPE_BIT(actual.type);
    // A use only shows that a value converts: a number may pass for a string.
    if ((kinds & (possible | KIND_UNSEEN | KIND_BY_USE)) || !kinds) return;
    trial->odd_read = substitution;
    trial->odd_value = actual;
}

static void settle_odd_read(Trial *trial, const Node *sentence) {
    if (trial->odd_read && span_encloses(sentence->span, trial->odd_read->span))
        refute(trial, trial->odd_read, STR("another inferred type"), trial->odd_value);
    trial->odd_read = NULL;
}

static void check_variable(Trial *trial, const Node *substitution, Value actual) {
    const Facts *facts = trial->facts;
    Span name = tree_inner_span(facts->tree, tree_child(facts->tree, substitution, 0));
    const Reference *reference = facts_reference_at(facts, name.start);
    if (reference && reference->kind == USE_READ && span_equal(reference->span, name)) {
        check_value(trial, substitution, &reference->value, actual);
        check_inferred_type(trial, substitution, &reference->value, actual);
    }
    for (uint32_t i = 0; i < facts->failures.count; i++) {
        const Failure *failure = &facts->failures.items[i];
        bool is_this = str_starts_with(failure->message, STR("cannot resolve variable")) &&
                       span_encloses(failure->span, name);
        if (is_this && substitution->levels == 1 &&
            span_encloses(substitution->span, failure->span)) {
            refute(trial, substitution, claim_of(trial->arena, failure), actual);
        }
    }
}

static void observe(void *context, Place place, Result result) {
    Trial *trial = context;
    if (result.code != CODE_OK) trial->odd_read = NULL;
    if (place.origin->tree != trial->facts->tree) return;
    if (place.node->kind == NODE_SENTENCE) {
        check_sentence(trial, place.node, result);
        settle_odd_read(trial, place.node);
    } else if (result.code == CODE_OK) {
        check_variable(trial, place.node, result.value);
    }
}

// Defines the host's commands, which go through a cycle of random answers.
static Str inputs(Arena *arena, Random *random) {
    Buffer script = {.arena = arena};
    buffer_add_text(&script, "namespace inputs {set next 0; let answers (");
    for (int i = 0; i < 16; i++) buffer_format(&script, " %u", random_below(random, 4));
    buffer_add_text(
        &script,
        ")\n"
        "closure roll {} {int [tuple $answers at [set next [[$next < 15] ? [$next + 1] 0]]]}\n"
        "closure flip {} {[roll] < 2}}\n"
        "[inputs] import roll; [inputs] import flip");
    return buffer_str(&script);
}

static void run(Trial *trial, Random *random) {
    Heap heap = heap_in_arena(trial->arena, STEPS_PER_RUN, MAX_BYTES);
    Machine *machine =
        machine_new(&heap, &(MachineOptions){.observer = observe, .observer_context = trial});
    machine_run(
        machine,
        script_of_origin(&heap, origin_parse(&heap, STR(""), inputs(trial->arena, random))).value);
    const Tree *tree = trial->facts->tree;
    Result result =
        machine_run(machine, value_block(&heap, origin_borrow(&heap, tree, STR("")), tree->root));
    while (result.code == CODE_YIELD)
        result = machine_resume(machine, value_boolean(random_below(random, 2)));
    machine_free(machine);
    trial->odd_read = NULL;
}

// Gives the first claim that a run refutes, or nothing. The same seed gives the same runs.
static Str try_program(Arena *arena, Str text, Random random, Tally *tally) {
    static Str host_commands[] = {STR_INIT("flip"), STR_INIT("roll")};
    static const Settings settings = {.commands = {host_commands, COUNT_OF(host_commands)}};
    Source source = {&language_helena, .text = text, .settings = &settings, .for_editor = true};
    const Analysis *analysis = analysis_run(arena, &source);
    assert_false(analysis->has_syntax_error);
    Trial trial = {arena, heap_in_arena(arena, INT64_MAX, MAX_BYTES), helena_facts(analysis),
                   tally};
    for (int i = 0; i < RUNS + HOVERS; i++) {
        // A hover looks closer than `check` does.
        uint32_t from_end = random_below(&random, (uint32_t)text.length / 2 + 1);
        if (i >= RUNS)
            trial.facts = helena_facts_near(analysis, arena, (uint32_t)text.length - from_end);
        run(&trial, &random);
    }
    return trial.refutation;
}

// Drops sentences for as long as some claim is still refuted.
static Str shrink(Arena *arena, Str text, Random random) {
    for (bool has_shrunk = true; has_shrunk;) {
        has_shrunk = false;
        const Tree *tree = helena_parse(arena, &(Interner){.arena = arena}, text);
        for (uint32_t i = tree->node_count; i-- && !has_shrunk;) {
            if (tree->nodes[i].kind != NODE_SENTENCE) continue;
            Edit removal = {tree->nodes[i].span};
            removal.span.end += text.data[removal.span.end] == '\n';
            Arena scratch = {0};
            Str smaller = edits_apply(&scratch, text, &(EditList){&removal, 1});
            has_shrunk = try_program(&scratch, smaller, random, &(Tally){0}).length;
            if (has_shrunk) text = arena_str(arena, smaller);
            arena_free(&scratch);
        }
    }
    return text;
}

static void report(Arena *arena, Str text, Random random) {
    text = shrink(arena, text, random);
    Str refutation = try_program(arena, text, random, &(Tally){0});
    fprintf(stderr, "-----\n%.*s=> %.*s\n", STR_ARGS(text), STR_ARGS(refutation));
}

static Tally try_programs(Str (*generate)(Arena *arena, Random *random), uint32_t count) {
    Random random = {number_from_environment("SOUNDNESS_SEED", 1)};
    Tally tally = {0};
    Arena arena = {0};
    for (uint32_t i = 0; i < count; i++) {
        Str text = generate(&arena, &random);
        bool is_sound = !try_program(&arena, text, random, &tally).length;
        if (!is_sound && tally.unsound++ < MAX_SHOWN) report(&arena, text, random);
        arena_reset(&arena);
    }
    arena_free(&arena);
    print_message(
        "%u programs: %u failures, %u warnings and %u values confirmed, %u programs unsound\n",
        count, tally.failures, tally.warnings, tally.values, tally.unsound);
    assert_int_equal(tally.unsound, 0);
    return tally;
}

static void facts_hold_on_every_run(void **state) {
    uint32_t count = number_from_environment("SOUNDNESS_PROGRAMS", PROGRAMS);
    Tally tally = try_programs(random_program, count);
    // An analysis that says nothing would be sound too.
    assert_true(tally.failures > count);
    assert_true(tally.values > 10 * count);
}

static void warnings_hold_where_values_may_be_code(void **state) {
    uint32_t count = number_from_environment("SOUNDNESS_PROGRAMS", PROGRAMS);
    assert_true(try_programs(random_unguarded, count).warnings > count / 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(facts_hold_on_every_run),
        cmocka_unit_test(warnings_hold_where_values_may_be_code),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
