// Completion: the cursor's place says which kind of name fits, and the facts say which exist.
#include "core/base/path.h"
#include "core/helena/eval/argspec.h"
#include "core/helena/eval/string_value.h"
#include "core/helena/ide/call_site.h"
#include "core/helena/ide/features.h"
#include "core/helena/ide/offers.h"
#include "core/helena/ide/symbols.h"
#include "core/ide/language.h"

static void offer_variables(Offers *offers) {
    const ScopeFact *scope = facts_scope_at(offers->facts, offers->cursor);
    const ScopeFact *scopes[] = {scope, scope->context};
    for (size_t i = 0; i < COUNT_OF(scopes); i++) {
        for (const Symbol *symbol = scopes[i]->symbols; symbol; symbol = symbol->next) {
            if (!symbol_is_command(symbol)) offer_symbol(offers, symbol, 0);
        }
    }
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
    // A family that has `subcommands` starts with it, and it is the least wanted.
    uint32_t first = count && rows->id == BUILTIN_SUBCOMMANDS;
    for (uint32_t i = 0; i < count; i++) offer_builtin(offers, &rows[(first + i) % count]);
}

static void offer_keywords(Offers *offers, const char *const *keywords) {
    for (; *keywords; keywords++) offer(offers, str_from(*keywords), ITEM_KEYWORD);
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
            Completion *item = offer(offers, names->items[j].string->text, ITEM_OPTION);
            if (item && !parameter->is_flag) item->detail = parameter->name->text;
        }
    }
}

// The scripts and folders in the folder typed so far, as seen from `base`.
static void offer_paths_from(Offers *offers, const Workspace *workspace, Str base, Str typed) {
    Str folder = path_resolve(offers->arena, base, typed);
    if (!str_ends_with(folder, STR("/"))) folder = arena_format(offers->arena, "%s/", folder.data);
    StrList paths = workspace->list_folder ? workspace->list_folder(workspace->context, folder)
                                           : workspace->paths;
    for (uint32_t i = 0; i < paths.count; i++) {
        Str path = paths.items[i];
        if (!str_starts_with(path, folder) || str_equal(path, offers->facts->file->path)) continue;
        if (!str_ends_with(path, STR("/")) && !language_has_extension(offers->language, path))
            continue;
        size_t slash = str_find(path, STR("/"), folder.length);
        bool is_file = slash == STR_NOT_FOUND;
        offer(offers, str_slice(path, folder.length, is_file ? path.length : slash + 1),
              is_file ? ITEM_FILE : ITEM_FOLDER);
    }
}

static void offer_paths(Offers *offers, const Source *source, const Workspace *workspace) {
    if (!workspace) return;
    Str typed = offers->typed;
    offers->typed = path_name(typed);
    typed.length -= offers->typed.length;
    offers->result.replaced.start += (uint32_t)typed.length;
    if (source->path.length) offer_paths_from(offers, workspace, path_folder(source->path), typed);
    const StrList *folders = &source->settings->import_paths;
    for (uint32_t i = 0; i < folders->count; i++) {
        offer_paths_from(offers, workspace, folders->items[i], typed);
    }
}

static void offer_native_modules(Offers *offers) {
    const NativeModule *module;
    for (uint32_t i = 0; (module = native_module_at(i)); i++) {
        Completion *item = offer(offers, str_from(module->path), ITEM_MODULE);
        if (!item) continue;
        item->detail = native_import_usage(offers->arena, module);
        item->documentation = str_from(module->command->doc);
    }
}

// What `import` or `source` may name.
static void offer_sources(Offers *offers, const Builtin *row, const Source *source,
                          const Workspace *workspace) {
    bool is_in_folder = str_find(offers->typed, STR("/"), 0) != STR_NOT_FOUND;
    offer_paths(offers, source, workspace);
    if (row->id == BUILTIN_IMPORT && !is_in_folder) offer_native_modules(offers);
}

static void offer_row_argument(Offers *offers, const CallSite *site, const Source *source,
                               const Workspace *workspace) {
    static const char *const clauses_of_if[] = {"elseif", "else", NULL};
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
        if (role == ROLE_READ_NAME || row->id == BUILTIN_SET) {
            if (index == 0) offer_variables(offers);
        } else if (role == ROLE_COMMAND || row->id == BUILTIN_EXPORT) {
            offer_commands(offers);
        } else if (role == ROLE_PATH) {
            offer_sources(offers, row, source, workspace);
        } else if (role == ROLE_CONDITION) {
            offer_builtin(offers, builtin_find(FAMILY_COMMAND, STR("true")));
            offer_builtin(offers, builtin_find(FAMILY_COMMAND, STR("false")));
        }
    }
}

static void offer_argument(Offers *offers, WordPlace place, CallSite site, const Source *source,
                           const Workspace *workspace) {
    if (site.expected.export) {
        offer_builtin(offers, site.expected.export);
    } else if (site.expected.members || site.expected.family != FAMILY_COMMAND) {
        offer_commands_of(offers, site.expected.members, site.expected.only_exported,
                          site.implied + site.argument_count);
        offer_family(offers, site.expected.family);
    } else if (site.symbol) {
        offer_options(offers, &site);
    } else if (site.row) {
        offer_row_argument(offers, &site, source, workspace);
    } else if (place.word == 1 &&
               tree_child(offers->facts->tree, place.owner, 0)->kind != NODE_LITERAL) {
        // A value of unknown type is called for one of these far more often than not.
        offer_family(offers, FAMILY_BOOLEAN);
        offer_family(offers, FAMILY_NUMBER);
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

// A tuple is a command where one is expected: first in a sentence, or as an alias's target.
static bool is_command_tuple(Offers *offers, const WordPlaces *places) {
    if (places->count < 2) return false;
    WordPlace outer = places->items[places->count - 2];
    if (!outer.owner || outer.owner->kind != NODE_SENTENCE) return false;
    if (outer.word == 0) return true;
    CallSite site = call_site_at(offers->arena, offers->facts, outer);
    return site.row && site.row->id == BUILTIN_ALIAS && site.argument_count == 1;
}

Completions helena_complete(const Query *query, const Workspace *workspace) {
    Offers offers = offers_at(query);
    const Tree *tree = offers.facts->tree;
    if (comment_at(tree, offers.cursor)) return offers.result;
    if (offers.follows_dollar) {
        offer_variables(&offers);
        return offers_finish(&offers);
    }

    WordPlaces places = word_places_at(query->arena, tree, offers.cursor);
    if (places.count == 0) return offers.result;
    if (offer_import_names(&offers, &places)) return offers_finish(&offers);
    WordPlace place = VEC_LAST(&places);
    bool is_in_tuple = place.owner && place.owner->kind == NODE_TUPLE;
    if (is_in_tuple && !is_command_tuple(&offers, &places)) return offers.result;

    const Node *word = place.owner && place.word < place.owner->count
                           ? tree_child(tree, place.owner, place.word)
                           : NULL;
    // Text in quotes is prose, unless it is a path; and a word's middle starts no name.
    bool starts_word = !word || word->span.start >= offers.result.replaced.start;
    if (!starts_word && word->kind == NODE_LITERAL && place.word == 1) {
        CallSite site = call_site_at(query->arena, offers.facts, place);
        bool is_path = site.row && builtin_role(site.row, 0, 1) == ROLE_PATH;
        offers.is_quoted = true;
        if (is_path) offer_sources(&offers, site.row, &query->analysis->source, workspace);
    } else if (starts_word && (!place.owner || place.word == 0)) {
        offer_commands(&offers);
    } else if (starts_word) {
        CallSites sites = call_sites_at(query->arena, offers.facts, place);
        for (uint32_t i = 0; i < sites.count; i++)
            offer_argument(&offers, place, sites.items[i], &query->analysis->source, workspace);
    }
    return offers_finish(&offers);
}
