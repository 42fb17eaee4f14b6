// The list of languages: a new one adds a row here.
#include "core/registry/languages.h"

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
