#include "core/helena/eval/collector.h"

#include "core/helena/eval/argspec.h"
#include "core/helena/eval/program.h"
#include "core/helena/eval/selector.h"

// Objects that are marked, but whose references may not be.
typedef VEC(Object *) Pending;

static void mark(Pending *pending, void *pointer) {
    Object *object = pointer;
    if (!object || object->marked) return;
    object->marked = true;
    if (object->kind > OBJECT_STRING) VEC_PUSH(NULL, pending, object);
}

static void mark_value(Pending *pending, Value value) {
    if (value.type >= VALUE_STRING) mark(pending, value.object);
}

static void mark_values(Pending *pending, const Value *values, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) mark_value(pending, values[i]);
}

static void mark_table(Pending *pending, const Table *table) {
    mark(pending, table->storage);
    for (uint32_t i = 0; i < table->count; i++) {
        mark(pending, table->entries[i].name);
        mark_value(pending, table->entries[i].value);
    }
}

static void mark_frames(Pending *pending, const Frame *frames, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        mark(pending, frames[i].scope);
        mark(pending, frames[i].subject);
    }
}

static void scan_list(Pending *pending, const List *list) {
    mark_values(pending, list->items, list->count);
}

static void scan_script(Pending *pending, const Script *script) {
    mark(pending, script->place.origin);
    mark(pending, script->pieces);
    mark(pending, script->text);
    mark(pending, script->words);
    mark(pending, script->program);
}

static void scan_qualified(Pending *pending, const Qualified *qualified) {
    mark_value(pending, qualified->source);
    mark(pending, qualified->selectors);
}

static void scan_argspec(Pending *pending, const Argspec *argspec) {
    for (uint32_t i = 0; i < argspec->count; i++) {
        const Parameter *parameter = &argspec->parameters[i];
        mark(pending, parameter->name);
        mark(pending, parameter->options);
        mark_value(pending, parameter->guard);
        mark_value(pending, parameter->fallback);
    }
}

// Its origins are those of its script, which lives as long.
static void scan_program(Pending *pending, const Program *program) {
    for (uint32_t i = 0; i < program->count; i++) mark_value(pending, program->code[i].value);
}

static void scan_scope(Pending *pending, const Scope *scope) {
    mark(pending, scope->home);
    mark_table(pending, &scope->variables);
    if (scope->home != scope) return;
    mark_table(pending, &scope->constants);
    mark_table(pending, &scope->commands);
    mark(pending, scope->parent);
    mark(pending, scope->root);
}

static void scan_root(Pending *pending, const Root *root) {
    mark(pending, root->scope);
    mark(pending, root->folder);
    mark_table(pending, &root->exports);
    for (size_t i = 0; i < COUNT_OF(root->builtins); i++) mark(pending, root->builtins[i]);
}

static void scan_command(Pending *pending, const Command *command) {
    mark(pending, command->scope);
    mark(pending, command->argspec);
    mark(pending, command->body);
    mark_value(pending, command->value);
    mark(pending, command->partner);
    mark(pending, command->suspension);
}

static void scan_suspension(Pending *pending, const Suspension *suspension) {
    mark(pending, suspension->values);
    mark_frames(pending, suspension->frames, suspension->count);
}

static void scan_trace(Pending *pending, const Trace *trace) {
    mark(pending, trace->place.origin);
    mark(pending, trace->inner);
}

static void scan(Pending *pending, void *object) {
    switch ((ObjectKind)((Object *)object)->kind) {
    case OBJECT_BYTES:
    case OBJECT_STRING: break;
    case OBJECT_LIST: scan_list(pending, object); break;
    case OBJECT_DICT: mark_table(pending, &((Dict *)object)->table); break;
    case OBJECT_SCRIPT: scan_script(pending, object); break;
    case OBJECT_QUALIFIED: scan_qualified(pending, object); break;
    case OBJECT_ARGSPEC: scan_argspec(pending, object); break;
    case OBJECT_ORIGIN: mark(pending, ((Origin *)object)->path); break;
    case OBJECT_PROGRAM: scan_program(pending, object); break;
    case OBJECT_SCOPE: scan_scope(pending, object); break;
    case OBJECT_ROOT: scan_root(pending, object); break;
    case OBJECT_COMMAND: scan_command(pending, object); break;
    case OBJECT_SUSPENSION: scan_suspension(pending, object); break;
    case OBJECT_TRACE: scan_trace(pending, object); break;
    }
}

static void mark_machine(Pending *pending, const Machine *machine) {
    mark_values(pending, machine->stack.items, machine->stack.count);
    mark_frames(pending, machine->frames.items, machine->frames.count);
    mark(pending, machine->root);
    mark(pending, machine->working_folder);
    mark(pending, machine->script_folder);
    mark(pending, machine->booleans[false]);
    mark(pending, machine->booleans[true]);
    mark_table(pending, &machine->modules);
    mark_table(pending, &machine->counters);
    mark(pending, machine->suspension);
    mark(pending, machine->trace);
}

static void release(Heap *heap, Object *object) {
    if (object->kind == OBJECT_ORIGIN) {
        Arena *arena = &((Origin *)object)->own;
        heap->bytes -= arena->reserved;
        arena_free(arena);
    }
    heap->bytes -= (size_t)object->cells * HEAP_CELL;
    heap_free(object);
}

static void sweep(Heap *heap) {
    for (Object **link = &heap->objects; *link;) {
        Object *object = *link;
        if (object->marked) {
            object->marked = false;
            link = &object->next;
        } else {
            *link = object->next;
            release(heap, object);
        }
    }
}

void collect_garbage(Machine *machine, Value in_hand) {
    Pending pending = {0};
    mark_machine(&pending, machine);
    mark_value(&pending, in_hand);
    while (pending.count) scan(&pending, VEC_POP(&pending));
    VEC_FREE(&pending);
    sweep(machine->heap);
}

void collect_everything(Heap *heap) { sweep(heap); }
