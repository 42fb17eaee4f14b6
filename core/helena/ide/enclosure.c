#include "core/helena/ide/enclosure.h"

#include "core/helena/ide/call_site.h"

enum { MAX_LEVELS = 4 }; // Further out, a command says little about the cursor's place.

static const Node *word_at(const Facts *facts, WordPlace place) {
    return place.owner && place.word < place.owner->count
               ? tree_child(facts->tree, place.owner, place.word)
               : NULL;
}

static bool defines_callable(const CallSite *site) {
    return site->row && str_is(str_from(site->row->roles), "?dab");
}

// The name of a definition is optional, and the body may not be typed yet.
static uint32_t argspec_index(const CallSite *site, const Node *word) {
    const Node *first = site->argument_count ? site->arguments[0] : word;
    return first->kind != NODE_BLOCK && first->kind != NODE_TUPLE;
}

// `inner` holds the places within the argspec, from the outermost inward.
static Enclosure within_argspec(const Facts *facts, const WordPlace *inner, uint32_t count) {
    if (count == 1) return IN_ARGSPEC;
    WordPlace place = inner[1];
    if (place.owner && place.word > 0) {
        const Node *previous = tree_child(facts->tree, place.owner, place.word - 1);
        bool is_default = str_starts_with(tree_source(facts->tree, previous), STR("?"));
        return !is_default ? IN_ARGSPEC : count == 2 ? IN_DEFAULT : IN_CODE;
    }
    return count == 2 || inner[count - 1].word == 0 ? IN_GUARD : IN_CODE;
}

static bool takes_constants(const CallSite *site, const Node *sentence, uint32_t word) {
    uint32_t count = site->argument_count + sentence->count - word;
    Role role = builtin_role(site->row, site->argument_count, count);
    return role == ROLE_LIST || role == ROLE_DICT || role == ROLE_STRING;
}

Enclosure enclosure_at(Arena *arena, const Facts *facts, const WordPlaces *places) {
    bool is_within_block = false;
    for (uint32_t depth = 1; depth < places->count && depth <= MAX_LEVELS; depth++) {
        const WordPlace *place = &places->items[places->count - 1 - depth];
        const Node *word = word_at(facts, *place);
        if (!word || (word->kind != NODE_BLOCK && word->kind != NODE_TUPLE)) break;
        if (word->kind == NODE_BLOCK && facts_block_runs(facts, word)) break;
        CallSite site = place->owner->kind == NODE_SENTENCE && place->word > 0
                            ? call_site_at(arena, facts, *place)
                            : (CallSite){0};
        if (defines_callable(&site) || (site.row && site.row->id == BUILTIN_ARGSPEC)) {
            uint32_t index = site.row->id == BUILTIN_ARGSPEC ? 0 : argspec_index(&site, word);
            if (site.argument_count == index) return within_argspec(facts, place + 1, depth);
            bool is_guard = word->kind == NODE_TUPLE && depth == 1 && place[1].word == 0;
            return is_guard ? IN_GUARD : IN_CODE;
        }
        if (site.row && word->kind == NODE_BLOCK) {
            if (site.row->id == BUILTIN_WHEN) return depth == 1 ? IN_CASES : IN_CODE;
            if (!takes_constants(&site, place->owner, place->word)) break;
            return is_within_block ? IN_NESTED_DATA : IN_DATA;
        }
        is_within_block |= word->kind == NODE_BLOCK;
    }
    return IN_CODE;
}
