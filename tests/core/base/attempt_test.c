// Memory runs out at each allocation in turn. The sanitizers see what is leaked or freed twice.
#include "core/registry/catalogue.h"
#include "core/registry/fixer.h"
#include "core/registry/run.h"
#include "tests/support/fixture.h"

typedef struct {
    Source source;
    Arena arena;
    uint32_t allowance; // Of allocations.
    uint32_t finding_count;
} Work;

static void analyze_and_fix(void *context) {
    Work *work = context;
    const Analysis *analysis = analysis_run(&work->arena, &work->source);
    work->source.language->hover(&(Query){analysis, &work->arena});
    fixer_run(&work->arena, &work->source);
    work->finding_count = analysis->findings.count;
}

static void undo(void *context) { arena_free(&((Work *)context)->arena); }
static bool may_take(void *context, size_t size) { return ((Work *)context)->allowance-- > 0; }

static void work_in_any_language_can_be_given_up_anywhere(void **state) {
    Catalogue rules = catalogue_list(fixture_arena());
    uint32_t failures = 0;
    for (uint32_t i = 0; i < rules.count; i++) {
        Source source = {rules.items[i].language, .text = str_from(rules.items[i].rule->bad),
                         .for_editor = true};
        if (!source.language) continue;
        Work work;
        for (uint32_t allowance = 0;; allowance++, failures++) {
            work = (Work){source, .allowance = allowance};
            if (heap_attempt(&(Attempt){analyze_and_fix, undo, may_take, &work})) break;
        }
        assert_int_equal(work.finding_count, analysis_run(&work.arena, &source)->findings.count);
        arena_free(&work.arena);
    }
    assert_true(failures > rules.count);
}

static void fill_and_fail(void *context) {
    Work *work = context;
    work->source.text = arena_str(&work->arena, STR("kept"));
    for (;;) (void)!heap_alloc(1);
}

static void do_nothing(void *context) {}

static void an_arena_may_outlive_a_failure(void **state) {
    Work work = {.arena.outlives_attempts = true, .allowance = 10};
    assert_false(heap_attempt(&(Attempt){fill_and_fail, do_nothing, may_take, &work}));
    assert_str(work.source.text, "kept");
    arena_free(&work.arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(work_in_any_language_can_be_given_up_anywhere),
        FIXTURE_TEST(an_arena_may_outlive_a_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
