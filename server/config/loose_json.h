// Reads what the author of a faulty JSON text meant, so that one slip does not lose the rest.
#pragma once
#include "protocol/json.h"

// Passes over comments and commas, takes any kind of quote or none, and closes what is left open.
// Every scalar becomes a string. Always gives an object, to be freed with cJSON_Delete.
cJSON *loose_json_parse(Arena *scratch, Str text);
