/* The border distance fields against a brute-force search. */
#include "tests/render/rig.h"

#include <math.h>

enum { RANGE = 32 };

/* The province of each pixel, or with BY_OWNER a number for its owner. */
static uint32_t *
read_regions (const GromaMap *map, bool by_owner)
{
  const GromaRect all = groma_rect_of_size (groma_map_shape (map)->size);
  uint32_t *regions = g_new (uint32_t, groma_rect_area (all));
  groma_map_read (map, GROMA_LAYER_PROVINCE, all, regions);
  for (size_t i = 0; by_owner && i < groma_rect_area (all); i++) {
    const GromaProvince *province = groma_map_province (map, regions[i]);
    regions[i] =
      province != NULL && province->owner != NULL ? g_quark_from_string (province->owner) : 0;
  }
  return regions;
}

/* -1 outside the map. */
static int32_t
pixel_index (const GromaShape *shape, int32_t x, int32_t y)
{
  x = shape->wrap ? groma_floor_mod (x, shape->size.width) : x;
  return groma_rect_contains (groma_rect_of_size (shape->size), x, y) ? y * shape->size.width + x
                                                                      : -1;
}

static bool
is_edge (const GromaShape *shape, const uint32_t *regions, int32_t x, int32_t y)
{
  const int32_t neighbors[] = { pixel_index (shape, x - 1, y), pixel_index (shape, x + 1, y),
                                pixel_index (shape, x, y - 1), pixel_index (shape, x, y + 1) };
  for (size_t i = 0; i < G_N_ELEMENTS (neighbors); i++)
    if (neighbors[i] >= 0 && regions[neighbors[i]] != regions[pixel_index (shape, x, y)])
      return true;
  return false;
}

/* Every edge pixel offers its squared distance to every pixel in range. */
static int32_t *
brute_force (const GromaMap *map, bool by_owner)
{
  const GromaShape *shape = groma_map_shape (map);
  const int32_t count = shape->size.width * shape->size.height;
  g_autofree uint32_t *regions = read_regions (map, by_owner);
  int32_t *squares = g_new0 (int32_t, count);
  for (int32_t i = 0; i < count; i++)
    squares[i] = RANGE * RANGE;
  for (int32_t i = 0; i < count; i++) {
    const int32_t x = i % shape->size.width, y = i / shape->size.width;
    if (!is_edge (shape, regions, x, y))
      continue;
    for (int32_t dx = -RANGE; dx <= RANGE; dx++) {
      const int32_t column = pixel_index (shape, x + dx, 0);
      for (int32_t row = MAX (y - RANGE, 0);
           column >= 0 && row <= MIN (y + RANGE, shape->size.height - 1); row++) {
        int32_t *square = &squares[row * shape->size.width + column];
        *square = MIN (*square, dx * dx + (row - y) * (row - y));
      }
    }
  }
  return squares;
}

static void
assert_fields_are_exact (Rig *rig)
{
  const GromaRect all = groma_rect_of_size (groma_map_shape (rig->map)->size);
  g_autofree uint16_t *field = g_new0 (uint16_t, groma_rect_area (all));
  for (int32_t by_owner = 0; by_owner < 2; by_owner++) {
    g_autofree int32_t *squares = brute_force (rig->map, by_owner);
    assert_ok (groma_renderer_read_derived, rig->renderer,
               by_owner ? GROMA_DERIVED_COUNTRY_DISTANCE : GROMA_DERIVED_PROVINCE_DISTANCE, all,
               field);
    for (int32_t i = 0; i < all.width * all.height; i++)
      if (fabs (field[i] - 256 * sqrt (squares[i])) > 0.6)
        g_error ("At %d,%d field %d is %u, not %.1f", i % all.width, i / all.width, by_owner,
                 field[i], 256 * sqrt (squares[i]));
  }
}

static void
edit_at_random (Rig *rig, GRand *rand)
{
  static const char *const owners[] = { "AAA", "BBB", "CCC", NULL };
  const GromaSize size = groma_map_shape (rig->map)->size;
  const int32_t provinces = (int32_t) groma_map_count (rig->map, GROMA_TABLE_PROVINCES);
  /* Near a chunk's corner, or near the seam. */
  const int32_t x = (g_rand_boolean (rand) ? 256 : size.width) + g_rand_int_range (rand, -70, 30);
  const int32_t y = MIN (256, size.height) + g_rand_int_range (rand, -70, 10);
  const int32_t side = g_rand_boolean (rand) ? 1 : g_rand_int_range (rand, 2, 110);
  groma_editor_begin (rig->editor);
  if (g_rand_int_range (rand, 0, 3) == 0)
    rig_set_province (rig, g_rand_int_range (rand, 1, provinces + 1), "owner",
                      owners[g_rand_int_range (rand, 0, 4)]);
  else
    groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ x, y, side, side },
                    g_rand_int_range (rand, 0, provinces + 1));
  assert_ok (groma_editor_commit, rig->editor, "Edit");
}

typedef struct {
  GromaSize size;
  bool wrap;
} Case;

static void
test_equal_brute_force (const void *data)
{
  const Case *of = data;
  g_autoptr (Rig) rig = rig_new (test_map_new (of->size, of->wrap, 5), (GromaSize){ 16, 16 });
  g_autoptr (GRand) rand = g_rand_new_with_seed (of->size.width);
  assert_fields_are_exact (rig);
  for (int32_t round = 0; round < 3; round++) {
    for (int32_t edit = 0; edit < 4; edit++)
      edit_at_random (rig, rand);
    if (round % 2 == 1)
      assert_ok (groma_editor_undo, rig->editor);
    assert_fields_are_exact (rig);
  }
}

/* Few edges, so that every distance up to the range occurs in every direction. */
static void
test_reach_their_whole_range (void)
{
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 333, 301 });
  static const int32_t spots[][2] = {
    { 255, 256 }, { 0, 0 }, { 332, 150 }, { 95, 224 }, { 224, 31 }
  };
  for (size_t i = 0; i < G_N_ELEMENTS (spots); i++) {
    groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, (GromaRect){ spots[i][0], spots[i][1], 1, 1 },
                    2);
    assert_fields_are_exact (rig);
  }
}

static double
north_east_slope (double x, double y)
{
  return 40000 - 300 * x + 150 * y;
}

static void
test_normals_face_down_the_slope (void)
{
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 64, 64 });
  rig_sculpt (rig, north_east_slope);
  uint8_t normal[3];
  assert_ok (groma_renderer_read_derived, rig->renderer, GROMA_DERIVED_NORMAL,
             ((GromaRect){ 30, 30, 1, 1 }), normal);
  const double scale = groma_map_shape (rig->map)->relief / GROMA_MAX_HEIGHT;
  const double expected[] = { 300 * scale, 150 * scale, 1 };
  for (size_t i = 0; i < 3; i++)
    g_assert_cmpfloat_with_epsilon (
      normal[i], 127.5 + 127.5 * expected[i] / hypot (1, hypot (expected[0], expected[1])), 1);
}

void
add_field_tests (void)
{
  static const Case bounded = { { 301, 283 }, false }, wrapped = { { 333, 277 }, true },
                    narrow = { { 21, 90 }, true };
  g_test_add_data_func ("/fields/equal-brute-force", &bounded, test_equal_brute_force);
  g_test_add_data_func ("/fields/equal-brute-force-across-the-seam", &wrapped,
                        test_equal_brute_force);
  g_test_add_data_func ("/fields/equal-brute-force-on-a-map-narrower-than-the-range", &narrow,
                        test_equal_brute_force);
  g_test_add_func ("/fields/reach-their-whole-range", test_reach_their_whole_range);
  g_test_add_func ("/fields/normals-face-down-the-slope", test_normals_face_down_the_slope);
}
