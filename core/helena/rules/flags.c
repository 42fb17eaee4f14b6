// A flag is a variable or a command that is known to give `true` or `false`. It is folded out of a
// formula, so the formula no longer tells: in `|| $debug $a`, only the term of `a` is left.
#include "core/helena/rules/lint.h"

// Beside a sentence in Lint.flagged, it says that there are terms for that sentence.
enum { SOME_TERM = 0 };

static const Node *outermost_sentence(const Tree *tree, Span span) {
    const Node *sentence = tree_child_at(tree, tree->root, span.start);
    return sentence ? sentence : tree->root;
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
    BuiltinId id =
        sentence == facts->tree->root ? BUILTIN_NONE : call_id(facts_call(facts, sentence));
    // Any later sentence may read a stored condition. A very long one is costly to list again.
    TermList terms;
    if (id == BUILTIN_SET || id == BUILTIN_LET ||
        !logic_list_terms(facts->logic, call->result.formula, &terms)) {
        logic_add_terms(facts->logic, call->result.formula, &lint->flagged_anywhere);
        return;
    }
    uint32_t place = tree_index(facts->tree, sentence);
    *map_slot(&lint->flagged, map_key(place, SOME_TERM)) = true;
    for (uint32_t i = 0; i < terms.count; i++) {
        *map_slot(&lint->flagged, map_key(place, terms.items[i])) = true;
    }
}

static void find_flags(Lint *lint) {
    Arena *arena = lint->flagged.arena = lint->analysis->arena;
    lint->flagged_anywhere = (TermSet){.seen.arena = arena, .members.arena = arena};
    for (uint32_t i = 0; i < lint->facts->calls.count; i++) {
        const CallFact *call = &lint->facts->calls.items[i];
        Formula formula = call->result.formula;
        if (id_is_operator(call_id(call)) && formula != FORMULA_NONE &&
            !logic_is_literal(formula) && has_flag_operand(call)) {
            note_flagged(lint, call);
        }
    }
}

bool lint_rests_on_flag(Lint *lint, const Part *part) {
    if (!lint->flagged.arena) find_flags(lint);
    const Tree *tree = lint->facts->tree;
    const Map *anywhere = &lint->flagged_anywhere.members;
    uint32_t place = tree_index(tree, outermost_sentence(tree, part->span));
    if (!anywhere->count && !map_get(&lint->flagged, map_key(place, SOME_TERM))) return false;
    TermList terms;
    if (!logic_list_terms(lint->facts->logic, part->value->formula, &terms)) return true;
    for (uint32_t i = 0; i < terms.count; i++) {
        Term term = terms.items[i];
        if (map_get(anywhere, term) || map_get(&lint->flagged, map_key(place, term))) return true;
    }
    return false;
}
