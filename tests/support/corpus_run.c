#include "tests/support/corpus_run.h"

#include <ctype.h>

#include "core/base/buffer.h"
#include "core/base/path.h"
#include "core/helena/eval/string_value.h"

#define STAND_INS TESTS_FOLDER "/support/stand-ins"

enum { MAX_BYTES = 64 << 20 };

typedef struct {
    Corpus *corpus;
    uint64_t input_hash;
} Reader;

uint64_t corpus_hash(uint64_t hash, Str text) {
    const uint64_t fnv_prime = 0x100000001b3;
    for (size_t i = 0; i < text.length; i++) hash = (hash ^ (uint8_t)text.data[i]) * fnv_prime;
    return (hash + 1) * fnv_prime;
}

// Turns `node:fs` into `node_fs`, which is a path and moves no offset.
static Str redirect_imports(Arena *arena, Str text) {
    static const char *const modules[] = {"node:fs", "javascript:RegExp", "go:os", "go:regexp"};
    Buffer copy = {.arena = arena};
    buffer_add(&copy, text);
    for (size_t i = 0; i < COUNT_OF(modules); i++) {
        Str name = str_from(modules[i]);
        for (size_t at = 0; (at = str_find(text, name, at)) != STR_NOT_FOUND; at++)
            copy.data[at + str_find(name, STR(":"), 0)] = '_';
    }
    return buffer_str(&copy);
}

static Str module_of_text(Arena *arena, Str text) {
    Buffer module = {.arena = arena};
    buffer_add_text(&module, "export text; macro text {} {idem \"");
    for (size_t i = 0; i < text.length; i++) {
        uint8_t byte = (uint8_t)text.data[i];
        buffer_format(&module, ispunct(byte) ? "\\x%02x" : "%c", byte);
    }
    buffer_add_text(&module, "\"}");
    return buffer_str(&module);
}

static ReadResult read_or_stand_in(Corpus *corpus, Str path, Arena *arena) {
    const Str marker = STR("/text-of/");
    size_t at = str_find(path, marker, 0);
    if (at != STR_NOT_FOUND) {
        Str name = str_slice(path, at + marker.length, path.length);
        ReadResult file =
            host_read(&corpus->host, path_resolve(arena, corpus->folder, name), arena);
        file.text = module_of_text(arena, file.text);
        return file;
    }
    ReadResult file = host_read(&corpus->host, path, arena);
    if (file.status == READ_OK) return (ReadResult){READ_OK, redirect_imports(arena, file.text)};

    Str name = path_name(path);
    Str stand_in = arena_format(arena, STAND_INS "/%.*s%s", STR_ARGS(name),
                                path_extension(name).length ? "" : ".lna");
    return host_read(&corpus->host, stand_in, arena);
}

static ReadResult read_file(void *context, Str path, Arena *arena) {
    Reader *reader = context;
    ReadResult file = read_or_stand_in(reader->corpus, path, arena);
    reader->input_hash = corpus_hash(reader->input_hash, file.text);
    return file;
}

static Result run_file(Machine *machine, Heap *heap, const Host *host, Arena *arena, Str path) {
    ReadResult file = host_read(host, path, arena);
    assert_int_equal(file.status, READ_OK);
    Result script = script_of_origin(heap, origin_parse(heap, path, file.text));
    return script.code == CODE_OK ? machine_run(machine, script.value) : script;
}

// A stand-in is served under a path at which there is no file.
static Location place_of_failure(const Corpus *corpus, const Machine *machine, Arena *arena) {
    Place places[MACHINE_MAX_TRACE];
    uint32_t count = machine_trace(machine, places);
    for (uint32_t i = 0; i < count; i++) {
        const String *path = places[i].node ? places[i].origin->path : NULL;
        if (path && host_read(&corpus->host, path->text, arena).status == READ_OK)
            return (Location){arena_str(arena, path->text), places[i].node->span};
    }
    return (Location){0};
}

static Run run_observed(Corpus *corpus, Arena *arena, Str program, int64_t max_steps,
                        MachineOptions options) {
    Reader reader = {corpus};
    Host host = {read_file, &reader};
    Buffer output = {.arena = arena};
    Heap heap = {.steps = max_steps, .max_bytes = MAX_BYTES};
    options.host = &host;
    options.folder = corpus->folder;
    options.output = &output;
    Machine *machine = machine_new(&heap, &options);
    Result result = run_file(machine, &heap, &host, arena, STR(STAND_INS "/prelude.lna"));
    if (result.code == CODE_OK) result = run_file(machine, &heap, &host, arena, program);

    Run run = {result.code, result.fault, .output = buffer_str(&output),
               .steps = max_steps - heap.steps, .input_hash = reader.input_hash};
    if (result.code == CODE_ERROR) run.failure = place_of_failure(corpus, machine, arena);
    Str shown = {0};
    if (result.code == CODE_OK) result = value_display(&heap, result.value);
    value_text(&heap, result.value, &shown);
    run.shown = arena_str(arena, shown);
    machine_free(machine);
    return run;
}

Run corpus_run(Corpus *corpus, Arena *arena, Str program, int64_t max_steps) {
    return run_observed(corpus, arena, program, max_steps, (MachineOptions){0});
}

typedef struct {
    Str path;
    bool *has_run; // By tree_index.
} Watch;

static void note_run(void *context, Place place, Result result) {
    const Watch *watch = context;
    if (place.origin->path && str_equal(place.origin->path->text, watch->path))
        watch->has_run[tree_index(place.origin->tree, place.node)] = true;
}

static void cover_by(Coverage *coverage, Corpus *corpus, Str path, uint32_t program) {
    Arena *arena = fixture_arena();
    Watch watch = {path, ARENA_ARRAY(arena, bool, coverage->tree->node_count)};
    Run run = run_observed(corpus, arena, coverage->programs.items[program], RUN_MAX_STEPS,
                           (MachineOptions){.observer = note_run, .observer_context = &watch});
    if (run.code != CODE_OK) {
        fail_msg("%.*s fails: %.*s", STR_ARGS(coverage->programs.items[program]),
                 STR_ARGS(run.shown));
    }
    coverage->runs[program] = run;
    for (uint32_t i = 0; i < coverage->tree->node_count; i++) {
        uint32_t *runner = &coverage->runners[i];
        if (watch.has_run[i] && (!*runner || run.steps < coverage->runs[*runner - 1].steps))
            *runner = program + 1;
    }
}

Coverage corpus_cover(Corpus *corpus, Str path) {
    Arena *arena = fixture_arena();
    Heap heap = heap_in_arena(arena, RUN_MAX_STEPS, MAX_BYTES);
    Coverage coverage = {origin_parse(&heap, path, *corpus_text(corpus, path))->tree};
    if (corpus_is_module(path)) {
        coverage.programs = corpus_scripts_in(corpus->folder);
    } else {
        VEC_PUSH(arena, &coverage.programs, path);
    }
    coverage.runs = ARENA_ARRAY(arena, Run, coverage.programs.count);
    coverage.runners = ARENA_ARRAY(arena, uint32_t, coverage.tree->node_count);
    for (uint32_t i = 0; i < coverage.programs.count; i++) cover_by(&coverage, corpus, path, i);
    return coverage;
}
