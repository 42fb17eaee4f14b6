// The error texts that the evaluator shares with the analysis and the rules, so that a finding
// reads as the failure that it predicts. A text that only the evaluator gives stays where it is
// raised. A text that quotes a name has exactly one "%s": fill it with message_with.
#pragma once
#include "core/base/buffer.h"

// Calls.
#define MESSAGE_USAGE "wrong # args: should be \"%s\""
#define MESSAGE_USAGE_OF_SUBCOMMANDS "wrong # args: should be \"%s subcommands\""
#define MESSAGE_USAGE_OF_ENSEMBLE "wrong # args: should be \"%s ?subcommand? ?arg ...?\""
#define MESSAGE_INVALID_COMMAND_NAME "invalid command name"
#define MESSAGE_INVALID_SUBCOMMAND_NAME "invalid subcommand name"
#define MESSAGE_CANNOT_RESOLVE_COMMAND "cannot resolve command \"%s\""
#define MESSAGE_CANNOT_RESOLVE_ANY_COMMAND "cannot resolve command"
#define MESSAGE_UNKNOWN_COMMAND "unknown command \"%s\""
#define MESSAGE_UNKNOWN_SUBCOMMAND "unknown subcommand \"%s\""
#define MESSAGE_INVALID_WORD_STRUCTURE "invalid word structure"
#define MESSAGE_INVALID_OPERATOR "invalid operator"
#define MESSAGE_INVALID_OPERATOR_NAMED "invalid operator \"%s\""

// Definitions.
#define MESSAGE_INVALID_ARGUMENT_LIST "invalid argument list"
#define MESSAGE_EMPTY_BODY_SPECIFIER "empty body specifier"
#define MESSAGE_INVALID_BODY_SPECIFIER "invalid body specifier"
#define MESSAGE_BODY_MUST_BE_SCRIPT "body must be a script"
#define MESSAGE_BODY_MUST_BE_SCRIPT_OR_TUPLE "body must be a script or tuple"
#define MESSAGE_VARIADIC_ENSEMBLE "ensemble arguments cannot be variadic"

// Variables.
#define MESSAGE_INVALID_VARIABLE_NAME "invalid variable name"
#define MESSAGE_INVALID_CONSTANT_NAME "invalid constant name"
#define MESSAGE_INVALID_LOCAL_NAME "invalid local name"
#define MESSAGE_CANNOT_RESOLVE_VARIABLE "cannot resolve variable \"%s\""
#define MESSAGE_CANNOT_GET "cannot get \"%s\": no such variable"
#define MESSAGE_CANNOT_UNSET "cannot unset \"%s\": no such variable"
#define MESSAGE_CANNOT_UNSET_LOCAL "cannot unset local \"%s\""
#define MESSAGE_CANNOT_UNSET_CONSTANT "cannot unset constant \"%s\""
#define MESSAGE_CANNOT_REDEFINE_LOCAL "cannot redefine local \"%s\""
#define MESSAGE_CANNOT_REDEFINE_CONSTANT "cannot redefine constant \"%s\""
#define MESSAGE_CONSTANT_OVER_LOCAL "cannot define constant \"%s\": local already exists"
#define MESSAGE_CONSTANT_OVER_VARIABLE "cannot define constant \"%s\": variable already exists"
#define MESSAGE_BAD_VALUE_SHAPE "bad value shape"
#define MESSAGE_INVALID_VALUE "invalid value"
#define MESSAGE_DEFAULT_WITH_NAME_TUPLES "cannot use default with name tuples"

// Control flow.
#define MESSAGE_UNEXPECTED "unexpected %s"
#define MESSAGE_INVALID_KEYWORD "invalid keyword"
#define MESSAGE_INVALID_KEYWORD_NAMED "invalid keyword \"%s\""
#define MESSAGE_INVALID_HANDLER_PARAMETER "invalid %s handler parameter name"
#define MESSAGE_INVALID_INDEX_NAME "invalid index name"
#define MESSAGE_INVALID_SOURCE "invalid source"
#define MESSAGE_INVALID_MESSAGE "invalid message"

// Values of the wrong type.
#define MESSAGE_NO_STRING_FORM "value has no string representation"
#define MESSAGE_INVALID_BOOLEAN "invalid boolean"
#define MESSAGE_INVALID_INTEGER "invalid integer"
#define MESSAGE_INVALID_NUMBER "invalid number"
#define MESSAGE_INVALID_LIST "invalid list"
#define MESSAGE_INVALID_TUPLE "invalid tuple"
#define MESSAGE_INVALID_DICTIONARY "invalid dictionary"
#define MESSAGE_INVALID_KEY_VALUE_LIST "invalid key-value list"
#define MESSAGE_INVALID_KEY "invalid key"
#define MESSAGE_NOT_INDEX_SELECTABLE "value is not index-selectable"
#define MESSAGE_NOT_KEY_SELECTABLE "value is not key-selectable"
#define MESSAGE_DEFAULT_WITH_KEY_TUPLES "cannot use default with key tuples"
#define MESSAGE_VALUE_MUST_BE_SCRIPT_OR_TUPLE "value must be a script or tuple"

// Modules.
#define MESSAGE_INVALID_PATH "invalid path"
#define MESSAGE_INVALID_IMPORT_NAME "invalid import name"
#define MESSAGE_INVALID_ALIAS_NAME "invalid alias name"
#define MESSAGE_INVALID_EXPORT_NAME "invalid export name"
#define MESSAGE_INVALID_ALIAS_TUPLE "invalid (name alias) tuple"
#define MESSAGE_UNKNOWN_EXPORT "unknown export \"%s\""
#define MESSAGE_CANNOT_RESOLVE_EXPORT "cannot resolve export \"%s\""
#define MESSAGE_CANNOT_RESOLVE_IMPORT "cannot resolve imported command \"%s\""
#define MESSAGE_CIRCULAR_IMPORT "circular imports are forbidden"

// Native commands. Each NativeModule says which are its own, and builtin_arity_error words the
// error for a missing method or a wrong number of arguments.
#define MESSAGE_INVALID_METHOD_NAME "invalid method name"
#define MESSAGE_INVALID_METHOD_VALUE "invalid method value"
#define MESSAGE_UNKNOWN_METHOD "unknown method \"%s\""
#define MESSAGE_UNSUPPORTED_METHOD "unsupported method %s"
#define MESSAGE_MODULE_OF_OTHER_INTERPRETER "error reading module: this interpreter lacks it"

// `format` with `detail` in place of its "%s". The detail may hold NULs.
Str message_with(Arena *arena, const char *format, Str detail);
void message_add(Buffer *message, const char *format, Str detail);
