#include "core/helena/analysis/scopes/exposure.h"

#include "core/helena/analysis/scopes/survey.h"
#include "core/helena/analysis/values/identity.h"
#include "core/helena/analysis/values/inference.h"

// Past this many in a list, the next stands for any name, which keeps each search short.
enum { MAX_COMPUTED_NAMES = 16, MAX_COMPUTED_COMMANDS = 64 };

// Tells whether it is news.
static bool add_name(Scopes *scopes, const ComputedName **list, ComputedName name, uint32_t most) {
    uint32_t count = 0;
    for (const ComputedName *each = *list; each; each = each->next, count++) {
        bool is_wider = (!each->part || each->part == name.part) &&
                        (each->type == UNSEEN_TYPE || each->type == name.type);
        if (is_wider && each->is_written >= name.is_written &&
            each->is_of_callers <= name.is_of_callers)
            return false;
    }
    if (count >= most)
        name = (ComputedName){NULL, name.sentence, UNSEEN_TYPE, NO_NAME, name.is_written};
    name.next = *list;
    *list = arena_copy(scopes->arena, &name, sizeof name);
    return true;
}

static ComputedName computed_name(Values *values, const Site *site, const ValueFact *name) {
    Name part = term_longest_text(values, name->term);
    return (ComputedName){NULL, site->sentence, part ? UNSEEN_TYPE : infer_type(values, name),
                          part};
}

void exposure_add_name(Scopes *scopes, const Site *site, Scope *scope, const ValueFact *name,
                       bool is_written) {
    ComputedName computed = computed_name(scopes->values, site, name);
    computed.is_written = is_written;
    add_name(scopes, &scope->exposure.computed, computed, MAX_COMPUTED_NAMES);
}

void exposure_add_command(Scopes *scopes, const Site *site, const ValueFact *name) {
    ComputedName computed = computed_name(scopes->values, site, name);
    computed.is_of_callers = !computed.part && (!site->is_recorded || scopes->is_module);
    add_name(scopes, &scopes->computed_commands, computed, MAX_COMPUTED_COMMANDS);
}

void exposure_add_parse(Scopes *scopes, const Site *site) {
    add_name(scopes, &scopes->parse, (ComputedName){NULL, site->sentence, UNSEEN_TYPE}, 1);
}

void exposure_add_unread_file(Scopes *scopes, const Site *site) {
    site->scope->exposure.runs_any_text = site_context(site)->exposure.runs_any_text = true;
    add_name(scopes, &scopes->computed_commands, (ComputedName){NULL, site->sentence, UNSEEN_TYPE},
             MAX_COMPUTED_COMMANDS);
}

void exposure_add_use(Scopes *scopes, const Site *site, TypeVariable type, TypeVariable returned) {
    if (type <= UNSEEN_TYPE) return; // Nothing can flow into it.
    VEC_PUSH(scopes->arena, &scopes->ordinary_uses,
             (OrdinaryUse){site->scope, site->sentence, type, returned});
}

void exposure_add_body(Scopes *scopes, const Site *site, TypeVariable type) {
    VEC_PUSH(scopes->arena, &scopes->ordinary_uses,
             (OrdinaryUse){site->scope, site->sentence, type, .is_body = true});
}

bool exposure_weigh_uses(Scopes *scopes) {
    TypeGraph *graph = &scopes->values->types;
    bool has_new_body = false;
    for (uint32_t i = 0; i < scopes->ordinary_uses.count; i++) {
        const OrdinaryUse *use = &scopes->ordinary_uses.items[i];
        InferredType type = type_of(graph, use->type);
        bool is_code = use->is_body ? type_may_pass(type, DEMAND_BODY) : type.kinds & KINDS_CODE;
        if (type_graph_is_valid(graph) && !is_code) continue;
        Scope *context = use->scope->context;
        Knowledge names = use->is_body ? NAMES_UNKNOWN : NAMES_PARTLY_KNOWN;
        has_new_body |= use->is_body && context->exposure.variables != NAMES_UNKNOWN;
        scope_expose(use->scope, NAMES_PARTLY_KNOWN, NAMES_PARTLY_KNOWN, use->sentence);
        scope_expose(context, names, names, use->sentence);
        use->scope->exposure.is_read_unseen |= use->is_body;
        context->exposure.is_read_unseen |= use->is_body;
        type_add_unseen(graph, use->returned);
        scopes->is_any_exposed = true;
    }
    return has_new_body;
}

bool exposure_pass_on(Scopes *scopes, Scope *context, const Scope *caller, const Node *sentence) {
    if (context == caller) return false;
    const Exposure *from = &caller->exposure;
    Exposure *to = &context->exposure;
    Knowledge commands = caller->has_commands ? NAMES_UNKNOWN : from->commands;
    bool is_news = from->variables > to->variables || commands > to->commands ||
                   from->is_read_unseen > to->is_read_unseen;
    if (is_news) scope_expose(context, from->variables, commands, sentence);
    is_news |= from->gives_names_to_host > to->gives_names_to_host;
    to->gives_names_to_host |= from->gives_names_to_host;
    to->runs_any_text |= from->runs_any_text;
    to->is_read_unseen |= from->is_read_unseen;
    for (const ComputedName *each = from->computed; each; each = each->next) {
        ComputedName name = *each;
        if (!name.sentence) name.sentence = sentence;
        is_news |= add_name(scopes, &to->computed, name, MAX_COMPUTED_NAMES);
    }
    return is_news;
}

static bool may_spell(Scopes *scopes, const ComputedName *computed, Name name) {
    const Values *values = scopes->values;
    if (computed->part) {
        return str_find(name_text(values, name), name_text(values, computed->part), 0) !=
               STR_NOT_FOUND;
    }
    Kinds kinds = type_kinds(&values->types, computed->type) & ~(Kinds)KINDS_QUALIFYING;
    if (!type_graph_is_valid(&values->types) || (kinds & ~(Kinds)(KINDS_NUMERIC | KINDS_LITERAL)))
        return true;
    if (name_is_number(values, name)) return kinds & KINDS_NUMERIC;
    return (kinds & KIND_WORD) &&
           (name_appears_as_data(scopes, name) || name_is_in_other_file(scopes, name) ||
            name_has(scopes, name, NAME_IS_AN_ARGUMENT));
}

const ComputedName *exposure_find_name(Scopes *scopes, const Scope *scope, Name name,
                                       bool writes_only) {
    const ComputedName *each = scope->exposure.computed;
    while (each && (each->is_written < writes_only || !may_spell(scopes, each, name)))
        each = each->next;
    return each;
}

static bool may_call(Scopes *scopes, const ComputedName *computed, const Binding *command) {
    Name name = command->symbol.name;
    if (computed->part) return may_spell(scopes, computed, name);
    // Those of another file are only in sight through an import, which is judged by itself.
    if (command->symbol.file != scopes->record->file) return false;
    Kinds kinds = type_kinds(&scopes->values->types, computed->type);
    if (!type_graph_is_valid(&scopes->values->types) || (kinds & KIND_STRING)) return true;
    return (kinds & KIND_UNSEEN) && !computed->is_of_callers;
}

const ComputedName *exposure_find_command(Scopes *scopes, const Binding *command) {
    if (scopes->parse && scopes->is_any_exposed) return scopes->parse;
    const ComputedName *each = scopes->computed_commands;
    while (each && !may_call(scopes, each, command)) each = each->next;
    return each;
}

bool exposure_reaches(Scopes *scopes, const Scope *scope, Name name, bool writes_only) {
    const Exposure *exposure = &scope->context->exposure;
    if (exposure->gives_names_to_host && name_has(scopes, name, NAME_IS_GIVEN_TO_HOST)) return true;
    bool is_reached = scope->exposure.variables != NAMES_KNOWN ||
                      exposure->variables != NAMES_KNOWN ||
                      (scope->exposure.is_read_unseen && !writes_only) ||
                      (scope->is_handed_out && scopes->is_any_exposed);
    if (!is_reached) return false;
    bool is_of_macro = name_has(scopes, name, NAME_IS_FREE_IN_MACRO) &&
                       (!writes_only || name_has(scopes, name, NAME_IS_SET_BY_MACRO));
    // `$ns(key)` reads a variable of a namespace.
    return is_of_macro || name_has(scopes, name, NAME_IS_IN_DATA_FILE | NAME_HAS_HIDDEN_USES) ||
           name_as_data(scopes, name, exposure->variables == NAMES_UNKNOWN || scope->is_handed_out);
}
