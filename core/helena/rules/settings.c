#include "core/helena/rules/settings.h"

// The terms of the conditions that have a setting as an operand.
typedef struct SettingTerms {
    Map by_sentence;  // The keys are a top-level sentence and a term of such a condition in it.
    TermSet anywhere; // Of those that count in the whole file.
} SettingTerms;

// Beside a sentence in `by_sentence`, it says that there are terms for that sentence.
enum { SOME_TERM = 0 };

static const Node *outermost_sentence(const Tree *tree, Span span) {
    const Node *sentence = tree_child_at(tree, tree->root, span.start);
    return sentence ? sentence : tree->root;
}

static bool has_setting_operand(const CallFact *call) {
    for (uint32_t i = 1; i < call->sentence->count; i++) {
        if (fact_is_setting(&call->words[i])) return true;
    }
    return false;
}

static void add_terms(SettingTerms *found, const Facts *facts, const CallFact *call) {
    const Node *sentence = outermost_sentence(facts->tree, call->sentence->span);
    BuiltinId id =
        sentence == facts->tree->root ? BUILTIN_NONE : call_id(facts_call(facts, sentence));
    // Any later sentence may read a stored condition. A very long one is costly to list again.
    TermList terms;
    if (id == BUILTIN_SET || id == BUILTIN_LET ||
        !logic_list_terms(facts->logic, call->result.formula, &terms)) {
        logic_add_terms(facts->logic, call->result.formula, &found->anywhere);
        return;
    }
    uint32_t place = tree_index(facts->tree, sentence);
    *map_slot(&found->by_sentence, map_key(place, SOME_TERM)) = true;
    for (uint32_t i = 0; i < terms.count; i++) {
        *map_slot(&found->by_sentence, map_key(place, terms.items[i])) = true;
    }
}

static SettingTerms *find_terms(Arena *arena, const Facts *facts) {
    SettingTerms *found = ARENA_NEW(arena, SettingTerms);
    *found = (SettingTerms){{arena}, {.seen.arena = arena, .members.arena = arena}};
    for (uint32_t i = 0; i < facts->calls.count; i++) {
        const CallFact *call = &facts->calls.items[i];
        Formula formula = call->result.formula;
        if (id_is_operator(call_id(call)) && formula != FORMULA_NONE &&
            !logic_is_literal(formula) && has_setting_operand(call)) {
            add_terms(found, facts, call);
        }
    }
    return found;
}

bool may_be_shaped_by_setting(Inspector *inspector, Span span, Formula formula) {
    const Facts *facts = inspector->facts;
    if (!inspector->settings) inspector->settings = find_terms(inspector->arena, facts);
    const Map *anywhere = &inspector->settings->anywhere.members;
    const Map *by_sentence = &inspector->settings->by_sentence;
    uint32_t place = tree_index(facts->tree, outermost_sentence(facts->tree, span));
    if (!anywhere->count && !map_get(by_sentence, map_key(place, SOME_TERM))) return false;
    TermList terms;
    if (!logic_list_terms(facts->logic, formula, &terms)) return true;
    for (uint32_t i = 0; i < terms.count; i++) {
        Term term = terms.items[i];
        if (map_get(anywhere, term) || map_get(by_sentence, map_key(place, term))) return true;
    }
    return false;
}
