#include <math.h>

#include "core/helena/eval/number.h"
#include "core/helena/eval/string_value.h"
#include "core/helena/rules/calls.h"
#include "core/helena/rules/certain_value.h"
#include "core/helena/rules/lint.h"

enum { MAX_CLAIM_BYTES = 200 }; // A longer comment is prose, not a value.

// The sentence that ends on the comment's line, or on the line above it; or NULL.
static const Node *sentence_before(const Tree *tree, const TreeComment *comment) {
    uint32_t end = comment->span.start;
    int line_ends = 0;
    for (; end > 0 && strchr(" \t\r\n;", tree->text.data[end - 1]); end--) {
        line_ends += tree->text.data[end - 1] == '\n';
    }
    if (end == 0 || line_ends > 1) return NULL;
    const Node *node = tree->root;
    while (node && !(node->kind == NODE_SENTENCE && node->span.end == end)) {
        node = tree_child_at(tree, node, end - 1);
    }
    return node;
}

// The comment's one word, in a tree of its own; NULL if it holds anything else.
static const Node *parse_claim(Arena *arena, Str claim, const Tree **tree) {
    Interner *names = ARENA_NEW(arena, Interner);
    names->arena = arena;
    *tree = helena_parse(arena, names, claim);
    const Node *root = (*tree)->root;
    if ((*tree)->error_count > 0 || (*tree)->comment_count > 0 || root->count != 1) return NULL;
    const Node *sentence = tree_child(*tree, root, 0);
    return sentence->count == 1 ? tree_child(*tree, sentence, 0) : NULL;
}

static bool is_among(Str word, const char *const *words) {
    while (*words && !str_equal_ignoring_case(word, str_from(*words))) words++;
    return *words != NULL;
}

// Takes the next item off `text`, passing over brackets, quotes and the names of containers.
static Str next_item(Str *text) {
    static const char *const containers[] = {"list", "dict", "tuple", NULL};
    static const char punctuation[] = " \t\r\n()[]{}\",";
    for (;;) {
        size_t start = 0;
        while (start < text->length && strchr(punctuation, text->data[start])) start++;
        size_t end = start;
        while (end < text->length && !strchr(punctuation, text->data[end])) end++;
        Str item = str_slice(*text, start, end);
        *text = str_slice(*text, end, text->length);
        if (!is_among(item, containers)) return item;
    }
}

static bool is_infinity_of_go(Str claimed, Str actual) {
    return (str_is(claimed, "+Inf") && str_is(actual, "Infinity")) ||
           (str_is(claimed, "-Inf") && str_is(actual, "-Infinity"));
}

// A number with decimals may have been rounded or cut short.
static bool is_same_item(Str claimed, Str actual) {
    double a = 0;
    double b = 0;
    if (str_equal(claimed, actual) || is_infinity_of_go(claimed, actual)) return true;
    if (!claimed.length || !actual.length || !number_parse(claimed, &a) ||
        !number_parse(actual, &b)) {
        return false;
    }
    size_t point = str_find(claimed, STR("."), 0);
    if (point == STR_NOT_FOUND || number_is_integer(b)) return a == b;
    return fabs(a - b) < pow(10, -(double)(claimed.length - point - 1));
}

static bool has_same_items(Str claimed, Str actual) {
    for (;;) {
        Str a = next_item(&claimed);
        Str b = next_item(&actual);
        if (!is_same_item(a, b)) return false;
        if (a.length == 0) return true;
    }
}

// The same for any order of the items.
static uint64_t hash_of_items(Str text) {
    uint64_t sum = 0;
    for (Str item; (item = next_item(&text)).length;) sum += str_hash(item);
    return sum;
}

// Go lists a dictionary in another order on each run.
static bool may_be_reordered(const CallFact *call, Str claimed, Str actual) {
    BuiltinId id = call_id(call);
    return id >= BUILTIN_DICT_KEYS && id <= BUILTIN_DICT_ENTRIES &&
           hash_of_items(claimed) == hash_of_items(actual);
}

static bool is_truth_or_number(Str word) {
    double number = 0;
    return str_is(word, "true") || str_is(word, "false") ||
           (word.length > 0 && number_parse(word, &number));
}

// Whether a bare word could describe the value rather than give it.
static bool may_describe(Str word, Value value, Str shown) {
    static const char *const descriptions[] = {
        "nil",     "null",   "none",    "nothing", "empty",  "error",  "ok",   "bool",
        "boolean", "int",    "integer", "real",    "number", "string", "list", "dict",
        "tuple",   "script", "block",   "result",  "value",  "same",   "todo", NULL};
    if (is_truth_or_number(word)) return false;
    if (word.length == 0 || strchr("<?~", word.data[0])) return true;
    bool takes_words =
        value.type == VALUE_NIL || (value.type == VALUE_STRING && !is_truth_or_number(shown));
    return !takes_words || is_among(word, descriptions);
}

// For a claim that does not read as the value is shown.
static bool is_wrong(Heap *heap, Str claim, Value value, Str shown) {
    const Tree *tree = NULL;
    const Node *word = parse_claim(heap->arena, claim, &tree);
    if (!word || str_find(claim, STR("..."), 0) != STR_NOT_FOUND ||
        str_find(claim, STR("…"), 0) != STR_NOT_FOUND) {
        return false;
    }
    Str text = {0};
    if (word->kind == NODE_LITERAL) {
        Str literal = tree_literal(tree, word);
        if (value_text(heap, value, &text) && str_equal(literal, text)) return false;
        return (word->flags & NODE_QUOTED) || !may_describe(literal, value, shown);
    }
    // Anything else must spell a container, and in a way that the loose comparison can judge.
    bool is_container = word->kind == NODE_TUPLE || word->kind == NODE_BLOCK ||
                        str_is(claim, "[]") || str_starts_with(claim, STR("[list "));
    return is_container && value.type != VALUE_DICTIONARY &&
           !memchr(claim.data, '$', claim.length) && !memchr(claim.data, '\\', claim.length) &&
           !memchr(shown.data, '\\', shown.length) &&
           !(word->kind == NODE_TUPLE && word->count > 1 && value.type < VALUE_LIST);
}

// The length of a string such as `café` is not certain, as Go counts bytes. Yet it is one of two.
static void check_length(Lint *lint, Heap *heap, const CallFact *call, Str claim, Span span) {
    const ValueFact *subject = &call->words[1];
    double claimed = 0;
    if (subject->form != FORM_TEXT || !number_parse(claim, &claimed)) return;
    Str text = interner_text(lint->facts->names, subject->text);
    uint32_t units = string_length(value_borrowed_string(heap, text).string);
    if (units == text.length || claimed == units || claimed == (double)text.length) return;
    analysis_report(lint->analysis, &rule_wrong_result_comment.rule, span,
                    "the result is `%u`, or `%zu` in Go, not `%s`", units, text.length,
                    quoted(lint->analysis, claim));
}

static void check_comment(Lint *lint, Arena *scratch, const TreeComment *comment, Str claim) {
    const Facts *facts = lint->facts;
    const Node *sentence = sentence_before(facts->tree, comment);
    const CallFact *call = sentence ? facts_call(facts, sentence) : NULL;
    Heap heap = heap_for_display(scratch);
    uint32_t start = (uint32_t)(claim.data - facts->tree->text.data);
    Span span = {start, start + (uint32_t)claim.length};
    if (call_id(call) == BUILTIN_STRING_LENGTH) check_length(lint, &heap, call, claim, span);
    Value value;
    Str shown;
    if (!call || !call_certain_value(facts, facts->logic, &heap, call, &value) ||
        !display_value(&heap, value, &shown) || has_same_items(claim, shown) ||
        may_be_reordered(call, claim, shown) || !is_wrong(&heap, claim, value, shown)) {
        return;
    }
    Finding *finding = analysis_report(
        lint->analysis, &rule_wrong_result_comment.rule, span, "the result is `%s`, not `%s`",
        quoted(lint->analysis, shown), quoted(lint->analysis, claim));
    bool fits = !comment->is_block && shown.length <= MAX_CLAIM_BYTES &&
                !memchr(shown.data, '\n', shown.length);
    if (fits) {
        analysis_add_fix(lint->analysis, finding, STR("Correct the comment"),
                         (Edit){span, arena_str(lint->analysis->arena, shown)}, false);
    }
}

static void check(Lint *lint) {
    const Tree *tree = lint->facts->tree;
    Arena scratch = {0};
    for (uint32_t i = 0; i < tree->comment_count; i++) {
        Str content = str_trim(str_at(tree->text, tree->comments[i].content));
        if (!str_starts_with(content, STR("=>"))) continue;
        Str claim = str_trim(str_slice(content, 2, content.length));
        if (claim.length > 0 && claim.length <= MAX_CLAIM_BYTES) {
            check_comment(lint, &scratch, &tree->comments[i], claim);
            arena_reset(&scratch);
        }
    }
    arena_free(&scratch);
}

const HelenaRule rule_wrong_result_comment = {
    .rule.name = "wrong-result-comment",
    .rule.severity = SEVERITY_WARNING,
    .rule.summary = "A `# =>` comment gives a value other than the real one.",
    .rule.why =
        "A comment of `=>` and one value, on the line of a sentence or the next, is an example "
        "that readers trust. It is checked whenever the result is certain; prose and rounded "
        "numbers pass. Editors offer to correct it; `--fix` does not, as the code may be what is "
        "wrong.",
    .rule.bad = "&& true [1 > 2] # => true\n",
    .rule.good = "&& true [1 > 2] # => false\n",
    .check_file = check,
};
