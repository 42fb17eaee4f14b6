#include "core/helena/analysis/analyze.h"

#include "core/helena/analysis/confirm/confirm.h"
#include "core/helena/analysis/passes.h"
#include "core/helena/analysis/sourcers.h"

// How far before a hover calls are run at length: about the screenful that sets up its values.
enum { FOCUS_BYTES = 4096 };

void helena_analyze(Analysis *analysis) {
    PassInput input = passes_prepare(analysis);
    Pass *pass = passes_run(&input);
    analysis->facts = confirm_facts(pass, true);
    input.inheritance = pass->walk.is_cancelled ? NULL : sourcers_find_inheritance(pass);
    if (input.inheritance) analysis->facts = confirm_facts(passes_run(&input), true);
}

static bool needs_inlining(const Facts *facts, uint32_t offset) {
    const Reference *reference = facts_reference_at(facts, offset);
    if (reference && reference->value.types) return reference->value.flags & FACT_NEEDS_INLINING;
    const CallFact *call = NULL;
    for (const Node *node = facts->tree->root; node && node->kind != NODE_LITERAL;
         node = tree_child_at(facts->tree, node, offset)) {
        if (node->kind == NODE_SENTENCE) call = facts_call(facts, node);
    }
    return call && (call->result.flags & FACT_NEEDS_INLINING);
}

// Gives the files as a finished analysis saw them.
static ReadResult read_again(void *analysis, Str path, Arena *arena) {
    const Dependency *dependency = analysis_dependency(analysis, path);
    return dependency ? dependency->content : host_read(NULL, path, arena);
}

const Facts *helena_facts_near(const Analysis *analysis, Arena *arena, uint32_t offset) {
    const Facts *facts = helena_facts(analysis);
    if (!needs_inlining(facts, offset)) return facts;
    Host replay = {read_again, (void *)analysis};
    Analysis again = {.arena = arena, .source = analysis->source, .dependency_paths = {arena}};
    again.source.host = &replay;
    const Node *sentence = tree_child_at(facts->tree, facts->tree->root, offset);
    PassInput input = passes_prepare(&again);
    input.focus.start = offset > FOCUS_BYTES ? offset - FOCUS_BYTES : 0;
    input.focus.end = (sentence ? sentence->span.end : offset) + 1;
    input.inheritance = facts->inheritance;
    return confirm_facts(passes_run(&input), false);
}
