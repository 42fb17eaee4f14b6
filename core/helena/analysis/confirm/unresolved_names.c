#include "core/helena/analysis/confirm/unresolved_names.h"

#include "core/helena/analysis/confirm/missing_names.h"
#include "core/helena/analysis/record/failures.h"
#include "core/helena/analysis/scopes/commands.h"
#include "core/helena/analysis/scopes/macros.h"
#include "core/helena/analysis/scopes/spelling.h"
#include "core/helena/analysis/scopes/survey.h"
#include "core/helena/analysis/scopes/unresolved.h"
#include "core/helena/eval/messages.h"

// In order of severity.
typedef enum { SUPPLIED, POSSIBLY_MISSING, MISSING } Verdict;

typedef struct {
    Scopes *scopes;
    bool has_syntax_error;
} Judge;

// Unknown code can reach into a namespace, an ensemble or a `scope` through its value.
static Knowledge knowledge_of(const Scopes *scopes, const Scope *scope, Knowledge own) {
    bool is_reached = scopes->unknown_code_at && scope_is_container(scope);
    return own == NAMES_KNOWN && is_reached ? NAMES_PARTLY_KNOWN : own;
}

// Whether unknown code, or a sentence that failed, may have defined the name. `defined_elsewhere`
// is the NameFlag of the names that code which was not walked here is known to define.
static Verdict judge_by_unknowns(Scopes *scopes, Name name, Knowledge names, bool has_fault,
                                 unsigned defined_elsewhere) {
    if (names == NAMES_UNKNOWN || name_has(scopes, name, NAME_IS_IN_FAULT)) return POSSIBLY_MISSING;
    if ((has_fault || names != NAMES_KNOWN) && name_has(scopes, name, defined_elsewhere))
        return POSSIBLY_MISSING;
    return names != NAMES_KNOWN && name_appears_as_data(scopes, name) ? POSSIBLY_MISSING : MISSING;
}

static bool is_spelt_after(const Values *values, char sigil, Name name) {
    Str word = arena_format(values->arena, "%c%.*s", sigil, STR_ARGS(name_text(values, name)));
    return interner_find(values->interner, word) != NO_NAME;
}

// A syntax error may have moved a definition into another scope, or spoilt an argspec.
static bool may_be_misplaced(const Judge *judge, Name name, NameFlag defined_as) {
    Scopes *scopes = judge->scopes;
    if (!judge->has_syntax_error) return false;
    if (name_has(scopes, name, defined_as) || name_appears_as_data(scopes, name)) return true;
    return is_spelt_after(scopes->values, '?', name) || is_spelt_after(scopes->values, '*', name);
}

static Verdict judge_binding(const Judge *judge, const Binding *variable, bool is_final) {
    Scopes *scopes = judge->scopes;
    const Scope *scope = variable->scope;
    Name name = variable->symbol.name;
    if (variable->is_captured || (variable->is_defined && !is_final)) return SUPPLIED;
    if (may_be_misplaced(judge, name, NAME_IS_VARIABLE)) return SUPPLIED;
    if (scope->has_fault && name_has(scopes, name, NAME_IS_MISCALLED)) return POSSIBLY_MISSING;
    Knowledge names = knowledge_of(scopes, scope, scope->variables);
    bool may_be_imported = scopes->values->files.count > 1 && name_info(scopes, name)->set_count;
    if (names != NAMES_KNOWN && may_be_imported) return POSSIBLY_MISSING;
    return judge_by_unknowns(scopes, name, names, scope->has_fault, NAME_IS_SET_BY_MACRO);
}

// A macro links to its callers before they link to theirs, so the last links are judged first.
static void judge_macro_links(const Judge *judge) {
    for (uint32_t i = judge->scopes->macro_links.count; i-- > 0;) {
        const MacroLink *link = &judge->scopes->macro_links.items[i];
        if (link->is_late) continue;
        Verdict verdict =
            link->outer->is_probed ? SUPPLIED : judge_binding(judge, link->outer, false);
        macro_note_supply(link, verdict == SUPPLIED, verdict == POSSIBLY_MISSING);
    }
}

// In `macro f {count} {idem $cuont}`, the unread parameter shows that no caller's variable is
// meant.
static bool suggests_unread_parameter(Scopes *scopes, const Scope *scope, Str suggestion) {
    Name name = interner_find(scopes->values->interner, suggestion);
    const Binding *meant = name ? binding_find(scopes, scope, name, SPACE_VARIABLE) : NULL;
    return meant && meant->symbol.kind == SYMBOL_PARAMETER && !meant->was_read;
}

// A variable that a macro expects of its callers.
static Verdict judge_free_variable(Scopes *scopes, const UnresolvedName *unresolved,
                                   Failure *failure) {
    const Binding *variable = unresolved->variable;
    Name name = variable->symbol.name;
    if (name_has(scopes, name, NAME_IS_VARIABLE) || name_appears_as_data(scopes, name))
        return variable->is_linked ? POSSIBLY_MISSING : SUPPLIED;
    bool are_callers_known = variable->is_linked && !variable->scope->top_level->has_exports;
    if (are_callers_known && !variable->may_be_supplied) return MISSING;
    failure->suggestion = spelling_suggest(scopes, failure);
    return suggests_unread_parameter(scopes, unresolved->scope, failure->suggestion)
               ? MISSING
               : POSSIBLY_MISSING;
}

static Verdict judge_variable(const Judge *judge, const UnresolvedName *unresolved,
                              Failure *failure) {
    if (unresolved->variable->is_supplied) return SUPPLIED;
    Verdict verdict = judge_binding(judge, unresolved->variable, unresolved->is_final);
    if (verdict == SUPPLIED || unresolved->context->fact.kind != SCOPE_CALLER) return verdict;
    Verdict by_callers = judge_free_variable(judge->scopes, unresolved, failure);
    return by_callers < verdict ? by_callers : verdict;
}

static bool is_in_macro(const Scope *context) {
    while (context && context->fact.kind != SCOPE_CALLER) context = context->parent;
    return context != NULL;
}

static Knowledge knowledge_of_commands(const Scopes *scopes, const UnresolvedName *unresolved) {
    Knowledge least = knowledge_of(scopes, unresolved->scope, unresolved->scope->commands);
    for (const Scope *outer = unresolved->context; outer; outer = outer->parent) {
        Knowledge own = knowledge_of(scopes, outer, outer->commands);
        if (own > least) least = own;
    }
    return least;
}

static Verdict judge_command(const Judge *judge, const UnresolvedName *unresolved,
                             Failure *failure) {
    Scopes *scopes = judge->scopes;
    Name name = failure->name;
    const Binding *later = unresolved->is_member ? member_find(scopes, unresolved->scope, name)
                                                 : command_find(scopes, unresolved->scope, name);
    if (later && (later->is_captured || !unresolved->is_final)) return SUPPLIED;
    if (later) failure->callee = &later->symbol;

    bool has_callers = is_in_macro(unresolved->context);
    if (has_callers && name_has(scopes, name, NAME_IS_COMMAND)) return SUPPLIED;
    if (may_be_misplaced(judge, name, NAME_IS_COMMAND)) return SUPPLIED;
    // A missing closer turns the next case of a `when` into a sentence.
    if (judge->has_syntax_error && failure->word && failure->word->kind == NODE_BLOCK)
        return SUPPLIED;
    // A member is only given by code that spells it, which a macro's own walk has seen.
    unsigned defined_elsewhere = unresolved->is_member ? 0 : NAME_IS_COMMAND;
    Verdict verdict = judge_by_unknowns(scopes, name, knowledge_of_commands(scopes, unresolved),
                                        unresolved->follows_fault, defined_elsewhere);
    if (verdict != MISSING || !has_callers || !unresolved->scope->top_level->has_exports)
        return verdict;
    // Whoever imports the macro may define the command, but hardly one that is nearly another.
    failure->suggestion = spelling_suggest(scopes, failure);
    bool is_slip =
        failure->suggestion.length &&
        !spellings_differ_in_one_place(name_text(scopes->values, name), failure->suggestion);
    return is_slip ? MISSING : POSSIBLY_MISSING;
}

void unresolved_names_judge(Scopes *scopes, bool has_syntax_error) {
    Judge judge = {scopes, has_syntax_error};
    if (!scopes->unresolved.count) return;
    judge_macro_links(&judge);
    missing_names_prepare(scopes);
    for (uint32_t i = 0; i < scopes->unresolved.count; i++) {
        const UnresolvedName *unresolved = &scopes->unresolved.items[i];
        Failure failure = unresolved->failure;
        failure.scope = &unresolved->scope->fact;
        Verdict verdict = unresolved->variable ? judge_variable(&judge, unresolved, &failure)
                                               : judge_command(&judge, unresolved, &failure);
        if (verdict == SUPPLIED) continue;
        failure.message = message_with(scopes->arena, unresolved->complaint,
                                       name_text(scopes->values, failure.name));
        if (verdict == MISSING && !unresolved->is_uncertain && !failure.assumption) {
            record_certain(scopes->record, &failure);
            continue;
        }
        bool is_warning =
            !unresolved->is_uncertain &&
            (verdict == MISSING || name_is_ordinarily_missing(scopes, unresolved, &failure));
        if (!is_warning) failure.assumption = ASSUMES_NOTHING;
        if (is_warning && !failure.assumption) failure.assumption = ASSUMES_NAMES;
        record_possible(scopes->record, (PossibleError){failure});
    }
}
