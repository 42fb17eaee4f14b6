// The features that need only the tree and its resolved names.
#include "core/infix/ide/features.h"
#include "core/infix/syntax/scanner.h"

// More than anyone reads; the client asks again as the user types.
enum { MAX_COMPLETIONS = 200 };

const Node *infix_node_at(const Query *query) {
    const Facts *facts = query->analysis->facts;
    const Node *touched = NULL;
    for (uint32_t i = 0; facts && i < facts->nodes.count; i++) {
        const Node *node = facts->nodes.items[i];
        if (span_contains(node->head, query->span.start)) return node;
        if (node->variable && node->head.end && node->head.end == query->span.start) touched = node;
    }
    return touched;
}

Str infix_usage(Arena *arena, const Program *program, Str name, const Node *function) {
    Buffer usage = {.arena = arena};
    for (uint32_t i = 0; i < function->count; i++) {
        if (i) buffer_add_char(&usage, '\n');
        program->dialect->add_usage(program, &usage, name, function->children[i]);
    }
    return buffer_str(&usage);
}

static uint32_t variable_at(const Query *query) {
    const Node *node = infix_node_at(query);
    return node ? node->variable : 0;
}

static int compare_occurrences(const void *left, const void *right) {
    uint32_t a = ((const Occurrence *)left)->span.start;
    uint32_t b = ((const Occurrence *)right)->span.start;
    return (a > b) - (a < b);
}

OccurrenceList infix_highlights(const Query *query) {
    const Facts *facts = query->analysis->facts;
    uint32_t variable = variable_at(query);
    OccurrenceList found = {0};
    for (uint32_t i = 0; variable && i < facts->nodes.count; i++) {
        const Node *node = facts->nodes.items[i];
        if (node->variable != variable || !node->head.end) continue;
        bool is_target =
            facts->nodes.items[i - 1]->kind == NODE_ASSIGN; // Its first child comes next.
        bool defines =
            node->kind != NODE_NAME || variable_of(facts->program, node)->definition == node;
        VEC_PUSH(query->arena, &found,
                 (Occurrence){node->head, defines     ? ROLE_DEFINITION
                                          : is_target ? ROLE_WRITE
                                                      : ROLE_READ});
    }
    VEC_SORT(&found, compare_occurrences);
    return found;
}

LocationList infix_definition(const Query *query) {
    OccurrenceList occurrences = infix_highlights(query);
    LocationList places = {0};
    for (uint32_t i = 0; i < occurrences.count; i++) {
        if (occurrences.items[i].role != ROLE_DEFINITION) continue;
        VEC_PUSH(query->arena, &places,
                 (Location){query->analysis->source.path, occurrences.items[i].span});
    }
    return places;
}

References infix_references(const Query *query, const Workspace *workspace) {
    (void)workspace;
    const Source *source = &query->analysis->source;
    FileOccurrences file = {source->path, source->text, infix_highlights(query)};
    References references = {0};
    if (file.occurrences.count) VEC_PUSH(query->arena, &references, file);
    return references;
}

SpanList infix_selection_ranges(const Query *query) {
    const Facts *facts = query->analysis->facts;
    SpanList ranges = {0};
    for (uint32_t i = facts ? facts->nodes.count : 0; i--;) {
        Span span = facts->nodes.items[i]->span;
        Span inner = ranges.count ? VEC_LAST(&ranges) : query->span;
        if (span_encloses(span, inner) && !span_equal(span, inner)) {
            VEC_PUSH(query->arena, &ranges, span);
        }
    }
    return ranges;
}

// The name that a node defines as a function, or as a variable of the top level; else NULL.
static const Node *defined_name(const Facts *facts, const Node *node) {
    if (node->kind != NODE_DECLARE && node->kind != NODE_ASSIGN) return NULL;
    const Node *name = node->children[node->kind == NODE_DECLARE];
    if (!name->variable || !name->head.end) return NULL;
    const Variable *variable = variable_of(facts->program, name);
    bool is_function = node->children[node->kind == NODE_ASSIGN]->kind == NODE_FUNCTION;
    return is_function ||
                   (variable->definition == name && !variable->activation && !variable->is_shared)
               ? name
               : NULL;
}

Outline infix_outline(const Query *query) {
    const Facts *facts = query->analysis->facts;
    Outline outline = {0};
    uint32_t parent = 0;
    for (uint32_t i = 0; facts && i < facts->nodes.count; i++) {
        const Node *node = facts->nodes.items[i];
        const Node *name = defined_name(facts, node);
        if (!name || !str_trim(name_of(facts->program, name)).length) continue;
        if (outline.count && node->span.start < VEC_LAST(&outline).span.start) continue;
        while (parent && !span_encloses(outline.items[parent - 1].span, node->span)) {
            parent = outline.items[parent - 1].parent;
        }
        const Node *value = node->children[node->kind == NODE_ASSIGN];
        OutlineEntry entry = {name_of(facts->program, name), .span = node->span,
                              .name_span = name->head, .parent = parent};
        entry.kind = value->kind == NODE_FUNCTION  ? ITEM_FUNCTION
                     : name->flags & FLAG_CONSTANT ? ITEM_CONSTANT
                                                   : ITEM_VARIABLE;
        VEC_PUSH(query->arena, &outline, entry);
        parent = outline.count;
    }
    return outline;
}

Folds infix_folds(const Query *query) {
    const Facts *facts = query->analysis->facts;
    Folds folds = {0};
    size_t line_end = 0; // The first one after the opener at hand.
    for (uint32_t i = 0; facts && i < facts->script->brackets.count; i++) {
        Span span = facts->script->brackets.items[i];
        if (line_end <= span.start) line_end = str_find(facts->script->text, STR("\n"), span.start);
        if (line_end < span.end) VEC_PUSH(query->arena, &folds, (Fold){span});
    }
    return folds;
}

static bool offer(const Query *query, Completions *completions, Completion item) {
    Str typed = str_at(query->analysis->source.text, completions->replaced);
    bool is_word =
        item.label.length && (is_word_character(item.label.data[0]) || is_wide(item.label.data[0]));
    if (!is_word || !str_starts_with(item.label, typed)) return false;
    completions->is_incomplete |= completions->items.count == MAX_COMPLETIONS;
    if (!completions->is_incomplete) VEC_PUSH(query->arena, &completions->items, item);
    return true;
}

static bool is_in_text(const Facts *facts, uint32_t offset) {
    for (uint32_t i = 0; i < facts->script->comments.count; i++) {
        if (span_touches(facts->script->comments.items[i].body, offset)) return true;
    }
    for (uint32_t i = 0; i < facts->nodes.count; i++) {
        const Node *node = facts->nodes.items[i];
        bool is_string =
            node->kind == NODE_LITERAL && node->value.kind == VALUE_STRING && node->head.end;
        if (is_string && offset > node->span.start && offset < node->span.end) return true;
    }
    return false;
}

// The top level's names, those that the file declares before the cursor, and the built-in ones.
Completions infix_complete(const Query *query, const Workspace *workspace) {
    (void)workspace;
    const Facts *facts = query->analysis->facts;
    uint32_t cursor = query->span.start;
    Completions completions = {{cursor, cursor}};
    if (!facts || is_in_text(facts, cursor)) return completions;
    const Program *program = facts->program;
    const char *text = facts->script->text.data;
    for (uint32_t *start = &completions.replaced.start;
         *start && (is_word_character(text[*start - 1]) || is_wide(text[*start - 1]));) {
        --*start;
    }
    bool *is_offered = ARENA_ARRAY(query->arena, bool, interner_limit(&program->names));
    for (uint32_t i = program->variables.count; --i;) {
        const Variable *variable = &program->variables.items[i];
        const Node *name = variable->definition;
        if (!name || !name->head.end || span_touches(name->head, cursor) ||
            is_offered[variable->name]) {
            continue;
        }
        if (!variable->is_global && name->head.start > cursor) continue;
        Completion item = {name_of(program, name), .kind = ITEM_VARIABLE};
        if (variable->value && variable->value->kind == NODE_FUNCTION) item.kind = ITEM_FUNCTION;
        is_offered[variable->name] = offer(query, &completions, item);
    }
    for (const Builtin *builtin = facts->dialect->builtins; builtin->name; builtin++) {
        Completion item = {infix_written_name(str_from(builtin->name)),
                           .kind = builtin->usage ? ITEM_BUILTIN : ITEM_CONSTANT,
                           .detail = str_from(builtin->usage),
                           .documentation = str_from(builtin->summary)};
        if (builtin->usage || builtin->constant.kind) offer(query, &completions, item);
    }
    return completions;
}
