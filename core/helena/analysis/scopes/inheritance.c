#include "core/helena/analysis/scopes/inheritance.h"

#include "core/helena/analysis/scopes/callees.h"
#include "core/helena/analysis/scopes/host_commands.h"

typedef struct {
    Inheritance *inheritance;
    const Values *heir;
    const Scopes *sourcer;
} Gathering;

// The name's text is taken from the heir, which outlives the sourcer.
static void add_name(const Gathering *from, Name own, InheritedKind kind, const Builtin *ensemble) {
    Name name = interner_find(from->heir->interner, name_text(from->sourcer->values, own));
    if (name == NO_NAME) return;
    VEC_PUSH(from->heir->arena, &from->inheritance->names,
             (InheritedName){name_text(from->heir, name), kind, ensemble});
}

static void add_bindings(const Gathering *from, const Scope *scope, Space space) {
    for (const Binding *each = scope ? scope->bindings : NULL; each; each = each->next) {
        const FileFact *file = each->symbol.file;
        if (each->space != space || !each->is_defined) continue;
        if (file && str_equal(file->path, from->heir->main->path)) continue;
        bool is_proc = symbol_origin(&each->symbol)->kind == SYMBOL_PROC;
        InheritedKind command_kind = is_proc ? INHERITED_PROC : INHERITED_COMMAND;
        add_name(from, each->symbol.name,
                 space == SPACE_VARIABLE ? INHERITED_VARIABLE : command_kind,
                 space == SPACE_COMMAND ? scope->fact.ensemble : NULL);
    }
}

void inheritance_add_scope(Inheritance *inheritance, const Values *heir, const Scopes *sourcer,
                           const Scope *scope) {
    Gathering from = {inheritance, heir, sourcer};
    add_bindings(&from, scope, SPACE_VARIABLE);
    if (scope->context != scope) add_bindings(&from, scope->context, SPACE_VARIABLE);
    // A macro runs the file in the scope of its caller, which is mostly the top level.
    if (scope->context->macro) add_bindings(&from, scope->top, SPACE_VARIABLE);
    for (const Scope *outer = scope->context; outer; outer = outer->parent) {
        add_bindings(&from, outer, SPACE_COMMAND);
    }
    for (size_t i = 0; i < COUNT_OF(scope->top_level->extensions); i++) {
        add_bindings(&from, scope->top_level->extensions[i], SPACE_COMMAND);
    }
}

void inheritance_add_modules(Inheritance *inheritance, const Values *heir, const Scopes *sourcer) {
    Gathering from = {inheritance, heir, sourcer};
    for (Name name = 1; name < sourcer->names.count; name++) {
        if (name_has(sourcer, name, NAME_IS_LOADED)) add_name(&from, name, INHERITED_MODULE, NULL);
    }
}

static void inherit_command(Scopes *scopes, const Site *site, const InheritedName *inherited,
                            Name name) {
    Scope *scope = inherited->ensemble ? scope_obtain_extensions(scopes, site, inherited->ensemble)
                                       : host_scope(scopes, site);
    Binding *command = binding_obtain(scopes, scope, name, SPACE_COMMAND);
    if (!command->is_defined) command->symbol.kind = SYMBOL_PROC;
    command->is_defined = scope->has_commands = true;
    if (inherited->kind != INHERITED_PROC)
        command->callee = callee_new(scopes->arena, CALLEE_MISSING);
    name_mark(scopes, name, NAME_IS_COMMAND);
}

void inheritance_apply(Scopes *scopes, const Site *site, const Inheritance *inheritance) {
    Scope *top = site->scope;
    top->is_read_unseen = top->is_listed = true;
    record_inheritance(scopes->record, inheritance);
    for (uint32_t i = 0; i < inheritance->names.count; i++) {
        const InheritedName *inherited = &inheritance->names.items[i];
        Name name = name_of_text(scopes->values, inherited->name);
        if (inherited->kind == INHERITED_VARIABLE) {
            binding_obtain(scopes, top, name, SPACE_VARIABLE)->is_captured = true;
        } else if (inherited->kind == INHERITED_MODULE) {
            name_mark(scopes, name, NAME_IS_LOADED);
        } else {
            inherit_command(scopes, site, inherited, name);
        }
    }
}
