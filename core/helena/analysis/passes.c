#include "core/helena/analysis/passes.h"

#include "core/helena/analysis/confirm/stored_code.h"
#include "core/helena/analysis/scopes/assumptions.h"
#include "core/helena/analysis/scopes/unresolved.h"

// The second pass settles nearly every file that the first does not. The third assumes nothing.
enum { MAX_PASSES = 3 };

// A `# =>` comment asks for a value, which may come from any call before it.
static Span focus_of_comments(const Tree *tree) {
    for (uint32_t i = tree->comment_count; i-- > 0;) {
        Span content = tree->comments[i].content;
        if (str_starts_with(str_trim(str_at(tree->text, content)), STR("=>")))
            return (Span){0, content.end};
    }
    return (Span){0};
}

PassInput passes_prepare(Analysis *analysis) {
    Interner *interner = values_interner(analysis->arena, analysis->source.text.length);
    const Tree *tree = helena_parse(analysis->arena, interner, analysis->source.text);
    analysis->has_syntax_error = tree->error_count > 0;
    return (PassInput){analysis, tree, focus_of_comments(tree)};
}

// Whether it has a finding that a definition in stored code could make wrong.
static bool rests_on_definitions(const Pass *pass) {
    const Record *record = &pass->record;
    bool does = record->facts->failures.count > 0;
    for (uint32_t i = 0; i < record->possible_errors.count && !does; i++)
        does = record->possible_errors.items[i].failure.assumption == ASSUMES_DEFINITIONS;
    for (uint32_t i = 0; i < pass->scopes.unresolved.count && !does; i++)
        does = pass->scopes.unresolved.items[i].failure.assumption == ASSUMES_DEFINITIONS;
    return does;
}

Pass *passes_run(const PassInput *input) {
    Arena *arena = input->analysis->arena;
    FailedAssumptions *failed = ARENA_NEW(arena, FailedAssumptions);
    Pass *pass = arena_alloc(arena, sizeof *pass);
    for (uint32_t number = 1;; number++) {
        if (number == MAX_PASSES) assumptions_give_up(failed);
        pass_run(pass, input, failed);
        if (rests_on_definitions(pass)) stored_code_find_definitions(&pass->scopes);
        if (!failed->is_pass_void || pass->walk.is_cancelled || number == MAX_PASSES) return pass;
    }
}
