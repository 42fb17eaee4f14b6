// The formats in which `check` reports. Entries are written one at a time, on any thread, and
// joined later. Every format gives valid UTF-8 that neither a terminal nor a CI runner obeys.
#pragma once
#include "core/base/buffer.h"
#include "core/source/finding.h"
#include "core/text/line_index.h"
#include "protocol/reports/line_hash.h"

// A span of a file, as a report names it.
typedef struct {
    Str path;
    Position start, end; // From 1, in code points; the end is exclusive.
    Str line;            // The first line, without its line end…
    Span marked;         // …and the part of it that the span covers.
} Place;

typedef struct {
    Place place;
    Str message;
} PlacedNote;

typedef struct {
    const Finding *finding;
    Place place;
    VEC(PlacedNote) notes;
    uint64_t fingerprint; // See fingerprint.h. Only for a format that `serves_forge`.
    LineHash line_hash;   // Only for one that `has_line_hashes`.
    bool fails;           // It is grave enough to count as a failed test.
} ReportEntry;

typedef struct {
    Str path;
    Str entries;              // As `add` wrote them.
    uint32_t count, failures; // Of those.
    Str problem;              // Why the file could not be read or written; usually empty.
} ReportFile;

typedef struct {
    void (*begin)(Buffer *out, const RuleList *rules); // May be NULL.
    void (*add)(Buffer *out, const ReportEntry *entry);
    const char *end;
    bool is_list;      // Entries are separated by commas, and each starts a line.
    bool serves_forge; // Paths start at the top of the repository.
    bool has_line_hashes;
    // For a format that lists every file, clean or not: makes a part of its entries. Else NULL.
    void (*add_file)(Buffer *out, const ReportFile *file);
} ReportFormat;

extern const ReportFormat report_text, report_coloured_text, report_json, report_sarif,
    report_github, report_gitlab, report_junit;

Place report_place(Str path, Str text, const LineIndex *lines, Span span);

// Adds an entry to a part of a report. Here and below, a buffer must have an arena.
void report_add(const ReportFormat *format, Buffer *part, const ReportEntry *entry);

// The whole report, from parts that are not empty. `rules` has one rule of each name, for the
// formats that describe them.
void report_join(const ReportFormat *format, Buffer *out, const RuleList *rules,
                 const StrList *parts);

// For the formats.

void report_open_array(Buffer *out, const RuleList *rules);

// Adds `prefix` as it is, and then `text` as a JSON string.
void report_add_json(Buffer *out, const char *prefix, Str text);
