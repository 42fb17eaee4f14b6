#include "protocol/reports/statistics.h"

void statistics_add(Arena *arena, Statistics *statistics, RuleCount more) {
    for (uint32_t i = 0; i < statistics->count; i++) {
        RuleCount *row = &statistics->items[i];
        if (row->severity != more.severity || strcmp(row->rule, more.rule) != 0) continue;
        row->count += more.count;
        row->fixable += more.fixable;
        return;
    }
    VEC_PUSH(arena, statistics, more);
}

static int compare_rows(const void *left, const void *right) {
    const RuleCount *a = left;
    const RuleCount *b = right;
    if (a->count != b->count) return a->count > b->count ? -1 : 1;
    if (a->severity != b->severity) return a->severity < b->severity ? -1 : 1;
    return strcmp(a->rule, b->rule);
}

void statistics_write_text(Buffer *out, Statistics *statistics) {
    if (!statistics->count) return;
    VEC_SORT(statistics, compare_rows);
    int width = (int)arena_format(out->arena, "%u", statistics->items[0].count).length;
    for (uint32_t i = 0; i < statistics->count; i++) {
        const RuleCount *row = &statistics->items[i];
        buffer_format(out, "%*u  %-7s  %s", width, row->count, severity_name(row->severity),
                      row->rule);
        if (row->fixable) buffer_format(out, " (--fix can mend %u)", row->fixable);
        buffer_add_char(out, '\n');
    }
}

void statistics_write_json(Buffer *out, Statistics *statistics) {
    VEC_SORT(statistics, compare_rows);
    buffer_add_char(out, '[');
    for (uint32_t i = 0; i < statistics->count; i++) {
        const RuleCount *row = &statistics->items[i];
        buffer_format(
            out, "%s\n{\"rule\": \"%s\", \"severity\": \"%s\", \"count\": %u, \"fixable\": %u}",
            i ? "," : "", row->rule, severity_name(row->severity), row->count, row->fixable);
    }
    buffer_add_text(out, statistics->count ? "\n]\n" : "]\n");
}
