#include "core/helena/eval/messages.h"

void message_add(Buffer *message, const char *format, Str detail) {
    const char *hole = strstr(format, "%s");
    buffer_add(message, (Str){format, (size_t)(hole - format)});
    buffer_add(message, detail);
    buffer_add_text(message, hole + 2);
}

Str message_with(Arena *arena, const char *format, Str detail) {
    Buffer message = {.arena = arena};
    message_add(&message, format, detail);
    return buffer_str(&message);
}
