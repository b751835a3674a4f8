#include "editor/generate/plan/style.h"

#include <stddef.h>

const char *const groma_style_names[] = { "classic",   "earth",      "archipelago",
                                          "continent", "inland-sea", NULL };

const GromaStyleTraits groma_style_traits[] = {
  [GROMA_STYLE_CLASSIC] = { 0.38, 71, -4, true, 1, 1 },
  [GROMA_STYLE_EARTH] = { 0.36, 76, -56, true, 0.7, 0.68F },
  [GROMA_STYLE_ARCHIPELAGO] = { 0.28, 70, 2, true, 0.8, 0.75F },
  [GROMA_STYLE_CONTINENT] = { 0.42, 70, 16, true, 0.6, 1 },
  [GROMA_STYLE_INLAND_SEA] = { 0.63, 66, 21, false, 0.55, 0.95F },
};
