#include "protocol/framing.h"

enum { KEPT_CAPACITY = 256 << 10 }; // One huge message should not pin its memory.

#define LENGTH_HEADER "Content-Length:"

typedef struct {
    size_t size; // With the blank line; 0 while that has not arrived.
    bool has_length;
    uint64_t body_length;
    bool is_utf8;
} Headers;

static Str backlog(const Framer *framer) {
    return str_slice(buffer_str(&framer->bytes), framer->start, framer->bytes.length);
}

static bool has_at(Str text, size_t at, Str word) {
    return text.length - at >= word.length &&
           str_equal_ignoring_case(str_slice(text, at, at + word.length), word);
}

// The offset just after the first `word`, in any case, or STR_NOT_FOUND.
static size_t find_after(Str text, Str word) {
    for (size_t at = 0; at < text.length; at++) {
        if (has_at(text, at, word)) return at + word.length;
    }
    return STR_NOT_FOUND;
}

static bool read_length(Str digits, uint64_t *length) {
    enum { MAX_DIGITS = 18 }; // Any number of so many digits fits in 64 bits.
    *length = 0;
    for (size_t i = 0; i < digits.length; i++) {
        if (digits.data[i] < '0' || digits.data[i] > '9' || i == MAX_DIGITS) return false;
        *length = *length * 10 + (uint64_t)(digits.data[i] - '0');
    }
    return digits.length > 0;
}

static bool names_utf8(Str content_type) {
    size_t at = find_after(content_type, STR("charset="));
    if (at == STR_NOT_FOUND) return true;
    if (has_at(content_type, at, STR("\""))) at++;
    return has_at(content_type, at, STR("utf-8")) || has_at(content_type, at, STR("utf8"));
}

// A bare LF also ends a line, so that a person at a terminal can type a message.
static Headers read_headers(Str text) {
    Headers headers = {.is_utf8 = true};
    for (size_t start = 0, end; (end = str_find(text, STR("\n"), start)) != STR_NOT_FOUND;) {
        Str line = str_trim(str_slice(text, start, end));
        start = end + 1;
        if (line.length == 0) {
            headers.size = start;
            break;
        }
        if (has_at(line, 0, STR(LENGTH_HEADER))) {
            Str value = str_trim(str_slice(line, strlen(LENGTH_HEADER), line.length));
            headers.has_length = read_length(value, &headers.body_length);
        } else if (has_at(line, 0, STR("Content-Type:"))) {
            headers.is_utf8 = names_utf8(line);
        }
    }
    return headers;
}

static void find_next_header(Framer *framer) {
    Str text = backlog(framer);
    size_t word_length = strlen(LENGTH_HEADER);
    size_t end = find_after(text, STR(LENGTH_HEADER));
    framer->is_lost = end == STR_NOT_FOUND;
    if (framer->is_lost) end = text.length; // Its last bytes may be the start of the word.
    if (end > word_length) framer->start += end - word_length;
}

// Drops what belongs to no message. False if more of that is to come.
static bool skip_to_headers(Framer *framer) {
    size_t available = framer_backlog(framer);
    size_t skipped = framer->to_skip < available ? (size_t)framer->to_skip : available;
    framer->start += skipped;
    framer->to_skip -= skipped;
    if (framer->is_lost) find_next_header(framer);
    while (framer_backlog(framer) && str_trim(str_slice(backlog(framer), 0, 1)).length == 0) {
        framer->start++;
    }
    return !framer->to_skip && !framer->is_lost;
}

static Frame take_frame(Framer *framer) {
    if (!skip_to_headers(framer)) return (Frame){FRAME_INCOMPLETE};
    Str text = backlog(framer);
    bool is_full = text.length >= MAX_HEADER_BYTES;
    Headers headers = read_headers(is_full ? str_slice(text, 0, MAX_HEADER_BYTES) : text);
    if (!headers.size && !is_full) return (Frame){FRAME_INCOMPLETE};
    if (!headers.size || !headers.has_length) {
        // Stray bytes may hide a good header, so the search starts within what was refused.
        framer->start++;
        framer->is_lost = true;
        return (Frame){FRAME_REFUSED, headers.size ? STR("no valid Content-Length header")
                                                   : STR("the headers are over 8 KiB")};
    }
    if (headers.body_length > MAX_MESSAGE_BYTES || !headers.is_utf8) {
        framer->start += headers.size;
        framer->to_skip = headers.body_length;
        return (Frame){FRAME_REFUSED, headers.is_utf8 ? STR("the message is over 256 MiB")
                                                      : STR("the charset must be utf-8")};
    }
    size_t end = headers.size + (size_t)headers.body_length;
    if (text.length < end) return (Frame){FRAME_INCOMPLETE};
    framer->start += end;
    return (Frame){FRAME_MESSAGE, str_slice(text, headers.size, end)};
}

// Moves the backlog to the front, once that costs no more than reading what came before it did.
static void compact(Framer *framer) {
    Str rest = backlog(framer);
    if (framer->start == 0 || framer->start < rest.length) return;
    framer->start = 0;
    if (framer->bytes.capacity > KEPT_CAPACITY) {
        Buffer smaller = {0};
        buffer_add(&smaller, rest);
        buffer_free(&framer->bytes);
        framer->bytes = smaller;
    } else {
        memmove(framer->bytes.data, rest.data, rest.length);
        buffer_truncate(&framer->bytes, rest.length);
    }
}

void framer_add(Framer *framer, Str bytes) {
    compact(framer);
    buffer_add(&framer->bytes, bytes);
}

Frame framer_next(Framer *framer) {
    Frame frame = take_frame(framer);
    if (frame.status == FRAME_INCOMPLETE) compact(framer);
    return frame;
}

void framer_free(Framer *framer) {
    buffer_free(&framer->bytes);
    *framer = (Framer){0};
}

void frame_write(Buffer *out, Str body) {
    buffer_add_text(out, LENGTH_HEADER " ");
    buffer_add_number(out, body.length);
    buffer_add_text(out, "\r\n\r\n");
    buffer_add(out, body);
}
