#include "core/helena/ide/hover.h"

#include "core/conditions/explain.h"
#include "core/conditions/explain_flow.h"
#include "core/helena/ide/cursor.h"
#include "core/helena/ide/hover_docs.h"
#include "core/helena/ide/hover_logic.h"
#include "core/helena/ide/symbols.h"
#include "core/helena/rules/certain_value.h"
#include "core/helena/rules/flow/reading.h"

typedef struct {
    Inspector inspector;
    Markup markup;
    Heap heap;
} Hovering;

// The word under the cursor, in the innermost sentence around it.
typedef struct {
    const CallFact *call; // NULL if that sentence is not known to run.
    const Node *word;
    uint32_t index;
    bool is_on_word; // Rather than on something within it.
} Spot;

static Spot spot_at(const Inspector *inspector, uint32_t offset) {
    const Tree *tree = inspector->facts->tree;
    NodeList path = node_path_at(inspector->arena, tree, offset);
    for (uint32_t i = path.count; i-- > 1;) {
        const Node *sentence = path.items[i - 1];
        if (sentence->kind != NODE_SENTENCE) continue;
        const Node *word = path.items[i];
        uint32_t index = (uint32_t)(word - tree_children(tree, sentence));
        bool is_on_word = i + 1 == path.count || word->kind == NODE_TUPLE;
        return (Spot){facts_call(inspector->facts, sentence), word, index, is_on_word};
    }
    return (Spot){0};
}

static bool write_value(Hovering *hovering, Value value) {
    Str shown;
    if (!display_value(&hovering->heap, value, &shown)) return false;
    markup_value(&hovering->markup, shown);
    return true;
}

static void write_variable(Hovering *hovering, const Reference *reference, const CallFact *call) {
    const Inspector *inspector = &hovering->inspector;
    Str name = interner_text(inspector->facts->names, reference->name);
    Buffer source = {.arena = inspector->arena};
    bool is_plain = str_find(name, STR(" "), 0) == STR_NOT_FOUND;
    buffer_format(&source, is_plain ? "$%.*s" : "${%.*s}", STR_ARGS(name));
    markup_source(&hovering->markup, buffer_str(&source));

    // What the enclosing tests establish is known only of a value that is read there.
    Formula path_condition =
        call && reference->kind == USE_READ ? call->path_condition : FORMULA_TRUE;
    Value value;
    bool is_certain = reference->kind != USE_PROBE &&
                      fact_certain_value(inspector->facts, inspector->logic, &hovering->heap,
                                         &reference->value, path_condition, &value) &&
                      write_value(hovering, value);
    if (is_certain) {
        explain_constant(&hovering->markup, inspector->logic, &helena_notation, path_condition,
                         reference->value.formula);
    } else if (reference->kind != USE_PROBE) {
        explain_variable(&hovering->markup, inspector->flow, reference->span);
    }
    hover_variable_docs(&hovering->markup, inspector->facts, reference);
}

// A body says nothing about the command, so a long sentence is quoted only for its value or logic.
static void write_quote(Hovering *hovering, const CallFact *call, bool in_full) {
    Str source = tree_source(hovering->inspector.facts->tree, call->sentence);
    size_t line_end = str_find(source, STR("\n"), 0);
    if (!in_full && line_end != STR_NOT_FOUND) {
        Buffer line = {.arena = hovering->inspector.arena};
        buffer_add(&line, str_trim(str_slice(source, 0, line_end)));
        buffer_add_text(&line, " …");
        source = buffer_str(&line);
    }
    markup_source(&hovering->markup, source);
}

static void write_call(Hovering *hovering, const CallFact *call, uint32_t word) {
    Inspector *inspector = &hovering->inspector;
    Value value;
    bool is_certain =
        call_certain_value(inspector->facts, inspector->logic, &hovering->heap, call, &value);
    // That a ladder gives nothing is no news.
    bool is_ladder = call_id(call) == BUILTIN_IF || call_id(call) == BUILTIN_WHEN;
    is_certain = is_certain && !(is_ladder && value.type == VALUE_NIL);
    write_quote(hovering, call, is_certain || call->result.formula != FORMULA_NONE);
    is_certain = is_certain && write_value(hovering, value);
    if (!(call->flags & CALL_FAILS)) hover_logic(inspector, &hovering->markup, call, is_certain);
    hover_call_docs(&hovering->markup, &hovering->heap, inspector->facts, call, word);
}

static bool names_the_call(const Facts *facts, Spot spot, const Reference *reference) {
    const CallFact *call = spot.call;
    if (!spot.is_on_word) return false;
    if (spot.index == 0) return spot.word->kind != NODE_BLOCK;
    if (spot.word->kind != NODE_LITERAL) return false;
    BuiltinId id = call->row ? call->row->id : BUILTIN_NONE;
    if (id >= BUILTIN_NUMBER_ADD && id <= BUILTIN_NUMBER_DIVIDE) return spot.index % 2 == 1;
    if (reference && reference->builtin && reference->builtin == call->row) return true;
    if (reference && reference->symbol && reference->symbol == call->symbol) {
        return reference->kind == USE_CALL && spot.index <= call->first_argument;
    }
    return (call->flags & CALL_IS_DIRECT) && spot.index + 1 == call->first_argument &&
           (call->symbol || (call->row && word_is(facts, spot.word, call->row->name)));
}

static bool is_variable(const Reference *reference) {
    if (reference->symbol) return !symbol_is_command(reference->symbol);
    return reference->kind == USE_READ || reference->kind == USE_WRITE;
}

// Gives the span that the hover is for.
static Span write_hover(Hovering *hovering, uint32_t offset) {
    Inspector *inspector = &hovering->inspector;
    const Facts *facts = inspector->facts;
    Spot spot = spot_at(inspector, offset);
    if (!spot.word) return (Span){0};

    // The `$` belongs to the variable after it.
    Str text = facts->tree->text;
    while (offset < spot.word->span.end && text.data[offset] == '$') {
        offset += offset + 1 < text.length && strchr("{*", text.data[offset + 1]) ? 2 : 1;
    }
    const Reference *reference = reference_at_cursor(facts, offset);
    if (reference && is_variable(reference)) {
        write_variable(hovering, reference, spot.call);
        return reference->span;
    }
    if (spot.call && names_the_call(facts, spot, reference)) {
        const CallFact *call = spot.call;
        if ((call->flags & CALL_FAILS) && !call->row && !call->builtin && !call->symbol)
            return (Span){0};
        write_call(hovering, call, spot.index);
        return spot.word->span;
    }
    if (spot.is_on_word && hover_subcommand_docs(&hovering->markup, &hovering->heap, facts, offset))
        return spot.word->span;
    if (reference && (reference->symbol || reference->builtin)) {
        hover_name_docs(&hovering->markup, &hovering->heap, facts, reference);
        return reference->span;
    }
    if (call_id(spot.call) == BUILTIN_IMPORT)
        hover_module_docs(&hovering->markup, facts, spot.call->sentence, offset);
    if (call_id(spot.call) == BUILTIN_IF && word_is(facts, spot.word, "elseif")) {
        markup_source(&hovering->markup,
                      str_at(text, span_join(spot.word->span, spot.word[1].span)));
        hover_test(inspector, &hovering->markup, spot.word);
    }
    LadderBranch branch =
        hovering->markup.text.length ? (LadderBranch){0} : branch_at(inspector->flow, offset);
    if (!branch.ladder || !span_encloses(spot.word->span, branch.opening)) return spot.word->span;
    bool is_brace = branch.opening.end == branch.opening.start + 1;
    markup_source(&hovering->markup, str_at(text, is_brace ? spot.word->span : branch.opening));
    explain_branch(&hovering->markup, inspector->flow, branch);
    return branch.opening;
}

Hover helena_hover(const Query *query, FactsNear facts_near) {
    uint32_t offset = query->span.start;
    if (comment_at(helena_facts(query->analysis)->tree, offset)) return (Hover){0};
    const Facts *facts = facts_near(query->analysis, query->arena, offset);
    Hovering hovering = {{query->arena, facts, logic_fork(query->arena, facts->logic)},
                         markup_for(query, "helena"),
                         heap_for_display(query->arena)};
    hovering.inspector.flow = helena_flow(query->arena, &hovering.inspector);
    Span span = write_hover(&hovering, offset);
    return (Hover){span, markup_str(&hovering.markup)};
}
