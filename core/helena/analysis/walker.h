// The state of one pass over a file.
//
// A pass runs the program with unknowns. The top level is walked in order. Each body is walked
// once with unknown arguments, at its first call or else at the end: that records its facts and
// sums it up for its callers. A call is also followed, unrecorded, where the arguments matter.
//
// The walk is optimistic: it assumes that a name keeps the meaning that a body first saw, and that
// a loop leaves alone what no `set` names. If it meets the contrary, it notes a Lesson, and the
// file gets another pass.
#pragma once
#include "core/base/map.h"
#include "core/helena/eval/script.h"
#include "core/helena/facts/facts.h"
#include "core/logic/terms.h"

typedef struct Callee Callee;
typedef struct Cell Cell;
typedef struct Function Function;
typedef struct Region Region;

// Levels of scripts, words and calls. Each takes under a kilobyte of stack.
enum { MAX_WALK_DEPTH = 160 };

// Interned first, so that their names are these constants.
enum {
    WORD_TRUE = 1,
    WORD_FALSE,
    WORD_SET,
    WORD_UNSET,
    WORD_LOAD,
    WORD_EXPORT,
    WORD_ELSE,
    WORD_ELSEIF
};

typedef enum {
    NAME_WAS_SEARCHED = 1 << 0, // NameInfo.builtin is valid.
    NAME_IS_COMMAND = 1 << 1,   // A script defines it as a command somewhere.
    NAME_IS_VARIABLE = 1 << 2,
    NAME_IS_SET_BY_MACRO = 1 << 3,
    NAME_IS_IN_FAULT = 1 << 4,    // Spelt in a sentence that fails, and that may mean to define it.
    NAME_IS_LOOSE = 1 << 5,       // Also spelt where the walk saw no name: see name_is_loose.
    NAME_IS_HIDDEN = 1 << 6,      // Has a use that no reference records.
    NAME_IS_LATE = 1 << 7,        // Lesson: it is defined after a body or a loop has looked it up.
    NAME_IS_CONTESTED = 1 << 8,   // Lesson: it means different things to the callers of a macro.
    NAME_IS_UNSTABLE = 1 << 9,    // Lesson: something that unknown code may run redefines it.
    NAME_IS_LOADED = 1 << 10,     // A `load` that was walked registers a module under it.
    NAME_MAY_BE_LOADED = 1 << 11, // A `load` spells it, run or not.
    NAME_IS_MISCALLED =
        1 << 12, // It is called but is no command, so it may be meant as a variable.
} NameFlag;

typedef struct {
    const Builtin *builtin; // The built-in command of this name.
    const Builtin *member;  // The subcommand that it named last.
    uint32_t not_in;        // A bit for each Family that was searched for it in vain.
    uint32_t set_sites;     // How many `set` and `unset` spell it, run or not.
    uint32_t expected_by;   // The macro that last looked it up, by Function.defined_at.
    uint32_t relied_at;     // When a body or a loop last looked it up as a command…
    uint16_t relied_depth; // …and the depth of the outermost region that any such search reached.
    uint16_t flags;        // NameFlags.
} NameInfo;

static_assert(FAMILY_COUNT <= 32, "NameInfo.not_in has a bit for each family");

typedef struct {
    Name name;
    uint16_t flag; // A NameFlag.
} NameLesson;

// What earlier passes found that they had wrongly assumed.
typedef struct {
    VEC(NameLesson) names;
    bool variables_are_restless; // Code may change variables that no `set` names.
    bool blocks_escape;          // A block that is followed into a call also runs unseen.
    bool bodies_are_late;        // The last resort: no body is walked before the end.
} Lessons;

typedef struct {
    FileFact file;
    const Node *nodes; // The tree's, and their size.
    size_t node_bytes;
    Origin *origin;
    Callee *module;  // Once it has been imported.
    Str problem;     // Why importing it fails, if it does.
    bool is_loading; // Its top level is being walked.
    bool was_sourced;
    bool is_module; // It spells an `export`.
} Unit;

typedef enum {
    JUMP_RETURN = 1 << 0,
    JUMP_BREAK = 1 << 1,
    JUMP_CONTINUE = 1 << 2,
    JUMP_PASS = 1 << 3,
    JUMP_ERROR = 1 << 4,
    JUMPS_ALL = (1 << 5) - 1,
} Jump;

typedef enum {
    GOES_ON,
    ENDS_BY_VALUES, // The path jumps away, given what its variables and calls are known to be.
    ENDS_ALWAYS,
} Ending;

// Where the walk stands. Whatever changes it puts it back.
typedef struct {
    Unit *unit;
    Region *region;
    const Node *statement; // The innermost sentence.
    const Node *sentence;  // The innermost recorded one.
    Formula path_condition;
    uint32_t branch;        // Identifies the innermost stretch of code that may not run.
    uint32_t loop_at;       // When the innermost loop began, or 0.
    uint32_t outer_loop_at; // When the outermost one did.
    uint32_t call_branch;   // `branch` where the outermost followed call began, or 0.
    uint32_t call_jumps;    // Activation.open_jumps there.
    uint8_t caught;         // The Jumps that something around handles.
    uint8_t call_depth;     // How many calls are being followed.
    bool is_recorded;       // Facts and failures are kept.
    bool is_borrowed;       // The code was reached through a call or a variable.
    bool is_loose;          // It may also run unseen, so its values are not recorded.
    bool is_dead;           // It never runs.
    bool is_skipped;      // It is a part of the current sentence that running that never comes to.
    bool may_be_intended; // Within the body of a `catch`, or switched off by literals.
    bool is_silent;       // Its failures are not reported.
    bool is_doubtful;     // Its failures need a trial to confirm them.
    bool is_exact;        // Every call is followed, and every loop unrolled.
} Site;

// The values that have left a body through `return`.
typedef struct {
    ValueFact value;
    Formula taken, truth; // Whether one has returned, and whether with `true`.
    uint32_t count;
    uint32_t loop_at;   // Site.loop_at where the body began.
    bool is_incomplete; // A script that we cannot see may have returned something else.
} Returns;

// One walk of a file's top level or of a body, with the calls that it follows.
typedef struct {
    Function *function;    // NULL for a top level.
    uint32_t started_at;   // Also its identity.
    uint32_t disturbed_at; // When other code last may have changed variables.
    uint32_t open_jumps;   // Counts the jumps that may or may not have been taken.
    uint32_t sentences;
    Returns *returns;
    Ending ending;
    uint8_t jumps;         // The Jumps met since the last place that handles them.
    uint8_t effects;       // The Effects of the current word or sentence.
    uint8_t taint;         // The FactFlags that it passes on to its result.
    uint8_t outer_effects; // The Effects that a caller can notice.
    bool reads_outside;    // Its result may depend on more than its arguments.
    bool has_logic, has_loop;
} Activation;

typedef enum { ABSENT, MAYBE_PRESENT, PRESENT } Presence;

typedef struct {
    ValueFact value;
    uint32_t stamp; // When it was last certain.
    uint8_t presence;
    bool is_constant;
} CellState;

typedef struct {
    Cell *cell;
    CellState state;
} Change;

typedef VEC(Change) ChangeList;

typedef struct {
    Str path; // The file's identity if it was found; else as it is written, or empty if computed.
    bool was_found;
    const Region *region; // Where the file runs.
} SourceCall;

typedef struct {
    Analysis *analysis;
    Arena *arena;
    Facts *facts;
    Interner *interner;
    Logic *logic;
    Lessons *lessons;
    bool has_learnt; // This pass is void.
    bool is_cancelled, keeps_references;
    bool has_late_names, knows_loose_names;
    bool is_past_end; // The top level is done, and the bodies that it did not call are walked.

    Site site;
    Activation activation;
    ValueFact last_result; // For `^`.
    uint32_t clock;        // Orders events, and gives identities.
    uint32_t depth;

    VEC(NameInfo) names; // By Name.
    VEC(Cell *) cells;
    Cell **buckets; // Chains of the cells, by region and name.
    uint32_t bucket_mask;
    Terms terms;         // The results of pure operations.
    ChangeList trail;    // Old states, to undo a branch.
    ChangeList history;  // New states, which a jump may leave in force.
    ChangeList outcomes; // The final states of the arms of open forks.

    Unit *main;
    VEC(Unit *) units;
    Map unit_ids;              // By the Name of their path: one more than their index.
    uint32_t lazy_imports;     // The imports under way that may not run while their file loads.
    Region *host;              // The commands from the settings and the inherited ones, or NULL.
    VEC(Function *) functions; // The recorded ones.
    VEC(Callee *) aliases;     // Likewise.
    uint32_t *call_ids;        // Those of the facts.
    uint8_t *seen;             // By node: a literal was taken as a name; a sentence was walked.
    Map repeats;               // By node: how many more times a sentence was walked.
    VEC(SourceCall) source_calls;
    VEC(struct Suspect) suspects;
    VEC(struct Doubt) doubts;
    VEC(struct MacroLink) links;
    VEC(Name) replaced_by_bodies; // Commands redefined by a body that only unknown code may call.

    Heap heap;          // For folding known values, within a budget.
    Heap source_heap;   // For what is in proportion to the source: argspecs and messages.
    int64_t fuel;       // Sentences that the file may still walk for a second time…
    int64_t fuel_floor; // …and where the outermost followed call must stop.
    Span focus;         // Calls that start before its end are followed, those in it furthest.

    struct {
        const Builtin *row;
        Str head, message;
    } last_miscall;

    int64_t suggestion_fuel;       // Names that may still be compared with a misspelt one.
    Failure discarded;             // Stands for a failure that is not reported.
    uint32_t failure_count;        // Recorded or not.
    uint32_t unknown_at;           // When unknown code last ran, or 0.
    uint32_t member_written_at;    // When a namespace, an ensemble or a scope last changed.
    bool has_numeric_commands;     // A script has named a command like a number.
    bool has_unknown_scripts;      // A value was run that may be any block.
    bool has_computed_definitions; // A command was defined whose name is not known.
    bool has_dynamic_calls;        // A command was called whose name is not known.
    bool has_computed_load;        // A module may have been registered whose name is not known.
} Walker;

static inline uint32_t walker_tick(Walker *walker) { return ++walker->clock; }

static inline uint32_t latest(uint32_t a, uint32_t b) { return a > b ? a : b; }

// Valid until a name is added.
static inline NameInfo *name_info(const Walker *walker, Name name) {
    assert(name < walker->names.count);
    return &walker->names.items[name];
}

static inline bool name_has(const Walker *walker, Name name, unsigned flags) {
    return (name_info(walker, name)->flags & flags) != 0;
}

static inline Str name_text(const Walker *walker, Name name) {
    return interner_text(walker->interner, name);
}

static inline bool unit_holds(const Unit *unit, const Node *node) {
    return (uintptr_t)node - (uintptr_t)unit->nodes < unit->node_bytes;
}

static inline const Node *site_children(const Walker *walker, const Node *node) {
    return walker->site.unit->nodes + node->first;
}

// An interner that knows the WORD_ names.
Interner *walker_interner(Arena *arena, size_t text_length);

Name walker_intern(Walker *walker, Str text); // Borrows `text`.

// Registers a parsed file, and surveys it.
Unit *walker_add_unit(Walker *walker, Str path, const Tree *tree);

// Notes a Lesson about a name, unless it is known already.
void walker_learn(Walker *walker, Name name, NameFlag flag);

// Begins an activation. The caller sets the region, and later restores the site and activation.
void walker_activate(Walker *walker, Function *function, Unit *unit, Returns *returns);
