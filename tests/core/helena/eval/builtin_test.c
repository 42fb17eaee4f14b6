#include "core/helena/eval/builtin.h"

#include "core/helena/eval/argspec.h"
#include "core/helena/eval/script.h"
#include "core/helena/eval/string_value.h"
#include "tests/support/fixture.h"

static Heap roomy_heap(void) { return heap_in_arena(fixture_arena(), 1000000, 64 << 20); }

static Value block(Heap *heap, const char *text) {
    return script_of_origin(heap, origin_parse(heap, STR(""), str_from(text))).value;
}

static Result apply(Heap *heap, const char *sentence) {
    const List *words = value_to_list(heap, block(heap, sentence)).value.list;
    const Builtin *row = builtin_find(FAMILY_COMMAND, words->items[0].string->text);
    return builtin_apply(heap, row, VALUE_NONE, words->items + 1, words->count - 1);
}

static void pure_rows_need_no_machine(void **state) {
    Heap heap = roomy_heap();
    assert_true(apply(&heap, "|| false true {never}").value.boolean);
    assert_str(apply(&heap, "false ? a b").value.string->text, "b");
    assert_str(apply(&heap, "list {a b} at 1").value.string->text, "b");
    assert_int_equal(apply(&heap, "! 1").fault, FAULT_INVALID_BOOLEAN);
    assert_int_equal(apply(&heap, "set a").fault, FAULT_ARITY);
    assert_int_equal(apply(&heap, "dict () first").fault, FAULT_UNKNOWN_SUBCOMMAND);
    static const char *const undecided[] = {
        "! {true}", "&& true {true}",       "set a 1",        "get a",
        "list",     "list () foreach a {}", "list () sort -", "list () subcommands"};
    for (size_t i = 0; i < COUNT_OF(undecided); i++)
        assert_int_equal(apply(&heap, undecided[i]).code, CODE_ABORT);
}

static void check_row(Heap *heap, const Builtin *row, const List *samples) {
    assert_ptr_equal(builtin_find(row->family, str_from(row->name)), row);
    assert_int_equal(row->family == FAMILY_COMMAND, row->id < BUILTIN_COMMAND_COUNT);
    for (uint32_t first = 0; first + 4 < samples->count; first++) {
        const Value *words = samples->items + first;
        // The result type of a row with subcommands is for when it is given none.
        uint32_t most = row->subcommands ? family_is_ensemble(row->subcommands) : 4;
        for (uint32_t count = 0; count <= most; count++) {
            Result result = builtin_apply(heap, row, *words, words + 1, count);
            if (!builtin_accepts(row, count)) assert_int_equal(result.fault, FAULT_ARITY);
            if (result.code == CODE_OK) assert_true(row->result & TYPE_BIT(result.value.type));
        }
    }
}

static void every_row_keeps_its_promises(void **state) {
    Heap heap = roomy_heap();
    Value samples = block(
        &heap, "abc 1 2 3 (a 1 b 2) a (c 3) {x y} 0 1 (z) true false 0.5 1 + 2 [] {} () 0 0 0");
    for (uint32_t i = 0; builtin_group(i); i++) {
        const BuiltinGroup *group = builtin_group(i);
        for (uint32_t j = 0; j < group->count; j++) {
            check_row(&heap, &group->rows[j], value_to_list(&heap, samples).value.list);
        }
    }
}

static Str roles_of(const char *name, uint32_t count) {
    Buffer roles = {fixture_arena()};
    const Builtin *row = builtin_find(FAMILY_COMMAND, str_from(name));
    for (uint32_t i = 0; i < count; i++) buffer_add_char(&roles, (char)builtin_role(row, i, count));
    return buffer_str(&roles);
}

static void roles_depend_on_the_number_of_arguments(void **state) {
    assert_str(roles_of("proc", 3), "dab");
    assert_str(roles_of("proc", 2), "ab");
    assert_str(roles_of("&&", 3), "ccc");
    assert_str(roles_of("if", 7), "cbkcbkb");
    assert_str(roles_of("loop", 5), "wvwvb");
    assert_str(roles_of("loop", 4), "wwvb");
}

static void the_binder_gives_up_only_where_an_unknown_word_may_be_an_option(void **state) {
    Heap heap = roomy_heap();
    const Argspec *argspec = argspec_parse(&heap, block(&heap, "a -o ?o")).value.argspec;
    const Value *args = value_to_list(&heap, block(&heap, "x -o y z")).value.list->items;
    ArgumentBinding bindings[2];
    uint32_t culprit = 0;
    const bool option_known[] = {false, true, false, true}, option_unknown[] = {true, false, true};
    assert_int_equal(argspec_bind(&heap, argspec, args, option_known, 3, bindings, &culprit).code,
                     CODE_OK);
    assert_int_equal(bindings[1].first, 2);
    assert_int_equal(argspec_bind(&heap, argspec, args, option_unknown, 3, bindings, &culprit).code,
                     CODE_ABORT);
    assert_int_equal(argspec_bind(&heap, argspec, args, option_known, 4, bindings, &culprit).code,
                     CODE_ERROR);
    assert_int_equal(culprit, 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(pure_rows_need_no_machine),
        FIXTURE_TEST(every_row_keeps_its_promises),
        FIXTURE_TEST(roles_depend_on_the_number_of_arguments),
        FIXTURE_TEST(the_binder_gives_up_only_where_an_unknown_word_may_be_an_option),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
