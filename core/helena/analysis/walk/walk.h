// One pass over a file. The top level is walked in order. Each body is walked once with unknown
// arguments, at its first call or else at the end, which records its facts and summarises it for
// its callers. A call is also inlined, unrecorded, where the arguments matter.
#pragma once
#include "core/helena/analysis/scopes/inheritance.h"
#include "core/helena/analysis/walk/files.h"

// An `import path` of the analysed file, with no names and no use of its result.
typedef struct {
    Failure failure; // With no message yet.
    const Callee *module;
    const Scope *context;
} BareImport;

// What the walk keeps from one frame to the next.
struct Walk {
    Analysis *analysis; // For its settings, its other files and its cancellation.
    bool is_cancelled;
    Budget budget; // Sentences that may still be walked for a second time.
    Span focus;    // Calls that start before its end are inlined exactly, and those in it furthest.
    Files files;
    VEC(Function *) functions; // The recorded ones.
    VEC(Callee *) aliases;     // Likewise.
    VEC(struct MacroCall) macro_calls;
    VEC(BareImport) bare_imports;
    struct {
        const Builtin *row;
        Str head, message;
    } last_miscall; // A flood of one fault shares one message.
};

// The owners of all that a pass knows. They point to each other, so it must not move.
typedef struct {
    Values values;
    Record record;
    Scopes scopes;
    Walk walk;
    Body top_level;
    Frame top; // At the start of the top level.
} Pass;

typedef struct {
    Analysis *analysis;
    const Tree *tree;               // Parsed with an interner from values_interner.
    Span focus;                     // Empty unless a hover or a `# =>` comment asks for a value.
    const Inheritance *inheritance; // NULL unless other scripts source the file.
} PassInput;

// Walks the whole file, in the arena of the analysis. The facts are not finished: see confirm/.
void pass_run(Pass *pass, const PassInput *input, FailedAssumptions *failed);
