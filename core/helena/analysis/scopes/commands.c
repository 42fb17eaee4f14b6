#include "core/helena/analysis/scopes/commands.h"

#include "core/helena/analysis/scopes/assumptions.h"
#include "core/helena/analysis/scopes/macros.h"
#include "core/helena/analysis/scopes/symbols.h"

Binding *member_find(const Scopes *scopes, const Scope *scope, Name name) {
    Binding *member = scope->has_commands ? binding_find(scopes, scope, name, SPACE_COMMAND) : NULL;
    return member && member->is_defined ? member : NULL;
}

Binding *command_find(const Scopes *scopes, const Scope *scope, Name name) {
    if (!name_has(scopes, name, NAME_IS_COMMAND)) return NULL;
    for (; scope; scope = scope->parent) {
        Binding *command = member_find(scopes, scope, name);
        if (command) return command;
    }
    return scopes->host ? member_find(scopes, scopes->host, name) : NULL;
}

// Whether the binding may have held another command, or none, on some run of the code at the site.
static bool may_have_changed(const Scopes *scopes, const Site *site, const Binding *command) {
    // Dead code may be walked after a definition that would not have run before it.
    if (site->is_dead && (command->is_redefined || command->is_shadowing)) return true;
    if (!site_is_in_body(site) || scope_is_own(site, command->scope)) return false;
    bool may_have_run_before = name_has(scopes, command->symbol.name, NAME_IS_LATE) ||
                               scopes->failed->bodies_wait ||
                               command->unknown_code_at > site->activation->defined_at;
    return command->is_redefined || (command->is_shadowing && may_have_run_before);
}

// Whether the name may be given another meaning before the code at the site runs again, or has been
// by code that was not walked yet.
static bool may_be_replaced(const Scopes *scopes, const Site *site, Name name,
                            const Binding *command) {
    if (!name_has(scopes, name, NAME_IS_LATE | NAME_IS_UNSTABLE)) return false;
    bool is_older = !command || command->scope->created_at < site->outer_loop_at;
    return name_has(scopes, name, NAME_IS_UNSTABLE) || (site->loop_at && is_older);
}

// A macro of an ensemble runs in the scope of its caller, which is seldom the ensemble.
static Binding *find_for_macro(Scopes *scopes, Scope *caller, Name name) {
    Scope *home = caller->parent;
    Binding *command = command_find(scopes, caller, name);
    if (!command || command->scope != home || home->fact.kind != SCOPE_ENSEMBLE) return command;
    Binding *outer = command_find(scopes, home->parent, name);
    return outer || builtin_command(scopes, name) ? outer : command;
}

// Within `[list] eval {...}`, the subcommands of `list` are commands, and hide those further out.
static const Builtin *bare_subcommand(Scopes *scopes, const Scope *context, Name name,
                                      const Binding *command) {
    if (command && command->scope->depth >= context->extended->depth) return NULL;
    if (context->macro && (command || builtin_command(scopes, name))) return NULL;
    const Builtin *row =
        builtin_subcommand(scopes, context->extended->fact.ensemble->subcommands, name);
    return row && row->id != BUILTIN_SUBCOMMANDS ? row : NULL;
}

// Nothing is known of what the call does, or of what its definitions get as arguments.
static Meaning unknown_meaning(Scopes *scopes, Binding *command, Name name) {
    name_mark(scopes, name, NAME_IS_CALLED_UNSEEN);
    return (Meaning){command, .is_unknown = true};
}

// It may be any of the binding's definitions. At a top level, that is the latest one if it is sure
// to have run, or one that the loop around the site makes.
static Meaning any_meaning(Scopes *scopes, const Site *site, Binding *command) {
    Name name = command->symbol.name;
    bool is_in_order = !site->is_dead && scope_is_own(site, command->scope);
    Callee *any = is_in_order && command->callee ? command->callee : command->any_definition;
    bool may_be_hidden_one = command->is_shadowing && (command->may_be_undefined || !is_in_order);
    if (!any || may_be_hidden_one || name_has(scopes, name, NAME_GAINS_DEFINITION))
        return unknown_meaning(scopes, command, name);
    if (name_has(scopes, name, NAME_IS_LATE | NAME_IS_UNSTABLE) || scopes->failed->bodies_wait) {
        any = callee_partial(scopes->arena, any);
        if (site->is_recorded && is_in_order) command->called_in_loop = site->outer_loop_at;
        command->is_called_in_body |= site->is_recorded && !is_in_order;
    }
    return (Meaning){command, any, .is_unknown = true};
}

Meaning command_meaning(Scopes *scopes, const Site *site, Name name) {
    Scope *context = site_context(site);
    Binding *command = NULL;
    if (name_has(scopes, name, NAME_IS_COMMAND)) {
        command = context->macro ? find_for_macro(scopes, context, name)
                                 : command_find(scopes, context, name);
    }
    command_rely_on(scopes, site, name, command);
    const Builtin *member =
        context->extended ? bare_subcommand(scopes, context, name, command) : NULL;
    if (member) return (Meaning){.row = member};
    bool is_of_callers = context->macro && !(command && command->scope == context);
    if (is_of_callers && !macro_expect(scopes, site, name, command))
        return unknown_meaning(scopes, command, name);

    bool may_come = may_be_replaced(scopes, site, name, command);
    if (!command) {
        return may_come ? unknown_meaning(scopes, NULL, name)
                        : (Meaning){.row = builtin_command(scopes, name)};
    }
    bool is_unknown = !command->callee || may_come ||
                      (command->may_be_undefined && command->is_shadowing) ||
                      may_have_changed(scopes, site, command);
    return is_unknown ? any_meaning(scopes, site, command) : (Meaning){command, command->callee};
}

bool is_builtin_member(Scopes *scopes, const Scope *members, Name name) {
    const Builtin *ensemble = members->fact.ensemble;
    return ensemble && builtin_subcommand(scopes, ensemble->subcommands, name);
}

Meaning member_meaning(Scopes *scopes, const Site *site, const Scope *members, Name name) {
    Binding *member = members ? member_find(scopes, members, name) : NULL;
    command_rely_on(scopes, site, name, member);
    bool may_come = may_be_replaced(scopes, site, name, member);
    if (!member) return may_come ? unknown_meaning(scopes, NULL, name) : (Meaning){0};
    bool is_builtin = is_builtin_member(scopes, members, name);
    bool is_unknown = !member->callee || may_come ||
                      (is_builtin && (member->may_be_undefined || site_is_in_body(site))) ||
                      (member->is_redefined && may_have_changed(scopes, site, member));
    if (!is_unknown) return (Meaning){member, member->callee};
    return is_builtin ? unknown_meaning(scopes, member, name) : any_meaning(scopes, site, member);
}

// A definition that runs again, as in a loop, gives the same command.
static bool are_same(const Callee *a, const Callee *b) {
    return a == b || (a && b && a->source && a->source == b->source);
}

// Whether a body or a loop has looked the name up in a search that would now end in `scope`.
static bool was_relied_on(Scopes *scopes, const Site *site, const Scope *scope, Name name) {
    const NameInfo *info = name_info(scopes, name);
    // A body that has only itself looked the name up gets a new scope each time that it runs.
    bool is_own_search = !site->loop_at && scope_is_own(site, scope) && site_is_in_body(site) &&
                         !scope->has_commands;
    return info->relied_at >= scope->created_at && scope->depth >= info->relied_depth &&
           !is_own_search;
}

static void note_first_definition(Scopes *scopes, Binding *command) {
    Name name = command->symbol.name;
    bool is_number = name_is_number(scopes->values, name);
    scopes->has_numeric_commands |= is_number;
    command->is_shadowing =
        is_number || builtin_command(scopes, name) || command_find(scopes, command->scope, name);
    command->may_be_undefined = true;
}

static void add_definition(Scopes *scopes, const Site *site, Binding *command, Callee *callee,
                           bool changes) {
    uint32_t known = callee_definition_count(command->any_definition);
    bool is_alone = !command->is_defined || (!changes && !command->is_redefined);
    command->any_definition =
        is_alone ? callee : callee_either(scopes->arena, command->any_definition, callee);
    NameInfo *info = name_info(scopes, command->symbol.name);
    const Node *body = callee ? callee->body : NULL;
    bool is_another = !body || (info->body && info->body != body);
    bool is_for_next_lap = site->outer_loop_at && site->outer_loop_at == command->called_in_loop;
    // Unknown code may run any definition of an unstable name, wherever that stands.
    if ((is_another && (is_for_next_lap || (info->flags & NAME_IS_UNSTABLE))) ||
        (command->is_called_in_body && known != callee_definition_count(command->any_definition))) {
        info->flags |= NAME_GAINS_DEFINITION;
    }
    info->body = body;
}

static void bind(Scopes *scopes, const Site *site, Outcome *outcome, Binding *command,
                 Callee *callee, bool is_certain) {
    Scope *scope = command->scope;
    Name name = command->symbol.name;
    bool changes = !command->is_defined || !are_same(command->callee, callee);
    if (changes && was_relied_on(scopes, site, scope, name))
        assumption_fails_for_name(scopes, name, NAME_IS_LATE);
    if (!command->is_defined) note_first_definition(scopes, command);
    bool replaces = command->is_defined
                        ? changes
                        : command->is_shadowing || is_builtin_member(scopes, scope, name);
    if (replaces && scopes->is_past_end && !scope_is_tracked(site, scope))
        VEC_PUSH(scopes->arena, &scopes->replaced_by_bodies, name);

    add_definition(scopes, site, command, callee, changes);
    command->is_redefined |= command->is_defined && changes;
    command->callee = is_certain || !command->is_redefined ? callee : NULL;
    command->may_be_undefined &= !is_certain;
    command->is_captured |= !scope_is_own(site, scope);
    command->is_defined = scope->has_commands = true;
    command->unknown_code_at = scopes->unknown_code_at;
    name_mark(scopes, name, NAME_IS_COMMAND);
    scope_note_write(scopes, site, outcome, scope);
    if (!callee) return;
    if (!callee->symbol) callee->symbol = &command->symbol;
    symbol_describe(command, callee);
}

Binding *command_define(Scopes *scopes, const Site *site, Outcome *outcome, const ValueFact *word,
                        Name name, Callee *callee, SymbolKind kind, UseKind use) {
    Scope *context = site_context(site);
    Binding *command = binding_obtain(scopes, context, name, SPACE_COMMAND);
    if (command->is_defined) symbol_add_definition(scopes, site, command, kind, word->node);
    symbol_declare(scopes, site, command, kind, word->node, site->statement);
    note_use(scopes, site, word, use, command, NULL);
    bind(scopes, site, outcome, command, callee, scope_always_reaches(context, site));
    return command;
}

Binding *command_maybe_define(Scopes *scopes, const Site *site, Outcome *outcome, Name name,
                              Callee *callee, SymbolKind kind) {
    Binding *command = binding_obtain(scopes, site_context(site), name, SPACE_COMMAND);
    symbol_declare(scopes, site, command, kind, NULL, site->sentence);
    symbol_mark(command, SYMBOL_HAS_HIDDEN_USES | SYMBOL_MAY_BE_READ);
    bind(scopes, site, outcome, command, callee, false);
    return command;
}

void command_export(Scopes *scopes, const Site *site, const ValueFact *word, Name name) {
    site->scope->top_level->has_exports = true;
    if (name == NO_NAME) {
        site->scope->top_level->has_unknown_exports = true;
        return;
    }
    Binding *command = binding_obtain(scopes, site->scope->top, name, SPACE_COMMAND);
    symbol_mark(command,
                SYMBOL_EXPORTED | (word->form == FORM_CHOICE ? SYMBOL_HAS_HIDDEN_USES : 0));
    note_use(scopes, site, word, USE_EXPORT, command, NULL);
}

void commands_finish(Scopes *scopes) {
    for (uint32_t i = 0; scopes->unknown_code_at && i < scopes->replaced_by_bodies.count; i++)
        assumption_fails_for_name(scopes, scopes->replaced_by_bodies.items[i], NAME_IS_UNSTABLE);
}
