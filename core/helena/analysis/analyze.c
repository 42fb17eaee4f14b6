// Runs the passes over a file, and puts the last one's facts in order.
#include "core/helena/analysis/analyze.h"

#include "core/helena/analysis/finish.h"
#include "core/helena/analysis/functions.h"
#include "core/helena/analysis/inheritance.h"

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
    MAX_SOURCERS = 100, // Each is walked whenever the file that it sources has a fault.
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
    if (walker->facts->inheritance) inheritance_apply(walker, walker->facts->inheritance);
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

static const Tree *parse(Analysis *analysis) {
    Interner *interner = walker_interner(analysis->arena, analysis->source.text.length);
    const Tree *tree = helena_parse(analysis->arena, interner, analysis->source.text);
    analysis->has_syntax_error = tree->error_count > 0;
    return tree;
}

// Gives the last pass, with its facts not yet finished. `focus` is empty but for a hover.
static Walker *run_passes(Analysis *analysis, const Tree *tree, Span focus,
                          const Inheritance *inheritance) {
    Arena *arena = analysis->arena;
    Lessons *lessons = ARENA_NEW(arena, Lessons);
    Walker *walker = ARENA_NEW(arena, Walker);
    for (uint32_t pass = 1;; pass++) {
        if (pass == CAUTIOUS_PASS) {
            lessons->variables_are_restless = lessons->blocks_escape = true;
            lessons->bodies_are_late = true;
        }
        *walker =
            (Walker){analysis, arena, .interner = (Interner *)tree->interner, .lessons = lessons};
        set_up(walker, tree, focus.end ? focus : focus_of_comments(tree));
        walker->facts->inheritance = inheritance;
        walk_file(walker);
        if (!walker->has_learnt || walker->is_cancelled || pass == CAUTIOUS_PASS) return walker;
    }
}

// Walks the script at `sourcer`, to see whether it sources `path` and with which names in sight.
static bool inherit_from(Inheritance *inheritance, const Walker *heir, Str sourcer, Str path) {
    Arena scratch = {0};
    Analysis other = {&scratch, heir->analysis->source, .dependency_paths = {&scratch}};
    ReadResult file = host_read(other.source.host, sourcer, &scratch);
    other.source.path = sourcer;
    other.source.text = file.text;
    other.source.for_editor = false;
    bool is_sourcer = file.status == READ_OK &&
                      inheritance_gather(inheritance, heir,
                                         run_passes(&other, parse(&other), (Span){0}, NULL), path);
    arena_free(&scratch);
    return is_sourcer;
}

// From the scripts that source the file, and in turn from those that source them. NULL for none.
static const Inheritance *find_inheritance(const Walker *heir) {
    Arena *arena = heir->arena;
    const Source *source = &heir->analysis->source;
    if (!source->host || !source->host->includers || !source->path.length) return NULL;
    SearchExtent extent = inheritance_search_extent(heir);
    if (extent == SEARCH_NOWHERE) return NULL;
    Inheritance *inheritance = ARENA_NEW(arena, Inheritance);
    Interner sourced = {arena};
    interner_add(&sourced, source->path);
    uint32_t walks = 0;
    for (uint32_t i = 0; i < sourced.texts.count; i++) {
        Str path = sourced.texts.items[i];
        StrList candidates = source->host->includers(source->host->context, path, extent, arena);
        for (uint32_t j = 0; j < candidates.count && !analysis_cancelled(heir->analysis); j++) {
            Str candidate = candidates.items[j];
            if (interner_find(&sourced, candidate) || walks++ >= MAX_SOURCERS) continue;
            if (inherit_from(inheritance, heir, candidate, path)) interner_add(&sourced, candidate);
        }
    }
    return inheritance->is_sourced ? inheritance : NULL;
}

void helena_analyze(Analysis *analysis) {
    const Tree *tree = parse(analysis);
    Walker *walker = run_passes(analysis, tree, (Span){0}, NULL);
    finish_facts(walker, true);
    const Inheritance *inheritance = walker->is_cancelled ? NULL : find_inheritance(walker);
    if (inheritance) {
        walker = run_passes(analysis, tree, (Span){0}, inheritance);
        finish_facts(walker, true);
    }
    analysis->facts = walker->facts;
}

static bool rests_on_unfollowed_call(const Facts *facts, uint32_t offset) {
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
    if (!rests_on_unfollowed_call(facts, offset)) return facts;
    Host replay = {read_again, (void *)analysis};
    Analysis again = {.arena = arena, .source = analysis->source, .dependency_paths = {arena}};
    again.source.host = &replay;
    uint32_t start = offset > FOCUS_BYTES ? offset - FOCUS_BYTES : 0;
    const Node *sentence = tree_child_at(facts->tree, facts->tree->root, offset);
    Span focus = {start, (sentence ? sentence->span.end : offset) + 1};
    Walker *walker = run_passes(&again, parse(&again), focus, facts->inheritance);
    finish_facts(walker, false);
    return walker->facts;
}
