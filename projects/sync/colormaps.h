/* What a sync makes of the colour maps. */
#pragma once

#include "projects/sync/pixels.h"

/* Returns the painted snapshot that is to follow the sync. Where the folder has gone back to the
 * author's files, it takes the exported tint out of the next baseline, so the merge must follow. */
GromaMap *groma_sync_colormaps (const GromaSyncMaps *maps, const GromaJob *job, GError **error);
