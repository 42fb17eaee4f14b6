#include "core/helena/ide/offers.h"

#include <ctype.h>

#include "core/helena/ide/symbols.h"
#include "core/helena/rules/rewrite.h"
#include "core/helena/syntax/lexer.h"

enum { MAX_ITEMS = 200 }; // More than anyone reads; the client asks again as the user types.

enum { MATCH_WHOLE, MATCH_START, MATCH_OTHER_CASE, MATCH_SCATTERED }; // The best first.

bool is_special_in_word(char c) { return (uint8_t)c <= ' ' || strchr("()[]{}\"$;\\", c); }

static bool is_escaped(Str text, uint32_t offset) {
    uint32_t start = offset;
    while (start > 0 && text.data[start - 1] == '\\') start--;
    return (offset - start) % 2;
}

Offers offers_at(const Query *query) {
    Str text = query->analysis->source.text;
    uint32_t cursor = query->span.start;
    uint32_t start = cursor;
    while (start > 0 && !is_special_in_word(text.data[start - 1])) start--;

    Str before = str_slice(text, 0, start);
    bool is_braced = str_ends_with(before, STR("${")) && !is_escaped(text, start - 2);
    bool is_bare = str_ends_with(before, STR("$")) && !is_escaped(text, start - 1);
    if (is_bare && start < cursor && text.data[start] == '*') start++;
    const Facts *facts = helena_facts(query->analysis);
    WordPlaces places = word_places_at(query->arena, facts->tree, cursor);
    return (Offers){.query = query,
                    .arena = query->arena,
                    .facts = facts,
                    .places = places,
                    .ranking = ranking_at(query->arena, facts, &places, cursor),
                    .cursor = cursor,
                    .typed = str_slice(text, start, cursor),
                    .follows_dollar = is_bare || is_braced,
                    .is_quoted = is_braced,
                    .labels = {.arena = query->arena},
                    .result = {.replaced = {start, cursor}}};
}

// Whether the typed characters occur in the label in order, as editors filter.
static bool matches(Str label, Str typed) {
    size_t found = 0;
    for (size_t i = 0; i < label.length && found < typed.length; i++) {
        found +=
            str_equal_ignoring_case(str_slice(label, i, i + 1), str_slice(typed, found, found + 1));
    }
    return found == typed.length;
}

// Whether the text after the cursor would run into a variable's name, as the comma of `$a,` does.
// The rest of a name that exists, as in `$by‸-air`, is no punctuation.
static bool precedes_punctuation(const Offers *offers) {
    Str text = offers->facts->tree->text;
    uint8_t next = (uint8_t)lex_char(text, offers->cursor);
    if (lex_class(text, offers->cursor) != CHAR_TEXT || isalnum(next)) return false;
    const Reference *whole = facts_reference_at(offers->facts, offers->cursor);
    return !(whole && whole->symbol && whole->span.end > offers->cursor);
}

static Str variable_spelling(const Offers *offers, Str name) {
    bool is_closed = lex_char(offers->facts->tree->text, offers->cursor) == '}';
    if (offers->is_quoted) return is_closed ? STR("") : wrapped(offers->arena, "", name, "}");
    if (lex_run_end(name, 0, CHAR_TEXT) == name.length && !precedes_punctuation(offers))
        return STR("");
    Buffer text = {.arena = offers->arena};
    buffer_add_char(&text, '{');
    for (size_t i = 0; i < name.length; i++) {
        if (is_special_in_word(name.data[i]) && name.data[i] != ' ') buffer_add_char(&text, '\\');
        buffer_add_char(&text, name.data[i]);
    }
    buffer_add_char(&text, '}');
    return buffer_str(&text);
}

// How to write a name that cannot stand here as it is; empty if it can.
static Str spelling(const Offers *offers, Str name) {
    if (offers->follows_dollar) return variable_spelling(offers, name);
    Buffer text = {.arena = offers->arena};
    for (size_t i = 0; i < name.length && !offers->is_quoted; i++) {
        if (is_special_in_word(name.data[i])) buffer_add_char(&text, '\\');
        buffer_add_char(&text, name.data[i]);
    }
    return text.length > name.length ? buffer_str(&text) : STR("");
}

bool is_offered(const Offers *offers, Str label) {
    return interner_find(&offers->labels, label) != NO_NAME;
}

Offer *offer(Offers *offers, Str label, ItemKind kind, float weight) {
    if (label.length == 0 || !matches(label, offers->typed) || is_offered(offers, label))
        return NULL;
    interner_add(&offers->labels, label);
    Str start = str_slice(label, 0, offers->typed.length);
    // A name that is typed in full comes first, or Enter would turn it into a longer one.
    uint8_t match = str_equal(label, offers->typed)                 ? MATCH_WHOLE
                    : str_equal(start, offers->typed)               ? MATCH_START
                    : str_equal_ignoring_case(start, offers->typed) ? MATCH_OTHER_CASE
                                                                    : MATCH_SCATTERED;
    VEC_PUSH(offers->arena, &offers->found, (Offer){{.label = label, .kind = kind}, weight, match});
    return &VEC_LAST(&offers->found);
}

Offer *offer_symbol(Offers *offers, const Symbol *symbol, uint32_t implied) {
    // The name being typed may itself define a symbol, as after `set`.
    if (symbol->file == offers->facts->file && span_touches(symbol->name_span, offers->cursor)) {
        return NULL;
    }
    Offer *added = offer(offers, interner_text(offers->facts->names, symbol->name),
                         symbol_item_kind(symbol), rank_symbol(&offers->ranking, symbol));
    if (!added) return NULL;
    // With nothing typed, the list is for browsing, and the file's own commands are the news.
    if (!offers->typed.length && symbol_is_command(symbol)) {
        added->match = MATCH_WHOLE;
        added->weight = 0; // They keep the order of their scopes and definitions.
    }
    added->symbol = symbol;
    added->implied = implied;
    return added;
}

Offer *offer_builtin(Offers *offers, const Builtin *row) {
    Offer *added = offer(offers, str_from(row->name), builtin_item_kind(row),
                         rank_builtin(&offers->ranking, row));
    if (!added) return NULL;
    added->item.detail = str_from(row->usage);
    added->item.documentation = str_from(row->doc);
    return added;
}

static void describe(Arena *arena, const Offer *offered, Completion *item) {
    const Symbol *first = symbol_each_definition(arena, offered->symbol).items[0];
    if (first->native) {
        item->detail = native_usage(arena, first->native, item->label);
        item->documentation = str_from(first->native->doc);
        return;
    }
    if (symbol_is_command(offered->symbol))
        item->detail = symbol_usage(arena, first, item->label, offered->implied);
    item->documentation = symbol_documentation(arena, first);
}

static int likeliest_first(const void *left, const void *right) {
    const Offer *a = left;
    const Offer *b = right;
    if (a->match != b->match) return a->match < b->match ? -1 : 1;
    return (a->weight < b->weight) - (a->weight > b->weight);
}

Completions offers_finish(Offers *offers) {
    VEC_SORT(&offers->found, likeliest_first);
    Completions result = offers->result;
    result.is_incomplete |= offers->found.count > MAX_ITEMS;
    for (uint32_t i = 0; i < offers->found.count && i < MAX_ITEMS; i++) {
        const Offer *offered = &offers->found.items[i];
        Completion item = offered->item;
        if (!item.insertion.length) item.insertion = spelling(offers, item.label);
        if (offered->symbol) describe(offers->arena, offered, &item);
        VEC_PUSH(offers->arena, &result.items, item);
    }
    return result;
}
