// `import` and `export`: the names that pass from one scope to another.
#include "core/helena/analysis/scopes/commands.h"
#include "core/helena/analysis/scopes/spelling.h"
#include "core/helena/analysis/scopes/symbols.h"
#include "core/helena/analysis/values/folding.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/walk.h"

static void fail_export(Frame *frame, const Scope *members, const ValueFact *word, Name name,
                        const char *complaint) {
    Failure *failure =
        fail(frame, FAILURE_BAD_IMPORT, word, (Span){0}, message_naming(frame, complaint, name));
    failure->name = name;
    failure->scope = &members->fact;
}

// Whether a command that the walk has not found among the members is sure not to be there.
static bool are_members_known(const Frame *frame, const Callee *owner, Name name) {
    const Scope *members = owner->members;
    if (members->has_fault) return false;
    if (owner->kind == CALLEE_MODULE)
        return members->commands != NAMES_UNKNOWN && !members->top_level->has_unknown_exports;
    // Code can add to a namespace at any time.
    return members->commands == NAMES_KNOWN && !name_has(frame->scopes, name, NAME_IS_IN_FAULT) &&
           !frame->scopes->unknown_code_at && !site_may_repeat(&frame->site);
}

// The command that is imported. NULL if it is not known, or if it is missing, which is reported.
static Binding *find_export(Frame *frame, const Callee *owner, const ValueFact *word, Name name) {
    Scopes *scopes = frame->scopes;
    const Scope *members = owner->members;
    if (!members || name == NO_NAME) return NULL;
    Binding *command = command_find(scopes, members, name);
    bool is_module = owner->kind == CALLEE_MODULE;
    bool is_known = are_members_known(frame, owner, name);
    const Binding *export = binding_find(scopes, members, name, SPACE_COMMAND);
    if (is_module && is_known && !(export && (export->symbol.flags & SYMBOL_EXPORTED))) {
        fail_export(frame, members, word, name, MESSAGE_UNKNOWN_EXPORT);
        return command;
    }
    if (command || builtin_command(scopes, name)) return command;
    if (is_known) {
        fail_export(frame, members, word, name,
                    is_module ? MESSAGE_CANNOT_RESOLVE_EXPORT : MESSAGE_CANNOT_RESOLVE_IMPORT);
    } else {
        record_suspicion(frame->record, &frame->site, word);
    }
    return NULL;
}

// Which export is imported is not known, so each of them may be.
static void import_any(Frame *frame, const Scope *members) {
    budget_spend(&frame->walk->budget, members->binding_count);
    for (Binding *each = members->bindings; each; each = each->next) {
        if (each->space != SPACE_COMMAND || !(each->symbol.flags & SYMBOL_EXPORTED)) continue;
        symbol_mark(each, SYMBOL_HAS_HIDDEN_USES);
        Binding *import = command_maybe_define(frame->scopes, &frame->site, &frame->outcome,
                                               each->symbol.name, each->callee, SYMBOL_IMPORT);
        symbol_set_original(import, each);
    }
}

// After a misspelt import, the calls spell the name that was meant, and are no new faults.
static void excuse_meant_name(Scopes *scopes, const Scope *members, Name misspelt) {
    Failure failure = {FAILURE_BAD_IMPORT, .name = misspelt,
                       .scope = members ? &members->fact : NULL};
    Name meant = interner_find(scopes->values->interner, spelling_suggest(scopes, &failure));
    if (meant != NO_NAME) name_mark(scopes, meant, NAME_IS_IN_FAULT);
}

static Callee *callee_of_export(const Binding *command) {
    return command->callee || command->is_shadowing ? command->callee : command->any_definition;
}

// A native module exports one command.
static Callee *unread_export(Frame *frame, const Callee *owner, const ValueFact *word, Name name) {
    Callee *callee =
        callee_new(frame->values->arena, owner->members ? CALLEE_MISSING : owner->export_kind);
    if (!owner->native || name == NO_NAME) return callee;
    if (str_is(name_text(frame->values, name), owner->native->name)) {
        callee->native = owner->native;
        return callee;
    }
    FailureMark mark = assumption_begin(frame);
    Failure *failure = fail(frame, FAILURE_BAD_IMPORT, word, (Span){0},
                            message_naming(frame, MESSAGE_UNKNOWN_EXPORT, name));
    failure->name = name;
    failure->suggestion = str_from(owner->native->name);
    assumption_end(frame, mark, ASSUMES_METHODS, 0);
    name_mark(frame->scopes, name_of_text(frame->values, failure->suggestion), NAME_IS_IN_FAULT);
    return callee;
}

void import_from(Frame *frame, const Callee *owner, const ValueFact *name, const ValueFact *alias) {
    const Scope *members = owner->members;
    uint32_t failures = frame->outcome.failures;
    Name wanted = require_name(frame, name, STR(MESSAGE_INVALID_IMPORT_NAME));
    if (frame->outcome.failures == failures)
        require_name(frame, alias, STR(MESSAGE_INVALID_ALIAS_NAME));
    if (frame->outcome.failures != failures) return;
    bool has_known_exports =
        owner->kind == CALLEE_MODULE && members && !members->top_level->has_unknown_exports;
    if (wanted == NO_NAME && alias == name && has_known_exports &&
        !budget_is_spent(&frame->walk->budget)) {
        import_any(frame, members);
        return;
    }
    Binding *original = find_export(frame, owner, name, wanted);
    Callee *callee =
        original ? callee_of_export(original) : unread_export(frame, owner, name, wanted);
    if (frame->outcome.failures != failures && !original)
        excuse_meant_name(frame->scopes, members, wanted);
    if (original) symbol_mark(original, SYMBOL_MAY_BE_READ);
    if (alias != name) note_use(frame->scopes, &frame->site, name, USE_IMPORT, original, NULL);
    Binding *import = define_command(frame, alias, callee, SYMBOL_IMPORT,
                                     alias == name ? USE_IMPORT : USE_DEFINE);
    // A command that is imported back to where it came from must not become its own original.
    if (import && original && symbol_origin(&original->symbol) != &import->symbol)
        symbol_set_original(import, original);
}

// Each item is a name, or `(name alias)`.
static void import_names(Frame *frame, const Callee *module, const ValueFact *list) {
    const FactList *names = fact_items(frame->values, &frame->site, list);
    if (!names) scope_open(site_context(&frame->site), NAMES_KNOWN, NAMES_UNKNOWN);
    for (uint32_t i = 0; names && i < names->count; i++) {
        ValueFact name = fact_item(list, names, i);
        if (name.form != FORM_TUPLE) {
            import_from(frame, module, &name, &name);
        } else if (name.list->count == 2) {
            ValueFact pair[] = {fact_item(&name, name.list, 0), fact_item(&name, name.list, 1)};
            import_from(frame, module, &pair[0], &pair[1]);
        } else {
            fail_argument(frame, &name, STR(MESSAGE_INVALID_ALIAS_TUPLE));
            excuse_consequences(frame);
        }
    }
}

static void note_bare_import(const Frame *frame, const Callee *module) {
    const Site *site = &frame->site;
    if (!site_reports_failures(site) || sentence_is_in_brackets(site)) return;
    Failure failure = failure_at(frame->record, site, FAILURE_BAD_IMPORT, NULL, (Span){0});
    VEC_PUSH(frame->values->arena, &frame->walk->bare_imports,
             (BareImport){failure, module, site_context(site)});
}

// `import path`, `import path name` and `import path (name ...)`.
ValueFact call_import(Frame *frame, const Request *request) {
    const ValueFact *arguments = request_arguments(request);
    Callee *module = module_find(frame, &arguments[0]);
    frame->outcome.effects |= EFFECT_WRITES;
    if (request_argument_count(request) == 1) {
        note_bare_import(frame, module);
    } else if (arguments[1].types & TYPES_LISTLIKE) {
        import_names(frame, module, &arguments[1]);
    } else {
        define_command(frame, &arguments[1], module, SYMBOL_MODULE, USE_DEFINE);
    }
    return fact_command(module);
}

ValueFact call_export(Frame *frame, const ValueFact *word) {
    frame->outcome.effects |= EFFECT_WRITES;
    if (fact_is_choice_of_names(word)) {
        for (uint32_t i = 0; i < word->list->count; i++)
            command_export(frame->scopes, &frame->site, word, word->list->items[i].text);
    } else {
        Name name = require_name(frame, word, STR(MESSAGE_INVALID_EXPORT_NAME));
        command_export(frame->scopes, &frame->site, word, name);
    }
    return fact_nil();
}
