/* Draws a map into a framebuffer of its own, recomputing only what changed since the last frame.
 *
 * Every call needs the same OpenGL 4.3 context current, on the map's thread. The renderer listens
 * to the map, never changes it, and is freed before it. */
#pragma once

#include "editor/colormap/colormaps.h"
#include "render/frame/timing.h"
#include "render/gl/driver.h"
#include "render/gl/stats.h"
#include "render/view/view.h"

typedef struct GromaRenderer GromaRenderer;

/* Fails with a message for people where the context is not desktop OpenGL 4.3. */
GromaRenderer *groma_renderer_new (GromaMap *map, GError **error);
void groma_renderer_free (GromaRenderer *renderer);

/* The renderer reads no files, so a mod's colour maps come from LOAD. It is called again whenever
 * the map's record of the mod, or its shape, has changed. */
void groma_renderer_show_colormaps (GromaRenderer *renderer, GromaColormapLoader load);

/* Outlines these provinces. The look's movement range starts at the first. */
void groma_renderer_select (GromaRenderer *renderer, const uint32_t *ids, size_t count);

/* Limits on the work of one draw, so that its caller stays responsive. 0 is no limit. */
typedef struct {
  uint32_t pages; /* New ones, of heights and of the rest. Coarser pages stand in for the others. */
  uint64_t pixels; /* Of terrain. With this limit the last picture stays until the next is whole. */
  /* While the driver builds a program in the background, the last picture stays. */
  bool no_compiling;
} GromaBudget;

/* Holds until it is set again. Draw again until the renderer is settled. */
void groma_renderer_set_budget (GromaRenderer *renderer, GromaBudget budget);

/* Whether the picture is exactly that of the last view drawn. */
bool groma_renderer_is_settled (const GromaRenderer *renderer);

/* False until the first is whole, which only a budget can put off. */
bool groma_renderer_has_picture (const GromaRenderer *renderer);

/* Brings the picture up to date. It may leave its own framebuffer bound. A tile that cannot be
 * loaded is drawn blank and is no failure here: ask groma_map_check.
 *
 * After a GL error it starts again from the map, once. Out of memory, it gives up high quality and
 * then pages, until the picture fits. A renderer that has failed may be asked again. */
bool groma_renderer_draw (GromaRenderer *renderer, const GromaView *view, GError **error);

/* Why the last draw failed. Only a new context mends GROMA_FAULT_CONTEXT. */
GromaFault groma_renderer_fault (const GromaRenderer *renderer);

/* Whether pictures may be coarser than asked, because memory has run out. */
bool groma_renderer_is_short_of_memory (const GromaRenderer *renderer);

/* Makes the next draw redraw the whole picture. */
void groma_renderer_invalidate (GromaRenderer *renderer);

/* From now on draws are timed. Take each result until there is none; they come late. */
void groma_renderer_start_timing (GromaRenderer *renderer);
bool groma_renderer_take_timing (GromaRenderer *renderer, GromaTiming *timing);

/* Whether the GPU is still at work on the last draw, if that was timed. It does not wait. */
bool groma_renderer_is_busy (GromaRenderer *renderer);

/* Stretches the picture, with alpha 1, over a framebuffer. To stay quick while the camera moves,
 * draw a smaller view, with a smaller scale, and blit that. */
void groma_renderer_blit (const GromaRenderer *renderer, uint32_t framebuffer, GromaSize size);

/* Copies the picture as 8-bit RGB, from the top, into rows STRIDE bytes apart. */
void groma_renderer_read (const GromaRenderer *renderer, uint8_t *pixels, size_t stride);

const GromaFrameStats *groma_renderer_stats (const GromaRenderer *renderer);

/* How many trees were planted for the last redraw. It waits for the GPU. */
uint32_t groma_renderer_count_trees (const GromaRenderer *renderer);

/* A lit swatch of a material: SIDE x SIDE 8-bit RGB pixels. */
void groma_renderer_swatch (GromaRenderer *renderer, uint32_t material, int32_t side,
                            uint8_t *pixels);

typedef enum {
  GROMA_DERIVED_PROVINCE_DISTANCE, /* uint16_t: 256 times the distance to a border, up to 32. */
  GROMA_DERIVED_COUNTRY_DISTANCE,
  GROMA_DERIVED_NORMAL, /* 8-bit RGB: east, north and up; in the height layer's texels. */
} GromaDerived;

/* Reads what the stages compute for RECT of level 0, in rows without padding. */
bool groma_renderer_read_derived (GromaRenderer *renderer, GromaDerived what, GromaRect rect,
                                  void *texels, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GromaRenderer, groma_renderer_free)
