#include "core/helena/ide/refactor/scene.h"

#include "core/helena/ide/symbols.h"
#include "core/helena/ide/writing.h"

enum { MAX_MOVED_NODES = 2000 }; // Each of a condition's reads is compared with the others.

NodeList scene_path(const Scene *scene, const Node *node) {
    NodeList path = {0};
    const Node *each = scene->tree->root;
    do {
        VEC_PUSH(scene->arena, &path, each);
        if (each == node || each->kind == NODE_LITERAL) break;
        each = tree_child_at(scene->tree, each, node->span.start);
    } while (each);
    return path;
}

bool scene_defines(const Scene *scene, Str name) {
    const Facts *facts = scene->facts;
    Name id = interner_find(facts->names, name);
    for (uint32_t i = 0; id != NO_NAME && i < facts->symbols.count; i++) {
        if (facts->symbols.items[i]->name == id && symbol_is_command(facts->symbols.items[i]))
            return true;
    }
    return false;
}

// A script that sources this one shares the names of its top level.
static bool is_taken(const Scene *scene, Str name, StrList includers) {
    for (uint32_t i = 0; i < includers.count; i++) {
        Str text = host_read(scene->workspace->host, includers.items[i], scene->arena).text;
        if (str_find(text, name, 0) != STR_NOT_FOUND) return true;
    }
    return interner_find(scene->facts->names, name) != NO_NAME;
}

StrList scene_includers(const Scene *scene) {
    const Host *host = scene->workspace->host;
    Str path = scene->facts->file->path;
    if (!host || !host->includers || !path.length) return (StrList){0};
    return host->includers(host->context, path, SEARCH_PROJECT, scene->arena);
}

Str scene_fresh_name(const Scene *scene, const char *stem) {
    Str name = str_from(stem);
    StrList includers = scene_includers(scene);
    for (uint32_t i = 2; is_taken(scene, name, includers); i++)
        name = arena_format(scene->arena, "%s%u", stem, i);
    return name;
}

// The row that the second word names, for `$a < 2` or `$a ? x y` on a value of unknown type.
static const Builtin *operator_of(const Scene *scene, const Node *sentence) {
    const Node *words = tree_children(scene->tree, sentence);
    if (sentence->count < 3 || words[0].kind == NODE_LITERAL || words[1].kind != NODE_LITERAL)
        return NULL;
    Str name = tree_literal(scene->tree, &words[1]);
    const Builtin *row = builtin_find(FAMILY_NUMBER, name);
    return row ? row : builtin_find(FAMILY_BOOLEAN, name);
}

bool is_condition(const Scene *scene, const Node *sentence) {
    const CallFact *call = facts_call(scene->facts, sentence);
    if (!call || (call->flags & CALL_FAILS) || sentence->count < 2) return false;
    const Builtin *row = call->row || call->symbol ? call->row : operator_of(scene, sentence);
    if (row && (id_is_operator(row->id) || id_compares(row->id))) return true;
    return fact_is_boolean(&call->result) && (!row || row->purity != PURITY_EFFECTS);
}

bool is_tested(const Scene *scene, const Node *sentence, uint32_t index) {
    const CallFact *call =
        sentence->kind == NODE_SENTENCE ? facts_call(scene->facts, sentence) : NULL;
    BuiltinId id = call_id(call);
    if (index == 0) return id_is_choice(id);
    return id != BUILTIN_NONE && call->row == call->builtin &&
           builtin_role(call->row, index - 1, sentence->count - 1) == ROLE_CONDITION;
}

// The call that gets the block at `path[index]`: through a tuple, and through the cases of `when`.
static const CallFact *taker_of(const Scene *scene, const NodeList *path, uint32_t index) {
    while (index-- > 0) {
        const Node *node = path->items[index];
        const CallFact *call = node->kind == NODE_SENTENCE ? facts_call(scene->facts, node) : NULL;
        if (call) return call;
    }
    return NULL;
}

static bool only_runs_blocks(BuiltinId id) {
    switch (id) {
    case BUILTIN_NOT:
    case BUILTIN_AND:
    case BUILTIN_OR:
    case BUILTIN_IF:
    case BUILTIN_WHEN:
    case BUILTIN_WHILE:
    case BUILTIN_LOOP:
    case BUILTIN_CATCH:
    case BUILTIN_LIST_FOREACH:
    case BUILTIN_DICT_FOREACH:
    case BUILTIN_PROC:
    case BUILTIN_MACRO:
    case BUILTIN_CLOSURE:
    case BUILTIN_NAMESPACE:
    case BUILTIN_ENSEMBLE:
    case BUILTIN_SCOPE:
    case BUILTIN_MODULE: return true;
    default: return false;
    }
}

bool is_in_plain_code(const Scene *scene, const Node *node) {
    NodeList path = scene_path(scene, node);
    for (uint32_t i = 1; i + 1 < path.count; i++) {
        if (path.items[i]->kind == NODE_BLOCK &&
            !only_runs_blocks(call_id(taker_of(scene, &path, i))))
            return false;
    }
    return true;
}

bool is_in_body_of(const Scene *scene, const Node *node, BuiltinId id) {
    NodeList path = scene_path(scene, node);
    for (uint32_t i = 1; i + 1 < path.count; i++) {
        if (path.items[i]->kind == NODE_BLOCK && call_id(taker_of(scene, &path, i)) == id)
            return true;
    }
    return false;
}

// Whether no effect can change what the word gives.
static bool is_steady(const Scene *scene, const Node *word) {
    if (word->kind == NODE_LITERAL || word->kind == NODE_BLOCK) return true;
    if (!word_is_variable(scene->facts, word) || (word->flags & NODE_EXPANDS)) return false;
    const Reference *read =
        facts_reference_at(scene->facts, tree_child(scene->tree, word, 0)->span.end - 1);
    return read && read->symbol &&
           (read->symbol->kind == SYMBOL_CONSTANT || read->symbol->kind == SYMBOL_LOCAL);
}

// Whether word `index` may be evaluated before the words that now come first.
static bool may_overtake(const Scene *scene, const CallFact *call, uint32_t index,
                         bool has_effects) {
    const Node *words = tree_children(scene->tree, call->sentence);
    // A block runs once every word is evaluated, and only a first test is sure to run.
    bool is_run = words[index].kind == NODE_BLOCK;
    if (is_run &&
        (index != 1 || !is_tested(scene, call->sentence, 1) || call_id(call) == BUILTIN_WHILE))
        return false;
    for (uint32_t i = 0; i < (is_run ? call->sentence->count : index); i++) {
        if (i == index || is_steady(scene, &words[i])) continue;
        if (has_effects || (call->words[i].effects && !word_is_variable(scene->facts, &words[i])))
            return false;
    }
    return true;
}

const Node *statement_led_by(const Scene *scene, const Node *word, bool has_effects) {
    NodeList path = scene_path(scene, word);
    for (uint32_t i = path.count - 1; i >= 2; i -= 2) {
        const Node *sentence = path.items[i - 1], *script = path.items[i - 2];
        const CallFact *call =
            sentence->kind == NODE_SENTENCE ? facts_call(scene->facts, sentence) : NULL;
        uint32_t index = (uint32_t)(path.items[i] - tree_children(scene->tree, sentence));
        if (!call || !call->words || (call->flags & CALL_FAILS) ||
            (sentence->flags & NODE_HAS_EXPANSION) ||
            reads_last_result(scene->arena, scene->tree, sentence) ||
            !may_overtake(scene, call, index, has_effects)) {
            return NULL;
        }
        if (script->kind == NODE_SCRIPT) return sentence;
        const Node *owner = path.items[i - 3];
        bool is_test =
            is_tested(scene, owner, (uint32_t)(script - tree_children(scene->tree, owner)));
        if (script->kind == NODE_BLOCK && !is_test) return sentence;
        if (script->count != 1) return NULL;
    }
    return NULL;
}

typedef struct {
    const Scene *scene;
    Needs needs;
    NodeList waiting;
} Survey;

// A value that is called, or tested, or handed to a proc, would run if it were code.
static void need_plain_value(Survey *survey, const ValueFact *fact, const Node *word) {
    TypeSet code = TYPE_BIT(VALUE_SCRIPT) | TYPE_BIT(VALUE_COMMAND) | TYPE_BIT(VALUE_TUPLE);
    bool is_head = word->span.start == node_parent(survey->scene->tree, word)->span.start;
    if (is_head) code |= TYPE_BIT(VALUE_STRING);
    if (fact->form == FORM_TEXT || !(fact->types & code) ||
        (fact->flags & (FACT_IS_TRUTH | FACT_IS_NUMERIC)))
        return;
    if (fact->form == FORM_BLOCK || fact->form == FORM_COMMAND ||
        (facts_inferred_kinds(survey->scene->facts, fact) & KINDS_CODE)) {
        survey->needs.is_movable = false;
    }
    survey->needs.assumes_values = true;
}

static bool is_single_proc(const Scene *scene, const Symbol *symbol) {
    Definitions definitions = symbol_each_definition(scene->arena, symbol);
    return definitions.count == 1 && definitions.items[0]->kind == SYMBOL_PROC;
}

static bool survey_sentence(Survey *survey, const Node *sentence) {
    const Scene *scene = survey->scene;
    const CallFact *call = facts_call(scene->facts, sentence);
    if (!call || !call->words || (call->flags & CALL_FAILS) ||
        (sentence->flags & NODE_HAS_EXPANSION) ||
        (call->result.effects & (EFFECT_WRITES | EFFECT_JUMPS))) {
        return false;
    }
    const Node *words = tree_children(scene->tree, sentence);
    if (call->symbol) {
        // A proc sees no variable of its caller. Code that is out of sight may yet set one.
        if (!(call->flags & CALL_IS_DIRECT) || call->first_argument != 1 ||
            words->kind != NODE_LITERAL || !is_single_proc(scene, call->symbol)) {
            return false;
        }
        survey->needs.assumes_values |= (call->result.effects & EFFECT_UNKNOWN) != 0;
        VEC_PUSH(scene->arena, &survey->needs.callees, words);
    } else {
        const Builtin *row = call->row ? call->row : operator_of(scene, sentence);
        if (!row || (call->row && !(call->flags & CALL_IS_DIRECT))) return false;
        if (row->purity != PURITY_PURE && !id_is_operator(row->id)) return false;
        if (words->kind != NODE_LITERAL) need_plain_value(survey, &call->words[0], words);
    }
    for (uint32_t i = sentence->count; i-- > 0;) {
        bool is_test = i > 0 && is_tested(scene, sentence, i);
        if (words[i].kind == NODE_BLOCK && !is_test) return false;
        if (is_test && words[i].kind != NODE_BLOCK)
            need_plain_value(survey, &call->words[i], &words[i]);
        VEC_PUSH(scene->arena, &survey->waiting, &words[i]);
    }
    return true;
}

static bool survey_node(Survey *survey, const Node *node) {
    const Scene *scene = survey->scene;
    if (node->flags & (NODE_HAS_ERROR | NODE_HAS_INVALID_WORD)) return false;
    if (node->kind == NODE_SENTENCE) return survey_sentence(survey, node);
    if (node->kind == NODE_QUALIFIED || (word_is_script(node) && node->count != 1)) return false;
    uint32_t first = 0;
    if (node->kind == NODE_SUBSTITUTION) {
        if (word_variable(scene->facts, node) == NO_NAME) return false;
        VEC_PUSH(scene->arena, &survey->needs.reads, node);
        first = 1;
    }
    for (uint32_t i = node->count; i-- > first;) {
        const Node *child = tree_child(scene->tree, node, i);
        if (child->kind == NODE_BLOCK) return false;
        VEC_PUSH(scene->arena, &survey->waiting, child);
    }
    return true;
}

Needs needs_of(const Scene *scene, const Node *sentence) {
    Survey survey = {scene, {.is_movable = true}};
    VEC_PUSH(scene->arena, &survey.waiting, sentence);
    for (uint32_t count = 0; survey.waiting.count && survey.needs.is_movable; count++) {
        const Node *node = VEC_POP(&survey.waiting);
        if (count == MAX_MOVED_NODES || !survey_node(&survey, node))
            survey.needs.is_movable = false;
    }
    return survey.needs;
}

const Facts *scene_preview(const Scene *scene, const EditList *edits) {
    Source source = scene->query->analysis->source;
    source.text = edits_apply(scene->arena, source.text, edits);
    source.host = scene->workspace->host;
    source.cancelled = scene->workspace->cancelled;
    if (source.text.length > MAX_FILE_BYTES) return NULL;
    const Analysis *analysis = language_analyze(scene->arena, &source);
    if (analysis->has_syntax_error || (source.cancelled && atomic_load(source.cancelled)))
        return NULL;
    const Facts *facts = helena_facts(analysis);
    return facts->failures.count <= scene->facts->failures.count ? facts : NULL;
}
