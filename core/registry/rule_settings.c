#include "core/registry/rule_settings.h"

#include "core/registry/catalogue.h"

bool settings_enable(const Settings *settings, Str rule_name) {
    return !settings->disabled || !(settings->disabled & catalogue_bit(rule_name));
}

static Severity configured_severity(const Settings *settings, const Finding *finding) {
    // A finding that is milder than its rule because of where it stands, as in the body of a
    // `catch`, is not raised again.
    if (finding->severity > finding->rule->severity) return finding->severity;
    for (Severity severity = SEVERITY_ERROR; severity <= SEVERITY_HINT; severity++) {
        RuleSet rules = settings->with_severity[severity];
        if (rules && (rules & catalogue_bit(str_from(finding->rule->name)))) return severity;
    }
    return finding->severity;
}

void settings_apply(const Settings *settings, FindingList *findings) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < findings->count; i++) {
        Finding finding = findings->items[i];
        finding.severity = configured_severity(settings, &finding);
        if (settings_enable(settings, str_from(finding.rule->name))) {
            findings->items[kept++] = finding;
        }
    }
    findings->count = kept;
}
