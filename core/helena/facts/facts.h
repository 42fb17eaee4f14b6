// What the analysis knows of one file. Rules and editor features only read it, and it lives as long
// as its Analysis.
// Invariant: a fact holds on every run, call and iteration. What is not certain is left unknown.
// The exceptions say so: inferred types, and failures with an Assumption.
#pragma once
#include "core/helena/eval/builtin.h"
#include "core/helena/facts/value_fact.h"
#include "core/source/analysis.h"

typedef struct Symbol Symbol;
typedef struct Definition Definition;
typedef struct ScopeFact ScopeFact;

// What running some code may do besides giving a value or failing. Zero means pure.
typedef enum {
    EFFECT_WRITES = 1 << 0,  // Changes a variable or a command that outlives it.
    EFFECT_JUMPS = 1 << 1,   // May reach return, tailcall, yield, error, break, continue or pass.
    EFFECT_UNKNOWN = 1 << 2, // Runs code that the analysis cannot see.
    EFFECT_NATIVE = 1 << 3,  // Prints, reads a file or the like, and changes no variable.
} Effect;

// Symbols and scopes.

typedef enum {
    SYMBOL_VARIABLE,
    SYMBOL_CONSTANT,
    SYMBOL_PARAMETER,
    SYMBOL_LOCAL, // Of a loop or of a `catch` handler.
    SYMBOL_PROC,  // From here on, commands.
    SYMBOL_MACRO,
    SYMBOL_CLOSURE,
    SYMBOL_ALIAS,
    SYMBOL_NAMESPACE,
    SYMBOL_ENSEMBLE,
    SYMBOL_SCOPE,
    SYMBOL_MODULE, // Also the name that `import path name` defines.
    SYMBOL_IMPORT, // A command imported from a module or a namespace.
    SYMBOL_HOST,   // From the `commands` setting. It has no file.
} SymbolKind;

typedef enum {
    SYMBOL_MAY_BE_READ = 1 << 0, // Read or called, or within reach of unknown code.
    SYMBOL_EXPORTED = 1 << 1,
    // Its name is also computed or handed around as data, so `references` may not hold every use.
    // The lack of this flag assumes that values are ordinary.
    SYMBOL_HAS_HIDDEN_USES = 1 << 2,
    SYMBOL_IS_OPTIONAL = 1 << 3,  // A parameter that may be absent.
    SYMBOL_MEETS_BLOCKS = 1 << 4, // A variable that a block of another file could use.
    // A command with several definitions. `definitions` lists them only if references are kept.
    SYMBOL_IS_REDEFINED = 1 << 5,
} SymbolFlag;

typedef enum {
    HIDDEN_BY_COMPUTED_NAME, // As in `get $name`.
    HIDDEN_BY_DATA,          // A plain word spells the name, and unknown code may get it.
    HIDDEN_BY_UNKNOWN_CODE,  // Which may run a macro or a block of another file.
    HIDDEN_BY_OTHER_FILE,    // A macro or a sourced file spells the name.
    HIDDEN_BY_CALLERS,       // It is a macro's, whose callers are not all known.
    HIDDEN_BY_LISTING,       // The script asks for the names of the commands.
    HIDDEN_BY_SHARED_WORD,   // One word names it and another symbol.
} HiddenUseKind;

// Why the references may not hold every use of a symbol.
typedef struct {
    HiddenUseKind kind;
    const Node *node; // The code of the analysed file to blame, or NULL.
} HiddenUse;

// One name in one scope. A second `set` or a second definition is the same symbol.
struct Symbol {
    Name name;
    uint8_t kind;  // A SymbolKind.
    uint8_t flags; // SymbolFlags.
    const FileFact *file;
    Span name_span;  // Of the first definition, without quotes or a parameter's `?` and `*`.
    Span definition; // The whole defining sentence; for a parameter, its word of the argspec.
    const ScopeFact *scope;   // Where it is defined.
    const ScopeFact *members; // For a namespace, ensemble, scope or module; else NULL.
    const Argspec *argspec;   // For a proc, macro, closure or ensemble, if it is known.
    Str host_usage;           // For SYMBOL_HOST.
    // For SYMBOL_IMPORT: the imported command if it is known, which has another name if this one
    // is an alias. For a variable: one that a macro makes the same as this one. Else NULL.
    const Symbol *original;
    const Symbol *next;            // In its scope, in order of discovery.
    const Builtin *native;         // For the import of a native module's command: its row.
    const Definition *definitions; // For a command that has several, each of them. Else NULL.
    HiddenUse hidden_use;          // With SYMBOL_HAS_HIDDEN_USES.
};

// One of the things that a command's name may mean.
struct Definition {
    Symbol symbol;          // As it would be if this were the only definition.
    const Definition *next; // In order of definition.
};

// Whether one word defines both, as it does for a definition that runs twice.
static inline bool symbols_have_one_place(const Symbol *a, const Symbol *b) {
    return a->file && a->file == b->file && span_equal(a->name_span, b->name_span);
}

static inline bool symbol_is_command(const Symbol *symbol) { return symbol->kind >= SYMBOL_PROC; }

typedef enum {
    SCOPE_FILE,
    SCOPE_MODULE,
    SCOPE_PROC,
    SCOPE_NAMESPACE,
    SCOPE_ENSEMBLE,
    SCOPE_OBJECT, // Made by `scope`.
    SCOPE_CALLER, // Stands for whichever scope calls a macro.
    SCOPE_LOCALS, // The parameters of a macro or closure; the variables of a loop or handler.
} ScopeKind;

// Variables are looked up in a scope and then in its `context`, and nowhere else. Commands are
// looked up in its `context`, and then through the parents.
struct ScopeFact {
    ScopeKind kind;
    const ScopeFact *context; // Itself, unless it is SCOPE_LOCALS.
    const ScopeFact *parent;  // Of a context: the next context, or NULL for a file or a module.
    const Symbol *owner;      // The command whose body it is, or NULL.
    const Symbol *symbols;    // The first of a list.
    const Builtin *ensemble;  // The built-in ensemble, for the scope that holds its extensions.
};

// A block that runs in a scope of its own, or in another's as in `[bool] eval {...}`.
typedef struct {
    Span span;
    const ScopeFact *scope;
} ScopeExtent;

typedef enum {
    USE_DEFINE, // Of a command, a constant, a parameter or a local.
    USE_WRITE,  // `set` and `unset`.
    USE_READ,   // `$x` and `get x`.
    USE_PROBE,  // `exists x`, and `get x` with a default.
    USE_CALL,   // Also as a subcommand, a guard, a loop's source or the target of an alias.
    USE_EXPORT,
    USE_IMPORT, // The exported name in an import. An alias beside it is a USE_DEFINE.
} UseKind;

// A name written out in the file.
typedef struct {
    Span span; // Of the name alone.
    Name name;
    UseKind kind;
    const Symbol *symbol;   // NULL for a built-in, or for a name that was not resolved.
    const Builtin *builtin; // The built-in command or subcommand that it names, or NULL.
    ValueFact value;        // For a variable: its value there, or just after it is written.
    bool is_shared;         // It names other symbols too, as a call of several definitions does.
} Reference;

// Calls.

typedef enum {
    CALL_IS_DIRECT = 1 << 0,    // No alias, tuple prefix, `|>` or expansion: words are children.
    CALL_FAILS = 1 << 1,        // It has a failure or a syntax error, so say nothing more of it.
    CALL_ALWAYS_JUMPS = 1 << 2, // It never completes, whatever its variables hold.
    CALL_IS_REPEATED = 1 << 3,  // Walked several times, so its formulas were dropped.
} CallFlag;

// A sentence that runs. A block that is only data has none.
typedef struct {
    const Node *sentence;
    const ValueFact *words; // As they were passed, one for each child of `sentence`.
    // The built-in command, as `list` in `list $l at 0`. NULL for `true ? a b` and `$n < 2`.
    const Builtin *builtin;
    // What does the work: `at`, `?` or `<` above, or else `builtin` itself. NULL if the work is
    // done by a user's command or by an unknown one.
    const Builtin *row;
    const Symbol *symbol;    // The user's or host's command that does the work, or NULL.
    uint32_t first_argument; // In a direct call, the first word after the (sub)command's name.
    uint32_t implied;        // How many of the parameters of `symbol` an ensemble fills itself.
    Formula path_condition;  // From the enclosing and earlier tests and operands.
    uint8_t flags;           // CallFlags.
    ValueFact result;        // Its `effects` are those of the whole sentence.
} CallFact;

typedef enum { TEST_IF, TEST_ELSEIF, TEST_WHEN, TEST_WHILE } TestKind;

typedef struct {
    TestKind kind;
    const Node *word;
    const Node *sentence;   // Of the `if`, `when` or `while`.
    ValueFact value;        // With the test's formula, and its effects.
    Formula path_condition; // Includes the failure of the earlier tests of the same sentence.
} TestFact;

// An `import` or a `source`.
typedef struct {
    Span span;                // Of the path, without quotes.
    const FileFact *file;     // NULL for a native module or a file that was not read.
    const ScopeFact *members; // The top scope of an imported file, or NULL.
} ImportFact;

// Failures.

typedef enum {
    FAILURE_ARITY,
    FAILURE_UNKNOWN_COMMAND,
    FAILURE_UNKNOWN_SUBCOMMAND,
    FAILURE_UNKNOWN_VARIABLE,
    FAILURE_INVALID_BOOLEAN,
    FAILURE_INVALID_ARGUMENT,
    FAILURE_MISPLACED_JUMP,
    FAILURE_BAD_IMPORT,
    FAILURE_UNRESOLVED_IMPORT,
    FAILURE_INVALID_WORD,
} FailureKind;

// What a failure rests on. One that assumes anything is a warning.
typedef enum {
    ASSUMES_NOTHING,
    ASSUMES_NUMBER,      // The value before an operator is a number.
    ASSUMES_BOOLEAN,     // Or a boolean.
    ASSUMES_SCALAR,      // Or either.
    ASSUMES_TYPE,        // The value is of Failure.kinds.
    ASSUMES_NAMES,       // No code out of sight defines the name.
    ASSUMES_DEFINITIONS, // The command is one of its several definitions.
    ASSUMES_METHODS,     // A native module is as the table of commands has it.
    ASSUMES_COMPARISON,  // `sort` has two items to compare.
    ASSUMES_VALUE_MEANT, // `[list]` or `return` lacks its value. This code does not fail, but a use
                         // of it does.
    ASSUMES_IMPORT_MEANT,   // Likewise, an import with no names is meant to bring in a missing one.
    ASSUMES_PARAMETER_READ, // The body comes to read an optional parameter that the call leaves
                            // out.
    ASSUMES_EITHER_CHOICE,  // The test of `$test ? a` may fail, and then that gives nil.
    ASSUMES_NO_COMMAND,     // A string that `loop` gets as a source is not the name of a command.
} Assumption;

// Code that fails if it is reached.
typedef struct {
    FailureKind kind;
    bool may_be_intended; // Within the body of a `catch`, or in code that literals switch off.
    Span span;
    Str message; // The reference's.
    const Node *sentence;
    const Node *word;       // The word at fault, or NULL.
    Name name;              // The name that was not found, or NO_NAME.
    const ScopeFact *scope; // Where `name` was looked up, if among a script's own names.
    Family family;          // The built-in names among which it was looked up too.
    Str suggestion;         // The closest of those names, or empty.
    const Symbol *callee;   // The command that was miscalled, or that is only defined later.
    bool is_confirmed;      // A concrete run failed here. With other inputs it may not fail.
    uint8_t assumption;     // An Assumption.
    Kinds kinds;
} Failure;

typedef struct {
    const FileFact *file;
    const Tree *tree; // The file's.
    const Interner *names;
    Logic *logic;
    const ScopeFact *top;
    const struct Inheritance *inheritance; // NULL unless other scripts were found to source it.

    VEC(CallFact) calls;      // In no particular order.
    const uint32_t *call_ids; // By tree_index: one more than the index of the node's call, or 0.
    VEC(TestFact) tests;
    VEC(Failure) failures;
    VEC(const Symbol *) symbols;        // Those defined in this file, and the host's.
    VEC(const Symbol *) hidden_symbols; // Those of other files that this one has hidden uses of.
    VEC(ImportFact) imports;
    bool has_computed_import;          // Of a module whose path is not known.
    bool has_computed_source;          // It runs a script whose path is not known.
    VEC(const ScopeFact *) extensions; // The scopes that extend built-in ensembles.

    const InferredType *inferred_types; // By TypeVariable. NULL if they are not known.
    VEC(ScopeExtent) extents;           // In no particular order; they nest.
    VEC(Reference) references;          // In order of position. Only kept for an editor.
} Facts;

static inline const Facts *helena_facts(const Analysis *analysis) { return analysis->facts; }

// The call of a sentence of this file, or NULL if it is not known to run.
static inline const CallFact *facts_call(const Facts *facts, const Node *sentence) {
    uint32_t id = facts->call_ids[tree_index(facts->tree, sentence)];
    return id ? &facts->calls.items[id - 1] : NULL;
}

// Whether a block of this file is run as code, as opposed to being data or a list of cases.
static inline bool facts_block_runs(const Facts *facts, const Node *block) {
    return facts->call_ids[tree_index(facts->tree, block)] != 0;
}

// The kinds of an unknown value, if values are ordinary. KIND_UNSEEN if there is no more to say of
// it than its types do.
static inline Kinds facts_inferred_kinds(const Facts *facts, const ValueFact *fact) {
    bool has_type = facts->inferred_types && fact->form == FORM_UNKNOWN && fact->inferred;
    return has_type ? facts->inferred_types[fact->inferred].kinds : KIND_UNSEEN;
}

// The first reference whose span touches `offset`, or NULL.
const Reference *facts_reference_at(const Facts *facts, uint32_t offset);

// The scope in which code at `offset` runs.
const ScopeFact *facts_scope_at(const Facts *facts, uint32_t offset);

// The symbol at the end of the chain of originals.
const Symbol *symbol_origin(const Symbol *symbol);

// The usage after `prefix`, without the parameters that an ensemble fills itself: "bool a xor b".
Str usage_after_implied(Heap *heap, const Argspec *argspec, Str prefix, uint32_t implied);

// The same for a command, through any imports. Empty if it is not known.
Str symbol_usage(Arena *arena, const Symbol *symbol, Str prefix, uint32_t skip);
