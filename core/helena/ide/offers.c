#include "core/helena/ide/offers.h"

#include "core/base/buffer.h"
#include "core/helena/ide/symbols.h"

enum { MAX_ITEMS = 200 }; // More than anyone reads; the client asks again as the user types.

bool is_special_in_word(char c) { return (uint8_t)c <= ' ' || strchr("()[]{}\"$;\\", c); }

Offers offers_at(const Query *query) {
    Str text = query->analysis->source.text;
    uint32_t cursor = query->span.start;
    uint32_t start = cursor;
    while (start > 0 && !is_special_in_word(text.data[start - 1])) start--;

    Str before = str_slice(text, 0, start);
    bool is_braced = str_ends_with(before, STR("${"));
    bool is_bare = str_ends_with(before, STR("$")) && !str_ends_with(before, STR("\\$"));
    if (is_bare && start < cursor && text.data[start] == '*') start++;
    return (Offers){.arena = query->arena,
                    .language = query->analysis->source.language,
                    .facts = helena_facts(query->analysis),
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

// How to write a name that a bare word cannot spell; empty if one can.
static Str spelling(const Offers *offers, Str name) {
    size_t plain = 0;
    while (plain < name.length && !is_special_in_word(name.data[plain])) plain++;
    if (plain == name.length || offers->is_quoted) return STR("");
    Buffer text = {.arena = offers->arena};
    if (offers->follows_dollar) buffer_add_char(&text, '{');
    for (size_t i = 0; i < name.length; i++) {
        bool is_safe_blank = offers->follows_dollar && name.data[i] == ' ';
        if (is_special_in_word(name.data[i]) && !is_safe_blank) buffer_add_char(&text, '\\');
        buffer_add_char(&text, name.data[i]);
    }
    if (offers->follows_dollar) buffer_add_char(&text, '}');
    return buffer_str(&text);
}

Completion *offer(Offers *offers, Str label, ItemKind kind) {
    if (label.length == 0 || !matches(label, offers->typed)) return NULL;
    if (offers->result.items.count >= MAX_ITEMS) {
        offers->result.is_incomplete = true;
        // A closer match is kept even when the list is full, or looser ones could hide it for good.
        bool is_close = offers->typed.length && str_starts_with(label, offers->typed);
        if (!is_close || offers->result.items.count >= 2 * MAX_ITEMS) return NULL;
    }
    if (interner_find(&offers->labels, label) != NO_NAME) return NULL;
    interner_add(&offers->labels, label);
    Completion item = {.label = label, .insertion = spelling(offers, label), .kind = kind};
    VEC_PUSH(offers->arena, &offers->result.items, item);
    return &VEC_LAST(&offers->result.items);
}

void offer_symbol(Offers *offers, const Symbol *symbol, uint32_t implied) {
    // The name being typed may itself define a symbol, as after `set`.
    if (symbol->file == offers->facts->file && span_touches(symbol->name_span, offers->cursor)) {
        return;
    }
    Str name = interner_text(offers->facts->names, symbol->name);
    Completion *item = offer(offers, name, symbol_item_kind(symbol));
    if (!item) return;
    const Symbol *first = symbol_each_definition(offers->arena, symbol).items[0];
    if (first->native) {
        item->detail = native_usage(offers->arena, first->native, name);
        item->documentation = str_from(first->native->doc);
        return;
    }
    if (symbol_is_command(symbol)) item->detail = symbol_usage(offers->arena, first, name, implied);
    item->documentation = symbol_documentation(offers->arena, first);
}

void offer_builtin(Offers *offers, const Builtin *row) {
    Completion *item = offer(offers, str_from(row->name), builtin_item_kind(row));
    if (!item) return;
    item->detail = str_from(row->usage);
    item->documentation = str_from(row->doc);
}

Completions offers_finish(Offers *offers) {
    Completions found = offers->result;
    Completions ordered = {.replaced = found.replaced, .is_incomplete = found.is_incomplete};
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t i = 0; i < found.items.count; i++) {
            bool is_close = str_starts_with(found.items.items[i].label, offers->typed);
            if (is_close == (pass == 0))
                VEC_PUSH(offers->arena, &ordered.items, found.items.items[i]);
        }
    }
    return ordered;
}
