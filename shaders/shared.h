/* Constants and uniform blocks, read both as C and as GLSL. cglm's vector types have GLSL's names,
 * and with the widest members first a struct has the same layout in C as under std140. */

/* A page is one tile of one level, stored with a rim copied from its neighbours. Inputs have a
 * wide rim, so that no stage needs another page; outputs have enough for filtering. */
#define PAGE_SIZE 256
#define PAGE_SHIFT 8
#define PAGE_LEVELS 8
#define GUTTER 4
#define FIELD_RANGE 32
#define PROVINCE_APRON (GUTTER + FIELD_RANGE + 1)
#define SHADOW_REACH 40
#define HEIGHT_APRON (GUTTER + SHADOW_REACH + 2)
#define TERRACE_RADIUS 6
#define TERRACE_LEVELS 2
#define HOLLOW_RADIUS 10
/* Beyond SHADOW_REACH a low sun's rays go on over coarser heights, for at most this many texels. */
#define FAR_SHADOW_REACH 320
#define FAR_APRON (GUTTER + FAR_SHADOW_REACH + 2)

/* Heights have their own resolution, and so their own pages. */
#define SPACE_HEIGHT 0
#define SPACE_MAP 1

/* Images of one format share a texture, and so a sampler: each page has two layers of it. */
#define PLANES 2
#define PLANE_TINT 0
#define PLANE_RIVERS 1
#define PLANE_WOODS 0
#define PLANE_DENSITY 1
#define PLANE_PROVINCES 0 /* These two are of the regions, and of their border fields. */
#define PLANE_GROUPS 1

/* The mesh takes its heights from texels this many levels coarser than those that are shaded. */
#define MESH_LEVEL_OFFSET 1.25F

/* Outcrops move the mesh by at most this many map pixels. They show where a screen pixel is less
 * than OUTCROP_PIXEL map pixels, each size of them from 2 * OUTCROP_PIXELS screen pixels on. */
#define OUTCROP_HEIGHT 0.55F
#define OUTCROP_PIXELS 4.0F
#define OUTCROP_PIXEL 0.24F

/* Each invocation of the field pass finishes a column of this many texels. */
#define FIELD_STRIP 24
#define RIVER_RANGE 4
#define RIVER_WIDEST 2.8F /* Map pixels from the middle to a bank, in an estuary. */
#define SHORE_RANGE 32
#define WEATHER_BLUR 2
#define WEATHER_WARP 3 /* Texels by which noise may shift a lookup. */
#define GROUP_SIDE 8

#define PALETTE_WIDTH 1024
#define MATERIAL_SIZE 512
#define MATERIAL_LEVELS 10
#define MAX_MATERIALS 256
#define MAX_ANISOTROPY 4
#define SKYLINE_REACH 4 /* Pixels along a silhouette that its smoothing reads. */
#define RAMP_STOPS 9
#define GLYPH_SIZE 64
#define GLYPH_SPREAD 8

/* Trees and buildings appear where a screen pixel is less than this many map pixels. */
#define TREE_PIXEL 0.15F
#define TOWN_PIXEL 0.24F
#define TREE_LISTS 4
#define OBJECT_REACH 4 /* Map pixels that an object and its shadow may cover around its foot. */

/* A colour table entry is four words: a premultiplied colour; the colours of stripes and, above it,
 * of the band, as five bits a channel and one for being there; a district's number; and these. */
#define ENTRY_GROUP 0x003FFFFFU
#define ENTRY_WINTER_SHIFT 22 /* Three bits: 0 by latitude, then none, mild, normal, severe. */
#define ENTRY_WINTER (7U << ENTRY_WINTER_SHIFT)
#define ENTRY_VISIBLE (1U << 25)
#define ENTRY_SELECTED (1U << 26)
#define ENTRY_HOVERED (1U << 27)
#define ENTRY_LAKE (1U << 28)
#define ENTRY_WATER (1U << 29)
#define ENTRY_IN_RANGE (1U << 30)
#define ENTRY_IMPASSABLE (1U << 31)

/* A texel of the province pool is an index, and one of the group pool a group and ENTRY_WATER. At
 * level 0 the first also holds its distance from the traced border, from 1 to 127, in these bits.
 */
#define TEXEL_VALUE (ENTRY_GROUP | ENTRY_WATER)
#define TEXEL_CURVE_SHIFT 22
#define CURVE_RANGE 2.2F

/* Hex worlds: see render/borders/hex-borders.h. */
#define HEX_WIDTH 32
#define HEX_PITCH 28
#define HEX_HEIGHT 37
#define CORNER_CELLS 6
#define CORNER_RIM 2
#define OUTLINE_RANGE 12
#define OUTLINE_TILES_ACROSS 8

#define THEME_NONE 0
#define THEME_HEIGHT 1
#define THEME_SLOPE 2
#define THEME_MATERIALS 3

/* The share of the height ramp that lies under water, and the slope at the slope ramp's end. */
#define RAMP_SEA 0.25F
#define RAMP_DEGREES 48.0F

#define UNIT_PAGE_TABLE 0
#define UNIT_HEIGHT 1
#define UNIT_RELIEF 2
#define UNIT_SHADOW 3
#define UNIT_CONTROL 4
#define UNIT_TINT_AND_RIVERS 5
#define UNIT_WOODS_AND_DENSITY 6
#define UNIT_REGIONS 7
#define UNIT_FIELDS 8
#define UNIT_PALETTE 9
#define UNIT_MATERIALS 10
#define UNIT_LARGE_MATERIALS 11
#define UNIT_WEATHER 12
#define UNIT_SHORE 13
#define UNIT_LIT 15
#define UNIT_WATER_INPUT 16
#define UNIT_INK 17
#define UNIT_REFERENCE 18
#define UNIT_GLYPHS 19
#define UNIT_HEX_CORNERS 20
#define UNIT_OUTLINE_TILES 21
#define UNIT_GBUFFER 22
#define UNIT_WATER_COLOR 26
#define UNIT_INPUT 27 /* These four are bound for one pass at a time. */
#define UNIT_INPUT_1 28
#define UNIT_INPUT_2 29
#define UNIT_INPUT_3 30

#define BLOCK_FRAME 0
#define BLOCK_WATER 1
#define BLOCK_TABLES 2

/* What both passes depend on. Positions are map pixels from ORIGIN, which keeps them small.
 * Switches are 0 or 1, and members named as in GromaLook mean the same. */
struct Frame {
  mat4 to_clip;
  vec4 eye;    /* In the flat view, far above. */
  vec4 sun;    /* Toward it; w is its rise over run. */
  vec4 extent; /* Left, top, right and bottom of what is drawn. */
  vec4 ray[3]; /* The view ray of the picture's corner, and its change with x and with y. */
  vec4 province_ink, district_ink, coast_ink; /* Display colours, and opacities. */
  vec4 dashes;                                /* Of province, district, group and coast lines. */
  vec2 origin;
  vec2 map_size;
  vec2 heights_size;
  vec2 weather_scale; /* From map pixels to texture coordinates. */
  vec2 weather_size;
  vec2 shore_scale;
  vec2 window_origin, window_size;
  vec2 latitude; /* At y = 0, and its change with y. */
  vec2 top_level;
  vec2 sheet_sides; /* Of a hex world's border tiles and range tiles. */

  float wrap;
  float sea_level;    /* Heights run from 0 to 1. */
  float height_scale; /* Map pixels for that range. */
  float mesh_scale;   /* The same, but 0 in the flat view. */
  float mesh_floor;   /* The mesh lies on the water. */
  float mesh_plane;   /* The height at which the mesh measures its distance. */
  float near_depth;   /* The least depth that it counts. */
  float focus_depth, far_depth;
  float pixel; /* Map pixels in a screen pixel, at depth 1. */
  float level_bias;
  float line_scale;
  float samples; /* Along each side of a pixel. To the shaders, each is a screen pixel. */
  float shore_texel;

  float detail, anti_tiling, triplanar, texture_scale, blend_range, macro_variation;
  float crags, occlusion;
  float shadows, sun_strength, ambient, haze, exposure, paper;
  float grading, saturation, brightness, color_opacity, color_distant, color_water, stripes, bands;
  float wobble, vector_borders, province_size, province_width, district_width, coast_width;
  float hatching, color_data; /* The second: colours must agree with a legend. */
  float edge_width, edge_smoothness, edge_alpha, edge_color;
  float gradient_width, gradient_inside, gradient_outside, gradient_color;
  float water, rivers, snow_amount, season_tint, tree_cover;
  float colormap, colormap_strength, colormap_is_wash, colormap_has_seasons;
  float year; /* Radians since the northern midwinter. */
  int theme, debug;
};

/* What only the water pass depends on, so that changing it leaves the terrain alone. */
struct WaterUniforms {
  vec4 brush;     /* Centre, radius and inner radius. */
  vec4 reference; /* Left, top, width and height of the image for tracing. */
  vec4 backdrop, shallow_color, deep_color;
  float time, clarity, waves, caustics, glint, sea_ice, fog_strength, reference_opacity;
  float seabed, sea_floor, flat_seabed; /* The last two are GromaSeabed's. */
  float clouds, cloud_shadows;
  float colormap, colormap_texel; /* Of the water's own. */
  float plain;                    /* The ink is data, to be shown as it is. */
};

struct Tables {
  vec4 materials[MAX_MATERIALS];     /* Repeats for each texture size, bump, vegetation, layer. */
  vec4 material_keys[MAX_MATERIALS]; /* Its colour in the materials mode, and
                                        GromaPatternRecipe.trees. */
  vec4 roles[8]; /* Start and end of its band, and its material. Role 0 holds the cliff slope. */
  vec4 ramp[RAMP_STOPS];
  vec4 pattern_colors[MAX_MATERIALS / 4]; /* For each, 0xRRGGBB, or -1 if it has an image. */
  vec4 large_layers[MAX_MATERIALS / 4];   /* For each, its first layer among the large, or -1. */
};

struct Instance {
  vec4 place;  /* Its foot, and its scale. */
  vec4 stance; /* Its turn, the ground's slope, and its snow, or -1 to go by the weather. */
  vec4 color;  /* And how much sun it gets. */
};
