#include "core/helena/analysis/commands.h"

#include "core/helena/analysis/functions.h"

Callee *callee_new(Walker *walker, CalleeKind kind) {
    Callee *callee = ARENA_NEW(walker->arena, Callee);
    callee->kind = kind;
    return callee;
}

ValueFact callee_meta(Walker *walker, Callee *callee) {
    if (!callee->meta) {
        callee->meta = callee_new(walker, CALLEE_META);
        callee->meta->subject = callee;
    }
    return fact_command(callee->meta);
}

Cell *member_cell(Walker *walker, const Region *region, Name name) {
    Cell *cell = region->has_commands ? cell_find(walker, region, name, SPACE_COMMAND) : NULL;
    return cell && cell->is_defined ? cell : NULL;
}

Cell *command_cell(Walker *walker, const Region *region, Name name) {
    if (!name_has(walker, name, NAME_IS_COMMAND)) return NULL;
    for (; region; region = region->parent) {
        Cell *cell = member_cell(walker, region, name);
        if (cell) return cell;
    }
    return walker->host ? member_cell(walker, walker->host, name) : NULL;
}

// Whether the cell may have held another command, or none, on some run of the current code.
static bool may_have_changed(const Walker *walker, const Cell *cell) {
    const Function *function = walker->activation.function;
    bool is_late =
        name_has(walker, cell->symbol.name, NAME_IS_LATE) || walker->lessons->bodies_are_late;
    // Dead code may be walked after a definition that would not have run before it.
    if (walker->site.is_dead && (cell->is_redefined || cell->is_shadowing)) return true;
    if (!function || region_is_own(walker, cell->region)) return false;
    bool may_have_run = is_late || cell->unknown_at > function->defined_at;
    return cell->is_redefined || (cell->is_shadowing && may_have_run);
}

// Whether the name may be given another meaning before the current code runs again, or has been
// by code that was not walked yet.
static bool may_be_replaced(const Walker *walker, Name name, const Cell *cell) {
    if (!name_has(walker, name, NAME_IS_LATE | NAME_IS_UNSTABLE)) return false;
    bool is_older = !cell || cell->region->created_at < walker->site.outer_loop_at;
    return name_has(walker, name, NAME_IS_UNSTABLE) || (walker->site.loop_at && is_older);
}

// A macro of an ensemble runs in the scope of its caller, which is seldom the ensemble.
static Cell *find_for_macro(Walker *walker, Region *caller, Name name) {
    Region *home = caller->parent;
    Cell *cell = command_cell(walker, caller, name);
    if (!cell || cell->region != home || home->fact.kind != SCOPE_ENSEMBLE) return cell;
    Cell *outer = command_cell(walker, home->parent, name);
    return outer || builtin_command(walker, name) ? outer : cell;
}

// Within `[list] eval {...}`, the subcommands of `list` are commands, and hide those further out.
static const Builtin *bare_subcommand(Walker *walker, const Region *context, Name name,
                                      const Cell *cell) {
    if (cell && cell->region->depth >= context->extended->depth) return NULL;
    if (context->macro && (cell || builtin_command(walker, name))) return NULL;
    const Builtin *row =
        subcommand_row(walker, context->extended->fact.ensemble->subcommands, name);
    return row && row->id != BUILTIN_SUBCOMMANDS ? row : NULL;
}

Meaning command_meaning(Walker *walker, Name name) {
    Region *context = site_context(walker);
    Function *macro = context->macro;
    Cell *cell = NULL;
    if (name_has(walker, name, NAME_IS_COMMAND)) {
        cell = macro ? find_for_macro(walker, context, name) : command_cell(walker, context, name);
    }
    rely_on(walker, name, cell);
    const Builtin *member = context->extended ? bare_subcommand(walker, context, name, cell) : NULL;
    if (member) return (Meaning){.row = member};
    if (macro && !(cell && cell->region == context)) {
        if (name_has(walker, name, NAME_IS_CONTESTED)) {
            macro->summary.is_contested = true;
            name_info(walker, name)->flags |= NAME_IS_HIDDEN;
            return (Meaning){cell, .is_unknown = true};
        }
        macro_expect(walker, macro, name, cell);
    }
    bool may_come = may_be_replaced(walker, name, cell);
    if (!cell)
        return may_come ? (Meaning){.is_unknown = true}
                        : (Meaning){.row = builtin_command(walker, name)};
    bool is_unknown = !cell->callee || may_come || (cell->is_uncertain && cell->is_shadowing) ||
                      may_have_changed(walker, cell);
    return (Meaning){cell, is_unknown ? NULL : cell->callee, .is_unknown = is_unknown};
}

bool is_builtin_member(Walker *walker, const Region *members, Name name) {
    const Builtin *ensemble = members->fact.ensemble;
    return ensemble && subcommand_row(walker, ensemble->subcommands, name);
}

Meaning member_meaning(Walker *walker, const Region *members, Name name) {
    Cell *cell = members ? member_cell(walker, members, name) : NULL;
    rely_on(walker, name, cell);
    bool may_come = may_be_replaced(walker, name, cell);
    if (!cell) return (Meaning){.is_unknown = may_come};
    bool replaces = is_builtin_member(walker, members, name);
    bool is_unknown = !cell->callee || may_come ||
                      (replaces && (cell->is_uncertain || walker->activation.function)) ||
                      (cell->is_redefined && may_have_changed(walker, cell));
    return (Meaning){cell, is_unknown ? NULL : cell->callee, .is_unknown = is_unknown};
}

static bool are_same(const Callee *a, const Callee *b) {
    return a == b || (a && b && a->source && a->source == b->source);
}

static void bind(Walker *walker, Cell *cell, Callee *callee, bool is_certain) {
    Region *region = cell->region;
    Name name = cell->symbol.name;
    const NameInfo *info = name_info(walker, name);
    bool changes = !cell->is_defined || !are_same(cell->callee, callee);
    if (changes && info->relied_at >= region->created_at && region->depth >= info->relied_depth &&
        (walker->site.loop_at || !region_is_own(walker, region) || !walker->activation.function ||
         region->has_commands)) {
        walker_learn(walker, name, NAME_IS_LATE);
    }
    if (!cell->is_defined) {
        bool is_number = name_is_number(walker, name);
        walker->has_numeric_commands |= is_number;
        cell->is_shadowing =
            is_number || builtin_command(walker, name) || command_cell(walker, region, name);
        cell->is_uncertain = true;
    }
    bool replaces =
        cell->is_defined ? changes : cell->is_shadowing || is_builtin_member(walker, region, name);
    if (replaces && walker->is_past_end && !region_is_tracked(walker, region))
        VEC_PUSH(walker->arena, &walker->replaced_by_bodies, name);
    cell->is_redefined |= cell->is_defined && changes;
    cell->callee = is_certain || !cell->is_redefined ? callee : NULL;
    cell->is_uncertain &= !is_certain;
    cell->is_captured |= !region_is_own(walker, region);
    cell->is_defined = region->has_commands = true;
    cell->unknown_at = walker->unknown_at;
    name_info(walker, name)->flags |= NAME_IS_COMMAND;
    region_note_write(walker, region);
    if (!callee) return;
    if (!callee->symbol) callee->symbol = &cell->symbol;
    cell->symbol.members = callee->members ? &callee->members->fact : NULL;
    cell->symbol.argspec = cell->is_redefined ? NULL : callee->parameters.argspec;
}

Cell *command_maybe_define(Walker *walker, Name name, Callee *callee, SymbolKind kind) {
    Cell *cell = cell_obtain(walker, site_context(walker), name, SPACE_COMMAND);
    cell_declare(walker, cell, kind, NULL, walker->site.sentence);
    cell->symbol.flags |= SYMBOL_HAS_HIDDEN_USES | SYMBOL_MAY_BE_READ;
    bind(walker, cell, callee, false);
    return cell;
}

Cell *command_define(Walker *walker, const ValueFact *word, Callee *callee, SymbolKind kind,
                     UseKind use) {
    Region *context = site_context(walker);
    if (word->form == FORM_CHOICE && word->types == TYPE_BIT(VALUE_STRING)) {
        for (uint32_t i = 0; i < word->list->count; i++) {
            command_maybe_define(walker, word->list->items[i].text, callee, kind);
        }
        return NULL;
    }
    Name name = require_name(walker, word, STR("invalid command name"));
    if (name == NO_NAME) {
        region_open(context, CLOSED, OPEN); // Even if that failed: some name was meant.
        walker->has_computed_definitions |= (word->types & TYPES_TEXTUAL) != 0;
        region_note_write(walker, context);
        return NULL;
    }
    Cell *cell = cell_obtain(walker, context, name, SPACE_COMMAND);
    cell_declare(walker, cell, kind, word->node, walker->site.statement);
    note_use(walker, word, use, cell, NULL);
    bind(walker, cell, callee, region_is_certain(walker, context));
    return cell;
}
