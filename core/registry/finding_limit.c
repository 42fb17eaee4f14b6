#include "core/registry/finding_limit.h"

#include "core/base/buffer.h"
#include "core/source/settings.h"

FindingLimit finding_limit_new(const uint32_t counts[SEVERITY_COUNT], uint32_t most) {
    FindingLimit limit = {0};
    for (Severity severity = SEVERITY_ERROR; severity <= SEVERITY_HINT; severity++) {
        limit.room[severity] = counts[severity] < most ? counts[severity] : most;
        limit.left_out[severity] = counts[severity] - limit.room[severity];
        most -= limit.room[severity];
    }
    return limit;
}

static Str describe_rest(Arena *arena, const FindingLimit *limit) {
    uint32_t total = 0;
    Buffer kinds = {.arena = arena};
    for (Severity severity = SEVERITY_ERROR; severity <= SEVERITY_HINT; severity++) {
        uint32_t count = limit->left_out[severity];
        if (!count) continue;
        buffer_format(&kinds, "%s%u %s%s", total ? ", " : "", count, severity_name(severity),
                      count == 1 ? "" : "s");
        total += count;
    }
    return arena_format(arena, "%u more %s not shown (%s), as this file has too many", total,
                        total == 1 ? "finding is" : "findings are", kinds.data);
}

const Finding *finding_limit_pass(Arena *arena, FindingLimit *limit, const Finding *finding) {
    if (limit->room[finding->severity]) {
        limit->room[finding->severity]--;
        return finding;
    }
    Severity gravest = SEVERITY_ERROR;
    while (gravest < SEVERITY_HINT && !limit->left_out[gravest]) gravest++;
    if (limit->has_counted_rest || finding->severity != gravest) return NULL;
    limit->has_counted_rest = true;
    Finding rest = {finding->rule, finding->severity, finding->span, describe_rest(arena, limit)};
    return arena_copy(arena, &rest, sizeof rest);
}

FindingList findings_within_limit(Arena *arena, FindingList findings, uint32_t most) {
    if (findings.count <= most) return findings;
    uint32_t counts[SEVERITY_COUNT] = {0};
    for (uint32_t i = 0; i < findings.count; i++) counts[findings.items[i].severity]++;
    FindingLimit limit = finding_limit_new(counts, most);
    FindingList kept = {0};
    for (uint32_t i = 0; i < findings.count; i++) {
        const Finding *finding = finding_limit_pass(arena, &limit, &findings.items[i]);
        if (finding) VEC_PUSH(arena, &kept, *finding);
    }
    return kept;
}
