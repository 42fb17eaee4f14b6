#include "core/helena/rules/flow/reading.h"

#include "core/helena/rules/conditions.h"
#include "core/helena/rules/rewrite.h"

typedef struct {
    Inspector *inspector;
    Map commands; // By Name: true if the file defines it. Filled when it is first needed.
} Reader;

bool is_builtin_word(const Reading *reading, const Node *word, const char *name) {
    const Facts *facts = reading->facts;
    if (!word_is(facts, word, name)) return false;
    Map *commands = &((Reader *)reading->builder.flow->reader)->commands;
    if (!commands->arena) {
        commands->arena = reading->arena;
        for (uint32_t i = 0; i < facts->symbols.count; i++) {
            const Symbol *symbol = facts->symbols.items[i];
            if (symbol_is_command(symbol)) *map_slot(commands, symbol->name) = true;
        }
    }
    return !map_get(commands, word->name);
}

ListedWords listed_words(const Reading *reading, const Node *list) {
    const Tree *tree = reading->facts->tree;
    ListedWords words = {0};
    for (uint32_t i = 0; i < list->count; i++) {
        const Node *line = tree_child(tree, list, i);
        if (line->kind != NODE_SENTENCE) VEC_PUSH(reading->arena, &words, line);
        for (uint32_t k = 0; line->kind == NODE_SENTENCE && k < line->count; k++)
            VEC_PUSH(reading->arena, &words, tree_child(tree, line, k));
    }
    return words;
}

static bool is_list(const Node *word) {
    return word->kind == NODE_BLOCK || word->kind == NODE_TUPLE;
}

// The block of `{...}` or of `(guard {...})`, or NULL.
static const Node *body_of(const Facts *facts, const Node *definition) {
    const Node *body = tree_child(facts->tree, definition, definition->count - 1);
    if (body->kind == NODE_TUPLE && body->count)
        body = tree_child(facts->tree, body, body->count - 1);
    return body->kind == NODE_BLOCK ? body : NULL;
}

Routine *routine_defined_by(const Reading *reading, const CallFact *definition) {
    const Facts *facts = reading->facts;
    BuiltinId id = call_id(definition);
    if (id != BUILTIN_PROC && id != BUILTIN_MACRO && id != BUILTIN_CLOSURE) return NULL;
    const Node *sentence = definition->sentence;
    const Node *body = body_of(facts, sentence);
    if (!body) return NULL;
    Routine *routine =
        flow_routine(reading->builder.flow, tree_index(facts->tree, body), sentence, body->span);
    routine->runs_in_caller = id == BUILTIN_MACRO;
    routine->has_free_variables = routine->lets_jumps_out = id != BUILTIN_PROC;
    if (sentence->count == 4) routine->name = call_word(facts, definition, 1)->span;
    return routine;
}

Routine *routine_of_command(const Reading *reading, const Symbol *command) {
    const Facts *facts = reading->facts;
    if (command->file != facts->file || command->flags & SYMBOL_IS_REDEFINED ||
        command->kind > SYMBOL_CLOSURE)
        return NULL;
    const Node *node = facts->tree->root;
    while (node && (node->kind != NODE_SENTENCE || !span_equal(node->span, command->definition))) {
        node = node->kind == NODE_LITERAL
                   ? NULL
                   : tree_child_at(facts->tree, node, command->definition.start);
    }
    const CallFact *definition = node ? facts_call(facts, node) : NULL;
    return definition && !(definition->flags & CALL_IS_REPEATED)
               ? routine_defined_by(reading, definition)
               : NULL;
}

// In a macro that is just `if [! $ok] {...}` or `if $ok {} else {...}`, the word `$ok`. Else NULL.
static const Node *first_tested_word(const Facts *facts, const Routine *macro) {
    const CallFact *call =
        macro->runs_in_caller ? call_within(facts, body_of(facts, macro->node)) : NULL;
    if (call_id(call) != BUILTIN_IF) return NULL;
    const Node *word = call_word(facts, call, 1);
    const CallFact *inner = call_within(facts, word);
    if (call_id(inner) == BUILTIN_NOT) word = call_word(facts, inner, 1);
    return word_is_variable(facts, word) ? word : NULL;
}

bool routine_asserts(const Reading *reading, const Routine *macro, uint32_t parameter) {
    const Facts *facts = reading->facts;
    const Node *definition = macro->node;
    const Node *tested = first_tested_word(facts, macro);
    const Node *argspec = tree_child(facts->tree, definition, definition->count - 2);
    if (!tested || !is_list(argspec)) return false;
    ListedWords words = listed_words(reading, argspec);
    return parameter < words.count && words.items[parameter]->kind == NODE_LITERAL &&
           words.items[parameter]->name == word_variable(facts, tested);
}

// Zero for a guard that is no built-in conversion.
static unsigned sorts_of_guard(const Reading *reading, const Node *guard) {
    static const struct {
        const char *name;
        unsigned sorts;
    } guards[] = {{"int", SORT_INTEGER}, {"bool", SORT_BOOLEAN}, {"real", SORTS_NUMBER},
                  {"string", SORTS_ANY}, {"list", SORTS_ANY},    {"dict", SORTS_ANY},
                  {"tuple", SORTS_ANY}};
    for (size_t i = 0; i < COUNT_OF(guards); i++) {
        if (is_builtin_word(reading, guard, guards[i].name)) return guards[i].sorts;
    }
    return 0;
}

static bool starts_with(const Facts *facts, const Node *word, const char *letters) {
    Str text = word->kind == NODE_LITERAL ? tree_literal(facts->tree, word) : STR("");
    return text.length && text.data[0] && strchr(letters, text.data[0]);
}

// Reads `name`, `(guard name)`, `(?name default)` or `(guard ?name default)`. Gives the Doings of
// binding it.
static unsigned read_parameter(Reading *reading, const Node *word) {
    const Facts *facts = reading->facts;
    Routine *routine = reading->builder.routine;
    ListedWords parts = is_list(word) ? listed_words(reading, word) : (ListedWords){&word, 1};
    if (!parts.count) return DOES_ANYTHING;
    uint32_t at = parts.count > 2 || (parts.count == 2 && !starts_with(facts, parts.items[0], "?"));
    const Node *name = parts.items[at];
    if (name->kind != NODE_LITERAL) return DOES_ANYTHING;
    routine->takes_by_position &= !starts_with(facts, name, "?*-");
    if (starts_with(facts, name, "-")) return 0;
    Str text = tree_literal(facts->tree, name);
    Name variable = starts_with(facts, name, "?*") && text.length > 1
                        ? interner_find(facts->names, str_slice(text, 1, text.length))
                        : name->name;
    unsigned sorts = at ? sorts_of_guard(reading, parts.items[0]) : SORTS_ANY;
    bool runs_code = !sorts || (parts.count > at + 1 && parts.items[at + 1]->kind != NODE_LITERAL);
    routine->takes_by_position &= !runs_code;
    uint32_t number = routine->has_free_variables
                          ? add_local(reading, variable)
                          : routine_variable(reading->builder.flow, routine, variable);
    VEC_PUSH(
        reading->arena, &routine->parameters,
        (FlowParameter){number, (uint8_t)(sorts ? sorts : SORTS_ANY), routine->takes_by_position});
    return runs_code ? DOES_ACT | DOES_CHANGE : 0;
}

static void read_definition(Reading *reading, const Node *definition) {
    const Tree *tree = reading->facts->tree;
    Routine *routine = reading->builder.routine;
    const Node *argspec = tree_child(tree, definition, definition->count - 2);
    ListedWords words = is_list(argspec) ? listed_words(reading, argspec) : (ListedWords){0};
    routine->takes_by_position = is_list(argspec);
    unsigned does = is_list(argspec) ? 0 : DOES_ANYTHING;
    for (uint32_t i = 0; i < words.count; i++) {
        does |= read_parameter(reading, words.items[i]);
        if (routine_asserts(reading, routine, i))
            reading->asserted = first_tested_word(reading->facts, routine);
    }
    routine->uses_callers = routine->runs_in_caller;
    const Node *last = tree_child(tree, definition, definition->count - 1);
    routine->hides_result = last->kind == NODE_TUPLE;
    routine->body = read_sentences(reading, body_of(reading->facts, definition));
    routine->body->does |= does | (routine->hides_result ? DOES_ACT | DOES_CHANGE : 0);
}

static void read_routine(Flow *flow, Routine *routine) {
    const Facts *facts = ((const Reader *)flow->reader)->inspector->facts;
    Reading reading = {{flow, routine}, flow->arena, facts};
    const Node *node = routine->node;
    if (node->kind == NODE_SENTENCE) {
        read_definition(&reading, node);
        return;
    }
    // A block that some command runs may do so in any scope, and a sourced file in its sourcer's.
    routine->is_top_level = true;
    routine->has_free_variables = node->kind == NODE_BLOCK || facts->inheritance;
    routine->body = read_sentences(&reading, node);
}

static bool holds_comment_at(const Flow *flow, Span span) {
    return holds_comment(((const Reader *)flow->reader)->inspector->facts->tree, span);
}

static bool can_rewrite_at(const Flow *flow, Span span) {
    return can_rewrite(((const Reader *)flow->reader)->inspector, span);
}

Flow *helena_flow(Arena *arena, Inspector *inspector) {
    FlowLanguage language = {{.converts_operands = true,
                              .has_one_number = true,
                              .converts_left = true,
                              .converts_right = true},
                             &helena_notation,
                             "[]",
                             "",
                             NULL,
                             holds_comment_at,
                             can_rewrite_at,
                             read_routine};
    Reader *reader = ARENA_NEW(arena, Reader);
    reader->inspector = inspector;
    const Tree *tree = inspector->facts->tree;
    Flow *flow = flow_new(arena, language, reader, tree->text);
    flow_routine(flow, tree_index(tree, tree->root), tree->root,
                 (Span){0, (uint32_t)tree->text.length});
    return flow;
}
