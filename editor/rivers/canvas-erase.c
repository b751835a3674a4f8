#include "editor/rivers/canvas-private.h"

/* Follows the widths that go on from the last pixel of COURSE, and are not in SEEN yet. */
static void
follow (GromaRiverCanvas *canvas, GArray *course, GHashTable *seen)
{
  for (int32_t side = 0; side < 4; side++) {
    GromaRiverPixel at = groma_river_beside (*groma_course_at (course, course->len - 1), side);
    at.value = groma_river_canvas_get (canvas, at);
    if (groma_river_is_width (at.value)
        && g_hash_table_add (seen, groma_river_canvas_key (canvas, at))) {
      g_array_append_val (course, at);
      side = -1;
    }
  }
}

/* The run that goes on from AT, which comes first. With BOTH_WAYS, the whole run through AT. */
static GArray *
trace (GromaRiverCanvas *canvas, GromaRiverPixel at, bool both_ways)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  at.value = groma_river_canvas_get (canvas, at);
  GArray *course = g_array_append_val (groma_course_new (), at);
  g_hash_table_add (seen, groma_river_canvas_key (canvas, at));
  follow (canvas, course, seen);
  if (both_ways) {
    groma_course_reverse (course);
    follow (canvas, course, seen);
  }
  return course;
}

/* Erases RUN and its markers. Each run that met it is added to ERASED, in the order of its flow. */
static void
erase_run (GromaRiverCanvas *canvas, const GArray *run, GPtrArray *erased)
{
  for (size_t i = 0; i < run->len; i++)
    groma_river_canvas_dry (canvas, *groma_course_at (run, i));
  for (size_t i = 0; i < 4 * (size_t) run->len; i++) {
    const GromaRiverPixel at = groma_river_beside (*groma_course_at (run, i / 4), i % 4);
    const uint8_t value = groma_river_canvas_get (canvas, at);
    if (value >= GROMA_RIVER_NARROWEST)
      continue;
    /* A marker at an end is the run's own; tributaries join in mid-river. */
    if (value == GROMA_RIVER_SOURCE || i / 4 == 0 || i / 4 == run->len - 1) {
      groma_river_canvas_dry (canvas, at);
      continue;
    }
    GArray *tributary = trace (canvas, at, false);
    groma_course_reverse (tributary);
    g_ptr_array_add (erased, tributary);
    for (size_t j = 0; j < tributary->len; j++)
      groma_river_canvas_dry (canvas, *groma_course_at (tributary, j));
  }
}

static void
erase_run_system (GromaRiverCanvas *canvas, const GArray *run, GPtrArray *erased)
{
  guint next = erased->len;
  erase_run (canvas, run, erased);
  while (next < erased->len)
    erase_run (canvas, erased->pdata[next++], erased);
}

void
groma_river_canvas_erase (GromaRiverCanvas *canvas, const GArray *course, GPtrArray *erased)
{
  g_autoptr (GArray) whole = groma_course_complete (canvas, course);
  g_autoptr (GHashTable) own = g_hash_table_new (NULL, NULL),
                         others = g_hash_table_new (NULL, NULL);
  for (size_t i = 0; i < whole->len; i++)
    g_hash_table_add (own, groma_river_canvas_key (canvas, *groma_course_at (whole, i)));
  for (size_t i = 0; i < whole->len; i++) {
    const GromaRiverPixel at = *groma_course_at (whole, i);
    if (!groma_river_is_width (groma_river_canvas_get (canvas, at))
        || g_hash_table_contains (others, groma_river_canvas_key (canvas, at)))
      continue;
    /* The course may cross other rivers. Its own keeps close to it for most of its length. */
    g_autoptr (GArray) run = trace (canvas, at, true);
    size_t close = 0;
    for (size_t j = 0; j < run->len; j++) {
      bool is_close =
        g_hash_table_contains (own, groma_river_canvas_key (canvas, *groma_course_at (run, j)));
      for (int32_t side = 0; side < 4; side++)
        is_close |= g_hash_table_contains (
          own,
          groma_river_canvas_key (canvas, groma_river_beside (*groma_course_at (run, j), side)));
      close += is_close;
      g_hash_table_add (others, groma_river_canvas_key (canvas, *groma_course_at (run, j)));
    }
    if (2 * close > run->len)
      erase_run_system (canvas, run, erased);
  }
}

bool
groma_river_canvas_erase_near (GromaRiverCanvas *canvas, int32_t x, int32_t y, int32_t reach,
                               GPtrArray *erased)
{
  GromaRiverPixel nearest;
  if (!groma_river_canvas_find_near (canvas, x, y, reach, &nearest))
    return false;
  g_autoptr (GArray) run = trace (canvas, nearest, true);
  erase_run_system (canvas, run, erased);
  return true;
}

void
groma_river_canvas_erase_all (GromaRiverCanvas *canvas, GPtrArray *erased)
{
  const GromaSize size = canvas->shape.size;
  if (groma_layer_is_blank (groma_map_layer (canvas->map, GROMA_LAYER_RIVERS)))
    return;
  g_autofree uint8_t *row = g_malloc (size.width);
  /* What is left after the systems with a source broke the rules already. */
  for (int32_t pass = 0; pass < 2; pass++)
    for (int32_t y = 0; y < size.height; y++) {
      groma_map_read (canvas->map, GROMA_LAYER_RIVERS, (GromaRect){ 0, y, size.width, 1 }, row);
      for (int32_t x = 0; x < size.width; x++) {
        const GromaRiverPixel at = { x, y, row[x] };
        if (row[x] >= (pass == 0 ? GROMA_RIVER_JUNCTION : GROMA_RIVER_WATER)
            || groma_river_canvas_get (canvas, at) != row[x])
          continue;
        GArray *run = trace (canvas, at, pass > 0);
        g_ptr_array_add (erased, run);
        erase_run_system (canvas, run, erased);
      }
    }
}
