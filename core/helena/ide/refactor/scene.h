// What the refactorings of this folder share: where code stands, and what it may do.
#pragma once
#include "core/helena/ide/cursor.h"
#include "core/helena/rules/calls.h"
#include "core/ide/language.h"

typedef struct {
    Arena *arena;
    const Query *query;
    const Workspace *workspace;
    const Facts *facts;
    const Tree *tree;
} Scene;

// The nodes from the root down to `node`, which is the last.
NodeList scene_path(const Scene *scene, const Node *node);

// Whether the file defines a command of this name, in any scope.
bool scene_defines(const Scene *scene, Str name);

// The scripts that may source this one.
StrList scene_includers(const Scene *scene);

// `stem`, or that with a number, which neither the file, its imports nor its includers use.
Str scene_fresh_name(const Scene *scene, const char *stem);

// Whether a sentence is logic or a comparison, or else is known to give a boolean.
bool is_condition(const Scene *scene, const Node *sentence);

// Whether word `index` of a sentence is tested as a condition.
bool is_tested(const Scene *scene, const Node *sentence, uint32_t index);

// Whether each block around `node` goes to a built-in that only runs it. Any other may read its
// text, or run it in a scope where its names mean something else.
bool is_in_plain_code(const Scene *scene, const Node *node);

// Whether a body around `node` is that of this built-in, such as BUILTIN_MACRO.
bool is_in_body_of(const Scene *scene, const Node *node, BuiltinId id);

// The sentence of a body, before which `word` could be evaluated with no difference: it is always
// evaluated, once, and nothing that comes first can tell. A block counts when it is run. NULL if
// there is none.
const Node *statement_led_by(const Scene *scene, const Node *word, bool has_effects);

// What a condition needs, if it is to run in another scope.
typedef struct {
    bool is_movable;
    // Its variables are only taken for plain values. A script or a command in one could use the
    // scope that it runs in.
    bool assumes_values;
    NodeList reads;   // Each `$name`, with any selectors, in order.
    NodeList callees; // The first word of each call of a user's proc.
} Needs;

Needs needs_of(const Scene *scene, const Node *sentence);

// How a title says what a Needs assumes.
#define ASSUMPTION " (assuming that no variable holds code)"

// The analysis of the edited text; NULL if that has a fault that this one lacks.
const Facts *scene_preview(const Scene *scene, const EditList *edits);
