// A machine with a heap of its own, whose results are told as plain text.
#pragma once
#include "core/helena/eval/machine.h"
#include "core/ide/evaluation.h"

typedef struct {
    Heap heap;
    Machine *machine;
    int64_t max_steps; // For each script.
    Buffer output;     // Of the script that is running.
} Session;

// `hooks` may give the machine an observer. Its other fields come from `options`.
Session *session_open(const EvalOptions *options, MachineOptions hooks);
void session_close(Session *session);

// As Evaluator.run.
EvalResult session_run(Session *session, Str path, Str text, Arena *arena);

// Without the output. An observer may call it, and an error then has the calls that it has left.
EvalResult session_describe(Session *session, Result result, Arena *arena);
