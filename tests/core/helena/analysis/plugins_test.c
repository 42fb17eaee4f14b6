// `import` finds what `load` has registered before it looks for a file.
#include "core/helena/language.h"
#include "tests/support/markers.h"

// A file that would fail to import, under the plug-in's name.
#define DECOY "--- plug\n{ not a script\n"

static void a_loaded_module_comes_before_a_file(void **state) {
    check_findings(&language_helena, "--- main.lna\n"
                                     "load plug.js plug\n"
                                     "import plug (pad)\n"
                                     "import plug\n"
                                     "[string] eval {import plug (trim)}\n"
                                     "pad [string a trim] 3\n"
                                     "idem $missing\n"
                                     "#     ^^^^^^^ error[unknown-variable]\n"
                                     "import other.lna\n"
                                     "#      ^^^^^^^^^ warning[unresolved-import]\n" DECOY);
}

static void a_load_counts_wherever_it_runs(void **state) {
    check_findings(&language_helena, "--- main.lna\n"
                                     "catch {load plug.js plug} error e {load plug.so plug}\n"
                                     "import plug\n" DECOY);
    check_findings(&language_helena, "--- main.lna\n"
                                     "proc use {} {import plug}\n"
                                     "proc set-up {} {load plug.js plug}\n" DECOY);
    check_findings(&language_helena, "--- main.lna\n"
                                     "source set-up.lna\n"
                                     "import plug\n"
                                     "--- set-up.lna\n"
                                     "load plug.js plug\n" DECOY);
    check_findings(&language_helena, "--- main.lna\n"
                                     "import helpers.lna\n"
                                     "import plug\n"
                                     "--- helpers.lna\n"
                                     "catch {load plug.js plug}\n" DECOY);
}

static void a_module_sees_what_its_importer_has_loaded(void **state) {
    check_findings(&language_helena, "--- main.lna\n"
                                     "load plug.js plug\n"
                                     "import report.lna (pad)\n"
                                     "--- report.lna\n"
                                     "import plug (pad)\n"
                                     "export pad\n" DECOY);
    check_findings(&language_helena, "--- report.lna\n"
                                     "import plug (pad)\n"
                                     "#      ^^^^ hint[unresolved-import]\n"
                                     "import helpers (log)\n"
                                     "#      ^^^^^^^ warning[unresolved-import]\n"
                                     "export pad\n"
                                     "--- helpers.lna\n");
}

static void a_computed_name_may_be_any_but_a_scripts(void **state) {
    check_findings(&language_helena, "--- main.lna\n"
                                     "proc plug-in {name} {load ${name}.js $name}\n"
                                     "plug-in plug\n"
                                     "import plug\n"
                                     "import other.lna\n"
                                     "#      ^^^^^^^^^ warning[unresolved-import]\n" DECOY);
}

static void only_an_earlier_load_of_that_name_counts(void **state) {
    check_findings(&language_helena, "--- main.lna\n"
                                     "import plug\n"
                                     "#      ^^^^ error[bad-import]\n"
                                     "load plug.js plug\n"
                                     "import plgu\n"
                                     "#      ^^^^ warning[unresolved-import]\n" DECOY);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_loaded_module_comes_before_a_file),
        FIXTURE_TEST(a_load_counts_wherever_it_runs),
        FIXTURE_TEST(a_module_sees_what_its_importer_has_loaded),
        FIXTURE_TEST(a_computed_name_may_be_any_but_a_scripts),
        FIXTURE_TEST(only_an_earlier_load_of_that_name_counts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
