#include "core/helena/rules/lint.h"

#include "core/ide/markup.h"

enum { MAX_QUOTED_BYTES = 60 };

const char *lint_excerpt(const Lint *lint, Str source) {
    return markup_excerpt(lint->analysis->arena, source, MAX_QUOTED_BYTES).data;
}

void lint_cover(Expression *expression, uint32_t index) {
    Part *parts = expression->parts.items;
    for (uint32_t i = index; i < parts[index].end; i++) parts[i].is_reported = true;
}
