/* What a sync does for a mod's own look, beyond merging the materials. */
#pragma once

#include "projects/sync/pixels.h"

/* Gives MAP, and its BASELINE, the materials and paint of DRESSED where they have those of PLAIN.
 * These are imports of the same files, with and without the art. What the user has changed stays.
 * OTHER, which may be NULL, is a further record of the ground that must follow the baseline. */
void groma_gain_art (GromaMap *map, GromaMap *baseline, GromaMap *other, const GromaMap *plain,
                     const GromaMap *dressed);

/* Follows a change of the blend range from OLD to NOW, unless the user has set another. */
void groma_follow_blend_range (GromaMap *map, const GromaMap *old, const GromaMap *now);

/* Makes the images that BASELINE's materials have brought to MAP, and drops those they replaced. */
bool groma_sync_textures (GromaMap *map, const GromaMap *baseline, const GromaJob *job,
                          GError **error);
