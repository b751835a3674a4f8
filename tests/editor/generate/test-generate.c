#include "editor/generate/politics/politics.h"
#include "editor/generate/provinces/provinces.h"
#include "editor/generate/world.h"
#include "editor/map/materials.h"
#include "editor/map/province-stats.h"
#include "editor/provinces/allocate.h"
#include "editor/raster/erosion.h"
#include "editor/raster/noise.h"
#include "editor/raster/region-growing.h"
#include "tests/editor/generate/suites.h"
#include "tests/editor/tools/fixture.h"

#include <math.h>

static GromaMap *
world (GromaWorldOptions options)
{
  g_autoptr (GError) error = NULL;
  GromaMap *map = groma_generate_world (&options, NULL, &error);
  g_assert_no_error (error);
  return map;
}

static void
assert_provinces_fit_the_coast (const GromaMap *map)
{
  const GromaRect all = groma_rect_of_size (groma_map_shape (map)->size);
  g_autofree uint32_t *ids = g_new (uint32_t, groma_rect_area (all));
  g_autofree uint16_t *heights = g_new (uint16_t, groma_rect_area (all));
  groma_map_read (map, GROMA_LAYER_PROVINCE, all, ids);
  groma_map_read (map, GROMA_LAYER_HEIGHT, all, heights);
  for (size_t i = 0; i < groma_rect_area (all); i++)
    g_assert_cmpint (groma_map_province (map, ids[i])->kind == GROMA_PROVINCE_LAND, ==,
                     heights[i] >= groma_map_shape (map)->sea_level);
}

static void
test_any_size_has_sound_provinces_as_many_as_asked (void)
{
  static const GromaWorldOptions cases[] = {
    { { 8, 8 }, .provinces = 1 },       { { 8, 8 }, .provinces = 2 },
    { { 200, 8 }, .provinces = 9 },     { { 9, 150 }, .provinces = 7 },
    { { 64, 64 }, .provinces = 128 },   { { 100, 100 }, .provinces = 3 },
    { { 301, 177 }, .provinces = 150 }, { { 256, 128 }, .provinces = 1000 },
  };
  for (uint32_t i = 0; i < G_N_ELEMENTS (cases) * (g_test_thorough () ? 40 : 1); i++) {
    GromaWorldOptions options = cases[i % G_N_ELEMENTS (cases)];
    options.seed = i;
    g_test_message ("seed %u", i);
    g_autoptr (GromaMap) map = world (options);
    g_assert_cmpuint (groma_map_count (map, GROMA_TABLE_PROVINCES), ==, options.provinces);
    g_assert_nonnull (groma_map_province (map, options.provinces));
    assert_provinces_are_sound (map);
    assert_provinces_fit_the_coast (map);
    assert_rivers_are_sound (map);
  }
}

static void
test_what_cannot_be_made_is_refused (void)
{
  assert_fails ("has room for 128 provinces", groma_generate_world,
                &(GromaWorldOptions){ { 64, 64 }, .provinces = 129 }, NULL);
  assert_fails ("each side must be", groma_generate_world,
                &(GromaWorldOptions){ .size = { 7, 64 } }, NULL);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_cancellable_cancel (cancellable);
  assert_fails ("Cancelled", groma_generate_world, &(GromaWorldOptions){ 0 },
                &(GromaJob){ .cancellable = cancellable });
}

static void
test_seed_decides_the_world (void)
{
  g_auto (GStrv) digests = g_new0 (char *, 4);
  for (uint32_t i = 0; i < 3; i++) {
    g_autoptr (GromaMap) map = world ((GromaWorldOptions){ { 160, 80 }, .seed = 5 + i / 2 });
    digests[i] = test_digest (map);
  }
  g_assert_cmpstr (digests[0], ==, digests[1]);
  g_assert_cmpstr (digests[0], !=, digests[2]);
}

static void
test_blank_world_is_level_land (void)
{
  g_autoptr (GromaEditor) editor =
    groma_editor_new (world ((GromaWorldOptions){ { 300, 20 }, .blank = true }));
  const GromaMap *map = groma_editor_map (editor);
  g_assert_cmpint (height_at (editor, 0, 0), >, groma_map_shape (map)->sea_level);
  g_assert_cmpint (height_at (editor, 299, 19), ==, height_at (editor, 0, 0));
  g_assert_cmpuint (groma_map_count (map, GROMA_TABLE_PROVINCES), ==, 0);
  g_assert_cmpuint (groma_map_count (map, GROMA_TABLE_MATERIALS), ==, GROMA_N_PATTERNS);
}

static void
assert_politics_hold (const GromaMap *map)
{
  g_autoptr (GPtrArray) rows = groma_map_rows (map, GROMA_TABLE_PROVINCES);
  g_autoptr (GHashTable) names = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) owners = g_hash_table_new (NULL, NULL);
  for (size_t i = 0; i < rows->len; i++) {
    const GromaProvince *province = rows->pdata[i];
    const GromaCountry *country = groma_map_country (map, province->owner);
    g_assert_true (g_hash_table_add (names, (void *) province->name));
    g_assert_nonnull (groma_attributes_get (province->attributes, "terrain"));
    g_assert_cmpint (country != NULL, ==, province->kind == GROMA_PROVINCE_LAND);
    if (country == NULL)
      continue;
    g_autofree char *id =
      g_strconcat ("state:", groma_attributes_get (province->attributes, "state"), NULL);
    const GromaGroup *state = groma_map_row (map, GROMA_TABLE_GROUPS, id);
    g_assert_nonnull (groma_attributes_get (state->attributes, "region"));
    g_assert_true (!g_hash_table_contains (owners, state)
                   || g_hash_table_lookup (owners, state) == country);
    g_hash_table_insert (owners, (void *) state, (void *) country);

    const GromaExtent extent = groma_map_extent (map, province->id);
    for (size_t j = 0; j < extent.n_neighbors; j++) {
      const GromaProvince *next = groma_map_province (map, extent.neighbors[j].id);
      const GromaCountry *other = groma_map_country (map, next->owner);
      g_assert_cmpint (groma_color_contrast (province->color, &next->color, 1), >, 9 * 10 * 10);
      if (other != NULL && other != country)
        g_assert_cmpint (groma_color_contrast (country->color, &other->color, 1), >, 9 * 25 * 25);
    }
  }
}

static void
test_world_has_land_climates_and_countries (void)
{
  g_autoptr (GromaEditor) editor =
    groma_editor_new (world ((GromaWorldOptions){ { 768, 384 }, .seed = 1, .countries = 20 }));
  const GromaMap *map = groma_editor_map (editor);
  assert_provinces_are_sound (map);
  assert_politics_hold (map);
  g_assert_cmpuint (groma_map_count (map, GROMA_TABLE_COUNTRIES), >=, 20);
  g_assert_cmpuint (groma_map_count (map, GROMA_TABLE_COUNTRIES), <=, 24);

  double land = 0, high = 0, latitudes[GROMA_N_PATTERNS] = { 0 }, weights[GROMA_N_PATTERNS] = { 0 };
  const GromaShape *shape = groma_map_shape (map);
  for (int32_t y = 0; y < 384; y += 2)
    for (int32_t x = 0; x < 768; x += 2) {
      land += height_at (editor, x, y) >= shape->sea_level;
      high += height_at (editor, x, y) >= 45000;
      const GromaControl control = control_at (editor, x, y);
      const GromaPart part = control.parts[0];
      if (part.material == GROMA_MATERIAL_AUTO || height_at (editor, x, y) > 27000)
        continue;
      weights[part.material]++;
      latitudes[part.material] += fabs (shape->north + (shape->south - shape->north) * y / 384);
    }
  g_assert_cmpfloat_with_epsilon (land / (384 * 192), 0.38, 0.04);
  g_assert_true (high > land / 500 && high < land / 8);
  g_assert_cmpfloat (latitudes[GROMA_PATTERN_JUNGLE] / weights[GROMA_PATTERN_JUNGLE], <, 20);
  g_assert_cmpfloat (latitudes[GROMA_PATTERN_CONIFERS] / weights[GROMA_PATTERN_CONIFERS], >, 40);
}

static void
test_usual_provinces_fit_the_boxes_of_hearts_of_iron (void)
{
  for (uint32_t seed = 0; seed < (g_test_thorough () ? 60 : 2); seed++) {
    const GromaSize size = { 256 << seed % 3, 256 };
    g_autoptr (GromaMap) map = world ((GromaWorldOptions){ size, .seed = seed });
    g_test_message ("seed %u", seed);
    assert_provinces_are_sound (map);
    g_assert_cmpuint (assert_rivers_are_sound (map), >, 0);
    for (uint32_t id = 1; id <= groma_map_count (map, GROMA_TABLE_PROVINCES); id++) {
      const GromaRect box = groma_map_extent (map, id).bounds;
      g_assert_true (box.width <= size.width / 8 && box.height <= size.height / 8);
    }
  }
}

static void
test_provinces_stay_inside_their_zones (void)
{
  static const char *const owners[] = { NULL, "AAA", "BBB" };
  g_autoptr (GromaEditor) editor = plain_editor (200, 100, true);
  GromaMap *map = groma_editor_map (editor);
  edit (editor, "country.create tag=AAA\ncountry.create tag=BBB");
  uint16_t zones[200 * 100];
  for (int32_t i = 0; i < 200 * 100; i++) {
    const int32_t x = i % 200, y = i / 200;
    zones[i] = hypot (x - 60, y - 50) < 30 ? 1 : x + y > 190 ? 2 : 0;
  }
  assert_ok (groma_generate_provinces, map,
             (&(GromaProvinceOptions){ 3, 60, zones, .owners = owners }), NULL);
  g_assert_cmpuint (groma_map_count (map, GROMA_TABLE_PROVINCES), ==, 60);
  assert_provinces_are_sound (map);
  for (int32_t i = 0; i < 200 * 100; i++)
    g_assert_cmpstr (province_of (editor, id_at (editor, i % 200, i / 200))->owner, ==,
                     owners[zones[i]]);
}

static void
test_all_rain_reaches_an_outlet (void)
{
  g_autoptr (GromaGrid) heights =
    groma_noise_grid (&(GromaNoise){ 1, 20, 3, .period = 90 }, (GromaSize){ 90, 70 }, NULL, 0);
  g_auto (GromaFlow) flow = { 0 };
  groma_flow_route (&flow, heights, -0.4F, NULL, 1);
  double land = 0, arrived = 0;
  for (uint32_t cell = 0; cell < 90 * 70; cell++) {
    const bool is_land = heights->values[cell] >= -0.4F;
    land += is_land;
    if (flow.receivers[cell] != cell)
      continue;
    g_assert_true (!is_land || cell < 90 || cell >= 90 * 69);
    arrived += flow.water[cell];
  }
  g_assert_cmpfloat (arrived, ==, land);
}

/* Of the chamfer metric with steps of 5 and 7, the short way round. */
static int32_t
steps_between (uint32_t a, uint32_t b, int32_t width)
{
  const int32_t plain = abs ((int32_t) a % width - (int32_t) b % width);
  const int32_t across = MIN (plain, width - plain);
  const int32_t down = abs ((int32_t) a / width - (int32_t) b / width);
  return 5 * MAX (across, down) + 2 * MIN (across, down);
}

static void
test_pixel_goes_to_the_nearest_seed_of_its_area (void)
{
  enum { WIDTH = 61, HEIGHT = 40, SOUTH = 20 * WIDTH, BARREN = 37 * WIDTH };
  GromaShape shape = groma_shape_default ((GromaSize){ WIDTH, HEIGHT });
  shape.wrap = true;
  g_autoptr (GromaLabelImage) labels =
    groma_label_image_new (&shape, groma_rect_of_size (shape.size));
  for (size_t i = 0; i < BARREN; i++)
    labels->ids[i] = i < SOUTH ? 1 : 2;
  g_auto (GromaPieces) areas = groma_pieces_find (labels);
  uint8_t costs[WIDTH * HEIGHT];
  memset (costs, 3, sizeof costs);
  const uint32_t seeds[] = { 2 + 3 * WIDTH, 30 + 19 * WIDTH, 41 + WIDTH, 58 + 30 * WIDTH,
                             20 + 36 * WIDTH };
  groma_grow (labels, &(GromaGrowth){ &areas, costs, seeds, G_N_ELEMENTS (seeds), .sweeps = 6 });
  for (uint32_t i = 0; i < WIDTH * HEIGHT; i++) {
    g_assert_cmpint (labels->ids[i] == 0, ==, i >= BARREN);
    for (size_t rival = 0; i < BARREN && rival < G_N_ELEMENTS (seeds); rival++) {
      const uint32_t own = seeds[labels->ids[i] - 1];
      g_assert_cmpint (own < SOUTH, ==, i < SOUTH);
      if ((seeds[rival] < SOUTH) == (i < SOUTH))
        g_assert_cmpint (steps_between (i, own, WIDTH), <=, steps_between (i, seeds[rival], WIDTH));
    }
  }
}

static void
test_blur_is_two_box_filters (void)
{
  enum { WIDTH = 37, HEIGHT = 21, RADIUS = 2, SIDE = 2 * RADIUS + 1 };
  g_autoptr (GromaGrid) grid = groma_noise_grid (&(GromaNoise){ 1, 5, 2, .period = WIDTH },
                                                 (GromaSize){ WIDTH, HEIGHT }, NULL, 0);
  g_autoptr (GromaGrid) blurred = groma_grid_copy (grid);
  groma_grid_blur (blurred, RADIUS);
  for (int32_t pass = 0; pass < 2; pass++) {
    g_autoptr (GromaGrid) before = groma_grid_copy (grid);
    for (int32_t i = 0; i < WIDTH * HEIGHT; i++) {
      double sum = 0;
      for (int32_t k = 0; k < SIDE * SIDE; k++)
        sum +=
          groma_grid_get (before, i % WIDTH + k % SIDE - RADIUS, i / WIDTH + k / SIDE - RADIUS);
      grid->values[i] = (float) (sum / (SIDE * SIDE));
    }
  }
  for (int32_t i = 0; i < WIDTH * HEIGHT; i++)
    g_assert_cmpfloat_with_epsilon (blurred->values[i], grid->values[i], 1e-5);
}

static void
test_stretched_spans_join_into_their_row (void)
{
  enum { WIDTH = 100, SPAN = 7 };
  const GromaSize size = { WIDTH, 30 };
  g_autoptr (GromaGrid) grid =
    groma_noise_grid (&(GromaNoise){ 1, 5, 2, .period = 23 }, (GromaSize){ 23, 9 }, NULL, 0);
  float row[WIDTH], joined[WIDTH];
  groma_grid_stretch_row (grid, size, 11, row);
  for (int32_t x = 0; x < WIDTH; x += SPAN)
    groma_grid_stretch_span (grid, size, (GromaRect){ x, 11, MIN (SPAN, WIDTH - x), 1 },
                             joined + x);
  g_assert_cmpmem (joined, sizeof joined, row, sizeof row);
}

static void
test_noise_joins_across_its_period (void)
{
  const GromaNoise noise = { 7, 30, 4, .period = 201 };
  for (int32_t y = 0; y < 100; y++) {
    const float west = groma_noise_at (&noise, 0.01F, (float) y);
    g_assert_cmpfloat_with_epsilon (groma_noise_at (&noise, 200.99F, (float) y), west, 0.02);
    g_assert_cmpfloat_with_epsilon (groma_noise_at (&noise, -0.01F, (float) y), west, 0.02);
  }
}

static void
test_noise_over_a_rectangle_is_that_of_its_points (void)
{
  static const GromaNoise noises[] = { { 1, 30, 4, .gain = 0.68F },
                                       { 2, 9, 3, .period = 50, .ridged = true } };
  const GromaRect rect = { -20, -7, 90, 70 };
  for (size_t i = 0; i < G_N_ELEMENTS (noises); i++) {
    g_autofree float *values = groma_noise_rect (&noises[i], rect);
    for (int32_t y = 0; y < rect.height; y++)
      for (int32_t x = 0; x < rect.width; x++)
        g_assert_cmpfloat (values[y * rect.width + x], ==,
                           groma_noise_at (&noises[i], (float) (rect.x + x), (float) (rect.y + y)));
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/generate/any-size-has-sound-provinces-as-many-as-asked",
                   test_any_size_has_sound_provinces_as_many_as_asked);
  g_test_add_func ("/generate/what-cannot-be-made-is-refused", test_what_cannot_be_made_is_refused);
  g_test_add_func ("/generate/seed-decides-the-world", test_seed_decides_the_world);
  g_test_add_func ("/generate/blank-world-is-level-land", test_blank_world_is_level_land);
  g_test_add_func ("/generate/world-has-land-climates-and-countries",
                   test_world_has_land_climates_and_countries);
  g_test_add_func ("/generate/usual-provinces-fit-the-boxes-of-hearts-of-iron",
                   test_usual_provinces_fit_the_boxes_of_hearts_of_iron);
  g_test_add_func ("/generate/provinces-stay-inside-their-zones",
                   test_provinces_stay_inside_their_zones);
  g_test_add_func ("/generate/all-rain-reaches-an-outlet", test_all_rain_reaches_an_outlet);
  g_test_add_func ("/generate/pixel-goes-to-the-nearest-seed-of-its-area",
                   test_pixel_goes_to_the_nearest_seed_of_its_area);
  g_test_add_func ("/generate/blur-is-two-box-filters", test_blur_is_two_box_filters);
  g_test_add_func ("/generate/stretched-spans-join-into-their-row",
                   test_stretched_spans_join_into_their_row);
  g_test_add_func ("/generate/noise-joins-across-its-period", test_noise_joins_across_its_period);
  g_test_add_func ("/generate/noise-over-a-rectangle-is-that-of-its-points",
                   test_noise_over_a_rectangle_is_that_of_its_points);
  add_society_tests ();
  add_style_tests ();
  return g_test_run ();
}
