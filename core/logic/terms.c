#include "core/logic/terms.h"

#include "core/base/chunks.h"

enum { FIRST_SLOTS = 128, GROWTH = 4 };

typedef struct TermSlot {
    uint32_t hash;
    uint32_t number; // One more than the index of a definition; 0 in a free slot.
} TermSlot;

static uint32_t hash_of(const TermDefinition *definition) {
    uint64_t hash = hash_mix(hash_mix(0, definition->applied.kind), definition->applied.detail);
    for (uint32_t i = 0; i < definition->count; i++) hash = hash_mix(hash, definition->operands[i]);
    return (uint32_t)hash;
}

static bool are_equal(const TermDefinition *a, const TermDefinition *b) {
    if (a->applied.kind != b->applied.kind || a->applied.detail != b->applied.detail ||
        a->count != b->count) {
        return false;
    }
    for (uint32_t i = 0; i < a->count; i++) {
        if (a->operands[i] != b->operands[i]) return false;
    }
    return true;
}

static void grow(Terms *terms) {
    uint32_t count = terms->slot_count ? terms->slot_count * GROWTH : FIRST_SLOTS;
    TermSlot *slots = ARENA_ARRAY(terms->arena, TermSlot, count);
    for (uint32_t i = 0; i < terms->slot_count; i++) {
        if (!terms->slots[i].number) continue;
        uint32_t at = terms->slots[i].hash;
        while (slots[at & (count - 1)].number) at++;
        slots[at & (count - 1)] = terms->slots[i];
    }
    terms->slots = slots;
    terms->slot_count = count;
    VEC_RESERVE(terms->arena, &terms->definitions, FIRST_SLOTS / 2);
}

// The slot that holds this term, or the free one where it belongs.
static TermSlot *slot_for(const Terms *terms, const TermDefinition *wanted, uint32_t hash) {
    for (uint32_t at = hash;; at++) {
        TermSlot *slot = &terms->slots[at & (terms->slot_count - 1)];
        if (!slot->number) return slot;
        if (slot->hash == hash && are_equal(&terms->definitions.items[slot->number - 1], wanted))
            return slot;
    }
}

Term terms_apply(Terms *terms, TermOperator applied, const Term *operands, uint32_t count) {
    if (terms->definitions.count >= terms->slot_count / 2) grow(terms);
    TermDefinition definition = {applied, operands, count};
    uint32_t hash = hash_of(&definition);
    TermSlot *slot = slot_for(terms, &definition, hash);
    if (slot->number) return terms->definitions.items[slot->number - 1].term;

    definition.operands =
        count ? arena_copy(terms->arena, operands, count * sizeof *operands) : NULL;
    definition.term = logic_new_term(terms->logic);
    VEC_PUSH(terms->arena, &terms->definitions, definition);
    *slot = (TermSlot){hash, terms->definitions.count};
    return definition.term;
}

const TermDefinition *terms_definition(const Terms *terms, Term term) {
    uint32_t low = 0;
    uint32_t high = terms->definitions.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        const TermDefinition *definition = &terms->definitions.items[middle];
        if (definition->term == term) return definition;
        if (definition->term < term) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return NULL;
}
