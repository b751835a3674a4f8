/* A renderer on a map, and ways to look at what it draws. */
#pragma once

#include "editor/map/materials.h"
#include "render/modes/legend.h"
#include "render/modes/modes.h"
#include "render/renderer.h"
#include "tests/support/support.h"

typedef struct {
  GromaEditor *editor;
  GromaMap *map;
  GromaRenderer *renderer;
  GromaView view;
  GromaColormapLoader colormaps;
} Rig;

/* Takes over MAP. The view is the default one, SIZE large. */
Rig *rig_new (GromaMap *map, GromaSize size);
void rig_free (Rig *rig);

/* Level grassland just above the sea, all of it province 1, which AAA owns; BBB owns province 2,
 * which has no pixels yet. At the equator it never snows. The view is the terrain mode, flat, one
 * picture pixel to a map pixel, without names or objects. */
Rig *rig_new_plain (GromaSize size);
enum { PLAIN_HEIGHT = 95 * 257 + 1500 };

void rig_set (Rig *rig, const char *name, const char *value);
void rig_show_colormaps (Rig *rig, GromaColormapLoader load);
void rig_set_mode (Rig *rig, const char *mode);
void rig_set_latitudes (Rig *rig, double north, double south);
void rig_look_at (Rig *rig, GromaCamera camera);

/* The flat view, SPAN map pixels wide. */
void rig_look_down (Rig *rig, double x, double y, double span);

void rig_paint (Rig *rig, GromaRect rect, uint16_t material);

/* Sets each height to what HEIGHT gives for its pixel. */
void rig_sculpt (Rig *rig, double (*height) (double x, double y));

/* Sets one attribute, or with "owner", "controller" or "kind" that member. */
void rig_set_province (Rig *rig, uint32_t id, const char *name, const char *value);

typedef struct {
  GromaSize size;
  uint8_t pixels[];
} Picture;

Picture *rig_draw (Rig *rig);

/* Draws, and returns the frame's counters. */
GromaFrameStats rig_count (Rig *rig);

typedef struct {
  double red, green, blue;
  double light;  /* The mean of the three. */
  double spread; /* Its standard deviation. */
} Tone;

Tone picture_tone (const Picture *picture, GromaRect rect);
GromaColor picture_pixel (const Picture *picture, int32_t x, int32_t y);

/* The mean absolute difference of the channels within RECT. */
double picture_difference (const Picture *a, const Picture *b, GromaRect rect);

/* Draws, and measures RECT. */
Tone rig_tone (Rig *rig, GromaRect rect);

/* Draws, and compares every pixel with a new renderer's, which has SELECTED as its selection. */
void rig_assert_equals_fresh (Rig *rig, uint32_t selected, int32_t round);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Rig, rig_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Picture, g_free)

/* Each file of tests. */
void add_camera_tests (void);
void add_colormap_tests (void);
void add_field_tests (void);
void add_incremental_tests (void);
void add_counter_tests (void);
void add_terrain_tests (void);
void add_light_tests (void);
void add_ground_tests (void);
void add_political_tests (void);
void add_legibility_tests (void);
void add_paper_tests (void);
void add_water_tests (void);
void add_sea_and_river_tests (void);
void add_season_tests (void);
void add_curve_tests (void);
void add_budget_tests (void);
void add_texture_cache_tests (void);
void add_hex_border_tests (void);
void add_feature_tests (void);
void add_countryside_tests (void);
void add_date_tests (void);
void add_command_tests (void);
void add_poster_tests (void);
void add_driver_tests (void);
void add_pacer_tests (void);
void add_quality_tests (void);
