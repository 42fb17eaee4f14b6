#include "core/helena/rules/errors/report.h"
#include "core/helena/rules/rewrite.h"

static bool is_punctuation(char c) { return c != '\0' && strchr("!%&'*+,-./:<=>?@^`|~", c); }

// In "$a, $b" the first name is `a,`.
static bool explain_swallowed_punctuation(Report *report, Str name) {
    for (size_t end = name.length; end-- > 1;) {
        bool starts_other_script = (unsigned char)name.data[end] >= 0xC0;
        if (!is_punctuation(name.data[end]) && !starts_other_script) continue;
        Str start = str_slice(name, 0, end);
        Name known = interner_find(report->facts->names, start);
        if (known == NO_NAME || !visible_variable(report, report->failure->scope, known)) continue;
        const Node *node = report_name_node(report);
        Str text = report->facts->tree->text;
        if (!node || node->span.start == 0 || text.data[node->span.start - 1] != '$') return false;
        report_advice(report, "punctuation is part of a name: write `${%.*s}` to end it",
                      STR_ARGS(start));
        if (str_equal(str_at(text, node->span), name)) {
            Span span = {node->span.start - 1, node->span.start + (uint32_t)end};
            report_fix(report, span, wrapped(report->analysis->arena, "${", start, "}"));
        }
        return true;
    }
    return false;
}

static const char *why_unseen(ScopeKind kind) {
    switch (kind) {
    case SCOPE_PROC:
        return "a proc sees no outer variable: pass it as an argument, or use a closure";
    case SCOPE_NAMESPACE: return "a namespace sees no outer variable";
    case SCOPE_ENSEMBLE: return "an ensemble sees no outer variable";
    case SCOPE_OBJECT: return "a scope sees no outer variable";
    default: return NULL;
    }
}

static bool explain_outer_variable(Report *report) {
    const ScopeFact *scope = report->failure->scope;
    const ScopeFact *context = scope ? scope->context : NULL;
    if (!context || visible_variable(report, scope, report->failure->name)) return false;
    bool is_module = context->kind == SCOPE_MODULE;
    const char *why = is_module ? "a module sees no outer variable" : why_unseen(context->kind);
    for (scope = is_module ? report->facts->top : context->parent; why && scope;
         scope = scope->parent) {
        const Symbol *outer = visible_variable(report, scope, report->failure->name);
        if (!outer) continue;
        report_advice(report, "%s", why);
        report_definition(report, outer, "is defined outside, here");
        return true;
    }
    return false;
}

// The parameters of a macro or closure, and the variables of a loop, stop at the next loop body.
static bool explain_outer_local(Report *report) {
    const Facts *facts = report->facts;
    const ScopeFact *scope = report->failure->scope;
    if (!scope || scope->kind != SCOPE_LOCALS) return false;
    for (uint32_t i = 0; i < facts->symbols.count && report->searches_left > 0; i++) {
        const Symbol *symbol = facts->symbols.items[i];
        report->searches_left--;
        if (symbol->name != report->failure->name || !symbol->scope || symbol->scope == scope ||
            symbol->scope->kind != SCOPE_LOCALS) {
            continue;
        }
        const Symbol *owner = symbol->kind == SYMBOL_PARAMETER ? symbol->scope->owner : symbol;
        if (!owner || !span_encloses(owner->definition, report->failure->span)) continue;
        report_advice(report,
                      "this body does not see the locals of the one around it: copy it with `set`");
        report_definition(report, symbol, "is a local of the outer body");
        return true;
    }
    return false;
}

static void explain(Report *report) {
    Str name = report_name(report);
    if (name.length == 0 || explain_outer_local(report) || explain_outer_variable(report) ||
        explain_swallowed_punctuation(report, name)) {
        return;
    }
    report_spelling(report, report->failure->suggestion);
}

const ErrorRule rule_unknown_variable = {
    .rule.name = "unknown-variable",
    .rule.severity = SEVERITY_ERROR,
    .rule.summary = "A variable is read where it cannot exist.",
    .rule.why =
        "The body of a proc, scope, namespace, ensemble or module sees no outer variable; a "
        "closure sees those of its defining scope, and a macro those of its caller. A name runs "
        "on through punctuation, so write `${a}, ${b}` in a string. Where unknown "
        "code may have set the variable, it is at most a warning.",
    .rule.bad = "set limit 3\nproc small {n} {\n  $n < $limit\n}\n",
    .rule.good = "set limit 3\nclosure small {n} {\n  $n < $limit\n}\n",
    .explain = explain,
};
