#include "core/registry/languages.h"

#include "core/base/buffer.h"

#define LANGUAGE(id, name) extern const Language language_##id;
#include "core/registry/language_rows.h"
#undef LANGUAGE

static const struct {
    const Language *language;
    const char *name;
} rows[] = {
#define LANGUAGE(id, name) {&language_##id, name},
#include "core/registry/language_rows.h"
#undef LANGUAGE
};

const Language *language_at(size_t index) {
    return index < COUNT_OF(rows) ? rows[index].language : NULL;
}

Str language_names(Arena *arena) {
    Buffer names = {.arena = arena};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        if (i) buffer_add_text(&names, i + 1 < COUNT_OF(rows) ? ", " : " and ");
        buffer_add_text(&names, rows[i].name);
    }
    return buffer_str(&names);
}
