#include "server/config/loose_json.h"

#include "core/text/utf8.h"

enum { MAX_DEPTH = 8 }; // A configuration needs two levels.

typedef struct {
    Arena *arena;
    Str text;
    size_t at;
} Reader;

static Str rest_of(const Reader *reader) {
    return str_slice(reader->text, reader->at, reader->text.length);
}

static void skip_past(Reader *reader, Str end) {
    size_t found = str_find(reader->text, end, reader->at);
    reader->at = found == STR_NOT_FOUND ? reader->text.length : found + end.length;
}

// Gives the next character that matters, without taking it; or 0 at the end.
static uint32_t peek(Reader *reader) {
    while (reader->at < reader->text.length) {
        size_t end = reader->at;
        uint32_t c = utf8_next(reader->text, &end);
        if (c == '#' || str_starts_with(rest_of(reader), STR("//"))) {
            skip_past(reader, STR("\n"));
        } else if (str_starts_with(rest_of(reader), STR("/*"))) {
            skip_past(reader, STR("*/"));
        } else if (c <= ' ' || c == ',' || c == ';' || is_pasted_space(c)) {
            reader->at = end;
        } else {
            return c;
        }
    }
    return 0;
}

static bool is_curly_quote(uint32_t c) { return c >= 0x2018 && c <= 0x201F; }
static bool is_mark(uint32_t c) { return c && c <= INT8_MAX && strchr("{}[]:=", (int)c); }

// A string ends with its line at the latest.
static Str read_scalar(Reader *reader) {
    size_t after = reader->at;
    uint32_t quote = utf8_next(reader->text, &after);
    bool is_quoted = quote == '"' || quote == '\'' || is_curly_quote(quote);
    if (is_quoted) reader->at = after;
    Buffer value = {.arena = reader->arena};
    while (reader->at < reader->text.length) {
        size_t start = reader->at;
        uint32_t c = utf8_next(reader->text, &reader->at);
        if (c == '\n' || c == '\r') break;
        if (is_quoted && (c == quote || (is_curly_quote(quote) && is_curly_quote(c)))) break;
        if (!is_quoted && (c == ' ' || c == ',' || is_mark(c))) {
            reader->at = start;
            break;
        }
        bool escapes = c == '\\' && reader->at < reader->text.length &&
                       strchr("\\\"/'", reader->text.data[reader->at]);
        utf8_add(&value, escapes ? utf8_next(reader->text, &reader->at) : c);
    }
    return buffer_str(&value);
}

typedef struct {
    cJSON *open[MAX_DEPTH];
    uint32_t depth;
    Str key; // That awaits its value.
} Builder;

// False if the item has no place, and was freed.
static bool add(Builder *builder, cJSON *item) {
    cJSON *parent = builder->open[builder->depth];
    bool has_place = cJSON_IsArray(parent) || builder->key.length;
    if (!has_place) {
        cJSON_Delete(item);
    } else if (cJSON_IsArray(parent)) {
        json_add(parent, NULL, item);
    } else {
        json_add_named(parent, builder->key, item);
    }
    builder->key = STR("");
    return has_place;
}

cJSON *loose_json_parse(Arena *scratch, Str text) {
    Reader reader = {scratch, text};
    Builder builder = {{cJSON_CreateObject()}};
    for (uint32_t c; (c = peek(&reader));) {
        if (c == '{' || c == '[') {
            cJSON *item = c == '{' ? cJSON_CreateObject() : cJSON_CreateArray();
            if (add(&builder, item) && builder.depth + 1 < MAX_DEPTH)
                builder.open[++builder.depth] = item;
        }
        if ((c == '}' || c == ']') && builder.depth) builder.depth--;
        if (is_mark(c)) {
            reader.at++;
            continue;
        }
        Str scalar = read_scalar(&reader);
        uint32_t next = peek(&reader);
        bool starts_member = next == ':' || next == '=' || next == '[' || next == '{';
        // Lists hold no members, so a closer is missing. Only a setting holds a list.
        if (starts_member && (cJSON_IsArray(builder.open[builder.depth]) || next == '['))
            builder.depth = 0;
        if (next == ':' || next == '=') {
            reader.at++;
            if (peek(&reader) == '[') builder.depth = 0;
        }
        if (starts_member) {
            builder.key = scalar;
        } else {
            add(&builder, cJSON_CreateString(scalar.data));
        }
    }
    return builder.open[0];
}
