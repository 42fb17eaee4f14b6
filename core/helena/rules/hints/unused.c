#include "core/helena/eval/argspec.h"
#include "core/helena/eval/string_value.h"
#include "core/helena/rules/lint.h"

// NULL for a kind that is not worth a word: a command may be there for another file.
static const char *kind_name(const Symbol *symbol) {
    switch ((SymbolKind)symbol->kind) {
    case SYMBOL_VARIABLE:
    case SYMBOL_LOCAL: return "variable";
    case SYMBOL_CONSTANT: return "constant";
    case SYMBOL_PARAMETER: return "parameter";
    case SYMBOL_IMPORT: return "import";
    default: return NULL;
    }
}

// A lone `*` in an argspec takes any further arguments, and is no name to be read.
static bool is_unused_on_purpose(const Symbol *symbol, Str name) {
    return str_starts_with(name, STR("_")) ||
           (symbol->kind == SYMBOL_PARAMETER && str_is(name, "*"));
}

// An ensemble passes its own arguments to every subcommand, wanted or not.
static bool is_imposed(const Symbol *parameter) {
    const Symbol *command = parameter->kind == SYMBOL_PARAMETER ? parameter->scope->owner : NULL;
    if (!command || !command->argspec || !command->scope || command->scope->kind != SCOPE_ENSEMBLE)
        return false;
    const Symbol *ensemble = command->scope->owner;
    uint32_t imposed = ensemble && ensemble->argspec ? ensemble->argspec->count : 1;
    Str name = interner_text(parameter->file->tree->interner, parameter->name);
    for (uint32_t i = 0; i < imposed && i < command->argspec->count; i++) {
        if (str_equal(command->argspec->parameters[i].name->text, name)) return true;
    }
    return false;
}

// The names that errors suggest. One that is misspelt where it is read has its finding there.
static Map suggested_names(const Lint *lint) {
    const Facts *facts = lint->facts;
    Map names = {.arena = lint->analysis->arena};
    for (uint32_t i = 0; i < facts->failures.count; i++) {
        Str suggestion = facts->failures.items[i].suggestion;
        if (suggestion.length) *map_slot(&names, interner_find(facts->names, suggestion)) = true;
    }
    return names;
}

static void check(Lint *lint) {
    const Facts *facts = lint->facts;
    if (lint->analysis->has_syntax_error) return;
    Map suggested = suggested_names(lint);
    for (uint32_t i = 0; i < facts->symbols.count; i++) {
        const Symbol *symbol = facts->symbols.items[i];
        if (symbol->flags & (SYMBOL_MAY_BE_READ | SYMBOL_EXPORTED | SYMBOL_HAS_HIDDEN_USES))
            continue;
        const char *kind = kind_name(symbol);
        Str name = interner_text(facts->names, symbol->name);
        if (!kind || symbol->file != facts->file || is_unused_on_purpose(symbol, name) ||
            is_imposed(symbol) || map_get(&suggested, symbol->name))
            continue;
        analysis_report(lint->analysis, &rule_unused.rule, symbol->name_span,
                        "%s \"%s\" is never %s", kind, quoted(lint->analysis, name),
                        symbol->kind == SYMBOL_IMPORT ? "used" : "read");
    }
}

const HelenaRule rule_unused = {
    .rule.name = "unused",
    .rule.severity = SEVERITY_HINT,
    .rule.fades = true,
    .rule.summary = "Nothing reads a variable, a parameter or an import.",
    .rule.why =
        "It is a leftover, or another name was used in its place. A name that starts with "
        "`_` is unused on purpose, as is a lone `*`, and one that dynamic code could read is left alone.",
    .rule.bad = "proc area {width height} {\n  * $width $width\n}\n",
    .rule.good = "proc area {width height} {\n  * $width $height\n}\n",
    .check_file = check,
};
