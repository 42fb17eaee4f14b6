// Evaluates sentences and scripts, and has their facts recorded.
#pragma once
#include "core/helena/analysis/walk/frame.h"

// `script` is the root, a block or an expression of the frame's file.
Outcome walk_script(const Frame *outer, const Node *script, ValueFact *result);

// The same in a frame that was made for this script alone.
ValueFact run_sentences(Frame *frame, const Node *script);

// For a word or a script that is nested too deeply. It counts as unknown code here, and is walked
// at the end of the pass.
ValueFact run_too_deep(Frame *frame, const Node *node);
