/* The lengths that move are all lifted from the canvas, and then laid again along their shifted
 * lines, each after the one that it joins. */
#include "editor/rivers/bend.h"

#include "editor/raster/grid.h"
#include "editor/rivers/canvas-route.h"
#include "editor/util/portable-math.h"

#include <math.h>

enum {
  ATTEMPTS = 6,  /* An even staircase has no place for a junction, so another way is tried. */
  SLACK = 5,     /* Pixels of a tributary that are lifted, however little it moves. */
  SHORE_GAP = 2, /* A mouth may lie this far from the water. */
};

static const double LEAST_SHIFT = 0.3;

typedef struct {
  GArray *run;     /* The whole river between its ends or forks. */
  int32_t span[2]; /* The first and last of those that move. */
  int32_t held;    /* The one that is pulled, or that joins. */
  GromaPoint aim;  /* Where that goes. */
  GromaBend bend;
  GromaRiverRoute route;
  GHashTable *keys; /* Of its pixels as they lie. */
} Length;

typedef struct {
  GromaRiverCanvas *canvas;
  GPtrArray *lengths;
  GHashTable *lifted; /* Keys. */
} Bending;

GromaPoint
groma_bend_shift (const GromaBend *bend, GromaPoint at)
{
  const double distance =
    groma_hypot (remainder (at.x - bend->from.x, bend->lap), at.y - bend->from.y);
  const double pull = groma_ease ((float) bend->radius, 0, (float) distance);
  return (GromaPoint){ pull * bend->by.x, pull * bend->by.y };
}

static void
length_free (void *data)
{
  Length *length = data;
  g_array_unref (length->run);
  g_array_unref (length->route.guides);
  g_hash_table_unref (length->keys);
  g_free (length);
}

static GromaPoint
point_of (GromaRiverPixel at)
{
  return (GromaPoint){ at.x, at.y };
}

/* The widths, or else the markers, beside AT. Returns how many. */
static int32_t
find_beside (GromaRiverCanvas *canvas, GromaRiverPixel at, bool widths, GromaRiverPixel found[4])
{
  int32_t count = 0;
  for (int32_t side = 0; side < 4; side++) {
    GromaRiverPixel next = groma_river_beside (at, side);
    next.value = groma_river_canvas_get (canvas, next);
    if (widths ? groma_river_is_width (next.value) : next.value < GROMA_RIVER_NARROWEST)
      found[count++] = next;
  }
  return count;
}

/* Adds to RUN the widths that go on from its last, up to an end or a fork. */
static void
follow (GromaRiverCanvas *canvas, GArray *run, GHashTable *seen)
{
  for (guint before = 0; before < run->len;) {
    GromaRiverPixel next[4];
    before = run->len;
    const int32_t count = find_beside (canvas, *groma_course_at (run, before - 1), true, next);
    for (int32_t i = 0; i < count && count <= 2 && before == run->len; i++)
      if (g_hash_table_add (seen, groma_river_canvas_key (canvas, next[i])))
        g_array_append_val (run, next[i]);
  }
}

/* The run through AT, and in PLACE where AT is in it. From an end, that is last. */
static GArray *
trace_run (GromaRiverCanvas *canvas, GromaRiverPixel at, int32_t *place)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  at.value = groma_river_canvas_get (canvas, at);
  GArray *run = g_array_append_val (groma_course_new (), at);
  g_hash_table_add (seen, groma_river_canvas_key (canvas, at));
  follow (canvas, run, seen);
  groma_course_reverse (run);
  *place = (int32_t) run->len - 1;
  follow (canvas, run, seen);
  return run;
}

/* Whether anything within SHORE_GAP of a point is water, or with WET false is land. */
static bool
is_near (GromaRiverCanvas *canvas, GromaPoint at, bool wet)
{
  enum { SIDE = 2 * SHORE_GAP + 1 };
  for (int32_t i = 0; i < SIDE * SIDE; i++)
    if (groma_river_canvas_is_wet (
          canvas, (GromaRiverPixel){ .x = (int32_t) round (at.x) + i % SIDE - SHORE_GAP,
                                     .y = (int32_t) round (at.y) + i / SIDE - SHORE_GAP })
        == wet)
      return true;
  return false;
}

/* Whether the river goes on from its end AT across a corner, against the rules. */
static bool
goes_on_aslant (GromaRiverCanvas *canvas, GromaRiverPixel at)
{
  for (int32_t i = 0; i < 4; i++) {
    const GromaRiverPixel across = groma_river_beside (at, i % 2),
                          down = groma_river_beside (at, 2 + i / 2);
    if (groma_river_canvas_get (canvas, groma_river_beside (across, 2 + i / 2)) < GROMA_RIVER_WATER
        && groma_river_canvas_get (canvas, across) >= GROMA_RIVER_WATER
        && groma_river_canvas_get (canvas, down) >= GROMA_RIVER_WATER)
      return true;
  }
  return false;
}

/* How a run's last pixel AT may move. It stays where it meets another river, and a mouth stays
 * unless it would come to another part of the shore. */
static GromaRouteEnd
judge_end (GromaRiverCanvas *canvas, const GromaBend *bend, GromaRiverPixel at)
{
  GromaRiverPixel widths[4], markers[4];
  const int32_t count = find_beside (canvas, at, false, markers);
  const GromaRouteEnd stays = { GROMA_ROUTE_ANCHORED, at };
  if (find_beside (canvas, at, true, widths) != 1 || count > 1)
    return stays;
  if (count == 1)
    return markers[0].value == GROMA_RIVER_SOURCE
               && find_beside (canvas, markers[0], true, widths) == 1
             ? (GromaRouteEnd){ GROMA_ROUTE_SOURCE, markers[0] }
             : stays;
  const GromaPoint shift = groma_bend_shift (bend, point_of (at)),
                   to = { at.x + shift.x, at.y + shift.y };
  if (goes_on_aslant (canvas, at)
      || (is_near (canvas, point_of (at), true)
          && !(is_near (canvas, to, true) && is_near (canvas, to, false))))
    return stays;
  return (GromaRouteEnd){ GROMA_ROUTE_FREE, at };
}

static double
shift_size (const GromaBend *bend, GromaRiverPixel at)
{
  const GromaPoint shift = groma_bend_shift (bend, point_of (at));
  return groma_hypot (shift.x, shift.y);
}

/* Sets one END of LENGTH's span and route, going outward from the held pixel. */
static void
find_end (const Bending *bending, Length *length, size_t end)
{
  const int32_t step = end == 0 ? -1 : 1, held = length->held;
  int32_t last = end == 0 ? 0 : (int32_t) length->run->len - 1, at = held;
  GromaRouteEnd own =
    judge_end (bending->canvas, &length->bend, *groma_course_at (length->run, last));
  /* A branch that comes back may be bent from its other end too. */
  GromaRiverPixel markers[4];
  if (length->route.trunk != NULL && own.kind == GROMA_ROUTE_ANCHORED
      && find_beside (bending->canvas, own.at, false, markers) > 0)
    last = MIN (held / 2 + 1, held);
  while (at != last
         && (abs (at - held) < SLACK
             || shift_size (&length->bend, *groma_course_at (length->run, at)) >= LEAST_SHIFT))
    at += step;
  if (at != (end == 0 ? 0 : (int32_t) length->run->len - 1))
    own = (GromaRouteEnd){ GROMA_ROUTE_ANCHORED, *groma_course_at (length->run, at) };
  length->route.ends[end] = own;
  length->span[end] = own.kind == GROMA_ROUTE_ANCHORED ? at - step : at;
}

/* The share of its shift that pixel AT of the run takes. It falls to nothing at an anchor. */
static double
share_at (const Length *length, int32_t at)
{
  const int32_t held = length->held;
  const size_t end = at > held;
  const GromaRouteEnd *own = &length->route.ends[end];
  if (own->kind != GROMA_ROUTE_ANCHORED || at == held)
    return 1;
  const int32_t anchor = length->span[end] + (end == 0 ? -1 : 1);
  const double room = fmin (1 + 3 * shift_size (&length->bend, own->at), abs (anchor - held));
  return groma_ease (0, (float) room, (float) abs (anchor - at));
}

static void
add_guide (const Bending *bending, Length *length, GromaRiverPixel at, double share, uint8_t value)
{
  const GromaPoint shift = groma_bend_shift (&length->bend, point_of (at));
  const GromaRouteGuide guide = { { at.x + share * shift.x, at.y + share * shift.y },
                                  value,
                                  is_near (bending->canvas, point_of (at), true) };
  g_array_append_val (length->route.guides, guide);
  /* Not every game follows a river over the seam, so only one that crossed it may. */
  const GromaSize size = bending->canvas->shape.size;
  length->route.bounds = groma_rect_union (
    length->route.bounds, groma_rect_move (groma_rect_of_size (size),
                                           groma_floor_div (at.x, size.width) * size.width, 0));
}

static void
add_guides (const Bending *bending, Length *length)
{
  const GromaRouteEnd *ends = length->route.ends;
  const GArray *run = length->run;
  if (ends[0].kind != GROMA_ROUTE_FREE)
    add_guide (bending, length, ends[0].at, ends[0].kind != GROMA_ROUTE_ANCHORED,
               groma_course_at (run, length->span[0])->value);
  for (int32_t i = length->span[0]; i <= length->span[1]; i++)
    add_guide (bending, length, *groma_course_at (run, i), share_at (length, i),
               groma_course_at (run, i)->value);
  if (ends[1].kind != GROMA_ROUTE_FREE)
    add_guide (bending, length, ends[1].at, ends[1].kind != GROMA_ROUTE_ANCHORED,
               groma_course_at (run, length->span[1])->value);
}

/* Plans the length around AT; with a TRUNK, AT is the end that MARKER joins to it. Fails if it
 * cannot move. */
static bool
add_length (const Bending *bending, const GromaBend *bend, GromaRiverPixel at, const Length *trunk,
            GromaRiverPixel marker)
{
  int32_t held;
  Length *length = g_new (Length, 1);
  *length = (Length){ trace_run (bending->canvas, at, &held), .bend = *bend,
                      .route.guides = g_array_new (FALSE, FALSE, sizeof (GromaRouteGuide)),
                      .route.trunk = trunk != NULL ? trunk->keys : NULL,
                      .keys = g_hash_table_new (NULL, NULL) };
  const GromaPoint shift = groma_bend_shift (bend, point_of (at));
  length->held = held;
  length->aim = (GromaPoint){ at.x + shift.x, at.y + shift.y };
  g_ptr_array_add (bending->lengths, length);
  for (guint i = 0; i < length->run->len; i++)
    g_hash_table_add (length->keys,
                      groma_river_canvas_key (bending->canvas, *groma_course_at (length->run, i)));
  find_end (bending, length, 0);
  length->span[1] = held;
  length->route.ends[1] = (GromaRouteEnd){ GROMA_ROUTE_JOINED, marker };
  if (trunk == NULL)
    find_end (bending, length, 1);
  else if (held + 1 != (int32_t) length->run->len)
    return false;
  if (held < length->span[0] || held > length->span[1])
    return false;
  for (int32_t i = length->span[0]; i <= length->span[1]; i++)
    if (!g_hash_table_add (bending->lifted, groma_river_canvas_key (
                                              bending->canvas, *groma_course_at (length->run, i))))
      return false;
  add_guides (bending, length);
  return true;
}

/* The one pixel beside MARKER that is not of the river with the keys OWN. */
static bool
find_across (GromaRiverCanvas *canvas, GromaRiverPixel marker, GHashTable *own,
             GromaRiverPixel *across)
{
  GromaRiverPixel widths[4];
  int32_t count = 0;
  for (int32_t i = find_beside (canvas, marker, true, widths); i-- > 0;)
    if (!g_hash_table_contains (own, groma_river_canvas_key (canvas, widths[i])) && count++ == 0)
      *across = widths[i];
  return count == 1;
}

/* Plans the length around AT, and all that join what moves. Otherwise sets STUCK. */
static bool
plan (const Bending *bending, const GromaBend *bend, GromaRiverPixel at, GromaPoint *stuck)
{
  *stuck = point_of (at);
  if (!add_length (bending, bend, at, NULL, at))
    return false;
  for (guint next = 0; next < bending->lengths->len; next++) {
    const Length *trunk = bending->lengths->pdata[next];
    for (int32_t i = trunk->span[0]; i <= trunk->span[1]; i++) {
      const GromaRiverPixel own = *groma_course_at (trunk->run, i);
      GromaRiverPixel markers[4], end;
      for (int32_t j = find_beside (bending->canvas, own, false, markers); j-- > 0;) {
        if (!g_hash_table_add (bending->lifted,
                               groma_river_canvas_key (bending->canvas, markers[j]))
            || (markers[j].value == GROMA_RIVER_SOURCE
                && (i == 0 || i + 1 == (int32_t) trunk->run->len)))
          continue;
        *stuck = point_of (markers[j]);
        if (!find_across (bending->canvas, markers[j], trunk->keys, &end))
          return false;
        GromaBend its = trunk->bend;
        const double share = share_at (trunk, i);
        its.by = (GromaPoint){ share * its.by.x, share * its.by.y };
        if (!add_length (bending, &its, end, trunk, markers[j]))
          return false;
      }
    }
  }
  return true;
}

static void
lift (GromaRiverCanvas *canvas, const Length *length)
{
  g_hash_table_remove_all (length->keys);
  for (int32_t i = 0; i < (int32_t) length->run->len; i++) {
    const GromaRiverPixel at = *groma_course_at (length->run, i);
    if (i >= length->span[0] && i <= length->span[1])
      groma_river_canvas_dry (canvas, at);
    else
      g_hash_table_add (length->keys, groma_river_canvas_key (canvas, at));
  }
  for (size_t end = 0; end < 2; end++)
    if (length->route.ends[end].kind == GROMA_ROUTE_SOURCE
        || length->route.ends[end].kind == GROMA_ROUTE_JOINED)
      groma_river_canvas_dry (canvas, length->route.ends[end].at);
}

/* A way may cut off a loop whose neck is narrow, or one that leads where it cannot go. */
static bool
passes (const GArray *course, GromaPoint at)
{
  for (guint i = 0; i < course->len; i++)
    if (groma_hypot (groma_course_at (course, i)->x - at.x, groma_course_at (course, i)->y - at.y)
        <= SLACK)
      return true;
  return false;
}

static bool
lay (GromaMap *map, const GPtrArray *lengths, uint32_t attempt, GromaPoint *blocked)
{
  g_autoptr (GromaRiverCanvas) canvas = groma_river_canvas_new (map);
  for (guint i = 0; i < lengths->len; i++)
    lift (canvas, lengths->pdata[i]);
  for (guint i = 0; i < lengths->len; i++) {
    const Length *length = lengths->pdata[i];
    g_autoptr (GArray) course = groma_river_route_find (canvas, &length->route, attempt, blocked);
    if (course == NULL)
      return false;
    *blocked = length->aim;
    if (i == 0 && !passes (course, length->aim))
      return false;
    for (guint j = 0; j < course->len; j++) {
      const GromaRiverPixel at = *groma_course_at (course, j);
      groma_river_canvas_set (canvas, at, at.value);
      if (groma_river_is_width (at.value))
        g_hash_table_add (length->keys, groma_river_canvas_key (canvas, at));
    }
  }
  groma_river_canvas_write (canvas);
  return true;
}

/* A tributary's end cannot move alone, so a hold on it is one on the river that it joins. */
static GromaRiverPixel
take_hold (GromaRiverCanvas *canvas, GromaRiverPixel at)
{
  GromaRiverPixel widths[4], markers[4];
  if (find_beside (canvas, at, true, widths) != 1 || find_beside (canvas, at, false, markers) != 1
      || find_beside (canvas, markers[0], true, widths) != 2)
    return at;
  return widths[widths[0].x == at.x && widths[0].y == at.y];
}

bool
groma_bend_pixels (GromaMap *map, const GromaBend *bend, int32_t x, int32_t y, GArray *branches,
                   GError **error)
{
  g_autoptr (GromaRiverCanvas) canvas = groma_river_canvas_new (map);
  g_autoptr (GPtrArray) lengths = g_ptr_array_new_with_free_func (length_free);
  g_autoptr (GHashTable) lifted = g_hash_table_new (NULL, NULL);
  const Bending bending = { canvas, lengths, lifted };
  GromaPoint place;
  if (groma_hypot (bend->by.x, bend->by.y) < 0.5)
    return true;
  if (!plan (&bending, bend, take_hold (canvas, (GromaRiverPixel){ .x = x, .y = y }), &place))
    return groma_fail (error, GROMA_ERROR_INVALID,
                       "the river cannot move at %.0f,%.0f, where it ends or its pixels break the "
                       "rules; pull further from there, or with a smaller radius",
                       place.x, place.y);
  for (uint32_t attempt = 0; !lay (map, lengths, attempt, &place); attempt++)
    if (attempt + 1 == ATTEMPTS)
      return groma_fail (
        error, GROMA_ERROR_INVALID,
        "near %.0f,%.0f another river, water or the map's edge is in the way, or the "
        "bend is too sharp; pull less far, or with another radius",
        place.x, place.y);
  for (guint i = 1; i < lengths->len; i++) {
    const Length *length = lengths->pdata[i];
    const GromaBentBranch branch = {
      point_of (*groma_course_at (length->run, length->run->len / 2)), length->bend
    };
    g_array_append_val (branches, branch);
  }
  return true;
}
