// The list of languages: a new one adds a row here.
#include "core/registry/languages.h"

#include "core/base/path.h"
#include "core/helena/language.h"
#include "core/infix/atomo/language.h"
#include "core/infix/hypermath/language.h"
#include "core/infix/muse/language.h"
#include "core/infix/xarpite/language.h"

static const Language *const languages[] = {
    &language_helena, &language_xarpite, &language_atomo, &language_hypermath, &language_muse,
};

const Language *language_at(size_t index) {
    return index < COUNT_OF(languages) ? languages[index] : NULL;
}

const Language *language_by_id(Str id) {
    const Language *language;
    for (size_t i = 0; (language = language_at(i)); i++) {
        if (str_equal_ignoring_case(id, str_from(language->id))) break;
    }
    return language;
}

const Language *language_by_path(Str path) {
    Str extension = path_extension(path);
    const Language *language;
    for (size_t i = 0; (language = language_at(i)); i++) {
        for (const char *const *known = language->extensions; *known; known++) {
            if (str_equal_ignoring_case(extension, str_from(*known))) return language;
        }
    }
    return NULL;
}
