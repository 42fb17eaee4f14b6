#include "tests/support/verdict_trial.h"

#include <stdio.h>

#include "core/base/buffer.h"
#include "core/registry/fixer.h"
#include "core/registry/run.h"

enum { RUNS = 8, MAX_PADDING = 140, MAX_STEPS = 100000, MAX_MEMORY = 1 << 24, MAX_SHOWN = 5 };

typedef struct {
    Str before, after; // The scripts around the program.
    Str outcome;       // Of the original program; empty if it fails.
} Run;

typedef struct {
    const Defendant *defendant;
    Arena *arena;
    Str text;
    size_t padding; // The bytes before it in the text that is analysed, which need not run.
    Run runs[RUNS];
    Tally tally;
    uint32_t run_count, failed_runs, refuted;
} Trial;

static Str padded(Arena *arena, const Defendant *defendant, uint32_t amount, Str text) {
    Buffer whole = {.arena = arena};
    const char *mark = strstr(defendant->padding, "%u");
    for (uint32_t i = 0; i < amount; i++) {
        buffer_format(&whole, "%.*s%u%s\n", (int)(mark - defendant->padding), defendant->padding, i,
                      mark + strlen("%u"));
    }
    buffer_add(&whole, text);
    return buffer_str(&whole);
}

// What the run prints, and the value of its last script. Empty if it fails.
static Str outcome_of(const Trial *trial, const Run *run, Str text) {
    const Language *language = trial->defendant->language;
    EvalOptions options = {MAX_STEPS, MAX_MEMORY, .folder = STR("/")};
    void *session = language->evaluator->open(language, &options);
    const Str scripts[] = {run->before, text, run->after};
    Buffer outcome = {.arena = trial->arena};
    EvalResult result = {.code = "ok"};
    for (size_t i = 0; i < COUNT_OF(scripts) && strcmp(result.code, "ok") == 0; i++) {
        result = language->evaluator->run(session, STR(""), scripts[i], trial->arena);
        buffer_add(&outcome, result.output);
    }
    bool has_failed = strcmp(result.code, "ok") != 0;
    if (!has_failed) buffer_format(&outcome, "=> %.*s", STR_ARGS(result.value));
    language->evaluator->close(session);
    return has_failed ? STR("") : buffer_str(&outcome);
}

// Whether some run bears out the claim, and none refutes it.
static bool holds(Trial *trial, Str rewritten, Str claim) {
    bool is_borne_out = false;
    rewritten = str_slice(rewritten, trial->padding, rewritten.length);
    for (const Run *run = trial->runs; run < trial->runs + RUNS; run++) {
        if (!run->outcome.length) continue;
        Str outcome = outcome_of(trial, run, rewritten);
        is_borne_out = str_equal(outcome, run->outcome);
        if (is_borne_out) continue;
        if (trial->refuted++ >= MAX_SHOWN) break;
        fprintf(stderr, "----- %.*s\n%.*s\n%.*s\n%.*s\nexpected: %.*s\n  actual: %.*s\n",
                STR_ARGS(claim), STR_ARGS(run->before), STR_ARGS(trial->text), STR_ARGS(run->after),
                STR_ARGS(run->outcome), STR_ARGS(outcome));
        break;
    }
    return is_borne_out;
}

static bool claims_truth(Str message) {
    return str_starts_with(message, STR("always tru")) ||
           str_starts_with(message, STR("always True")) ||
           str_starts_with(message, STR("always TRUE"));
}

static void try_finding(Trial *trial, const Analysis *analysis, const Finding *finding) {
    const Defendant *defendant = trial->defendant;
    Edit edit;
    EditList edits = {&edit, 1};
    uint32_t *count = NULL;
    // Some runs have the NaN that such a hint makes an exception for.
    if (str_find(finding->message, STR("(unless a number"), 0) != STR_NOT_FOUND) return;
    if (strcmp(finding->rule->name, "constant-condition") == 0) {
        edit = defendant->assume_constant(analysis, finding, claims_truth(finding->message));
        count = &trial->tally.constant;
    } else if (strcmp(finding->rule->name, "redundant-operand") == 0) {
        edit = defendant->drop_operand(analysis, finding);
        count = &trial->tally.redundant;
    } else if (strcmp(finding->rule->name, "simplify") == 0 && finding->fixes.count) {
        edits = finding->fixes.items[0].edits;
        count = &trial->tally.simplified;
    } else {
        return;
    }
    Str text = analysis->source.text;
    Str claim = arena_format(trial->arena, "`%.*s`: %.*s", STR_ARGS(str_at(text, finding->span)),
                             STR_ARGS(finding->message));
    *count += holds(trial, edits_apply(trial->arena, text, &edits), claim);
}

static void try_program(Trial *trial, Random *random) {
    const Defendant *defendant = trial->defendant;
    Arena *arena = trial->arena;
    trial->text = grammar_expand(arena, random, defendant->grammar, 'P');
    Str text = padded(arena, defendant, random_below(random, MAX_PADDING), trial->text);
    trial->padding = text.length - trial->text.length;
    for (Run *run = trial->runs; run < trial->runs + RUNS; run++) {
        run->before = grammar_expand(arena, random, defendant->grammar, '<');
        run->after = grammar_expand(arena, random, defendant->grammar, '>');
        run->outcome = outcome_of(trial, run, trial->text);
        trial->run_count++;
        trial->failed_runs += !run->outcome.length;
    }
    Source source = {defendant->language, .text = text, .settings = defendant->settings};
    const Analysis *analysis = analysis_run(arena, &source);
    if (analysis->has_syntax_error) fail_msg("does not parse:\n%.*s", STR_ARGS(trial->text));
    for (uint32_t i = 0; i < analysis->findings.count; i++) {
        try_finding(trial, analysis, &analysis->findings.items[i]);
    }
    Fixed fixed = fixer_run(arena, &source);
    assert_str(fixed.refusal, "");
    if (fixed.fix_count) trial->tally.fixed += holds(trial, fixed.text, STR("--fix"));
}

Tally try_verdicts(const Defendant *defendant, uint32_t programs) {
    Arena arena = {0};
    Trial trial = {defendant, &arena};
    Tally *tally = &trial.tally;
    tally->programs = number_from_environment("SOUNDNESS_PROGRAMS", programs);
    Random random = {number_from_environment("SOUNDNESS_SEED", 1)};
    for (uint32_t i = 0; i < tally->programs; i++) {
        try_program(&trial, &random);
        arena_reset(&arena);
    }
    arena_free(&arena);
    print_message(
        "%s, %u programs: %u constant, %u redundant, %u simplified, %u fixed; %u refuted\n",
        defendant->language->id, tally->programs, tally->constant, tally->redundant,
        tally->simplified, tally->fixed, trial.refuted);
    assert_int_equal(trial.refuted, 0);
    // A run that fails refutes nothing.
    assert_in_range(trial.failed_runs, 0, trial.run_count / 4);
    return *tally;
}

// With their places counted from the end of the text, which padding does not move.
static Str findings_of(Arena *arena, const Defendant *defendant, Str text, size_t own_length) {
    Source source = {defendant->language, .text = text, .settings = defendant->settings};
    FindingList findings = analysis_run(arena, &source)->findings;
    Buffer list = {.arena = arena};
    for (uint32_t i = 0; i < findings.count; i++) {
        const Finding *finding = &findings.items[i];
        size_t from_end = text.length - finding->span.start;
        if (from_end > own_length) continue;
        buffer_format(&list, "%zu %d %.*s\n", from_end, finding->severity,
                      STR_ARGS(finding->message));
    }
    return buffer_str(&list);
}

void check_findings_stay(const Defendant *defendant, Str text, uint32_t most) {
    Arena *arena = fixture_arena();
    Str expected = findings_of(arena, defendant, text, text.length);
    for (uint32_t amount = 1; amount <= most; amount++) {
        Arena scratch = {0};
        Str longer = padded(&scratch, defendant, amount, text);
        Str actual = arena_str(arena, findings_of(&scratch, defendant, longer, text.length));
        arena_free(&scratch);
        if (str_equal(actual, expected)) continue;
        fail_msg("%.*s\nhas the findings\n%.*s\nbut after %u other values\n%.*s", STR_ARGS(text),
                 STR_ARGS(expected), amount, STR_ARGS(actual));
    }
}
