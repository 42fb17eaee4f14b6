#include "core/helena/format/columns.h"

#include "core/text/cell_width.h"
#include "core/text/utf8.h"

uint32_t column_after(Ruler ruler, uint32_t column, Str text) {
    for (size_t at = 0; at < text.length;) {
        uint8_t byte = (uint8_t)text.data[at];
        if (byte > INT8_MAX) {
            uint32_t code_point = utf8_next(text, &at);
            column += ruler.counts_cells ? cell_width(code_point) : 1;
            continue;
        }
        at++;
        if (byte == '\n') {
            column = 0;
        } else {
            column += byte == '\t' ? ruler.tab_width - column % ruler.tab_width : 1;
        }
    }
    return column;
}
