#include "core/helena/ide/parameter_hints.h"

#include "core/helena/eval/argspec.h"
#include "core/helena/eval/string_value.h"
#include "core/helena/ide/symbols.h"
#include "core/helena/rules/certain_value.h"

// For each argument that is written in the call, the name of its parameter. It is empty for an
// option, which names itself, and for the rest of a list. NULL if the arguments do not fit.
static Str *parameter_names(Arena *arena, const Facts *facts, const CallFact *call,
                            const Argspec *argspec) {
    uint32_t written = call->sentence->count - call->first_argument;
    uint32_t count = call->implied + written;
    if (!argspec || !argspec_accepts(argspec, count)) return NULL;
    Heap heap = heap_for_display(arena);
    Value *values = ARENA_ARRAY(arena, Value, count);
    bool *is_known = ARENA_ARRAY(arena, bool, count);
    for (uint32_t i = 0; argspec->has_options && i < written; i++) {
        is_known[call->implied + i] =
            fact_value(&heap, facts->names, &call->words[call->first_argument + i],
                       &values[call->implied + i]);
    }
    ArgumentBinding *bindings = ARENA_ARRAY(arena, ArgumentBinding, argspec->count);
    uint32_t culprit = 0;
    if (argspec_bind(&heap, argspec, values, is_known, count, bindings, &culprit).code != CODE_OK)
        return NULL;
    Str *names = ARENA_ARRAY(arena, Str, written);
    for (uint32_t i = 0; i < argspec->count; i++) {
        const Parameter *parameter = &argspec->parameters[i];
        if (bindings[i].kind == BINDING_ARGUMENT && !parameter->options &&
            bindings[i].first >= call->implied) {
            names[bindings[i].first - call->implied] = parameter->name->text;
        }
    }
    return names;
}

// A command with several definitions gets only the names on which they all agree.
static const Str *agreed_names(Arena *arena, const Facts *facts, const CallFact *call) {
    Definitions definitions = symbol_each_definition(arena, call->symbol);
    Str *agreed = parameter_names(arena, facts, call, definitions.items[0]->argspec);
    for (uint32_t i = 1; agreed && i < definitions.count; i++) {
        const Str *names = parameter_names(arena, facts, call, definitions.items[i]->argspec);
        if (!names) return NULL;
        for (uint32_t k = 0; k < call->sentence->count - call->first_argument; k++) {
            if (!str_equal(names[k], agreed[k])) agreed[k] = STR("");
        }
    }
    return agreed;
}

void add_parameter_hints(const Query *query, InlayHints *hints) {
    const Facts *facts = helena_facts(query->analysis);
    if (!facts->calls.count) return;
    for (const CallFact *call = facts->calls.items; call < facts->calls.items + facts->calls.count;
         call++) {
        const Node *sentence = call->sentence;
        if (!call->symbol || !(call->flags & CALL_IS_DIRECT) || !call->words ||
            (sentence->flags & NODE_HAS_ERROR) || call->first_argument >= sentence->count ||
            sentence->span.end < query->span.start || sentence->span.start > query->span.end) {
            continue;
        }
        const Str *names = agreed_names(query->arena, facts, call);
        for (uint32_t i = call->first_argument; names && i < sentence->count; i++) {
            const Node *word = tree_child(facts->tree, sentence, i);
            Str name = names[i - call->first_argument];
            if (word->kind != NODE_LITERAL || !span_touches(query->span, word->span.start) ||
                !str_trim(name).length ||
                str_equal_ignoring_case(name, tree_literal(facts->tree, word))) {
                continue;
            }
            Str label = arena_format(query->arena, "%.*s:", STR_ARGS(name));
            VEC_PUSH(query->arena, hints, (InlayHint){word->span.start, label, true});
        }
    }
}
