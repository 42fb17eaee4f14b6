#include "core/helena/ide/inlay_hints.h"

#include "core/base/map.h"
#include "core/helena/facts/facts.h"
#include "core/helena/ide/parameter_hints.h"

typedef struct {
    Span span;
    Truth truth;
} Constant;

typedef struct {
    const Query *query;
    Logic *logic;
    VEC(Constant) constants;
    Map open_ends; // Where an expression ends that is not constant: a hint there would mislead.
} Finder;

// Whether it is constant.
static bool consider(Finder *finder, Span span, const ValueFact *value, Formula path_condition) {
    if (!span_touches(finder->query->span, span.end) || value->formula == FORMULA_NONE)
        return false;
    if (value->effects & EFFECT_JUMPS) return false; // It may have no value at all.
    Truth truth = logic_decide(finder->logic, path_condition, value->formula);
    if (truth != TRUTH_UNKNOWN) {
        VEC_PUSH(finder->query->arena, &finder->constants, (Constant){span, truth});
    }
    return truth != TRUTH_UNKNOWN;
}

// `true`, `{true}` and `[true]` say it already.
static bool is_bare_literal(const Tree *tree, const Node *word) {
    Str text = str_trim(str_at(tree->text, tree_inner_span(tree, word)));
    return str_is(text, "true") || str_is(text, "false");
}

static bool is_logic_call(const CallFact *call) {
    if (!call->row || (call->flags & (CALL_FAILS | CALL_ALWAYS_JUMPS))) return false;
    BuiltinId id = call->row->id;
    return id == BUILTIN_NOT || id == BUILTIN_AND || id == BUILTIN_OR;
}

// Inside `{&& $a $b}`, a hint would seem to speak of `$b`.
static Span with_own_brackets(Str text, Span sentence) {
    if (sentence.start == 0 || sentence.end == text.length) return sentence;
    char before = text.data[sentence.start - 1];
    char after = text.data[sentence.end];
    bool is_alone = (before == '[' && after == ']') || (before == '{' && after == '}');
    return is_alone ? (Span){sentence.start - 1, sentence.end + 1} : sentence;
}

static bool has_result_comment(const Tree *tree, uint32_t end) {
    uint32_t next = tree_first_comment_from(tree, end);
    if (next == tree->comment_count) return false;
    const TreeComment *comment = &tree->comments[next];
    return str_starts_with(str_trim(str_at(tree->text, comment->content)), STR("=>")) &&
           str_trim(str_at(tree->text, (Span){end, comment->span.start})).length == 0;
}

static int outermost_first(const void *left, const void *right) {
    return span_compare_outer_first(((const Constant *)left)->span,
                                    ((const Constant *)right)->span);
}

static int by_offset(const void *left, const void *right) {
    uint32_t a = ((const InlayHint *)left)->offset;
    uint32_t b = ((const InlayHint *)right)->offset;
    return (a > b) - (a < b);
}

InlayHints helena_inlay_hints(const Query *query) {
    const Facts *facts = helena_facts(query->analysis);
    Finder finder = {.query = query,
                     .logic = logic_fork(query->arena, facts->logic),
                     .open_ends = {query->arena}};
    for (uint32_t i = 0; i < facts->tests.count; i++) {
        const TestFact *test = &facts->tests.items[i];
        if (is_bare_literal(facts->tree, test->word)) continue;
        consider(&finder, test->word->span, &test->value, test->path_condition);
    }
    for (uint32_t i = 0; i < facts->calls.count; i++) {
        const CallFact *call = &facts->calls.items[i];
        if (!is_logic_call(call)) continue;
        Span span = with_own_brackets(facts->tree->text, call->sentence->span);
        if (consider(&finder, span, &call->result, call->path_condition)) continue;
        *map_slot(&finder.open_ends, call->sentence->span.end) = true;
    }
    VEC_SORT(&finder.constants, outermost_first);

    // One hint for a whole expression reads better than one for each of its parts.
    InlayHints hints = {0};
    uint32_t covered = 0;
    for (uint32_t i = 0; i < finder.constants.count; i++) {
        Constant constant = finder.constants.items[i];
        if (constant.span.end <= covered) continue;
        covered = constant.span.end;
        if (map_get(&finder.open_ends, covered)) continue;
        if (has_result_comment(facts->tree, covered)) continue;
        Str label = constant.truth == TRUTH_TRUE ? STR("=> true") : STR("=> false");
        VEC_PUSH(query->arena, &hints, (InlayHint){covered, label});
    }
    add_parameter_hints(query, &hints);
    VEC_SORT(&hints, by_offset);
    return hints;
}
