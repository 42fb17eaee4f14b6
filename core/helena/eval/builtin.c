#include "core/helena/eval/builtin.h"

#include "core/base/chunks.h"
#include "core/helena/eval/commands/groups.h"
#include "core/helena/eval/disputes.h"

// In the order of the reference page.
static const BuiltinGroup *const groups[] = {
    &logic_group, &basic_group,  &variable_group, &number_group,   &branch_group,
    &loop_group,  &catch_group,  &string_group,   &list_group,     &dict_group,
    &tuple_group, &script_group, &argspec_group,  &callable_group, &coroutine_group,
    &scope_group, &module_group, &host_group,     &native_group,
};

static const BuiltinGroup *const group_of_family[FAMILY_COUNT] = {
    [FAMILY_BOOLEAN] = &logic_group,
    [FAMILY_NUMBER] = &number_group,
    [FAMILY_BOOL] = &logic_group,
    [FAMILY_INT] = &number_group,
    [FAMILY_REAL] = &number_group,
    [FAMILY_STRING] = &string_group,
    [FAMILY_LIST] = &list_group,
    [FAMILY_DICT] = &dict_group,
    [FAMILY_TUPLE] = &tuple_group,
    [FAMILY_SCRIPT] = &script_group,
    [FAMILY_ARGSPEC] = &argspec_group,
    [FAMILY_SCOPE] = &scope_group,
    [FAMILY_MODULE] = &module_group,
    [FAMILY_COROUTINE] = &coroutine_group,
    [FAMILY_NAMESPACE_META] = &scope_group,
    [FAMILY_ENSEMBLE_META] = &scope_group,
    [FAMILY_CALLABLE_META] = &callable_group,
    [FAMILY_ALIAS_META] = &callable_group,
    [FAMILY_NATIVE] = &native_group,
    [FAMILY_CONSOLE] = &native_group,
    [FAMILY_JS_REGEXP] = &native_group,
    [FAMILY_FS] = &native_group,
    [FAMILY_CHILD_PROCESS] = &native_group,
    [FAMILY_OS] = &native_group,
    [FAMILY_SLOG] = &native_group,
    [FAMILY_GO_REGEXP] = &native_group,
};

// The groups that have a command with this first character. A test finds every row through it.
enum { MAX_GROUPS_PER_INITIAL = 5 };
static const BuiltinGroup *const groups_by_initial[][MAX_GROUPS_PER_INITIAL] = {
    ['!'] = {&logic_group},
    ['&'] = {&logic_group},
    ['*'] = {&number_group},
    ['+'] = {&number_group},
    ['-'] = {&number_group},
    ['/'] = {&number_group},
    ['^'] = {&basic_group},
    ['a'] = {&argspec_group, &callable_group},
    ['b'] = {&logic_group, &basic_group},
    ['c'] = {&basic_group, &catch_group, &callable_group, &coroutine_group},
    ['d'] = {&dict_group},
    ['e'] = {&basic_group, &variable_group, &scope_group, &module_group, &host_group},
    ['f'] = {&logic_group},
    ['g'] = {&variable_group},
    ['h'] = {&basic_group},
    ['i'] = {&basic_group, &number_group, &branch_group, &module_group},
    ['l'] = {&variable_group, &loop_group, &list_group, &host_group},
    ['m'] = {&callable_group, &module_group},
    ['n'] = {&scope_group},
    ['p'] = {&catch_group, &script_group, &callable_group, &host_group},
    ['r'] = {&basic_group, &number_group},
    ['s'] = {&variable_group, &string_group, &script_group, &scope_group, &host_group},
    ['t'] = {&logic_group, &basic_group, &tuple_group},
    ['u'] = {&variable_group},
    ['w'] = {&branch_group, &loop_group},
    ['y'] = {&basic_group},
    ['|'] = {&logic_group, &basic_group},
};

const BuiltinGroup *builtin_group(uint32_t index) {
    return index < COUNT_OF(groups) ? groups[index] : NULL;
}

const Builtin *builtin_subcommands(Family family, uint32_t *count) {
    const BuiltinGroup *group = group_of_family[family];
    const Builtin *first = group->rows, *end = group->rows + group->count;
    while (first->family != family) first++;
    *count = 0;
    while (first + *count < end && first[*count].family == family) ++*count;
    return first;
}

// A name as the first two chunks of Builtin.name.
typedef struct {
    uint64_t head, tail;
} PaddedName;

static bool is_named(const Builtin *row, PaddedName name) {
    return load_chunk(row->name) == name.head && load_chunk(row->name + CHUNK_BYTES) == name.tail;
}

static const Builtin *find_command(PaddedName name) {
    uint8_t initial = (uint8_t)name.head;
    if (initial >= COUNT_OF(groups_by_initial)) return NULL;
    const BuiltinGroup *const *candidates = groups_by_initial[initial];
    for (size_t i = 0; i < MAX_GROUPS_PER_INITIAL && candidates[i]; i++) {
        const Builtin *row = candidates[i]->rows, *end = row + candidates[i]->count;
        for (; row < end && row->family == FAMILY_COMMAND; row++) {
            if (is_named(row, name)) return row;
        }
    }
    return NULL;
}

const Builtin *builtin_find(Family family, Str name) {
    if (!name.length || name.length >= BUILTIN_NAME_SIZE || !name.data[name.length - 1])
        return NULL;
    PaddedName padded = {first_chunk(name)};
    if (name.length > CHUNK_BYTES)
        padded.tail = first_chunk(str_slice(name, CHUNK_BYTES, name.length));
    if (family == FAMILY_COMMAND) return find_command(padded);
    const BuiltinGroup *group = group_of_family[family];
    for (const Builtin *row = group->rows; row < group->rows + group->count; row++) {
        if (!is_named(row, padded) || row->family != family) continue;
        // Only some native methods are too long for the two chunks.
        if (name.length < sizeof padded || str_is(name, row->name)) return row;
    }
    return NULL;
}

const NativeModule *native_module_at(uint32_t index) {
    return index < COUNT_OF(native_modules) ? &native_modules[index] : NULL;
}

const NativeModule *native_module_of(const Builtin *row) {
    const NativeModule *module = native_modules;
    while (module->command != row && module->command->subcommands != row->family) module++;
    return module;
}

const Builtin *builtin_native_module(Str path) {
    for (size_t i = 0; i < COUNT_OF(native_modules); i++) {
        if (str_is(path, native_modules[i].path)) return native_modules[i].command;
    }
    return NULL;
}

// test body ?elseif test body ...? ?else body?
static Role role_in_if(uint32_t index, uint32_t count) {
    if (index % 3 == 2) return ROLE_KEYWORD;
    return index % 3 == 1 || (index && index == count - 1) ? ROLE_BODY : ROLE_CONDITION;
}

// ?index? ?value source ...? body
static Role role_in_loop(uint32_t index, uint32_t count) {
    if (index == count - 1) return ROLE_BODY;
    return index == 0 || (count - index) % 2 ? ROLE_BOUND_NAME : ROLE_VALUE;
}

Role builtin_role(const Builtin *row, uint32_t index, uint32_t count) {
    if (row->id == BUILTIN_IF) return role_in_if(index, count);
    if (row->id == BUILTIN_LOOP) return role_in_loop(index, count);
    if (row->flags & BUILTIN_ENDS_IN_CALLBACK && index + 1 == count && count >= row->min_args)
        return ROLE_COMMAND;
    const char *roles = row->roles;
    if (*roles == '?') roles += count < row->max_args ? 2 : 1;
    size_t length = strlen(roles);
    return length ? (Role)roles[index < length ? index : length - 1] : ROLE_VALUE;
}

Str builtin_usage(Heap *heap, const Builtin *row, Str head) {
    if (!head.length || row->usage[0] != '<') return str_from(row->usage);
    Value parts[] = {value_borrowed_string(heap, head),
                     value_borrowed_string(heap, str_from(strchr(row->usage, '>') + 1))};
    Result joined = string_join(heap, parts, COUNT_OF(parts));
    return joined.code == CODE_OK ? joined.value.string->text : str_from(row->usage);
}

Result builtin_arity_error(Heap *heap, const Builtin *row, Str head) {
    Str usage = builtin_usage(heap, row, head);
    if (row->flags & BUILTIN_ERROR_SAYS_NODE)
        return result_error_with(heap, FAULT_ARITY, "wrong # args: should be \"node:%s\"", usage);
    if (!(row->flags & BUILTIN_COUNTS_OPERANDS)) return usage_error(heap, usage);
    return result_error_with(heap, FAULT_ARITY, "wrong # operands: should be \"%s\"", usage);
}

Result builtin_check_clauses(Heap *heap, const Builtin *row, const Value *args, uint32_t count) {
    if (!builtin_accepts(row, count)) return builtin_arity_error(heap, row, (Str){0});
    return row->id == BUILTIN_IF ? check_if_clauses(heap, args, count)
                                 : check_catch_clauses(heap, args, count);
}

Result result_needs_machine(Heap *heap) {
    return result_abort(heap, FAULT_UNSUPPORTED, "needs a machine");
}

Result builtin_apply(Heap *heap, const Builtin *row, Value subject, const Value *args,
                     uint32_t count) {
    if (!heap_spend(heap, 1)) return result_exhausted(heap);
    Invocation call = {heap, row, args, count, .subject = subject};
    if (family_is_ensemble(row->subcommands) && count != 1) {
        if (!count) return result_needs_machine(heap);
        String *name = value_as_string(heap, args[1]);
        row = name ? builtin_named(row->subcommands, name) : NULL;
        if (!row) return subcommand_error(heap, args[1]);
        call = (Invocation){heap, row, args + 2, count - 2, .subject = args[0]};
    }
    if (row->purity < PURITY_OPERANDS && builtin_accepts(row, call.count)) {
        return result_needs_machine(heap);
    }
    uint32_t disputes = heap->disputes;
    return unless_disputed(heap, disputes, invocation_run(&call));
}

Result list_family(const Invocation *call) {
    uint32_t count = 0;
    const Builtin *rows = builtin_subcommands(call->row->family, &count);
    List *names = list_new(call->heap, count);
    for (uint32_t i = 0; i < count; i++) {
        names->items[i] = value_borrowed_string(call->heap, str_from(rows[i].name));
    }
    return result_ok(value_of(VALUE_LIST, names));
}
