#include "core/helena/format/columns.h"

#include "core/text/utf8.h"

// The main blocks of Unicode whose characters do not take one cell, in order. A character that is
// missing here only hides an alignment from one ruler.
static const struct {
    uint32_t first, last, cells;
} widths[] = {
    {0x0300, 0x036F, 0},   // Combining accents.
    {0x1100, 0x115F, 2},   // Hangul's leading consonants.
    {0x200B, 0x200F, 0},   // Joiners and marks of direction.
    {0x2705, 0x2705, 2},   // ✅
    {0x274C, 0x274C, 2},   // ❌
    {0x2B50, 0x2B50, 2},   // ⭐
    {0x2E80, 0x3098, 2},   // Radicals, CJK punctuation and hiragana.
    {0x3099, 0x309A, 0},   // Combining marks of kana.
    {0x309B, 0xA4CF, 2},   // Katakana, ideographs and Yi.
    {0xAC00, 0xD7A3, 2},   // Hangul's syllables.
    {0xF900, 0xFAFF, 2},   // Compatibility ideographs.
    {0xFE00, 0xFE0F, 0},   // Variation selectors.
    {0xFE30, 0xFE6F, 2},   // Vertical and small forms.
    {0xFF01, 0xFF60, 2},   // Full-width forms.
    {0xFFE0, 0xFFE6, 2},   // Full-width signs.
    {0x1F300, 0x1FAFF, 2}, // Emoji.
    {0x20000, 0x3FFFD, 2}, // Rare ideographs.
};

static uint32_t cells_of(uint32_t code_point) {
    for (size_t i = 0; i < COUNT_OF(widths) && widths[i].first <= code_point; i++) {
        if (code_point <= widths[i].last) return widths[i].cells;
    }
    return 1;
}

uint32_t column_after(Ruler ruler, uint32_t column, Str text) {
    for (size_t at = 0; at < text.length;) {
        uint8_t byte = (uint8_t)text.data[at];
        if (byte > INT8_MAX) {
            uint32_t code_point = utf8_next(text, &at);
            column += ruler.counts_cells ? cells_of(code_point) : 1;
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
