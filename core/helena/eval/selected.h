// The code that a selection, or a cursor's line, stands for.
#pragma once
#include "core/helena/syntax/tree.h"

typedef struct {
    Span span; // Empty if there is no code.
    // Sentences that follow each other, or one plain `$name`. None if it is any other text.
    const Node *nodes;
    uint32_t count;
    bool is_top_level;    // Its nodes are sentences of the file itself.
    bool is_value;        // It is one word that is wanted for its value, and is no command.
    uint32_t context_end; // The file's sentences up to here make its surroundings.
} Selected;

// An empty `span` takes the sentences that start on its line, or else the one that the line is in.
Selected helena_selected(const Tree *tree, Span span);
