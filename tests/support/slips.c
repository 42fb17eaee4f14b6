#include "tests/support/slips.h"

#include "core/base/buffer.h"

const char *const slip_names[SLIP_KIND_COUNT] = {
    "misspelt variable",      "misspelt command",        "misspelt subcommand", "surplus argument",
    "missing argument",       "non-boolean operand",     "infix && or ||",      "= for ==",
    "outer variable in proc", "wrong type of container", "misspelt method",
};

typedef struct {
    const Tree *tree;
    bool is_basic;
    StrList imports, top_variables;
    SlipList slips;
    uint32_t program;                // That reaches the node in hand.
    uint32_t turns[SLIP_KIND_COUNT]; // The forms of a kind take turns.
    uint32_t last_outer_read;        // The offset of the last SLIP_OUTER_VARIABLE.
} Planter;

static void plant(Planter *planter, SlipKind kind, Span span, Str text) {
    if (planter->is_basic && kind >= SLIP_INFIX) return;
    VEC_PUSH(fixture_arena(), &planter->slips, (Slip){kind, {span, text}, planter->program});
}

static bool word_is(const Tree *tree, const Node *word, const char *text) {
    return str_is(tree_source(tree, word), text);
}

static bool starts_with(const Tree *tree, const Node *sentence, const char *head) {
    return sentence->kind == NODE_SENTENCE && word_is(tree, tree_child(tree, sentence, 0), head);
}

static bool is_on_one_line(const Tree *tree, Span span) {
    return str_find(str_at(tree->text, span), STR("\n"), 0) == STR_NOT_FOUND;
}

static bool is_among(const StrList *names, Str name) {
    for (uint32_t i = 0; i < names->count; i++) {
        if (str_equal(names->items[i], name)) return true;
    }
    return false;
}

// Names.

static void add_letter(Planter *planter, SlipKind kind, const Node *word) {
    if (word->kind != NODE_LITERAL) return;
    uint32_t end = tree_inner_span(planter->tree, word).end;
    plant(planter, kind, (Span){end, end}, STR("q"));
}

// Adds a letter, drops one, or swaps two.
static void misspell(Planter *planter, SlipKind kind, const Node *word) {
    if (word->kind != NODE_LITERAL) return;
    Span name = tree_inner_span(planter->tree, word);
    uint32_t form = planter->turns[kind]++ % 3, middle = (name.start + name.end) / 2;
    if (planter->is_basic || form == 0 || name.end - name.start < 3) {
        add_letter(planter, kind, word);
        return;
    }
    const char *pair = planter->tree->text.data + middle;
    if (form == 1 || pair[0] == pair[1]) {
        plant(planter, kind, (Span){middle, middle + 1}, STR(""));
    } else {
        plant(planter, kind, (Span){middle, middle + 2},
              arena_format(fixture_arena(), "%c%c", pair[1], pair[0]));
    }
}

static bool spells(const Tree *tree, Span span, Str name) {
    for (const Node *node = tree->nodes; node < tree->nodes + tree->node_count; node++) {
        if (node->kind == NODE_LITERAL && span_encloses(span, node->span) &&
            str_equal(tree_literal(tree, node), name))
            return true;
    }
    return false;
}

static const Node *proc_around(const Tree *tree, Span span) {
    for (const Node *node = tree->nodes; node < tree->nodes + tree->node_count; node++) {
        if (span_encloses(node->span, span) && starts_with(tree, node, "proc")) return node;
    }
    return NULL;
}

// Once on a line, reads a top-level variable that the proc does not name.
static void read_outer_variable(Planter *planter, const Node *name) {
    const Tree *tree = planter->tree;
    const Node *proc = name->kind == NODE_LITERAL ? proc_around(tree, name->span) : NULL;
    Span previous = {planter->last_outer_read, planter->last_outer_read};
    if (!proc || is_on_one_line(tree, span_join(previous, name->span))) return;
    const StrList *outer = &planter->top_variables;
    for (uint32_t i = 0; i < outer->count; i++) {
        Str other = outer->items[planter->turns[SLIP_OUTER_VARIABLE]++ % outer->count];
        if (spells(tree, proc->span, other)) continue;
        plant(planter, SLIP_OUTER_VARIABLE, tree_inner_span(tree, name), other);
        planter->last_outer_read = name->span.start;
        return;
    }
}

// Logic.

static bool is_junction(const Tree *tree, const Node *sentence) {
    return starts_with(tree, sentence, "&&") || starts_with(tree, sentence, "||");
}

// `&& {a} [b]` becomes `[a] && [b]`.
static void make_infix(Planter *planter, const Node *sentence) {
    const Tree *tree = planter->tree;
    if (!is_junction(tree, sentence) || sentence->count < 3) return;
    const Node *words = tree_children(tree, sentence);
    Buffer text = {.arena = fixture_arena()};
    for (uint32_t i = 1; i < sentence->count; i++) {
        if (i > 1) buffer_format(&text, " %.*s ", STR_ARGS(tree_source(tree, &words[0])));
        if (words[i].kind == NODE_BLOCK) {
            Str inner = str_at(tree->text, tree_inner_span(tree, &words[i]));
            buffer_format(&text, "[%.*s]", STR_ARGS(inner));
        } else {
            buffer_add(&text, tree_source(tree, &words[i]));
        }
    }
    plant(planter, SLIP_INFIX, sentence->span, buffer_str(&text));
}

static bool is_comparison(const Tree *tree, const Node *sentence) {
    static const char *const operators[] = {"==", "!=", "<", "<=", ">", ">="};
    if (sentence->count != (starts_with(tree, sentence, "string") ? 4 : 3)) return false;
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        if (word_is(tree, tree_child(tree, sentence, sentence->count - 2), operators[i]))
            return true;
    }
    return false;
}

// The test `[$a < 1]` becomes `[[$a < 1] && [$a < 1]]`.
static void double_comparison(Planter *planter, const Node *test) {
    const Tree *tree = planter->tree;
    if ((test->kind != NODE_EXPRESSION && test->kind != NODE_BLOCK) || test->count != 1) return;
    const Node *sentence = tree_child(tree, test, 0);
    if (!is_comparison(tree, sentence) || !is_on_one_line(tree, sentence->span)) return;
    Str source = tree_source(tree, sentence);
    plant(planter, SLIP_INFIX, sentence->span,
          arena_format(fixture_arena(), "[%.*s] && [%.*s]", STR_ARGS(source), STR_ARGS(source)));
}

// Also in a prefix, as in `when (string $op ==)`.
static void halve_equals(Planter *planter, const Node *word) {
    if (word->kind == NODE_TUPLE && word->count)
        word = tree_child(planter->tree, word, word->count - 1);
    if (word_is(planter->tree, word, "==")) plant(planter, SLIP_EQUALS, word->span, STR("="));
}

// Types.

// The new subcommand exists and takes as many arguments, so only the value's type gives it away.
static const struct {
    const char *head, *subcommand, *new_head, *new_subcommand;
} type_swaps[] = {
    {"list", "length", "dict", "size"},
    {"list", "length", "string", "length"},
    {"list", "at", "dict", "get"},
    {"list", "at", "string", "at"},
    {"list", "foreach", "dict", "foreach"},
    {"list", "range", "string", "range"},
    {"list", "append", "string", "append"},
    {"list", "append", "dict", "merge"},
    {"list", "remove", "dict", "remove"},
    {"list", "insert", "dict", "add"},
    {"list", "replace", "string", "replace"},
    {"list", "sort", "dict", "keys"},
    {"dict", "size", "list", "length"},
    {"dict", "size", "string", "length"},
    {"dict", "get", "list", "at"},
    {"dict", "has", "list", "at"},
    {"dict", "add", "list", "insert"},
    {"dict", "merge", "list", "append"},
    {"dict", "foreach", "list", "foreach"},
    {"dict", "keys", "list", "sort"},
    {"dict", "values", "list", "sort"},
    {"string", "length", "list", "length"},
    {"string", "length", "dict", "size"},
    {"string", "at", "list", "at"},
    {"string", "range", "list", "range"},
    {"string", "append", "list", "append"},
    {"string", "replace", "list", "replace"},
};

static void swap_type(Planter *planter, const Node *sentence) {
    const Tree *tree = planter->tree;
    const Node *words = tree_children(tree, sentence);
    if (sentence->count < 3 || !is_on_one_line(tree, words[1].span)) return;
    size_t first = 0, count = 0; // The rows of one subcommand are adjacent.
    for (size_t i = 0; i < COUNT_OF(type_swaps); i++) {
        if (word_is(tree, &words[0], type_swaps[i].head) &&
            word_is(tree, &words[2], type_swaps[i].subcommand) && count++ == 0)
            first = i;
    }
    if (count == 0) return;
    size_t row = first + planter->turns[SLIP_WRONG_TYPE]++ % count;
    plant(planter, SLIP_WRONG_TYPE, span_join(words[0].span, words[2].span),
          arena_format(fixture_arena(), "%s %.*s %s", type_swaps[row].new_head,
                       STR_ARGS(tree_source(tree, &words[1])), type_swaps[row].new_subcommand));
}

// Sentences.

static void plant_in_argument(Planter *planter, const Node *sentence, uint32_t index) {
    const Tree *tree = planter->tree;
    const Node *words = tree_children(tree, sentence), *word = &words[index];
    if (index == 1 && !planter->is_basic && is_among(&planter->imports, tree_source(tree, words))) {
        misspell(planter, SLIP_METHOD, word);
    } else {
        add_letter(planter, SLIP_SUBCOMMAND, word);
    }
    halve_equals(planter, word);

    bool is_test =
        index == 1 && (starts_with(tree, sentence, "if") || starts_with(tree, sentence, "while"));
    bool is_operand = starts_with(tree, sentence, "!") || is_junction(tree, sentence);
    if ((is_test || is_operand) && is_on_one_line(tree, word->span))
        plant(planter, SLIP_OPERAND, word->span, STR("maybe"));
    if (is_test || word_is(tree, word - 1, "elseif")) double_comparison(planter, word);
}

static void plant_in_sentence(Planter *planter, const Node *sentence) {
    const Node *words = tree_children(planter->tree, sentence);
    add_letter(planter, SLIP_COMMAND, &words[0]);
    for (uint32_t i = 1; i < sentence->count; i++) plant_in_argument(planter, sentence, i);
    swap_type(planter, sentence);
    if (!is_on_one_line(planter->tree, sentence->span)) return;
    make_infix(planter, sentence);
    uint32_t end = sentence->span.end;
    plant(planter, SLIP_SURPLUS, (Span){end, end}, STR(" extra"));
    if (sentence->count > 1)
        plant(planter, SLIP_MISSING, (Span){words[sentence->count - 2].span.end, end}, STR(""));
}

// Adds a literal, or each literal of a tuple.
static void add_names(StrList *names, const Tree *tree, const Node *word) {
    bool is_tuple = word->kind == NODE_TUPLE;
    for (uint32_t i = 0; i < (is_tuple ? word->count : 1); i++) {
        const Node *name = is_tuple ? tree_child(tree, word, i) : word;
        if (name->kind == NODE_LITERAL) VEC_PUSH(fixture_arena(), names, tree_literal(tree, name));
    }
}

static void collect_names(Planter *planter) {
    const Tree *tree = planter->tree;
    for (const Node *node = tree->nodes; node < tree->nodes + tree->node_count; node++) {
        if (starts_with(tree, node, "import") && node->count == 3)
            add_names(&planter->imports, tree, tree_child(tree, node, 2));
    }
    for (uint32_t i = 0; i < tree->root->count; i++) {
        const Node *node = tree_child(tree, tree->root, i);
        if ((starts_with(tree, node, "set") || starts_with(tree, node, "let")) && node->count == 3)
            add_names(&planter->top_variables, tree, tree_child(tree, node, 1));
    }
}

SlipList slips_list(const Coverage *coverage, bool is_basic) {
    const Tree *tree = coverage->tree;
    Planter planter = {tree, is_basic};
    collect_names(&planter);
    for (uint32_t i = 0; i < tree->node_count; i++) {
        const Node *node = &tree->nodes[i];
        if (!coverage->runners[i]) continue;
        planter.program = coverage->runners[i] - 1;
        if (node->kind == NODE_SENTENCE) {
            plant_in_sentence(&planter, node);
        } else {
            misspell(&planter, SLIP_VARIABLE, tree_child(tree, node, 0));
            read_outer_variable(&planter, tree_child(tree, node, 0));
        }
    }
    return planter.slips;
}
