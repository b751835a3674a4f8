/* After any edits, undos and camera moves, the picture is that of a fresh renderer. */
#include "tests/render/rig.h"

#include <epoxy/gl.h>
#include <math.h>

typedef struct {
  const char *name;
  uint32_t seed;
  GromaSize size;
  bool wrap;
  GromaEncoding encoding;
  int32_t height_density; /* Height texels for each map pixel. */
  int32_t rounds;
  bool qualities; /* High, and now and then low. */
} Case;

static int32_t
pick (GRand *rand, int32_t count)
{
  return g_rand_int_range (rand, 0, count);
}

/* Near what the camera looks at, which is near a chunk's corner or the seam. */
static GromaRect
random_rect (const Rig *rig, GRand *rand)
{
  const GromaCamera *camera = &rig->view.camera;
  const int32_t reach = (int32_t) MIN (camera->span / 3, 200) + 2;
  return (GromaRect){ (int32_t) camera->x - reach + pick (rand, 2 * reach),
                      (int32_t) camera->y - reach + pick (rand, 2 * reach),
                      1 + pick (rand, reach / 2 + 1), 1 + pick (rand, reach / 2 + 1) };
}

static void
edit_heights (Rig *rig, GRand *rand, GromaRect rect, int32_t density)
{
  rect =
    (GromaRect){ rect.x * density, rect.y * density, rect.width * density, rect.height * density };
  const int32_t change = pick (rand, 50000) - 22000;
  const bool eight_bits = g_rand_boolean (rand);
  g_autofree uint16_t *heights = g_new (uint16_t, groma_rect_area (rect));
  groma_map_read (rig->map, GROMA_LAYER_HEIGHT, rect, heights);
  for (size_t i = 0; i < groma_rect_area (rect); i++) {
    const int32_t height = CLAMP (heights[i] + change, 0, GROMA_MAX_HEIGHT);
    heights[i] = (uint16_t) (eight_bits ? height / 257 * 257 : height);
  }
  groma_map_write (rig->map, GROMA_LAYER_HEIGHT, rect, heights);
}

static void
edit_tables (Rig *rig, GRand *rand, uint32_t id)
{
  static const char *const tags[] = { "AAA", "BBB", "CCC", NULL };
  static const char *const alliances[][3] = { { "alliance", "League", NULL }, { NULL } };
  GromaCountry country = *groma_map_country (rig->map, tags[pick (rand, 3)]);
  GromaMaterial material = *groma_map_material (rig->map, GROMA_PATTERN_GRASS);
  switch (pick (rand, 9)) {
  case 0:
    rig_set_province (rig, id, "controller", tags[pick (rand, 4)]);
    break;
  case 1:
    rig_set_province (rig, id, "winter", g_rand_boolean (rand) ? "severe" : "none");
    break;
  case 2:
    rig_set_province (rig, id, "kind", "lake");
    break;
  case 3:
    country.color = g_rand_int (rand) >> 8;
    country.attributes = alliances[pick (rand, 2)];
    groma_map_put (rig->map, GROMA_TABLE_COUNTRIES, &country);
    break;
  case 4:
    material.color = g_rand_int (rand) >> 8;
    groma_map_put (rig->map, GROMA_TABLE_MATERIALS, &material);
    break;
  case 5:
    rig_set_province (rig, id, "state", tags[pick (rand, 4)]);
    break;
  case 6:
    rig_set_province (rig, id, "impassable", g_rand_boolean (rand) ? "yes" : NULL);
    break;
  default:
    rig_set_province (rig, id, "owner", tags[pick (rand, 4)]);
  }
}

static void
edit (Rig *rig, GRand *rand, const Case *of)
{
  const GromaRect rect = random_rect (rig, rand), other = random_rect (rig, rand);
  const uint32_t id =
    (uint32_t) groma_layer_get (groma_map_layer (rig->map, GROMA_LAYER_PROVINCE), other.x, other.y);
  const int32_t kind = pick (rand, 12);
  groma_editor_begin (rig->editor);
  if (kind < 3)
    edit_heights (rig, rand, rect, of->height_density);
  else if (kind < 5)
    groma_map_fill (rig->map, GROMA_LAYER_PROVINCE, rect, id);
  else if (kind == 5)
    rig_paint (rig, rect, g_rand_boolean (rand) ? GROMA_PATTERN_DESERT : GROMA_PATTERN_FOREST);
  else if (kind == 6)
    groma_map_fill (rig->map, GROMA_LAYER_TINT, rect, g_rand_int (rand));
  else if (kind == 7)
    groma_map_fill (rig->map, GROMA_LAYER_RIVERS, (GromaRect){ rect.x, rect.y, rect.width, 1 },
                    3 + pick (rand, 9));
  else if (kind == 8)
    groma_map_fill (rig->map, GROMA_LAYER_WOODS, rect, pick (rand, 256));
  else
    edit_tables (rig, rand, id);
  assert_ok (groma_editor_commit, rig->editor, "Edit");
}

static void
move_camera (Rig *rig, GRand *rand, const Case *of)
{
  static const char *const modes[] = { "political", "political", "political",
                                       "terrain",   "provinces", "diplomatic" };
  rig_set_mode (rig, modes[pick (rand, G_N_ELEMENTS (modes))]);
  rig_set (rig, "sun-azimuth", pick (rand, 3) == 0 ? "110" : "300");
  rig_set (rig, "sun-elevation", pick (rand, 3) == 0 ? "10" : "34");
  rig_set (rig, "fog-of-war", pick (rand, 5) == 0 ? "on" : "off");
  rig_set (rig, "range", pick (rand, 5) == 0 ? "90" : "0");
  rig->view.day = 1 + pick (rand, 365);
  rig_look_at (
    rig, (GromaCamera){
           .x = 256 * pick (rand, of->size.width / 256 + 1) + g_rand_double_range (rand, -12, 12),
           .y = 256 * pick (rand, of->size.height / 256 + 1) + g_rand_double_range (rand, -12, 12),
           .span = exp2 (g_rand_double_range (rand, 3.5, 10)),
           .pitch = g_rand_double_range (rand, 15, 110),
           .yaw = pick (rand, 360),
           .flat = pick (rand, 5) == 0,
         });
}

static void
point_at_random (Rig *rig, GRand *rand, uint32_t *selected)
{
  const GromaRect rect = random_rect (rig, rand);
  const uint32_t id =
    (uint32_t) groma_layer_get (groma_map_layer (rig->map, GROMA_LAYER_PROVINCE), rect.x, rect.y);
  const int32_t kind = pick (rand, 4);
  if (kind == 0)
    rig->view.hover = id;
  else if (kind == 1)
    *selected = id;
  else
    rig->view.brush = (GromaBrushOutline){ { rect.x, rect.y }, rect.width, rect.width / 2.0 };
  groma_renderer_select (rig->renderer, selected, 1);
}

static GromaMap *
make_map (const Case *of)
{
  GromaMap *map = test_map_new (of->size, of->wrap, of->seed);
  g_autoptr (GromaMap) original = groma_map_fork (map);
  GromaShape shape = *groma_map_shape (map);
  shape.encoding = of->encoding;
  shape.height_size =
    (GromaSize){ of->size.width * of->height_density, of->size.height * of->height_density };
  groma_map_set_shape (map, &shape);
  const GromaRect all = groma_rect_of_size (shape.height_size);
  g_autofree uint16_t *heights = g_new (uint16_t, groma_rect_area (all));
  groma_map_read (original, GROMA_LAYER_HEIGHT, all, heights);
  groma_map_write (map, GROMA_LAYER_HEIGHT, all, heights);
  return map;
}

/* A driver may keep a deleted program until it next draws. */
static bool
is_live_code (GLuint name)
{
  GLint deleted = GL_TRUE;
  if (glIsProgram (name))
    glGetProgramiv (name, GL_DELETE_STATUS, &deleted);
  else if (glIsShader (name))
    glGetShaderiv (name, GL_DELETE_STATUS, &deleted);
  return !deleted;
}

/* Drivers count their names up from 1, so a new one is above all that are alive, or fills a gap. */
static uint32_t
count_gl_objects (void)
{
  const GLuint MARGIN = 4096, program = glCreateProgram ();
  GLuint texture = 0;
  uint32_t count = 0;
  glGenTextures (1, &texture);
  glDeleteTextures (1, &texture);
  glDeleteProgram (program);
  for (GLuint name = 1; name < MAX (texture, program) + MARGIN; name++)
    count += glIsTexture (name) + glIsBuffer (name) + glIsFramebuffer (name)
             + glIsVertexArray (name) + is_live_code (name);
  return count;
}

/* `-m thorough` runs twenty times as long, from the seed that GLib prints. */
static void
test_equals_fresh (const void *data)
{
  const Case *of = data;
  const uint32_t objects = count_gl_objects ();
  g_autoptr (Rig) rig = rig_new (make_map (of), (GromaSize){ 241, 163 });
  g_autoptr (GRand) rand =
    g_rand_new_with_seed (g_test_thorough () ? (uint32_t) g_test_rand_int () : of->seed);
  uint32_t selected = 0, partial_frames = 0;
  for (int32_t round = 0; round < of->rounds * (g_test_thorough () ? 20 : 1); round++) {
    move_camera (rig, rand, of);
    if (of->qualities)
      rig->view.quality = round % 4 == 1 ? GROMA_QUALITY_LOW : GROMA_QUALITY_HIGH;
    for (int32_t frame = 0; frame < 8; frame++) {
      const int32_t kind = pick (rand, 8);
      if (kind == 0 && groma_editor_undo_depth (rig->editor) > 0)
        assert_ok (groma_editor_undo, rig->editor);
      else if (kind == 1)
        point_at_random (rig, rand, &selected);
      else
        edit (rig, rand, of);
      const uint64_t pixels = rig_count (rig).terrain_pixels;
      partial_frames +=
        pixels > 0 && pixels < groma_rect_area (groma_rect_of_size (rig->view.size));
    }
    rig_assert_equals_fresh (rig, selected, round);
  }
  g_assert_cmpuint (partial_frames, >, of->rounds);
  g_assert_cmpuint (count_gl_objects (), >, objects);
  g_clear_pointer (&rig, rig_free);
  g_assert_cmpuint (count_gl_objects (), ==, objects);
}

/* A tour of more pages than the pool holds, with edits made while they are out of it. */
static void
test_survives_eviction (void)
{
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 4000, 2300 });
  rig->view.size = (GromaSize){ 200, 200 };
  rig_set_mode (rig, "political");
  const GromaCamera home = { .x = 256, .y = 256, .span = 100, .pitch = 90 };
  rig_look_at (rig, home);
  rig_count (rig);
  for (int32_t stop = 1; stop < 28; stop++) {
    const int32_t column = stop % 7, row = stop / 7;
    rig_look_at (rig, (GromaCamera){
                        .x = 256 + 512 * column, .y = 256 + 512 * row, .span = 100, .pitch = 90 });
    groma_map_fill (rig->map, GROMA_LAYER_PROVINCE,
                    (GromaRect){ 220 + 3 * stop, 220 + stop, 2, 40 }, 2);
    rig_count (rig);
  }
  rig_look_at (rig, home);
  g_assert_cmpuint (rig_count (rig).uploads[GROMA_LAYER_HEIGHT].chunks, >, 0);
  rig_assert_equals_fresh (rig, 0, 0);
}

static void
test_ring_reaches_in_from_outside (void)
{
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 400, 300 });
  rig->view.size = (GromaSize){ 100, 100 };
  rig_look_at (rig, (GromaCamera){ .x = 0, .y = 150, .span = 400, .pitch = 90, .flat = true });
  g_autoptr (Picture) bare = rig_draw (rig);
  rig->view.brush = (GromaBrushOutline){ { -23, 150 }, .radius = 20 };
  g_autoptr (Picture) ringed = rig_draw (rig);
  g_assert_cmpfloat (picture_difference (bare, ringed, groma_rect_of_size (bare->size)), >, 0);
  rig_assert_equals_fresh (rig, 0, 0);
}

static void
test_dabs_redraw_only_their_shadows (void)
{
  const GromaRect dab = { 300, 240, 12, 12 };
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 700, 500 });
  GromaShape shape = *groma_map_shape (rig->map);
  shape.relief = 40;
  groma_map_set_shape (rig->map, &shape);
  groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, groma_rect_of_size (shape.height_size),
                  shape.sea_level + 500);
  rig->view.size = (GromaSize){ 300, 60 };
  rig_set (rig, "sun-azimuth", "270");
  rig_set (rig, "sun-elevation", "10");
  rig_look_at (rig, (GromaCamera){ .x = 420, .y = 246, .span = 300, .pitch = 90 });
  rig_count (rig);
  /* The first knows nothing of what was there, and the fourth takes a peak away. */
  const int32_t rises[] = { 600, 700, 30000, 600, 9000, 700, 600 };
  uint64_t pixels[G_N_ELEMENTS (rises)];
  for (int32_t i = 0; i < (int32_t) G_N_ELEMENTS (rises); i++) {
    groma_map_fill (rig->map, GROMA_LAYER_HEIGHT, dab, shape.sea_level + rises[i]);
    pixels[i] = rig_count (rig).terrain_pixels;
    if (i >= 3 && i <= 4)
      rig_assert_equals_fresh (rig, 0, i);
  }
  g_assert_cmpuint (3 * pixels[1], <, 2 * pixels[0]);
  g_assert_cmpuint (pixels[6], ==, pixels[1]);
}

static void
test_follows_a_change_of_shape (void)
{
  g_autoptr (Rig) rig =
    rig_new (test_map_new ((GromaSize){ 300, 200 }, false, 1), (GromaSize){ 120, 90 });
  g_autoptr (GromaMap) other =
    make_map (&(Case){ .size = { 520, 130 }, true, GROMA_ENCODING_QUAD, .height_density = 1 });
  rig_count (rig);
  groma_editor_begin (rig->editor);
  groma_map_assign (rig->map, other);
  assert_ok (groma_editor_commit, rig->editor, "Replace");
  rig_assert_equals_fresh (rig, 0, 0);
  assert_ok (groma_editor_undo, rig->editor);
  rig_assert_equals_fresh (rig, 0, 1);
}

void
add_incremental_tests (void)
{
  static const Case cases[] = {
    { "/incremental/equals-fresh", 1, { 601, 333 }, false, GROMA_ENCODING_PACKED, 1, .rounds = 8 },
    { "/incremental/equals-fresh-across-the-seam",
      2,
      { 777, 301 },
      true,
      GROMA_ENCODING_PACKED,
      1,
      .rounds = 8 },
    { "/incremental/equals-fresh-with-quad-and-finer-heights",
      3,
      { 389, 270 },
      true,
      GROMA_ENCODING_QUAD,
      2,
      .rounds = 6 },
  };
  for (size_t i = 0; i < G_N_ELEMENTS (cases); i++)
    g_test_add_data_func (cases[i].name, &cases[i], test_equals_fresh);
  static const Case of_qualities = { "/incremental/equals-fresh-at-other-qualities",
                                     4,
                                     { 601, 333 },
                                     true,
                                     GROMA_ENCODING_PACKED,
                                     1,
                                     1,
                                     true };
  if (g_test_thorough ())
    g_test_add_data_func (of_qualities.name, &of_qualities, test_equals_fresh);
  g_test_add_func ("/incremental/survives-eviction", test_survives_eviction);
  g_test_add_func ("/incremental/ring-reaches-in-from-outside", test_ring_reaches_in_from_outside);
  g_test_add_func ("/incremental/dabs-redraw-only-their-shadows",
                   test_dabs_redraw_only_their_shadows);
  g_test_add_func ("/incremental/follows-a-change-of-shape", test_follows_a_change_of_shape);
}
