/* Styled worlds, judged by measuring their layers. */
#include "editor/generate/hex/world.h"
#include "editor/generate/terrain/styled.h"
#include "editor/raster/heights.h"
#include "editor/rivers/canvas.h"
#include "tests/editor/generate/suites.h"
#include "tests/editor/tools/fixture.h"

#include <math.h>

enum { WIDTH = 640, HEIGHT = 320, PIXELS = WIDTH * HEIGHT };

typedef struct {
  GromaMap *map;
  GromaGrid *altitudes;
  uint32_t ids[PIXELS];
  uint8_t rivers[PIXELS];
} World;

static World *
world_of (GromaMap *map)
{
  World *world = g_new (World, 1);
  world->map = map;
  world->altitudes = groma_heights_overview (map, PIXELS);
  groma_map_read (map, GROMA_LAYER_PROVINCE, (GromaRect){ 0, 0, WIDTH, HEIGHT }, world->ids);
  groma_map_read (map, GROMA_LAYER_RIVERS, (GromaRect){ 0, 0, WIDTH, HEIGHT }, world->rivers);
  return world;
}

static World *
world_new (GromaStyle style, uint32_t seed)
{
  g_test_message ("%s, seed %u", groma_style_names[style], seed);
  return world_of (groma_generate_world (
    &(GromaWorldOptions){ { WIDTH, HEIGHT }, seed, .style = style }, NULL, NULL));
}

static void
world_free (World *world)
{
  groma_map_free (world->map);
  g_free (world->altitudes);
  g_free (world);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (World, world_free)

typedef struct {
  double share;   /* Of the map. */
  double largest; /* The share of that in one piece. */
  double longest; /* The diagonal of a piece's box, as a share of the map's width. */
  size_t pieces;  /* With more than a hundredth of it. */
} Masses;

/* Of what lies at least as high as LEVEL. */
static Masses
measure_masses (const World *world, float level)
{
  g_autofree uint8_t *high = g_malloc (PIXELS);
  double total = 0;
  for (size_t i = 0; i < PIXELS; i++)
    total += high[i] = world->altitudes->values[i] >= level;
  g_auto (GromaPieces) pieces = groma_pieces_of_bytes (high, (GromaSize){ WIDTH, HEIGHT });
  g_autofree GromaRect *boxes = g_new0 (GromaRect, pieces.n_pieces);
  for (const GromaRun *run = pieces.runs; run < pieces.runs + pieces.n_runs; run++)
    boxes[run->piece] = groma_rect_union (
      boxes[run->piece], (GromaRect){ (int32_t) (run->start % WIDTH),
                                      (int32_t) (run->start / WIDTH), (int32_t) run->length, 1 });
  Masses masses = { .share = total / PIXELS };
  for (size_t i = 0; i < pieces.n_pieces; i++)
    if (pieces.pieces[i].id == 1) {
      masses.largest = MAX (masses.largest, pieces.pieces[i].pixels / total);
      masses.longest = MAX (masses.longest, hypot (boxes[i].width, boxes[i].height) / WIDTH);
      masses.pieces += pieces.pieces[i].pixels > total / 100;
    }
  return masses;
}

static double
share_between (const World *world, GromaRect rect, float low, float high)
{
  double count = 0;
  for (int32_t y = rect.y; y < rect.y + rect.height; y++)
    for (int32_t x = rect.x; x < rect.x + rect.width; x++)
      count += groma_grid_get (world->altitudes, x, y) >= low
               && groma_grid_get (world->altitudes, x, y) < high;
  return count / (double) groma_rect_area (rect);
}

static void
assert_layout (const World *world, GromaStyle style)
{
  const Masses land = measure_masses (world, 0);
  g_test_message ("land %.2f in %zu pieces, the largest %.2f", land.share, land.pieces,
                  land.largest);
  g_assert_cmpfloat_with_epsilon (land.share, groma_style_traits[style].land, 0.03);
  g_assert_cmpint (groma_map_shape (world->map)->wrap, ==, style != GROMA_STYLE_INLAND_SEA);
  if (style == GROMA_STYLE_INLAND_SEA) {
    g_assert_cmpfloat (share_between (world, (GromaRect){ 160, 140, 320, 80 }, -1, 0), >, 0.5);
    g_assert_cmpfloat (share_between (world, (GromaRect){ 160, 305, 320, 15 }, 0, 2), >, 0.8);
    return;
  }
  g_assert_cmpfloat (share_between (world, (GromaRect){ -1, 0, 2, HEIGHT }, 0, 2), ==, 0);
  if (style == GROMA_STYLE_EARTH)
    g_assert_true (land.pieces >= 2 && land.largest > 0.3 && land.largest < 0.8);
  else if (style == GROMA_STYLE_ARCHIPELAGO)
    g_assert_true (land.pieces >= 10 && land.largest < 0.4);
  else
    g_assert_cmpfloat (land.largest, >, 0.8);
}

static void
assert_relief (const World *world, GromaStyle style)
{
  const GromaRect all = { 0, 0, WIDTH, HEIGHT };
  const double land = share_between (world, all, 0, 2);
  const Masses ranges = measure_masses (world, 0.25F);
  const double plains = share_between (world, all, 0, 0.1F) / land;
  const double foothills = share_between (world, all, 0.1F, 0.25F) / land;
  const double shelf = share_between (world, all, -0.065F, 0);
  const double slope = share_between (world, all, -0.13F, -0.065F);
  const double deep = share_between (world, all, -1, -0.3F);
  g_test_message ("range %.2f, plains %.2f, foothills %.2f, shelf %.2f, slope %.2f, deep %.2f",
                  ranges.longest, plains, foothills, shelf, slope, deep);
  g_assert_cmpfloat (ranges.longest, >, style == GROMA_STYLE_ARCHIPELAGO ? 0.1 : 0.18);
  g_assert_cmpfloat (ranges.share / land, <, 0.25);
  g_assert_cmpfloat (plains, >, 0.45);
  g_assert_cmpfloat (foothills, >, 0.1);
  /* The floor drops quickly past the shelf's edge. */
  g_assert_cmpfloat (shelf, >, 3 * slope);
  g_assert_cmpfloat (deep / (1 - land), >, 0.1);
}

static const char *
owner_at (const World *world, size_t at)
{
  return groma_map_province (world->map, world->ids[at])->owner;
}

typedef struct {
  double rivers_on_borders;   /* Of all rivers but the narrowest, between provinces. */
  double crests_on_borders;   /* Likewise, of the highest pixel of each run of high ground. */
  double frontiers_on_nature; /* Of the borders between countries: on a river or high ground. */
} Borders;

static bool
is_on_border (const World *world, size_t at)
{
  const uint32_t *id = &world->ids[at];
  return id[-1] != *id || id[1] != *id || id[-WIDTH] != *id || id[WIDTH] != *id;
}

static Borders
measure_borders (const World *world)
{
  double rivers[2] = { 0 }, crests[2] = { 0 }, frontiers[2] = { 0 };
  const float *altitudes = world->altitudes->values;
  for (size_t at = WIDTH, top = 0; at < PIXELS - WIDTH; at++) {
    if (world->rivers[at] > GROMA_RIVER_NARROWEST && world->rivers[at] < GROMA_RIVER_WATER)
      rivers[is_on_border (world, at)]++;
    if (altitudes[at] < 0.2F && altitudes[top] > 0.5F)
      crests[is_on_border (world, top)]++;
    top = altitudes[at] < 0.2F || altitudes[at] > altitudes[top] ? at : top;
    for (size_t next = at + 1; next <= at + WIDTH; next += WIDTH - 1)
      if (world->ids[at] != world->ids[next] && owner_at (world, at) != NULL
          && owner_at (world, next) != NULL
          && strcmp (owner_at (world, at), owner_at (world, next)) != 0)
        frontiers[MIN (world->rivers[at], world->rivers[next]) < GROMA_RIVER_WATER
                  || altitudes[at] > 0.25F]++;
  }
  const Borders borders = { rivers[1] / (rivers[0] + rivers[1]),
                            crests[1] / (crests[0] + crests[1]),
                            frontiers[1] / (frontiers[0] + frontiers[1]) };
  g_test_message ("on borders: rivers %.2f, crests %.2f; natural frontiers %.2f",
                  borders.rivers_on_borders, borders.crests_on_borders,
                  borders.frontiers_on_nature);
  return borders;
}

static void
assert_style_holds (const World *world, GromaStyle style)
{
  assert_provinces_are_sound (world->map);
  g_assert_cmpuint (assert_rivers_are_sound (world->map), >, 0);
  assert_layout (world, style);
  assert_relief (world, style);
  g_assert_cmpfloat (measure_borders (world).rivers_on_borders, >, 0.7);
}

static void
test_each_style_has_its_layout_and_relief (void)
{
  for (uint32_t seed = 1; seed <= (g_test_thorough () ? 12 : 1); seed++)
    for (GromaStyle style = GROMA_STYLE_EARTH; groma_style_names[style] != NULL; style++)
      /* The next test has a continent. */
      if (style != GROMA_STYLE_CONTINENT || g_test_thorough ()) {
        g_autoptr (World) world = world_new (style, seed);
        assert_style_holds (world, style);
      }
}

/* The share of the coast in rows from TOP to BOTTOM that has land on both sides within 3 pixels. */
static double
share_of_inlets (const World *world, int32_t top, int32_t bottom)
{
  double shore[2] = { 0 };
  const GromaGrid *grid = world->altitudes;
  for (int32_t y = top; y < bottom; y++)
    for (int32_t x = 0; x < WIDTH; x++)
      if (groma_grid_get (grid, x, y) < 0 && groma_grid_get (grid, x - 1, y) >= 0)
        shore[MAX (groma_grid_get (grid, x + 2, y), groma_grid_get (grid, x + 3, y)) >= 0]++;
  return shore[1] / (shore[0] + shore[1]);
}

static void
test_continent_has_fjords_great_rivers_and_natural_borders (void)
{
  g_autoptr (World) world = world_new (GROMA_STYLE_CONTINENT, 4);
  assert_style_holds (world, GROMA_STYLE_CONTINENT);
  const double north = share_of_inlets (world, 0, 100),
               south = share_of_inlets (world, 160, HEIGHT);
  g_test_message ("inlets %.2f and %.2f", north, south);
  g_assert_cmpfloat (north, >, 2 * south);

  /* A wider stretch lies lower. */
  double sums[UINT8_MAX + 1] = { 0 }, counts[UINT8_MAX + 1] = { 0 };
  for (size_t i = 0; i < PIXELS; i++) {
    sums[world->rivers[i]] += world->altitudes->values[i];
    counts[world->rivers[i]]++;
  }
  for (size_t value = GROMA_RIVER_NARROWEST; value < GROMA_RIVER_NARROWEST + 3; value++)
    g_assert_cmpfloat (sums[value + 1] / counts[value + 1], <, sums[value] / counts[value]);

  const Borders natural = measure_borders (world);
  g_autoptr (GromaEditor) editor = groma_editor_new (groma_map_fork (world->map));
  edit (editor, "map.set natural-borders=off\nprovince.generate seed=4 "
                "keep-owners=off\ncountry.generate seed=4");
  g_autoptr (World) recut = world_of (groma_map_fork (groma_editor_map (editor)));
  const Borders plain = measure_borders (recut);
  g_assert_cmpfloat (natural.rivers_on_borders, >, MAX (0.85, plain.rivers_on_borders + 0.15));
  g_assert_cmpfloat (natural.crests_on_borders, >, MAX (0.6, plain.crests_on_borders));
  g_assert_cmpfloat (natural.frontiers_on_nature, >, MAX (0.5, plain.frontiers_on_nature + 0.1));
}

static void
test_any_size_and_share_of_land_is_sound (void)
{
  static const GromaWorldOptions cases[] = {
    { { 8, 8 }, .provinces = 2 },
    { { 200, 8 }, .provinces = 9 },
    { { 9, 150 }, .provinces = 7, .land = 0.8 },
    { { 64, 64 }, .provinces = 128, .populate = true },
    { { 301, 177 }, .provinces = 150, .land = 0.05 },
  };
  for (uint32_t i = 0; i < (g_test_thorough () ? 200 : 3); i++) {
    GromaWorldOptions options = cases[i % G_N_ELEMENTS (cases)];
    options.seed = i;
    options.style = GROMA_STYLE_EARTH + i % 4;
    g_test_message ("seed %u", i);
    g_autoptr (GromaMap) map = groma_generate_world (&options, NULL, NULL);
    g_assert_cmpuint (groma_map_count (map, GROMA_TABLE_PROVINCES), ==, options.provinces);
    assert_provinces_are_sound (map);
    assert_rivers_are_sound (map);
  }
}

/* The preview in the window relies on it. */
static void
test_smaller_plan_has_the_same_land (void)
{
  const GromaGroundOptions options = { GROMA_STYLE_EARTH, .seed = 9 };
  g_auto (GromaContinents) small = groma_continents_plan ((GromaSize){ 256, 128 }, &options);
  g_auto (GromaContinents) large = groma_continents_plan ((GromaSize){ 512, 256 }, &options);
  double same = 0;
  for (int32_t y = 0; y < 128; y++)
    for (int32_t x = 0; x < 256; x++)
      same +=
        (groma_grid_get (small.land, x, y) < 0) == (groma_grid_get (large.land, 2 * x, 2 * y) < 0);
  g_assert_cmpfloat (same / (256 * 128), >, 0.93);
}

static void
test_style_keeps_a_masks_coast (void)
{
  g_autoptr (GromaGrid) mask = groma_grid_new ((GromaSize){ 160, 80 }, false);
  for (int32_t y = 0; y < 80; y++)
    for (int32_t x = 0; x < 160; x++)
      mask->values[y * 160 + x] = (float) (1 - hypot (x - 30, y - 20) / 50);
  g_autoptr (GromaEditor) editor = groma_editor_new (groma_generate_world (
    &(GromaWorldOptions){ { 160, 80 }, .mask = mask, .style = GROMA_STYLE_CONTINENT }, NULL, NULL));
  const GromaShape *shape = groma_map_shape (groma_editor_map (editor));
  g_assert_false (shape->wrap);
  for (int32_t y = 0; y < 80; y++)
    for (int32_t x = 0; x < 160; x++)
      if (fabsf (groma_grid_get (mask, x, y)) > 0.02F)
        g_assert_cmpint (height_at (editor, x, y) >= shape->sea_level, ==,
                         groma_grid_get (mask, x, y) > 0);
}

static void
test_hex_world_takes_the_styles_layout (void)
{
  g_autoptr (GromaEditor) editor = plain_editor (8, 8, false);
  edit (editor, "hex.generate columns=12 rows=8 style=inland-sea");
  uint32_t southern = 0, middle = 0;
  for (uint32_t column = 4; column <= 9; column++) {
    southern += province_of (editor, 7 * 12 + column)->kind == GROMA_PROVINCE_LAND;
    middle += province_of (editor, 4 * 12 + column)->kind == GROMA_PROVINCE_LAND;
  }
  g_assert_true (southern >= 5 && middle <= 3);
}

/* On every system and in every release. The first sum is that of release 1. */
static void
test_seed_gives_known_provinces (void)
{
  static const char *const known[][2] = { { "", "2a7d40d4efa1d7646902fa9b07c356b8" },
                                          { "style=archipelago",
                                            "e2b28fe96632384bc4a82f6c95b7bb35" } };
  g_autoptr (GromaEditor) editor = plain_editor (256, 128, false);
  for (size_t i = 0; i < G_N_ELEMENTS (known); i++) {
    edit (editor, "map.generate seed=7 %s", known[i][0]);
    g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);
    for (int32_t y = 0; y < 128; y++)
      for (int32_t x = 0; x < 256; x++)
        g_checksum_update (sum, &(uint8_t){ (uint8_t) id_at (editor, x, y) }, 1);
    g_assert_cmpstr (g_checksum_get_string (sum), ==, known[i][1]);
  }
}

void
add_style_tests (void)
{
  g_test_add_func ("/styles/each-has-its-layout-and-relief",
                   test_each_style_has_its_layout_and_relief);
  g_test_add_func ("/styles/continent-has-fjords-great-rivers-and-natural-borders",
                   test_continent_has_fjords_great_rivers_and_natural_borders);
  g_test_add_func ("/styles/any-size-and-share-of-land-is-sound",
                   test_any_size_and_share_of_land_is_sound);
  g_test_add_func ("/styles/smaller-plan-has-the-same-land", test_smaller_plan_has_the_same_land);
  g_test_add_func ("/styles/style-keeps-a-masks-coast", test_style_keeps_a_masks_coast);
  g_test_add_func ("/styles/hex-world-takes-the-styles-layout",
                   test_hex_world_takes_the_styles_layout);
  g_test_add_func ("/styles/seed-gives-known-provinces", test_seed_gives_known_provinces);
}
