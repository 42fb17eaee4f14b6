// What the built-in commands do with unknowns. Each takes
// a request whose `first` is the row's first argument.
#pragma once
#include "core/helena/analysis/functions.h"

// Any command of FAMILY_COMMAND.
ValueFact call_builtin(Walker *walker, Request *request, const Builtin *row);

// pure.c

// A row that depends on its arguments alone. `subject` is NULL for a command.
ValueFact call_pure(Walker *walker, const Request *request, const Builtin *row,
                    const ValueFact *subject);

// Whether `word` may convert as the role asks. Reports it if not.
bool check_role(Walker *walker, const ValueFact *word, Role role);

// The same for the conversion that a built-in ensemble makes, as in `list $x`.
bool check_conversion(Walker *walker, const ValueFact *word, const Builtin *ensemble);

// A subcommand of a built-in ensemble that is called by its own name, as in `at $l 0`.
ValueFact call_bare_subcommand(Walker *walker, Request *request, const Builtin *row);

ValueFact call_ensemble_row(Walker *walker, Request *request, const Builtin *ensemble);

// operators.c: a boolean or a number as the first word, and the logic commands.

ValueFact call_boolean(Walker *walker, Request *request);
ValueFact call_number(Walker *walker, Request *request);
ValueFact call_logic(Walker *walker, const Request *request, BuiltinId id);

// When a comparison of numbers or strings holds, if one side is unknown.
Formula comparison_formula(Walker *walker, const Builtin *row, const ValueFact *left,
                           const ValueFact *right);

// branches.c

ValueFact call_if(Walker *walker, const Request *request, const Builtin *row);
ValueFact call_when(Walker *walker, const Request *request);
ValueFact call_catch(Walker *walker, const Request *request, const Builtin *row);
void record_test(Walker *walker, TestKind kind, const ValueFact *word, Formula path_condition);

// loops.c

ValueFact call_while(Walker *walker, const Request *request);
ValueFact call_loop(Walker *walker, const Request *request);
ValueFact call_foreach(Walker *walker, const Request *request, const ValueFact *subject, Role role);

// assignments.c

// Gives `value` to the name or the tuple of names in `target`.
void assign(Walker *walker, const ValueFact *target, const ValueFact *value, SymbolKind kind);
ValueFact call_variable_command(Walker *walker, const Request *request, BuiltinId id);
ValueFact call_argspec_set(Walker *walker, const ValueFact *subject);

// jumps.c

// Whether something handles a `break`, `continue` or `pass` here. Reports it if not.
bool check_jump(Walker *walker, Jump jump);
ValueFact call_jump(Walker *walker, const Request *request, BuiltinId id);

// definitions.c

ValueFact define_function(Walker *walker, const Request *request, FunctionKind kind);
ValueFact define_alias(Walker *walker, const Request *request);
ValueFact define_container(Walker *walker, const Request *request, BuiltinId id);

// containers.c

ValueFact call_namespace(Walker *walker, Request *request, Callee *callee);
ValueFact call_ensemble(Walker *walker, Request *request, Callee *callee);

// The subcommands of a scope, a module, a coroutine or a metacommand.
ValueFact call_object(Walker *walker, Request *request, Callee *callee);

// A subcommand, at `first`, that is none of the built-in rows. `implied` go before its arguments.
ValueFact call_member(Walker *walker, Request *request, Region *members, const ValueFact *implied,
                      uint32_t implied_count);

ValueFact call_help(Walker *walker, const Request *request);

// plugins.c

ValueFact call_load(Walker *walker, const ValueFact *name);

// Whether `import` may find a module of this name that `load` has registered, and so read no file.
bool is_registered_module(const Walker *walker, Name name);

// Whether a plug-in could well have this name: it has no folder and no script's extension.
bool is_plugin_name(Str name);

// modules.c

ValueFact call_import(Walker *walker, const Request *request);
ValueFact call_export(Walker *walker, const ValueFact *word);
ValueFact call_source(Walker *walker, const ValueFact *path);

// Defines, as `alias`, the command `name` of a module or a namespace.
void import_from(Walker *walker, const Callee *owner, const ValueFact *name,
                 const ValueFact *alias);
