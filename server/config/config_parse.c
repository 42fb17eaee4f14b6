// From the text of .logic-ls.json to a Config. logic-ls.schema.json describes the same format.
#include "core/base/path.h"
#include "core/base/suggest.h"
#include "core/registry/catalogue.h"
#include "core/text/utf8.h"
#include "server/config/config.h"
#include "server/config/json_spans.h"
#include "server/config/loose_json.h"

// A file with more is hardly a configuration, and a longer list would not help.
enum { MAX_MISTAKES = 20 };

typedef struct {
    Arena *arena;
    Config *config;
    JsonSpans spans;
    RuleSet selected;
    // The text is not valid JSON and was read loosely. Its items have no spans, and what looks like
    // a mistake may be our misreading.
    bool is_guessing;
} Reader;

PRINTF_LIKE(3, 4) static void mistake(Reader *reader, Span span, const char *format, ...) {
    if (reader->is_guessing || reader->config->mistakes.count == MAX_MISTAKES) return;
    va_list arguments;
    va_start(arguments, format);
    ConfigMistake found = {span, arena_vformat(reader->arena, format, arguments)};
    va_end(arguments);
    VEC_PUSH(reader->arena, &reader->config->mistakes, found);
}

static Span value_span(const Reader *reader, const cJSON *item) {
    return reader->is_guessing ? (Span){0} : json_value_span(&reader->spans, item);
}

static Span key_span(const Reader *reader, const cJSON *member) {
    return reader->is_guessing ? (Span){0} : json_key_span(&reader->spans, member);
}

static RuleSet read_rule(Reader *reader, Str name, Span span) {
    RuleSet rule = catalogue_bit(name);
    if (!rule) mistake(reader, span, "%s", catalogue_describe_unknown(reader->arena, name).data);
    return rule;
}

static void add_selected(Reader *reader, Str name, Span span) {
    reader->selected |= read_rule(reader, name, span);
}

static void add_ignored(Reader *reader, Str name, Span span) {
    reader->config->settings.disabled |= read_rule(reader, name, span);
}

static void add_excluded(Reader *reader, Str pattern, Span span) {
    if (str_starts_with(pattern, STR("../"))) {
        mistake(reader, span, "a pattern cannot reach above the folder of this file");
    }
    // Git would match nothing with `./`, but its meaning is plain.
    if (str_starts_with(pattern, STR("./"))) pattern = str_slice(pattern, 1, pattern.length);
    globs_add(reader->arena, &reader->config->exclude, pattern);
}

static void add_import_path(Reader *reader, Str path, Span span) {
    (void)span;
    Str folder = path_resolve(reader->arena, path_folder(reader->config->path), path);
    VEC_PUSH(reader->arena, &reader->config->settings.import_paths, folder);
}

static Str with_plain_spaces(Arena *arena, Str text) {
    Buffer plain = {.arena = arena};
    for (size_t at = 0; at < text.length;) {
        uint32_t c = utf8_next(text, &at);
        utf8_add(&plain, is_pasted_space(c) ? ' ' : c);
    }
    return buffer_str(&plain);
}

static void add_command(Reader *reader, Str usage, Span span) {
    usage = str_trim(with_plain_spaces(reader->arena, usage));
    if (!usage.length) return;
    bool is_open = false;
    for (size_t i = 1; i < usage.length; i++) {
        bool opens = usage.data[i - 1] == ' ';
        bool closes = i + 1 == usage.length || usage.data[i + 1] == ' ';
        // A `?` alone, or at the end of a word with none open, is part of a name.
        if (usage.data[i] == '?' && opens != closes) is_open = opens;
    }
    if (usage.data[0] == '?' || is_open) {
        mistake(reader, span,
                "a usage is a name and then its arguments, each optional one between question "
                "marks, as in \"log level ?message ...?\"");
        return;
    }
    VEC_PUSH(reader->arena, &reader->config->settings.commands, usage);
}

typedef struct {
    const char *name;
    const char *example;
    void (*add_item)(Reader *reader, Str item, Span span); // For a list of strings.
} Key;

static const Key keys[] = {
    {"select", "[\"arity\"]", add_selected},
    {"ignore", "[\"unused\"]", add_ignored},
    {"severity", "{\"simplify\": \"warning\"}", NULL},
    {"exclude", "[\"vendor/\"]", add_excluded},
    {"importPaths", "[\"lib\"]", add_import_path},
    {"commands", "[\"log level ?message ...?\"]", add_command},
};

static void read_list(Reader *reader, const Key *key, const cJSON *list) {
    const cJSON *item;
    cJSON_ArrayForEach(item, list) {
        Str text = json_text(reader->arena, item);
        Span span = value_span(reader, item);
        if (str_trim(text).length) {
            key->add_item(reader, arena_str(reader->arena, text), span);
        } else {
            mistake(reader, span, "each item of \"%s\" is a string that is not empty, as in %s",
                    key->name, key->example);
        }
    }
}

static void read_severity(Reader *reader, const cJSON *member) {
    RuleSet rule = read_rule(reader, str_from(member->string), key_span(reader, member));
    Str wanted = json_text(reader->arena, member);
    for (Severity severity = SEVERITY_ERROR; severity <= SEVERITY_HINT; severity++) {
        if (!str_is(wanted, severity_name(severity))) continue;
        reader->config->settings.with_severity[severity] |= rule;
        return;
    }
    bool wants_none = str_is(wanted, "off") || str_is(wanted, "none") || str_is(wanted, "ignore");
    mistake(reader, value_span(reader, member),
            "a severity is \"error\", \"warning\" or \"hint\"%s",
            wants_none ? "; to turn a rule off, list it under \"ignore\"" : "");
}

static void refuse_key(Reader *reader, const cJSON *member) {
    Suggestion suggestion = {.wanted = str_from(member->string)};
    Buffer names = {.arena = reader->arena};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        suggestion_offer(&suggestion, str_from(keys[i].name));
        buffer_format(&names, "%s%s", i ? ", " : "", keys[i].name);
    }
    Span span = key_span(reader, member);
    if (suggestion.best.length) {
        mistake(reader, span, "unknown setting \"%s\"; did you mean \"%s\"?", member->string,
                suggestion.best.data);
    } else {
        mistake(reader, span, "unknown setting \"%s\"; the settings are %s", member->string,
                names.data);
    }
}

static void read_member(Reader *reader, const cJSON *root, const cJSON *member) {
    const Key *key = NULL;
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (strcmp(member->string, keys[i].name) == 0) key = &keys[i];
    }
    if (!key) {
        if (strcmp(member->string, "$schema") != 0) refuse_key(reader, member);
    } else if (json_get(root, key->name) != member) {
        mistake(reader, key_span(reader, member), "\"%s\" is set twice; merge the two", key->name);
    } else if (key->add_item ? !cJSON_IsArray(member) : !cJSON_IsObject(member)) {
        mistake(reader, value_span(reader, member), "\"%s\" takes %s, such as %s", key->name,
                key->add_item ? "a list" : "an object", key->example);
    } else if (key->add_item) {
        read_list(reader, key, member);
    } else {
        for (const cJSON *entry = member->child; entry; entry = entry->next) {
            read_severity(reader, entry);
        }
    }
}

// The parser stops on the faulty character, or one past it where it expected a key.
static void refuse_syntax(Reader *reader, size_t offset) {
    static const struct {
        const char *start, *advice;
    } causes[] = {
        {"//", "JSON has no comments"},
        {"/*", "JSON has no comments"},
        {"#", "JSON has no comments"},
        {"'", "strings take double quotes"},
        {"\xE2\x80\x9C", "this is a curly quote; use a straight one"},
        {"\xC2\xA0", "this is a no-break space; use a plain one"},
    };
    Str text = reader->config->text;
    if (offset > text.length) offset = text.length;
    for (size_t at = offset ? offset - 1 : 0; at <= offset; at++) {
        Str before = str_trim(str_slice(text, 0, at));
        Str rest = str_slice(text, at, text.length);
        const char *advice = NULL;
        for (size_t i = 0; i < COUNT_OF(causes); i++) {
            if (str_starts_with(rest, str_from(causes[i].start))) advice = causes[i].advice;
        }
        if (str_ends_with(before, STR(",")) && rest.length && strchr("]}", rest.data[0])) {
            advice = "remove this comma after the last item";
            at = (size_t)(before.data - text.data) + before.length - 1;
        }
        if (!advice) continue;
        mistake(reader, (Span){(uint32_t)at, (uint32_t)at}, "invalid JSON: %s", advice);
        return;
    }
    mistake(reader, (Span){(uint32_t)offset, (uint32_t)offset},
            "invalid JSON: look for a missing comma, quote or bracket");
}

Config *config_parse(Arena *arena, Str path, Str text) {
    Config *config = ARENA_NEW(arena, Config);
    *config = (Config){path, text};
    if (!str_trim(text).length) return config;

    Reader reader = {arena, config};
    size_t error_offset = 0;
    cJSON *root = json_parse(text, &error_offset);
    if (root) {
        reader.spans = json_spans_new(arena, text, root);
    } else {
        refuse_syntax(&reader, error_offset);
        reader.is_guessing = true;
        root = loose_json_parse(arena, text);
    }
    if (cJSON_IsObject(root)) {
        for (const cJSON *member = root->child; member; member = member->next) {
            read_member(&reader, root, member);
        }
        const cJSON *select = json_get(root, "select");
        // A `select` that names only unknown rules must not turn every rule off in the editor.
        if (reader.selected || (cJSON_IsArray(select) && !select->child && !reader.is_guessing)) {
            config->settings.disabled |= ~reader.selected;
        }
    } else {
        mistake(&reader, value_span(&reader, root),
                "the configuration is an object, such as {\"ignore\": [\"unused\"]}");
    }
    cJSON_Delete(root);
    return config;
}
