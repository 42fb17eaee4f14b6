#include "core/helena/analysis/walk/name_arguments.h"

#include "core/helena/analysis/record/references.h"
#include "core/helena/analysis/scopes/exposure.h"
#include "core/helena/analysis/scopes/symbols.h"
#include "core/helena/analysis/scopes/variables.h"
#include "core/helena/analysis/values/inference.h"
#include "core/helena/eval/string_value.h"

enum { MAX_NAME_PARAMETERS = 32 }; // The bits of Function.name_parameters.

void name_arguments_note_use(const Frame *frame, const ValueFact *word) {
    const Site *site = &frame->site;
    const Node *node = word->node;
    if (!file_holds(site->file, node) || node->kind != NODE_SUBSTITUTION || node->count != 1)
        return;
    const Node *name = site_children(site, node);
    Binding *local = name->kind == NODE_LITERAL
                         ? binding_find(frame->scopes, site->scope, name->name, SPACE_VARIABLE)
                         : NULL;
    if (local && word->term == variable_state(local)->value.term) variable_count_name_use(local);
}

void name_arguments_find(const Frame *frame, Function *macro, const Scope *locals) {
    const Argspec *argspec = macro->callee.parameters.argspec;
    // A block that it runs could read the parameter too.
    if (!argspec || scope_is_exposed(locals)) return;
    for (uint32_t i = 0; i < argspec->count && i < MAX_NAME_PARAMETERS; i++) {
        const Parameter *parameter = &argspec->parameters[i];
        Name name = name_of_text(frame->values, parameter->name->text);
        const Binding *local = binding_find(frame->scopes, locals, name, SPACE_VARIABLE);
        if (local && !parameter->has_guard && !local->is_probed && local->reads &&
            local->reads == local->name_uses)
            macro->name_parameters |= 1U << i;
    }
}

static bool has_parameter(const Argspec *argspec, Str name) {
    for (uint32_t i = 0; i < argspec->count; i++) {
        if (str_equal(argspec->parameters[i].name->text, name)) return true;
    }
    return false;
}

void name_arguments_record(const Frame *frame, const Request *request, const Function *macro,
                           const ArgumentBinding *bindings) {
    Scopes *scopes = frame->scopes;
    const Site *site = &frame->site;
    for (uint32_t i = 0; i < MAX_NAME_PARAMETERS && macro->name_parameters >> i; i++) {
        if (!(macro->name_parameters >> i & 1U) || bindings[i].kind != BINDING_ARGUMENT) continue;
        const ValueFact *word = &request_arguments(request)[bindings[i].first];
        if (!site->is_recorded || !frame_holds(frame, spelling_of(frame->record, word))) continue;
        Binding *variable = binding_obtain(scopes, site_context(site), word->text, SPACE_VARIABLE);
        name_mark(scopes, word->text, NAME_IS_AN_ARGUMENT);
        // The macro would read its own parameter of that name.
        if (has_parameter(macro->callee.parameters.argspec, name_text(frame->values, word->text)))
            name_mark(scopes, word->text, NAME_HAS_HIDDEN_USES);
        Reference *reference = note_use(scopes, site, word, USE_PROBE, variable, NULL);
        if (!reference) continue;
        ValueFact value = fact_any_inferred(frame->values, variable_type(scopes, site, variable));
        record_reference_value(frame->record, site, reference, &value);
    }
}
