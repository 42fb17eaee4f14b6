#include "server/commands/wrap.h"

void wrap_text(Buffer *out, const char *text, size_t indent, size_t width) {
    for (size_t column = indent; *text; text += strspn(text, " \n")) {
        Str word = {text, strcspn(text, " \n")};
        if (column > indent && column + 1 + word.length > width) {
            buffer_format(out, "\n%*s", (int)indent, "");
            column = indent;
        }
        size_t gap = column > indent;
        buffer_add_repeated(out, ' ', gap);
        buffer_add(out, word);
        column += gap + word.length;
        text += word.length;
    }
    buffer_add_char(out, '\n');
}
