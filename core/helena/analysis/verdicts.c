// Judges the names that the walk did not find, now that all that could define them is known.
#include "core/helena/analysis/commands.h"
#include "core/helena/analysis/failures.h"
#include "core/helena/analysis/survey.h"
#include "core/helena/eval/string_value.h"

typedef enum { INNOCENT, DOUBTFUL, GUILTY } Verdict;

// Unknown code can reach into a namespace, an ensemble or a scope through its value.
static Openness reachable_openness(const Walker *walker, const Region *region, Openness own) {
    return own == CLOSED && walker->unknown_at && region_is_container(region) ? AJAR : own;
}

// `elsewhere` is the NameFlag of names that code which was not walked here is known to define.
static Verdict judge_unseen(Walker *walker, Name name, Openness openness, bool has_fault,
                            unsigned elsewhere) {
    if (name_has(walker, name, NAME_IS_IN_FAULT)) return DOUBTFUL;
    if ((has_fault || openness != CLOSED) && name_has(walker, name, elsewhere)) return DOUBTFUL;
    if (openness != CLOSED && name_is_loose(walker, name)) return DOUBTFUL;
    return openness == OPEN ? DOUBTFUL : GUILTY;
}

static bool is_spelt_after(Walker *walker, char sigil, Name name) {
    Str word = arena_format(walker->arena, "%c%.*s", sigil, STR_ARGS(name_text(walker, name)));
    return interner_find(walker->interner, word) != NO_NAME;
}

// A syntax error may have moved a definition into another scope, or spoilt an argspec.
static bool may_be_misplaced(Walker *walker, Name name, NameFlag defined_as) {
    if (!walker->analysis->has_syntax_error) return false;
    if (name_has(walker, name, defined_as) || name_is_loose(walker, name)) return true;
    return is_spelt_after(walker, '?', name) || is_spelt_after(walker, '*', name);
}

static Verdict judge_cell(Walker *walker, const Cell *cell, bool is_final) {
    const Region *region = cell->region;
    Name name = cell->symbol.name;
    if (cell->is_captured || (cell->is_defined && !is_final)) return INNOCENT;
    if (may_be_misplaced(walker, name, NAME_IS_VARIABLE)) return INNOCENT;
    if (region->has_fault && name_has(walker, name, NAME_IS_MISCALLED)) return DOUBTFUL;
    Openness openness = reachable_openness(walker, region, region->variables);
    bool may_be_imported = walker->units.count > 1 && name_info(walker, name)->set_sites;
    if (openness != CLOSED && may_be_imported) return DOUBTFUL;
    return judge_unseen(walker, name, openness, region->has_fault, NAME_IS_SET_BY_MACRO);
}

// A macro links to its callers before they link to theirs, so the last links are settled first.
static void settle_links(Walker *walker) {
    for (uint32_t i = walker->links.count; i-- > 0;) {
        Cell *inner = walker->links.items[i].inner;
        const Cell *outer = walker->links.items[i].outer;
        inner->is_linked |= outer->region->fact.kind != SCOPE_CALLER || outer->is_linked;
        Verdict verdict = outer->is_probed ? INNOCENT : judge_cell(walker, outer, false);
        inner->is_supplied |= outer->is_supplied || verdict == INNOCENT;
        inner->may_be_supplied |= outer->may_be_supplied || verdict == DOUBTFUL;
    }
}

static bool suggests_unread_parameter(Walker *walker, const Suspect *suspect) {
    Name name = interner_find(walker->interner, suspect->failure.suggestion);
    const Cell *meant = name ? cell_find(walker, suspect->region, name, SPACE_VARIABLE) : NULL;
    return meant && meant->symbol.kind == SYMBOL_PARAMETER && !meant->was_read;
}

// A variable that a macro expects of its callers.
static Verdict judge_free_variable(Walker *walker, Suspect *suspect) {
    const Cell *cell = suspect->cell;

    if (name_has(walker, cell->symbol.name, NAME_IS_VARIABLE) ||
        name_is_loose(walker, cell->symbol.name)) {
        return cell->is_linked ? DOUBTFUL : INNOCENT;
    }
    if (cell->is_linked && !cell->may_be_supplied && !cell->region->root->has_exports)
        return GUILTY;
    suggest_name(walker, &suspect->failure);
    return suggests_unread_parameter(walker, suspect) ? GUILTY : DOUBTFUL;
}

static Verdict judge_variable(Walker *walker, Suspect *suspect) {
    if (suspect->cell->is_supplied) return INNOCENT;
    Verdict verdict = judge_cell(walker, suspect->cell, suspect->is_final);
    if (verdict == INNOCENT || suspect->context->fact.kind != SCOPE_CALLER) return verdict;
    Verdict by_callers = judge_free_variable(walker, suspect);
    return by_callers < verdict ? by_callers : verdict;
}

static bool is_in_macro(const Region *context) {
    while (context && context->fact.kind != SCOPE_CALLER) context = context->parent;
    return context != NULL;
}

static Verdict judge_command(Walker *walker, Suspect *suspect) {
    Name name = suspect->failure.name;
    Region *region = suspect->region;
    const Cell *later =
        suspect->is_member ? member_cell(walker, region, name) : command_cell(walker, region, name);
    if (later && (later->is_captured || !suspect->is_final)) return INNOCENT;
    if (later) suspect->failure.callee = &later->symbol;

    bool has_callers = is_in_macro(suspect->context);
    if (has_callers && name_has(walker, name, NAME_IS_COMMAND)) return INNOCENT;
    if (may_be_misplaced(walker, name, NAME_IS_COMMAND)) return INNOCENT;
    // A missing closer turns the next case of a `when` into a sentence.
    const Node *word = suspect->failure.word;
    if (walker->analysis->has_syntax_error && word && word->kind == NODE_BLOCK) return INNOCENT;
    Openness openness = reachable_openness(walker, region, region->commands);
    for (const Region *outer = suspect->context; outer; outer = outer->parent) {
        Openness own = reachable_openness(walker, outer, outer->commands);
        if (own > openness) openness = own;
    }
    // A member is only given by code that spells it, which a macro's own walk has seen.
    unsigned elsewhere = suspect->is_member ? 0 : NAME_IS_COMMAND;
    Verdict verdict = judge_unseen(walker, name, openness, suspect->follows_fault, elsewhere);
    if (verdict != GUILTY || !has_callers || !region->root->has_exports) return verdict;
    suggest_name(walker, &suspect->failure); // An importer may define it, but hardly so.
    return suspect->failure.suggestion.length ? GUILTY : DOUBTFUL;
}

void judge_suspects(Walker *walker) {
    settle_links(walker);
    for (uint32_t i = 0; i < walker->suspects.count; i++) {
        Suspect *suspect = &walker->suspects.items[i];
        Failure *failure = &suspect->failure;
        failure->scope = &suspect->region->fact;
        Verdict verdict =
            suspect->cell ? judge_variable(walker, suspect) : judge_command(walker, suspect);
        if (verdict == INNOCENT) continue;
        if (verdict == DOUBTFUL || suspect->is_doubtful) {
            VEC_PUSH(walker->arena, &walker->doubts, (Doubt){*failure});
            continue;
        }
        Result error = result_error_with(&walker->source_heap, FAULT_NONE, suspect->format,
                                         name_text(walker, failure->name));
        failure->message = error.value.string->text;
        VEC_PUSH(walker->arena, &walker->facts->failures, *failure);
    }
}
