#include "core/conditions/rules/rules.h"

#include "core/ide/language.h"
#include "core/ide/markup.h"

enum { MAX_QUOTED_BYTES = 60 }; // Leaves room for the rest of a message on one line of a terminal.

#define ADDRESS_OF(name) &(name),
static const LogicRule *const rules[] = {LOGIC_RULES(ADDRESS_OF)};
const size_t logic_rule_count = COUNT_OF(rules);

static const Rule *rule_in(const Language *language, const LogicRule *rule) {
    for (const RuleInLanguage *entry = rule->languages; entry->language; entry++) {
        if (strcmp(entry->language, language->id) == 0) return &entry->rule;
    }
    return &rule->languages[0].rule;
}

const Rule *logic_rule_at(const Language *language, size_t index) {
    return index < COUNT_OF(rules) ? rule_in(language, rules[index]) : NULL;
}

void logic_rules_check(Analysis *analysis, Condition *condition) {
    if (condition->has_failure) return;
    bool presumes = logic_is_presuming(condition->logic);
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (rules[i]->check_condition && (!presumes || rules[i]->may_presume)) {
            rules[i]->check_condition(analysis, condition);
        }
    }
}

void logic_rules_check_choice(Analysis *analysis, const LiteralChoice *choice) {
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (rules[i]->check_choice) rules[i]->check_choice(analysis, choice);
    }
}

const Rule *rule_here(const Analysis *analysis, const LogicRule *rule) {
    return rule_in(analysis->source.language, rule);
}

const char *quoted(const Analysis *analysis, Str source) {
    return markup_excerpt(analysis->arena, source, MAX_QUOTED_BYTES).data;
}
