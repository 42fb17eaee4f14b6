// Apart from the list itself, so that a test can link a list of its own.
#include "core/registry/languages.h"

const Language *language_by_id(Str id) {
    const Language *language;
    for (size_t i = 0; (language = language_at(i)); i++) {
        if (str_equal_ignoring_case(id, str_from(language->id))) break;
    }
    return language;
}

const Language *language_by_path(Str path) {
    const Language *language;
    for (size_t i = 0; (language = language_at(i)); i++) {
        if (language_has_extension(language, path)) return language;
    }
    return NULL;
}
