// Signature help: the usage of the call around the cursor, and the argument being typed.
#include "core/helena/eval/argspec.h"
#include "core/helena/eval/string_value.h"
#include "core/helena/ide/call_site.h"
#include "core/helena/ide/features.h"
#include "core/helena/ide/symbols.h"

// Splits a usage into parameters from `start` on. `?a b?` is one, however many words it holds.
static SpanList split_usage(Arena *arena, Str usage, uint32_t start) {
    SpanList parameters = {0};
    bool is_in_group = false;
    while (start < usage.length) {
        size_t space = str_find(usage, STR(" "), start);
        Span word = {start, (uint32_t)(space == STR_NOT_FOUND ? usage.length : space)};
        start = word.end + 1;
        if (word.start == word.end) continue;
        if (is_in_group) {
            VEC_LAST(&parameters).end = word.end;
        } else {
            VEC_PUSH(arena, &parameters, word);
        }
        Str parameter = str_at(usage, VEC_LAST(&parameters));
        is_in_group = parameter.data[0] == '?' && !str_ends_with(parameter, STR("?"));
    }
    return parameters;
}

// The parameter that takes the argument at `index`, going by position alone.
static uint32_t parameter_by_position(const Signature *signature, uint32_t index) {
    for (uint32_t i = 0; i < signature->parameters.count && i < index; i++) {
        Str parameter = str_at(signature->label, signature->parameters.items[i]);
        if (str_ends_with(parameter, STR("...?"))) return i;
    }
    return index < signature->parameters.count ? index : signature->parameters.count;
}

// The first parameter that starts with `keyword`, as `?elseif test body ...?` does.
static uint32_t parameter_by_keyword(const Signature *signature, Str keyword) {
    uint32_t i = 0;
    for (; i < signature->parameters.count; i++) {
        Str parameter = str_at(signature->label, signature->parameters.items[i]);
        if (parameter.data[0] == '?') parameter = str_slice(parameter, 1, parameter.length);
        if (!str_starts_with(parameter, keyword) || parameter.length == keyword.length) continue;
        if (parameter.data[keyword.length] == ' ' || parameter.data[keyword.length] == '?') break;
    }
    return i;
}

static uint32_t active_of_row(const Tree *tree, const CallSite *site, const Signature *signature) {
    uint32_t count = site->argument_count;
    if (site->row->id == BUILTIN_IF || site->row->id == BUILTIN_CATCH) {
        for (uint32_t i = count; i-- > 1;) {
            if (site->arguments[i]->kind != NODE_LITERAL) continue;
            uint32_t clause =
                parameter_by_keyword(signature, tree_source(tree, site->arguments[i]));
            if (clause <= 1 || clause == signature->parameters.count) continue;
            // The usage gives `else` and its body a parameter each.
            return clause + str_is(tree_source(tree, site->arguments[i]), "else");
        }
    }
    // `proc {a} ‸`: the optional name was left out.
    bool skips_name = count > 0 && str_starts_with(str_from(site->row->roles), STR("?d")) &&
                      site->arguments[0]->kind == NODE_BLOCK;
    return parameter_by_position(signature, count + skips_name);
}

static uint32_t option_named(const Tree *tree, const Argspec *argspec, const Node *word) {
    for (uint32_t i = 0; word->kind == NODE_LITERAL && i < argspec->count; i++) {
        const List *names = argspec->parameters[i].options;
        for (uint32_t j = 0; names && j < names->count; j++) {
            if (str_equal(names->items[j].string->text, tree_literal(tree, word))) return i;
        }
    }
    return argspec->count;
}

// Options may come in any order, so each is found by its name; the other words go by position.
static uint32_t active_of_argspec(const Tree *tree, const CallSite *site, const Argspec *argspec) {
    uint32_t position = 0;
    for (uint32_t i = 0; i < site->argument_count; i++) {
        uint32_t option = option_named(tree, argspec, site->arguments[i]);
        if (option == argspec->count) {
            position++;
        } else if (!argspec->parameters[option].is_flag && ++i == site->argument_count) {
            return option;
        }
    }
    for (uint32_t i = site->implied; i < argspec->count; i++) {
        const Parameter *parameter = &argspec->parameters[i];
        if (parameter->options) continue;
        if (position-- == 0 || parameter->kind == PARAMETER_REMAINDER) return i;
    }
    return argspec->count;
}

static Signature signature_of_symbol(Arena *arena, const Tree *tree, const CallSite *site) {
    Signature signature = {.label = symbol_usage(arena, site->symbol, site->prefix, site->implied),
                           .documentation = symbol_documentation(arena, site->symbol)};
    signature.parameters = split_usage(arena, signature.label, (uint32_t)site->prefix.length);
    signature.active = parameter_by_position(&signature, site->argument_count);
    const Argspec *argspec = symbol_origin(site->symbol)->argspec;
    if (!argspec || !argspec->has_options) return signature;

    // A required option takes two words of the usage, of which the second is its value.
    uint32_t active = active_of_argspec(tree, site, argspec);
    uint32_t shown = 0;
    for (uint32_t i = site->implied; i <= active && i < argspec->count; i++) {
        const Parameter *parameter = &argspec->parameters[i];
        shown += (i < active) + (parameter->options && parameter->kind == PARAMETER_REQUIRED);
    }
    signature.active = shown < signature.parameters.count ? shown : signature.parameters.count;
    return signature;
}

static Signature signature_of_row(Arena *arena, const Tree *tree, const CallSite *site) {
    const Builtin *row = site->row;
    Str usage = str_from(row->usage);
    // Every usage starts with one word for a command, and has a subcommand's name further on.
    Str name = arena_format(arena, " %s", row->name);
    bool is_command = row->family == FAMILY_COMMAND || row->family == FAMILY_NATIVE;
    size_t name_start = is_command ? STR_NOT_FOUND : str_find(usage, name, 0);
    size_t tail = name_start == STR_NOT_FOUND ? strcspn(row->usage, " ") : name_start + name.length;

    Signature signature = {.documentation = str_from(row->doc)};
    signature.label = arena_format(arena, "%.*s%s", STR_ARGS(site->prefix), row->usage + tail);
    signature.parameters = split_usage(arena, signature.label, (uint32_t)site->prefix.length);
    signature.active = active_of_row(tree, site, &signature);
    return signature;
}

static Signature signature_of_site(Arena *arena, const Tree *tree, const CallSite *site) {
    if (!site->row && !site->symbol) return (Signature){0};
    Signature signature =
        site->row ? signature_of_row(arena, tree, site) : signature_of_symbol(arena, tree, site);
    if (site->has_expansion) signature.active = signature.parameters.count;
    return signature;
}

static bool is_listed(const Signature *listed, uint32_t count, const Signature *signature) {
    for (uint32_t i = 0; i < count; i++) {
        if (str_equal(listed[i].label, signature->label) &&
            str_equal(listed[i].documentation, signature->documentation)) {
            return true;
        }
    }
    return false;
}

Signature helena_signature(const Query *query) {
    const Facts *facts = helena_facts(query->analysis);
    if (comment_at(facts->tree, query->span.start)) return (Signature){0};
    WordPlaces places = word_places_at(query->arena, facts->tree, query->span.start);
    // A tuple is an argument of the sentence around it.
    while (places.count && VEC_LAST(&places).owner && VEC_LAST(&places).owner->kind == NODE_TUPLE) {
        places.count--;
    }
    if (places.count == 0 || VEC_LAST(&places).word == 0) return (Signature){0};

    CallSites sites = call_sites_at(query->arena, facts, VEC_LAST(&places));
    Signature *signatures = ARENA_ARRAY(query->arena, Signature, sites.count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < sites.count; i++) {
        Signature signature = signature_of_site(query->arena, facts->tree, &sites.items[i]);
        if (!signature.label.length || is_listed(signatures, count, &signature)) continue;
        if (count) signatures[count - 1].next = &signatures[count];
        signatures[count++] = signature;
    }
    return count ? signatures[0] : (Signature){0};
}
