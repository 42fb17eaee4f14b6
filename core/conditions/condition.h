// A condition as it is written, in any language: "and", "or" and "not" over other operands.
//
//     a and not (n < 2)      0 AND ─┬─ 1 LEAF  a
//                                   └─ 2 NOT ─── 3 LEAF  n < 2
//
// A language yields this tree from the facts of its analysis, and describes itself with a
// ConditionLanguage. The logic rules and the logic hover read nothing else.
// The parts lie in one array, each before its operands, so that no walk needs recursion.
#pragma once
#include "core/conditions/ladder.h"
#include "core/logic/form.h"
#include "core/logic/operands.h"
#include "core/text/edit.h"

typedef enum {
    PART_LEAF, // Anything but logic: a variable, a comparison, a call.
    PART_AND,  // An "and" or an "or" is a chain: `a and b and c` is one part with three operands.
    PART_OR,
    PART_XOR,
    PART_NOT,
    PART_TRUTH, // Gives the truth of its operand as a boolean, as `?a` does in Xarpite.
} PartKind;

typedef enum {
    PART_IS_BOOLEAN = 1 << 0,    // It gives true or false, and not just a truthy or a falsy value.
    PART_IS_TESTED = 1 << 1,     // Nothing but its truth is used.
    PART_IS_LAZY = 1 << 2,       // It runs only if its chain reaches it.
    PART_IS_DEFERRED = 1 << 3,   // It is lazy, or lies in an operand that is.
    PART_SKIPS_NOTHING = 1 << 4, // A chain that runs all of its operands, whatever they give.
    PART_COMBINES = 1 << 5,      // A leaf that can be constant by its own fault: `1 < n < 0`.

    // A language sets these on the leaves, and condition_finish passes them up to the operators.
    PART_HAS_INPUT = 1 << 6,     // It is made of more than literals and built-ins.
    PART_HAS_SETTING = 1 << 7,   // Its truth is that of a setting: `debug`, after `debug = false`.
    PART_READS_SETTING = 1 << 8, // It computes with a setting: `n < limit`, after `limit = 3`.
    PART_HAS_EFFECT = 1 << 9,
    PART_MAY_FAIL = 1 << 10, // So an operand before it may be there to keep it from running.
} PartTrait;

typedef struct {
    uint8_t kind;     // A PartKind.
    bool is_reported; // A finding covers it, so that no other rule need speak of it.
    bool
        is_relied_on; // A finding of an earlier operand holds only while this part keeps its truth.
    uint16_t traits;  // PartTraits.
    uint32_t parent;  // The root is its own parent.
    uint32_t end;     // The index after its last part: that of the next operand, if there is one.
    Span span;        // Without the brackets around it…
    Span outer_span;  // …and with them.
    Formula formula;  // When it is true, or truthy.
    Formula path_condition;  // What is known to hold where it runs.
    Term term;               // Parts that share one have the same value. Zero if it is not known.
    const void *node, *fact; // The language's own.
} Part;

typedef struct ConditionLanguage ConditionLanguage;

// To yield one: set the first five fields, call condition_start, add the parts in order, and call
// condition_finish. The same Condition can then be started again, and reuses its memory.
typedef struct {
    const ConditionLanguage *language;
    void *reader; // The language's own state, for the functions of `language`.
    Arena *arena;
    Logic *logic; // One that this thread may ask.
    Str text;     // Of the whole file.

    struct Flow *flow; // For a hover, which may ask what holds across sentences. Else NULL.

    const Notation *notation; // How to write logic in this place.
    // What is known where its result is used. That may be more than is known where it runs: in
    // Helena, the brackets after `elseif` run before the first test does.
    Formula path_condition;
    bool has_failure; // A part is sure to fail or has no formula, so no rule judges it.
    VEC(Part) parts;  // The first is the root.
} Condition;

typedef VEC(Condition) ConditionList;

// What the shared rules and the hover need to know of a language, besides its trees. They call the
// functions only when they have something to say, so these may be slow.
struct ConditionLanguage {
    bool quotes_brackets;       // Brackets say when an operand runs, so a message keeps them.
    bool converts_last_operand; // `a and b` gives the truth of `b`, even where it may give `a`.
    bool chooses_with_logic;    // `c and a or b` is a way to write "if c then a else b".

    // The leaf as a column of a truth table.
    Leaf (*column_of)(const Condition *condition, const Part *leaf);
    // The arguments from which a leaf such as `xor $a $b` makes its truth. May be NULL.
    ConditionList (*arguments_of)(const Condition *condition, const Part *leaf);

    // Whether the root only supplies a value, as to an assignment.
    bool (*is_handed_on)(const Condition *condition);
    // Whether a setting outside the part may have shaped its formula or, if `in_earlier_tests`,
    // its path condition. See deliberate.h.
    bool (*hides_setting)(const Condition *condition, const Part *part, bool in_earlier_tests);
    // The arm in whose test the condition lies.
    Rung (*rung_tested)(const Condition *condition);
    // The arm in whose body `ladder` stands directly.
    Rung (*rung_around)(const Condition *condition, const Ladder *ladder);

    // An edit that takes an operand out of its chain and keeps the value, its type and the
    // comments. False if there is none. May be NULL, for findings with no fix.
    bool (*drop_operand)(const Condition *condition, const Part *operand, Edit *edit);
};

static inline void condition_start(Condition *condition, const Notation *notation,
                                   Formula path_condition) {
    condition->notation = notation;
    condition->path_condition = path_condition;
    condition->has_failure = false;
    condition->parts.count = 0;
}

// Works out each part's `end`, and passes the traits of the leaves up.
void condition_finish(Condition *condition);

static inline Part *condition_root(const Condition *condition) { return condition->parts.items; }

static inline Part *part_parent(const Condition *condition, const Part *part) {
    return &condition->parts.items[part->parent];
}

// The place after the part and all that it holds.
static inline Part *part_end(const Condition *condition, const Part *part) {
    return &condition->parts.items[part->end];
}

// Loops over `whole` and every part within it.
#define FOR_EACH_PART(part, condition, whole)                                                      \
    for (Part * (part) = (Part *)(whole); (part) < part_end(condition, whole); (part)++)

// Loops over the direct operands of `whole`.
#define FOR_EACH_OPERAND(operand, condition, whole)                                                \
    for (Part * (operand) = (Part *)(whole) + 1; (operand) < part_end(condition, whole);           \
         (operand) = part_end(condition, operand))

static inline bool part_is_chain(const Part *part) {
    return part->kind == PART_AND || part->kind == PART_OR;
}

// Whether literals and built-ins alone decide it, as they do `true` and `1 > 2`.
static inline bool part_is_literal(const Part *part) {
    return logic_is_literal(part->formula) && !(part->traits & PART_HAS_INPUT);
}

// Whether it could run where it now does not, or not where it does, and nobody would know.
static inline bool part_is_harmless(const Part *part) {
    return !(part->traits & (PART_HAS_EFFECT | PART_MAY_FAIL));
}

// Whether its truth is all there is to it. In `name = given or "none"`, the value matters too.
static inline bool part_is_mere_truth(const Part *part) {
    return part->traits & (PART_IS_BOOLEAN | PART_IS_TESTED);
}

// The place of an operand, as a message quotes and underlines it.
static inline Span part_operand_span(const Condition *condition, const Part *operand) {
    return condition->language->quotes_brackets ? operand->outer_span : operand->span;
}

// The language's word for true or false; for what is no boolean, "truthy" or "falsy".
const char *truth_word(const Notation *notation, bool is_boolean, bool truth);

static inline const char *part_truth_word(const Condition *condition, const Part *part,
                                          bool truth) {
    return truth_word(condition->notation, part->traits & PART_IS_BOOLEAN, truth);
}

// The word for a truth that all the operands before this one have.
const char *earlier_operands_truth_word(const Condition *condition, const Part *operand,
                                        bool truth);

Part *part_operand(const Condition *condition, const Part *whole, uint32_t index);

// An "and" or an "or", for the questions of core/logic.
Chain part_chain(const Condition *condition, const Part *chain);

// Marks a part, with all that it holds, as covered by a finding.
void part_cover(const Condition *condition, Part *part);
