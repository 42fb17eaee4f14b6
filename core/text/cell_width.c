#include "core/text/cell_width.h"

// In order.
static const struct {
    uint32_t first, last, cells;
} widths[] = {
    {0x0300, 0x036F, 0},   // Combining accents.
    {0x1100, 0x115F, 2},   // Hangul's leading consonants.
    {0x1AB0, 0x1AFF, 0},   // More combining accents.
    {0x200B, 0x200F, 0},   // Joiners and marks of direction.
    {0x2060, 0x2064, 0},   // Invisible operators.
    {0x20D0, 0x20FF, 0},   // Combining marks of symbols.
    {0x2705, 0x2705, 2},   // ✅
    {0x274C, 0x274C, 2},   // ❌
    {0x2B50, 0x2B50, 2},   // ⭐
    {0x2E80, 0x3098, 2},   // Radicals, CJK punctuation and hiragana.
    {0x3099, 0x309A, 0},   // Combining marks of kana.
    {0x309B, 0xA4CF, 2},   // Katakana, ideographs and Yi.
    {0xAC00, 0xD7A3, 2},   // Hangul's syllables.
    {0xF900, 0xFAFF, 2},   // Compatibility ideographs.
    {0xFE00, 0xFE0F, 0},   // Variation selectors.
    {0xFE20, 0xFE2F, 0},   // Combining half marks.
    {0xFE30, 0xFE6F, 2},   // Vertical and small forms.
    {0xFEFF, 0xFEFF, 0},   // The byte-order mark.
    {0xFF01, 0xFF60, 2},   // Full-width forms.
    {0xFFE0, 0xFFE6, 2},   // Full-width signs.
    {0x1F300, 0x1FAFF, 2}, // Emoji.
    {0x20000, 0x3FFFD, 2}, // Rare ideographs.
};

uint32_t cell_width(uint32_t code_point) {
    for (size_t i = 0; i < COUNT_OF(widths) && widths[i].first <= code_point; i++) {
        if (code_point <= widths[i].last) return widths[i].cells;
    }
    return 1;
}
