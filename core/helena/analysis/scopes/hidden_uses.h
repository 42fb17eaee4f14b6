// Which symbols have uses that no reference records, so that they cannot be renamed. It assumes
// that values are ordinary.
#pragma once
#include "core/helena/analysis/scopes/bindings.h"

// After the exposures are settled. If it has, `*hidden` says why.
bool binding_has_hidden_uses(Scopes *scopes, const Binding *binding, HiddenUse *hidden);

// The same for a symbol of another file, and for the uses that the analysed file makes of it.
bool foreign_binding_has_hidden_uses(Scopes *scopes, const Binding *binding, HiddenUse *hidden);
