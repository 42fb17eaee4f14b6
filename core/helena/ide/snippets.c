#include "core/helena/ide/snippets.h"

// Tests are blocks, which `while` and `elseif` need in order to run them in their turn.
static const struct {
    const char *command, *label, *text;
} snippets[] = {
    {"proc", "proc name {…} {…}", "proc ${1:name} {$2} {\n\t$0\n}"},
    {"macro", "macro name {…} {…}", "macro ${1:name} {$2} {\n\t$0\n}"},
    {"closure", "closure name {…} {…}", "closure ${1:name} {$2} {\n\t$0\n}"},
    {"namespace", "namespace name {…}", "namespace ${1:name} {\n\t$0\n}"},
    {"ensemble", "ensemble name {…} {…}", "ensemble ${1:name} {${2:value}} {\n\t$0\n}"},
    {"scope", "scope name {…}", "scope ${1:name} {\n\t$0\n}"},
    {"module", "module name {…}", "module ${1:name} {\n\t$0\n}"},
    {"if", "if {…} {…}", "if {$1} {\n\t$0\n}"},
    {"if", "if {…} {…} else {…}", "if {$1} {\n\t$2\n} else {\n\t$0\n}"},
    {"when", "when {…}", "when {\n\t{$1} {$2}\n\t{$0}\n}"},
    {"while", "while {…} {…}", "while {$1} {\n\t$0\n}"},
    {"loop", "loop item source {…}", "loop ${1:item} ${2:source} {\n\t$0\n}"},
    {"catch", "catch {…} error message {…}", "catch {\n\t$1\n} error ${2:message} {\n\t$0\n}"},
};

void offer_snippets(Offers *offers) {
    if (!offers->query->takes_snippets) return;
    uint32_t count = offers->found.count;
    for (uint32_t i = 0; i < count; i++) {
        for (size_t k = 0; k < COUNT_OF(snippets); k++) {
            Offer shape = offers->found.items[i];
            if (shape.symbol || !str_is(shape.item.label, snippets[k].command)) continue;
            shape.item.filter = shape.item.label;
            shape.item.label = str_from(snippets[k].label);
            shape.item.insertion = str_from(snippets[k].text);
            shape.item.kind = ITEM_SNIPPET;
            VEC_PUSH(offers->arena, &offers->found, shape);
        }
    }
}
