#include "core/helena/analysis/scopes/survey.h"

#include "core/helena/analysis/scopes/assumptions.h"

static void count_target(Scopes *scopes, const Node *target) {
    if (target->kind == NODE_LITERAL) {
        name_info(scopes, target->name)->set_count++;
    } else {
        assumption_drop_for_writes(scopes);
    }
}

static void survey_write(Scopes *scopes, const Tree *tree, const Node *target) {
    if (target->kind != NODE_TUPLE) {
        count_target(scopes, target);
        return;
    }
    const Node *targets = tree_children(tree, target);
    for (uint32_t i = 0; i < target->count; i++) count_target(scopes, &targets[i]);
}

// Siblings are neighbours, so the word after another is the next node. NULL if there is none.
static const Node *next_word(const Node *word) {
    const Node *next = word + 1;
    return next->span.start < word->span.end || next->kind <= NODE_SENTENCE ? NULL : next;
}

// Taking a word that is no command for one, or going past the end of its sentence, only costs some
// precision.
bool survey_file(Scopes *scopes, const FileFact *file) {
    const Tree *tree = file->tree;
    bool has_export = false;
    for (const Node *node = tree->nodes, *end = tree->root; node < end; node++) {
        if (node->name < WORD_SET || node->name > WORD_EXPORT || node->kind != NODE_LITERAL)
            continue;
        const Node *next = next_word(node);
        if (!next) continue;
        if (node->name == WORD_EXPORT) {
            has_export = true;
        } else if (node->name == WORD_LOAD) {
            const Node *name = next_word(next);
            if (name && name->kind == NODE_LITERAL)
                name_mark(scopes, name->name, NAME_MAY_BE_LOADED);
        } else {
            survey_write(scopes, tree, next);
        }
    }
    if (file == scopes->record->file) scopes->is_module = has_export;
    return has_export;
}

static void count_own_set(Scopes *scopes, Scope *scope, const Node *target) {
    if (target->kind == NODE_LITERAL)
        binding_obtain(scopes, scope, target->name, SPACE_VARIABLE)->own_sets++;
}

static bool defines_proc(Scopes *scopes, const Node *head) {
    const Builtin *row = head->kind == NODE_LITERAL ? builtin_command(scopes, head->name) : NULL;
    return row && row->id == BUILTIN_PROC && !name_has(scopes, head->name, NAME_IS_COMMAND);
}

static void survey_body(Scopes *scopes, Scope *scope) {
    const Tree *tree = scopes->record->file->tree;
    IndexList pending = {0};
    VEC_PUSH(NULL, &pending, tree_index(tree, scope->body));
    while (pending.count) {
        const Node *node = &tree->nodes[VEC_POP(&pending)];
        const Node *words = tree_children(tree, node);
        if (node->kind == NODE_SENTENCE && defines_proc(scopes, words)) continue;
        for (uint32_t i = 0; i < node->count; i++) {
            if (words[i].kind != NODE_LITERAL) {
                VEC_PUSH(NULL, &pending, node->first + i);
            } else if ((words[i].name == WORD_SET || words[i].name == WORD_UNSET) &&
                       i + 1 < node->count) {
                const Node *target = &words[i + 1];
                count_own_set(scopes, scope, target);
                for (uint32_t j = 0; target->kind == NODE_TUPLE && j < target->count; j++)
                    count_own_set(scopes, scope, tree_child(tree, target, j));
            }
        }
    }
    VEC_FREE(&pending);
}

uint32_t survey_own_sets(Scopes *scopes, Binding *variable) {
    Scope *scope = variable->scope;
    if (!scope->is_surveyed) survey_body(scopes, scope);
    scope->is_surveyed = true;
    return variable->own_sets;
}

void survey_sourced_file(Scopes *scopes, const Tree *tree, NameFlag flag) {
    for (const Node *node = tree->nodes; node < tree->root; node++) {
        if (node->kind == NODE_LITERAL) name_mark(scopes, node->name, flag);
    }
}

static void survey_data_names(Scopes *scopes) {
    const Tree *tree = scopes->record->file->tree;
    const bool *is_seen = scopes->record->is_seen;
    names_grow(scopes);
    NameInfo *names = scopes->names.items;
    for (uint32_t i = 0; i < tree->node_count; i++) {
        // A branch here could not be predicted, so the other nodes mark the unused NO_NAME.
        bool is_data = (tree->nodes[i].kind == NODE_LITERAL) & !is_seen[i];
        names[(size_t)tree->nodes[i].name * is_data].flags |= NAME_APPEARS_AS_DATA;
    }
}

bool name_appears_as_data(Scopes *scopes, Name name) {
    if (!scopes->knows_data_names) survey_data_names(scopes);
    scopes->knows_data_names = true;
    return name_has(scopes, name, NAME_APPEARS_AS_DATA);
}

static bool is_key(const Record *record, const Node *literal) {
    return record->is_key[record_index(record, literal)];
}

static bool comes_before(const Record *record, const Node *a, const Node *b) {
    if (is_key(record, a) != is_key(record, b)) return is_key(record, b);
    if ((a->flags ^ b->flags) & NODE_QUOTED) return b->flags & NODE_QUOTED;
    return a->span.start < b->span.start;
}

const Node *name_as_data(Scopes *scopes, Name name, bool with_keys) {
    if (!name_appears_as_data(scopes, name)) return NULL;
    const Record *record = scopes->record;
    const Tree *tree = record->file->tree;
    if (!scopes->data_words) {
        scopes->data_words = ARENA_ARRAY(scopes->arena, const Node *, scopes->names.count);
        for (const Node *node = tree->nodes; node < tree->root; node++) {
            if (node->kind != NODE_LITERAL || record_has_seen(record, node)) continue;
            const Node **first = &scopes->data_words[node->name];
            if (!*first || comes_before(record, node, *first)) *first = node;
        }
    }
    const Node *word = scopes->data_words[name];
    return word && (with_keys || !is_key(record, word)) ? word : NULL;
}

static void survey_spellings(Scopes *scopes) {
    const Values *values = scopes->values;
    scopes->knows_spellings = true;
    names_grow(scopes);
    for (uint32_t i = 0; i < values->files.count; i++) {
        const Tree *tree = values->files.items[i]->tree;
        for (const Node *node = tree->nodes; node < tree->root; node++) {
            if (node->kind != NODE_LITERAL) continue;
            uint32_t *flags = &scopes->names.items[node->name].flags;
            *flags |= (*flags & NAME_IS_SPELT ? NAME_IS_SPELT_AGAIN : NAME_IS_SPELT) |
                      (i > 0 ? NAME_IS_IN_OTHER_FILE : 0);
        }
    }
}

bool name_is_in_other_file(Scopes *scopes, Name name) {
    if (!scopes->knows_spellings) survey_spellings(scopes);
    return name_has(scopes, name, NAME_IS_IN_OTHER_FILE);
}

bool name_is_spelt_once(Scopes *scopes, Name name) {
    if (!scopes->knows_spellings) survey_spellings(scopes);
    return !name_has(scopes, name, NAME_IS_SPELT_AGAIN);
}

bool survey_literals(const Tree *tree, const Node *node, bool arguments_only, LiteralVisitor visit,
                     void *context) {
    IndexList pending = {0};
    VEC_PUSH(NULL, &pending, tree_index(tree, node));
    bool is_found = false;
    while (pending.count && !is_found) {
        node = &tree->nodes[VEC_POP(&pending)];
        if (node->kind == NODE_LITERAL) {
            is_found = visit(context, node);
            continue;
        }
        bool names_first = node->kind == NODE_SENTENCE || node->kind == NODE_SUBSTITUTION;
        bool skips_first =
            arguments_only && names_first && tree_child(tree, node, 0)->kind == NODE_LITERAL;
        for (uint32_t i = skips_first; i < node->count; i++) {
            VEC_PUSH(NULL, &pending, node->first + i);
        }
    }
    VEC_FREE(&pending);
    return is_found;
}
