// Evaluates words: literals, blocks, tuples, strings, substitutions and selectors.
#pragma once
#include "core/helena/analysis/walk/frame.h"

// Evaluates `word` into `*fact`, with its effects and, if it is recorded, with `word` as its node.
Outcome walk_word(const Frame *outer, const Node *word, ValueFact *fact);

void run_variable(Frame *frame, const Node *word, ValueFact *fact); // Just `$name`.

// The same as walk_word. The three commonest kinds of word need no frame of their own.
static inline void run_word(Frame *frame, const Node *word, ValueFact *fact) {
    const Site *site = &frame->site;
    if (word->kind == NODE_LITERAL) {
        fact_set_text(fact, word->name, word);
    } else if (word->kind == NODE_BLOCK) {
        fact_set_block(frame->values, fact, site->file, word, site->is_recorded);
    } else if (word->kind == NODE_SUBSTITUTION && word->count == 1 && word->levels == 1 &&
               site_children(site, word)->kind == NODE_LITERAL) {
        run_variable(frame, word, fact);
    } else {
        frame_add(frame, walk_word(frame, word, fact));
    }
}

static inline void run_words(Frame *frame, const Node *parent, ValueFact *facts) {
    const Node *word = site_children(&frame->site, parent);
    for (const Node *end = word + parent->count; word < end; word++) run_word(frame, word, facts++);
}

// The words of a sentence or a tuple, with their expansions (`$*rest`) spread. Gives how many come
// before the first expansion of unknown length, or UINT32_MAX if there is none.
uint32_t spread_words(const Frame *frame, const Node *parent, const ValueFact *words,
                      FactList **spread);
