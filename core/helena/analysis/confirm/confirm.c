#include "core/helena/analysis/confirm/confirm.h"

#include "core/helena/analysis/confirm/bare_imports.h"
#include "core/helena/analysis/confirm/concrete_run.h"
#include "core/helena/analysis/confirm/ordinary_values.h"
#include "core/helena/analysis/confirm/stored_code.h"
#include "core/helena/analysis/confirm/unresolved_names.h"
#include "core/helena/analysis/confirm/warnings.h"
#include "core/helena/analysis/record/calls.h"
#include "core/helena/analysis/record/failures.h"
#include "core/helena/analysis/record/references.h"
#include "core/helena/analysis/scopes/macros.h"
#include "core/helena/analysis/scopes/spelling.h"
#include "core/helena/analysis/scopes/symbols.h"

static void add_suggestions(Pass *pass) {
    const Facts *facts = pass->record.facts;
    for (uint32_t i = 0; i < facts->failures.count; i++) {
        record_suggestion(&pass->record, i,
                          spelling_suggest(&pass->scopes, &facts->failures.items[i]));
    }
}

const Facts *confirm_facts(Pass *pass, bool judges) {
    Record *record = &pass->record;
    Scopes *scopes = &pass->scopes;
    Analysis *analysis = pass->walk.analysis;
    if (pass->walk.is_cancelled) {
        record_drop_failures(record);
        return record->facts;
    }
    symbols_check_unrecorded_uses(scopes);
    ordinary_values_settle(pass);
    symbols_finish(scopes, analysis->has_syntax_error);
    if (judges) {
        unresolved_names_judge(scopes, analysis->has_syntax_error);
        warnings_judge(scopes);
        bare_imports_judge(pass);
        stored_code_suspect(pass); // It walks, and so comes after all that reads the scopes.
        if (!analysis->source.skips_concrete_run) concrete_run_confirm(scopes, analysis);
    }
    record_finish_failures(record);
    add_suggestions(pass);
    record_finish_tests(record);
    if (record->keeps_references) {
        macros_unite_symbols(scopes);
        record_finish_references(record, symbol_note_ambiguous);
        symbols_check_early_uses(scopes);
    }
    record_inferred_types(record);
    return record->facts;
}
