#include "core/ide/language.h"

#include "core/base/path.h"

bool language_has_extension(const Language *language, Str path) {
    Str extension = path_extension(path);
    for (const char *const *known = language->extensions; *known; known++) {
        if (str_equal_ignoring_case(extension, str_from(*known))) return true;
    }
    return false;
}

Analysis *language_analyze(Arena *arena, const Source *source) {
    static const Settings default_settings = {0};
    assert(source->text.length <= MAX_FILE_BYTES);
    Analysis *analysis = ARENA_NEW(arena, Analysis);
    analysis->arena = arena;
    analysis->dependency_paths.arena = arena;
    analysis->source = *source;
    analysis->source.path = arena_str(arena, source->path);
    if (!source->settings) analysis->source.settings = &default_settings;

    source->language->analyze(analysis);

    analysis->source.host = NULL;
    analysis->source.cancelled = NULL;
    return analysis;
}
