#include "server/config/editorconfig.h"

#include "core/base/path.h"
#include "server/config/editorconfig_glob.h"
#include "server/files/disk.h"
#include "server/files/read.h"

enum {
    // Of matching, for one file: enough for thousands of sections, and a fraction of a second.
    MAX_STEPS = 1 << 25,

    // The values of a property, besides a number of columns or an IndentStyle.
    VALUE_ABSENT = 0,
    VALUE_UNSET = -1, // `unset`, which hides what earlier sections and farther files say.
    VALUE_TAB = -2,   // `indent_size = tab`
};

typedef struct {
    int style, size, tab_width;
} Properties;

typedef struct {
    Arena *arena;
    Str path; // Relative to the file's folder.
    uint64_t steps;
    Properties properties;
    bool is_root;
} Reader;

static void fill_in(Properties *properties, Properties weaker) {
    if (!properties->style) properties->style = weaker.style;
    if (!properties->size) properties->size = weaker.size;
    if (!properties->tab_width) properties->tab_width = weaker.tab_width;
}

static bool is(Str text, const char *word) { return str_equal_ignoring_case(text, str_from(word)); }

static int parse_style(Str value) {
    if (is(value, "unset")) return VALUE_UNSET;
    if (is(value, "space")) return INDENT_SPACES;
    return is(value, "tab") ? INDENT_TABS : VALUE_ABSENT;
}

static int parse_columns(Str value) {
    if (is(value, "unset")) return VALUE_UNSET;
    int columns = 0;
    for (size_t i = 0; i < value.length; i++) {
        if (value.data[i] < '0' || value.data[i] > '9') return VALUE_ABSENT;
        columns = columns * 10 + (value.data[i] - '0');
        if (columns > EDITORCONFIG_MAX_COLUMNS) return VALUE_ABSENT;
    }
    return columns;
}

static Properties parse_property(Str key, Str value) {
    Properties properties = {0};
    if (is(key, "indent_style")) properties.style = parse_style(value);
    if (is(key, "indent_size"))
        properties.size = is(value, "tab") ? VALUE_TAB : parse_columns(value);
    if (is(key, "tab_width")) properties.tab_width = parse_columns(value);
    return properties;
}

static bool starts_comment(char c) { return c == '#' || c == ';'; }

// The specification once allowed a comment after a value. No value that we read can hold one.
static Str without_comment(Str value) {
    for (size_t i = 1; i < value.length; i++) {
        bool follows_blank = value.data[i - 1] == ' ' || value.data[i - 1] == '\t';
        if (follows_blank && starts_comment(value.data[i])) return str_slice(value, 0, i);
    }
    return value;
}

// `header` is the line that starts the section.
static bool section_applies(Reader *reader, Str header) {
    if (!str_ends_with(header, STR("]"))) header = str_trim(without_comment(header));
    if (!str_ends_with(header, STR("]"))) return false;
    Str glob = str_slice(header, 1, header.length - 1);
    uint64_t steps = (uint64_t)header.length * (header.length + reader->path.length);
    if (reader->steps + steps > MAX_STEPS) return false;
    reader->steps += steps;
    return editorconfig_glob_matches(reader->arena, glob, reader->path);
}

static void end_section(Reader *reader, Str header, Properties properties) {
    bool says_anything = properties.style || properties.size || properties.tab_width;
    if (!header.length || !says_anything || !section_applies(reader, header)) return;
    fill_in(&properties, reader->properties);
    reader->properties = properties;
}

static Reader read_sections(Arena *arena, Str text, Str path) {
    Reader reader = {arena, path};
    Str header = {0};
    Properties section = {0};
    for (size_t start = 0, end; start < text.length; start = end + 1) {
        end = str_find(text, STR("\n"), start);
        if (end == STR_NOT_FOUND) end = text.length;
        Str line = str_trim(str_slice(text, start, end));
        size_t equals = str_find(line, STR("="), 0);
        if (str_starts_with(line, STR("["))) {
            end_section(&reader, header, section);
            header = line;
            section = (Properties){0};
        } else if (equals != STR_NOT_FOUND) {
            // A comment needs no case of its own, as no key starts with `#` or `;`.
            Str key = str_trim(str_slice(line, 0, equals));
            Str value = str_trim(without_comment(str_slice(line, equals + 1, line.length)));
            if (!header.length && is(key, "root")) reader.is_root = is(value, "true");
            Properties later = parse_property(key, value);
            fill_in(&later, section);
            section = later;
        }
    }
    end_section(&reader, header, section);
    return reader;
}

static Indent indent_of(Properties properties) {
    Indent indent = {
        properties.style > 0 ? (IndentStyle)properties.style : INDENT_UNSET,
        properties.size > 0 ? (uint32_t)properties.size : 0,
        properties.tab_width > 0 ? (uint32_t)properties.tab_width : 0,
    };
    if (!indent.tab_width) indent.tab_width = indent.size;
    bool is_one_tab = properties.size == VALUE_TAB || (!indent.size && indent.style == INDENT_TABS);
    if (is_one_tab) indent.size = indent.tab_width;
    return indent;
}

Indent editorconfig_indent_in(Arena *arena, Str text, Str path) {
    return indent_of(read_sections(arena, text, path).properties);
}

Indent editorconfig_indent(Arena *arena, Str path) {
    if (!path_is_absolute(path)) return (Indent){0};
    path = path_resolve(arena, STR(""), path);
    Properties properties = {0};
    for (Str folder = path_folder(path); folder.length; folder = path_folder(folder)) {
        TextFile file = read_text_file(arena, path_join(arena, folder, STR(".editorconfig")));
        Str relative;
        if (file.status != READ_OK || !path_below(folder, path, &relative)) continue;
        Reader reader = read_sections(arena, file.text, relative);
        fill_in(&properties, reader.properties);
        if (reader.is_root) break;
    }
    return indent_of(properties);
}
