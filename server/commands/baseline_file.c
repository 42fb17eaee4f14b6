#include "server/commands/baseline_file.h"

#include "core/base/path.h"
#include "core/registry/catalogue.h"
#include "server/commands/console.h"
#include "server/files/disk.h"
#include "server/files/replace.h"

// A path that climbs out of the baseline's folder may count from a link to that folder.
static Str identity_of_entry(Arena *arena, const BaselineFile *file, Str spelt_folder, Str path) {
    Str absolute = path_resolve(arena, file->folder, path);
    if (!disk_has(absolute.data)) absolute = path_resolve(arena, spelt_folder, path);
    return file_identity(arena, absolute);
}

static void sort_by_file(BaselineFile *file, const Batch *batch, const BaselineEntries *entries) {
    Arena *arena = batch->arena;
    Str spelt_folder = path_folder(path_resolve(arena, batch->working_folder, file->path));
    Name name = NO_NAME;
    for (uint32_t i = 0; i < entries->count; i++) {
        Str path = entries->items[i].path;
        if (i == 0 || !str_equal(path, entries->items[i - 1].path))
            name = interner_add(&file->files, identity_of_entry(arena, file, spelt_folder, path));
        if (name > file->by_file.count) VEC_PUSH(arena, &file->by_file, (BaselineEntries){0});
        VEC_PUSH(arena, &file->by_file.items[name - 1], entries->items[i]);
    }
}

bool baseline_file_read(BaselineFile *file, const Batch *batch, Str path, bool is_for_writing) {
    Arena *arena = batch->arena;
    *file = (BaselineFile){path, path_folder(file_identity(arena, path)), {arena}};
    TextFile stored = read_text_file(arena, path);
    if (is_for_writing && stored.status != READ_REFUSED && !stored.text.length) return true;

    BaselineEntries entries = {0};
    Str problem = stored.reason;
    if (stored.status == READ_MISSING)
        problem = STR("no such baseline; --write-baseline makes one");
    if (stored.status == READ_OK) problem = baseline_parse(arena, stored.text, &entries);
    if (problem.length) console_complain("%s: %s", path.data, problem.data);
    sort_by_file(file, batch, &entries);
    return !problem.length;
}

const BaselineEntries *baseline_file_entries(const BaselineFile *file, Str identity) {
    static const BaselineEntries none = {0};
    Name name = interner_find(&file->files, identity);
    return name == NO_NAME ? &none : &file->by_file.items[name - 1];
}

static void add_updated(Arena *arena, BaselineEntries *all, const BaselineEntries *old,
                        const BaselineUpdate *update, Str path) {
    Map fresh = {.arena = arena};
    for (uint32_t i = 0; i < update->entries.count + old->count; i++) {
        bool is_old = i >= update->entries.count;
        BaselineEntry entry =
            is_old ? old->items[i - update->entries.count] : update->entries.items[i];
        if (is_old && (update->complete & catalogue_bit(entry.rule))) continue;
        if (old->count && (*map_slot(&fresh, entry.fingerprint))++) continue;
        entry.path = path;
        VEC_PUSH(arena, all, entry);
    }
}

bool baseline_file_write(const BaselineFile *file, const Batch *batch,
                         const BaselineUpdate *updates, uint32_t *count) {
    Arena *arena = batch->arena;
    BaselineEntries all = {0};
    Interner checked = {.arena = arena};
    for (uint32_t i = 0; i < batch->files.count; i++) {
        if (!batch->outcomes[i].was_read) continue;
        FileName name = batch->files.items[i].name;
        interner_add(&checked, name.identity);
        add_updated(arena, &all, baseline_file_entries(file, name.identity), &updates[i],
                    path_relative(arena, file->folder, file_path_within(name, file->folder)));
    }
    for (uint32_t i = 0; i < file->by_file.count; i++) {
        Str identity = file->files.texts.items[i];
        if (interner_find(&checked, identity) || !disk_has(identity.data)) continue;
        const BaselineEntries *old = &file->by_file.items[i];
        for (uint32_t j = 0; j < old->count; j++) VEC_PUSH(arena, &all, old->items[j]);
    }
    *count = all.count;
    Str text = baseline_print(arena, &all);
    Str problem = text.length > MAX_FILE_BYTES ? STR("it would be over the limit of 64 MiB")
                                               : write_text_file(arena, file->path, text);
    if (problem.length) console_complain("%s: not written: %s", file->path.data, problem.data);
    return !problem.length;
}
