/* Picking, moving the camera, and the mesh that it sees. */
#include "tests/render/rig.h"

#include <math.h>

static const GromaColor MAGENTA = 0xFF00FF;

static double
mountains (double x, double y)
{
  return 44000 + 14000 * sin (x / 19) * cos (y / 23) + 4000 * sin (x / 4.1 + y / 5.3) * (x > 200);
}

static Rig *
mountain_rig (void)
{
  Rig *rig = rig_new_plain ((GromaSize){ 520, 400 });
  rig_sculpt (rig, mountains);
  rig->view.size = (GromaSize){ 400, 240 };
  rig->view.backdrop = MAGENTA;
  return rig;
}

/* The renderer and the picker work apart: one projects triangles, the other follows a ray. */
static void
test_pick_lands_on_what_is_drawn (void)
{
  g_autoptr (Rig) rig = mountain_rig ();
  rig_set_mode (rig, "provinces");
  rig_look_at (rig, (GromaCamera){ .x = 120, .y = 200, .span = 130, .pitch = 35, .yaw = 40 });
  const GromaCameraContext context = groma_view_camera_context (&rig->view, rig->map);
  const GromaPoint screens[] = { { 200, 120 }, { 60, 200 }, { 330, 90 } };
  for (size_t i = 0; i < G_N_ELEMENTS (screens); i++) {
    const GromaRect around = { (int32_t) screens[i].x - 1, (int32_t) screens[i].y - 1, 2, 2 };
    GromaPoint place, back;
    g_assert_true (groma_camera_pick (&context, screens[i], &place));
    g_assert_true (groma_camera_project (&context, place, &back));
    g_assert_cmpfloat (hypot (back.x - screens[i].x, back.y - screens[i].y), <, 0.5);

    Tone tone = rig_tone (rig, around);
    g_assert_cmpfloat (tone.red, >, tone.blue);
    groma_map_fill (rig->map, GROMA_LAYER_PROVINCE,
                    (GromaRect){ (int32_t) place.x - 2, (int32_t) place.y - 2, 5, 5 }, 2);
    tone = rig_tone (rig, around);
    g_assert_cmpfloat (tone.blue, >, tone.red);
  }
}

static void
test_pick_misses_sky_and_backdrop (void)
{
  g_autoptr (Rig) rig = mountain_rig ();
  GromaPoint place;
  rig_look_at (rig, (GromaCamera){ .x = 260, .y = 10, .span = 300, .pitch = 6 });
  const GromaCameraContext context = groma_view_camera_context (&rig->view, rig->map);
  g_assert_false (groma_camera_pick (&context, (GromaPoint){ 200, 1 }, &place));
  g_assert_true (groma_camera_pick (&context, (GromaPoint){ 200, 200 }, &place));
}

static void
test_pan_and_zoom_hold_the_ground (void)
{
  g_autoptr (Rig) rig = mountain_rig ();
  rig_look_at (rig, (GromaCamera){ .x = 130, .y = 200, .span = 200, .pitch = 55, .yaw = -20 });
  GromaCameraContext context = groma_view_camera_context (&rig->view, rig->map);
  const GromaPoint from = { 310, 70 }, to = { 150, 180 };
  GromaPoint ground, screen;
  groma_camera_pick (&context, from, &ground);

  context.camera = groma_camera_zoom (&context, from, 0.7);
  g_assert_cmpfloat_with_epsilon (context.camera.span, 140, 1e-9);
  groma_camera_project (&context, ground, &screen);
  g_assert_cmpfloat (hypot (screen.x - from.x, screen.y - from.y), <, 2);

  context.camera = groma_camera_pan (&context, from, to);
  groma_camera_project (&context, ground, &screen);
  g_assert_cmpfloat (hypot (screen.x - to.x, screen.y - to.y), <, 3);
}

static void
test_span_is_across_and_north_is_up (void)
{
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 400, 300 });
  for (int32_t flat = 0; flat < 2; flat++) {
    GromaPoint corner;
    rig_look_at (rig, (GromaCamera){ .x = 150, .y = 100, .span = 80, .pitch = 90, .flat = flat });
    const GromaCameraContext context = groma_view_camera_context (&rig->view, rig->map);
    groma_camera_pick (&context, (GromaPoint){ 0, 0 }, &corner);
    g_assert_cmpfloat_with_epsilon (corner.x, 110, 0.01);
    g_assert_cmpfloat_with_epsilon (corner.y, 70, 0.01);
  }
}

static void
test_framing_shows_every_corner (void)
{
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 500, 200 });
  rig->view.camera = (GromaCamera){ .pitch = 50, .yaw = 25 };
  GromaCameraContext context = groma_view_camera_context (&rig->view, rig->map);
  context.camera = groma_camera_frame (&context, (GromaRect){ 0, 0, 500, 200 });
  double furthest = 0;
  for (int32_t i = 0; i < 4; i++) {
    GromaPoint screen;
    g_assert_true (
      groma_camera_project (&context, (GromaPoint){ i & 1 ? 500 : 0, i & 2 ? 200 : 0 }, &screen));
    furthest = MAX (furthest, MAX (fabs (screen.x / 250 - 1), fabs (screen.y / 100 - 1)));
  }
  g_assert_cmpfloat_with_epsilon (furthest, 1, 0.01);
}

/* Pixels that show the backdrop have no ground; a crack would be a few of them. */
static void
test_mesh_has_no_cracks (void)
{
  g_autoptr (Rig) rig = mountain_rig ();
  GromaShape shape = *groma_map_shape (rig->map);
  shape.wrap = true;
  groma_map_set_shape (rig->map, &shape);
  rig->view.size = (GromaSize){ 640, 360 };
  rig_set (rig, "debug", "normals");
  for (int32_t turn = 0; turn < 5; turn++) {
    rig_look_at (
      rig,
      (GromaCamera){
        .x = 256 * (turn % 3), .y = 200, .span = 40 + 22 * turn, .pitch = 46, .yaw = 71 * turn });
    g_autoptr (Picture) picture = rig_draw (rig);
    for (int32_t i = 0; i < 640 * 360; i++)
      g_assert_cmpuint (picture_pixel (picture, i % 640, i / 640), !=, MAGENTA);
  }
}

static void
test_tiles_join_into_the_whole_picture (void)
{
  g_autoptr (Rig) rig = mountain_rig ();
  rig_look_at (rig, (GromaCamera){ .x = 260, .y = 200, .span = 260, .pitch = 60, .yaw = 10 });
  g_autoptr (Picture) whole = rig_draw (rig);
  const GromaRect window = rig->view.window = (GromaRect){ 150, 100, 250, 140 };
  g_autoptr (Picture) tile = rig_draw (rig);
  for (int32_t y = 0; y < window.height; y++)
    memmove (whole->pixels + (size_t) 3 * y * whole->size.width,
             whole->pixels + (size_t) 3 * ((window.y + y) * whole->size.width + window.x),
             (size_t) 3 * window.width);
  g_assert_cmpfloat (picture_difference (whole, tile, groma_rect_of_size (tile->size)), <, 0.1);
}

static void
test_brush_outline_lies_at_its_radius (void)
{
  g_autoptr (Rig) rig = rig_new_plain ((GromaSize){ 96, 96 });
  g_autoptr (Picture) bare = rig_draw (rig);
  rig->view.brush = (GromaBrushOutline){ { 48.5, 48.5 }, .radius = 20 };
  g_autoptr (Picture) ringed = rig_draw (rig);
  g_assert_cmphex (picture_pixel (ringed, 68, 48), ==, 0xFFFFFF);
  g_assert_cmphex (picture_pixel (ringed, 48, 28), ==, 0xFFFFFF);
  g_assert_cmpfloat (picture_difference (bare, ringed, (GromaRect){ 38, 38, 20, 20 }), ==, 0);
}

void
add_camera_tests (void)
{
  g_test_add_func ("/camera/pick-lands-on-what-is-drawn", test_pick_lands_on_what_is_drawn);
  g_test_add_func ("/camera/pick-misses-sky-and-backdrop", test_pick_misses_sky_and_backdrop);
  g_test_add_func ("/camera/pan-and-zoom-hold-the-ground", test_pan_and_zoom_hold_the_ground);
  g_test_add_func ("/camera/span-is-across-and-north-is-up", test_span_is_across_and_north_is_up);
  g_test_add_func ("/camera/framing-shows-every-corner", test_framing_shows_every_corner);
  g_test_add_func ("/camera/mesh-has-no-cracks", test_mesh_has_no_cracks);
  g_test_add_func ("/camera/tiles-join-into-the-whole-picture",
                   test_tiles_join_into_the_whole_picture);
  g_test_add_func ("/camera/brush-outline-lies-at-its-radius",
                   test_brush_outline_lies_at_its_radius);
}
