#include "core/helena/rules/errors/report.h"

const ErrorRule rule_unresolved_import = {
    .rule.name = "unresolved-import",
    .rule.severity = SEVERITY_WARNING,
    .rule.summary = "An imported file cannot be found.",
    .rule.why =
        "It is looked for beside the importing file, in the `importPaths` setting, and then in "
        "the folders above. It may still exist where the script is run, so this is no error. "
        "A module that `load` registers is found first. "
        "The names that the import lists count as defined, and calls of them are not judged.",
    .rule.bad = "import no-such-file.lna (helper)\nhelper\n",
    .rule.good = "import javascript:console (console)\nconsole log hello\n",
};
