// Completes the path of an `import` or a `source`, from every folder where it would be looked up.
#pragma once
#include "core/helena/ide/offers.h"

void offer_sources(Offers *offers, const Builtin *row, const Workspace *workspace);
