// Completion: the cursor's place says which kind of name fits, and the facts say which exist.
#include <ctype.h>

#include "core/helena/eval/argspec.h"
#include "core/helena/eval/string_value.h"
#include "core/helena/ide/auto_import.h"
#include "core/helena/ide/call_site.h"
#include "core/helena/ide/enclosure.h"
#include "core/helena/ide/features.h"
#include "core/helena/ide/path_offers.h"
#include "core/helena/ide/snippets.h"
#include "core/helena/ide/symbols.h"
#include "core/ide/language.h"

static void offer_variables_of(Offers *offers, const ScopeFact *scope) {
    for (const Symbol *symbol = scope->symbols; symbol; symbol = symbol->next) {
        if (!symbol_is_command(symbol)) offer_symbol(offers, symbol, 0);
    }
}

static void offer_variables(Offers *offers) {
    const ScopeFact *scope = facts_scope_at(offers->facts, offers->cursor);
    offer_variables_of(offers, scope);
    offer_variables_of(offers, scope->context);
    // A macro sees the variables of its caller, which is mostly the code around its definition.
    for (scope = scope->context; scope->kind == SCOPE_CALLER && scope->parent;
         scope = scope->parent)
        offer_variables_of(offers, scope->parent);
}

static void offer_commands_of(Offers *offers, const ScopeFact *scope, bool only_exported,
                              uint32_t implied) {
    for (const Symbol *symbol = scope ? scope->symbols : NULL; symbol; symbol = symbol->next) {
        if (!symbol_is_command(symbol)) continue;
        if (only_exported && !(symbol->flags & SYMBOL_EXPORTED)) continue;
        offer_symbol(offers, symbol, implied);
    }
}

static void offer_commands(Offers *offers) {
    const ScopeFact *scope = facts_scope_at(offers->facts, offers->cursor)->context;
    for (; scope; scope = scope->parent) offer_commands_of(offers, scope, false, 0);
    for (uint32_t i = 0; i < offers->facts->symbols.count; i++) {
        const Symbol *symbol = offers->facts->symbols.items[i];
        if (symbol->kind == SYMBOL_HOST) offer_symbol(offers, symbol, 0);
    }
    const BuiltinGroup *group;
    for (uint32_t i = 0; (group = builtin_group(i)); i++) {
        for (uint32_t j = 0; j < group->count; j++) {
            if (group->rows[j].family == FAMILY_COMMAND) offer_builtin(offers, &group->rows[j]);
        }
    }
}

static void offer_family(Offers *offers, Family family) {
    uint32_t count = 0;
    const Builtin *rows = family == FAMILY_COMMAND ? NULL : builtin_subcommands(family, &count);
    for (uint32_t i = 0; i < count; i++) offer_builtin(offers, &rows[i]);
}

static void offer_keywords(Offers *offers, const char *const *keywords) {
    for (; *keywords; keywords++) offer(offers, str_from(*keywords), ITEM_KEYWORD, WEIGHT_APT);
}

static bool was_given(const Tree *tree, const CallSite *site, const List *names) {
    for (uint32_t i = 0; i < site->argument_count; i++) {
        for (uint32_t j = 0; j < names->count; j++) {
            Str name = names->items[j].string->text;
            if (str_equal(tree_source(tree, site->arguments[i]), name)) return true;
        }
    }
    return false;
}

static void offer_options(Offers *offers, const CallSite *site) {
    const Argspec *argspec = symbol_origin(site->symbol)->argspec;
    for (uint32_t i = 0; argspec && i < argspec->count; i++) {
        const Parameter *parameter = &argspec->parameters[i];
        const List *names = parameter->options;
        if (!names || was_given(offers->facts->tree, site, names)) continue;
        for (uint32_t j = 0; j < names->count; j++) {
            Offer *added = offer(offers, names->items[j].string->text, ITEM_OPTION, WEIGHT_APT);
            if (added && !parameter->is_flag) added->item.detail = parameter->name->text;
        }
    }
}

// Values match only by their start: any word may be meant here, and Enter would take the offer.
static void offer_value(Offers *offers, Str word, float weight) {
    if (str_starts_with(word, offers->typed))
        offer(offers, word, ITEM_VALUE, weight + rank_word(&offers->ranking, word));
}

static void offer_booleans(Offers *offers, float weight) {
    offer_value(offers, STR("true"), weight);
    offer_value(offers, STR("false"), weight);
}

// The words that `is_listed` marks, such as the keys or the states that the file already uses.
static void offer_known_words(Offers *offers, const bool *is_listed) {
    const Interner *names = offers->facts->names;
    for (Name name = 1; name < interner_limit(names); name++) {
        Str word = interner_text(names, name);
        if (is_listed[name] && word.length > 1 && isalpha((uint8_t)word.data[0]))
            offer_value(offers, word, WEIGHT_USUAL);
    }
}

static void offer_values(Offers *offers, float weight_of_booleans) {
    offer_booleans(offers, weight_of_booleans);
    offer_known_words(offers, offers->ranking.is_at_same_place);
}

// Any command of one argument can guard, but most guards are types.
static void offer_guards(Offers *offers) {
    static const char *const types[] = {"bool", "int",  "string", "list",
                                        "dict", "real", "tuple",  "script"};
    if (str_starts_with(offers->typed, STR("?")) || str_starts_with(offers->typed, STR("-")))
        return;
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        Offer *added = offer_builtin(offers, builtin_find(FAMILY_COMMAND, str_from(types[i])));
        size_t commonness = 2 * COUNT_OF(types) - i;
        if (added) added->weight = WEIGHT_APT * (float)commonness;
    }
    const ScopeFact *scope = facts_scope_at(offers->facts, offers->cursor)->context;
    for (; scope; scope = scope->parent) {
        for (const Symbol *symbol = scope->symbols; symbol; symbol = symbol->next) {
            const Argspec *argspec = symbol_origin(symbol)->argspec;
            if (symbol_is_command(symbol) && (!argspec || argspec_accepts(argspec, 1)))
                offer_symbol(offers, symbol, 0);
        }
    }
}

static void offer_row_argument(Offers *offers, const CallSite *site, const Workspace *workspace) {
    static const char *const clauses_of_if[] = {"else", "elseif", NULL};
    static const char *const clauses_of_catch[] = {"error",    "return",  "yield", "break",
                                                   "continue", "finally", NULL};
    const Builtin *row = site->row;
    uint32_t index = site->argument_count;
    bool follows_block = index > 0 && site->arguments[index - 1]->kind == NODE_BLOCK;
    if (row->id == BUILTIN_IF && index % 3 == 2) {
        offer_keywords(offers, clauses_of_if);
    } else if (row->id == BUILTIN_CATCH) {
        if (follows_block) offer_keywords(offers, clauses_of_catch);
    } else if (row->max_args == ARGS_UNLIMITED || index < row->max_args) {
        Role role = builtin_role(row, index, index < row->min_args ? row->min_args : index + 1);
        if (index == 0 && (role == ROLE_READ_NAME || row->id == BUILTIN_SET)) {
            offer_variables(offers);
        } else if (role == ROLE_COMMAND || row->id == BUILTIN_EXPORT) {
            offer_commands(offers);
        } else if (role == ROLE_PATH) {
            offer_sources(offers, row, workspace);
        } else if (role == ROLE_CONDITION || row->id == BUILTIN_BOOL) {
            offer_booleans(offers, WEIGHT_APT);
        } else if (role == ROLE_VALUE && row->id != BUILTIN_IMPORT) {
            offer_values(offers, WEIGHT_USUAL);
        } else if (role == ROLE_STRING) {
            offer_known_words(offers, offers->ranking.is_at_same_place);
        }
    }
}

// The guard of the parameter at the cursor, going by position; empty if there is none.
static Str guard_at(const CallSite *site, const Argspec *argspec) {
    uint32_t index = site->implied + site->argument_count;
    if (!argspec || argspec->has_options || index >= argspec->count) return STR("");
    const Parameter *parameter = &argspec->parameters[index];
    bool is_named = parameter->has_guard && parameter->guard.type == VALUE_STRING;
    return is_named ? parameter->guard.string->text : STR("");
}

static void offer_symbol_argument(Offers *offers, const CallSite *site) {
    const Symbol *callee = symbol_origin(site->symbol);
    const Argspec *argspec = callee->argspec;
    offer_options(offers, site);
    bool is_full = argspec && !argspec->has_options && !argspec->has_remainder &&
                   site->implied + site->argument_count >= argspec->count;
    if (is_full || callee->kind == SYMBOL_ENSEMBLE) return;
    Str guard = guard_at(site, argspec);
    if (str_is(guard, "bool")) {
        offer_booleans(offers, WEIGHT_APT);
        return;
    }
    // A macro may take the name of its caller's variable, as in `incr count`.
    if (callee->kind == SYMBOL_MACRO && !guard.length && site->argument_count == 0 &&
        offers->typed.length)
        offer_variables(offers);
    // Where options fit, values would only crowd them out.
    if (!offers->typed.length && argspec && argspec->has_options) return;
    if (!guard.length) offer_booleans(offers, WEIGHT_USUAL);
    offer_known_words(offers, offers->ranking.is_at_same_place);
}

static void offer_argument(Offers *offers, WordPlace place, CallSite site,
                           const Workspace *workspace) {
    if (site.expected.export) {
        offer_builtin(offers, site.expected.export);
    } else if (site.expected.members || site.expected.family != FAMILY_COMMAND) {
        offer_commands_of(offers, site.expected.members, site.expected.only_exported,
                          site.implied + site.argument_count);
        offer_family(offers, site.expected.family);
    } else if (site.symbol) {
        offer_symbol_argument(offers, &site);
    } else if (site.row) {
        offer_row_argument(offers, &site, workspace);
    } else if (place.word == 1 &&
               tree_child(offers->facts->tree, place.owner, 0)->kind != NODE_LITERAL) {
        // A value of unknown type is called for one of these far more often than not.
        offer_family(offers, FAMILY_BOOLEAN);
        offer_family(offers, FAMILY_NUMBER);
        if (!offers->typed.length) return;
        offer_family(offers, FAMILY_COROUTINE);
        offer_family(offers, FAMILY_SCOPE);
    } else {
        offer_values(offers, WEIGHT_USUAL);
    }
}

// The import whose list of names is the word at `place`, or NULL.
static const ImportFact *import_listed_at(const Facts *facts, WordPlace place) {
    if (!place.owner || place.word != 2) return NULL;
    Span path = tree_child(facts->tree, place.owner, 1)->span;
    for (uint32_t i = 0; i < facts->imports.count; i++) {
        if (span_encloses(path, facts->imports.items[i].span)) return &facts->imports.items[i];
    }
    return NULL;
}

// False if the cursor is in no list of imports, such as `import path (a (b alias))`.
static bool offer_import_names(Offers *offers, const WordPlaces *places) {
    for (uint32_t depth = 1; depth <= 2 && depth < places->count; depth++) {
        const ImportFact *import =
            import_listed_at(offers->facts, places->items[places->count - 1 - depth]);
        if (!import) continue;
        bool is_alias = depth == 2 && VEC_LAST(places).word > 0;
        if (is_alias) return true;
        const Builtin *native =
            builtin_native_module(str_at(offers->facts->tree->text, import->span));
        if (native) offer_builtin(offers, native);
        offer_commands_of(offers, import->members, true, 0);
        return true;
    }
    return false;
}

// A tuple is a command where one is expected: first in a sentence, or after `alias`, `when` and the
// like.
static bool is_command_tuple(Offers *offers, const WordPlaces *places) {
    if (places->count < 2) return false;
    WordPlace outer = places->items[places->count - 2];
    if (!outer.owner || outer.owner->kind != NODE_SENTENCE) return false;
    if (outer.word == 0) return true;
    CallSite site = call_site_at(offers->arena, offers->facts, outer);
    if (!site.row) return false;
    BuiltinId id = site.row->id;
    if (id == BUILTIN_LOOP)
        return site.argument_count > 0 &&
               site.arguments[site.argument_count - 1]->kind == NODE_LITERAL;
    if (id == BUILTIN_ALIAS) return site.argument_count == 1;
    return site.argument_count == 0 &&
           (id == BUILTIN_WHEN || id == BUILTIN_TAILCALL || id == BUILTIN_EVAL ||
            id == BUILTIN_META_EVAL || id == BUILTIN_LIST_SORT);
}

static const Node *word_at(const Offers *offers, WordPlace place) {
    return place.owner && place.word < place.owner->count
               ? tree_child(offers->facts->tree, place.owner, place.word)
               : NULL;
}

// A here-string or a tagged string, whose `$` is only text.
static bool is_verbatim(const Offers *offers, const Node *word) {
    return word && word->kind == NODE_LITERAL &&
           str_starts_with(tree_source(offers->facts->tree, word), STR("\"\""));
}

// The tuple is a key, as in `$user(name)`, or names variables, as in `set (a b)`, or holds values.
static void offer_in_tuple(Offers *offers) {
    const WordPlaces *places = &offers->places;
    WordPlace outer = places->items[places->count - 2];
    const Node *word = word_at(offers, outer);
    if (word && word->kind != NODE_TUPLE) {
        bool is_source =
            word->count && VEC_LAST(places).owner == tree_child(offers->facts->tree, word, 0);
        if (is_source) offer_variables(offers); // As in `$(a b)`.
        offer_known_words(offers, offers->ranking.is_key);
        return;
    }
    CallSite site = outer.owner->kind == NODE_SENTENCE
                        ? call_site_at(offers->arena, offers->facts, outer)
                        : (CallSite){0};
    uint32_t count = site.argument_count + outer.owner->count - outer.word;
    Role role = site.row ? builtin_role(site.row, site.argument_count, count) : ROLE_VALUE;
    if (role == ROLE_READ_NAME || (role == ROLE_BOUND_NAME && site.row->id == BUILTIN_SET)) {
        offer_variables(offers);
    } else if (role != ROLE_BOUND_NAME) {
        offer_booleans(offers, WEIGHT_USUAL);
    }
}

static void offer_first_word(Offers *offers, WordPlace place, const Workspace *workspace) {
    offer_commands(offers);
    bool is_alone = !place.owner || (place.owner->kind == NODE_SENTENCE && place.owner->count == 1);
    if (is_alone) offer_snippets(offers);
    offer_imports(offers, workspace);
}

static void offer_in_code(Offers *offers, const Workspace *workspace) {
    WordPlace place = VEC_LAST(&offers->places);
    const Node *word = word_at(offers, place);
    // Text in quotes is prose, unless it is a path; and a word's middle starts no name.
    bool starts_word = !word || word->span.start >= offers->result.replaced.start;
    if (!starts_word) {
        if (word->kind != NODE_LITERAL || place.word != 1) return;
        CallSite site = call_site_at(offers->arena, offers->facts, place);
        offers->is_quoted = true;
        if (site.row && builtin_role(site.row, 0, 1) == ROLE_PATH)
            offer_sources(offers, site.row, workspace);
    } else if (place.owner && place.owner->kind == NODE_TUPLE &&
               !is_command_tuple(offers, &offers->places)) {
        offer_in_tuple(offers);
    } else if (!place.owner || place.word == 0) {
        offer_first_word(offers, place, workspace);
    } else {
        CallSites sites = call_sites_at(offers->arena, offers->facts, place);
        for (uint32_t i = 0; i < sites.count; i++)
            offer_argument(offers, place, sites.items[i], workspace);
    }
}

static void offer_after_dollar(Offers *offers) {
    WordPlaces places = offers->places;
    if (offers->is_quoted) {
        places =
            word_places_at(offers->arena, offers->facts->tree, offers->result.replaced.start - 1);
    }
    if (places.count && is_verbatim(offers, word_at(offers, VEC_LAST(&places)))) return;
    Enclosure enclosure = enclosure_at(offers->arena, offers->facts, &places);
    // An argspec in a tuple is substituted as any other tuple is.
    WordPlace outer = places.count > 1 ? places.items[places.count - 2] : (WordPlace){0};
    bool is_in_tuple = word_at(offers, outer) && word_at(offers, outer)->kind == NODE_TUPLE;
    if (enclosure == IN_DATA || (enclosure == IN_ARGSPEC && !is_in_tuple)) return;
    offer_variables(offers);
}

Completions helena_complete(const Query *query, const Workspace *workspace) {
    Offers offers = offers_at(query);
    if (comment_at(offers.facts->tree, offers.cursor)) return offers.result;
    if (offers.follows_dollar) {
        offer_after_dollar(&offers);
    } else if (offers.places.count && !offer_import_names(&offers, &offers.places)) {
        const Node *word = word_at(&offers, VEC_LAST(&offers.places));
        bool is_in_quotes = word && word->span.start < offers.result.replaced.start;
        switch (is_in_quotes ? IN_CODE : enclosure_at(offers.arena, offers.facts, &offers.places)) {
        case IN_CODE: offer_in_code(&offers, workspace); break;
        case IN_GUARD: offer_guards(&offers); break;
        case IN_DEFAULT:
        case IN_CASES:
        case IN_DATA:
        case IN_NESTED_DATA: offer_booleans(&offers, WEIGHT_USUAL); break;
        case IN_ARGSPEC: break;
        }
    }
    return offers_finish(&offers);
}
