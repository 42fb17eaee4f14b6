// A flag is a variable or a command that is known to give `true` or `false`. It is folded out of a
// formula, so the formula no longer tells: in `|| $debug $a`, only the subject of `a` is left.
#include "core/helena/rules/lint.h"

// A key of Lint.flagged is a reach and a subject. The reach is a top-level sentence, or this.
enum { WHOLE_FILE = 0 };

// In the place of a subject: some subject in that reach is flagged, or all are taken to be.
#define SOME_SUBJECT ((Subject)0)
#define EVERY_SUBJECT ((Subject)UINT32_MAX)

static uint32_t reach_of(const Tree *tree, const Node *sentence) {
    return sentence ? tree_index(tree, sentence) + 1 : WHOLE_FILE;
}

static const Node *outermost_sentence(const Tree *tree, Span span) {
    return tree_child_at(tree, tree->root, span.start);
}

static bool has_flag_operand(const CallFact *call) {
    for (uint32_t i = 1; i < call->sentence->count; i++) {
        const ValueFact *operand = &call->words[i];
        if (logic_is_literal(operand->formula) && (operand->flags & FACT_FROM_VARIABLE))
            return true;
    }
    return false;
}

static void note_flagged(Lint *lint, const CallFact *call) {
    const Facts *facts = lint->facts;
    const Node *sentence = outermost_sentence(facts->tree, call->sentence->span);
    BuiltinId id = sentence ? call_id(facts_call(facts, sentence)) : BUILTIN_NONE;
    bool is_stored = id == BUILTIN_SET || id == BUILTIN_LET; // Any later sentence may read it.
    uint32_t reach = is_stored ? WHOLE_FILE : reach_of(facts->tree, sentence);
    *map_slot(&lint->flagged, map_key(reach, SOME_SUBJECT)) = true;
    SubjectList subjects;
    if (!logic_list_subjects(facts->logic, call->result.formula, &subjects)) {
        *map_slot(&lint->flagged, map_key(reach, EVERY_SUBJECT)) = true;
        return;
    }
    for (uint32_t i = 0; i < subjects.count; i++) {
        *map_slot(&lint->flagged, map_key(reach, subjects.items[i])) = true;
    }
}

static void find_flags(Lint *lint) {
    lint->flagged.arena = lint->analysis->arena;
    for (uint32_t i = 0; i < lint->facts->calls.count; i++) {
        const CallFact *call = &lint->facts->calls.items[i];
        Formula formula = call->result.formula;
        if (id_is_operator(call_id(call)) && formula != FORMULA_NONE &&
            !logic_is_literal(formula) && has_flag_operand(call)) {
            note_flagged(lint, call);
        }
    }
}

static bool is_flagged(const Lint *lint, uint32_t reach, Formula formula) {
    if (!map_get(&lint->flagged, map_key(reach, SOME_SUBJECT))) return false;
    SubjectList subjects;
    if (map_get(&lint->flagged, map_key(reach, EVERY_SUBJECT)) ||
        !logic_list_subjects(lint->facts->logic, formula, &subjects)) {
        return true;
    }
    for (uint32_t i = 0; i < subjects.count; i++) {
        if (map_get(&lint->flagged, map_key(reach, subjects.items[i]))) return true;
    }
    return false;
}

bool lint_rests_on_flag(Lint *lint, const Part *part) {
    if (!lint->flagged.arena) find_flags(lint);
    const Tree *tree = lint->facts->tree;
    Formula formula = part->value->formula;
    return is_flagged(lint, reach_of(tree, outermost_sentence(tree, part->span)), formula) ||
           is_flagged(lint, WHOLE_FILE, formula);
}
