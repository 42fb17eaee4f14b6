// Findings are sorted by rule and position, so that what one rule name in a comment silences is a
// range of them: many comments over many findings stay cheap.
#include "core/registry/suppression.h"

#include "core/registry/catalogue.h"
#include "core/registry/directive.h"
#include "core/registry/file_encoding.h"
#include "core/registry/rule_settings.h"

const Rule rule_unused_suppression = {
    .name = "unused-suppression",
    .severity = SEVERITY_HINT,
    .fades = true,
    .summary = "An ignore comment silences nothing.",
    .why = "The finding is gone, or the comment is misspelt or misplaced. Left there, it would "
           "hide the next real fault on that line.",
    .bad = "! true # logic-ls: ignore invalid-boolean\n",
    .good = "! true\n",
};

typedef struct {
    RuleSet rule;
    uint32_t start;
    uint32_t finding;
    int32_t cover_change; // Silenced ranges that begin here, less those that end here.
} Target;

typedef struct {
    Target *targets; // With one more at the end, for ranges to end on.
    uint32_t count;
    RuleSet rules; // Those with a finding.
} Silencer;

static int compare_targets(const void *left, const void *right) {
    const Target *a = left;
    const Target *b = right;
    if (a->rule != b->rule) return a->rule < b->rule ? -1 : 1;
    return (a->start > b->start) - (a->start < b->start);
}

static Silencer silencer_new(Analysis *analysis) {
    uint32_t count = analysis->findings.count;
    Silencer silencer = {ARENA_ARRAY(analysis->arena, Target, count + 1), count};
    for (uint32_t i = 0; i < count; i++) {
        const Finding *finding = &analysis->findings.items[i];
        RuleSet rule = catalogue_bit(str_from(finding->rule->name));
        silencer.targets[i] = (Target){rule, finding->span.start, i};
        silencer.rules |= rule;
    }
    sort_stable(silencer.targets, count, sizeof(Target), compare_targets);
    return silencer;
}

static Target *first_from(const Silencer *silencer, RuleSet rule, uint32_t offset) {
    uint32_t low = 0;
    uint32_t high = silencer->count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (compare_targets(&silencer->targets[middle], &(Target){rule, offset}) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return &silencer->targets[low];
}

// Whether there was anything to silence.
static bool silence(Silencer *silencer, RuleSet rules, Span scope) {
    bool is_used = false;
    for (RuleSet left = rules & silencer->rules; left; left &= left - 1) {
        RuleSet rule = left & ~(left - 1);
        Target *first = first_from(silencer, rule, scope.start);
        Target *end = first_from(silencer, rule, scope.end);
        first->cover_change++;
        end->cover_change--;
        is_used |= first < end;
    }
    return is_used;
}

// Findings that were added since the silencer was made stay.
static void drop_silenced(const Silencer *silencer, FindingList *findings) {
    int32_t cover = 0;
    for (uint32_t i = 0; i < silencer->count; i++) {
        cover += silencer->targets[i].cover_change;
        if (cover) findings->items[silencer->targets[i].finding].rule = NULL;
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < findings->count; i++) {
        if (findings->items[i].rule) findings->items[kept++] = findings->items[i];
    }
    findings->count = kept;
}

static void report_unused(Analysis *analysis, Span span, Str message, Span removal) {
    Finding *finding =
        analysis_report(analysis, &rule_unused_suppression, span, "%.*s", STR_ARGS(message));
    analysis_add_fix(analysis, finding, STR("Remove the unused suppression"),
                     (Edit){removal, STR("")}, false);
}

// One name of several goes with the comma beside it.
static Span removal_of_name(const Directive *directive, uint32_t index) {
    const Span *names = directive->rules.items;
    if (directive->rules.count == 1) return directive->removal;
    return index ? (Span){names[index - 1].end, names[index].end}
                 : (Span){names[0].start, names[1].start};
}

// A syntax error or a disabled rule may be all that keeps a finding away.
static void apply_name(Analysis *analysis, Silencer *silencer, const Directive *directive,
                       uint32_t index) {
    Span span = directive->rules.items[index];
    Str name = str_at(analysis->source.text, span);
    RuleSet rule = catalogue_bit(name);
    Str message;
    if (!rule) {
        message = catalogue_describe_unknown(analysis->arena, name);
    } else if (silence(silencer, rule, directive->scope) || analysis->has_syntax_error ||
               str_is(name, rule_unused_suppression.name) ||
               !settings_enable(analysis->source.settings, name)) {
        return;
    } else {
        message = arena_format(analysis->arena, "there is no \"%.*s\" finding to ignore here",
                               STR_ARGS(name));
    }
    report_unused(analysis, span, message, removal_of_name(directive, index));
}

static void apply_directive(Analysis *analysis, Silencer *silencer, const Directive *directive) {
    if (directive->kind == DIRECTIVE_MISSPELT) {
        analysis_report(analysis, &rule_unused_suppression, directive->verb,
                        "this comment silences nothing: write \"ignore\" or \"ignore-file\"");
        return;
    }
    for (uint32_t i = 0; i < directive->rules.count; i++) {
        apply_name(analysis, silencer, directive, i);
    }
    if (directive->rules.count || silence(silencer, ~(RuleSet)0, directive->scope)) return;
    if (analysis->has_syntax_error) return;
    report_unused(analysis, directive->span, STR("there is no finding to ignore here"),
                  directive->removal);
}

// Reports of unused comments can be silenced in turn, but only by name.
static void silence_unused_reports(Analysis *analysis, const Directives *directives) {
    Str name = str_from(rule_unused_suppression.name);
    Silencer silencer = silencer_new(analysis);
    for (uint32_t i = 0; i < directives->count; i++) {
        const Directive *directive = &directives->items[i];
        for (uint32_t j = 0; j < directive->rules.count; j++) {
            if (str_equal(str_at(analysis->source.text, directive->rules.items[j]), name)) {
                silence(&silencer, catalogue_bit(name), directive->scope);
            }
        }
    }
    drop_silenced(&silencer, &analysis->findings);
}

void suppression_apply(Analysis *analysis) {
    file_encoding_check(analysis);
    Directives directives = directives_read(analysis->arena, analysis);
    if (directives.count) {
        Silencer silencer = silencer_new(analysis);
        for (uint32_t i = 0; i < directives.count; i++) {
            apply_directive(analysis, &silencer, &directives.items[i]);
        }
        drop_silenced(&silencer, &analysis->findings);
        silence_unused_reports(analysis, &directives);
    }
    settings_apply(analysis->source.settings, &analysis->findings);
}
