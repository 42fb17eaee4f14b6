#include "server/files/git_config.h"

#include <ctype.h>

#include "core/base/buffer.h"

typedef struct {
    Arena *arena;
    Str text;
    size_t at;
} Reader;

// The end of the text reads as a line end.
static char peek(const Reader *reader) {
    if (reader->at >= reader->text.length) return '\n';
    return reader->text.data[reader->at];
}

static bool take(Reader *reader, char wanted) {
    if (reader->at >= reader->text.length || peek(reader) != wanted) return false;
    reader->at++;
    return true;
}

static void skip_blanks(Reader *reader) {
    while (take(reader, ' ') || take(reader, '\t') || take(reader, '\r')) continue;
}

static Str read_name(Reader *reader) {
    size_t start = reader->at;
    while (isalnum((uint8_t)peek(reader)) || peek(reader) == '-' || peek(reader) == '.')
        reader->at++;
    Str name = str_slice(reader->text, start, reader->at);
    skip_blanks(reader);
    return name;
}

static void read_escape(Reader *reader, Buffer *value) {
    take(reader, '\r');
    char c = peek(reader);
    take(reader, c);
    if (c == '\n') return; // The value goes on.
    if (c == 'n') c = '\n';
    if (c == 't') c = '\t';
    buffer_add_char(value, c);
}

// Reads up to a comment, the end of the line or, outside quotes, `closer`.
static Str read_value(Reader *reader, char closer) {
    Buffer value = {.arena = reader->arena};
    size_t kept = 0; // Its length without the blanks that end it outside quotes.
    skip_blanks(reader);
    bool is_quoted = false;
    for (char c; (c = peek(reader)) != '\n';) {
        if (!is_quoted && (c == '#' || c == ';' || c == closer)) break;
        reader->at++;
        if (c == '"') {
            is_quoted = !is_quoted;
        } else if (c == '\\') {
            read_escape(reader, &value);
        } else {
            buffer_add_char(&value, c);
        }
        if (is_quoted || !isspace((uint8_t)c)) kept = value.length;
    }
    buffer_truncate(&value, kept);
    return buffer_str(&value);
}

GitSettings git_config_parse(Arena *arena, Str text) {
    Reader reader = {arena, text};
    GitSettings settings = {0};
    GitSetting setting = {0};
    while (reader.at < text.length) {
        skip_blanks(&reader);
        if (take(&reader, '[')) {
            setting.section = read_name(&reader);
            setting.subsection = read_value(&reader, ']');
            take(&reader, ']');
            continue; // A setting may follow on the same line.
        }
        setting.key = read_name(&reader);
        if (setting.key.length) {
            setting.value = take(&reader, '=') ? read_value(&reader, '\n') : STR("true");
            VEC_PUSH(arena, &settings, setting);
        }
        while (peek(&reader) != '\n') reader.at++;
        take(&reader, '\n');
    }
    return settings;
}

bool git_config_is_true(Str value) {
    static const char *const words[] = {"true", "yes", "on", "1"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (str_equal_ignoring_case(value, str_from(words[i]))) return true;
    }
    return false;
}
