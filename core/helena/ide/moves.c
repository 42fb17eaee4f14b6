// Keeps the paths of `import` and `source` true when files move. A path is looked up as the
// analysis does it, before and after the moves, and is rewritten from the folder where it was
// found.
#include "core/base/path.h"
#include "core/helena/ide/features.h"
#include "core/helena/ide/writing.h"
#include "core/helena/rules/calls.h"
#include "core/ide/language.h"

typedef struct {
    Arena *arena;
    const Source *source;
    const MoveList *moves;
    StrList import_paths;
} Mover;

// Where `path` is after the moves, or with `is_undone`, where it was before.
static Str moved(const Mover *mover, Str path, bool is_undone) {
    for (uint32_t i = 0; i < mover->moves->count; i++) {
        Move move = mover->moves->items[i];
        Str from = is_undone ? move.to : move.from, to = is_undone ? move.from : move.to;
        Str below;
        if (str_equal(path, from)) return to;
        if (path_below(from, path, &below)) return path_join(mover->arena, to, below);
    }
    return path;
}

// The present identity of the file that is, or will be, at `path`. Empty if there is none.
static Str file_at(const Mover *mover, Str path, bool is_after) {
    Str now = is_after ? moved(mover, path, true) : path;
    ReadResult file = host_read(mover->source->host, now, mover->arena);
    if (file.status != READ_OK) return STR("");
    Str identity = file.identity.length ? file.identity : now;
    // It may be leaving, or be the target of a link that stays behind.
    bool is_gone = is_after && str_equal(now, path) &&
                   !(str_equal(moved(mover, now, false), now) &&
                     str_equal(moved(mover, identity, false), identity));
    return is_gone ? STR("") : identity;
}

typedef struct {
    Str base; // The folder from which it was found.
    Str file;
} Found;

static Found look_up(const Mover *mover, Str wanted, bool is_after) {
    Str own = mover->source->path;
    Str folder = path_folder(is_after ? moved(mover, own, false) : own);
    StrList bases = {0};
    VEC_PUSH(mover->arena, &bases, folder);
    const StrList *configured = &mover->import_paths;
    for (uint32_t i = 0; i < configured->count; i++)
        VEC_PUSH(mover->arena, &bases, configured->items[i]);
    while ((folder = path_folder(folder)).length) VEC_PUSH(mover->arena, &bases, folder);
    for (uint32_t i = 0; i < bases.count; i++) {
        Str file = file_at(mover, path_resolve(mover->arena, bases.items[i], wanted), is_after);
        if (file.length) return (Found){bases.items[i], file};
    }
    return (Found){0};
}

// The path that means after the moves what `wanted` means now.
static Str updated_path(const Mover *mover, Str wanted) {
    Arena *arena = mover->arena;
    Found before = look_up(mover, wanted, false);
    if (!before.file.length) return wanted;
    Str own = path_folder(mover->source->path);
    Str new_own = path_folder(moved(mover, mover->source->path, false));
    bool is_beside = str_equal(before.base, own);
    Found after = look_up(mover, wanted, true);
    if (str_equal(after.file, before.file) &&
        (!is_beside || path_is_absolute(wanted) || str_equal(after.base, new_own))) {
        return wanted;
    }
    Str spelt = path_resolve(arena, before.base, wanted);
    Str target = moved(mover, spelt, false);
    if (!str_equal(file_at(mover, target, true), before.file))
        target = moved(mover, before.file, false);
    if (path_is_absolute(wanted)) return target;
    if (!is_beside) {
        Str path = path_relative(arena, moved(mover, before.base, false), target);
        if (!str_starts_with(path, STR("../")) &&
            str_equal(look_up(mover, path, true).file, before.file))
            return path;
    }
    Str path = path_relative(arena, new_own, target);
    bool has_dot = str_starts_with(wanted, STR("./")) || path_is_native_module(path);
    return has_dot && !str_starts_with(path, STR("../"))
               ? arena_format(arena, "./%.*s", STR_ARGS(path))
               : path;
}

// The path of `import path` or `source path`, also in a block or a tuple that may run later.
static const Node *path_word(const Facts *facts, const Node *node) {
    if ((node->kind != NODE_SENTENCE && node->kind != NODE_TUPLE) || node->count < 2) return NULL;
    const Node *head = tree_child(facts->tree, node, 0);
    const CallFact *call = node->kind == NODE_SENTENCE ? facts_call(facts, node) : NULL;
    if (call && call->symbol) return NULL;
    return word_is(facts, head, "import") || word_is(facts, head, "source") ? head + 1 : NULL;
}

static bool is_constant(const Node *word) {
    return (word->kind == NODE_LITERAL || word->kind == NODE_BLOCK) &&
           !(word->flags & NODE_HAS_ERROR);
}

static void update_word(const Mover *mover, const Facts *facts, const Node *sentence,
                        const Node *word, PathUpdate *update) {
    const CallFact *call = sentence->kind == NODE_SENTENCE ? facts_call(facts, sentence) : NULL;
    Str wanted = {0};
    if (is_constant(word)) {
        wanted = word->kind == NODE_BLOCK ? tree_block_text(mover->arena, facts->tree, word)
                                          : tree_literal(facts->tree, word);
    } else if (call && call->words && call->words[1].form == FORM_TEXT) {
        wanted = interner_text(facts->names, call->words[1].text);
    }
    if (!wanted.length || path_is_native_module(wanted) || memchr(wanted.data, 0, wanted.length))
        return;
    Str path = updated_path(mover, wanted);
    if (str_equal(path, wanted)) return;
    if (is_constant(word)) {
        Str text = word_for(mover->arena, path, word->flags & NODE_QUOTED);
        VEC_PUSH(mover->arena, &update->edits, (Edit){word->span, text});
    } else {
        VEC_PUSH(mover->arena, &update->unmended, word->span);
    }
}

static bool holds(Str text, Str part) { return str_find(text, part, 0) != STR_NOT_FOUND; }

// A path that a move breaks or captures spells the name that changes, unless the file moves itself.
static bool may_be_concerned(const Mover *mover) {
    Str text = mover->source->text;
    if (!holds(text, STR("import")) && !holds(text, STR("source"))) return false;
    if (!str_equal(moved(mover, mover->source->path, false), mover->source->path)) return true;
    const StrList *configured = &mover->import_paths;
    for (uint32_t i = 0; i < configured->count; i++) {
        if (!str_equal(moved(mover, configured->items[i], false), configured->items[i]))
            return true;
    }
    for (uint32_t i = 0; i < mover->moves->count; i++) {
        Move move = mover->moves->items[i];
        Str name = path_name(move.from);
        // A name that needs escapes may be spelt in several ways.
        if (word_for(mover->arena, name, false).length != name.length || holds(text, name) ||
            holds(text, path_name(move.to))) {
            return true;
        }
    }
    return false;
}

static int compare_edits(const void *left, const void *right) {
    return span_compare(((const Edit *)left)->span, ((const Edit *)right)->span);
}

PathUpdate helena_update_paths(Arena *arena, const Source *source, const MoveList *moves) {
    PathUpdate update = {0};
    Mover mover = {arena, source, moves};
    if (source->settings) mover.import_paths = source->settings->import_paths;
    if (!may_be_concerned(&mover)) return update;
    const Facts *facts = helena_facts(language_analyze(arena, source));
    for (uint32_t i = 0; i < facts->tree->node_count; i++) {
        const Node *word = path_word(facts, &facts->tree->nodes[i]);
        if (word) update_word(&mover, facts, &facts->tree->nodes[i], word, &update);
    }
    VEC_SORT(&update.edits, compare_edits);
    return update;
}
