/* The colour table: one texel for each province that a page has met. */
#pragma once

#include "render/gl/gpu.h"
#include "render/modes/modes.h"
#include "render/view/view.h"

typedef struct GromaColorTable GromaColorTable;

/* An entry that a sync rewrote. */
typedef struct {
  uint32_t index;
  uint32_t bits; /* The ENTRY_ bits that differ; 0 if only colours do. */
  bool far;      /* The change can show in other provinces, as far as the border fields reach. */
} GromaRecolor;

GromaColorTable *groma_color_table_new (const GromaMap *map);
void groma_color_table_free (GromaColorTable *colors);

void groma_color_table_note (GromaColorTable *colors, const GromaChange *change);
void groma_color_table_select (GromaColorTable *colors, const uint32_t *ids, size_t count);

/* Repaints what VIEW or the map has changed. Returns GromaRecolor, valid until the next call. */
const GArray *groma_color_table_update (GromaColorTable *colors, const GromaView *view);

/* Valid after an update. */
const GromaMode *groma_color_table_mode (const GromaColorTable *colors);

/* Turns province ids into indices, in place, adding entries for new ones. */
void groma_color_table_index (GromaColorTable *colors, uint32_t *texels, size_t count);

/* An entry's province, and its ENTRY_ bits. */
uint32_t groma_color_table_id (const GromaColorTable *colors, uint32_t index);
uint32_t groma_color_table_bits (const GromaColorTable *colors, uint32_t index);

/* The number of an entry's group, or 0 for none. */
static inline uint32_t
groma_color_table_group (const GromaColorTable *colors, uint32_t index)
{
  return groma_color_table_bits (colors, index) & ENTRY_GROUP;
}

/* The name to write across that group, or NULL. */
const char *groma_color_table_title (const GromaColorTable *colors, uint32_t index);

/* What the mode makes of a province, for the words to write on it. */
GromaModePaint groma_color_table_paint (const GromaColorTable *colors,
                                        const GromaProvince *province);

/* Sends new and changed entries to the GPU, and binds the table. */
void groma_color_table_upload (GromaColorTable *colors, GromaGpu *gpu);
