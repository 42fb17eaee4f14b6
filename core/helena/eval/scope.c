#include "core/helena/eval/scope.h"

#include "core/base/vec.h"
#include "core/helena/eval/argspec.h"
#include "core/helena/eval/messages.h"
#include "core/helena/eval/selector.h"

// The first variables lie in the scope's own object, so most calls allocate once.
static Scope *scope_new(Heap *heap, size_t size, uint32_t expected) {
    uint32_t capacity = expected < TABLE_MAX_LINEAR ? expected : TABLE_MAX_LINEAR;
    Scope *scope = object_new(heap, OBJECT_SCOPE, size + capacity * sizeof(TableEntry));
    scope->variables = (Table){(TableEntry *)((char *)scope + size), NULL, 0, capacity};
    return scope;
}

static Scope *scope_new_full(Heap *heap, Scope *parent, Root *root, uint32_t expected) {
    Scope *scope = scope_new(heap, sizeof(Scope), expected);
    scope->home = scope;
    scope->constants = scope->commands = (Table){0};
    scope->parent = parent;
    scope->root = root;
    return scope;
}

Scope *scope_new_root(Heap *heap, String *folder, bool is_module) {
    Root *root = object_new(heap, OBJECT_ROOT, sizeof(Root));
    *root = (Root){.header = root->header, .folder = folder, .is_module = is_module};
    return root->scope = scope_new_full(heap, NULL, root, 0);
}

Scope *scope_new_child(Heap *heap, Scope *parent, uint32_t expected) {
    return scope_new_full(heap, parent->home, parent->home->root, expected);
}

Scope *scope_new_local(Heap *heap, Scope *scope, uint32_t expected) {
    Scope *local = scope_new(heap, offsetof(Scope, constants), expected);
    local->home = scope->home;
    return local;
}

Result scope_get(Heap *heap, const Scope *scope, Value name, const Value *fallback) {
    String *string = value_as_string(heap, name);
    if (!string) return result_invalid(heap, MESSAGE_INVALID_VARIABLE_NAME);
    const Value *found = scope_find_variable(scope, string);
    if (found || fallback) return result_ok(found ? *found : *fallback);
    return result_error_with(heap, FAULT_UNKNOWN_VARIABLE, MESSAGE_CANNOT_GET, string->text);
}

typedef struct {
    const Scope *scope;
    uint32_t depth; // Of qualified names inside the tuples of qualified names.
} Resolution;

// Each level takes several C frames, which must fit a small stack.
enum { MAX_QUALIFIED_NESTING = 100 };

static Result resolve(Heap *heap, Value source, void *context);

static Result resolve_qualified(Heap *heap, const Qualified *name, Resolution resolution) {
    if (++resolution.depth > MAX_QUALIFIED_NESTING) return result_too_deep(heap);
    Result result = resolve(heap, name->source, &resolution);
    for (uint32_t i = 0; i < name->selectors->count && result.code == CODE_OK; i++) {
        Value selector = name->selectors->items[i];
        const List *parts = selector.list;
        result = selector.type == VALUE_LIST
                     ? value_select_index(heap, result.value, parts->items[0])
                     : value_select_keys(heap, result.value, parts->items, parts->count);
    }
    return result;
}

static Result resolve(Heap *heap, Value source, void *context) {
    const Resolution *resolution = context;
    if (source.type == VALUE_TUPLE) return tuple_map_leaves(heap, source.list, resolve, context);
    if (source.type == VALUE_QUALIFIED)
        return resolve_qualified(heap, source.qualified, *resolution);
    String *name = value_as_string(heap, source);
    if (!name) return result_invalid(heap, MESSAGE_INVALID_VARIABLE_NAME);
    const Value *found = resolution->scope ? scope_find_variable(resolution->scope, name) : NULL;
    if (found) return result_ok(*found);
    return result_error_with(heap, FAULT_UNKNOWN_VARIABLE, MESSAGE_CANNOT_RESOLVE_VARIABLE,
                             name->text);
}

Result scope_resolve(Heap *heap, const Scope *scope, Value source) {
    return resolve(heap, source, &(Resolution){.scope = scope});
}

static const struct {
    const char *nameless, *if_local, *if_constant, *if_variable, *if_absent;
} refusals[] = {
    [ASSIGN_VARIABLE] = {MESSAGE_INVALID_VARIABLE_NAME, MESSAGE_CANNOT_REDEFINE_LOCAL,
                         MESSAGE_CANNOT_REDEFINE_CONSTANT},
    [ASSIGN_CONSTANT] = {MESSAGE_INVALID_CONSTANT_NAME, MESSAGE_CONSTANT_OVER_LOCAL,
                         MESSAGE_CANNOT_REDEFINE_CONSTANT, MESSAGE_CONSTANT_OVER_VARIABLE},
    [ASSIGN_LOCAL] = {MESSAGE_INVALID_LOCAL_NAME},
    [ASSIGN_UNSET] = {MESSAGE_INVALID_VARIABLE_NAME, MESSAGE_CANNOT_UNSET_LOCAL,
                      MESSAGE_CANNOT_UNSET_CONSTANT, NULL, MESSAGE_CANNOT_UNSET},
};

static Result check_name(Heap *heap, const Scope *scope, Assignment kind, String *name) {
    if (!name) return result_invalid(heap, refusals[kind].nameless);
    const Scope *home = scope->home;
    const char *refusal = NULL;
    Fault fault = FAULT_INVALID_ARGUMENT;
    if (home != scope && table_get(&scope->variables, name)) {
        refusal = refusals[kind].if_local;
    } else if (table_get(&home->constants, name)) {
        refusal = refusals[kind].if_constant;
    } else if (table_get(&home->variables, name)) {
        refusal = refusals[kind].if_variable;
    } else {
        refusal = refusals[kind].if_absent;
        fault = FAULT_UNKNOWN_VARIABLE;
    }
    return refusal ? result_error_with(heap, fault, refusal, name->text) : result_ok(VALUE_NONE);
}

static void assign_name(Heap *heap, Scope *scope, Assignment kind, String *name, Value value) {
    switch (kind) {
    case ASSIGN_VARIABLE: table_put(heap, &scope->home->variables, name, value); break;
    case ASSIGN_CONSTANT: table_put(heap, &scope->home->constants, name, value); break;
    case ASSIGN_LOCAL: table_put(heap, &scope->variables, name, value); break;
    case ASSIGN_UNSET: table_remove(&scope->home->variables, name); break;
    }
}

typedef struct {
    Value names, value;
} Pairing;

typedef VEC(Pairing) Pairings;

// Replaces a pairing of tuples by those of their items, the first on top.
static bool pair_items(Pairings *pending, Pairing tuples, Assignment kind) {
    uint32_t count = tuples.names.list->count;
    bool needs_values = kind != ASSIGN_UNSET;
    if (needs_values && (tuples.value.type != VALUE_TUPLE || tuples.value.list->count < count)) {
        return false;
    }
    while (count--) {
        Value value = needs_values ? tuples.value.list->items[count] : VALUE_NONE;
        VEC_PUSH(NULL, pending, (Pairing){tuples.names.list->items[count], value});
    }
    return true;
}

// Checks every name of a tuple, in order, and lists it with its value in `checked`.
static Result check_tuple(Heap *heap, const Scope *scope, Assignment kind, Pairing whole,
                          Pairings *checked) {
    Pairings pending = {0};
    VEC_PUSH(NULL, &pending, whole);
    Result result = result_ok(VALUE_NONE);
    while (pending.count && result.code == CODE_OK) {
        Pairing next = VEC_POP(&pending);
        size_t listed = ((size_t)pending.count + checked->count) * sizeof(Pairing);
        if (!heap_spend(heap, 1) || !heap_affords(heap, listed)) {
            result = result_exhausted(heap);
        } else if (next.names.type != VALUE_TUPLE) {
            String *name = value_as_string(heap, next.names);
            result = check_name(heap, scope, kind, name);
            VEC_PUSH(NULL, checked, (Pairing){value_of_string(name), next.value});
        } else if (!pair_items(&pending, next, kind)) {
            result = result_invalid(heap, MESSAGE_BAD_VALUE_SHAPE);
        }
    }
    VEC_FREE(&pending);
    return result;
}

static Result assign_tuple(Heap *heap, Scope *scope, Assignment kind, Pairing whole) {
    Pairings checked = {0};
    Result result = check_tuple(heap, scope, kind, whole, &checked);
    for (uint32_t i = 0; result.code == CODE_OK && i < checked.count; i++) {
        assign_name(heap, scope, kind, checked.items[i].names.string, checked.items[i].value);
    }
    VEC_FREE(&checked);
    return result.code == CODE_OK ? result_ok(whole.value) : result;
}

Result scope_assign(Heap *heap, Scope *scope, Assignment kind, Value names, Value value) {
    if (names.type == VALUE_TUPLE) return assign_tuple(heap, scope, kind, (Pairing){names, value});
    String *name = value_as_string(heap, names);
    Result result = check_name(heap, scope, kind, name);
    if (result.code != CODE_OK) return result;
    assign_name(heap, scope, kind, name, value);
    return result_ok(value);
}

static Command *builtin_command(Heap *heap, Root *root, const Builtin *row) {
    Command *command = command_new(heap, COMMAND_BUILTIN, root->scope);
    command->row = row;
    return command;
}

// A built-in ensemble is an ordinary one, whose scope starts with the rows of its family.
static void make_ensemble(Heap *heap, Root *root, Command *ensemble) {
    Value parameter = value_borrowed_string(heap, STR("value"));
    ensemble->kind = COMMAND_ENSEMBLE;
    ensemble->scope = scope_new_child(heap, root->scope, 0);
    ensemble->argspec =
        argspec_parse(heap, value_sequence(heap, VALUE_LIST, &parameter, 1)).value.argspec;
    ensemble->partner = command_new_meta(heap, FAMILY_ENSEMBLE_META, ensemble);
    uint32_t count = 0;
    const Builtin *rows = builtin_subcommands(ensemble->row->subcommands, &count);
    for (const Builtin *row = rows; row < rows + count; row++) {
        if (row->id == BUILTIN_SUBCOMMANDS) continue;
        Value name = value_borrowed_string(heap, str_from(row->name));
        scope_define(heap, ensemble->scope, name, builtin_command(heap, root, row));
    }
}

Command *scope_make_builtin(Heap *heap, Root *root, const Builtin *row) {
    if (row->flags & (root->is_module ? BUILTIN_NOT_IN_MODULES : BUILTIN_ONLY_IN_MODULES)) {
        return NULL;
    }
    Command *command = builtin_command(heap, root, row);
    if (family_is_ensemble(row->subcommands)) make_ensemble(heap, root, command);
    return root->builtins[row->id] = command;
}

Result scope_define(Heap *heap, Scope *scope, Value name, Command *command) {
    String *string = value_as_string(heap, name);
    if (!string) return result_invalid(heap, MESSAGE_INVALID_COMMAND_NAME);
    table_put(heap, &scope->home->commands, string, value_of_command(command));
    return result_ok(VALUE_NONE);
}
