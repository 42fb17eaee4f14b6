// Runs the file in the evaluator, to see whether it does fail where the walk had doubts.
#include "core/base/path.h"
#include "core/helena/analysis/failures.h"
#include "core/helena/eval/machine.h"

enum {
    TRIAL_STEPS = 400000, // A few milliseconds.
    TRIAL_STEPS_PER_NODE = 2,
    TRIAL_BYTES = 4 << 20,
    TRIAL_BYTES_PER_NODE = 64,
};

// Whether a run could tell anything about it.
static bool is_triable(Walker *walker, const Doubt *doubted) {
    if (doubted->failure.may_be_intended) return false;
    Name name = doubted->unless_command;
    return name == NO_NAME ||
           (!name_has(walker, name, NAME_IS_COMMAND) && resembles_a_command(walker, name));
}

static ReadResult read_dependency(void *analysis, Str path, Arena *arena) {
    (void)arena;
    return analysis_read(analysis, path);
}

static bool is_about(const Failure *doubted, const Node *node) {
    if (doubted->sentence->kind == NODE_BLOCK) return span_encloses(doubted->span, node->span);
    if (node->kind == NODE_SENTENCE) return doubted->sentence == node;
    return span_encloses(node->span, doubted->span) &&
           !span_equal(doubted->span, doubted->sentence->span);
}

// The doubt that the error at `node` bears out, or NULL. `is_outer` tells that the error only came
// through the node, from a body of the same file.
static const Failure *find_doubt(const Walker *walker, const Node *node, bool is_outer,
                                 FailureKind kind, Str message) {
    const Failure *best = NULL;
    for (uint32_t i = 0; i < walker->doubts.count; i++) {
        const Doubt *each = &walker->doubts.items[i];
        const Failure *doubted = &each->failure;
        bool fits = !is_outer || (each->is_of_callee && doubted->kind == kind);
        if (!fits || !is_about(doubted, node)) continue;
        bool is_named = doubted->name &&
                        str_find(message, name_text(walker, doubted->name), 0) != STR_NOT_FOUND;
        if (!best || (doubted->kind == kind && is_named)) best = doubted;
    }
    return best;
}

// The evaluator has none of the host's commands, so it is no fault of the script to stop at one.
static bool names_host_command(const Walker *walker, Str message) {
    for (const Cell *cell = walker->host ? walker->host->cells : NULL; cell; cell = cell->next) {
        Str name = name_text(walker, cell->symbol.name);
        if (str_ends_with(message, arena_format(walker->arena, " \"%.*s\"", STR_ARGS(name))))
            return true;
    }
    return false;
}

static void confirm(Walker *walker, const Machine *machine, Fault fault, Str message) {
    if (names_host_command(walker, message)) return;
    FailureKind kind = failure_kind_of(fault);
    Place places[MACHINE_MAX_TRACE];
    uint32_t count = machine_trace(machine, places);
    const Failure *best = NULL;
    const Node *node = NULL;
    for (uint32_t i = 0, passed = 0; i < count && !best; i++) {
        node = places[i].node;
        if (unit_holds(walker->main, node))
            best = find_doubt(walker, node, passed++ > 0, kind, message);
    }
    if (!best) return;
    Failure failure = *best;
    if (best->sentence->kind == NODE_BLOCK) {
        failure = (Failure){kind, .span = node->span, .sentence = node};
    } else if (failure.kind != kind) {
        failure = (Failure){kind, .span = best->span, .sentence = best->sentence};
    }
    failure.message = arena_str(walker->arena, message);
    failure.is_confirmed = true;
    VEC_PUSH(walker->arena, &walker->facts->failures, failure);
}

static void run_trial(Walker *walker) {
    const FileFact *file = &walker->main->file;
    size_t nodes = file->tree->node_count;
    Heap heap = {.steps = (int64_t)(TRIAL_STEPS + TRIAL_STEPS_PER_NODE * nodes),
                 .max_bytes = TRIAL_BYTES + TRIAL_BYTES_PER_NODE * nodes};
    Host host = {read_dependency, walker->analysis};
    MachineOptions options = {&host, path_folder(file->path),
                              .import_paths = walker->analysis->source.settings->import_paths};
    Machine *machine = machine_new(&heap, &options);
    Origin *origin = origin_borrow(&heap, file->tree, file->path);
    Result result = machine_run(machine, value_block(&heap, origin, file->tree->root));
    Str message;
    if (result.code == CODE_ERROR && result.fault != FAULT_RAISED &&
        value_text(&heap, result.value, &message)) {
        confirm(walker, machine, result.fault, message);
    }
    machine_free(machine);
}

void try_doubts(Walker *walker) {
    // A file that others source cannot run alone.
    if (walker->analysis->has_syntax_error || walker->facts->inheritance) return;
    for (uint32_t i = 0; i < walker->doubts.count; i++) {
        if (!is_triable(walker, &walker->doubts.items[i])) continue;
        run_trial(walker);
        return;
    }
}
