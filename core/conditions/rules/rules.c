#include "core/conditions/rules/rules.h"

#include "core/ide/language.h"
#include "core/ide/markup.h"

enum { MAX_QUOTED_BYTES = 60 }; // Leaves room for the rest of a message on one line of a terminal.

#define ADDRESS_OF(name) &(name),
static const LogicRule *const rules[] = {LOGIC_RULES(ADDRESS_OF)};

static const Rule *rule_in(const Language *language, const LogicRule *rule) {
    for (const RuleInLanguage *entry = rule->languages; entry->language; entry++) {
        if (strcmp(entry->language, language->id) == 0) return &entry->rule;
    }
    return &rule->languages[0].rule;
}

const Rule *logic_rule_at(const Language *language, size_t index) {
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        const Rule *rule = rule_in(language, rules[i]);
        if (rule->name && index-- == 0) return rule;
    }
    return NULL;
}

size_t logic_rule_count(const Language *language) {
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(rules); i++) count += rule_in(language, rules[i])->name != NULL;
    return count;
}

void logic_rules_check(Analysis *analysis, Condition *condition) {
    for (size_t i = 0; !condition->has_failure && i < COUNT_OF(rules); i++) {
        if (rules[i]->check_condition) rules[i]->check_condition(analysis, condition);
    }
}

const Rule *rule_here(const Analysis *analysis, const LogicRule *rule) {
    return rule_in(analysis->source.language, rule);
}

const char *quoted(const Analysis *analysis, Str source) {
    return markup_excerpt(analysis->arena, source, MAX_QUOTED_BYTES).data;
}
