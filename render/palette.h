/* The colour table: one texel for each province that a page has met. */
#pragma once

#include "render/gpu.h"
#include "render/mode.h"

typedef struct GromaPalette GromaPalette;

/* An entry that a sync rewrote. */
typedef struct {
  uint32_t index;
  uint32_t bits; /* The ENTRY_ bits that differ; 0 if only colours do. */
  bool far;      /* The change can show in other provinces, as far as the border fields reach. */
} GromaRecolor;

GromaPalette *groma_palette_new (const GromaMap *map);
void groma_palette_free (GromaPalette *palette);

void groma_palette_note (GromaPalette *palette, const GromaChange *change);
void groma_palette_select (GromaPalette *palette, const uint32_t *ids, size_t count);

/* Repaints what VIEW or the map has changed. Returns GromaRecolor, valid until the next call. */
const GArray *groma_palette_update (GromaPalette *palette, const GromaView *view);

/* Valid after an update. */
const GromaMode *groma_palette_mode (const GromaPalette *palette);

/* Turns province ids into indices, in place, adding entries for new ones. */
void groma_palette_index (GromaPalette *palette, uint32_t *texels, size_t count);

/* Sends new and changed entries to the GPU, and binds the table. */
void groma_palette_upload (GromaPalette *palette, GromaGpu *gpu);
