// Format specifiers in a template string, as in "$%05d(n)": those for integers and plain text.
#include <inttypes.h>

#include "core/infix/xarpite/xarpite.h"
#include "core/text/utf8.h"

enum { MAX_WIDTH_DIGITS = 4 }; // Keeps the padding of one field small.

static bool is_flag(char c) { return is_one_of(c, "-+ 0"); }

static void add_digits(Buffer *text, char conversion, int64_t size) {
    if (conversion == 'd') buffer_add_number(text, (uint64_t)size);
    if (conversion == 'x') buffer_format(text, "%" PRIx64, (uint64_t)size);
    if (conversion == 'X') buffer_format(text, "%" PRIX64, (uint64_t)size);
}

static void step_format(Vm *vm, Frame *frame) {
    Scanner specifier = {.text = text_of(vm_locals(vm, frame)[0]), .at = 2};
    Value value = vm_top(vm);
    scan_while(&specifier, is_flag);
    Str flags = scan_since(&specifier, 2);
    uint32_t width = 0;
    scan_code(&specifier, 10, 0, MAX_WIDTH_DIGITS, &width);
    char conversion = scan_peek(&specifier, 0);
    bool pads_right = memchr(flags.data, '-', flags.length);
    bool pads_with_zeros = memchr(flags.data, '0', flags.length);
    bool has_plus = memchr(flags.data, '+', flags.length);
    bool has_space = memchr(flags.data, ' ', flags.length);

    Buffer *body = &vm->scratch;
    const char *sign = has_plus ? "+" : has_space ? " " : "";
    buffer_truncate(body, 0);
    bool is_whole =
        is_one_of(conversion, "dxX") && value.kind == VALUE_INTEGER && value.integer != INT32_MIN;
    if (is_whole) add_digits(body, conversion, llabs(value.integer));
    if (is_whole && value.integer < 0) sign = "-";
    bool is_plain_text = conversion == 's' && !*sign && !pads_with_zeros &&
                         vm_add_text(vm, body, value) &&
                         utf8_ascii_prefix(buffer_str(body)) == body->length;
    if (!(is_whole || is_plain_text) || (has_plus && has_space) ||
        (pads_right && pads_with_zeros)) {
        vm_refuse(vm, "such a format specifier");
        return;
    }
    size_t length = strlen(sign) + body->length;
    size_t padding = width > length ? width - length : 0;
    Buffer text = {0};
    buffer_add_repeated(&text, ' ', pads_right || pads_with_zeros ? 0 : padding);
    buffer_add_text(&text, sign);
    buffer_add_repeated(&text, '0', pads_with_zeros ? padding : 0);
    buffer_add(&text, buffer_str(body));
    buffer_add_repeated(&text, ' ', pads_right ? padding : 0);
    vm_finish(vm, vm_new_text(vm, VALUE_STRING, buffer_str(&text)));
    buffer_free(&text);
}

const SpecialForm xarpite_format_form = {"format specifiers", step_format, 2};
