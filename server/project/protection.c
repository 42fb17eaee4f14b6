#include "server/project/protection.h"

#include "core/registry/run.h"
#include "core/text/conflict.h"

// Prose, or a program in another language, fails on nearly every line.
static bool reads_as_script(const Source *source) {
    Settings every_rule = {source->settings->import_paths, source->settings->commands};
    Source plain = *source;
    plain.settings = &every_rule;
    plain.for_editor = false;
    Arena scratch = {0};
    FindingList findings = analysis_run(&scratch, &plain)->findings;
    bool is_sound = true;
    for (uint32_t i = 0; i < findings.count; i++) {
        const Finding *finding = &findings.items[i];
        is_sound &= finding->severity == SEVERITY_HINT || finding_safe_fix(finding);
    }
    arena_free(&scratch);
    return is_sound;
}

Protection protection_of(Arena *arena, ConfigCache *configs, FileName name, FileKind kind,
                         const Source *source) {
    if (kind == FILE_FOREIGN) return (Protection){STR(FOREIGN_REASON)};
    const Config *excluder = config_that_excludes(configs, name.identity);
    if (!excluder && file_is_roundabout(name)) excluder = config_that_excludes(configs, name.spelt);
    if (excluder) return (Protection){arena_format(arena, "%s excludes it", excluder->path.data)};

    uint32_t line = conflict_marker_line(source->text);
    if (line) {
        Str reason = arena_format(
            arena, "it has an unfinished merge; resolve the conflict marker on line %u", line);
        return (Protection){reason, .is_fault = true};
    }
    if (kind == FILE_UNKNOWN || (kind == FILE_UNMARKED && !reads_as_script(source))) {
        return (Protection){arena_format(
            arena, "neither its extension nor a #! line says that it is in %s; give its language",
            source->language->id)};
    }
    return (Protection){STR("")};
}
