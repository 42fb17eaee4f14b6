#include "core/helena/analysis/walk/walk.h"

#include "core/helena/analysis/scopes/commands.h"
#include "core/helena/analysis/scopes/host_commands.h"
#include "core/helena/analysis/scopes/symbols.h"
#include "core/helena/analysis/scopes/unknown_code.h"
#include "core/helena/analysis/walk/functions.h"
#include "core/helena/analysis/walk/sentences.h"

// The budget, in sentences. A file may be walked about five times over, as a sentence has about
// five nodes. A value that a user has asked for may take some ten milliseconds more.
enum { SENTENCES = 4096, SENTENCES_PER_NODE = 1, SENTENCES_FOR_FOCUS = 40000 };

static void set_up(Pass *pass, const PassInput *input, FailedAssumptions *failed) {
    const Source *source = &input->analysis->source;
    values_init(&pass->values, input->analysis->arena, source->path, input->tree);
    record_init(&pass->record, &pass->values, source->for_editor);
    scopes_init(&pass->scopes, &pass->record, failed);
    size_t fixed = SENTENCES + (input->focus.end ? SENTENCES_FOR_FOCUS : 0);
    pass->walk = (Walk){input->analysis, .focus = input->focus,
                        .budget = budget_new(fixed, SENTENCES_PER_NODE, input->tree->node_count)};
    files_init(&pass->walk.files, &pass->scopes);

    Frame owners = {.values = &pass->values,
                    .record = &pass->record,
                    .scopes = &pass->scopes,
                    .walk = &pass->walk};
    pass->top = frame_for_body(&owners, &pass->top_level, 0, pass->values.main);
    Site *site = &pass->top.site;
    host_commands_define(&pass->scopes, site, &source->settings->commands);
    site->scope = scope_new(&pass->scopes, site, SCOPE_FILE, NULL);
    site->is_recorded = true;
    if (!input->inheritance) scope_set_body(site->scope, input->tree->root);
    record_top_scope(&pass->record, &site->scope->fact);
    if (input->inheritance) inheritance_apply(&pass->scopes, site, input->inheritance);
}

// An alias that nothing calls still refers to its target.
static void note_alias_target(const Frame *top, const Callee *alias) {
    const ValueFact *target = alias->alias.target;
    const ValueFact *head =
        target->form == FORM_TUPLE && target->list->count ? target->list->items : target;
    if (!spelling_of(top->record, head) || record_has_seen(top->record, head->node)) return;
    Body body;
    Site site = frame_for_body(top, &body, 0, top->site.file).site;
    site.scope = alias->alias.home;
    site.is_recorded = site.is_silent = true;
    Meaning meaning = command_meaning(top->scopes, &site, head->text);
    note_use(top->scopes, &site, head, USE_CALL, meaning.binding, meaning.row);
    // The words after the first may name a subcommand.
    if (head == target) return;
    scopes_note_unknown(top->scopes, UNKNOWN_CALL);
    scopes_note_exposure(top->scopes);
}

void pass_run(Pass *pass, const PassInput *input, FailedAssumptions *failed) {
    set_up(pass, input, failed);
    Walk *walk = &pass->walk;
    File *file = files_main(&walk->files);
    ValueFact result;
    file->is_loading = true;
    walk_script(&pass->top, input->tree->root, &result);
    file->is_loading = false;

    scopes_end_top_level(&pass->scopes);
    for (uint32_t i = 0; i < walk->functions.count; i++)
        function_summarise(&pass->top, walk->functions.items[i], true);
    for (uint32_t i = 0; i < walk->aliases.count; i++)
        note_alias_target(&pass->top, walk->aliases.items[i]);
    commands_finish(&pass->scopes);
}
