/* Writes the names of countries or groups, and of the provinces that have room, as SVG text. */
#pragma once

#include "ui/pictures/poster/regions.h"

void groma_poster_append_names (GString *svg, const GromaPosterRegions *regions,
                                const GromaPosterLayout *layout);
