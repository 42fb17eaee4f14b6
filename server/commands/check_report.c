#include "server/commands/check_report.h"

#include "protocol/reports/baseline_match.h"
#include "server/files/disk.h"

// The line index of each text that a file's findings point into, made when it is first needed.
typedef struct {
    Str identity, shown, text;
    const LineIndex *lines;
} IndexedFile;

typedef struct {
    const Reporter *reporter;
    Arena *arena;
    const Analysis *analysis;
    VEC(IndexedFile) files; // The analysed one first.
} Placer;

static const IndexedFile *add_file(Placer *placer, Str identity, Str shown) {
    Str text = analysis_text_of(placer->analysis, identity);
    IndexedFile file = {identity, shown, text, line_index_new(placer->arena, text)};
    VEC_PUSH(placer->arena, &placer->files, file);
    return &VEC_LAST(&placer->files);
}

static Str shown_path(const Reporter *reporter, Str absolute) {
    path_below(reporter->root, absolute, &absolute);
    return absolute;
}

Str reporter_path(const Reporter *reporter, const FoundFile *found) {
    if (!reporter->format->serves_forge || !found->name.identity.length) return found->path;
    return shown_path(reporter, file_path_within(found->name, reporter->root));
}

static Place place_of(Placer *placer, Str path, Span span) {
    const IndexedFile *file = NULL;
    for (uint32_t i = 0; i < placer->files.count && !file; i++) {
        if (str_equal(placer->files.items[i].identity, path)) file = &placer->files.items[i];
    }
    if (!file) file = add_file(placer, path, shown_path(placer->reporter, path));
    return report_place(file->shown, file->text, file->lines, span);
}

static ReportEntry entry_of(Placer *placer, const Finding *finding) {
    ReportEntry entry = {finding, place_of(placer, placer->analysis->source.path, finding->span)};
    for (uint32_t i = 0; i < finding->notes.count; i++) {
        const Note *note = &finding->notes.items[i];
        Place place = place_of(placer, note->location.path, note->location.span);
        VEC_PUSH(placer->arena, &entry.notes, (PlacedNote){place, note->message});
    }
    return entry;
}

static FindingCounts count_findings(Arena *results, const FindingList *findings,
                                    const bool *is_known) {
    FindingCounts counts = {0};
    for (uint32_t i = 0; i < findings->count; i++) {
        if (is_known && is_known[i]) {
            counts.known++;
        } else {
            const Finding *finding = &findings->items[i];
            bool is_fixable = finding_safe_fix(finding) != NULL;
            counts.found[finding->severity]++;
            counts.fixable += is_fixable;
            statistics_add(results, &counts.by_rule,
                           (RuleCount){finding->rule->name, finding->severity, 1, is_fixable});
        }
    }
    return counts;
}

Str report_file(const Reporter *reporter, const Job *job, const Analysis *analysis,
                FindingCounts *counts) {
    Arena *scratch = job->worker.scratch;
    const ReportFormat *format = reporter->format;
    const FindingList *findings = &analysis->findings;
    FileName name = job->found->name;
    Placer placer = {reporter, scratch, analysis};
    Str path = reporter_path(reporter, job->found);
    const LineIndex *lines = add_file(&placer, name.identity, path)->lines;

    const FindingMark *marks = NULL;
    const bool *is_known = NULL;
    if (reporter->baseline || format->serves_forge)
        marks = baseline_marks(scratch, findings, analysis->source.text, lines);
    if (reporter->baseline) {
        const BaselineEntries *accepted = baseline_file_entries(reporter->baseline, name.identity);
        is_known = baseline_match(scratch, accepted, marks, findings->count);
    }
    LineHashes hashes = {0};
    if (format->has_line_hashes) hashes = line_hashes_of(scratch, job->file.bytes);

    *counts = count_findings(job->worker.results, findings, is_known);
    FindingLimit limit = finding_limit_new(counts->found, MAX_REPORTED_FINDINGS);
    Buffer out = {.arena = scratch};
    for (uint32_t i = 0; i < findings->count; i++) {
        if (is_known && is_known[i]) continue;
        const Finding *finding = finding_limit_pass(scratch, &limit, &findings->items[i]);
        if (!finding) continue;
        ReportEntry entry = entry_of(&placer, finding);
        if (marks) entry.fingerprint = marks[i].fingerprint;
        if (hashes.items && entry.place.start.line <= hashes.count)
            entry.line_hash = hashes.items[entry.place.start.line - 1];
        entry.fails = finding->severity <= reporter->fails_test;
        counts->entries++;
        counts->failed_tests += entry.fails;
        report_add(format, &out, &entry);
    }
    return buffer_str(&out);
}

BaselineEntries accept_findings(const Job *job, const Analysis *analysis) {
    Arena *scratch = job->worker.scratch;
    Arena *results = job->worker.results;
    Str text = analysis->source.text;
    const FindingMark *marks =
        baseline_marks(scratch, &analysis->findings, text, line_index_new(scratch, text));
    BaselineEntries entries = {0};
    for (uint32_t i = 0; i < analysis->findings.count; i++) {
        const Finding *finding = &analysis->findings.items[i];
        BaselineEntry entry = {.rule = str_from(finding->rule->name),
                               .message = arena_str(results, finding->message),
                               .fingerprint = marks[i].fingerprint,
                               .context = marks[i].context};
        VEC_PUSH(results, &entries, entry);
    }
    return entries;
}
