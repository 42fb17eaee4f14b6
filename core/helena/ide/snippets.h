// The shapes of the definitions and the control commands, to be filled in.
#pragma once
#include "core/helena/ide/offers.h"

// Each follows its command's plain name. Call it after the commands were offered.
void offer_snippets(Offers *offers);
