#include "editor/brush/brush.h"
#include "editor/commands/lookup.h"
#include "editor/generate/terrain/rivers.h"
#include "editor/rivers/bed.h"
#include "editor/rivers/bend.h"
#include "editor/rivers/canvas.h"
#include "editor/rivers/curve.h"
#include "editor/util/portable-math.h"

#include <math.h>

/* In pixels: how far apart the points of a drawn line are kept, how near a click must be, and how
 * far a drawn river's pixels lie from its curve. */
enum { POINT_SPACING = 5, CLICK_REACH = 10, ON_CURVE = 2 };

static void
release_row (void *row)
{
  groma_row_unref (row);
}

/* Puts AFTER in the place of BEFORE. Either may be NULL. */
static bool
exchange (GromaMap *map, const GromaRiver *before, const GromaRiver *after, GError **error)
{
  g_autoptr (GPtrArray) changed = g_ptr_array_new_with_free_func (release_row);
  g_autoptr (GPtrArray) courses = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GromaRiverCanvas) canvas = groma_river_canvas_new (map);
  if (after != NULL) {
    g_ptr_array_add (changed, (void *) groma_row_new (GROMA_TABLE_RIVERS, after));
    g_ptr_array_add (courses, groma_river_course (map, after));
    if (((GArray *) courses->pdata[0])->len < 4)
      return groma_fail (error, GROMA_ERROR_INVALID,
                         "a river must run over land; draw it from its source to its mouth");
  }
  if (before != NULL) {
    /* The coast may have moved since it was drawn, so the whole curve is searched. */
    g_autoptr (GArray) curve = groma_river_whole_curve (before);
    g_autoptr (GArray) course = groma_course_new ();
    for (size_t i = 0; i < curve->len; i++) {
      const GromaPoint at = g_array_index (curve, GromaPoint, i);
      g_array_append_vals (
        course, &(GromaRiverPixel){ .x = (int32_t) floor (at.x), .y = (int32_t) floor (at.y) }, 1);
    }
    groma_river_canvas_erase (canvas, course, courses);
    g_ptr_array_add (changed, (void *) groma_row_ref (before));
    groma_map_remove (map, GROMA_TABLE_RIVERS, GROMA_KEY (before->id));
  }
  if (after != NULL)
    groma_map_put (map, GROMA_TABLE_RIVERS, changed->pdata[0]);
  for (size_t i = 0; i < courses->len; i++)
    groma_river_canvas_draw (canvas, courses->pdata[i]);
  groma_river_canvas_write (canvas);
  groma_rivers_carve (map, changed);
  return true;
}

/* A pointer gives a point for every pixel, and a curve through them all would shake. */
static char *
thin_path (const GromaArgs *args)
{
  size_t count;
  const GromaSample *path = groma_args_path (args, "path", &count);
  g_autofree GromaSample *kept = g_new (GromaSample, count);
  size_t n_kept = 0;
  for (size_t i = 0; i < count; i++)
    if (i == 0 || i + 1 == count
        || groma_hypot (path[i].x - kept[n_kept - 1].x, path[i].y - kept[n_kept - 1].y)
             >= POINT_SPACING)
      kept[n_kept++] = path[i];
  return groma_river_format (kept, n_kept);
}

static bool
run_draw (GromaMap *map, const GromaArgs *args, G_GNUC_UNUSED const GromaJob *job, GError **error)
{
  uint32_t id = groma_args_uint_or (args, "id", 1);
  while (!groma_args_has (args, "id") && groma_map_row (map, GROMA_TABLE_RIVERS, GROMA_KEY (id)))
    id++;
  if (groma_map_row (map, GROMA_TABLE_RIVERS, GROMA_KEY (id)) != NULL)
    return groma_fail (error, GROMA_ERROR_EXISTS,
                       "river %u exists already; change it with river.set", id);
  g_autofree char *name = g_strdup_printf ("River %u", id);
  g_autofree char *path = thin_path (args);
  return exchange (map, NULL,
                   &(GromaRiver){ id, groma_args_text_or (args, "name", name), path,
                                  groma_args_number (args, "width"),
                                  groma_args_number (args, "depth") },
                   error);
}

static GromaPoint
position_of (const GromaArgs *args, const char *name)
{
  size_t count;
  const GromaSample *at = groma_args_path (args, name, &count);
  return (GromaPoint){ at->x + 0.5, at->y + 0.5 };
}

/* By `id`, or else by the point parameter NAME. */
static const GromaRiver *
lookup_river (const GromaMap *map, const GromaArgs *args, const char *name, GError **error)
{
  const GromaRiver *river = NULL;
  if (groma_args_has (args, "id"))
    river = groma_map_row (map, GROMA_TABLE_RIVERS, GROMA_KEY (groma_args_uint (args, "id")));
  else if (groma_args_has (args, name))
    river = groma_river_near (map, position_of (args, name), CLICK_REACH);
  if (river == NULL)
    g_set_error (error, GROMA_ERROR, GROMA_ERROR_NOT_FOUND,
                 "there is no such river; name a drawn or generated one with id= or %s=X,Y", name);
  return river;
}

static bool
run_set (GromaMap *map, const GromaArgs *args, G_GNUC_UNUSED const GromaJob *job, GError **error)
{
  const GromaRiver *river = lookup_river (map, args, "at", error);
  if (river == NULL)
    return false;
  g_autofree char *path = groma_args_has (args, "path") ? thin_path (args) : g_strdup (river->path);
  return exchange (map, river,
                   &(GromaRiver){ river->id, groma_args_text_or (args, "name", river->name), path,
                                  groma_args_number_or (args, "width", river->width),
                                  groma_args_number_or (args, "depth", river->depth) },
                   error);
}

static char *
bend_path (const GromaRiver *river, const GromaBend *bend)
{
  g_autoptr (GArray) curve = groma_river_whole_curve (river);
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (GromaSample));
  g_autoptr (GArray) own = groma_river_points (river);
  /* Points far apart leave nothing to pull, so the curve is sampled anew. */
  const bool is_sparse = curve->len > 3 * POINT_SPACING * own->len;
  for (size_t i = 0; is_sparse && i < curve->len; i++) {
    const GromaPoint at = g_array_index (curve, GromaPoint, i);
    if (i % (2 * POINT_SPACING) == 0 || i + 1 == curve->len)
      g_array_append_vals (points, &(GromaSample){ at.x - 0.5, at.y - 0.5, 1 }, 1);
  }
  if (!is_sparse)
    g_array_append_vals (points, own->data, own->len);
  for (size_t i = 0; i < points->len; i++) {
    GromaSample *point = &g_array_index (points, GromaSample, i);
    const GromaPoint shift = groma_bend_shift (bend, (GromaPoint){ point->x, point->y });
    point->x += shift.x;
    point->y += shift.y;
  }
  return groma_river_format ((const GromaSample *) (void *) points->data, points->len);
}

/* The curve and the bed of a drawn river follow its pixels, which have moved already. */
static void
follow_pixels (GromaMap *map, const GromaRiver *river, const GromaBend *bend)
{
  g_autoptr (GPtrArray) changed = g_ptr_array_new_with_free_func (release_row);
  g_autofree char *path = bend_path (river, bend);
  GromaRiver bent = *river;
  bent.path = path;
  g_ptr_array_add (changed, (void *) groma_row_new (GROMA_TABLE_RIVERS, &bent));
  g_ptr_array_add (changed, (void *) groma_row_ref (river));
  groma_map_put (map, GROMA_TABLE_RIVERS, changed->pdata[0]);
  groma_rivers_carve (map, changed);
}

static bool
bend_imported (GromaMap *map, const GromaBend *bend, GromaRiverPixel held, GError **error)
{
  const GromaSize size = groma_map_shape (map)->size;
  if (fabs (bend->by.x) > size.width || fabs (bend->by.y) > size.height)
    return groma_fail (error, GROMA_ERROR_INVALID, "a river cannot be pulled off the map");
  g_autoptr (GArray) branches = g_array_new (FALSE, FALSE, sizeof (GromaBentBranch));
  g_autoptr (GHashTable) followed = g_hash_table_new (NULL, NULL);
  if (!groma_bend_pixels (map, bend, held.x, held.y, branches, error))
    return false;
  for (guint i = 0; i < branches->len; i++) {
    const GromaBentBranch *branch = &g_array_index (branches, GromaBentBranch, i);
    const GromaRiver *drawn =
      groma_river_near (map, (GromaPoint){ branch->was.x + 0.5, branch->was.y + 0.5 }, ON_CURVE);
    if (drawn != NULL && g_hash_table_add (followed, GUINT_TO_POINTER (drawn->id)))
      follow_pixels (map, drawn, &branch->bend);
  }
  return true;
}

static bool
run_bend (GromaMap *map, const GromaArgs *args, G_GNUC_UNUSED const GromaJob *job, GError **error)
{
  const GromaShape *shape = groma_map_shape (map);
  const double lap = shape->wrap ? (double) shape->size.width : INFINITY;
  const GromaPoint from = position_of (args, "from"), to = position_of (args, "to");
  const GromaBend bend = { { from.x - 0.5, from.y - 0.5 },
                           { remainder (to.x - from.x, lap), to.y - from.y },
                           groma_args_number (args, "radius"),
                           lap };
  g_autoptr (GromaRiverCanvas) canvas = groma_river_canvas_new (map);
  GromaRiverPixel held = { 0 };
  const bool has_pixel = groma_river_canvas_find_near (
    canvas, (int32_t) floor (from.x), (int32_t) floor (from.y), CLICK_REACH, &held);
  const double away = groma_hypot (held.x + 0.5 - from.x, held.y + 0.5 - from.y);
  const GromaRiver *river =
    groma_river_near (map, from, has_pixel ? fmin (away + ON_CURVE, CLICK_REACH) : CLICK_REACH);
  if (river == NULL && has_pixel)
    return bend_imported (map, &bend, held, error);
  if (river == NULL)
    return groma_fail (error, GROMA_ERROR_NOT_FOUND,
                       "there is no such river within %d pixels of from=%.0f,%.0f", CLICK_REACH,
                       bend.from.x, bend.from.y);
  g_autofree char *path = bend_path (river, &bend);
  GromaRiver bent = *river;
  bent.path = path;
  return exchange (map, river, &bent, error);
}

/* An imported river has no curve, so it goes by its pixels. */
static bool
delete_pixels (GromaMap *map, GromaPoint at)
{
  g_autoptr (GromaRiverCanvas) canvas = groma_river_canvas_new (map);
  g_autoptr (GPtrArray) courses = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  if (!groma_river_canvas_erase_near (canvas, (int32_t) floor (at.x), (int32_t) floor (at.y),
                                      CLICK_REACH, courses))
    return false;
  for (size_t i = 0; i < courses->len; i++)
    groma_river_canvas_draw (canvas, courses->pdata[i]);
  groma_river_canvas_write (canvas);
  return true;
}

static bool
run_delete (GromaMap *map, const GromaArgs *args, G_GNUC_UNUSED const GromaJob *job, GError **error)
{
  if (!groma_args_has (args, "id") && groma_args_has (args, "at")
      && groma_river_near (map, position_of (args, "at"), CLICK_REACH) == NULL
      && delete_pixels (map, position_of (args, "at")))
    return true;
  const GromaRiver *river = lookup_river (map, args, "at", error);
  return river != NULL && exchange (map, river, NULL, error);
}

static bool
run_generate (GromaMap *map, const GromaArgs *args, const GromaJob *job, GError **error)
{
  return groma_generate_rivers (map, groma_args_uint (args, "seed"),
                                groma_args_number (args, "amount"), job, error);
}

#define ID_PARAM(summary)                                                                          \
  {                                                                                                \
    "id", "River", summary, GROMA_PARAM_INT, .min = 1, .max = INT32_MAX, .no_tool_option = true    \
  }
#define AT_PARAM                                                                                   \
  {                                                                                                \
    "at", "Point", "A point on the river", GROMA_PARAM_POINT, .required = false                    \
  }
#define FIELD_PARAMS(width, depth)                                                                 \
  { "width",                                                                                       \
    "Width",                                                                                       \
    "At the mouth, in the games' nine steps",                                                      \
    GROMA_PARAM_NUMBER,                                                                            \
    .fallback = (width),                                                                           \
    .min = 1,                                                                                      \
    .max = 9 },                                                                                    \
    { "depth",                                                                                     \
      "Depth",                                                                                     \
      "How far its bed is cut into the ground",                                                    \
      GROMA_PARAM_NUMBER,                                                                          \
      .fallback = (depth),                                                                         \
      .max = 20000 },                                                                              \
  {                                                                                                \
    "name", "Name", "What it is called", GROMA_PARAM_TEXT, .required = false                       \
  }

const GromaCommand groma_command_river_draw = {
  .name = "river.draw",
  .title = "Draw river",
  .summary =
    "Draw a river from its source; it ends at water or joins the first river that it meets",
  .params =
    (const GromaParam[]){
      { "path", "Path", "The points of its curve", GROMA_PARAM_PATH, .required = true },
      FIELD_PARAMS ("4", "400"),
      ID_PARAM ("Its id; without it, the first free one"),
      { 0 },
    },
  .run = run_draw,
  .gesture = GROMA_GESTURE_LINE,
  .pointer_params = { "path" },
};

const GromaCommand groma_command_river_bend = {
  .name = "river.bend",
  .title = "Bend river",
  .summary = "Pull a part of a drawn or imported river aside; its tributaries stay joined",
  .params =
    (const GromaParam[]){
      { "from", "From", "A point on the river", GROMA_PARAM_POINT, .required = true },
      { "to", "To", "Where that point goes", GROMA_PARAM_POINT, .required = true },
      GROMA_RADIUS_PARAM ("40"),
      { 0 },
    },
  .run = run_bend,
  .gesture = GROMA_GESTURE_DRAG,
  .pointer_params = { "from", "to" },
};

const GromaCommand groma_command_river_set = {
  .name = "river.set",
  .title = "Edit river",
  .summary = "Change a river's width, depth, name or curve",
  .params =
    (const GromaParam[]){
      AT_PARAM,
      ID_PARAM ("Its id, in place of a point"),
      FIELD_PARAMS (NULL, NULL),
      { "path", "Path", "The points of a new curve", GROMA_PARAM_PATH, .required = false },
      { 0 },
    },
  .run = run_set,
  .gesture = GROMA_GESTURE_CLICK,
  .pointer_params = { "at" },
};

const GromaCommand groma_command_river_delete = {
  .name = "river.delete",
  .title = "Delete river",
  .summary = "Delete a river and restore the ground; its tributaries stay",
  .params = (const GromaParam[]){ AT_PARAM, ID_PARAM ("Its id, in place of a point"), { 0 } },
  .run = run_delete,
  .gesture = GROMA_GESTURE_CLICK,
  .pointer_params = { "at" },
};

const GromaCommand groma_command_river_generate = {
  .name = "river.generate",
  .title = "Generate rivers",
  .summary = "Replace all rivers with those that the rain and the ground give",
  .params =
    (const GromaParam[]){
      { "amount", "Amount", "More takes in smaller streams", GROMA_PARAM_NUMBER, .fallback = "1",
        .min = 0.1, .max = 10 },
      GROMA_SEED_PARAM,
      { 0 },
    },
  .run = run_generate,
  .slow = true,
};
