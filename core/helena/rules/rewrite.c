#include "core/helena/rules/rewrite.h"

Str wrapped(Arena *arena, const char *before, Str text, const char *after) {
    Buffer whole = {.arena = arena};
    buffer_add_text(&whole, before);
    buffer_add(&whole, text);
    buffer_add_text(&whole, after);
    return buffer_str(&whole);
}

bool holds_comment(const Tree *tree, Span span) {
    uint32_t comment = tree_first_comment_from(tree, span.start);
    return comment < tree->comment_count && tree->comments[comment].span.start < span.end;
}

// Whether the file defines a command with a name that a rewrite may write.
static bool redefines_logic(const Facts *facts) {
    static const char *const written[] = {"!",      "&&",   "||",    "bool", "idem",
                                          "string", "true", "false", "if"};
    for (uint32_t i = 0; i < facts->symbols.count; i++) {
        const Symbol *symbol = facts->symbols.items[i];
        for (size_t k = 0; k < COUNT_OF(written) && symbol_is_command(symbol); k++) {
            if (str_is(interner_text(facts->names, symbol->name), written[k])) return true;
        }
    }
    return false;
}

bool can_rewrite(Inspector *inspector, Span span) {
    const Tree *tree = inspector->facts->tree;
    if (holds_comment(tree, span)) return false;
    if (!inspector->redefines_logic) {
        inspector->redefines_logic = redefines_logic(inspector->facts) ? TRUTH_TRUE : TRUTH_FALSE;
    }
    Str text = str_at(tree->text, span);
    return str_find(text, STR("^"), 0) == STR_NOT_FOUND &&
           str_find(text, STR("|>"), 0) == STR_NOT_FOUND &&
           inspector->redefines_logic == TRUTH_FALSE;
}

// The word of another sentence that holds this call and nothing else, or NULL.
static const Node *word_around(const Facts *facts, const CallFact *call, const Node **sentence) {
    const Node *word = node_parent(facts->tree, call->sentence);
    if (!word_is_script(word) || word->count != 1) return NULL;
    *sentence = node_parent(facts->tree, word);
    return (*sentence)->kind == NODE_SENTENCE ? word : NULL;
}

bool is_used_as_condition(const Facts *facts, const CallFact *call) {
    const Node *sentence = NULL;
    const Node *word = word_around(facts, call, &sentence);
    if (!word) return false;
    ptrdiff_t index = word - tree_children(facts->tree, sentence);
    BuiltinId id = call_id(facts_call(facts, sentence));
    if (id == BUILTIN_IF) return index % 3 == 1 && !word_is(facts, word - 1, "else");
    if (id == BUILTIN_WHILE) return index == 1;
    if (id == BUILTIN_BOOL) return index == 1 && sentence->count == 2;
    return id_is_operator(id) ? index > 0 : id_is_choice(id) && index == 0;
}

Edit edit_to_truth_of(const Inspector *inspector, const CallFact *call, const Node *word,
                      const ValueFact *value) {
    const Facts *facts = inspector->facts;
    const ValueFact *result = condition_result(facts, word, value);
    Str source = tree_source(facts->tree, word);
    Span span = call->sentence->span;
    bool is_truth = fact_is_truth(result);
    bool fits = is_truth && (fact_is_boolean(result) || is_used_as_condition(facts, call));

    const CallFact *inner = call_within(facts, word);
    if (fits && inner) return (Edit){span, tree_source(facts->tree, inner->sentence)};
    const Node *sentence = NULL;
    const Node *around = word_around(facts, call, &sentence);
    if (fits && around && around->kind == NODE_EXPRESSION) {
        Str padding = str_at(facts->tree->text, (Span){around->span.start + 1, span.start});
        bool is_bare = padding.length == 0 && around->span.end == span.end + 1;
        if (is_bare) return (Edit){around->span, source};
    }
    bool converts = is_truth && word->kind != NODE_BLOCK;
    return (Edit){span, wrapped(inspector->arena, converts ? "bool " : "&& ", source, "")};
}

Edit edit_without_operand(const Inspector *inspector, const CallFact *chain, const Node *word) {
    if (chain->sentence->count != 3) return (Edit){{(word - 1)->span.end, word->span.end}};
    uint32_t kept = word == call_word(inspector->facts, chain, 1) ? 2 : 1;
    return edit_to_truth_of(inspector, chain, call_word(inspector->facts, chain, kept),
                            &chain->words[kept]);
}

Str deferred_word(const Inspector *inspector, const Node *word) {
    const Tree *tree = inspector->facts->tree;
    if (word->kind == NODE_EXPRESSION) {
        return wrapped(inspector->arena, "{", str_at(tree->text, tree_inner_span(tree, word)), "}");
    }
    return wrapped(inspector->arena, "{bool ", tree_source(tree, word), "}");
}

// For `[! x]` or `{! x}`, a word that does what x does there; empty if there is none.
static Str without_negation(const Inspector *inspector, const Node *word, bool is_tested_at_once) {
    const Facts *facts = inspector->facts;
    const CallFact *call = call_within(facts, word);
    if (!call || call_id(call) != BUILTIN_NOT) return STR("");
    const Node *operand = call_word(facts, call, 1);
    Str source = tree_source(facts->tree, operand);
    bool is_truth = operand->kind != NODE_BLOCK && fact_is_truth(&call->words[1]);
    if (word->kind == NODE_EXPRESSION) return is_truth || is_tested_at_once ? source : STR("");
    if (operand->kind == NODE_BLOCK) return source;
    return is_truth ? deferred_word(inspector, operand) : STR("");
}

Str negated_word(const Inspector *inspector, const Node *word, const ValueFact *value,
                 bool is_tested_at_once) {
    const Facts *facts = inspector->facts;
    if (word_is(facts, word, "true")) return STR("false");
    if (word_is(facts, word, "false")) return STR("true");
    Str plain = without_negation(inspector, word, is_tested_at_once);
    if (plain.length > 0) return plain;

    Str source = tree_source(facts->tree, word);
    if (word->kind == NODE_BLOCK) {
        const CallFact *call = call_within(facts, word);
        if (!call || !fact_is_truth(&call->result))
            return wrapped(inspector->arena, "{! ", source, "}");
        Str sentence = tree_source(facts->tree, call->sentence);
        bool is_bare = sentence.length + 2 == source.length;
        return is_bare ? wrapped(inspector->arena, "{! [", sentence, "]}")
                       : wrapped(inspector->arena, "{! ", source, "}");
    }
    if (is_tested_at_once || fact_is_truth(value)) {
        return wrapped(inspector->arena, "[! ", source, "]");
    }
    // It may hold a script, or no boolean at all: brackets would find that out too early.
    return word_is_variable(facts, word) ? wrapped(inspector->arena, "{! ", source, "}") : STR("");
}
