#include "render/frame/uniforms.h"

#include <math.h>

static const double MIDWINTER_DAY = 20;

/* Spans, in map pixels, between which colour yields to the ground. */
static const double CLOSE_SPAN = 90, FAR_SPAN = 380;

/* It yields sooner in a hex world, where the ground of each cell matters. */
static const double HEX_SPAN_FACTOR = 6;

/* The paper map is whole at this many times the span at which it begins. */
static const double HAND_OVER = 1.2;

static void
set_vector (vec4 result, GromaVector vector)
{
  glm_vec4_copy ((vec4){ (float) vector.x, (float) vector.y, (float) vector.z, 0 }, result);
}

static void
set_pair (vec2 result, double x, double y)
{
  result[0] = (float) x;
  result[1] = (float) y;
}

/* Adds SCALE times the distance along AXIS from TARGET, plus OFFSET, to one row of the matrix. */
static void
add_to_row (mat4 matrix, size_t row, GromaVector axis, GromaVector target, double scale,
            double offset)
{
  matrix[0][row] += (float) (scale * axis.x);
  matrix[1][row] += (float) (scale * axis.y);
  matrix[2][row] += (float) (scale * axis.z);
  matrix[3][row] += (float) (offset - scale * groma_vector_dot (axis, target));
}

/* Row 0 of the framebuffer is the top of the window. */
static void
fill_matrix (mat4 matrix, const GromaProjection *projection, GromaRect window, GromaVector target)
{
  const double slant = projection->flat ? 0 : 1, near = projection->near, far = projection->far;
  const double shifts[] = { (projection->size.width - 2.0 * window.x) / window.width - 1,
                            (projection->size.height - 2.0 * window.y) / window.height - 1,
                            (far + near) / (far - near), 1 };
  for (size_t row = 0; row < 4; row++)
    add_to_row (matrix, row, projection->forward, target, slant * shifts[row],
                projection->focus * shifts[row]);
  add_to_row (matrix, 0, projection->right, target, 2 / (projection->pixel * window.width), 0);
  add_to_row (matrix, 1, projection->down, target, 2 / (projection->pixel * window.height), 0);
  matrix[3][2] -= (float) (2 * far * near / (far - near));
  /* The flat view's ground is all at height 0, but what stands on it must still come in front. */
  if (projection->flat)
    matrix[2][2] = -0.1F;
}

static void
fill_camera (struct Frame *frame, const GromaMeshView *mesh)
{
  /* In the flat view the eye is so far up that every ray is parallel. */
  const double OVERHEAD = 1e8;
  const GromaProjection *projection = &mesh->projection;
  const GromaVector origin = { floor (projection->target.x), floor (projection->target.y), 0 };
  const GromaVector target = groma_vector_step (projection->target, origin, -1);
  const double spread = projection->flat ? 0 : projection->pixel;
  double extent[4];
  groma_camera_extent (&mesh->context, extent);

  fill_matrix (frame->to_clip, projection, mesh->window, target);
  set_vector (frame->eye, groma_vector_step (target, projection->forward,
                                             projection->flat ? -OVERHEAD : -projection->distance));
  set_vector (frame->ray[0], groma_projection_ray (projection, (GromaPoint){ 0, 0 }).direction);
  set_vector (frame->ray[1], groma_vector_step ((GromaVector){ 0 }, projection->right, spread));
  set_vector (frame->ray[2], groma_vector_step ((GromaVector){ 0 }, projection->down, spread));
  for (size_t i = 0; i < 4; i++)
    frame->extent[i] = (float) (extent[i] - (i % 2 == 0 ? origin.x : origin.y));
  set_pair (frame->origin, origin.x, origin.y);
  set_pair (frame->window_origin, mesh->window.x, mesh->window.y);
  set_pair (frame->window_size, mesh->window.width, mesh->window.height);
  frame->mesh_scale = (float) projection->height_scale;
  frame->mesh_floor = (float) projection->floor;
  frame->mesh_plane = (float) projection->target.z;
  frame->near_depth = (float) mesh->near_depth;
  frame->focus_depth = (float) projection->focus;
  frame->far_depth = (float) projection->far;
  frame->pixel = (float) projection->pixel;
  frame->level_bias = (float) mesh->level_bias;
}

static void
set_coarse_scale (vec2 scale, const GromaCoarseLevel *coarse, GromaSize map)
{
  const GromaSize full = groma_layer_size (coarse->layer, 0);
  set_pair (scale, (double) full.width / map.width / (coarse->size.width << coarse->level),
            (double) full.height / map.height / (coarse->size.height << coarse->level));
}

static void
fill_map (struct Frame *frame, const GromaMap *map, const GromaOverview *overview)
{
  const GromaShape *shape = groma_map_shape (map);
  const GromaSize size = shape->size;
  set_pair (frame->map_size, size.width, size.height);
  set_pair (frame->heights_size, shape->height_size.width, shape->height_size.height);
  set_pair (frame->latitude, shape->north, (shape->south - shape->north) / size.height);
  set_pair (frame->top_level, groma_layer_levels (overview->heights.layer) - 1,
            groma_layer_levels (overview->provinces.layer) - 1);
  set_coarse_scale (frame->weather_scale, &overview->provinces, size);
  set_pair (frame->weather_size, overview->provinces.size.width, overview->provinces.size.height);
  set_coarse_scale (frame->shore_scale, &overview->heights, size);
  frame->shore_texel = 1 / (frame->shore_scale[0] * (float) overview->heights.size.width);
  frame->wrap = shape->wrap;
  frame->sea_level = (float) shape->sea_level / GROMA_MAX_HEIGHT;

  /* By a power of two, so that one more province does not redraw the picture. Land provinces are
   * smaller than the mean, because seas are larger. */
  const double provinces =
    exp2 (round (log2 ((double) groma_map_count (map, GROMA_TABLE_PROVINCES) + 1)));
  frame->province_size = (float) (0.7 * sqrt ((double) size.width * size.height / provinces));
}

static void
fill_nature (struct Frame *frame, const GromaLook *look)
{
  const float azimuth = glm_rad (look->sun_azimuth),
              elevation = glm_rad (MIN (look->sun_elevation, 89.9F));
  glm_vec4_copy ((vec4){ sinf (azimuth) * cosf (elevation), -cosf (azimuth) * cosf (elevation),
                         sinf (elevation), tanf (elevation) },
                 frame->sun);
  frame->detail = look->detail;
  frame->anti_tiling = look->anti_tiling;
  frame->triplanar = look->triplanar;
  frame->texture_scale = look->texture_scale;
  frame->blend_range = look->blend_range;
  frame->macro_variation = look->macro_variation;
  frame->crags = look->detail ? look->crags : 0;
  frame->occlusion = look->occlusion;
  frame->shadows = look->shadows;
  frame->sun_strength = look->sun_strength;
  frame->ambient = look->ambient;
  frame->haze = look->haze;
  frame->exposure = look->exposure;
  frame->snow_amount = look->snow ? look->snow_amount : 0;
  frame->season_tint = look->season_tint;
  frame->debug = (int) look->debug;
}

static void
fill_politics (struct Frame *frame, const GromaView *view, const GromaMode *mode, bool hex)
{
  const GromaLook *look = &view->look;
  const double scale = hex ? HEX_SPAN_FACTOR : 1, near = scale * CLOSE_SPAN,
               far = MIN (scale * FAR_SPAN, MAX (frame->map_size[0], 2 * near));
  const float distant =
    glm_smoothstep (0, 1, (float) (log (view->camera.span / near) / log (far / near)));
  /* Colours that stand for data stay readable up close. */
  const float close = mode->graded ? look->color_close : 1;
  const float opacity = mode->graded ? look->color_opacity : MAX (look->color_opacity, 0.9F);

  frame->color_opacity = mode->paint != NULL ? opacity : 0;
  frame->color_distant = glm_lerp (close, 1, distant);
  frame->color_water = mode->exact;
  frame->color_data = !mode->graded;
  frame->hatching = look->hatching && mode->paint != NULL;
  frame->grading = look->grading && mode->graded;
  frame->saturation = look->saturation;
  frame->brightness = look->brightness;
  frame->stripes = look->stripes;
  frame->bands = look->bands;
  frame->wobble = look->border_noise && !mode->exact ? look->wobble : 0;
  frame->vector_borders = look->vector_borders;
  frame->edge_width = look->edge_width;
  frame->edge_smoothness = look->edge_smoothness;
  frame->edge_alpha = mode->borders ? look->edge_alpha : 0;
  frame->edge_color = look->edge_color;
  frame->gradient_width = look->gradient_width;
  frame->gradient_outside = mode->borders ? look->gradient_outside : 0.95F;
  frame->gradient_inside = mode->graded ? look->gradient_inside : 0.95F;
  frame->gradient_color = mode->graded ? look->gradient_color : 1;
}

static void
set_ink (vec4 ink, GromaColor color, float opacity)
{
  groma_color_to_vec3 (color, ink);
  ink[3] = opacity;
}

/* The grid of a hex world shows over the bare terrain too, where its cells are painted. */
static void
fill_lines (struct Frame *frame, const GromaLook *look, const GromaMode *mode, bool hex)
{
  const float coast = mode->borders ? look->coast_lines * frame->color_distant : 0;
  /* Among the provinces' own colours, lines need more ink to show. */
  const float strength = mode->exact ? 1.5F : 1;
  set_ink (frame->province_ink, look->province_color,
           mode->paint != NULL || hex ? MIN (strength * look->province_lines, 1) : 0);
  set_ink (frame->district_ink, look->group_color, MIN (strength * look->group_lines, 1));
  set_ink (frame->coast_ink, look->coast_color, coast);
  frame->province_width = look->province_width;
  frame->district_width = strength * look->group_width;
  frame->coast_width = look->coast_width;
  glm_vec4_copy ((vec4){ look->province_dash, look->group_dash, look->edge_dash, look->coast_dash },
                 frame->dashes);
}

/* From 0 for the lit world to 1. What shows the ground's or the provinces' own data is never paper.
 */
static float
paper_share (const GromaCameraContext *context, const GromaMode *mode)
{
  const GromaLook *look = context->look;
  if (mode->theme != THEME_NONE || mode->exact || look->debug != GROMA_DEBUG_OFF)
    return 0;
  if (!look->paper_afar)
    return look->paper;
  const GromaRect all = groma_rect_of_size (groma_map_shape (context->map)->size);
  const double start = look->paper_from * groma_camera_frame (context, all).span;
  return MAX (look->paper,
              glm_smoothstep (1, (float) HAND_OVER, (float) (context->camera.span / start)));
}

void
groma_frame_uniforms_fill (struct Frame *frame, const GromaView *view, const GromaMeshView *mesh,
                           const GromaRenderScene *scene)
{
  const GromaMode *mode = groma_color_table_mode (scene->colors);
  memset (frame, 0, sizeof *frame);
  fill_camera (frame, mesh);
  fill_map (frame, mesh->context.map, &scene->overview);
  fill_nature (frame, &view->look);
  groma_shown_colormaps_fill_frame (&scene->colormaps, view, frame);
  const bool hex = groma_hex_borders_exist (&scene->hex_borders);
  fill_politics (frame, view, mode, hex);
  fill_lines (frame, &view->look, mode, hex);
  set_pair (frame->sheet_sides, scene->hex_borders.sheet_sides[0],
            scene->hex_borders.sheet_sides[1]);
  frame->height_scale =
    (float) groma_map_shape (mesh->context.map)->relief * view->look.exaggeration;
  frame->line_scale = (float) view->scale;
  frame->samples = (float) groma_quality_samples (view->quality);
  if (view->quality == GROMA_QUALITY_LOW)
    frame->anti_tiling = frame->triplanar = 0;
  frame->year = (float) (2 * G_PI * (view->day - MIDWINTER_DAY) / 365);
  frame->theme = mode->theme;
  frame->paper = paper_share (&mesh->context, mode);
  frame->tree_cover = mesh->margin > 0 ? view->look.tree_cover : 0;
  frame->water = view->look.water && mode->theme != THEME_HEIGHT;
  frame->rivers = view->look.rivers && mode->theme == THEME_NONE && !mode->exact;
  /* These modes show data, whatever the season. */
  if (mode->theme != THEME_NONE || (mode->paint != NULL && !mode->graded))
    frame->snow_amount = frame->crags = 0;
}

void
groma_water_uniforms_fill (struct WaterUniforms *uniforms, const GromaView *view,
                           const GromaMode *mode)
{
  const GromaLook *look = &view->look;
  memset (uniforms, 0, sizeof *uniforms);
  if (view->brush.radius > 0)
    glm_vec4_copy ((vec4){ (float) view->brush.center.x, (float) view->brush.center.y,
                           (float) view->brush.radius, (float) view->brush.inner },
                   uniforms->brush);
  groma_color_to_vec3 (view->backdrop, uniforms->backdrop);
  groma_color_to_vec3 (look->shallow_color, uniforms->shallow_color);
  groma_color_to_vec3 (look->deep_color, uniforms->deep_color);
  /* After an hour the waves start again, before a float grows too coarse for them. */
  uniforms->time = (float) fmod (view->time, 3600);
  uniforms->clouds = look->clouds;
  /* They would pass for a change of colour, where colours stand for data. */
  if (!view->camera.flat && look->shadows && mode->theme == THEME_NONE)
    uniforms->cloud_shadows = mode->paint == NULL ? 1 : mode->graded ? 0.4F : 0;
  uniforms->clarity = look->clarity;
  uniforms->seabed = look->seabed;
  uniforms->waves = look->waves;
  uniforms->caustics = look->caustics;
  uniforms->glint = look->glint;
  uniforms->sea_ice = look->sea_ice && look->snow;
  uniforms->fog_strength = look->fog_of_war ? look->fog_strength : 0;
  uniforms->plain = look->debug != GROMA_DEBUG_OFF || (mode->exact && view->camera.flat);
}
