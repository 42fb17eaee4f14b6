#include "core/helena/analysis/confirm/concrete_run.h"

#include "core/base/path.h"
#include "core/helena/analysis/record/failures.h"
#include "core/helena/analysis/scopes/bindings.h"
#include "core/helena/analysis/scopes/spelling.h"
#include "core/helena/eval/machine.h"
#include "core/helena/eval/messages.h"

// The fixed parts come to a few milliseconds, which an editor can spend on a keystroke. The others
// let a long file run each of its sentences once.
enum {
    RUN_STEPS = 400000,
    RUN_STEPS_PER_NODE = 2,
    RUN_BYTES = 4 << 20,
    RUN_BYTES_PER_NODE = 64,
};

// Whether a run could tell anything about it.
static bool is_worth_a_run(Scopes *scopes, const PossibleError *possible) {
    if (possible->failure.may_be_intended) return false;
    Name name = possible->unless_command;
    return name == NO_NAME ||
           (!name_has(scopes, name, NAME_IS_COMMAND) && spelling_resembles_command(scopes, name));
}

static ReadResult read_dependency(void *analysis, Str path, Arena *arena) {
    (void)arena;
    return analysis_read(analysis, path);
}

// `node` is where the run failed: a sentence, or a word of one.
static bool is_about(const Failure *possible, const Node *node) {
    if (possible->sentence->kind == NODE_BLOCK) return span_encloses(possible->span, node->span);
    if (node->kind == NODE_SENTENCE) return possible->sentence == node;
    return span_encloses(node->span, possible->span) &&
           !span_equal(possible->span, possible->sentence->span);
}

// The possible error that the error at `node` bears out, or NULL. `is_outer` tells that the error
// only came through the node, from a body of the same file.
static const Failure *find_possible(const Record *record, const Node *node, bool is_outer,
                                    FailureKind kind, Str message) {
    const Failure *best = NULL;
    for (uint32_t i = 0; i < record->possible_errors.count; i++) {
        const PossibleError *each = &record->possible_errors.items[i];
        const Failure *possible = &each->failure;
        bool fits = !is_outer || (each->is_of_callee && possible->kind == kind);
        // The evaluator sorts as the TypeScript interpreter does, with no comparator.
        if (possible->assumption == ASSUMES_COMPARISON) continue;
        if (!fits || !is_about(possible, node)) continue;
        bool is_named =
            possible->name &&
            str_find(message, name_text(record->values, possible->name), 0) != STR_NOT_FOUND;
        if (!best || (possible->kind == kind && is_named)) best = possible;
    }
    return best;
}

// The evaluator has none of the host's commands, so it is no fault of the script to stop at one.
static bool names_host_command(const Scopes *scopes, Str message) {
    const Binding *command = scopes->host ? scopes->host->bindings : NULL;
    for (; command; command = command->next) {
        Str name = name_text(scopes->values, command->symbol.name);
        if (str_ends_with(message, arena_format(scopes->arena, " \"%.*s\"", STR_ARGS(name))))
            return true;
    }
    return false;
}

// How a run ended.
typedef struct {
    const Failure *possible; // The possible error that it bore out, or NULL.
    const Node *node;        // Where.
    FailureKind kind;
    Str message;
    bool met_native_module;
    bool lacks_module; // It needs the other interpreter, as no `catch` handled an import.
} RunEnd;

static void explain_error(RunEnd *end, const Record *record, const Machine *machine) {
    Place places[MACHINE_MAX_TRACE];
    uint32_t count = machine_trace(machine, places);
    for (uint32_t i = 0, passed = 0; i < count && !end->possible; i++) {
        const Node *node = end->node = places[i].node;
        if (!file_holds(record->file, node)) continue;
        end->possible = find_possible(record, node, passed++ > 0, end->kind, end->message);
    }
}

static RunEnd run(Scopes *scopes, Analysis *analysis, Interpreter interpreter) {
    const FileFact *file = scopes->record->file;
    size_t nodes = file->tree->node_count;
    Heap heap = {.steps = (int64_t)(RUN_STEPS + RUN_STEPS_PER_NODE * nodes),
                 .max_bytes = RUN_BYTES + RUN_BYTES_PER_NODE * nodes,
                 .avoids_disputes = true};
    Host host = {read_dependency, analysis};
    MachineOptions options = {&host, path_folder(file->path),
                              .import_paths = analysis->source.settings->import_paths,
                              .interpreter = interpreter};
    Machine *machine = machine_new(&heap, &options);
    Origin *origin = origin_borrow(&heap, file->tree, file->path);
    Result result = machine_run(machine, value_block(&heap, origin, file->tree->root));
    RunEnd end = {.met_native_module = machine_met_native_module(machine)};
    Str message;
    if (result.code == CODE_ERROR && result.fault != FAULT_RAISED && !heap.disputes &&
        value_text(&heap, result.value, &message) && !names_host_command(scopes, message)) {
        end.kind = failure_kind_of(result.fault);
        end.message = arena_str(scopes->record->arena, message);
        end.lacks_module = str_is(message, MESSAGE_MODULE_OF_OTHER_INTERPRETER);
        if (!end.lacks_module) explain_error(&end, scopes->record, machine);
    }
    machine_free(machine);
    return end;
}

// The user may have either interpreter, and a `catch` around a native import goes another way in
// each. So an error counts only if it ends the run in each one that can run the file at all.
static RunEnd run_in_both(Scopes *scopes, Analysis *analysis) {
    RunEnd first = run(scopes, analysis, INTERPRETER_TYPESCRIPT);
    if (!first.met_native_module || (!first.possible && !first.lacks_module)) return first;
    RunEnd second = run(scopes, analysis, INTERPRETER_GO);
    if (first.lacks_module) return second;
    bool agree = first.possible == second.possible && str_equal(first.message, second.message);
    return agree || second.lacks_module ? first : (RunEnd){0};
}

static void confirm(Record *record, RunEnd end) {
    const Failure *possible = end.possible;
    if (!possible) return;
    Failure failure = *possible;
    if (possible->sentence->kind == NODE_BLOCK) {
        failure = (Failure){end.kind, .span = end.node->span, .sentence = end.node};
    } else if (failure.kind != end.kind) {
        failure = (Failure){end.kind, .span = possible->span, .sentence = possible->sentence};
    }
    failure.message = end.message;
    failure.is_confirmed = true;
    failure.assumption = ASSUMES_NOTHING;
    record_certain(record, &failure);
}

void concrete_run_confirm(Scopes *scopes, Analysis *analysis) {
    const Record *record = scopes->record;
    // A file that others source cannot run alone.
    if (analysis->has_syntax_error || record->facts->inheritance) return;
    for (uint32_t i = 0; i < record->possible_errors.count; i++) {
        if (!is_worth_a_run(scopes, &record->possible_errors.items[i])) continue;
        confirm(scopes->record, run_in_both(scopes, analysis));
        return;
    }
}
