/* What a material looks like, going by the words in its name. */
#pragma once

#include "editor/map/materials.h"

/* A built-in pattern, with a colour and a role to suit. The first of NAMES that says anything
 * decides; any may be NULL. If none does, it returns false and gives plain grass. */
bool groma_guess_material (const char *const *names, size_t count, GromaMaterial *material);

/* Whether a game lays it over the ground by itself, as it does droughts and floods. */
bool groma_is_effect_material (const char *name);
