#include "core/logic/terms.h"

#include "core/base/chunks.h"

enum { FIRST_SLOTS = 128, GROWTH = 4 };

typedef struct TermSlot {
    uint32_t hash;
    uint32_t number; // One more than the index of a definition; 0 in a free slot.
} TermSlot;

static uint32_t hash_of(const TermDefinition *term) {
    uint64_t hash = hash_mix(hash_mix(0, term->applied.kind), term->applied.detail);
    for (uint32_t i = 0; i < term->count; i++) hash = hash_mix(hash, term->operands[i]);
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

Subject terms_apply(Terms *terms, TermOperator applied, const Subject *operands, uint32_t count) {
    if (terms->definitions.count >= terms->slot_count / 2) grow(terms);
    TermDefinition term = {applied, operands, count};
    uint32_t hash = hash_of(&term);
    TermSlot *slot = slot_for(terms, &term, hash);
    if (slot->number) return terms->definitions.items[slot->number - 1].subject;

    term.operands = count ? arena_copy(terms->arena, operands, count * sizeof *operands) : NULL;
    term.subject = logic_subject(terms->logic);
    VEC_PUSH(terms->arena, &terms->definitions, term);
    *slot = (TermSlot){hash, terms->definitions.count};
    return term.subject;
}

const TermDefinition *terms_definition(const Terms *terms, Subject subject) {
    uint32_t low = 0;
    uint32_t high = terms->definitions.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        const TermDefinition *term = &terms->definitions.items[middle];
        if (term->subject == subject) return term;
        if (term->subject < subject) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return NULL;
}
