#include "core/registry/catalogue.h"

#include "core/base/suggest.h"
#include "core/registry/file_encoding.h"
#include "core/registry/languages.h"
#include "core/registry/suppression.h"

enum {
    MAX_RULE_NAMES = 8 * sizeof(RuleSet), // A RuleSet has a bit for each name.
    SHORTEST_NAME_PART = 4,               // A shorter word is part of some rule's name by chance.
};

static const Rule *const general_rules[] = {&rule_unused_suppression, &rule_file_encoding};

// Goes over the general rules and then each language's. A zeroed cursor is at the start.
typedef struct {
    CatalogueEntry entry;
    size_t next_language, next_rule;
} Cursor;

static const Rule *rule_of(const Language *language, size_t index) {
    if (language) return language->rule_at(language, index);
    return index < COUNT_OF(general_rules) ? general_rules[index] : NULL;
}

static bool advance(Cursor *cursor) {
    while (!(cursor->entry.rule = rule_of(cursor->entry.language, cursor->next_rule++))) {
        cursor->entry.language = language_at(cursor->next_language++);
        cursor->next_rule = 0;
        if (!cursor->entry.language) return false;
    }
    return true;
}

static bool have_one_name(const Rule *a, const Rule *b) { return strcmp(a->name, b->name) == 0; }

// Where a rule goes: after the other rules of its name, or else by severity and name.
static uint32_t place_for(const Catalogue *catalogue, const Rule *rule) {
    for (uint32_t i = catalogue->count; i > 0; i--) {
        if (have_one_name(catalogue->items[i - 1].rule, rule)) return i;
    }
    for (uint32_t i = 0; i < catalogue->count; i++) {
        const Rule *other = catalogue->items[i].rule;
        bool goes_before = rule->severity == other->severity ? strcmp(rule->name, other->name) < 0
                                                             : rule->severity < other->severity;
        if (goes_before && catalogue_starts_name(catalogue, i)) return i;
    }
    return catalogue->count;
}

Catalogue catalogue_list(Arena *arena) {
    Catalogue catalogue = {0};
    for (Cursor cursor = {0}; advance(&cursor);) {
        uint32_t place = place_for(&catalogue, cursor.entry.rule);
        VEC_PUSH(arena, &catalogue, cursor.entry);
        for (uint32_t i = catalogue.count - 1; i > place; i--) {
            catalogue.items[i] = catalogue.items[i - 1];
        }
        catalogue.items[place] = cursor.entry;
    }
    return catalogue;
}

bool catalogue_starts_name(const Catalogue *catalogue, uint32_t index) {
    return index == 0 ||
           !have_one_name(catalogue->items[index - 1].rule, catalogue->items[index].rule);
}

RuleList catalogue_distinct_rules(Arena *arena) {
    Catalogue catalogue = catalogue_list(arena);
    RuleList rules = {0};
    for (uint32_t i = 0; i < catalogue.count; i++) {
        if (catalogue_starts_name(&catalogue, i)) VEC_PUSH(arena, &rules, catalogue.items[i].rule);
    }
    return rules;
}

// A name's bit is its place among the distinct names.
RuleSet catalogue_bit(Str name) {
    const Rule *distinct[MAX_RULE_NAMES];
    size_t count = 0;
    for (Cursor cursor = {0}; count < MAX_RULE_NAMES && advance(&cursor);) {
        const Rule *rule = cursor.entry.rule;
        if (str_is(name, rule->name)) return (RuleSet)1 << count;
        // The first language repeats no name, which keeps the usual lookup short.
        size_t same = cursor.next_language > 1 ? 0 : count;
        while (same < count && !have_one_name(distinct[same], rule)) same++;
        if (same == count) distinct[count++] = rule;
    }
    return 0;
}

// The name that `wanted` is closest to, or a part of; empty if there is none.
static Str suggest_name(Str wanted) {
    Suggestion suggestion = {.wanted = wanted};
    Str whole = STR("");
    for (Cursor cursor = {0}; advance(&cursor);) {
        Str name = str_from(cursor.entry.rule->name);
        suggestion_offer(&suggestion, name);
        bool is_part =
            wanted.length >= SHORTEST_NAME_PART && str_find(name, wanted, 0) != STR_NOT_FOUND;
        if (is_part && !whole.length) whole = name;
    }
    return suggestion.best.length ? suggestion.best : whole;
}

Str catalogue_describe_unknown(Arena *arena, Str name) {
    Str meant = suggest_name(name);
    if (!meant.length) {
        return arena_format(arena, "unknown rule \"%.*s\"; \"logic-ls explain\" lists the rules",
                            STR_ARGS(name));
    }
    return arena_format(arena, "unknown rule \"%.*s\"; did you mean \"%.*s\"?", STR_ARGS(name),
                        STR_ARGS(meant));
}
