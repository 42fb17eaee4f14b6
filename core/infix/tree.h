// The syntax tree that all infix languages share. A grammar builds it, lowering its language's
// forms to the kinds below where one fits; the evaluator and the analysis know only these.
// A tree may be as deep as its text is long, so nothing walks it by recursion: see Tour.
#pragma once
#include "core/base/buffer.h"
#include "core/base/interner.h"
#include "core/base/map.h"
#include "core/infix/value.h"
#include "core/source/analysis.h"

// The comments give the children.
typedef enum {
    NODE_EMPTY, // A part that was left out. Its value is nil.
    NODE_LITERAL,
    NODE_NAME,
    NODE_GROUP,    // expression
    NODE_SEQUENCE, // statement…
    NODE_AND,      // left, right
    NODE_OR,       // left, right
    NODE_XOR,      // left, right
    NODE_NOT,      // operand
    NODE_TEST,     // operand; gives its truth as a boolean
    NODE_COMPARE,  // left, right
    NODE_IF,       // condition, then, else
    NODE_COALESCE, // value, default for nil
    NODE_OPERATE,  // operand, or left and right
    NODE_INDEX,    // container, key
    NODE_TEMPLATE, // part…
    NODE_LIST,     // item…; `value.kind` is the kind of list
    NODE_MAP,      // key, value, key, value…
    NODE_CALL,     // callee, argument…
    NODE_FUNCTION, // arm…
    NODE_ARM,      // pattern, guard, body
    NODE_DECLARE,  // value, pattern, and perhaps guard and else
    NODE_ASSIGN,   // target, value
    NODE_LOOP,     // condition, body
    NODE_EACH,     // source, arm
    NODE_MATCH,    // subject, arm…
    NODE_TRY,      // body, arm…
    NODE_LABEL,    // body
    NODE_JUMP,     // value
    NODE_FORM,     // A construct of one language; see SpecialForm.

    // Patterns. A literal is one too, and NODE_EMPTY matches anything.
    NODE_BIND,     // Declares a name.
    NODE_REST,     // The remaining items, as a pack; with FLAG_SPREAD, all of them as a list.
    NODE_UNPACK,   // pattern…
    NODE_EITHER,   // pattern, pattern
    NODE_RELATION, // expression, to compare the subject with

    NODE_KIND_COUNT,
} NodeKind;

typedef enum {
    OP_NONE,
    OP_EQUAL,
    OP_UNEQUAL,
    OP_LESS,
    OP_LESS_EQUAL,
    OP_GREATER,
    OP_GREATER_EQUAL,
    OP_CONTAINED,
    OP_NOT_CONTAINED,
    OP_INSTANCE,
    OP_NOT_INSTANCE,
    OP_DIVISIBLE,
    OP_INDIVISIBLE,
    OP_ORDER, // -1, 0 or 1.
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_QUOTIENT,
    OP_REMAINDER,
    OP_POWER,
    OP_CONCATENATE,
    OP_BIT_AND,
    OP_BIT_OR,
    OP_BIT_XOR,
    OP_SHIFT_LEFT,
    OP_SHIFT_RIGHT,
    OP_PAIR,
    OP_INDEX,
    OP_INDEX_UNLESS_NIL,
    OP_NEGATE,
    OP_TO_NUMBER,
    OP_BIT_NOT,
    OP_LENGTH,

    // Of NODE_JUMP.
    OP_BREAK,
    OP_CONTINUE,
    OP_RETURN,
    OP_THROW,
} Operation;

enum {
    FLAG_SCOPED = 1 << 0,   // A sequence or a form whose declarations end with it.
    FLAG_DECLARES = 1 << 1, // A scoped node that does hold a declaration.
    FLAG_CHAINED = 1 << 2,  // A comparison whose left child is the link before it, as in a < b < c.
    FLAG_LINK = 1 << 3,     // That left child.
    FLAG_SPREAD = 1 << 4,   // Gives all the values of a pack, not only the first.
    FLAG_CONSTANT = 1 << 5, // A bound name that may not be assigned.
    FLAG_LAZY = 1 << 6,     // A parameter whose argument is passed unevaluated.
    FLAG_RECURSIVE = 1 << 7,   // A declaration whose name is visible in its value.
    FLAG_LENIENT = 1 << 8,     // Unpacks any number of items, and fills up with nil.
    FLAG_TEST_LAST = 1 << 9,   // A loop that runs its body before its first test.
    FLAG_DISCARDED = 1 << 10,  // A statement whose value is not used.
    FLAG_UNCAPTURED = 1 << 11, // A name of an enclosing function, in a language without closures.
    FLAG_REGROUPED = 1 << 12,  // Usual precedence would have ended the enclosing operand before it.
    FLAG_WEAK = 1 << 13,      // A bound name that yields to any variable in scope that is not weak.
    FLAG_TOP_LEVEL = 1 << 14, // A bound name that belongs to the top level, wherever it stands.
    FLAG_OWN = 1 << 15,       // Means what the language's own folder says.
};

typedef struct SpecialForm SpecialForm;
typedef struct Dialect Dialect;
typedef struct Node Node;

struct Node {
    uint8_t kind;      // A NodeKind.
    uint8_t operation; // An Operation.
    uint16_t flags;
    uint32_t id; // Counts the nodes of a program, from 0.
    Span span;
    Span head; // Its operator, keyword or name; empty if the text has none.
    Node **children;
    uint32_t count;
    Name name;         // Of a name, a pattern that binds, a label or a jump to one.
    uint32_t variable; // What the name refers to: an index of Program.variables.
    union {
        Value value;             // Of a literal.
        const SpecialForm *form; // Of NODE_FORM.
    };
};

typedef struct {
    Name name;
    uint32_t activation;    // The function, or other deferred code, that declares it; 0 at the top.
    uint32_t writes;        // The places that set it. One that may run again counts twice.
    bool is_global;         // One for the whole program, not one for each run of its scope.
    bool is_free;           // Found by name when it is read, so that unseen code may set it.
    bool is_shared;         // Set from another activation: any call may change it.
    bool is_assignable;     // Some declaration of it is not constant.
    const Node *definition; // The first node that sets it, or NULL.
    const Node *value;      // The expression that this first sets it to, or NULL.
    const Builtin *builtin; // What it means while nothing has set it, or NULL.
} Variable;

typedef struct {
    uint32_t variable; // The one in scope; 0 for none.
    bool is_unsure;    // Code that we do not follow may define it.
} NameState;

// What the scripts of one session have in common. `check` has one script to a program.
typedef struct {
    Arena *arena;
    const Dialect *dialect;
    bool is_for_eval;
    bool is_open;             // It loads code that may redefine any free name.
    bool has_lazy_parameters; // So that any argument may be passed unevaluated.
    Interner names;
    VEC(NameState) name_states; // By name; see infix_name_state.
    VEC(Variable) variables;    // Index 0 is unused.
    Map declared_operators;     // From a name, to whatever the grammar makes of it.
    uint32_t node_count, activation_count;
} Program;

typedef struct {
    Span span;
    Str message;
    bool is_doubtful; // It may be none, or follow from another, so `check` is silent.
} ParseError;

typedef struct {
    Str text;
    Node *root;
    VEC(ParseError) errors;
    VEC(Comment) comments;
    SpanList brackets; // Each pair, in order of its opener.
    uint32_t unclosed; // Where the first opener with no closer ends, or 0.
    Span pasted_space; // The first that was read as part of a name; empty if there is none.
    bool is_foreign;   // It belongs to another tool with the same extension, and has no tree.
} Script;

// Whether a missing closer may have drawn this place into brackets where it does not belong.
static inline bool infix_is_unclosed_at(const Script *script, uint32_t offset) {
    return script->unclosed && offset >= script->unclosed;
}

void infix_program_init(Program *program, Arena *arena, const Dialect *dialect);

NameState *infix_name_state(Program *program, Name name); // Valid until the next call.

static inline bool infix_is_unsure(const Program *program, Name name) {
    return name < program->name_states.count && program->name_states.items[name].is_unsure;
}

static inline Variable *variable_of(const Program *program, const Node *node) {
    return &program->variables.items[node->variable];
}

static inline Str name_of(const Program *program, const Node *node) {
    return interner_text(&program->names, node->name);
}

// A name that stands for a message to a receiver starts with a space, which no script writes.
static inline Str infix_written_name(Str name) {
    return name.length && name.data[0] == ' ' ? str_slice(name, 1, name.length) : name;
}

// Adds the parameters of an arm, without the pattern for the rest unless it is written.
void infix_add_parameters(const Program *program, Buffer *buffer, const Node *arm,
                          const char *between);

// `name(a, b)`, the usage in most languages.
void infix_add_call(const Program *program, Buffer *usage, Str name, const Node *arm);

// When a child is evaluated, as seen from its parent.
typedef enum { TIMING_ONCE, TIMING_MAYBE, TIMING_REPEATED, TIMING_LATER } Timing;

// The names in the children before `index` must be resolved.
Timing infix_timing(const Program *program, const Node *parent, uint32_t index);

// Whether it is just brackets around one expression.
static inline bool infix_wraps(const Node *node) {
    return (node->kind == NODE_GROUP || node->kind == NODE_SEQUENCE) && node->count == 1;
}

const Node *infix_ungrouped(const Node *node); // Looks through all such brackets.

// A walk that stops at each node twice: before its children and after them.
typedef struct {
    Node *node;
    Node *parent; // NULL for the root.
    uint32_t index;
    bool is_leaving;
} Visit;

typedef struct {
    Node *node;
    uint32_t entered; // How many of its children.
} TourStop;

// `Tour tour = {.root = node}` is ready. It frees itself at its end; else call infix_tour_stop.
typedef struct {
    Node *root;
    VEC(TourStop) path;
} Tour;

// A node that is being entered may be rewritten: the walk goes on into its new children.
bool infix_tour_next(Tour *tour, Visit *visit);
void infix_tour_skip(Tour *tour); // Passes over the children of the node just entered.
void infix_tour_stop(Tour *tour);
