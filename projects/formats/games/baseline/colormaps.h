/* What a mod's colour maps are worked out from: the files as their author left them, and the ground
 * and tint of that time. This is the painted snapshot. It is the import's until a sync brings
 * another painting or other ground, and an export leaves it alone. */
#pragma once

#include "editor/colormap/colormaps.h"
#include "projects/formats/games/profile/game.h"

/* MAP has a baseline. The result has only the tables that the colour maps need. */
GromaMap *groma_baseline_painted (const GromaMap *map, GError **error);

/* It is kept with the origin, and so must be set again after each sync. */
bool groma_baseline_set_painted (GromaMap *map, const GromaGame *game, const GromaMap *painted,
                                 GError **error);

/* MAP has a baseline. There may be none in the result. */
GromaColormaps *groma_baseline_colormaps (const GromaMap *map, const GromaGame *game,
                                          GError **error);
