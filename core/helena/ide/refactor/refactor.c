#include "core/helena/ide/refactor/refactor.h"

#include "core/helena/ide/refactor/extract.h"
#include "core/helena/ide/refactor/inline.h"

Refactorings helena_refactorings(const Query *query, const Workspace *workspace) {
    static const struct {
        RefactoringKind kind;
        bool (*make)(const Scene *scene, Fix *fix);
    } all[] = {{REFACTOR_EXTRACT, extract_variable},
               {REFACTOR_EXTRACT, extract_proc},
               {REFACTOR_INLINE, inline_variable},
               {REFACTOR_INLINE, inline_call}};
    const Facts *facts = helena_facts(query->analysis);
    Scene scene = {query->arena, query, workspace, facts, facts->tree};
    Refactorings found = {0};
    // With a syntax error the shape of the code is a guess, and a NUL would cut formatted text.
    if (query->analysis->has_syntax_error ||
        str_find(facts->tree->text, (Str){"", 1}, 0) != STR_NOT_FOUND)
        return found;
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        Refactoring refactoring = {all[i].kind, {.keeps_behaviour = true}};
        if (all[i].make(&scene, &refactoring.fix)) VEC_PUSH(query->arena, &found, refactoring);
    }
    return found;
}
