#include "core/helena/ide/refactor/extract.h"

#include "core/helena/ide/symbols.h"
#include "core/helena/ide/writing.h"
#include "core/helena/rules/rewrite.h"
#include "core/helena/syntax/lexer.h"
#include "core/ide/selection.h"
#include "core/text/lines.h"

// The word whose only sentence this is, as in `[$a < 2]` or the test `{$a < 2}`; or NULL.
static const Node *word_around(const Scene *scene, const Node *sentence) {
    const Node *word = node_parent(scene->tree, sentence);
    if (!word_is_script(word) || word->count != 1) return NULL;
    const Node *owner = node_parent(scene->tree, word);
    if (owner->kind != NODE_SENTENCE) return NULL;
    uint32_t index = (uint32_t)(word - tree_children(scene->tree, owner));
    return word->kind == NODE_EXPRESSION || is_tested(scene, owner, index) ? word : NULL;
}

static bool is_wanted(const Scene *scene, const Node *sentence) {
    const Node *word = word_around(scene, sentence);
    const Node *owner = word ? node_parent(scene->tree, word) : NULL;
    return sentence->count > 1 && facts_call(scene->facts, sentence) &&
           (is_condition(scene, sentence) ||
            (owner &&
             is_tested(scene, owner, (uint32_t)(word - tree_children(scene->tree, owner)))));
}

// A selection must be the sentence, with or without its brackets.
static const Node *selected_condition(const Scene *scene) {
    Span span = scene->query->span;
    bool is_cursor = span.start == span.end;
    if (!is_cursor) span = selection_code(scene->tree->text, span);
    NodeList path = node_path_at(scene->arena, scene->tree, span.start);
    while (path.count) {
        const Node *node = VEC_POP(&path);
        if (!is_cursor && !span_equal(node->span, span)) continue;
        if (word_is_script(node) && node->count == 1 &&
            (!is_cursor || span.start == node->span.start))
            node = tree_child(scene->tree, node, 0);
        if (node->kind == NODE_SENTENCE && is_wanted(scene, node))
            return is_in_plain_code(scene, node) ? node : NULL;
    }
    return NULL;
}

static bool has_hidden_uses(const Facts *facts, Str name) {
    Name id = interner_find(facts->names, name);
    for (uint32_t i = 0; i < facts->symbols.count; i++) {
        const Symbol *symbol = facts->symbols.items[i];
        if (symbol->name == id && (symbol->flags & SYMBOL_HAS_HIDDEN_USES)) return true;
    }
    return false;
}

// A script may list the names of a scope, or compute one, and so meet the new name.
static bool add_edits(const Scene *scene, Fix *fix, Edit definition, Edit use, Str name) {
    if (definition.span.start == use.span.start) {
        use.text =
            arena_format(scene->arena, "%.*s%.*s", STR_ARGS(definition.text), STR_ARGS(use.text));
    } else {
        VEC_PUSH(scene->arena, &fix->edits, definition);
    }
    VEC_PUSH(scene->arena, &fix->edits, use);
    const Facts *after = scene_preview(scene, &fix->edits);
    return after && !has_hidden_uses(after, name);
}

// It is `set`, since a `let` fails when it runs again. A macro's variables are its caller's.
bool extract_variable(const Scene *scene, Fix *fix) {
    const Node *sentence = selected_condition(scene);
    if (!sentence || scene_defines(scene, STR("set")) || scene_defines(scene, STR("get")) ||
        is_in_body_of(scene, sentence, BUILTIN_MACRO) ||
        reads_last_result(scene->arena, scene->tree, sentence)) {
        return false;
    }
    const Node *word = word_around(scene, sentence);
    bool has_effects = facts_call(scene->facts, sentence)->result.effects != 0;
    const Node *statement = word ? statement_led_by(scene, word, has_effects) : sentence;
    if (!statement || (!word && node_parent(scene->tree, sentence)->kind == NODE_EXPRESSION))
        return false;

    Str name = scene_fresh_name(scene, "condition");
    Str value =
        str_at(scene->tree->text, word ? tree_inner_span(scene->tree, word) : sentence->span);
    Str head = arena_format(scene->arena, "set %.*s [", STR_ARGS(name));
    Edit definition = insert_sentence(scene->arena, scene->tree, statement->span.start,
                                      wrapped(scene->arena, head.data, value, "]"), false);
    Edit use = {word ? word->span : sentence->span,
                wrapped(scene->arena, word ? "$" : "get ", name, "")};
    fix->title = STR("Extract the condition into a variable");
    return add_edits(scene, fix, definition, use, name);
}

static bool mentions(const Scene *scene, const char *word) {
    return str_find(scene->tree->text, str_from(word), 0) != STR_NOT_FOUND;
}

// Whether a sentence that always runs before `read` gives the variable a value.
static bool is_set_before(const Scene *scene, const Symbol *symbol, const Node *read) {
    const Node *definition = symbol_sentence(symbol);
    if (!definition || symbol->file != scene->facts->file ||
        definition->span.end > read->span.start)
        return false;
    BuiltinId id = call_id(facts_call(scene->facts, definition));
    return (id == BUILTIN_SET || id == BUILTIN_LET) &&
           span_encloses(node_parent(scene->tree, definition)->span, read->span);
}

// The call reads every variable at once, even one that the condition may never come to.
static bool may_read_early(const Scene *scene, const Node *sentence, const Needs *needs,
                           const Node *read) {
    Name name = word_variable(scene->facts, read);
    for (uint32_t i = 0; i < needs->reads.count; i++) {
        if (word_variable(scene->facts, needs->reads.items[i]) != name) continue;
        const Node *node = needs->reads.items[i];
        while (node != sentence && node->kind != NODE_BLOCK) node = node_parent(scene->tree, node);
        if (node == sentence) return true;
    }
    const Reference *use =
        facts_reference_at(scene->facts, tree_child(scene->tree, read, 0)->span.end - 1);
    const Symbol *symbol = use ? use->symbol : NULL;
    if (!symbol || (symbol->flags & SYMBOL_IS_OPTIONAL) || mentions(scene, "unset")) return false;
    return symbol->kind == SYMBOL_PARAMETER || symbol->kind == SYMBOL_LOCAL ||
           is_set_before(scene, symbol, read);
}

// Adds each variable once, to the argspec and to the call. False if one cannot be passed.
static bool list_parameters(const Scene *scene, const Node *sentence, const Needs *needs,
                            Buffer *parameters, Buffer *arguments) {
    Interner listed = {.arena = scene->arena};
    for (uint32_t i = 0; i < needs->reads.count; i++) {
        const Node *read = needs->reads.items[i];
        Str name = interner_text(scene->facts->names, word_variable(scene->facts, read));
        if (interner_find(&listed, name) != NO_NAME) continue;
        interner_add(&listed, name);
        bool is_plain = name.length && lex_run_end(name, 0, CHAR_TEXT) == name.length &&
                        name.data[0] != '?' && name.data[0] != '-';
        if (!is_plain || !may_read_early(scene, sentence, needs, read)) return false;
        buffer_format(parameters, "%s%.*s", parameters->length ? " " : "", STR_ARGS(name));
        buffer_format(arguments, " $%.*s", STR_ARGS(name));
    }
    return true;
}

// The sentence of the file, or of the `module` around it, that holds `sentence`.
static const Node *outermost_statement(const Scene *scene, const Node *sentence) {
    NodeList path = scene_path(scene, sentence);
    for (uint32_t i = path.count - 1; i >= 3; i--) {
        const Node *owner = path.items[i - 2];
        if (path.items[i - 1]->kind == NODE_BLOCK && owner->kind == NODE_SENTENCE &&
            call_id(facts_call(scene->facts, owner)) == BUILTIN_MODULE) {
            return path.items[i];
        }
    }
    return path.items[1];
}

static bool sees_callees(const Scene *scene, const Needs *needs, const Node *statement) {
    const ScopeFact *scope = facts_scope_at(scene->facts, statement->span.start);
    for (uint32_t i = 0; i < needs->callees.count; i++) {
        const Node *name = needs->callees.items[i];
        const CallFact *call = facts_call(scene->facts, node_parent(scene->tree, name));
        if (scope_find_command(scope, name->name) != call->symbol) return false;
    }
    return true;
}

// The later lines of `sentence` move with its first, unless a string in it spans lines.
static void add_reindented(const Scene *scene, Buffer *out, const Node *sentence, Str indent) {
    Str text = scene->tree->text, old = line_indentation(text, sentence->span.start);
    Str rest = tree_source(scene->tree, sentence);
    bool has_string = memchr(rest.data, '"', rest.length);
    for (size_t end; !has_string && (end = str_find(rest, STR("\n"), 0)) != STR_NOT_FOUND;) {
        buffer_add(out, str_slice(rest, 0, end + 1));
        rest = str_slice(rest, end + 1, rest.length);
        if (!str_starts_with(rest, old)) continue;
        buffer_add(out, indent);
        rest = str_slice(rest, old.length, rest.length);
    }
    buffer_add(out, rest);
}

// One level of the file's own indentation.
static Str indent_step(const Scene *scene) {
    Str text = scene->tree->text;
    for (size_t at = 0; (at = str_find(text, STR("{"), at)) != STR_NOT_FOUND; at++) {
        if (at + 1 == text.length || (text.data[at + 1] != '\n' && text.data[at + 1] != '\r'))
            continue;
        Str outer = line_indentation(text, (uint32_t)at);
        Str inner = line_indentation(text, next_line_start(text, (uint32_t)at));
        if (inner.length > outer.length) return str_slice(inner, outer.length, inner.length);
    }
    return STR("  ");
}

bool extract_proc(const Scene *scene, Fix *fix) {
    Arena *arena = scene->arena;
    const Node *sentence = selected_condition(scene);
    if (!sentence || scene_defines(scene, STR("proc"))) return false;
    // A macro looks commands up where it is called, which may be in another module.
    if (is_in_body_of(scene, sentence, BUILTIN_MACRO) && mentions(scene, "export")) return false;
    Needs needs = needs_of(scene, sentence);
    const Node *statement = outermost_statement(scene, sentence);
    Buffer parameters = {.arena = arena}, arguments = {.arena = arena};
    if (!needs.is_movable || reads_last_result(arena, scene->tree, statement) ||
        !sees_callees(scene, &needs, statement) ||
        !list_parameters(scene, sentence, &needs, &parameters, &arguments)) {
        return false;
    }
    Str name = scene_fresh_name(scene, "condition");
    Str line_break = line_break_of(scene->tree->text);
    Str margin = line_indentation(scene->tree->text, statement->span.start);
    Str indent = arena_format(arena, "%.*s%.*s", STR_ARGS(margin), STR_ARGS(indent_step(scene)));
    Buffer proc = {.arena = arena};
    buffer_format(&proc, "proc %.*s {%.*s} {%.*s%s", STR_ARGS(name),
                  STR_ARGS(buffer_str(&parameters)), STR_ARGS(line_break), indent.data);
    add_reindented(scene, &proc, sentence, indent);
    buffer_format(&proc, "%.*s%.*s}", STR_ARGS(line_break), STR_ARGS(margin));
    Edit use = {sentence->span,
                arena_format(arena, "%.*s%.*s", STR_ARGS(name), STR_ARGS(buffer_str(&arguments)))};
    fix->title = arena_format(arena, "Extract the condition into a proc%s",
                              needs.assumes_values ? ASSUMPTION : "");
    return add_edits(
        scene, fix,
        insert_sentence(arena, scene->tree, statement->span.start, buffer_str(&proc), true), use,
        name);
}
