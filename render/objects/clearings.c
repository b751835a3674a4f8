#include "render/objects/clearings.h"

#include <math.h>

enum { HEADER_WORDS = 4, PIXELS_IN_WORD = 16 };

/* Map pixels from the middle of a road or a field within which a pixel's middle bears no tree. */
static const float ROAD_CLEARING = 0.8F, FIELD_CLEARING = 0.85F;

static void
clear_disc (GromaRect rect, uint32_t *bits, float x, float y, float radius, uint32_t use)
{
  const GromaRect near = groma_rect_intersect (
    rect, groma_rect_from_edges ((int32_t) floorf (x - radius), (int32_t) floorf (y - radius),
                                 (int32_t) ceilf (x + radius), (int32_t) ceilf (y + radius)));
  for (int32_t row = near.y; row < near.y + near.height; row++)
    for (int32_t column = near.x; column < near.x + near.width; column++) {
      const size_t at = (size_t) (row - rect.y) * rect.width + (column - rect.x);
      if (glm_pow2 ((float) column + 0.5F - x) + glm_pow2 ((float) row + 0.5F - y)
          < radius * radius)
        bits[at / PIXELS_IN_WORD] |= use << 2 * (at % PIXELS_IN_WORD);
    }
}

static void
clear_piece (GromaRect rect, uint32_t *bits, const GromaLandPiece *piece, const struct Frame *frame)
{
  const float x = (float) (piece->corner.x - frame->origin[0]),
              y = (float) (piece->corner.y - frame->origin[1]);
  for (size_t kind = 0; kind < GROMA_N_MARK_KINDS; kind++)
    for (size_t i = 0; i < piece->marks[kind]->len; i++) {
      const struct Mark *mark = &g_array_index (piece->marks[kind], struct Mark, i);
      const bool field = kind == GROMA_MARKS_FIELDS;
      const float *first = mark->first_corners, *opposite = field ? mark->last_corners : first + 2;
      clear_disc (rect, bits, x + (first[0] + opposite[0]) / 2, y + (first[1] + opposite[1]) / 2,
                  field ? FIELD_CLEARING : ROAD_CLEARING, field ? GROUND_FARMED : GROUND_BUILT);
    }
}

GArray *
groma_clearings_new (const GromaTowns *towns, const struct Frame *frame, const GArray *blocks)
{
  GromaRect rect = { 0 };
  for (size_t i = 0; i < blocks->len; i++) {
    const float *block = (const float *) blocks->data + 4 * i;
    rect =
      groma_rect_union (rect, (GromaRect){ (int32_t) floorf (block[0]), (int32_t) floorf (block[1]),
                                           GROUP_SIDE + 1, GROUP_SIDE + 1 });
  }
  GArray *words = g_array_new (FALSE, TRUE, sizeof (uint32_t));
  g_array_append_vals (words, (int32_t[]){ rect.x, rect.y, rect.width, rect.height }, HEADER_WORDS);
  g_array_set_size (words, (guint) (HEADER_WORDS + groma_rect_area (rect) / PIXELS_IN_WORD + 1));
  uint32_t *bits = &g_array_index (words, uint32_t, HEADER_WORDS);
  for (size_t i = 0; i < towns->clearings->len; i++) {
    const float *disc = (const float *) towns->clearings->data + 4 * i;
    clear_disc (rect, bits, disc[0], disc[1], disc[2], GROUND_BUILT);
  }
  for (size_t i = 0; i < towns->countryside.shown->len; i++)
    clear_piece (rect, bits, towns->countryside.shown->pdata[i], frame);
  return words;
}
