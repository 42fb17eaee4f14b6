// SARIF 2.1.0, with everything that GitHub's code scanning requires.
#include "core/base/path.h"
#include "protocol/reports/fingerprint.h"
#include "protocol/uri.h"

static const char *const levels[] = {"error", "warning", "note"};

// In a message `{0}` is a placeholder and `[text](target)` a link, and code is full of both.
static void add_message(Buffer *out, const char *key, Str text) {
    Buffer plain = {.arena = out->arena};
    bool may_link = str_find(text, STR("]("), 0) != STR_NOT_FOUND;
    for (size_t i = 0; i < text.length; i++) {
        char c = text.data[i];
        if (c == '{' || c == '}') buffer_add_char(&plain, c);
        if (may_link && (c == '[' || c == ']' || c == '\\')) buffer_add_char(&plain, '\\');
        buffer_add_char(&plain, c);
    }
    buffer_format(out, ", \"%s\": ", key);
    report_add_json(out, "{\"text\": ", buffer_str(&plain));
    buffer_add_char(out, '}');
}

static void add_rule(Buffer *out, const Rule *rule) {
    buffer_format(out, "{\"id\": \"%s\"", rule->name);
    add_message(out, "shortDescription", str_from(rule->summary));
    add_message(out, "fullDescription", str_from(rule->why));
    Str help =
        arena_format(out->arena, "%s\n\nBad:\n%s\nGood:\n%s", rule->why, rule->bad, rule->good);
    add_message(out, "help", help);
    buffer_format(out, ", \"defaultConfiguration\": {\"level\": \"%s\"}}", levels[rule->severity]);
}

static void begin(Buffer *out, const RuleList *rules) {
    buffer_add_text(out, "{\"$schema\": \"https://json.schemastore.org/sarif-2.1.0.json\", "
                         "\"version\": \"2.1.0\", \"runs\": [{\n"
                         "\"tool\": {\"driver\": {\"name\": \"logic-ls\", "
                         "\"version\": \"" LOGIC_LS_VERSION "\", \"rules\": [");
    for (uint32_t i = 0; i < rules->count; i++) {
        buffer_add_text(out, i ? ",\n" : "\n");
        add_rule(out, rules->items[i]);
    }
    buffer_add_text(out, "\n]}},\n\"columnKind\": \"unicodeCodePoints\", "
                         "\"newlineSequences\": [\"\\r\\n\", \"\\n\", \"\\r\"],\n\"results\": [");
}

static void add_location(Buffer *out, const Place *place) {
    buffer_add_text(out, "\"physicalLocation\": {\"artifactLocation\": {\"uri\": \"");
    if (path_is_absolute(place->path)) {
        buffer_add(out, uri_from_path(out->arena, place->path));
    } else {
        uri_encode_path(out, place->path);
    }
    buffer_format(out,
                  "\"}, \"region\": {\"startLine\": %u, \"startColumn\": %u, \"endLine\": %u, "
                  "\"endColumn\": %u}}",
                  place->start.line, place->start.column, place->end.line, place->end.column);
}

static void add(Buffer *out, const ReportEntry *entry) {
    const Finding *finding = entry->finding;
    buffer_format(out, "{\"ruleId\": \"%s\", \"level\": \"%s\"", finding->rule->name,
                  levels[finding->severity]);
    add_message(out, "message", finding->message);
    buffer_add_text(out, ", \"locations\": [{");
    add_location(out, &entry->place);
    buffer_add_text(out, "}]");
    for (uint32_t i = 0; i < entry->notes.count; i++) {
        buffer_format(out, "%s{\"id\": %u, ", i ? ", " : ", \"relatedLocations\": [", i);
        add_location(out, &entry->notes.items[i].place);
        add_message(out, "message", entry->notes.items[i].message);
        buffer_add_text(out, i + 1 < entry->notes.count ? "}" : "}]");
    }
    buffer_format(out,
                  ", \"partialFingerprints\": {\"primaryLocationLineHash\": \"%" PRIx64 ":%u\", "
                  "\"logicLsFingerprint/v1\": \"" FINGERPRINT_FORMAT "\"}}",
                  entry->line_hash.hash, entry->line_hash.occurrence,
                  fingerprint_in_file(entry->fingerprint, entry->place.path));
}

const ReportFormat report_sarif = {
    begin, add, "]}]}\n", .is_list = true, .serves_forge = true, .has_line_hashes = true};
