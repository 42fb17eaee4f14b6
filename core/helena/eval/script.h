// Scripts as values.
#pragma once
#include "core/helena/eval/value.h"
#include "core/helena/syntax/tree.h"

// A parsed text, kept alive by the scripts that point into it.
typedef struct {
    Object header;
    const Tree *tree;
    String *path; // NULL for a text with no file.
    Arena own;    // Holds the tree and its text, unless they are borrowed or the heap has an arena.
} Origin;

typedef struct {
    Origin *origin;
    const Node *node;
} Place;

struct Script {
    Object header;
    // A whole text or a block; a sentence, for a piece of another script. No node if it has pieces.
    Place place;
    // Of a script that was split or put together: one value for each sentence. That is a tuple of
    // its words, or a script whose place is the sentence.
    List *pieces;
    // That of the heap that made it. Only that heap fills the caches: an analysis keeps scripts for
    // longer than the queries that read them.
    const Arena *arena;
    String *text;            // A cache of the string form.
    List *words;             // A cache of script_words.
    struct Program *program; // A cache of the compiled form.
};

// Borrows `tree`, which must outlive the heap's values. Copies `path`, which may be empty.
Origin *origin_borrow(Heap *heap, const Tree *tree, Str path);

// Copies both texts and parses the second. NULL if the heap cannot afford it.
Origin *origin_parse(Heap *heap, Str path, Str text);

// The value of a NODE_BLOCK or of a tree's root.
Value value_block(Heap *heap, Origin *origin, const Node *node);

// The whole of `origin` as a script, or the reference's syntax error. NULL gives the heap's abort.
Result script_of_origin(Heap *heap, Origin *origin);

// See Script.pieces.
Value script_of_pieces(Heap *heap, List *pieces);

// The script's sentences, as pieces.
List *script_sentences(Heap *heap, Script *script);

// NULL for a script that was split or put together: it has no string form.
String *script_text(Heap *heap, Script *script);

// The list of its words, which may not depend on a variable or a command.
Result script_words(Heap *heap, Script *script);
