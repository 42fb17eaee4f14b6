#include "server/lsp/index.h"

#include "core/registry/run.h"
#include "server/files/read.h"
#include "server/system/attempt.h"

// Analysing a larger file in the background would take more memory than its symbols are worth.
enum { MAX_INDEXED_BYTES = 4 << 20 };

Index *index_new(uint64_t scan_number) {
    Index *index = HEAP_NEW(Index);
    index->scan_number = scan_number;
    index->arena.outlives_attempts = true;
    index->paths.arena = &index->arena;
    return index_retain(index);
}

Index *index_retain(Index *index) {
    index->references++;
    return index;
}

void index_release(Index *index) {
    if (!index || --index->references > 0) return;
    arena_free(&index->arena);
    heap_free(index);
}

void list_scripts(Interner *paths, Walk walk, const OpenFiles *open_files) {
    Arena scratch = {0};
    walk.jobs = 1;
    FoundFiles found = walk_files(&scratch, &walk);
    for (uint32_t i = 0; i < found.count; i++) {
        if (!found.items[i].problem.length) interner_add_copy(paths, found.items[i].name.identity);
    }
    for (uint32_t i = 0; i < open_files->snapshots.count; i++) {
        const Snapshot *open = open_files->snapshots.items[i];
        if (open->name.identity.length && open->type.kind != FILE_FOREIGN)
            interner_add_copy(paths, open->name.identity);
    }
    arena_free(&scratch);
}

IndexedSymbol symbol_of_entry(const Outline *outline, uint32_t i, Range range) {
    const OutlineEntry *entry = &outline->items[i];
    Str container = entry->parent ? outline->items[entry->parent - 1].name : STR("");
    return (IndexedSymbol){entry->name, container, entry->kind, range};
}

static void add_symbol(Index *index, IndexedFile *file, IndexedSymbol symbol) {
    symbol.name = arena_str(&index->arena, symbol.name);
    symbol.container =
        symbol.container.length ? arena_str(&index->arena, symbol.container) : STR("");
    VEC_PUSH(&index->arena, &file->symbols, symbol);
}

static void add_exports(Index *index, IndexedFile *file, StrList names) {
    for (uint32_t i = 0; i < names.count; i++) {
        VEC_PUSH(&index->arena, &file->exports, arena_str(&index->arena, names.items[i]));
    }
}

typedef struct {
    Index *index;
    const Scan *scan;
    Str path;
    Arena *scratch;
    IndexedFile file;
} Outlining;

static void outline_file(void *context) {
    Outlining *job = context;
    Index *index = job->index;
    const Scan *scan = job->scan;
    Arena *scratch = job->scratch;
    Str path = job->path;
    IndexedFile *file = &job->file;
    file->symbols.count = file->exports.count = 0;
    const Snapshot *snapshot = open_files_find(scan->open_files, path);
    Str text =
        snapshot ? snapshot->text : read_text_file_up_to(scratch, path, MAX_INDEXED_BYTES).text;
    const Language *language =
        (snapshot ? snapshot->type : file_type_of(path, path, text)).language;
    if (!language->outline || text.length > MAX_INDEXED_BYTES) return;
    if (language->exported_names) add_exports(index, file, language->exported_names(scratch, text));

    // With no host, the symbols depend on this file alone.
    Source source = {.language = language,
                     .path = path,
                     .text = text,
                     .cancelled = scan->cancelled,
                     .for_editor = true};
    Query query = {.analysis = analysis_run(scratch, &source), .arena = scratch};
    if (*scan->cancelled) return;
    Outline outline = language->outline(&query);
    ClientFile shown = {.lines = line_index_new(scratch, text),
                        .unit = scan->unit,
                        .has_mark = snapshot && snapshot->has_mark};
    VEC_RESERVE(&index->arena, &file->symbols, outline.count);
    for (uint32_t i = 0; i < outline.count; i++) {
        Range range = client_range(&shown, outline.items[i].name_span);
        add_symbol(index, file, symbol_of_entry(&outline, i, range));
    }
}

static IndexedFile index_file(Index *index, const Scan *scan, Str path, Arena *scratch) {
    const Snapshot *snapshot = open_files_find(scan->open_files, path);
    if (snapshot && !scan->outlines_open_files) return (IndexedFile){.stamp = STAMP_UNSETTLED};
    // Inverted, a serial number cannot be mistaken for the stamp of a missing file.
    IndexedFile file = {.stamp = snapshot ? ~snapshot->serial : stamp_of_file(path.data)};

    Name known = interner_find(&scan->previous->paths, path);
    const IndexedFile *old = known != NO_NAME ? &scan->previous->files.items[known - 1] : NULL;
    if (!old || !stamps_match(old->stamp, file.stamp)) {
        Outlining job = {index, scan, path, scratch, file};
        return attempt_run(scratch, outline_file, &job) ? job.file : file;
    }
    add_exports(index, &file, old->exports);
    VEC_RESERVE(&index->arena, &file.symbols, old->symbols.count);
    for (uint32_t i = 0; i < old->symbols.count; i++) {
        add_symbol(index, &file, old->symbols.items[i]);
    }
    return file;
}

void index_fill(Index *index, const Scan *scan) {
    Arena scratch = {0};
    Walk walk = {scan->roots, .configs = config_cache_new(&scratch), .cancelled = scan->cancelled};
    list_scripts(&index->paths, walk, scan->open_files);
    const StrList *paths = &index->paths.texts;
    for (uint32_t i = 0; i < paths->count && !*scan->cancelled; i++) {
        arena_reset(&scratch);
        IndexedFile file = index_file(index, scan, paths->items[i], &scratch);
        VEC_PUSH(&index->arena, &index->files, file);
        scan->on_progress(scan->context, (uint32_t)((uint64_t)i * 100 / paths->count));
    }
    arena_free(&scratch);
}
