// Runs Helena scripts in turn, in one root scope.
//
// The machine keeps its own stack of frames, so it needs little C stack whatever the script does.
// It is metered by its heap, and reaches files only by reading them through its host.
// A result's value, and the places of its error, are valid until the machine next runs; with a
// heap in an arena, for as long as the arena.
#pragma once
#include <stdatomic.h>

#include "core/base/buffer.h"
#include "core/base/vec.h"
#include "core/helena/eval/builtin.h"
#include "core/helena/eval/script.h"
#include "core/source/host.h"

typedef struct Machine Machine;

// Told of each sentence that ends and of each variable that is read, with the result. A sentence
// that yields is reported when it is resumed. An observer may use the heap, but not the machine.
typedef void (*MachineObserver)(void *context, Place place, Result result);

typedef struct {
    const Host *host;         // May be NULL.
    Str folder;               // Absolute: the working folder. Copied.
    MachineObserver observer; // May be NULL.
    void *observer_context;
    StrList
        import_paths; // Absolute folders where the main script's files are also sought. Borrowed.
    Buffer *output;   // Takes what `console` and `slog` print. May be NULL.
    // With INTERPRETER_ANY, all native modules are there. Otherwise the run must do what that
    // interpreter would: it has only its own modules, and aborts where it would have to guess.
    Interpreter interpreter;
    // May be NULL. Told, with the observer's context, of each sentence that is about to be called.
    void (*on_call)(void *context, Place place);
    const atomic_bool *cancelled; // May be NULL. Once it is set, the steps run out.
} MachineOptions;

// `heap` must outlive the machine. If it has no arena, the machine collects its garbage while it
// runs, so no other values may live in it, and machine_free frees them all.
Machine *machine_new(Heap *heap, const MachineOptions *options);
void machine_free(Machine *machine);

// Runs a VALUE_SCRIPT, dropping any script that has yielded. If the script comes from a file,
// `import` and `source` look beside that file first.
Result machine_run(Machine *machine, Value script);

// Goes on after a result of CODE_YIELD, with `value` as the result of the `yield`.
Result machine_resume(Machine *machine, Value value);

// Whether a script has asked for a native module, so that another interpreter may run otherwise.
bool machine_met_native_module(const Machine *machine);

// Longer call stacks lose their outer part. A sentence that calls itself counts once.
enum { MACHINE_MAX_TRACE = 64 };

// The sentences that the last error or abort came through, innermost first. Gives their number.
// The first has no node if the error is the syntax error of an imported file.
uint32_t machine_trace(const Machine *machine, Place places[MACHINE_MAX_TRACE]);
