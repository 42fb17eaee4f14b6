// What `eval` prints for one script.
#pragma once
#include "core/base/buffer.h"
#include "core/ide/evaluation.h"

typedef struct {
    Arena *arena;
    Str folder;      // Paths below it are shown from there.
    Str script_name; // Stands for the path of a script that has no file.
    const Language *language;
} EvalReport;

// One line of JSON.
void eval_report_json(const EvalReport *report, const EvalResult *result, Buffer *out);

// What the script printed and its value go to `out`; an error and its call stack to `aside`.
void eval_report_text(const EvalReport *report, const EvalResult *result, Buffer *out,
                      Buffer *aside);

static inline bool eval_failed(const EvalResult *result) { return !strcmp(result->code, "error"); }
