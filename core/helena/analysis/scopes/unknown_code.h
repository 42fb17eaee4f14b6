// What code that the walk cannot see may have done to names. No name is reported as missing or
// unused, and none is renamed, if such code could define or use it.
#pragma once
#include "core/helena/analysis/scopes/exposure.h"

// What the file does anywhere.
typedef enum {
    UNKNOWN_SCRIPT = 1 << 0,     // It runs a value that may be any block: `eval $x`.
    UNKNOWN_CALL = 1 << 1,       // It calls a command whose name is not known: `$f 1`.
    UNKNOWN_DEFINITION = 1 << 2, // It defines one: `proc $name ...`.
    UNKNOWN_LOAD = 1 << 3,       // It may register a module whose name is not known.
} Unknown;

static inline void scopes_note_unknown(Scopes *scopes, Unknown unknown) {
    scopes->unknowns |= unknown;
}

static inline bool scopes_have_unknown(const Scopes *scopes, Unknown unknown) {
    return scopes->unknowns & unknown;
}

static inline void scopes_note_exposure(Scopes *scopes) { scopes->is_any_exposed = true; }

// Unknown code runs now. It can reach into any container through its value.
static inline void scopes_note_unknown_code(Scopes *scopes) {
    scopes->unknown_code_at = scopes->clock;
}

// From now on, the scope's names are known no better than this, unless values are ordinary.
static inline void scope_open_in_theory(Scope *scope, Knowledge variables, Knowledge commands) {
    if (variables > scope->variables) scope->variables = variables;
    if (commands > scope->commands) scope->commands = commands;
}

// The same even if they are.
static inline void scope_open(Scope *scope, Knowledge variables, Knowledge commands) {
    scope_open_in_theory(scope, variables, commands);
    scope_expose(scope, variables, commands, NULL);
}

static inline void scope_note_unknown_parameters(Scope *scope) {
    scope->has_unknown_parameters = true;
}

static inline void scope_note_unseen_reads(Scope *scope) {
    scope->is_read_unseen = scope->exposure.is_read_unseen = true;
}

// A sourced file has run there. It is walked, but not its bodies that nothing calls.
static inline void scope_note_sourced_code(Scope *scope) {
    scope->is_read_unseen = scope->has_sourced_code = true;
    scope_set_body(scope, NULL);
}

static inline void scope_note_handed_out(Scope *scope) { scope->is_handed_out = true; }
static inline void scope_note_unseen_writes(Scope *scope) { scope->is_written_unseen = true; }
static inline void scope_note_listed(Scope *scope) { scope->is_listed = true; }
static inline void scope_note_fault(Scope *scope) { scope->has_fault = true; }

static inline void scope_note_unknown_exports(Scope *scope) {
    scope->top_level->has_unknown_exports = true;
}

static inline void site_note_reads_in_theory(const Site *site) {
    site->scope->is_read_unseen = site_context(site)->is_read_unseen = true;
}

// Unknown code may read any variable that is in sight at the site.
static inline void site_note_unseen_reads(const Site *site) {
    scope_note_unseen_reads(site->scope);
    scope_note_unseen_reads(site_context(site));
}

// The site's sentence has failed, and may have meant to define or to change what it spells. Keeps
// that from causing more failures: `st x 1; idem $x` has one fault. `missing` is the command that
// it lacks, or NO_NAME.
void excuse_spelt_names(Scopes *scopes, const Site *site, Outcome *outcome, Name missing);
