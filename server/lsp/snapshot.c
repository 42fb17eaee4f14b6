#include "server/lsp/snapshot.h"

#define BYTE_ORDER_MARK STR("\xEF\xBB\xBF")

// Copies `text` and a NUL to `*place`, and moves that past them.
static Str place_copy(char **place, Str text) {
    char *copy = *place;
    if (text.length) memcpy(copy, text.data, text.length);
    copy[text.length] = '\0';
    *place += text.length + 1;
    return (Str){copy, text.length};
}

Snapshot *snapshot_new(Snapshot model) {
    Str text = model.text;
    model.is_too_large = text.length > MAX_FILE_BYTES;
    if (model.is_too_large) text = STR("");
    model.has_mark = str_starts_with(text, BYTE_ORDER_MARK);
    if (model.has_mark) text = str_slice(text, BYTE_ORDER_MARK.length, text.length);

    size_t strings_size = (model.uri.length + 1) + (model.name.spelt.length + 1) +
                          (model.name.identity.length + 1) + (text.length + 1);
    Snapshot *snapshot = heap_alloc(sizeof *snapshot + strings_size);
    char *place = (char *)(snapshot + 1);
    *snapshot = model;
    snapshot->references = 1;
    snapshot->uri = place_copy(&place, model.uri);
    snapshot->name.spelt = place_copy(&place, model.name.spelt);
    snapshot->name.identity = place_copy(&place, model.name.identity);
    snapshot->text = place_copy(&place, text);
    return snapshot;
}

Snapshot *snapshot_retain(Snapshot *snapshot) {
    snapshot->references++;
    return snapshot;
}

void snapshot_release(Snapshot *snapshot) {
    if (snapshot && --snapshot->references == 0) heap_free(snapshot);
}
