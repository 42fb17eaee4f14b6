#include "core/infix/ide/shown_value.h"

#include "core/infix/eval/display.h"

enum { MAX_VALUE_BYTES = 2000 }; // More than a popup shows. It bounds the work on a huge value.

Str infix_shown_value(Arena *arena, const Facts *facts, const Node *node) {
    Value value = fact_of(facts, node)->value;
    uint32_t stream = map_get(&facts->read_streams, node->id);
    if (stream) value = facts->stream_items.items[stream - 1];
    Buffer text = {.arena = arena};
    if (!is_known(value) ||
        infix_display(&facts->dialect->display, &text, value, ", ", MAX_VALUE_BYTES)) {
        return STR("");
    }
    if (text.length || value.kind == VALUE_PACK) return buffer_str(&text);
    return value.kind == VALUE_NIL ? STR("nil") : STR("\"\"");
}
