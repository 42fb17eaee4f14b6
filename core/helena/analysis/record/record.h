// The owner of the Facts while a pass writes them. It lives for that pass, and only holds what is
// said of the analysed file.
#pragma once
#include "core/base/map.h"
#include "core/helena/analysis/values/values.h"

// Code that looks wrong, but that unknown values could save: in `proc f {a b} {$a && $b}`, `$a`
// could be any command. It is reported only if a concrete run fails there.
typedef struct {
    Failure failure; // The run gives its kind and its message.
    // If set, it only counts when no script defines this name and a command is spelt nearly so.
    Name unless_command;
    bool is_of_callee;         // The failure would be in a body that the sentence calls.
    bool is_of_uncertain_word; // It blames a value that a test may have ruled out.
    // With an Assumption in the failure, it is a warning, unless code flows into this.
    TypeVariable subject;
} PossibleError;

// A use of a value whose inferred type is only known after the walk.
typedef struct {
    const Node *sentence;
    const Node *word;       // NULL if the value has no place of its own in the sentence.
    const Symbol *callee;   // For an argument: the command that uses it, or NULL.
    TypeVariable parameter; // And the type of its parameter; else 0.
    TypeVariable type;
    Name next_word;       // Where the value is a first word, the second.
    uint8_t demand;       // A Demand.
    TypeVariable subject; // For an operand: the value before the operator; else 0.
    bool is_conditional, may_be_intended;
    bool is_chosen; // A test may choose this use, or another, by the type of the value.
} TypeCheck;

// A sentence of the analysed file that may lack its value: see confirm/lost_values.h.
typedef struct LostValue {
    Failure failure;         // With no message yet.
    const Builtin *ensemble; // That of `[list]` or the like; NULL for a `return`.
    bool is_meant; // The metacommand is called, or nothing takes the result of the `return`.
} LostValue;

// `list $x` or `dict $x`, which may lack its subcommand.
typedef struct {
    const Node *sentence;
    const Builtin *ensemble;
    TypeVariable result;
} Conversion;

typedef struct {
    VEC(LostValue *) made;
    VEC(Conversion) conversions;
    IndexList used,
        called;     // The TypeVariables of the values that are used as plain ones, or called.
    bool has_error; // A use of a lost value is reported as an error.
} LostValues;

typedef struct {
    Values *values;
    Arena *arena;
    const FileFact *file; // The analysed one.
    Facts *facts;
    bool keeps_references; // Only an editor needs them.

    // These four are by node.
    uint32_t *call_ids; // Those of the facts.
    bool *is_seen;      // A literal was taken as a name, or a sentence was walked.
    bool *is_key;       // See record_key.
    Map repeats;        // How many more times than once a sentence was walked.

    VEC(PossibleError) possible_errors;
    VEC(TypeCheck) type_checks;
    LostValues lost_values;
    Failure discarded; // Stands for a failure that is not reported.
} Record;

void record_init(Record *record, Values *values, bool keeps_references);

// `node` must lie in the analysed file.
static inline uint32_t record_index(const Record *record, const Node *node) {
    return (uint32_t)(node - record->file->nodes);
}

static inline bool record_has_seen(const Record *record, const Node *node) {
    return record->is_seen[record_index(record, node)];
}

static inline void record_seen(Record *record, const Node *node) {
    record->is_seen[record_index(record, node)] = true;
}

// Whether `node`, which may be NULL, lies in the sentence that is being recorded.
static inline bool is_in_sentence(const Record *record, const Site *site, const Node *node) {
    return site->sentence && node && file_holds(record->file, node) &&
           span_encloses(site->sentence->span, node->span);
}

// The literal of the analysed file that spells `word` in place; NULL if the name is computed.
static inline const Node *spelling_of(const Record *record, const ValueFact *word) {
    const Node *node = word->node;
    bool is_spelt = file_holds(record->file, node) && node->kind == NODE_LITERAL &&
                    !(word->flags & FACT_FROM_VARIABLE) && fact_is_word(word, node->name);
    return is_spelt ? node : NULL;
}

// The word is the key of a dictionary or a part of a string, which unknown code hardly takes for a
// name.
static inline void record_key(Record *record, const Site *site, const ValueFact *word) {
    const Node *literal = site->is_recorded ? spelling_of(record, word) : NULL;
    if (literal) record->is_key[record_index(record, literal)] = true;
}

// The block is code, and not data.
static inline void record_block_runs(Record *record, const Node *block) {
    record->call_ids[record_index(record, block)] = 1;
}

// Notes that the walk of a word or a script is put off. False if it has been before.
bool record_postponed(Record *record, const Node *node);

void record_inferred_types(Record *record);
void record_top_scope(Record *record, const ScopeFact *scope);
void record_extensions(Record *record, const ScopeFact *scope);
void record_extent(Record *record, const Node *block, const ScopeFact *scope);
void record_symbol(Record *record, const Symbol *symbol);
void record_hidden_symbol(Record *record, const Symbol *symbol);
void record_computed_import(Record *record);
void record_computed_source(Record *record);
void record_inheritance(Record *record, const struct Inheritance *inheritance);

// Only if the site is recorded and `path` is spelt out. `file` and `members` may be NULL.
void record_import(Record *record, const Site *site, const ValueFact *path, const FileFact *file,
                   const ScopeFact *members);
