// What the built-in commands do with unknowns, in a file for each group. A request's `first` is the
// row's first argument, and its number of arguments has been checked.
#pragma once
#include "core/helena/analysis/walk/functions.h"
#include "core/helena/analysis/walk/request.h"
#include "core/helena/eval/shapes.h"

// Any built-in command. This one checks the number of arguments.
ValueFact call_builtin(Frame *frame, Request *request, const Builtin *row);

// pure.c: a row that depends on its arguments alone. `subject` is NULL for a command.
ValueFact call_pure(Frame *frame, const Request *request, const Builtin *row,
                    const ValueFact *subject);

// element_types.c: the inferred types of results. Each is zero if the row's own types say all.

TypeVariable conversion_type(Values *values, const Builtin *ensemble, const ValueFact *word);
TypeVariable subcommand_type(Values *values, const Builtin *row, const ValueFact *subject,
                             const ValueFact *arguments, uint32_t count);
TypeVariable entry_type(Values *values, const ValueFact *dictionary); // Any `(key value)` of it.

// ensembles.c: `list`, `string` and the other built-in ensembles.

ValueFact call_builtin_ensemble(Frame *frame, Request *request, const Builtin *ensemble);

// A subcommand that is called by its own name, as in `[list] eval {at $l 0}`.
ValueFact call_bare_subcommand(Frame *frame, Request *request, const Builtin *row);

// operators.c: a boolean or a number as the first word, and `!`, `&&` and `||`.

ValueFact call_boolean(Frame *frame, Request *request);
ValueFact call_number(Frame *frame, Request *request);
ValueFact call_logic(Frame *frame, const Request *request, BuiltinId id);

// branches.c, catch.c and clauses.c

ValueFact call_if(Frame *frame, const Request *request, const Builtin *row);
ValueFact call_when(Frame *frame, const Request *request);
ValueFact call_catch(Frame *frame, const Request *request, const Builtin *row);

// The clause of an `if` or a `catch` that `keyword` opens, or CLAUSE_NONE.
Clause clause_of(const Frame *frame, const Builtin *row, const ValueFact *keyword);

// The index of the word after the last well-formed clause. If that is not the end of the request,
// the fault has been reported. 0 if a keyword is not known.
uint32_t clauses_check(Frame *frame, const Request *request, const Builtin *row);

// while.c and iteration.c

ValueFact call_while(Frame *frame, const Request *request);
ValueFact call_loop(Frame *frame, const Request *request);
ValueFact call_foreach(Frame *frame, const Request *request, const ValueFact *subject, Role role);

// assignments.c and lookups.c

// Gives `value` to the name or the tuple of names in `target`.
void assign(Frame *frame, const ValueFact *target, const ValueFact *value, SymbolKind kind);
void unset(Frame *frame, const ValueFact *target);
ValueFact call_argspec_set(Frame *frame, const ValueFact *subject);
ValueFact call_get(Frame *frame, const Request *request);
ValueFact call_exists(Frame *frame, const ValueFact *word);

// jumps.c

// Whether something handles the jump here. Reports it if not.
bool check_jump(Frame *frame, Jump jump);
ValueFact call_jump(Frame *frame, const Request *request, BuiltinId id);

// definitions.c

// Gives the name in `word` to `callee`, which may be NULL for an unknown one. Gives its binding, or
// NULL if the name is not known.
Binding *define_command(Frame *frame, const ValueFact *word, Callee *callee, SymbolKind kind,
                        UseKind use);
ValueFact define_function(Frame *frame, const Request *request, FunctionKind kind);
ValueFact define_alias(Frame *frame, const Request *request);
ValueFact define_container(Frame *frame, const Request *request, BuiltinId id);

// containers.c

ValueFact call_namespace(Frame *frame, Request *request, Callee *callee);
ValueFact call_ensemble(Frame *frame, Request *request, Callee *callee);

// The subcommands of a `scope`, a module, a coroutine or a metacommand.
ValueFact call_object(Frame *frame, Request *request, Callee *callee);

// A subcommand, at `first`, that is none of the built-in rows. `implied` go before its arguments.
ValueFact call_member(Frame *frame, Request *request, Scope *members, const ValueFact *implied,
                      uint32_t implied_count);

// help.c
ValueFact call_help(Frame *frame, const Request *request);

// modules.c

// The module that `path` names. If it cannot be read, one whose exports are not known.
Callee *module_find(Frame *frame, const ValueFact *path);
ValueFact call_load(Frame *frame, const ValueFact *name);
ValueFact call_source(Frame *frame, const ValueFact *path);

// imports.c

ValueFact call_import(Frame *frame, const Request *request);
ValueFact call_export(Frame *frame, const ValueFact *word);

// Defines, as `alias`, the command `name` of a module or a namespace.
void import_from(Frame *frame, const Callee *owner, const ValueFact *name, const ValueFact *alias);
