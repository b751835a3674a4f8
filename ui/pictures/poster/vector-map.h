/* The map of a poster as layers of SVG: water, land, fills, borders and names. It needs no GL. */
#pragma once

#include "editor/util/job.h"
#include "ui/pictures/poster/layout.h"

/* Fails for a mode that colours the ground and not the provinces. */
bool groma_poster_append_map (GString *svg, const GromaMap *map, const GromaPosterLayout *layout,
                              const GromaJob *job, GError **error);
