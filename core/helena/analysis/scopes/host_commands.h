// The commands that the settings say a host provides.
#pragma once
#include "core/helena/analysis/scopes/bindings.h"

// Each usage is such as "log level ?message ...?", and must outlive the facts.
void host_commands_define(Scopes *scopes, const Site *site, const StrList *usages);

// The scope beyond every file's own, in which commands are looked up last.
Scope *host_scope(Scopes *scopes, const Site *site);
