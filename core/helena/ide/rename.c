// Rename changes every use or refuses. It first looks for uses that it could miss, then makes the
// edits in memory and analyses again, to see that every name still means what it meant.
#include "core/helena/ide/features.h"
#include "core/helena/ide/offers.h"
#include "core/helena/ide/rename_hazards.h"
#include "core/helena/ide/symbols.h"

typedef VEC(const Reference *) ReferenceList;

static Rename refuse(Str reason) { return (Rename){.refusal = reason}; }

static Str name_of(const Query *query, const Reference *reference) {
    return interner_text(helena_facts(query->analysis)->names, reference->name);
}

static const char *why_fixed(const Reference *reference, Str name) {
    if (reference->builtin) return "is built in";
    if (!reference->symbol) return "has no definition in sight";
    const Symbol *symbol = symbol_namesake(reference->symbol);
    if (symbol->kind == SYMBOL_HOST) return "is a command of the host";
    if (symbol->kind == SYMBOL_PARAMETER && str_is(name, "*")) return "is a sign as well as a name";
    return NULL;
}

// An import with no alias takes its name from a module. If that cannot be edited, as a native one
// cannot, the import gets an alias: `import node:fs (fs)` becomes `import node:fs ((fs files))`.
static bool needs_alias(const Facts *facts, const Reference *use) {
    return use->kind == USE_IMPORT && use->symbol && use->symbol->file == facts->file &&
           !use->symbol->original;
}

static const Node *parent_of(const Tree *tree, Span word) {
    const Node *parent = tree->root;
    for (const Node *node;
         (node = tree_child_at(tree, parent, word.start)) && node->kind != NODE_LITERAL;)
        parent = node;
    return parent;
}

// Empty unless the name stands bare in the tuple of an `import`.
static Str aliased(Arena *arena, const Facts *facts, Span name, Str alias) {
    const Node *list = parent_of(facts->tree, name);
    const Node *word = tree_child_at(facts->tree, list, name.start);
    if (list->kind != NODE_TUPLE || !word || !span_equal(word->span, name)) return STR("");
    return arena_format(arena, "(%.*s %.*s)", STR_ARGS(str_at(facts->tree->text, name)),
                        STR_ARGS(alias));
}

// False if an import of the symbol can be neither renamed nor given an alias.
static bool add_edits(Arena *arena, const Facts *facts, const Symbol *symbol, Str name,
                      EditList *edits) {
    OccurrenceList uses = occurrences_in(arena, facts, symbol);
    for (uint32_t i = 0; i < uses.count; i++) {
        Span span = uses.items[i].span;
        const Reference *use = facts_reference_at(facts, span.start);
        Str text = needs_alias(facts, use) ? aliased(arena, facts, span, name) : name;
        if (!text.length) return false;
        VEC_PUSH(arena, edits, (Edit){span, text});
    }
    return true;
}

// The path of the module whose importers may use the symbol; empty if there is none.
static Str module_of(const Symbol *symbol) {
    symbol = symbol_namesake(symbol);
    if (!symbol->file || !symbol_is_command(symbol)) return STR("");
    // A member is reached through the namespace or ensemble that holds it.
    for (const Symbol *holder = symbol; holder;
         holder = holder->scope ? holder->scope->owner : NULL) {
        if (holder->flags & SYMBOL_EXPORTED) return symbol->file->path;
        if (holder->scope && holder->scope->kind == SCOPE_PROC) break;
    }
    return STR("");
}

Rename helena_prepare_rename(const Query *query) {
    const Facts *facts = helena_facts(query->analysis);
    const Reference *reference = reference_at_cursor(facts, query->span.start);
    if (!reference) return refuse(STR("There is no variable or command here to rename."));
    Str name = name_of(query, reference);
    const char *reason = why_fixed(reference, name);
    if (reason) return refuse(arena_format(query->arena, "\"%.*s\" %s.", STR_ARGS(name), reason));
    return (Rename){.span = reference->span, .module = module_of(reference->symbol)};
}

static const char *why_unfit(Arena *arena, const Symbol *symbol, Str name) {
    for (size_t i = 0; i < name.length; i++) {
        if (is_special_in_word(name.data[i])) return "cannot hold blanks or any of ()[]{}\"$;\\";
    }
    if (name.length == 0) return "cannot be empty";
    if (name.data[0] == '#') return "cannot start with #";
    if (symbol_is_command(symbol)) {
        Heap heap = heap_in_arena(arena, INT32_MAX, SIZE_MAX);
        Value text = value_borrowed_string(&heap, name);
        if (value_to_real(&heap, text).code == CODE_OK) return "of a command cannot be a number";
        // It would hide the built-in from code that the analysis may not see.
        if (builtin_find(FAMILY_COMMAND, name)) return "of a built-in command is taken";
        return str_is(name, "subcommands") ? "of a built-in subcommand is taken" : NULL;
    }
    // Either character would end the name after a `$`; the others mean something in an argspec.
    if (memchr(name.data, '#', name.length) || memchr(name.data, '*', name.length)) {
        return "of a variable cannot hold # or *";
    }
    bool has_sign = name.data[0] == '?' || name.data[0] == '-';
    return has_sign ? "of a variable cannot start with ? or -" : NULL;
}

// A host that shows the files as they would be after the rename.
typedef struct {
    const Host *base;
    const Rename *rename;
} Preview;

static const FileEdits *edits_for(const Rename *rename, Str path) {
    for (uint32_t i = 0; i < rename->files.count; i++) {
        if (str_equal(rename->files.items[i].path, path)) return &rename->files.items[i];
    }
    return NULL;
}

static ReadResult read_preview(void *context, Str path, Arena *arena) {
    const Preview *preview = context;
    ReadResult read = host_read(preview->base, path, arena);
    const FileEdits *file = edits_for(preview->rename, read.identity.length ? read.identity : path);
    if (!file) return read;
    Str text = edits_apply(arena, file->text, &file->edits);
    if (text.length > MAX_FILE_BYTES) return (ReadResult){READ_REFUSED, .reason = STR("too large")};
    return (ReadResult){.status = READ_OK, .text = text, .identity = read.identity};
}

// Where an offset of the old text is in the new one.
static uint32_t shifted(const Rename *rename, Str path, uint32_t offset) {
    const FileEdits *file = edits_for(rename, path);
    uint32_t moved = offset;
    for (uint32_t i = 0; file && i < file->edits.count; i++) {
        const Edit *edit = &file->edits.items[i];
        // An alias follows the name that it is given for.
        if (edit->span.start == offset && edit->text.data[0] == '(')
            moved += edit->span.end - offset + 2;
        if (edit->span.end > offset) break;
        moved += (uint32_t)edit->text.length - (edit->span.end - edit->span.start);
    }
    return moved;
}

static bool means_the_same(const Rename *rename, const Reference *old, const Reference *fresh) {
    bool is_aliased = old->kind == USE_IMPORT && fresh->kind == USE_DEFINE;
    if ((old->kind != fresh->kind && !is_aliased) || old->builtin != fresh->builtin) return false;
    if (!old->symbol || !fresh->symbol) return old->symbol == fresh->symbol;
    const Symbol *was = symbol_origin(old->symbol);
    const Symbol *is = symbol_origin(fresh->symbol);
    if (!was->file || !is->file) return was->file == is->file;
    return str_equal(was->file->path, is->file->path) &&
           shifted(rename, was->file->path, was->name_span.start) == is->name_span.start;
}

// The references of the new text, less those that name what a new alias stands for.
static ReferenceList comparable_references(Arena *arena, const Facts *old, const Facts *fresh) {
    ReferenceList kept = {0};
    for (uint32_t i = 0; i < fresh->references.count; i++) {
        const Reference *use = &fresh->references.items[i];
        const Symbol *was =
            kept.count < old->references.count ? old->references.items[kept.count].symbol : NULL;
        if (use->kind != USE_IMPORT || use->symbol || !was) VEC_PUSH(arena, &kept, use);
    }
    return kept;
}

// The first reference of the old analysis whose meaning differs in the new one, or NULL.
static const Reference *first_changed(const Rename *rename, const Facts *old, const Facts *fresh,
                                      const ReferenceList *references) {
    const Reference *reference = NULL;
    for (uint32_t i = 0; i < old->references.count; i++) {
        reference = &old->references.items[i];
        if (i == references->count) return reference;
        if (!means_the_same(rename, reference, references->items[i])) return reference;
    }
    bool is_same =
        old->references.count == references->count && old->failures.count >= fresh->failures.count;
    return is_same ? NULL : reference;
}

// The symbol that the rename made, as an analysis of the new text has it; NULL if it has no use.
static const Symbol *renamed_in(const Facts *old, const ReferenceList *fresh,
                                const Symbol *symbol) {
    for (uint32_t i = 0; i < old->references.count && i < fresh->count; i++) {
        const Symbol *used = old->references.items[i].symbol;
        if (used && symbols_are_same(used, symbol)) return fresh->items[i]->symbol;
    }
    return NULL;
}

static Str find_clash(const Query *query, const Workspace *workspace, const AnalysisList *files,
                      const Rename *rename, const Symbol *symbol, Str new_name) {
    Arena *arena = query->arena;
    Preview preview = {workspace ? workspace->host : NULL, rename};
    Host host = {read_preview, &preview};
    Workspace after = workspace ? *workspace : (Workspace){0};
    after.host = &host;

    AnalysisList changed = {0};
    const Symbol *renamed = NULL;
    for (uint32_t i = 0; i < files->count; i++) {
        const Analysis *old = files->items[i];
        const Analysis *fresh = workspace_analyze(arena, query, &after, old->source.path);
        if (!fresh) return STR("A file changed during the rename. Please try again.");
        ReferenceList references =
            comparable_references(arena, helena_facts(old), helena_facts(fresh));
        const Reference *clash =
            first_changed(rename, helena_facts(old), helena_facts(fresh), &references);
        if (clash) {
            return arena_format(arena, "\"%.*s\" is taken: a name would change its meaning (%s).",
                                STR_ARGS(new_name), place_name(arena, old, clash->span.start).data);
        }
        if (!renamed) renamed = renamed_in(helena_facts(old), &references, symbol);
        VEC_PUSH(arena, &changed, fresh);
    }
    // The new name may in turn catch uses that were meant for something else.
    return renamed ? rename_hazard(arena, &changed, renamed, new_name) : STR("");
}

Rename helena_rename(const Query *query, const Workspace *workspace, Str new_name) {
    Arena *arena = query->arena;
    Rename rename = helena_prepare_rename(query);
    if (rename.refusal.length) return rename;
    const Reference *reference =
        reference_at_cursor(helena_facts(query->analysis), query->span.start);
    const Symbol *symbol = reference->symbol;
    if (str_equal(new_name, name_of(query, reference))) return rename;
    const char *unfit = why_unfit(arena, symbol, new_name);
    if (unfit) return refuse(arena_format(arena, "The name %s.", unfit));

    AnalysisList files = files_around(query, workspace, symbol);
    Str reason = rename_hazard(arena, &files, symbol, name_of(query, reference));
    if (reason.length) return refuse(reason);

    new_name = arena_str(arena, new_name);
    for (uint32_t i = 0; i < files.count; i++) {
        FileEdits file = {.path = files.items[i]->source.path, .text = files.items[i]->source.text};
        if (!add_edits(arena, helena_facts(files.items[i]), symbol, new_name, &file.edits)) {
            return refuse(arena_format(arena, "\"%.*s\" comes from a module that cannot be read.",
                                       STR_ARGS(name_of(query, reference))));
        }
        if (file.edits.count) VEC_PUSH(arena, &rename.files, file);
    }
    reason = find_clash(query, workspace, &files, &rename, symbol, new_name);
    return reason.length ? refuse(reason) : rename;
}
