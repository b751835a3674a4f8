/* The greatest height at and around what has changed, before or after. It bounds how far the
 * change's shadow shows. The old heights are gone by then, so it remembers those near earlier
 * changes. */
#pragma once

#include "editor/map/map.h"

enum { GROMA_PEAK_MARGIN = 24 }; /* Texels around a change that count. */

typedef struct {
  GHashTable *cells; /* From a cell's number to its greatest height, plus one. */
  GromaRect changed; /* Since the last sync. */
  uint16_t highest;  /* Of all that was synced; whoever draws resets it. */
} GromaPeaks;

void groma_peaks_init (GromaPeaks *peaks);
void groma_peaks_clear (GromaPeaks *peaks);

/* Raises HIGHEST to cover CHANGED, which it empties. */
void groma_peaks_sync (GromaPeaks *peaks, const GromaLayer *heights);
