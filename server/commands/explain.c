// `logic-ls explain`: prints the documentation that each rule carries.
#include "core/base/buffer.h"
#include "core/registry/catalogue.h"
#include "server/commands/commands.h"
#include "server/commands/console.h"
#include "server/commands/options.h"
#include "server/commands/wrap.h"

enum { PAGE_WIDTH = 80, NAME_WIDTH = 22, SEVERITY_WIDTH = 9 };
enum { OPTION_LANGUAGE };

static const Option options[] = {
    {"language", 0, "LANGUAGE", "only the rules and examples of this language"},
};

static const Usage usage = {
    "explain",
    "[RULE]",
    "Give a rule's reason, with a bad and a good example; or list the rules.",
    options,
    COUNT_OF(options),
};

static void add_example(Buffer *out, const char *heading, const char *script) {
    buffer_format(out, "\n%s:\n", heading);
    while (*script) {
        int length = (int)strcspn(script, "\r\n");
        bool has_cr = script[length] == '\r';
        buffer_format(out, "%s%.*s%s\n", length ? "    " : "", length, script,
                      has_cr ? "<CR>" : "");
        script += length + has_cr;
        script += *script == '\n';
    }
}

static bool holds_in(const CatalogueEntry *entry, const Language *language) {
    return !language || !entry->language || entry->language == language;
}

static void add_list(Buffer *out, const Catalogue *rules, const Language *language) {
    bool is_listed = false;
    for (uint32_t i = 0; i < rules->count; i++) {
        if (catalogue_starts_name(rules, i)) is_listed = false;
        if (is_listed || !holds_in(&rules->items[i], language)) continue;
        is_listed = true;
        const Rule *rule = rules->items[i].rule;
        buffer_format(out, "%-*s %-*s", NAME_WIDTH - 1, rule->name, SEVERITY_WIDTH,
                      severity_name(rule->severity));
        wrap_text(out, rule->summary, NAME_WIDTH + SEVERITY_WIDTH, PAGE_WIDTH);
    }
    buffer_add_text(out, "\n\"logic-ls explain RULE\" gives a rule's reason and examples.\n");
}

// Shows the first language's rule, and names the others. False if `language` lacks the rule.
static bool add_rule(Buffer *out, const Catalogue *rules, Str name, const Language *language) {
    const CatalogueEntry *shown = NULL;
    Buffer others = {.arena = out->arena};
    for (uint32_t i = 0; i < rules->count; i++) {
        const CatalogueEntry *entry = &rules->items[i];
        if (!str_is(name, entry->rule->name) || !holds_in(entry, language)) continue;
        if (shown) {
            buffer_format(&others, "%s%s", others.length ? ", " : "", entry->language->id);
        } else {
            shown = entry;
        }
    }
    if (!shown) return false;
    const Rule *rule = shown->rule;
    buffer_format(out, "%s (%s, %s)\n\n", rule->name, severity_name(rule->severity),
                  shown->language ? shown->language->id : "every language");
    wrap_text(out, rule->summary, 0, PAGE_WIDTH);
    buffer_add_char(out, '\n');
    wrap_text(out, rule->why, 0, PAGE_WIDTH);
    add_example(out, "Bad", rule->bad);
    add_example(out, "Good", rule->good);
    if (others.length) buffer_format(out, "\nAlso in %s: see --language.\n", others.data);
    return true;
}

static int run_explain(Arena *arena, Arguments *arguments) {
    const Language *language = NULL;
    Str name = {0};
    while (arguments_next(arguments)) {
        if (arguments->option == OPTION_LANGUAGE) {
            language = arguments_language(arguments);
        } else if (name.data) {
            arguments_refuse(arguments, "explain takes one rule");
        } else {
            name = str_from(arguments->value);
        }
    }
    if (name.data && !catalogue_bit(name)) {
        arguments_refuse(arguments, "%s", catalogue_describe_unknown(arena, name).data);
    }
    if (arguments->is_answered) return arguments->status;

    Catalogue rules = catalogue_list(arena);
    Buffer out = {.arena = arena};
    if (!name.data) {
        add_list(&out, &rules, language);
    } else if (!add_rule(&out, &rules, name, language) && language) {
        return arguments_refuse(arguments, "%s has no rule \"%s\"", language->id, name.data);
    }
    console_write(buffer_str(&out));
    return console_finish(STATUS_CLEAN);
}

int command_explain(int argc, char **argv) {
    Arena arena = {0};
    int status = run_explain(&arena, &(Arguments){&usage, argc, argv});
    arena_free(&arena);
    return status;
}
