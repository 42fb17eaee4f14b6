// Writes docs/reference/helena-commands.md from the table, and checks that the page is current.
#include <stdio.h>

#include "core/base/buffer.h"
#include "core/helena/eval/builtin.h"
#include "tests/support/fixture.h"

#define PAGE "docs/reference/helena-commands.md"

static const char introduction[] =
    "# Helena's commands\n\n"
    "<!-- Written from the command table by `UPDATE_DOCS=1 ./dev unit commands_page`. -->\n\n"
    "These are the commands that [`eval`](eval.md) runs and `check` knows. In a usage, `?word?` is\n"
    "optional and `...` repeats. A script may redefine any command, and may add subcommands to a\n"
    "type such as `bool` with `[bool] eval {macro name {value} {...}}`.\n";

static const char about_native_modules[] =
    "\nEach exports one command, whose first argument names a method. The TypeScript interpreter has\n"
    "the `javascript:` and `node:` modules, and the Go one has the `go:` modules. Newer versions may\n"
    "have more methods. [`eval`](eval.md#native-modules) runs only `console` and `slog`.\n";

// For subcommands whose usage does not say whose they are.
static const char *const captions[FAMILY_COUNT] = {
    [FAMILY_NUMBER] = "A number is a command too:",
    [FAMILY_NAMESPACE_META] = "`[name]` gives the metacommand of a namespace:",
    [FAMILY_ENSEMBLE_META] =
        "`[name]` gives the metacommand of an ensemble, built-in ones included:",
    [FAMILY_CALLABLE_META] =
        "`macro`, `closure` and `proc` give a metacommand, which with no argument gives the command:",
    [FAMILY_ALIAS_META] = "So does `alias`:",
};

static void add_cell(Buffer *page, const char *text, const char *escaped) {
    for (const char *c = text; *c; c++) {
        if (strchr(escaped, *c)) buffer_add_char(page, '\\');
        buffer_add_char(page, *c);
    }
}

static void add_row(Buffer *page, const Builtin *row) {
    buffer_add_text(page, "| `");
    if (row->id >= BUILTIN_NUMBER_ADD && row->id <= BUILTIN_NUMBER_DIVIDE) {
        buffer_format(page, "operand1 %s operand2 ?...?", row->name); // They share one usage.
    } else {
        add_cell(page, row->usage, "|");
    }
    buffer_add_text(page, "` | ");
    add_cell(page, row->doc, "|*");
    buffer_add_text(page, " |\n");
}

static void add_group(Buffer *page, const BuiltinGroup *group) {
    static const char header[] = "\n| usage | what it does |\n|---|---|\n";
    buffer_format(page, "\n## %s\n%s", group->title,
                  family_is_native(group->rows->family) ? about_native_modules : header);
    for (uint32_t i = 0; i < group->count; i++) {
        const Builtin *row = &group->rows[i];
        if (row->id == BUILTIN_SUBCOMMANDS && captions[row->family]) {
            buffer_format(page, "\n%s\n%s", captions[row->family], header);
        }
        if (row->family == FAMILY_NATIVE) continue; // It heads the table of its methods.
        if (family_is_native(row->family) && row->family != row[-1].family) {
            const NativeModule *module = native_module_of(row);
            buffer_format(page, "\n### %s\n\n`import %s (%s)`. %s\n%s", module->path, module->path,
                          module->command->name, module->command->doc, header);
        }
        add_row(page, row);
    }
}

static void the_page_is_current(void **state) {
    Buffer page = {fixture_arena()};
    buffer_add_text(&page, introduction);
    for (uint32_t i = 0; builtin_group(i); i++) add_group(&page, builtin_group(i));
    FILE *file = getenv("UPDATE_DOCS") ? fopen(TESTS_FOLDER "/../" PAGE, "wb") : NULL;
    if (file) {
        fputs(page.data, file);
        fclose(file);
    }
    if (!str_equal(fixture_read("../" PAGE), buffer_str(&page))) {
        fail_msg(PAGE " is out of date: run UPDATE_DOCS=1 ./dev unit commands_page");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(the_page_is_current),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
