#include "core/helena/eval/evaluator.h"

#include "core/helena/eval/in_place.h"
#include "core/helena/eval/session.h"

static void *open_session(const Language *language, const EvalOptions *options) {
    (void)language;
    return session_open(options, (MachineOptions){0});
}

static EvalResult run_script(void *session, Str path, Str text, Arena *arena) {
    return session_run(session, path, text, arena);
}

static void close_session(void *session) { session_close(session); }

const Evaluator helena_evaluator = {open_session, run_script, close_session, helena_run_in_place};
