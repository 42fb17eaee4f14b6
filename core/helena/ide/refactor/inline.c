#include "core/helena/ide/refactor/inline.h"

#include "core/helena/eval/argspec.h"
#include "core/helena/eval/string_value.h"
#include "core/helena/ide/symbols.h"
#include "core/helena/ide/writing.h"
#include "core/helena/rules/rewrite.h"
#include "core/text/lines.h"

// The word `$name` around a reference; NULL if the name is read in any other way.
static const Node *plain_read(const Scene *scene, const Reference *use) {
    NodeList path = node_path_at(scene->arena, scene->tree, use->span.start);
    if (use->kind != USE_READ || path.count < 4) return NULL;
    const Node *word = path.items[path.count - 2], *owner = path.items[path.count - 3];
    bool is_whole = owner->kind == NODE_SENTENCE || owner->kind == NODE_TUPLE;
    return is_whole && word_is_variable(scene->facts, word) && !(word->flags & NODE_EXPANDS) ? word
                                                                                             : NULL;
}

// Each read must come later in the block of the definition, so that it has that value.
static bool list_reads(const Scene *scene, const Symbol *symbol, const Node *definition,
                       NodeList *reads) {
    const Facts *facts = scene->facts;
    Span reach = {definition->span.end, node_parent(scene->tree, definition)->span.end};
    for (uint32_t i = 0; i < facts->references.count; i++) {
        const Reference *use = &facts->references.items[i];
        if (!use->symbol || symbol_origin(use->symbol) != symbol_origin(symbol) ||
            span_equal(use->span, symbol->name_span)) {
            continue;
        }
        const Node *read = plain_read(scene, use);
        if (!read || use->is_shared || !span_encloses(reach, read->span) ||
            !is_in_plain_code(scene, read))
            return false;
        VEC_PUSH(scene->arena, reads, read);
    }
    return reads->count > 0;
}

// Whether nothing can set the variable between `definition` and a read that follows it.
static bool is_settled(const Scene *scene, const Node *read, const Node *definition) {
    const Facts *facts = scene->facts;
    const Reference *own =
        facts_reference_at(facts, tree_child(scene->tree, read, 0)->span.end - 1);
    const Symbol *symbol = own ? own->symbol : NULL;
    if (!symbol) return false;
    if (symbol->kind == SYMBOL_CONSTANT || symbol->kind == SYMBOL_LOCAL) return true;
    if ((symbol->flags & SYMBOL_HAS_HIDDEN_USES) || symbol->original || symbol->file != facts->file)
        return false;
    for (uint32_t i = 0; i < facts->references.count; i++) {
        const Reference *use = &facts->references.items[i];
        if (use->name != symbol->name || use->kind != USE_WRITE) continue;
        NodeList path = node_path_at(scene->arena, scene->tree, use->span.start);
        const Node *word = VEC_LAST(&path);
        if (is_in_body_of(scene, word, BUILTIN_MACRO)) return false;
        if (use->symbol != symbol) continue;
        if (use->span.start > definition->span.start ||
            is_in_body_of(scene, word, BUILTIN_CLOSURE) || !is_in_plain_code(scene, word)) {
            return false;
        }
    }
    return true;
}

// A condition with no effect, whose variables keep their values, may be worked out anywhere in its
// scope, and any number of times.
static bool may_repeat(const Scene *scene, const Node *condition, const Node *definition,
                       const NodeList *reads, bool *assumes_values) {
    Needs needs = needs_of(scene, condition);
    uint8_t effects = facts_call(scene->facts, condition)->result.effects;
    // A proc could read the variables of a closure, which may change meanwhile.
    if (!needs.is_movable || needs.callees.count || (effects & ~EFFECT_UNKNOWN)) return false;
    for (uint32_t i = 0; i < needs.reads.count; i++) {
        if (!is_settled(scene, needs.reads.items[i], definition)) return false;
    }
    const ScopeFact *scope = facts_scope_at(scene->facts, definition->span.start);
    for (uint32_t i = 0; i < reads->count; i++) {
        if (facts_scope_at(scene->facts, reads->items[i]->span.start) != scope) return false;
    }
    *assumes_values = needs.assumes_values;
    return true;
}

// With its line, if nothing else is there. A comment beside it stays.
static Edit removal_of(const Scene *scene, const Node *sentence) {
    Str text = scene->tree->text;
    Span span = sentence->span;
    if (starts_line(text, span.start) && ends_line(text, span.end))
        return (Edit){{line_start(text, span.start), next_line_start(text, span.end)}};
    while (span.end < text.length && text.data[span.end] && strchr(" \t;", text.data[span.end]))
        span.end++;
    return (Edit){span};
}

// A script that sources this one shares the variables of its top level.
static bool may_be_shared(const Scene *scene, const Symbol *symbol) {
    if (symbol->flags & (SYMBOL_HAS_HIDDEN_USES | SYMBOL_MEETS_BLOCKS)) return true;
    ScopeKind kind = symbol->scope->kind;
    return kind == SCOPE_FILE ? scene_includers(scene).count > 0 : kind != SCOPE_PROC;
}

bool inline_variable(const Scene *scene, Fix *fix) {
    const Tree *tree = scene->tree;
    const Reference *reference = reference_at_cursor(scene->facts, scene->query->span.start);
    const Symbol *symbol = reference ? reference->symbol : NULL;
    if (!symbol || symbol->file != scene->facts->file ||
        (symbol->kind != SYMBOL_VARIABLE && symbol->kind != SYMBOL_CONSTANT)) {
        return false;
    }
    const Node *definition = symbol_sentence(symbol);
    BuiltinId id = definition ? call_id(facts_call(scene->facts, definition)) : BUILTIN_NONE;
    if ((id != BUILTIN_SET && id != BUILTIN_LET) || definition->count != 3) return false;
    const Node *value = tree_child(tree, definition, 2), *script = node_parent(tree, definition);
    const CallFact *condition =
        value->kind == NODE_EXPRESSION ? call_within(scene->facts, value) : NULL;
    NodeList reads = {0};
    if (!condition || tree_child(tree, definition, 1)->kind != NODE_LITERAL ||
        script->kind == NODE_EXPRESSION || !is_in_plain_code(scene, definition) ||
        is_in_body_of(scene, definition, BUILTIN_MACRO) ||
        holds_comment(tree, (Span){definition->span.start, value->span.start}) ||
        !list_reads(scene, symbol, definition, &reads)) {
        return false;
    }
    const Node *owner = node_parent(tree, reads.items[0]);
    if (!is_condition(scene, condition->sentence) &&
        !is_tested(scene, owner, (uint32_t)(reads.items[0] - tree_children(tree, owner)))) {
        return false;
    }
    bool assumes_values = false;
    bool is_read_at_once =
        reads.count == 1 &&
        statement_led_by(scene, reads.items[0], condition->result.effects != 0) == definition + 1;
    if (reads_last_result(scene->arena, tree, definition) ||
        reads_last_result(scene->arena, tree, definition + 1) ||
        !(is_read_at_once ||
          may_repeat(scene, condition->sentence, definition, &reads, &assumes_values)) ||
        may_be_shared(scene, symbol)) {
        return false;
    }
    VEC_PUSH(scene->arena, &fix->edits, removal_of(scene, definition));
    for (uint32_t i = 0; i < reads.count; i++)
        VEC_PUSH(scene->arena, &fix->edits, (Edit){reads.items[i]->span, tree_source(tree, value)});
    fix->title = arena_format(scene->arena, "Inline `$%.*s`%s",
                              STR_ARGS(interner_text(scene->facts->names, symbol->name)),
                              assumes_values ? ASSUMPTION : "");
    return scene_preview(scene, &fix->edits) != NULL;
}

// The condition that is the whole body of a proc, bare or after `return`; or NULL.
static const Node *body_condition(const Scene *scene, const Node *definition) {
    const Node *body = tree_child(scene->tree, definition, definition->count - 1);
    if (body->kind == NODE_TUPLE && body->count == 2 &&
        word_is(scene->facts, tree_child(scene->tree, body, 0), "bool"))
        body = tree_child(scene->tree, body, 1);
    const CallFact *call = body->kind == NODE_BLOCK ? call_within(scene->facts, body) : NULL;
    if (call && call_id(call) == BUILTIN_RETURN && call->sentence->count == 2) {
        const Node *result = call_word(scene->facts, call, 1);
        call = result->kind == NODE_EXPRESSION ? call_within(scene->facts, result) : NULL;
    }
    return call && is_condition(scene, call->sentence) && !holds_comment(scene->tree, body->span)
               ? call->sentence
               : NULL;
}

// Whether this read does the same without the parameter's guard, which converts the value.
static bool converts_anyway(const Scene *scene, const Parameter *parameter, const Node *read) {
    if (!parameter->has_guard) return true;
    if (parameter->guard.type != VALUE_STRING ||
        scene_defines(scene, parameter->guard.string->text))
        return false;
    Str guard = parameter->guard.string->text;
    const Node *sentence = node_parent(scene->tree, read);
    if (sentence->kind != NODE_SENTENCE || read->count > 1) return false;
    const CallFact *call = facts_call(scene->facts, sentence);
    uint32_t index = (uint32_t)(read - tree_children(scene->tree, sentence));
    BuiltinId id = call_id(call);
    if (str_is(guard, "bool")) return is_tested(scene, sentence, index);
    if (str_is(guard, "int") || str_is(guard, "real"))
        return id >= BUILTIN_NUMBER_ADD && id <= BUILTIN_NUMBER_LE;
    return id != BUILTIN_NONE && call->builtin && family_is_ensemble(call->builtin->subcommands) &&
           str_is(guard, call->builtin->name) && (index == 1 || id_compares(id));
}

// A word that gives the same value wherever it stands in the condition, and is no code.
static bool is_simple_argument(const Scene *scene, const CallFact *call, uint32_t index) {
    const Node *word = call_word(scene->facts, call, index);
    const ValueFact *fact = &call->words[index];
    if (fact->form == FORM_BLOCK || fact->form == FORM_COMMAND ||
        (facts_inferred_kinds(scene->facts, fact) & KINDS_CODE))
        return false;
    if (word->kind == NODE_LITERAL || word_is_variable(scene->facts, word)) return true;
    return (word->kind == NODE_EXPRESSION || word->kind == NODE_SUBSTITUTION) && !fact->effects;
}

// Replaces a read of a parameter. `base` is the offset of the condition.
static bool substitute(const Scene *scene, const CallFact *call, const Node *read, uint32_t base,
                       EditList *edits) {
    const Argspec *argspec = call->symbol->argspec;
    Str name = interner_text(scene->facts->names, word_variable(scene->facts, read));
    for (uint32_t i = 0; i < argspec->count; i++) {
        if (!str_equal(argspec->parameters[i].name->text, name)) continue;
        const Node *argument = call_word(scene->facts, call, i + 1);
        NodeKind owner = node_parent(scene->tree, read)->kind;
        if ((owner != NODE_SENTENCE && owner != NODE_TUPLE) || (read->flags & NODE_EXPANDS) ||
            (read->count > 1 && argument->kind != NODE_SUBSTITUTION) ||
            !converts_anyway(scene, &argspec->parameters[i], read)) {
            return false;
        }
        Span span = {read->span.start - base, tree_child(scene->tree, read, 0)->span.end - base};
        VEC_PUSH(scene->arena, edits, (Edit){span, tree_source(scene->tree, argument)});
        return true;
    }
    return false;
}

// A built-in or a proc that the body names must be the same one at the call.
static bool means_the_same(const Scene *scene, const Node *condition, const Node *call) {
    const Facts *facts = scene->facts;
    for (uint32_t i = 0; i < facts->references.count; i++) {
        const Reference *use = &facts->references.items[i];
        if (use->kind != USE_CALL || !span_encloses(condition->span, use->span)) continue;
        const Symbol *there = NULL;
        for (const ScopeFact *scope = facts_scope_at(facts, call->span.start)->context;
             scope && !there; scope = scope->parent)
            there = scope_find_command(scope, use->name);
        if (there != use->symbol) return false;
    }
    return true;
}

bool inline_call(const Scene *scene, Fix *fix) {
    const Tree *tree = scene->tree;
    NodeList path = node_path_at(scene->arena, tree, scene->query->span.start);
    const Node *sentence = path.count > 2 ? path.items[path.count - 2] : tree->root;
    const CallFact *call =
        sentence->kind == NODE_SENTENCE ? facts_call(scene->facts, sentence) : NULL;
    const Symbol *proc = call ? call->symbol : NULL;
    if (!proc || VEC_LAST(&path) != tree_child(tree, sentence, 0) || proc->kind != SYMBOL_PROC ||
        proc->definitions || proc->file != scene->facts->file || !proc->argspec ||
        call->first_argument != 1 ||
        (call->flags & (CALL_IS_DIRECT | CALL_FAILS)) != CALL_IS_DIRECT) {
        return false;
    }
    const Argspec *argspec = proc->argspec;
    const Node *definition = symbol_sentence(proc);
    const Node *condition = definition ? body_condition(scene, definition) : NULL;
    if (!condition || argspec->has_options || argspec->required != argspec->count ||
        argspec->count + 1 != sentence->count || holds_comment(tree, sentence->span) ||
        !is_in_plain_code(scene, sentence) || reads_last_result(scene->arena, tree, sentence) ||
        !means_the_same(scene, condition, sentence)) {
        return false;
    }
    Needs needs = needs_of(scene, condition);
    if (!needs.is_movable || (needs.callees.count && is_in_body_of(scene, sentence, BUILTIN_MACRO)))
        return false;
    for (uint32_t i = 0; i < argspec->count; i++) {
        const Parameter *parameter = &argspec->parameters[i];
        // Any other guard may have an effect, even on a parameter that is never read.
        bool has_plain_guard =
            !parameter->has_guard || (parameter->guard.type == VALUE_STRING &&
                                      !scene_defines(scene, parameter->guard.string->text));
        if (!has_plain_guard || !is_simple_argument(scene, call, i + 1)) return false;
    }
    EditList edits = {0};
    for (uint32_t i = 0; i < needs.reads.count; i++) {
        if (!substitute(scene, call, needs.reads.items[i], condition->span.start, &edits))
            return false;
    }
    VEC_PUSH(
        scene->arena, &fix->edits,
        (Edit){sentence->span, edits_apply(scene->arena, tree_source(tree, condition), &edits)});
    fix->title = arena_format(scene->arena, "Inline this call of `%.*s`%s",
                              STR_ARGS(interner_text(scene->facts->names, proc->name)),
                              needs.assumes_values ? ASSUMPTION : "");
    return scene_preview(scene, &fix->edits) != NULL;
}
