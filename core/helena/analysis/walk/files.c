#include "core/helena/analysis/walk/files.h"

#include "core/base/path.h"
#include "core/helena/analysis/scopes/survey.h"
#include "core/helena/analysis/walk/walk.h"

static File *add_file(Files *files, Scopes *scopes, const FileFact *fact) {
    File *file = ARENA_NEW(scopes->arena, File);
    file->fact = fact;
    file->has_export = survey_file(scopes, fact);
    VEC_PUSH(scopes->arena, &files->all, file);
    return file;
}

void files_init(Files *files, Scopes *scopes) {
    *files = (Files){.by_path = {scopes->arena}};
    add_file(files, scopes, scopes->values->main);
}

File *frame_file(const Frame *frame) {
    return frame->walk->files.all.items[frame->site.file->index];
}

static bool look_in(Analysis *analysis, Str folder, Str wanted, Found *found) {
    found->path = path_resolve(analysis->arena, folder, wanted);
    found->content = analysis_read(analysis, found->path);
    if (found->content.status == READ_OK) found->path = found->content.identity;
    return found->content.status != READ_MISSING;
}

// A module's paths are relative to its folder. A script's are relative to wherever it is run from,
// so the folders above it are tried too.
Found file_search(const Frame *frame, Str wanted) {
    Analysis *analysis = frame->walk->analysis;
    Found found = {.content = {READ_MISSING, .reason = STR("no such file")}};
    Str path = frame->site.file->path;
    Str folder = path_folder(path);
    if (memchr(wanted.data, 0, wanted.length)) return found;
    if ((path.length || path_is_absolute(wanted)) && look_in(analysis, folder, wanted, &found))
        return found;
    const StrList *more = &analysis->source.settings->import_paths;
    for (uint32_t i = 0; i < more->count; i++) {
        if (look_in(analysis, more->items[i], wanted, &found)) return found;
    }
    if (frame_file(frame)->module) return found;
    for (folder = path_folder(folder); folder.length; folder = path_folder(folder)) {
        if (look_in(analysis, folder, wanted, &found)) break;
    }
    return found;
}

File *file_obtain(const Frame *frame, const Found *found) {
    Values *values = frame->values;
    Files *files = &frame->walk->files;
    uint32_t *id = map_slot(&files->by_path, name_of_text(values, found->path));
    if (*id) return files->all.items[*id - 1];
    if (str_equal(found->path, values->main->path)) return files_main(files);
    *id = files->all.count + 1;
    const Tree *tree = helena_parse(values->arena, values->interner, found->content.text);
    File *file = add_file(files, frame->scopes, values_add_file(values, found->path, tree));
    if (tree->error_count) {
        file->problem = arena_format(values->arena, "%s (a syntax error in %.*s)",
                                     tree->fatal_error.message, STR_ARGS(path_name(found->path)));
    }
    return file;
}
