#include "protocol/uri.h"

#include <ctype.h>

#include "core/base/path.h"
#include "protocol/hex.h"

static bool needs_no_encoding(char c) {
    return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') ||
           (c && strchr("/-._~", c));
}

void uri_encode_path(Buffer *out, Str path) {
    for (size_t i = 0; i < path.length; i++) {
        if (needs_no_encoding(path.data[i])) {
            buffer_add_char(out, path.data[i]);
        } else {
            buffer_format(out, "%%%02X", (unsigned char)path.data[i]);
        }
    }
}

Str uri_from_path(Arena *arena, Str path) {
    Buffer uri = {.arena = arena};
    buffer_add_text(&uri, path_server(path).length ? "file:" : "file://");
    if (path_is_absolute(path) && path.data[0] != '/') { // A drive keeps its colon.
        buffer_format(&uri, "/%c:", path.data[0]);
        path = str_slice(path, 2, path.length);
    }
    uri_encode_path(&uri, path);
    return buffer_str(&uri);
}

// A `%` that starts no escape stands for itself: some clients encode nothing.
static void decode(Buffer *out, Str text) {
    for (size_t i = 0; i < text.length && text.data[i] != '#' && text.data[i] != '?'; i++) {
        int high =
            text.data[i] == '%' && i + 2 < text.length ? hex_digit_value(text.data[i + 1]) : -1;
        int low = high < 0 ? -1 : hex_digit_value(text.data[i + 2]);
        if (low < 0) {
            buffer_add_char(out, text.data[i]);
        } else {
            buffer_add_char(out, (char)(high * 16 + low));
            i += 2;
        }
    }
}

static bool strip_prefix(Str *text, Str prefix) {
    if (text->length < prefix.length) return false;
    if (!str_equal_ignoring_case(str_slice(*text, 0, prefix.length), prefix)) return false;
    *text = str_slice(*text, prefix.length, text->length);
    return true;
}

// `C:` or, as old clients write it, `C|`.
static bool starts_with_drive(Str text) {
    return text.length >= 2 && isalpha((unsigned char)text.data[0]) &&
           (text.data[1] == ':' || text.data[1] == '|') &&
           (text.length == 2 || path_is_separator(text.data[2]));
}

// This and the next take what follows `file:`, decoded.
static Str unix_path(Arena *arena, Str rest) {
    if (!strip_prefix(&rest, STR("//localhost"))) strip_prefix(&rest, STR("//"));
    if (!path_is_absolute(rest)) return STR("");
    Str path = path_resolve(arena, STR(""), rest);
    if (!starts_with_drive(str_slice(path, 1, path.length)) || path.data[2] != ':') return path;
    return arena_format(arena, "/%c%s", tolower(path.data[1]), path.data + 2);
}

// Clients put up to three slashes before a drive, and two, four or five before a server.
static Str windows_path(Arena *arena, Str rest) {
    Str local = rest;
    if (strip_prefix(&local, STR("//localhost/")) && starts_with_drive(local)) rest = local;
    size_t slashes = 0;
    while (slashes < rest.length && path_is_separator(rest.data[slashes])) slashes++;
    rest = str_slice(rest, slashes, rest.length);
    if (starts_with_drive(rest)) {
        Str drive = arena_format(arena, "%c:/", rest.data[0]);
        return path_resolve(arena, STR(""),
                            path_join(arena, drive, str_slice(rest, 2, rest.length)));
    }
    bool has_server = slashes == 2 || slashes > 3;
    if (!slashes || (has_server && !rest.length)) return STR("");
    return path_resolve(arena, STR(""),
                        arena_format(arena, "%s%.*s", has_server ? "//" : "/", STR_ARGS(rest)));
}

Str uri_to_path(Arena *arena, Str uri) {
    if (!strip_prefix(&uri, STR("file:"))) return STR("");
    Buffer decoded = {.arena = arena};
    decode(&decoded, uri);
    if (decoded.length == 0 || memchr(decoded.data, '\0', decoded.length)) return STR("");
    return (HAS_WINDOWS_PATHS ? windows_path : unix_path)(arena, buffer_str(&decoded));
}
