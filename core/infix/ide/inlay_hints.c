#include "core/infix/ide/inlay_hints.h"

#include "core/ide/markup.h"
#include "core/infix/ide/shown_value.h"
#include "core/infix/syntax/scanner.h"

enum { MAX_HINT_BYTES = 24 }; // A hint pushes the rest of its line aside.

InlayHints infix_inlay_hints(const Query *query) {
    const Facts *facts = query->analysis->facts;
    InlayHints hints = {0};
    for (uint32_t i = 0; facts && i < facts->nodes.count; i++) {
        const Node *node = facts->nodes.items[i];
        if (!is_logic(node) || has_trait(facts, node, TRAIT_NESTED) ||
            !span_touches(query->span, node->span.end)) {
            continue;
        }
        Str shown = infix_shown_value(query->arena, facts, node);
        bool is_disputed =
            facts->implementation &&
            !str_equal(shown, infix_shown_value(query->arena, facts->implementation, node));
        bool is_callee = node->span.end < facts->script->text.length &&
                         is_one_of(facts->script->text.data[node->span.end], "([.");
        if (!shown.length || is_disputed || is_callee) continue;
        Str label = arena_format(query->arena, "=> %.*s",
                                 STR_ARGS(markup_excerpt(query->arena, shown, MAX_HINT_BYTES)));
        VEC_PUSH(query->arena, &hints, (InlayHint){node->span.end, label});
    }
    return hints;
}
