// Evaluates words, sentences and scripts with unknowns.
#pragma once
#include "core/helena/analysis/commands.h"
#include "core/helena/analysis/failures.h"
#include "core/helena/analysis/flow.h"

// A call on its way to the command that does the work.
typedef struct Request {
    ValueFact *words;
    uint32_t count;
    uint32_t placed;  // The words before the first expansion of unknown length; else `count`.
    uint32_t first;   // The first argument: the word after the (sub)command's name.
    uint32_t implied; // The leading arguments that an ensemble has filled in.
    Term spread;      // Of the expansion, if there is only one of unknown length.
    bool is_open;     // There is such an expansion, which `count` leaves out.
    Span span;        // Where to report a fault of the whole; empty for the sentence.
    const struct Request *via; // The call of the ensemble or namespace that led here, or NULL.
    const ValueFact *previous; // The result of the sentence before, or NULL.
    CallFact *call;            // Where to note what it resolves to.
} Request;

static inline uint32_t request_argument_count(const Request *request) {
    return request->count - request->first;
}

static inline ValueFact *request_arguments(const Request *request) {
    return request->words + request->first;
}

static inline ValueFact *words_new(Walker *walker, size_t count) {
    return arena_alloc(walker->arena, count * sizeof(ValueFact));
}

void walk_variable(Walker *walker, const Node *word, ValueFact *fact); // Just `$name`.
void walk_compound_word(Walker *walker, const Node *word, ValueFact *fact);

// Evaluates `word` into `*fact`, with its effects and, if recording, with `word` as its node.
static inline void walk_word(Walker *walker, const Node *word, ValueFact *fact) {
    if (word->kind == NODE_LITERAL) {
        fact_set_text(fact, word->name, word);
    } else if (word->kind == NODE_BLOCK) {
        fact_set_block(walker, fact, walker->site.unit, word);
    } else if (word->kind == NODE_SUBSTITUTION && word->count == 1 && word->levels == 1 &&
               site_children(walker, word)->kind == NODE_LITERAL) {
        walk_variable(walker, word, fact);
    } else {
        walk_compound_word(walker, word, fact);
    }
}

static inline void walk_children(Walker *walker, const Node *parent, ValueFact *facts) {
    const Node *word = site_children(walker, parent);
    for (const Node *end = word + parent->count; word < end; word++)
        walk_word(walker, word, facts++);
}

// The words of a sentence or tuple with their expansions spread. Gives how many come before the
// first expansion of unknown length, or UINT32_MAX if there is none.
uint32_t spread_words(Walker *walker, const Node *parent, const ValueFact *words,
                      FactList **spread);

// For a word or a script that is nested too deeply. It is walked at the end, knowing nothing.
ValueFact give_up(Walker *walker, const Node *node);

// The variable, or tuple of them, that `source` names.
ValueFact resolve_source(Walker *walker, const ValueFact *source, bool is_get);

// Applies a `(key)` or an `[index]`, as the selector's node says.
ValueFact apply_selector(Walker *walker, const ValueFact *base, const ValueFact *selector);

// The sentences of a file's root, a block or an expression of the current unit.
ValueFact walk_script(Walker *walker, const Node *script);

// Runs a block in the current region. It is recorded if the block is.
ValueFact run_block(Walker *walker, const Block *block);

// Runs a word in the place of a body. With `takes_tuple`, a tuple is run as a sentence.
ValueFact run_body(Walker *walker, const ValueFact *word, bool takes_tuple);

// Tests a word in the place of a condition, and sets its formula and its effects.
Formula run_condition(Walker *walker, ValueFact *word);

// The formula of a value that must be a boolean. `word` stands for it in a report, if it has no
// place of its own in the sentence.
Formula require_boolean(Walker *walker, const ValueFact *value, const ValueFact *word);

// For a first word of which nothing is known.
ValueFact call_unknown(Walker *walker, Request *request);

// `$module import f` is likely to replace `f`.
void note_likely_import(Walker *walker, const Request *request);

// dispatch.c

ValueFact invoke(Walker *walker, Request *request);

// A call that no sentence spells out, such as that of a guard. Gives the built-in row that did the
// work in `*row`, if that is not NULL.
ValueFact invoke_words(Walker *walker, ValueFact *words, uint32_t count, Span span,
                       const Builtin **row);

ValueFact invoke_callee(Walker *walker, Request *request, Callee *callee);

// Calls the member that the request's word before `first` names, with `implied` arguments first.
ValueFact invoke_member(Walker *walker, Request *request, const Meaning *member,
                        const ValueFact *implied, uint32_t implied_count);

void fail_builtin_arity(Walker *walker, const Request *request, const Builtin *row);

// Whether the number of arguments can be right for the row. Reports it if not.
static inline bool check_arity(Walker *walker, const Request *request, const Builtin *row) {
    uint32_t count = request_argument_count(request);
    if (builtin_accepts(row, count) || (request->is_open && count < row->min_args)) return true;
    fail_builtin_arity(walker, request, row);
    return false;
}

// Reports a wrong number of arguments, at those past `most` if there are any.
Failure *fail_arity(Walker *walker, const Request *request, uint32_t most, Str message);

// The first word as it is written, if it is short and plain; else `fallback`.
Str request_head_text(Walker *walker, const Request *request, Str fallback);

// NULL if there is none.
const Builtin *subcommand_row(Walker *walker, Family family, Name name);

// The row of `family` that the word at `first` names, noted as used. NULL, and no report, if there
// is none.
const Builtin *find_subcommand(Walker *walker, Request *request, Family family, Name name);

// The row that the word at `first` names, after which `first` moves on. NULL if it is unknown, or
// if it fails, which is reported.
const Builtin *take_subcommand(Walker *walker, Request *request, Family family);

// The name in `word`. NO_NAME if it is unknown, or if it can be none, which fails with `message`.
Name require_name(Walker *walker, const ValueFact *word, Str message);
