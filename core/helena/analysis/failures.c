#include "core/helena/analysis/failures.h"

#include "core/helena/analysis/survey.h"
#include "core/helena/analysis/variables.h"

static Failure failure_here(const Walker *walker, FailureKind kind, const ValueFact *word,
                            Span span) {
    const Site *site = &walker->site;
    Failure failure = {kind, site->may_be_intended, span, .sentence = site->sentence};
    if (word && is_in_sentence(walker, word->node)) {
        failure.word = word->node;
        failure.span = word->node->span;
    } else if (span.start == span.end) {
        failure.span = site->sentence->span;
    }
    return failure;
}

static bool is_reported(const Walker *walker) {
    return walker->site.is_recorded && walker->site.sentence && !walker->site.is_silent;
}

static Doubt *add_doubt(Walker *walker, const Failure *failure) {
    VEC_PUSH(walker->arena, &walker->doubts, (Doubt){*failure});
    return &VEC_LAST(&walker->doubts);
}

static Failure *add_failure(Walker *walker, FailureKind kind, const ValueFact *word, Span span,
                            Str message) {
    Failure failure = failure_here(walker, kind, word, span);
    failure.message = message;
    if (walker->site.is_doubtful || (word && (word->flags & FACT_IS_UNCERTAIN))) {
        return &add_doubt(walker, &failure)->failure;
    }
    VEC_PUSH(walker->arena, &walker->facts->failures, failure);
    return &VEC_LAST(&walker->facts->failures);
}

Failure *fail(Walker *walker, FailureKind kind, const ValueFact *word, Span span, Str message) {
    walker->failure_count += !walker->site.is_dead;
    return is_reported(walker) ? add_failure(walker, kind, word, span, message)
                               : &walker->discarded;
}

void fail_conversion(Walker *walker, FailureKind kind, const ValueFact *word, Str message) {
    const Site *site = &walker->site;
    fail(walker, kind, word, (Span){0}, message);
    bool is_reached =
        site->branch == site->call_branch && walker->activation.open_jumps == site->call_jumps;
    if (!site->is_recorded && !site->is_silent && is_reached &&
        is_in_sentence(walker, word->node)) {
        add_failure(walker, kind, word, (Span){0}, message);
    }
}

FailureKind failure_kind_of(Fault fault) {
    switch (fault) {
    case FAULT_ARITY: return FAILURE_ARITY;
    case FAULT_UNKNOWN_COMMAND: return FAILURE_UNKNOWN_COMMAND;
    case FAULT_UNKNOWN_SUBCOMMAND: return FAILURE_UNKNOWN_SUBCOMMAND;
    case FAULT_UNKNOWN_VARIABLE: return FAILURE_UNKNOWN_VARIABLE;
    case FAULT_INVALID_BOOLEAN: return FAILURE_INVALID_BOOLEAN;
    case FAULT_MISPLACED_JUMP: return FAILURE_MISPLACED_JUMP;
    case FAULT_IMPORT: return FAILURE_BAD_IMPORT;
    default: return FAILURE_INVALID_ARGUMENT;
    }
}

Failure *fail_with(Walker *walker, Result error, const ValueFact *word, Span span) {
    Str message;
    if (error.code != CODE_ERROR || !value_text(&walker->source_heap, error.value, &message)) {
        return &walker->discarded;
    }
    return fail(walker, failure_kind_of(error.fault), word, span, message);
}

Doubt *doubt(Walker *walker, const ValueFact *word) {
    if (!is_reported(walker)) return NULL;
    Failure failure = failure_here(walker, FAILURE_INVALID_ARGUMENT, word, (Span){0});
    return add_doubt(walker, &failure);
}

void doubt_spelling(Walker *walker, const ValueFact *word) {
    Doubt *doubted = word->form == FORM_TEXT ? doubt(walker, word) : NULL;
    if (doubted) doubted->unless_command = word->text;
}

static bool excuse_name(Walker *walker, const Node *literal) {
    if (walker->seen[tree_index(walker->main->file.tree, literal)]) return false;
    name_info(walker, literal->name)->flags |= NAME_IS_IN_FAULT;
    Cell *cell = cell_find(walker, site_context(walker), literal->name, SPACE_VARIABLE);
    if (cell && cell->is_defined) {
        ValueFact any = fact_any(walker);
        variable_maybe_write(walker, cell, &any);
    }
    return false;
}

void excuse_consequences(Walker *walker) {
    walker->site.region->has_fault = site_context(walker)->has_fault = true;
    walker->activation.effects |= EFFECT_UNKNOWN;
    walker->activation.outer_effects |= EFFECT_UNKNOWN;
    variables_disturb(walker);
    if (!walker->site.is_recorded || !walker->site.sentence) return;
    survey_literals(walker, walker->main->file.tree, walker->site.sentence, true, excuse_name);
}

static Suspect *add_suspect(Walker *walker, FailureKind kind, const ValueFact *word, Name name) {
    Suspect suspect = {failure_here(walker, kind, word, (Span){0}),
                       .context = site_context(walker)};
    suspect.failure.name = name;
    suspect.is_doubtful = walker->site.is_doubtful || (word->flags & FACT_IS_UNCERTAIN);
    VEC_PUSH(walker->arena, &walker->suspects, suspect);
    return &VEC_LAST(&walker->suspects);
}

void suspect_variable(Walker *walker, const ValueFact *word, Cell *cell, const char *format) {
    bool is_final = region_is_tracked(walker, cell->region) && !walker->site.loop_at;
    bool may_be_supplied = !is_final || cell->is_captured || cell->region->variables != CLOSED;
    walker->failure_count += !may_be_supplied && !walker->site.is_dead;
    if (!is_reported(walker)) return;
    Suspect *suspect = add_suspect(walker, FAILURE_UNKNOWN_VARIABLE, word, cell->symbol.name);
    suspect->format = format;
    suspect->region = walker->site.region;
    suspect->cell = cell;
    suspect->is_final = is_final;
}

Suspect *suspect_command(Walker *walker, const ValueFact *word, Name name, Region *members) {
    walker->failure_count += !walker->site.is_dead;
    if (!is_reported(walker)) return NULL;
    FailureKind kind = members ? FAILURE_UNKNOWN_SUBCOMMAND : FAILURE_UNKNOWN_COMMAND;
    Suspect *suspect = add_suspect(walker, kind, word, name);
    suspect->format = members ? "unknown subcommand \"%s\"" : "cannot resolve command \"%s\"";
    suspect->region = members ? members : site_context(walker);
    suspect->is_member = members != NULL;
    suspect->is_final = !walker->activation.function && !walker->site.loop_at;
    for (const Region *outer = suspect->region; outer; outer = members ? NULL : outer->parent) {
        suspect->follows_fault |= outer->has_fault;
    }
    const Builtin *ensemble = members ? members->fact.ensemble : NULL;
    suspect->failure.family = ensemble ? ensemble->subcommands : FAMILY_COMMAND;
    return suspect;
}
