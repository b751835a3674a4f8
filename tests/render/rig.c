#include "tests/render/rig.h"

#include "editor/map/control.h"

#include <math.h>

Rig *
rig_new (GromaMap *map, GromaSize size)
{
  g_autoptr (GError) error = NULL;
  Rig *rig = g_new (Rig, 1);
  *rig = (Rig){ groma_editor_new (map), map, groma_renderer_new (map, &error),
                groma_view_default (map, size), NULL };
  g_assert_no_error (error);
  return rig;
}

void
rig_free (Rig *rig)
{
  groma_renderer_free (rig->renderer);
  groma_editor_free (rig->editor);
  g_free (rig);
}

Rig *
rig_new_plain (GromaSize size)
{
  GromaShape shape = groma_shape_default (size);
  shape.north = shape.south = 0;
  GromaMap *map = groma_map_new (&shape);
  groma_map_add_builtin_materials (map);
  groma_map_put (map, GROMA_TABLE_COUNTRIES, &(GromaCountry){ "AAA", "Red", .color = 0xC02020 });
  groma_map_put (map, GROMA_TABLE_COUNTRIES, &(GromaCountry){ "BBB", "Blue", .color = 0x2020C0 });
  groma_map_put (map, GROMA_TABLE_PROVINCES,
                 &(GromaProvince){ 1, 0xE01010, "One", .owner = "AAA" });
  groma_map_put (map, GROMA_TABLE_PROVINCES,
                 &(GromaProvince){ 2, 0x1010E0, "Two", .owner = "BBB" });
  groma_map_fill (map, GROMA_LAYER_HEIGHT, groma_rect_of_size (size), PLAIN_HEIGHT);
  groma_map_fill (map, GROMA_LAYER_PROVINCE, groma_rect_of_size (size), 1);

  Rig *rig = rig_new (map, size);
  rig_paint (rig, groma_rect_of_size (size), GROMA_PATTERN_GRASS);
  rig_set_mode (rig, "terrain");
  rig_set (rig, "labels", "off");
  rig_set (rig, "objects", "off");
  rig->view.camera.flat = true;
  return rig;
}

void
rig_set (Rig *rig, const char *name, const char *value)
{
  assert_ok (groma_look_set, &rig->view.look, name, value);
}

void
rig_show_colormaps (Rig *rig, GromaColormapLoader load)
{
  rig->colormaps = load;
  groma_renderer_show_colormaps (rig->renderer, load);
}

void
rig_set_mode (Rig *rig, const char *mode)
{
  assert_ok (groma_mode_check, rig->map, mode);
  g_strlcpy (rig->view.mode, mode, sizeof rig->view.mode);
}

void
rig_set_latitudes (Rig *rig, double north, double south)
{
  GromaShape shape = *groma_map_shape (rig->map);
  shape.north = north;
  shape.south = south;
  groma_map_set_shape (rig->map, &shape);
}

void
rig_look_at (Rig *rig, GromaCamera camera)
{
  rig->view.camera = camera;
  const GromaCameraContext context = groma_view_camera_context (&rig->view, rig->map);
  rig->view.camera = groma_camera_settle (&context);
}

void
rig_look_down (Rig *rig, double x, double y, double span)
{
  rig_look_at (rig, (GromaCamera){ .x = x, .y = y, .span = span, .pitch = 90, .flat = true });
}

void
rig_paint (Rig *rig, GromaRect rect, uint16_t material)
{
  groma_map_fill (rig->map, GROMA_LAYER_CONTROL, rect,
                  groma_control_solid (groma_map_shape (rig->map)->encoding, material));
}

void
rig_sculpt (Rig *rig, double (*height) (double x, double y))
{
  const GromaRect all = groma_rect_of_size (groma_map_shape (rig->map)->height_size);
  g_autofree uint16_t *heights = g_new (uint16_t, groma_rect_area (all));
  for (int32_t y = 0; y < all.height; y++)
    for (int32_t x = 0; x < all.width; x++) {
      const double value = height (x, y);
      heights[y * all.width + x] = (uint16_t) lround (CLAMP (value, 0, GROMA_MAX_HEIGHT));
    }
  groma_map_write (rig->map, GROMA_LAYER_HEIGHT, all, heights);
}

void
rig_set_province (Rig *rig, uint32_t id, const char *name, const char *value)
{
  GromaProvince province = *groma_map_province (rig->map, id);
  g_auto (GStrv) attributes = groma_attributes_with (province.attributes, name, value);
  if (strcmp (name, "owner") == 0)
    province.owner = value;
  else if (strcmp (name, "controller") == 0)
    province.controller = value;
  else if (strcmp (name, "kind") == 0)
    province.kind = strcmp (value, "lake") == 0 ? GROMA_PROVINCE_LAKE : GROMA_PROVINCE_SEA;
  else
    province.attributes = (GromaAttributes) attributes;
  groma_map_put (rig->map, GROMA_TABLE_PROVINCES, &province);
}

GromaFrameStats
rig_count (Rig *rig)
{
  assert_ok (groma_renderer_draw, rig->renderer, &rig->view);
  return *groma_renderer_stats (rig->renderer);
}

Picture *
rig_draw (Rig *rig)
{
  const GromaRect window =
    groma_rect_is_empty (rig->view.window) ? groma_rect_of_size (rig->view.size) : rig->view.window;
  Picture *picture = g_malloc0 (sizeof (Picture) + 3 * groma_rect_area (window));
  picture->size = (GromaSize){ window.width, window.height };
  rig_count (rig);
  groma_renderer_read (rig->renderer, picture->pixels, (size_t) 3 * window.width);
  return picture;
}

GromaColor
picture_pixel (const Picture *picture, int32_t x, int32_t y)
{
  g_assert_true (groma_rect_contains (groma_rect_of_size (picture->size), x, y));
  const uint8_t *pixel = picture->pixels + (size_t) 3 * (y * picture->size.width + x);
  return groma_color_rgb (pixel[0], pixel[1], pixel[2]);
}

Tone
picture_tone (const Picture *picture, GromaRect rect)
{
  const double count = (double) groma_rect_area (rect);
  double sums[3] = { 0 }, squares = 0;
  for (int32_t i = 0; i < rect.width * rect.height; i++) {
    const GromaColor color =
      picture_pixel (picture, rect.x + i % rect.width, rect.y + i / rect.width);
    double light = 0;
    for (int32_t channel = 0; channel < 3; channel++) {
      sums[channel] += groma_color_channel (color, channel) / count;
      light += groma_color_channel (color, channel) / 3.0;
    }
    squares += light * light / count;
  }
  const double light = (sums[0] + sums[1] + sums[2]) / 3;
  return (Tone){ sums[0], sums[1], sums[2], light, sqrt (MAX (squares - light * light, 0)) };
}

double
picture_difference (const Picture *a, const Picture *b, GromaRect rect)
{
  double sum = 0;
  for (int32_t i = 0; i < rect.width * rect.height; i++) {
    const int32_t x = rect.x + i % rect.width, y = rect.y + i / rect.width;
    for (int32_t channel = 0; channel < 3; channel++)
      sum += abs (groma_color_channel (picture_pixel (a, x, y), channel)
                  - groma_color_channel (picture_pixel (b, x, y), channel));
  }
  return sum / (3 * (double) groma_rect_area (rect));
}

Tone
rig_tone (Rig *rig, GromaRect rect)
{
  g_autoptr (Picture) picture = rig_draw (rig);
  return picture_tone (picture, rect);
}

void
rig_assert_equals_fresh (Rig *rig, uint32_t selected, int32_t round)
{
  g_autoptr (Rig) fresh = rig_new (groma_map_fork (rig->map), rig->view.size);
  fresh->view = rig->view;
  rig_show_colormaps (fresh, rig->colormaps);
  groma_renderer_select (fresh->renderer, &selected, 1);
  g_autoptr (Picture) expected = rig_draw (fresh), actual = rig_draw (rig);
  for (int32_t i = 0; i < actual->size.width * actual->size.height; i++) {
    const int32_t x = i % actual->size.width, y = i / actual->size.width;
    if (picture_pixel (actual, x, y) != picture_pixel (expected, x, y))
      g_error ("In round %d, mode %s, pixel %d,%d is %06X and not %06X", round, rig->view.mode, x,
               y, picture_pixel (actual, x, y), picture_pixel (expected, x, y));
  }
}
