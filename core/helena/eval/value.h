// Helena's values, the results of commands, and conversions.
// Values are immutable, copied freely, and live as long as their heap keeps them.
#pragma once
#include "core/helena/eval/heap.h"

typedef enum {
    VALUE_NIL,
    VALUE_BOOLEAN,
    VALUE_INTEGER,
    VALUE_REAL,
    VALUE_STRING, // From here on, the value is an object on a heap.
    VALUE_LIST,
    VALUE_DICTIONARY,
    VALUE_TUPLE,
    VALUE_SCRIPT,
    VALUE_COMMAND,
    VALUE_QUALIFIED, // A name with selectors, as in `get point(x)`.
    VALUE_ARGSPEC,
    VALUE_TYPE_COUNT,
} ValueType;

// A set of ValueTypes.
typedef uint16_t TypeSet;
#define TYPE_BIT(type) ((TypeSet)(1U << (unsigned)(type)))
#define TYPES_ANY ((TypeSet)(TYPE_BIT(VALUE_TYPE_COUNT) - 1U))
#define TYPES_NUMBER ((TypeSet)(TYPE_BIT(VALUE_INTEGER) | TYPE_BIT(VALUE_REAL)))

typedef struct String String;       // string_value.h
typedef struct List List;           // below
typedef struct Dict Dict;           // table.h
typedef struct Script Script;       // script.h
typedef struct Qualified Qualified; // selector.h
typedef struct Argspec Argspec;     // argspec.h
typedef struct Builtin Builtin;     // builtin.h

// All zeros is nil.
typedef struct {
    ValueType type;
    union {
        bool boolean;
        double number; // Integers too, as in JavaScript.
        Object *object;
        String *string;
        List *list; // Tuples too.
        Dict *dict;
        Script *script;
        struct Command *command;
        Qualified *qualified;
        Argspec *argspec;
    };
} Value;

struct List {
    Object header;
    uint32_t count;
    Value items[];
};

typedef enum {
    CODE_OK,
    CODE_RETURN,
    CODE_YIELD,
    CODE_ERROR,
    CODE_BREAK,
    CODE_CONTINUE,
    CODE_PASS,
    CODE_ABORT, // No script can catch this. To the analysis it means "unknown".
} Code;

// Why a result is CODE_ERROR or CODE_ABORT.
typedef enum {
    FAULT_NONE,
    FAULT_ARITY,
    FAULT_UNKNOWN_COMMAND,
    FAULT_UNKNOWN_SUBCOMMAND,
    FAULT_UNKNOWN_VARIABLE,
    FAULT_INVALID_BOOLEAN,
    FAULT_INVALID_ARGUMENT,
    FAULT_MISPLACED_JUMP,
    FAULT_IMPORT,
    FAULT_SYNTAX,
    FAULT_RAISED,      // By the script's own `error`.
    FAULT_LIMIT,       // Steps, memory or nesting ran out.
    FAULT_UNSUPPORTED, // Needs what this evaluation lacks: a machine, a value, native code.
    FAULT_EXIT,        // The script called `exit`.
} Fault;

typedef struct {
    Code code;
    Fault fault;
    Value value; // For an error or an abort, the message: it has a string form.
} Result;

#define VALUE_NONE ((Value){.type = VALUE_NIL})

static inline Value value_boolean(bool boolean) {
    return (Value){.type = VALUE_BOOLEAN, .boolean = boolean};
}
static inline Value value_integer(double number) {
    return (Value){.type = VALUE_INTEGER, .number = number};
}
static inline Value value_real(double number) {
    return (Value){.type = VALUE_REAL, .number = number};
}
static inline Value value_of(ValueType type, void *object) {
    return (Value){.type = type, .object = object};
}
// `*value`, field by field. Just after the fields were written, one wide load would stall.
static inline Value value_load(const Value *value) { return value_of(value->type, value->object); }
static inline bool value_is_number(Value value) {
    return value.type == VALUE_INTEGER || value.type == VALUE_REAL;
}
static inline bool value_is_listlike(Value value) {
    return value.type == VALUE_LIST || value.type == VALUE_TUPLE || value.type == VALUE_SCRIPT;
}
static inline Result result_ok(Value value) { return (Result){.code = CODE_OK, .value = value}; }

// An integer if it is a safe one, and else a real.
Value value_of_number(Heap *heap, double number);

// Copies `text`, which is UTF-8.
Value value_string(Heap *heap, Str text);

// Borrows `text`, which must outlive the value.
Value value_borrowed_string(Heap *heap, Str text);

// `type` is VALUE_LIST or VALUE_TUPLE. Copies `items`.
Value value_sequence(Heap *heap, ValueType type, const Value *items, uint32_t count);

// A list of `count` nils, for its maker to fill.
List *list_new(Heap *heap, uint32_t count);

Result result_error(Heap *heap, Fault fault, const char *message);

// An error whose message has `detail` in place of the one `%s` of `format`.
Result result_error_with(Heap *heap, Fault fault, const char *format, Str detail);

static inline Result result_invalid(Heap *heap, const char *message) {
    return result_error(heap, FAULT_INVALID_ARGUMENT, message);
}

Result result_abort(Heap *heap, Fault fault, const char *message);

// The abort for tuples that nest beyond MAX_NESTING where a command must descend into them.
Result result_too_deep(Heap *heap);

// The abort for a heap that refused heap_spend or heap_affords.
Result result_exhausted(Heap *heap);

// "unexpected break" and the like, for a code that may not leave a body. Errors and aborts pass.
Result result_unexpected(Heap *heap, Result result);

const char *code_name(Code code);            // "ok", "return", ...
const char *value_type_name(ValueType type); // "nil", "boolean", ... as `eval` prints them.

// The slow halves of value_as_string and value_to_boolean.
String *value_spell(Heap *heap, Value value);
Result value_read_boolean(Heap *heap, Value value);

// The string form, or NULL for a value that has none.
static inline String *value_as_string(Heap *heap, Value value) {
    return value.type == VALUE_STRING ? value.string : value_spell(heap, value);
}

// The same as text; false if there is none.
bool value_text(Heap *heap, Value value, Str *text);

// Helena's conversions, with its messages. The value of an OK result has the type named.
Result value_to_string(Heap *heap, Value value);
Result value_to_integer(Heap *heap, Value value);
Result value_to_real(Heap *heap, Value value);
Result value_to_list(Heap *heap, Value value); // Of a list, a tuple or a block of constants.

static inline Result value_to_boolean(Heap *heap, Value value) {
    return value.type == VALUE_BOOLEAN ? result_ok(value) : value_read_boolean(heap, value);
}

// Whether they are one and the same value, which Helena's comparisons ask first.
bool value_identical(Value a, Value b);

// As Helena shows the value, in valid UTF-8, for any depth. An OK result holds a string; the
// only other is the abort of a heap that ran out.
Result value_display(Heap *heap, Value value);
