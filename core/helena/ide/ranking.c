#include "core/helena/ide/ranking.h"

#include "core/helena/rules/calls.h"

#define NEAR_BYTES 120.0F // A use at this distance, about three lines, counts for half.
#define FAR_USE 0.04F     // What is left of a use at any distance.
#define OTHER_PLACE 0.2F  // The share of a use that stands in another kind of place.
#define LATER 0.5F        // The share of one that comes after the cursor.
#define UNUSED_BONUS 2.0F // For a name that was just defined, and that nothing uses yet.

typedef struct {
    const char *names; // Each with a blank on both sides.
    float weight;
} Tier;

// In the order of their frequency in the scripts of tests/support.
static const Tier at_top_level[] = {{" set ", 3},
                                    {" proc if import ", 1.5F},
                                    {" loop macro let export ", 0.8F},
                                    {" list closure while namespace dict catch source ", 0.3F},
                                    {0}};
static const Tier in_body[] = {{" set ", 3},
                               {" if return ", 1.5F},
                               {" loop ", 0.8F},
                               {" list continue while idem get let error macro ", 0.4F},
                               {" string dict break catch when proc && || true false ", 0.2F},
                               {0}};
static const Tier in_brackets[] = {
    {" list dict string ", 1.5F}, {" int get tuple ! && || exists ", 0.4F}, {0}};
static const Tier in_condition[] = {{" string ! && || ", 1.5F}, {" dict list exists ", 0.6F}, {0}};
static const Tier as_subcommand[] = {{" length get == + ? ", 1},
                                     {" foreach has append ", 0.6F},
                                     {" add size keys range at != - < > ", 0.3F},
                                     {0}};

static float tier_weight(const Tier *tiers, const char *name) {
    size_t length = strlen(name);
    for (; tiers->names; tiers++) {
        for (const char *at = tiers->names; (at = strstr(at + 1, name));) {
            if (at[-1] == ' ' && at[length] == ' ') return tiers->weight;
        }
    }
    return WEIGHT_USUAL / 2;
}

static float nearness(const Ranking *ranking, uint32_t offset) {
    bool is_later = offset > ranking->cursor;
    float distance = (float)(is_later ? offset - ranking->cursor : ranking->cursor - offset);
    return (FAR_USE + NEAR_BYTES / (NEAR_BYTES + distance)) * (is_later ? LATER : 1);
}

// A kind of place: a first word in brackets or outside them, or some argument of some command.
typedef struct {
    Name command; // NO_NAME for a first word, and after a value.
    uint32_t index;
    bool is_in_brackets;
} Slot;

static Slot slot_of(const Tree *tree, const Node *sentence, uint32_t index, bool is_in_brackets) {
    if (index == 0) return (Slot){.is_in_brackets = is_in_brackets};
    const Node *head = tree_child(tree, sentence, 0);
    return (Slot){head->kind == NODE_LITERAL ? head->name : NO_NAME, index};
}

static void count_words(Ranking *ranking, const Node *sentence, bool is_in_brackets, Slot wanted) {
    const Facts *facts = ranking->facts;
    for (uint32_t i = 0; i < sentence->count; i++) {
        const Node *word = tree_child(facts->tree, sentence, i);
        if (span_touches(word->span, ranking->cursor)) continue;
        Slot slot = slot_of(facts->tree, sentence, i, is_in_brackets);
        bool is_same = slot.command == wanted.command && slot.index == wanted.index &&
                       slot.is_in_brackets == wanted.is_in_brackets;
        float weight = nearness(ranking, word->span.start);
        Name variable = word_variable(facts, word);
        if (variable != NO_NAME && is_same) {
            ranking->variables[variable] += weight;
        } else if (word->kind == NODE_LITERAL) {
            ranking->words[word->name] += is_same ? weight : weight * OTHER_PLACE;
            ranking->is_at_same_place[word->name] |= is_same && !(word->flags & NODE_QUOTED);
        }
    }
}

static void count_keys(Ranking *ranking, const Node *selection) {
    const Tree *tree = ranking->facts->tree;
    for (uint32_t i = 1; i < selection->count; i++) {
        const Node *selector = tree_child(tree, selection, i);
        for (uint32_t k = 0; selector->kind == NODE_TUPLE && k < selector->count; k++) {
            const Node *key = tree_child(tree, selector, k);
            if (key->kind != NODE_LITERAL || span_touches(key->span, ranking->cursor)) continue;
            ranking->is_key[key->name] = true;
            ranking->words[key->name] += nearness(ranking, key->span.start);
        }
    }
}

static void count_references(Ranking *ranking, Span sentence, Arena *arena) {
    const Facts *facts = ranking->facts;
    // By Name: the latest write or definition before the cursor, if no use has followed it.
    const Reference **unused = ARENA_ARRAY(arena, const Reference *, interner_limit(facts->names));
    for (uint32_t i = 0; i < facts->references.count; i++) {
        const Reference *use = &facts->references.items[i];
        if (!use->symbol || span_touches(use->span, ranking->cursor)) continue;
        bool is_written =
            use->kind == USE_DEFINE || use->kind == USE_WRITE || use->kind == USE_IMPORT;
        if (use->span.start < ranking->cursor) unused[use->name] = is_written ? use : NULL;
        // A sentence seldom reads a variable twice.
        bool is_spent = use->kind == USE_READ && span_encloses(sentence, use->span);
        if (!symbol_is_command(use->symbol) && !is_spent)
            ranking->variables[use->name] += nearness(ranking, use->span.start) * LATER;
    }
    for (Name name = 1; name < interner_limit(facts->names); name++) {
        const Reference *definition = unused[name];
        if (!definition) continue;
        bool is_command = symbol_is_command(definition->symbol);
        float bonus = nearness(ranking, definition->span.start) * UNUSED_BONUS;
        (is_command ? ranking->words : ranking->variables)[name] +=
            is_command ? bonus * OTHER_PLACE : bonus;
    }
}

static void note_surroundings(Ranking *ranking, const WordPlaces *places) {
    const Facts *facts = ranking->facts;
    WordPlace outer = places->count > 1 ? places->items[places->count - 2] : (WordPlace){0};
    if (!outer.owner || outer.word >= outer.owner->count) return;
    const Node *head = tree_child(facts->tree, outer.owner, 0);
    const Node *word = head + outer.word;
    ranking->is_in_brackets = word->kind != NODE_BLOCK;
    ranking->is_in_body = word->kind == NODE_BLOCK;
    ranking->is_condition =
        outer.word > 0 && (word_is(facts, head, "&&") || word_is(facts, head, "||") ||
                           word_is(facts, head, "!") || word_is(facts, word - 1, "if") ||
                           word_is(facts, word - 1, "elseif") || word_is(facts, word - 1, "while"));
}

Ranking ranking_at(Arena *arena, const Facts *facts, const WordPlaces *places, uint32_t cursor) {
    const Tree *tree = facts->tree;
    uint32_t limit = interner_limit(facts->names);
    Ranking ranking = {facts,
                       cursor,
                       .words = ARENA_ARRAY(arena, float, limit),
                       .variables = ARENA_ARRAY(arena, float, limit),
                       .is_at_same_place = ARENA_ARRAY(arena, bool, limit),
                       .is_key = ARENA_ARRAY(arena, bool, limit)};
    note_surroundings(&ranking, places);
    WordPlace place = places->count ? VEC_LAST(places) : (WordPlace){0};
    Slot wanted = slot_of(tree, place.owner, place.owner ? place.word : 0,
                          ranking.is_in_brackets || ranking.is_condition);
    for (const Node *node = tree->nodes; node < tree->nodes + tree->node_count; node++) {
        if (node->kind == NODE_SUBSTITUTION || node->kind == NODE_QUALIFIED)
            count_keys(&ranking, node);
        if (node->kind != NODE_SCRIPT && node->kind != NODE_BLOCK && node->kind != NODE_EXPRESSION)
            continue;
        for (uint32_t i = 0; i < node->count; i++)
            count_words(&ranking, tree_child(tree, node, i), node->kind == NODE_EXPRESSION, wanted);
    }
    count_references(&ranking, place.owner ? place.owner->span : (Span){0}, arena);
    return ranking;
}

float rank_word(const Ranking *ranking, Str word) {
    return ranking->words[interner_find(ranking->facts->names, word)];
}

float rank_builtin(const Ranking *ranking, const Builtin *row) {
    if (row->id == BUILTIN_SUBCOMMANDS) return 0;
    const Tier *tiers = row->family != FAMILY_COMMAND ? as_subcommand
                        : ranking->is_condition       ? in_condition
                        : ranking->is_in_brackets     ? in_brackets
                        : ranking->is_in_body         ? in_body
                                                      : at_top_level;
    return tier_weight(tiers, row->name) + rank_word(ranking, str_from(row->name));
}

float rank_symbol(const Ranking *ranking, const Symbol *symbol) {
    if (symbol_is_command(symbol)) return WEIGHT_OWN + ranking->words[symbol->name];
    float weight = WEIGHT_USUAL + ranking->variables[symbol->name];
    bool is_set_later =
        symbol->file == ranking->facts->file && symbol->name_span.start > ranking->cursor;
    return is_set_later ? weight * OTHER_PLACE : weight;
}
