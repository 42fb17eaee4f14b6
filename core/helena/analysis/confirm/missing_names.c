#include "core/helena/analysis/confirm/missing_names.h"

#include <ctype.h>

#include "core/base/suggest.h"
#include "core/helena/analysis/scopes/exposure.h"
#include "core/helena/analysis/scopes/macros.h"
#include "core/helena/analysis/scopes/spelling.h"
#include "core/helena/analysis/scopes/survey.h"

// Each sweep takes a supply down at least one more macro, and nearly always down all of them.
enum { MAX_SWEEPS = 8 };

enum { MAX_HALF_EDITS = 2 }; // One slip of a finger.

static Supply most(Supply a, Supply b) { return a > b ? a : b; }

// What unknown code may have done for the variable in its own scope.
static Supply supply_by_unknown_code(Scopes *scopes, const Binding *variable) {
    const Scope *scope = variable->scope;
    Name name = variable->symbol.name;
    if (variable->may_be_set_unseen || name_has(scopes, name, NAME_IS_IN_FAULT))
        return SUPPLY_LIKELY;
    if (scope->has_fault && name_has(scopes, name, NAME_IS_MISCALLED | NAME_IS_SET_BY_MACRO))
        return SUPPLY_LIKELY;
    if (exposure_reaches(scopes, scope, name, true)) return SUPPLY_LIKELY;
    if (scope->exposure.variables != NAMES_KNOWN &&
        (name_has(scopes, name, NAME_IS_SET_BY_MACRO) ||
         (name_info(scopes, name)->set_count && name_is_in_other_file(scopes, name)))) {
        return SUPPLY_LIKELY;
    }
    const ComputedName *computed = exposure_find_name(scopes, scope, name, true);
    if (computed)
        return computed->part || name_appears_as_data(scopes, name) ? SUPPLY_LIKELY
                                                                    : SUPPLY_ANY_NAME;
    return scope->exposure.variables == NAMES_UNKNOWN ? SUPPLY_ANY_NAME : SUPPLY_NONE;
}

// The same with what its macro's callers may have done, if it is a macro's.
static Supply supply_of(Scopes *scopes, const Binding *variable) {
    Supply supply = most(supply_by_unknown_code(scopes, variable), variable->supply);
    const Macro *macro = variable->scope->macro;
    if (!macro || !(macro->has_unseen_callers || macro->has_no_caller)) return supply;
    Name name = variable->symbol.name;
    bool is_meant = name_has(scopes, name, NAME_IS_VARIABLE) || name_appears_as_data(scopes, name);
    return most(supply, is_meant ? SUPPLY_LIKELY : SUPPLY_ANY_NAME);
}

void missing_names_prepare(Scopes *scopes) {
    bool has_news = true;
    for (uint32_t sweep = 1; has_news; sweep++) {
        has_news = false;
        for (uint32_t i = scopes->macro_links.count; i-- > 0;) {
            const MacroLink *link = &scopes->macro_links.items[i];
            const Binding *outer = link->outer;
            bool is_there = outer->is_defined || outer->is_captured || outer->is_probed;
            has_news |= macro_note_ordinary_supply(
                link, is_there || sweep > MAX_SWEEPS ? SUPPLY_LIKELY : supply_of(scopes, outer));
        }
    }
}

static Str without_ending(Str name) {
    while (name.length && (isdigit((unsigned char)name.data[name.length - 1]) ||
                           name.data[name.length - 1] == 's'))
        name.length--;
    return name;
}

// Any two short names are close. But in `macro {a b} {$a - $bb}`, nothing reads the `b` in `bb`.
static Str unread_local_within(Scopes *scopes, const Scope *scope, Name name) {
    Str text = name_text(scopes->values, name);
    const Binding *local = scope->fact.kind == SCOPE_LOCALS ? scope->bindings : NULL;
    for (; local && budget_take(&scopes->spelling_budget); local = local->next) {
        Str part = name_text(scopes->values, local->symbol.name);
        if (!local->was_read && part.length + 1 == text.length &&
            str_find(text, part, 0) != STR_NOT_FOUND)
            return part;
    }
    return STR("");
}

// Where any name may exist, only one that looks like a slip is reported. `items` beside `item`, or
// `maxY` beside `maxX`, is more likely a name of its own.
static bool is_slip(Scopes *scopes, const UnresolvedName *unresolved, Failure *failure) {
    if (!name_is_spelt_once(scopes, failure->name)) return false;
    failure->suggestion = spelling_suggest(scopes, failure);
    if (!failure->suggestion.length && unresolved->variable)
        failure->suggestion = unread_local_within(scopes, unresolved->scope, failure->name);
    Str name = name_text(scopes->values, failure->name);
    Suggestion nearness = {.wanted = name};
    suggestion_offer(&nearness, failure->suggestion);
    return failure->suggestion.length && nearness.distance <= MAX_HALF_EDITS &&
           !spellings_differ_in_one_place(name, failure->suggestion) &&
           !str_equal(without_ending(name), without_ending(failure->suggestion));
}

static Knowledge exposure_of_commands(const Scopes *scopes, const Scope *scope) {
    Knowledge own = scope->exposure.commands;
    bool is_reached = (scope->is_handed_out || scope->fact.ensemble) && scopes->is_any_exposed;
    return own == NAMES_KNOWN && is_reached ? NAMES_PARTLY_KNOWN : own;
}

// Whether a word of data, other than the use that lacks it, may be the name of a new command. A
// quoted one is a text, and so is the `=` in `split $line =`.
static bool may_name_command(Scopes *scopes, Name name) {
    const Node *data = name_as_data(scopes, name, true);
    if (!data || (data->flags & NODE_QUOTED) || name_is_spelt_once(scopes, name)) return false;
    return !str_is(name_text(scopes->values, name), "=");
}

static Supply supply_of_command(Scopes *scopes, const UnresolvedName *unresolved) {
    Name name = unresolved->failure.name;
    Knowledge least = exposure_of_commands(scopes, unresolved->scope);
    bool has_unseen_callers = false;
    for (const Scope *outer = unresolved->context; outer; outer = outer->parent) {
        Knowledge own = exposure_of_commands(scopes, outer);
        if (own > least) least = own;
        has_unseen_callers |= outer->macro && outer->top_level->has_exports;
    }
    bool is_defined_elsewhere = !unresolved->is_member && name_has(scopes, name, NAME_IS_COMMAND);
    if (name_has(scopes, name, NAME_IS_IN_FAULT)) return SUPPLY_LIKELY;
    if (is_defined_elsewhere && (unresolved->follows_fault || least != NAMES_KNOWN))
        return SUPPLY_LIKELY;
    if (least != NAMES_KNOWN && may_name_command(scopes, name)) return SUPPLY_LIKELY;
    return least == NAMES_UNKNOWN || has_unseen_callers ? SUPPLY_ANY_NAME : SUPPLY_NONE;
}

bool name_is_ordinarily_missing(Scopes *scopes, const UnresolvedName *unresolved,
                                Failure *failure) {
    Supply supply = unresolved->variable ? supply_of(scopes, unresolved->variable)
                                         : supply_of_command(scopes, unresolved);
    return supply == SUPPLY_NONE ||
           (supply == SUPPLY_ANY_NAME && is_slip(scopes, unresolved, failure));
}
