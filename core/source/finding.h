// Rules and what they report. Everything a finding points to lives in its analysis's arena.
#pragma once
#include "core/text/edit.h"

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_HINT } Severity; // Gravest first.

static inline const char *severity_name(Severity severity) {
    static const char *const names[] = {"error", "warning", "hint"};
    return names[severity];
}

// Languages that check the same thing have a rule each, of one name: users select by name.
typedef struct {
    const char *name;
    Severity severity;
    bool fades;          // Its findings mark code that does nothing, which editors show faded.
    const char *summary; // One sentence.
    const char *why;
    const char *bad, *good; // Whole scripts that do and do not raise it.
} Rule;

typedef VEC(const Rule *) RuleList;

typedef struct {
    Str path; // As in Source.path.
    Span span;
} Location;

typedef VEC(Location) LocationList;

// Another place that explains a finding, such as the definition of a miscalled command.
typedef struct {
    Location location; // In the analysed file or in one of its dependencies.
    Str message;
} Note;

typedef struct {
    Str title;
    EditList edits;       // Sorted, and all in the analysed file.
    bool keeps_behaviour; // Only such a fix is applied by `--fix`; editors offer all.
} Fix;

typedef VEC(Fix) FixList;

typedef struct {
    const Rule *rule;
    Severity severity; // The rule's, unless the place or the settings change it.
    Span span;
    Str message;
    VEC(Note) notes;
    FixList fixes; // The preferred one first.
} Finding;

typedef VEC(Finding) FindingList;

// The fix that `--fix` would apply: the first that keeps behaviour. NULL if there is none.
const Fix *finding_safe_fix(const Finding *finding);
