#include "core/helena/ide/call_site.h"

#include "core/helena/eval/argspec.h"
#include "core/helena/ide/symbols.h"

enum {
    MAX_PREFIX_DEPTH = 8, // Aliases may name each other in a circle.
    MAX_QUOTED_HEAD = 32, // A longer first word would crowd the parameters out of a signature.
    MAX_SITES = 16,       // Definitions multiply along a chain of subcommands.
};

typedef struct Reader Reader;
typedef VEC(Reader) Readers;

struct Reader {
    Arena *arena;
    const Facts *facts;
    uint32_t offset; // Of the sentence, for its scope.
    NodeList words;  // With the words of aliases and tuple prefixes spliced in.
    uint32_t next;   // The first word not yet understood.
    uint32_t lead;   // How many words stand between the callee's name and a subcommand.
    CallSite site;
    Readers *forks; // Those that went on with another definition of a name.
};

static Str source_of(const Reader *reader, const Node *word) {
    return tree_source(reader->facts->tree, word);
}

static const Symbol *visible_command(const Reader *reader, const Node *word) {
    if (word->kind != NODE_LITERAL) return NULL;
    const Reference *reference = facts_reference_at(reader->facts, word->span.start);
    if (reference && (reference->symbol || reference->builtin)) return reference->symbol;
    const ScopeFact *scope = facts_scope_at(reader->facts, reader->offset)->context;
    for (; scope; scope = scope->parent) {
        const Symbol *symbol = scope_find_command(scope, word->name);
        if (symbol) return symbol;
    }
    return NULL;
}

// The last word of `alias name target`, if the symbol is an alias defined so in this file.
static const Node *alias_target(const Reader *reader, const Symbol *symbol) {
    if (!symbol || symbol->kind != SYMBOL_ALIAS || symbol->file != reader->facts->file) return NULL;
    const Tree *tree = reader->facts->tree;
    WordPlaces places = word_places_at(reader->arena, tree, symbol->name_span.start);
    const Node *sentence = places.count ? VEC_LAST(&places).owner : NULL;
    return sentence && sentence->count == 3 ? tree_child(tree, sentence, 2) : NULL;
}

static void splice_words(Reader *reader, const Node *words, uint32_t count, uint32_t depth) {
    if (count == 0) return;
    const Tree *tree = reader->facts->tree;
    if (depth == 0 && count > 1 && words->kind == NODE_LITERAL &&
        str_is(tree_literal(tree, words), "|>")) {
        // The `|>` stands for the first argument of the command after it.
        splice_words(reader, words + 1, 1, 1);
        VEC_PUSH(reader->arena, &reader->words, words);
        for (uint32_t i = 2; i < count; i++) VEC_PUSH(reader->arena, &reader->words, &words[i]);
        return;
    }
    const Node *target = alias_target(reader, visible_command(reader, words));
    if (depth < MAX_PREFIX_DEPTH && target) {
        splice_words(reader, target, 1, depth + 1);
    } else if (depth < MAX_PREFIX_DEPTH && words->kind == NODE_TUPLE) {
        splice_words(reader, tree_children(tree, words), words->count, depth + 1);
    } else {
        VEC_PUSH(reader->arena, &reader->words, words);
    }
    for (uint32_t i = 1; i < count; i++) VEC_PUSH(reader->arena, &reader->words, &words[i]);
}

static const ScopeFact *extensions_of(const Facts *facts, const Builtin *ensemble) {
    for (uint32_t i = 0; i < facts->extensions.count; i++) {
        const ScopeFact *scope = facts->extensions.items[i];
        if (scope->ensemble == ensemble) return scope;
    }
    return NULL;
}

static void enter_row(Reader *reader, const Builtin *row) {
    CallSite *site = &reader->site;
    site->row = row;
    site->symbol = NULL;
    site->expected = (Subcommands){.family = row->subcommands};
    reader->lead = family_is_ensemble(row->subcommands);
    if (reader->lead) site->expected.members = extensions_of(reader->facts, row);
}

static void enter_definition(Reader *reader, const Symbol *symbol) {
    if (symbol->native) {
        enter_row(reader, symbol->native);
        return;
    }
    CallSite *site = &reader->site;
    site->row = NULL;
    site->symbol = site->receiver = symbol;
    site->expected = (Subcommands){0};
    reader->lead = 0;
    if (symbol->kind == SYMBOL_MODULE) site->expected.family = FAMILY_MODULE;
    if (symbol->kind == SYMBOL_SCOPE) site->expected.family = FAMILY_SCOPE;
    if (symbol->kind == SYMBOL_NAMESPACE) site->expected.members = symbol->members;
    if (symbol->kind == SYMBOL_ENSEMBLE && symbol->argspec) {
        site->expected.members = symbol->members;
        uint32_t required = symbol->argspec->required;
        reader->lead = required > site->implied ? required - site->implied : 0;
    }
}

static void enter_symbol(Reader *reader, const Symbol *symbol) {
    Definitions definitions = symbol_each_definition(reader->arena, symbol);
    for (uint32_t i = 1; i < definitions.count && reader->forks->count + 1 < MAX_SITES; i++) {
        Reader fork = *reader;
        enter_definition(&fork, definitions.items[i]);
        VEC_PUSH(reader->arena, reader->forks, fork);
    }
    enter_definition(reader, definitions.items[0]);
}

static const Builtin *builtin_named(const Reader *reader, Family family, const Node *word) {
    if (word->kind != NODE_LITERAL) return NULL;
    return builtin_find(family, tree_literal(reader->facts->tree, word));
}

// The subcommands of `[name]`, which for most commands is their metacommand.
static Family metacommand_family(Reader *reader, const Node *expression) {
    const Tree *tree = reader->facts->tree;
    if (expression->kind != NODE_EXPRESSION || expression->count != 1) return FAMILY_COMMAND;
    const Node *sentence = tree_child(tree, expression, 0);
    if (sentence->count != 1) return FAMILY_COMMAND;
    const Symbol *symbol = visible_command(reader, tree_child(tree, sentence, 0));
    if (!symbol) {
        const Builtin *row = builtin_named(reader, FAMILY_COMMAND, tree_child(tree, sentence, 0));
        return row && family_is_ensemble(row->subcommands) ? FAMILY_ENSEMBLE_META : FAMILY_COMMAND;
    }
    reader->site.receiver = symbol_origin(symbol);
    if (reader->site.receiver->kind == SYMBOL_NAMESPACE) return FAMILY_NAMESPACE_META;
    return reader->site.receiver->kind == SYMBOL_ENSEMBLE ? FAMILY_ENSEMBLE_META : FAMILY_COMMAND;
}

static Family text_family(const Reader *reader, Name name) {
    Heap heap = heap_in_arena(reader->arena, INT32_MAX, SIZE_MAX);
    Value text = value_borrowed_string(&heap, interner_text(reader->facts->names, name));
    if (value_to_boolean(&heap, text).code == CODE_OK) return FAMILY_BOOLEAN;
    return value_to_real(&heap, text).code == CODE_OK ? FAMILY_NUMBER : FAMILY_COMMAND;
}

// The subcommands of a first word that is a value. A guess does no harm in a list of choices.
static Family value_family(Reader *reader, const Node *word, const ValueFact *fact) {
    Family family = metacommand_family(reader, word);
    if (family != FAMILY_COMMAND) return family;
    if (word->kind == NODE_LITERAL) return text_family(reader, word->name);
    if (!fact) return FAMILY_COMMAND;
    if (fact->form == FORM_TEXT) return text_family(reader, fact->text);
    if (fact_is_boolean(fact) || (fact->flags & FACT_IS_TRUTH)) return FAMILY_BOOLEAN;
    bool is_number = fact->types && !(fact->types & ~TYPES_NUMBER);
    return is_number || (fact->flags & FACT_IS_NUMERIC) ? FAMILY_NUMBER : FAMILY_COMMAND;
}

static const ValueFact *head_fact(const Reader *reader, const Node *owner, const Node *head) {
    const Facts *facts = reader->facts;
    const CallFact *call = owner->kind == NODE_SENTENCE ? facts_call(facts, owner) : NULL;
    return call && call->words && head == tree_child(facts->tree, owner, 0) ? call->words : NULL;
}

static void read_head(Reader *reader, const Node *owner) {
    const Node *head = reader->words.items[reader->next++];
    const Symbol *symbol = visible_command(reader, head);
    const Builtin *row = builtin_named(reader, FAMILY_COMMAND, head);
    reader->site.prefix = head->span.end - head->span.start <= MAX_QUOTED_HEAD
                              ? source_of(reader, head)
                              : STR("value");
    if (symbol) {
        reader->site.prefix = source_of(reader, head);
        enter_symbol(reader, symbol);
    } else if (row) {
        enter_row(reader, row);
    } else {
        reader->site.expected.family = value_family(reader, head, head_fact(reader, owner, head));
    }
}

// The usage so far, with the words that an ensemble takes before its subcommand.
static Str prefix_with_lead(const Reader *reader) {
    const CallSite *site = &reader->site;
    if (reader->lead == 0) return site->prefix;
    if (!site->symbol) return arena_format(reader->arena, "%.*s value", STR_ARGS(site->prefix));
    Heap heap = heap_in_arena(reader->arena, INT32_MAX, SIZE_MAX);
    return argspec_usage(&heap, symbol_origin(site->symbol)->argspec, site->prefix, site->implied);
}

static bool read_subcommand(Reader *reader) {
    CallSite *site = &reader->site;
    if (reader->next + reader->lead >= reader->words.count) return false;
    const Node *word = reader->words.items[reader->next + reader->lead];
    if (word->kind != NODE_LITERAL) return false;
    const Symbol *symbol = scope_find_command(site->expected.members, word->name);
    Family family = site->expected.family;
    // A word after a value of unknown type tells us which type the author has in mind.
    bool is_unknown_value = !site->row && !site->symbol && family == FAMILY_COMMAND &&
                            reader->words.items[0]->kind != NODE_LITERAL;
    if (is_unknown_value) {
        family = builtin_named(reader, FAMILY_BOOLEAN, word) ? FAMILY_BOOLEAN : FAMILY_NUMBER;
    }
    const Builtin *row = family == FAMILY_COMMAND ? NULL : builtin_named(reader, family, word);
    if (!symbol && !row) return false;

    Str before = prefix_with_lead(reader);
    site->prefix = arena_format(reader->arena, "%.*s %.*s", STR_ARGS(before),
                                STR_ARGS(source_of(reader, word)));
    reader->next += reader->lead + 1;
    site->implied += reader->lead;
    if (symbol) {
        enter_symbol(reader, symbol);
    } else {
        enter_row(reader, row);
    }
    return true;
}

// What the module exports if this file's `import path name` gave a native one that name; or NULL.
static const Builtin *native_export(const Facts *facts, const Symbol *module) {
    if (module->kind != SYMBOL_MODULE || module->members || module->file != facts->file)
        return NULL;
    for (uint32_t i = 0; i < facts->imports.count; i++) {
        Span path = facts->imports.items[i].span;
        if (span_encloses(module->definition, path))
            return builtin_native_module(str_at(facts->tree->text, path));
    }
    return NULL;
}

// `scope call name` and `module import name` name a member of their receiver.
static void expect_member(const Facts *facts, CallSite *site) {
    if (!site->row || !site->receiver || site->argument_count > 0) return;
    if (site->row->id != BUILTIN_META_CALL && site->row->id != BUILTIN_META_IMPORT) return;
    site->expected.members = site->receiver->members;
    site->expected.only_exported = site->receiver->kind == SYMBOL_MODULE;
    site->expected.export = native_export(facts, site->receiver);
}

static CallSite read_rest(Reader reader) {
    while (read_subcommand(&reader)) continue;

    CallSite site = reader.site;
    site.arguments = reader.words.items + reader.next;
    site.argument_count = reader.words.count - reader.next;
    for (uint32_t i = 0; i < site.argument_count; i++) {
        site.has_expansion |= (site.arguments[i]->flags & NODE_EXPANDS) != 0;
    }
    if (site.argument_count != reader.lead) site.expected = (Subcommands){0};
    expect_member(reader.facts, &site);
    return site;
}

CallSites call_sites_at(Arena *arena, const Facts *facts, WordPlace place) {
    Readers forks = {0};
    Reader reader = {
        .arena = arena, .facts = facts, .offset = place.owner->span.start, .forks = &forks};
    splice_words(&reader, tree_children(facts->tree, place.owner), place.word, 0);
    CallSite first = {0};
    if (reader.words.count) {
        read_head(&reader, place.owner);
        first = read_rest(reader);
    }
    CallSites sites = {0};
    VEC_PUSH(arena, &sites, first);
    for (uint32_t i = 0; i < forks.count; i++) {
        CallSite site = read_rest(forks.items[i]);
        VEC_PUSH(arena, &sites, site);
    }
    return sites;
}

CallSite call_site_at(Arena *arena, const Facts *facts, WordPlace place) {
    return call_sites_at(arena, facts, place).items[0];
}

CallSites call_sites_of_subcommand(Arena *arena, const Facts *facts, uint32_t offset) {
    CallSites kept = {0};
    WordPlaces places = word_places_at(arena, facts->tree, offset);
    WordPlace place = places.count ? VEC_LAST(&places) : (WordPlace){0};
    if (!place.owner || place.owner->kind != NODE_SENTENCE || !facts_call(facts, place.owner) ||
        place.word == 0 || place.word >= place.owner->count) {
        return kept;
    }
    CallSites sites = call_sites_at(arena, facts, (WordPlace){place.owner, place.word + 1});
    bool is_named = false;
    for (const CallSite *site = sites.items; site < sites.items + sites.count; site++) {
        bool is_native = site->row && family_is_native(site->row->family);
        bool names_it = (is_native || site->symbol) && site->argument_count == 0;
        if (names_it || (site->symbol && site->symbol->argspec && !site->symbol->members))
            VEC_PUSH(arena, &kept, *site);
        is_named |= names_it;
    }
    return is_named ? kept : (CallSites){0};
}
