#include "core/helena/analysis/scopes/host_commands.h"

#include "core/helena/analysis/scopes/callees.h"

// Words between question marks are optional, and `...` or a `*` lets any number follow.
static void count_arguments(Str rest, uint32_t *least, uint32_t *most) {
    bool is_in_group = false;
    bool is_unlimited = false;
    *least = *most = 0;
    for (Str word = str_take_word(&rest); word.length; word = str_take_word(&rest)) {
        bool opens = word.data[0] == '?';
        bool closes = str_ends_with(word, STR("?")) && (word.length > 1 || is_in_group);
        bool repeats = str_find(word, STR("..."), 0) != STR_NOT_FOUND || word.data[0] == '*';
        is_unlimited |= repeats;
        *least += !opens && !is_in_group && !repeats;
        ++*most;
        is_in_group = (is_in_group || opens) && !closes;
    }
    if (is_unlimited) *most = UINT32_MAX;
}

Scope *host_scope(Scopes *scopes, const Site *site) {
    if (!scopes->host) scopes->host = scope_new(scopes, site, SCOPE_FILE, NULL);
    return scopes->host;
}

static void define_one(Scopes *scopes, Scope *host, Str usage) {
    Str rest = usage;
    Str word = str_take_word(&rest);
    if (!word.length) return;
    uint32_t least = 0;
    uint32_t most = 0;
    count_arguments(rest, &least, &most);
    Name name = name_of_text(scopes->values, word);
    Binding *command = binding_obtain(scopes, host, name, SPACE_COMMAND);
    if (command->is_defined) { // Another form of the same command.
        Callee *callee = command->callee;
        if (least < callee->host.least) callee->host.least = least;
        if (most > callee->host.most) callee->host.most = most;
        return;
    }
    command->is_defined = host->has_commands = true;
    command->callee = callee_new(scopes->arena, CALLEE_HOST);
    command->callee->symbol = &command->symbol;
    command->callee->host.least = least;
    command->callee->host.most = most;
    command->symbol.kind = SYMBOL_HOST;
    command->symbol.flags = SYMBOL_MAY_BE_READ;
    command->symbol.host_usage = str_trim(usage);
    command->symbol.next = host->fact.symbols;
    host->fact.symbols = &command->symbol;
    name_mark(scopes, name, NAME_IS_COMMAND);
    record_symbol(scopes->record, &command->symbol);
}

void host_commands_define(Scopes *scopes, const Site *site, const StrList *usages) {
    for (uint32_t i = 0; i < usages->count; i++)
        define_one(scopes, host_scope(scopes, site), usages->items[i]);
}
