// Making, joining and taking apart ValueFacts.
#pragma once
#include "core/helena/analysis/identity.h"

typedef struct Block {
    Unit *unit;
    const Node *node;
    bool is_recorded; // It was met in recorded code, so it is recorded wherever it runs.
    bool is_stored;   // It went into a variable or a container, from where anything may run it.
    uint32_t bodies;  // How many functions have it for their body.
} Block;

// The flags that pass from what goes into an operation to its result.
enum { FACT_TAINTS = FACT_FROM_VARIABLE | FACT_IS_UNCERTAIN | FACT_NEEDS_INLINING };

#define TYPES_TEXTUAL                                                                              \
    (TYPES_NUMBER | TYPE_BIT(VALUE_BOOLEAN) | TYPE_BIT(VALUE_STRING) | TYPE_BIT(VALUE_SCRIPT))

// What code that never completes gives. Joining it changes nothing.
static inline ValueFact fact_nothing(void) { return (ValueFact){0}; }

static inline ValueFact fact_nil(void) {
    return (ValueFact){.form = FORM_OBJECT, .types = TYPE_BIT(VALUE_NIL)};
}

// Most words are literals. Writing the fields in place spares the processor a stall on each.
static inline void fact_set_text(ValueFact *fact, Name name, const Node *node) {
    *fact = (ValueFact){node, .text = name, .types = TYPE_BIT(VALUE_STRING), .form = FORM_TEXT};
    if (name > WORD_FALSE) return;
    fact->formula = logic_constant(name == WORD_TRUE);
    fact->flags = FACT_IS_TRUTH;
}

static inline ValueFact fact_text(Name name, const Node *node) {
    ValueFact fact;
    fact_set_text(&fact, name, node);
    return fact;
}

static inline bool fact_is_word(const ValueFact *fact, Name word) {
    return fact->form == FORM_TEXT && fact->text == word;
}

static inline bool fact_has_list(const ValueFact *fact) {
    return fact->form == FORM_TUPLE || fact->form == FORM_CHOICE || fact->form == FORM_QUALIFIED;
}

static inline ValueFact fact_command(Callee *callee) {
    return (ValueFact){.command = callee, .form = FORM_COMMAND, .types = TYPE_BIT(VALUE_COMMAND)};
}

ValueFact fact_of_term(Walker *walker, TypeSet types, Term term);

static inline ValueFact fact_unknown(Walker *walker, TypeSet types) {
    return fact_of_term(walker, types, logic_new_term(walker->logic));
}

static inline ValueFact fact_any(Walker *walker) {
    return (ValueFact){.term = logic_new_term(walker->logic), .types = TYPES_ANY};
}

// A real boolean, which is known if the formula is a literal.
ValueFact fact_boolean(Walker *walker, Formula formula);

static inline void fact_set_block(Walker *walker, ValueFact *fact, Unit *unit, const Node *node) {
    Block *block = arena_alloc(walker->arena, sizeof *block);
    *block = (Block){unit, node, .is_recorded = walker->site.is_recorded && unit == walker->main};
    *fact = (ValueFact){
        .node = node, .block = block, .form = FORM_BLOCK, .types = TYPE_BIT(VALUE_SCRIPT)};
}

ValueFact fact_of_value(Walker *walker, Value value);

// Room for `count` items, to be filled and then given to fact_of_list.
FactList *fact_list_new(Walker *walker, uint32_t count);

// `form` is FORM_TUPLE, FORM_CHOICE or FORM_QUALIFIED. Too heavy a list gives an unknown.
ValueFact fact_of_list(Walker *walker, FactList *list, ValueForm form);

// The item of a list that `whole` holds, with the flags that it inherits.
static inline ValueFact fact_item(const ValueFact *whole, const FactList *list, uint32_t index) {
    ValueFact item = list->items[index];
    item.flags |= whole->flags & FACT_TAINTS;
    return item;
}

// The items of a tuple, a known list or a block of constants. NULL if they are not known.
const FactList *fact_items(Walker *walker, const ValueFact *fact);

// Any one of the items of `list`, which `whole` holds.
ValueFact fact_any_item(Walker *walker, const ValueFact *whole, const FactList *list);

// What holds of both.
ValueFact fact_join(Walker *walker, const ValueFact *a, const ValueFact *b);

// The same knowledge about another value: no term or formula is shared with `fact`.
ValueFact fact_renew(Walker *walker, const ValueFact *fact);

// Only the types are kept.
ValueFact fact_blurred(Walker *walker, const ValueFact *fact);

// The values of facts on the walker's heap; NULL unless all are known.
Value *known_values(Walker *walker, const ValueFact *facts, uint32_t count);

// The string form as a name, or NO_NAME if it is not known or there is none.
Name fact_name(Walker *walker, const ValueFact *fact);

// False if it is not known, or is no number.
bool fact_number(const Walker *walker, const ValueFact *fact, double *number);

bool fact_is_numeric(const Walker *walker, const ValueFact *fact);

static inline bool name_is_number(const Walker *walker, Name name) {
    ValueFact text = fact_text(name, NULL);
    return fact_is_numeric(walker, &text);
}

// When a value that is no script is true, supposing that it is a boolean.
Formula fact_truth(Walker *walker, const ValueFact *fact);
