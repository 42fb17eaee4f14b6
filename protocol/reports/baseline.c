#include "protocol/reports/baseline.h"

#include "protocol/hex.h"
#include "protocol/json.h"

enum { BASELINE_VERSION = 1, FINGERPRINT_DIGITS = 16, CONTEXT_PART_DIGITS = 8 };

static bool is_hexadecimal(Str digits, size_t length) {
    return digits.length == length && strspn(digits.data, "0123456789abcdef") == length;
}

static LineContext read_context(Arena *arena, const cJSON *item) {
    Str digits = json_text(arena, item);
    LineContext context = {
        .is_known = is_hexadecimal(digits, (size_t)CONTEXT_PART_COUNT * CONTEXT_PART_DIGITS)};
    for (size_t i = 0; context.is_known && i < digits.length; i++) {
        uint32_t *part = &context.parts[i / CONTEXT_PART_DIGITS];
        *part = *part << 4 | (uint32_t)hex_digit_value(digits.data[i]);
    }
    return context;
}

static bool read_entry(Arena *arena, const cJSON *item, BaselineEntry *entry) {
    Str digits = arena_str(arena, json_text(arena, json_get(item, "fingerprint")));
    *entry = (BaselineEntry){
        .path = arena_str(arena, json_text(arena, json_get(item, "path"))),
        .rule = arena_str(arena, json_text(arena, json_get(item, "rule"))),
        .message = arena_str(arena, json_text(arena, json_get(item, "message"))),
        .fingerprint = strtoull(digits.data, NULL, 16),
        .context = read_context(arena, json_get(item, "context")),
    };
    return entry->path.length && is_hexadecimal(digits, FINGERPRINT_DIGITS);
}

static Str read_tree(Arena *arena, const cJSON *root, BaselineEntries *entries) {
    int64_t version;
    const cJSON *findings = json_get(root, "findings");
    bool has_version = json_integer(json_get(root, "version"), &version);
    if (has_version && version > BASELINE_VERSION) {
        return arena_format(arena, "a baseline of version %" PRId64 " needs a newer logic-ls",
                            version);
    }
    if (!has_version || version != BASELINE_VERSION || !cJSON_IsArray(findings)) {
        return STR("not a baseline, which is an object with \"version\": 1 and \"findings\"");
    }
    for (const cJSON *item = findings->child; item; item = item->next) {
        BaselineEntry entry;
        if (!read_entry(arena, item, &entry)) {
            return arena_format(arena, "finding %u lacks a valid \"path\" or \"fingerprint\"",
                                entries->count + 1);
        }
        VEC_PUSH(arena, entries, entry);
    }
    return STR("");
}

Str baseline_parse(Arena *arena, Str text, BaselineEntries *entries) {
    size_t error_offset = 0;
    cJSON *root = json_parse(text, &error_offset);
    if (!root) {
        uint32_t line = line_index_line(line_index_new(arena, text), (uint32_t)error_offset);
        return arena_format(arena, "not a baseline: invalid JSON on line %u", line + 1);
    }
    Str problem = read_tree(arena, root, entries);
    cJSON_Delete(root);
    return problem;
}

static int compare_entries(const void *left, const void *right) {
    const BaselineEntry *a = left;
    const BaselineEntry *b = right;
    int order = str_compare(a->path, b->path);
    if (!order) order = str_compare(a->rule, b->rule);
    return order ? order : (a->fingerprint > b->fingerprint) - (a->fingerprint < b->fingerprint);
}

static void add_context(Buffer *out, const LineContext *context) {
    buffer_add_text(out, ", \"context\": \"");
    for (size_t i = 0; i < CONTEXT_PART_COUNT; i++) {
        buffer_format(out, "%0*" PRIx32, CONTEXT_PART_DIGITS, context->parts[i]);
    }
    buffer_add_char(out, '"');
}

Str baseline_print(Arena *arena, BaselineEntries *entries) {
    VEC_SORT(entries, compare_entries);
    Buffer out = {.arena = arena};
    buffer_format(&out, "{\n  \"version\": %d,\n  \"findings\": [", BASELINE_VERSION);
    for (uint32_t i = 0; i < entries->count; i++) {
        const BaselineEntry *entry = &entries->items[i];
        report_add_json(&out, i ? ",\n    {\"path\": " : "\n    {\"path\": ", entry->path);
        report_add_json(&out, ", \"rule\": ", entry->rule);
        buffer_format(&out, ", \"fingerprint\": \"" FINGERPRINT_FORMAT "\"", entry->fingerprint);
        if (entry->context.is_known) add_context(&out, &entry->context);
        report_add_json(&out, ", \"message\": ", entry->message);
        buffer_add_char(&out, '}');
    }
    buffer_add_text(&out, entries->count ? "\n  ]\n}\n" : "]\n}\n");
    return buffer_str(&out);
}
