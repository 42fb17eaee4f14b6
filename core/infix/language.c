#include "core/infix/language.h"

#include "core/infix/analysis/walk.h"
#include "core/infix/syntax/parser.h"
#include "core/infix/syntax/scanner.h"

void infix_analyze(Analysis *analysis) {
    const Dialect *dialect = analysis->source.language->dialect;
    Program *program = ARENA_NEW(analysis->arena, Program);
    infix_program_init(program, analysis->arena, dialect);
    const Script *script = infix_parse(program, analysis->source.text);
    if (script->is_foreign) return;
    for (uint32_t i = 0; i < script->comments.count; i++) {
        VEC_PUSH(analysis->arena, &analysis->comments, script->comments.items[i]);
    }
    analysis->pasted_space = script->pasted_space;
    Facts *facts = infix_walk(analysis, program, script, dialect);
    if (analysis_cancelled(analysis)) return;
    infix_lint(analysis, program, facts);
    analysis->facts = facts;
}

bool infix_starts_sentence(const Analysis *analysis, Str word) {
    static const char common[] =
        "break continue false False FALSE if let local nil not print return "
        "true True TRUE var while";
    const Facts *facts = analysis->facts;
    return scan_is_listed(word, common) || (facts && interner_find(&facts->program->names, word));
}
