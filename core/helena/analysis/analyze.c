// Runs the passes over a file, and puts the last one's facts in order.
#include "core/helena/analysis/analyze.h"

#include "core/helena/analysis/finish.h"
#include "core/helena/analysis/functions.h"

// Budgets, each a fixed part and a part for every node of the file.
enum {
    FUEL = 4096,
    FUEL_PER_NODE = 1,
    FOCUS_FUEL = 40000,
    FOLDING_STEPS = 200000,
    FOLDING_STEPS_PER_NODE = 8,
    FOLDING_BYTES = 2 << 20,
    FOLDING_BYTES_PER_NODE = 128,
    SUGGESTION_FUEL = 100000,
};

enum {
    CAUTIOUS_PASS = 3, // It assumes nothing, so it is the last.
    FIRST_CAPACITY = 64,
    FOCUS_BYTES = 4096, // How far before a hover calls are followed at length.
};

static void set_up(Walker *walker, const Tree *tree, Span focus) {
    Arena *arena = walker->arena;
    size_t nodes = tree->node_count;
    walker->logic = logic_new(arena);
    walker->keeps_references = walker->analysis->source.for_editor;
    walker->terms = (Terms){arena, walker->logic};
    walker->unit_ids.arena = walker->repeats.arena = arena;
    walker->heap = heap_in_arena(arena, (int64_t)(FOLDING_STEPS + FOLDING_STEPS_PER_NODE * nodes),
                                 FOLDING_BYTES + FOLDING_BYTES_PER_NODE * nodes);
    walker->source_heap = heap_in_arena(arena, INT64_MAX / 2, SIZE_MAX / 4);
    walker->focus = focus;
    walker->fuel = (int64_t)(FUEL + FUEL_PER_NODE * nodes + (focus.end ? FOCUS_FUEL : 0));
    walker->suggestion_fuel = (int64_t)(SUGGESTION_FUEL + nodes);
    walker->seen = ARENA_ARRAY(arena, uint8_t, nodes);
    walker->call_ids = ARENA_ARRAY(arena, uint32_t, nodes);
    walker->main = walker_add_unit(walker, walker->analysis->source.path, tree);
    for (uint32_t i = 0; i < walker->lessons->names.count; i++) {
        NameLesson lesson = walker->lessons->names.items[i];
        name_info(walker, lesson.name)->flags |= lesson.flag;
        walker->has_late_names |= lesson.flag == NAME_IS_LATE;
    }
    walker->facts = ARENA_NEW(arena, Facts);
    *walker->facts = (Facts){&walker->main->file, tree, walker->interner, walker->logic,
                             .call_ids = walker->call_ids};
    VEC_RESERVE(arena, &walker->facts->calls, nodes / 4);
    if (walker->keeps_references) VEC_RESERVE(arena, &walker->facts->references, nodes / 2);
    VEC_RESERVE(arena, &walker->facts->symbols, FIRST_CAPACITY);
    VEC_RESERVE(arena, &walker->trail, FIRST_CAPACITY);
    VEC_RESERVE(arena, &walker->history, FIRST_CAPACITY);
}

// An alias that nothing calls still refers to its target.
static void touch_alias(Walker *walker, const Callee *alias) {
    const ValueFact *target = alias->alias.target;
    const ValueFact *head =
        target->form == FORM_TUPLE && target->list->count ? target->list->items : target;
    if (!spelling_of(walker, head) || walker->seen[tree_index(walker->main->file.tree, head->node)])
        return;
    walker_activate(walker, NULL, walker->main, NULL);
    walker->site.region = alias->alias.home;
    walker->site.is_recorded = walker->site.is_silent = true;
    Meaning meaning = command_meaning(walker, head->text);
    note_use(walker, head, USE_CALL, meaning.cell, meaning.row);
    walker->has_dynamic_calls |= head != target;
}

static void walk_file(Walker *walker) {
    walker_activate(walker, NULL, walker->main, NULL);
    define_host_commands(walker);
    Site *site = &walker->site;
    site->region = region_new(walker, SCOPE_FILE, NULL);
    site->is_recorded = true;
    site->caught = JUMPS_ALL; // Whatever runs the file may handle them.
    walker->facts->top = &site->region->fact;
    walker->main->is_loading = true;
    walk_script(walker, walker->main->file.tree->root);
    walker->main->is_loading = false;
    walker->is_past_end = true;
    for (uint32_t i = 0; i < walker->functions.count; i++) {
        function_sum_up(walker, walker->functions.items[i], true);
    }
    Site top = *site;
    for (uint32_t i = 0; i < walker->aliases.count; i++)
        touch_alias(walker, walker->aliases.items[i]);
    *site = top;
    for (uint32_t i = 0; walker->unknown_at && i < walker->replaced_by_bodies.count; i++)
        walker_learn(walker, walker->replaced_by_bodies.items[i], NAME_IS_UNSTABLE);
    if (walker->facts->failures.count) distrust_stored_definitions(walker);
}

// A `# =>` comment asks for a value, which may come from any call before it.
static Span focus_of_comments(const Tree *tree) {
    for (uint32_t i = tree->comment_count; i-- > 0;) {
        Span content = tree->comments[i].content;
        if (str_starts_with(str_trim(str_at(tree->text, content)), STR("=>")))
            return (Span){0, content.end};
    }
    return (Span){0};
}

// `focus` is empty but for a hover.
static const Facts *find_facts(Analysis *analysis, Span focus) {
    Arena *arena = analysis->arena;
    Interner *interner = walker_interner(arena, analysis->source.text.length);
    const Tree *tree = helena_parse(arena, interner, analysis->source.text);
    analysis->has_syntax_error = tree->error_count > 0;
    Lessons lessons = {0};
    for (uint32_t pass = 1;; pass++) {
        if (pass == CAUTIOUS_PASS) {
            lessons.variables_are_restless = lessons.blocks_escape = lessons.bodies_are_late = true;
        }
        Walker walker = {analysis, arena, .interner = interner, .lessons = &lessons};
        set_up(&walker, tree, focus.end ? focus : focus_of_comments(tree));
        walk_file(&walker);
        if (walker.has_learnt && !walker.is_cancelled && pass < CAUTIOUS_PASS) continue;
        finish_facts(&walker, !focus.end);
        return walker.facts;
    }
}

void helena_analyze(Analysis *analysis) { analysis->facts = find_facts(analysis, (Span){0}); }

static bool rests_on_unfollowed_call(const Facts *facts, uint32_t offset) {
    const Reference *reference = facts_reference_at(facts, offset);
    if (reference && reference->value.types) return reference->value.flags & FACT_IS_UNFOLLOWED;
    const CallFact *call = NULL;
    for (const Node *node = facts->tree->root; node && node->kind != NODE_LITERAL;
         node = tree_child_at(facts->tree, node, offset)) {
        if (node->kind == NODE_SENTENCE) call = facts_call(facts, node);
    }
    return call && (call->result.flags & FACT_IS_UNFOLLOWED);
}

// Gives the files as a finished analysis saw them.
static ReadResult read_again(void *analysis, Str path, Arena *arena) {
    const Dependency *dependency = analysis_dependency(analysis, path);
    return dependency ? dependency->content : host_read(NULL, path, arena);
}

const Facts *helena_facts_near(const Analysis *analysis, Arena *arena, uint32_t offset) {
    const Facts *facts = helena_facts(analysis);
    if (!rests_on_unfollowed_call(facts, offset)) return facts;
    Host replay = {read_again, (void *)analysis};
    Analysis again = {.arena = arena, .source = analysis->source, .dependency_paths = {arena}};
    again.source.host = &replay;
    uint32_t start = offset > FOCUS_BYTES ? offset - FOCUS_BYTES : 0;
    const Node *sentence = tree_child_at(facts->tree, facts->tree->root, offset);
    return find_facts(&again, (Span){start, (sentence ? sentence->span.end : offset) + 1});
}
