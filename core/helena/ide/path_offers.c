#include "core/helena/ide/path_offers.h"

#include "core/base/path.h"
#include "core/helena/ide/symbols.h"

// The scripts and folders in the folder typed so far, as seen from `base`.
static void offer_paths_from(Offers *offers, const Workspace *workspace, Str base, Str typed,
                             float weight, bool takes_folders) {
    Str own = offers->facts->file->path;
    Str folder = path_resolve(offers->arena, base, typed);
    if (!str_ends_with(folder, STR("/"))) folder = arena_format(offers->arena, "%s/", folder.data);
    StrList paths = workspace->list_folder ? workspace->list_folder(workspace->context, folder)
                                           : workspace->paths;
    for (uint32_t i = 0; i < paths.count; i++) {
        Str path = paths.items[i];
        if (!str_starts_with(path, folder) || str_equal(path, own)) continue;
        if (!str_ends_with(path, STR("/")) &&
            !language_has_extension(offers->query->analysis->source.language, path))
            continue;
        size_t slash = str_find(path, STR("/"), folder.length);
        bool is_file = slash == STR_NOT_FOUND;
        if (!is_file && !takes_folders) continue;
        offer(offers, str_slice(path, folder.length, is_file ? path.length : slash + 1),
              is_file ? ITEM_FILE : ITEM_FOLDER, weight);
    }
}

static bool only_goes_up(Str typed) {
    while (str_starts_with(typed, STR("../"))) typed = str_slice(typed, 3, typed.length);
    return !typed.length;
}

// A script may be run from any folder above it. A module's paths start at its own.
static void offer_paths_above(Offers *offers, const Workspace *workspace, Str folder, Str typed) {
    const Source *source = &offers->query->analysis->source;
    if (str_starts_with(typed, STR(".")) ||
        source->language->exported_names(offers->arena, source->text).count)
        return;
    while ((folder = path_folder(folder)).length) {
        // Above the workspace, most of what lies about is someone else's.
        bool is_ours = workspace->root.length && path_holds(workspace->root, folder);
        if (!is_ours && !typed.length && !offers->typed.length) return;
        offer_paths_from(offers, workspace, folder, typed, WEIGHT_USUAL / 2, is_ours);
    }
}

static void offer_paths(Offers *offers, const Workspace *workspace) {
    const Source *source = &offers->query->analysis->source;
    Str typed = offers->typed;
    offers->typed = path_name(typed);
    typed.length -= offers->typed.length;
    offers->result.replaced.start += (uint32_t)typed.length;
    Str folder = path_folder(source->path);
    if (folder.length || path_is_absolute(typed))
        offer_paths_from(offers, workspace, folder, typed, WEIGHT_APT, true);
    const StrList *folders = &source->settings->import_paths;
    for (uint32_t i = 0; i < folders->count; i++)
        offer_paths_from(offers, workspace, folders->items[i], typed, WEIGHT_OWN, true);
    offer_paths_above(offers, workspace, folder, typed);
    if (folder.length && only_goes_up(typed)) offer(offers, STR("../"), ITEM_FOLDER, WEIGHT_REMOTE);
}

static void offer_native_modules(Offers *offers) {
    const NativeModule *module;
    for (uint32_t i = 0; (module = native_module_at(i)); i++) {
        Offer *added = offer(offers, str_from(module->path), ITEM_MODULE, WEIGHT_USUAL);
        if (!added) continue;
        added->item.detail = native_import_usage(offers->arena, module);
        added->item.documentation = str_from(module->command->doc);
    }
}

void offer_sources(Offers *offers, const Builtin *row, const Workspace *workspace) {
    bool is_in_folder = str_find(offers->typed, STR("/"), 0) != STR_NOT_FOUND;
    if (workspace) offer_paths(offers, workspace);
    if (row->id == BUILTIN_IMPORT && !is_in_folder) offer_native_modules(offers);
}
