// How the walk reports code that fails.
//
// A failure is certain, suspected or doubted. A name that is not found is a suspect, judged at the
// end, when all that could define it is known. A doubt is code that looks wrong but that unknown
// values could save: it is only reported if a metered run of the file does fail there.
#pragma once
#include "core/helena/analysis/regions.h"

typedef struct Suspect {
    Failure failure; // Without its message, for which `format` has one `%s`.
    const char *format;
    Region *region;     // Where the search began.
    Region *context;    // Where the sentence runs.
    Cell *cell;         // For a variable.
    bool is_final;      // What is defined further on comes too late.
    bool is_doubtful;   // The name was computed from a doubtful value.
    bool follows_fault; // An earlier sentence that fails may have meant to define the command.
    bool is_member;     // The search did not go on to the parents of `region`.
} Suspect;

typedef struct Doubt {
    Failure failure;     // The run gives its kind and its message.
    Name unless_command; // Void if a script defines this name, or if no command is spelt like it.
    bool is_of_callee;   // The failure would be in a body that the sentence calls.
} Doubt;

// A variable that a macro uses, and the same one as a caller has it.
typedef struct MacroLink {
    Cell *inner, *outer;
} MacroLink;

// Whether `node` lies in the sentence that is being recorded.
static inline bool is_in_sentence(const Walker *walker, const Node *node) {
    const Node *sentence = walker->site.sentence;
    return sentence && node && unit_holds(walker->main, node) &&
           span_encloses(sentence->span, node->span);
}

// The current sentence fails. It is marked at `word` if that is given and lies in the sentence,
// and else at `span`. The result may be amended, and is never NULL.
Failure *fail(Walker *walker, FailureKind kind, const ValueFact *word, Span span, Str message);

// The same for a value that cannot be converted, which is also reported when it was an argument
// of a followed call.
void fail_conversion(Walker *walker, FailureKind kind, const ValueFact *word, Str message);

static inline void fail_argument(Walker *walker, const ValueFact *word, Str message) {
    fail(walker, FAILURE_INVALID_ARGUMENT, word, (Span){0}, message);
}

FailureKind failure_kind_of(Fault fault);

// Reports an error of the evaluator. An abort is none.
Failure *fail_with(Walker *walker, Result error, const ValueFact *word, Span span);

// The current sentence looks wrong at `word`, which may be NULL. Gives NULL where nothing is
// reported.
Doubt *doubt(Walker *walker, const ValueFact *word);

// The same for a word that may be a misspelt command or subcommand.
void doubt_spelling(Walker *walker, const ValueFact *word);

// The current sentence has failed, and may have meant to define what it spells. Keeps that from
// causing more failures.
void excuse_consequences(Walker *walker);

void suspect_variable(Walker *walker, const ValueFact *word, Cell *cell, const char *format);

// `members` is NULL for a command, and else the region of which `word` is no member. The result may
// be amended, and is NULL where nothing is reported.
Suspect *suspect_command(Walker *walker, const ValueFact *word, Name name, Region *members);

// After the walk: a command that a block of data redefines may be either, once unknown code runs.
void distrust_stored_definitions(Walker *walker);

// After the walk: turns suspects into failures or doubts, and tries the doubts.
void judge_suspects(Walker *walker);
void doubt_stored_code(
    Walker *walker); // Changes the regions, so it comes after all that reads them.
void try_doubts(Walker *walker);

// Sets the failure's suggestion from its name, scope and family.
void suggest_name(Walker *walker, Failure *failure);

// Whether `name` is no built-in subcommand, but is spelt nearly like one or like a user's command.
bool resembles_a_command(Walker *walker, Name name);
