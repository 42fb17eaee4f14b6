#include "protocol/values.h"

// The columns that a byte-order mark takes on the given line.
static uint32_t mark_width(const ClientFile *file, uint32_t line) {
    if (!file->has_mark || line > 0) return 0;
    return file->unit == UNIT_UTF8 ? 3 : 1;
}

Position client_position(const ClientFile *file, uint32_t offset) {
    Position position = line_index_position(file->lines, offset, file->unit);
    position.column += mark_width(file, position.line);
    return position;
}

static uint32_t client_offset(const ClientFile *file, Position position) {
    uint32_t width = mark_width(file, position.line);
    position.column = position.column > width ? position.column - width : 0;
    return line_index_offset(file->lines, position, file->unit);
}

Range client_range(const ClientFile *file, Span span) {
    return (Range){client_position(file, span.start), client_position(file, span.end)};
}

Span client_span(const ClientFile *file, Range range) {
    return (Span){client_offset(file, range.start), client_offset(file, range.end)};
}

static bool read_coordinate(const cJSON *item, uint32_t *value, bool *is_negative) {
    if (!item || !cJSON_IsNumber(item)) return false;
    double number = item->valuedouble;
    if (number < 0) {
        *is_negative = true;
        number = 0;
    }
    if (number > INT32_MAX) number = INT32_MAX;
    *value = (uint32_t)number;
    return *value == number;
}

bool lsp_read_position(const cJSON *item, Position *position, bool *is_negative) {
    return read_coordinate(json_get(item, "line"), &position->line, is_negative) &&
           read_coordinate(json_get(item, "character"), &position->column, is_negative);
}

bool lsp_read_range(const cJSON *item, Range *range, bool *is_negative) {
    Position a;
    Position b;
    if (!lsp_read_position(json_get(item, "start"), &a, is_negative) ||
        !lsp_read_position(json_get(item, "end"), &b, is_negative)) {
        return false;
    }
    bool in_order = a.line < b.line || (a.line == b.line && a.column <= b.column);
    *range = in_order ? (Range){a, b} : (Range){b, a};
    return true;
}

// Ranges are most of what we send, so each is one node of ready text rather than seven.
static void spell_position(Buffer *out, Position position) {
    buffer_add(out, STR("{\"line\":"));
    buffer_add_number(out, position.line);
    buffer_add(out, STR(",\"character\":"));
    buffer_add_number(out, position.column);
    buffer_add_char(out, '}');
}

void lsp_add_position(cJSON *parent, const char *key, Position position) {
    Buffer text = {0};
    spell_position(&text, position);
    json_add_printed(parent, key, &text);
}

void lsp_add_range(cJSON *parent, const char *key, Range range) {
    Buffer text = {0};
    buffer_add(&text, STR("{\"start\":"));
    spell_position(&text, range.start);
    buffer_add(&text, STR(",\"end\":"));
    spell_position(&text, range.end);
    buffer_add_char(&text, '}');
    json_add_printed(parent, key, &text);
}

void lsp_add_span(cJSON *parent, const char *key, const ClientFile *file, Span span) {
    lsp_add_range(parent, key, client_range(file, span));
}

void lsp_add_location(cJSON *parent, const char *key, Str uri, Range range) {
    cJSON *location = json_add_object(parent, key);
    json_add_str(location, "uri", uri);
    lsp_add_range(location, "range", range);
}

void lsp_add_edit(cJSON *parent, const char *key, const ClientFile *file, Edit edit) {
    cJSON *item = json_add_object(parent, key);
    lsp_add_span(item, "range", file, edit.span);
    json_add_str(item, "newText", edit.text);
}

cJSON *lsp_edits(const ClientFile *file, const EditList *edits) {
    cJSON *array = cJSON_CreateArray();
    for (uint32_t i = 0; i < edits->count; i++) lsp_add_edit(array, NULL, file, edits->items[i]);
    return array;
}

void lsp_add_file_edits(cJSON *workspace_edit, const Capabilities *client, const ClientFile *file,
                        const EditList *edits) {
    cJSON *changes = workspace_edit->child;
    if (!client->versioned_edits) {
        if (!changes) changes = json_add_object(workspace_edit, "changes");
        json_add_named(changes, file->uri, lsp_edits(file, edits));
        return;
    }
    if (!changes) changes = json_add_array(workspace_edit, "documentChanges");
    cJSON *change = json_add_object(changes, NULL);
    cJSON *document = json_add_object(change, "textDocument");
    json_add_str(document, "uri", file->uri);
    if (file->is_open) {
        json_add_integer(document, "version", file->version);
    } else {
        json_add(document, "version", cJSON_CreateNull());
    }
    json_add(change, "edits", lsp_edits(file, edits));
}

// The protocol's numbers. Every client knows the symbol kinds and the basic completion kinds.
static const struct {
    int symbol, completion, basic_completion;
} kinds[] = {
    [ITEM_BUILTIN] = {12, 3, 3},   // Function
    [ITEM_FUNCTION] = {12, 3, 3},  // Function
    [ITEM_MACRO] = {12, 3, 3},     // Function
    [ITEM_SUBCOMMAND] = {6, 2, 2}, // Method
    [ITEM_OPERATOR] = {12, 24, 3}, // Operator, or else Function
    [ITEM_KEYWORD] = {12, 14, 14}, // Keyword, or else Function
    [ITEM_NAMESPACE] = {3, 9, 9},  // Namespace, or else Module
    [ITEM_MODULE] = {2, 9, 9},     // Module
    [ITEM_VARIABLE] = {13, 6, 6},  // Variable
    [ITEM_CONSTANT] = {14, 21, 6}, // Constant, or else Variable
    [ITEM_PARAMETER] = {13, 6, 6}, // Variable
    [ITEM_OPTION] = {7, 10, 10},   // Property
    [ITEM_FILE] = {1, 17, 17},     // File
    [ITEM_FOLDER] = {1, 19, 17},   // Folder, or else File
    [ITEM_VALUE] = {15, 12, 12},   // String, or Value
    [ITEM_SNIPPET] = {15, 15, 15}, // String, or Snippet
};

int lsp_symbol_kind(ItemKind kind) { return kinds[kind].symbol; }

int lsp_completion_kind(ItemKind kind, const Capabilities *client) {
    return client->all_completion_kinds ? kinds[kind].completion : kinds[kind].basic_completion;
}
