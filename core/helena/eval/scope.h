// Variables and commands by name.
//
// A full scope has variables, constants and commands, and sees the commands of its parents, but
// none of their variables. A local scope adds read-only variables to a full scope, its home; it
// does not see the locals of the scope that it was made from.
#pragma once
#include "core/helena/eval/command.h"
#include "core/helena/eval/table.h"

// What a scope with no parent holds besides: the main script has one, and so has each module.
typedef struct {
    Object header;
    Scope *scope;
    String *folder; // Where its imports start. NULL for the main script, whose imports are sought.
    bool is_module;
    bool is_plugin; // It stands for a module that `load` registered, whose exports are unknown.
    Table exports;
    Command *builtins[BUILTIN_COMMAND_COUNT]; // Made on first use, so a root is cheap.
} Root;

struct Scope {
    Object header;
    Scope *home;     // Itself, if it is a full scope.
    Table variables; // The locals, if it is not.
    // A local scope ends here.
    Table constants, commands;
    Scope *parent;
    Root *root;
};

Scope *scope_new_root(Heap *heap, String *folder, bool is_module);

// `expected` is the likely number of variables.
Scope *scope_new_child(Heap *heap, Scope *parent, uint32_t expected);
Scope *scope_new_local(Heap *heap, Scope *scope, uint32_t expected);

// NULL if there is none.
static inline const Value *scope_find_variable(const Scope *scope, String *name) {
    const Value *found = table_get(&scope->variables, name);
    if (!found && scope->home != scope) found = table_get(&scope->home->variables, name);
    return found ? found : table_get(&scope->home->constants, name);
}

// What `get name` gives. `fallback` may be NULL.
Result scope_get(Heap *heap, const Scope *scope, Value name, const Value *fallback);

// What `$` makes of a name, a tuple of names or a qualified name. A NULL scope has no variables.
Result scope_resolve(Heap *heap, const Scope *scope, Value source);

typedef enum { ASSIGN_VARIABLE, ASSIGN_CONSTANT, ASSIGN_LOCAL, ASSIGN_UNSET } Assignment;

// Assigns to a name, or takes `value` apart for a tuple of names: all of them, or none.
// An OK result holds `value`, which ASSIGN_UNSET ignores.
Result scope_assign(Heap *heap, Scope *scope, Assignment kind, Value names, Value value);

// Makes the root's command for a row, or gives NULL if the root lacks that command.
Command *scope_make_builtin(Heap *heap, Root *root, const Builtin *row);

// NULL if neither the scope nor any parent has it.
static inline Command *scope_find_command(Heap *heap, const Scope *scope, String *name) {
    const Scope *home = scope->home;
    Root *root = home->root;
    int64_t depth = 0;
    const Value *found = NULL;
    for (; home && !found; home = home->parent, depth++) found = table_get(&home->commands, name);
    heap->steps -= depth / 8;
    if (found) return found->command;
    const Builtin *row = builtin_named(FAMILY_COMMAND, name);
    if (!row) return NULL;
    return root->builtins[row->id] ? root->builtins[row->id] : scope_make_builtin(heap, root, row);
}

// An OK result holds nil.
Result scope_define(Heap *heap, Scope *scope, Value name, Command *command);
