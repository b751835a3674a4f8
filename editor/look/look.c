#include "editor/look/look.h"

#define PREFIX "look."

static const char *const preset_names[] = { "painted", "natural", "parchment", NULL };
static const char *const debug_names[] = { "off",
                                           "control",
                                           "blend",
                                           "normals",
                                           "wireframe",
                                           "pages",
                                           "province-distance",
                                           "country-distance",
                                           "shore-distance",
                                           "density",
                                           "chunks",
                                           NULL };

/* What each preset changes from the defaults, which are the painted look. */
static const char *const presets[] = {
  [GROMA_PRESET_PAINTED] = "",
  [GROMA_PRESET_NATURAL] =
    "color-opacity=0.3 color-close=0.35 gradient-width=12 gradient-inside=0.1 "
    "province-lines=0.2 group-lines=0.25 coast-lines=0.13 haze=0.8 border-noise=off",
  [GROMA_PRESET_PARCHMENT] =
    "paper=1 color-close=1 province-dash=3 wobble=1 haze=0 waves=0 caustics=0 glint=0 "
    "objects=off shadows=off clouds=0 snow=off sea-ice=off",
};

#define SETTING(section, member, name, title, kind, value, summary, ...)                           \
  {                                                                                                \
    section, { name, title, summary, GROMA_PARAM_##kind, .fallback = value, __VA_ARGS__ },         \
      offsetof (GromaLook, member)                                                                 \
  }
#define PLAIN(...) SETTING (__VA_ARGS__, .min = 0)
#define SWITCH(section, member, name, title, value, summary)                                       \
  PLAIN (section, member, name, title, BOOL, value, summary)
#define SLIDER(section, member, name, title, value, low, high, summary)                            \
  SETTING (section, member, name, title, NUMBER, #value, summary, .min = (low), .max = (high))

const GromaLookSetting groma_look_settings[] = {
  SETTING ("Style", preset, "preset", "Preset", CHOICE, "painted", "Starts again from a named look",
           .choices = preset_names),
  SLIDER ("Style", paper, "paper", "Paper", 0, 0, 1, "Turns land and sea into inked parchment"),
  SWITCH ("Style", paper_afar, "paper-afar", "Paper from afar", "on",
          "Zooming out ends on a paper map"),
  SLIDER ("Style", paper_from, "paper-from", "Paper begins at", 1.05, 0.05, 8,
          "The width of the view, where 1 just holds the whole map"),

  SWITCH ("Ground", detail, "detail", "Detail", "on",
          "Material textures, instead of their plain colours"),
  SWITCH ("Ground", anti_tiling, "anti-tiling", "Anti-tiling", "on",
          "Shifts textures from place to place so that they do not repeat"),
  SWITCH ("Ground", triplanar, "triplanar", "Triplanar cliffs", "on",
          "Projects textures from the side on steep ground"),
  SWITCH ("Ground", smooth_relief, "smooth-relief", "Smooth 8-bit heights", "on",
          "Removes the terraces of 8-bit heightmaps"),
  SWITCH ("Ground", outer_hills, "outer-hills", "Hills beyond the edge", "off",
          "Continues the world past the map with noise"),
  SLIDER ("Ground", texture_scale, "texture-scale", "Texture size", 40, 4, 256,
          "Map pixels that one texture covers"),
  SLIDER ("Ground", blend_range, "blend-range", "Blend range", 0.3, 0.02, 1,
          "Softness of the height blend between materials"),
  SLIDER ("Ground", macro_variation, "macro-variation", "Variation", 0.6, 0, 1,
          "Broad patches of lighter, darker and drier ground"),
  SLIDER ("Ground", crags, "crags", "Crags", 1, 0, 2,
          "Ribs and gullies on slopes, finer than the heights"),
  SLIDER ("Ground", colormap, "colormap", "Colour maps", 1, 0, 1,
          "How far a mod's colour maps show on its ground and water"),

  SLIDER ("Light", exaggeration, "exaggeration", "Height exaggeration", 1, 0, 8,
          "Multiplies the relief"),
  SLIDER ("Light", sun_azimuth, "sun-azimuth", "Sun direction", 300, 0, 360,
          "Where the sun stands, in degrees clockwise from north"),
  SLIDER ("Light", sun_elevation, "sun-elevation", "Sun height", 34, 5, 90,
          "Degrees above the horizon"),
  SLIDER ("Light", sun_strength, "sun-strength", "Sunlight", 1, 0, 3, "Brightness of the sun"),
  SLIDER ("Light", ambient, "ambient", "Sky light", 1, 0, 3,
          "Brightness of the light from the sky"),
  SWITCH ("Light", shadows, "shadows", "Shadows", "on", "Shadows that the terrain casts"),
  SLIDER ("Light", occlusion, "occlusion", "Ambient occlusion", 1, 0, 2,
          "How much of the sky's light the ground around a valley keeps out"),
  SLIDER ("Light", clouds, "clouds", "Clouds", 0.5, 0, 1,
          "Their cover of the sky, and their drifting shadows in the 3D view"),
  SLIDER ("Light", haze, "haze", "Haze", 0.5, 0, 2, "How far ground fades into the sky"),
  SLIDER ("Light", exposure, "exposure", "Exposure", 1, 0.25, 4, "Brightness before tone mapping"),

  SLIDER ("Colours", color_opacity, "color-opacity", "Opacity", 0.9, 0, 1,
          "Strength of map-mode colours from afar"),
  SLIDER ("Colours", color_close, "color-close", "Opacity up close", 0.46, 0, 1,
          "The share of it that is left near the ground"),
  SWITCH ("Colours", grading, "grading", "Grading", "on",
          "Brings country colours into one muted palette"),
  SLIDER ("Colours", saturation, "saturation", "Saturation", 1, 0, 2, "Of graded colours"),
  SLIDER ("Colours", brightness, "brightness", "Brightness", 1, 0.5, 1.5, "Of graded colours"),
  SWITCH ("Colours", stripes, "stripes", "Occupation stripes", "on",
          "Stripes in the controller's colour"),
  SWITCH ("Colours", bands, "bands", "Alliance bands", "on",
          "A band in the colour of the alliance or parent group"),
  SWITCH ("Colours", hatching, "hatching", "Hatching", "on", "Fine lines over impassable land"),

  SLIDER ("Borders", province_lines, "province-lines", "Province lines", 0.5, 0, 1,
          "Opacity of the lines between provinces"),
  SLIDER ("Borders", province_width, "province-width", "Province line width", 0.85, 0.3, 2,
          "Screen pixels on each side, up close"),
  PLAIN ("Borders", province_color, "province-color", "Province line colour", COLOR, "#211A14",
         "Of province lines on land"),
  SLIDER ("Borders", province_dash, "province-dash", "Province line dashes", 0, 0, 24,
          "Length of a dash in screen pixels; 0 draws a solid line"),
  SLIDER ("Borders", group_lines, "group-lines", "Group lines", 0.6, 0, 1,
          "Opacity of the lines between states, areas or counties"),
  SLIDER ("Borders", group_width, "group-width", "Group line width", 1.25, 0.3, 2,
          "Screen pixels on each side, up close"),
  PLAIN ("Borders", group_color, "group-color", "Group line colour", COLOR, "#3A2418",
         "Of the lines between states, areas or counties"),
  SLIDER ("Borders", group_dash, "group-dash", "Group line dashes", 0, 0, 24,
          "Length of a dash in screen pixels; 0 draws a solid line"),
  SLIDER ("Borders", coast_lines, "coast-lines", "Coastline", 0.4, 0, 1,
          "Opacity of the line along the coast, in the modes that draw borders"),
  SLIDER ("Borders", coast_width, "coast-width", "Coastline width", 0.6, 0.3, 2,
          "Screen pixels on each side"),
  PLAIN ("Borders", coast_color, "coast-color", "Coastline colour", COLOR, "#29241A",
         "Of the line along the coast"),
  SLIDER ("Borders", coast_dash, "coast-dash", "Coastline dashes", 0, 0, 24,
          "Length of a dash in screen pixels; 0 draws a solid line"),
  SLIDER ("Borders", edge_width, "edge-width", "Edge width", 1.3, 0, 6,
          "Screen pixels on each side of a country border"),
  SLIDER ("Borders", edge_smoothness, "edge-smoothness", "Edge smoothness", 1, 0.5, 6,
          "Screen pixels over which the edge fades"),
  SLIDER ("Borders", edge_alpha, "edge-alpha", "Edge opacity", 0.92, 0, 1, "Opacity of the edge"),
  SLIDER ("Borders", edge_color, "edge-color", "Edge brightness", 0.3, 0, 1.5,
          "Multiplies the country's colour in the edge"),
  SLIDER ("Borders", edge_dash, "edge-dash", "Edge dashes", 0, 0, 24,
          "Length of a dash in screen pixels; 0 draws a solid line"),
  SLIDER ("Borders", gradient_width, "gradient-width", "Gradient width", 20, 1, 28,
          "Screen pixels over which the colour fades inward"),
  SLIDER ("Borders", gradient_outside, "gradient-outside", "Opacity at the border", 1, 0, 1,
          "Of the gradient's outer end"),
  SLIDER ("Borders", gradient_inside, "gradient-inside", "Opacity inland", 0.68, 0, 1,
          "Of the gradient's inner end and all within it"),
  SLIDER ("Borders", gradient_color, "gradient-color", "Gradient brightness", 1, 0, 1.5,
          "Multiplies the country's colour in the gradient"),
  SWITCH ("Borders", vector_borders, "vector-borders", "Traced curves", "on",
          "Follows curves traced from the pixels, instead of each step"),
  SWITCH ("Borders", border_noise, "border-noise", "Hand-drawn", "on",
          "Lets borders wobble and their ink vary"),
  SLIDER ("Borders", wobble, "wobble", "Wobble", 0.6, 0, 1, "How far borders stray, in map pixels"),

  SWITCH ("Water", water, "water", "Water", "on", "Seas and lakes; off shows the ground beneath"),
  SWITCH ("Water", rivers, "rivers", "Rivers", "on", "Draws the river layer"),
  SWITCH ("Water", deltas, "deltas", "Deltas", "on",
          "Large rivers reach the sea in a delta or an estuary"),
  PLAIN ("Water", shallow_color, "shallow-color", "Shallows", COLOR, "#5C9AA0",
         "Colour of water near the shore"),
  PLAIN ("Water", deep_color, "deep-color", "Deep sea", COLOR, "#24476A", "Colour of open water"),
  SLIDER ("Water", clarity, "clarity", "Clarity", 0.5, 0, 1, "How deep the bottom shows"),
  SLIDER ("Water", seabed, "seabed", "Seabed relief", 0.6, 0, 1,
          "How strongly slopes and ridges show through the sea"),
  SLIDER ("Water", waves, "waves", "Waves", 0.7, 0, 1,
          "Ripples, and surf that travels to the shore"),
  SLIDER ("Water", caustics, "caustics", "Caustics", 0.5, 0, 1, "Moving light on the bottom"),
  SLIDER ("Water", glint, "glint", "Sun glint", 0.5, 0, 1, "The sun's reflection"),

  SWITCH ("Seasons", snow, "snow", "Snow", "on", "Snow by winter, height and slope"),
  SLIDER ("Seasons", snow_amount, "snow-amount", "Snowfall", 1, 0, 2, "How hard the winters are"),
  SWITCH ("Seasons", sea_ice, "sea-ice", "Sea ice", "on", "Cold seas and lakes freeze"),
  SLIDER ("Seasons", season_tint, "season-tint", "Leaf colour", 1, 0, 1,
          "Spring green and autumn gold"),

  SWITCH ("Life", labels, "labels", "Names", "on", "Names of countries, groups and provinces"),
  SLIDER ("Life", label_opacity, "label-opacity", "Name opacity", 0.92, 0, 1, "Of the large names"),
  SWITCH ("Life", networks, "networks", "Networks", "off",
          "Railways, trade routes, straits, victory points, capitals and ports, in every mode"),
  SWITCH ("Life", objects, "objects", "Trees and towns", "on",
          "Models that stand on the ground, up close"),
  SWITCH ("Life", roads, "roads", "Roads", "on", "Join neighbouring towns, where those show"),
  SWITCH ("Life", farms, "farms", "Farms", "on", "Small fields around towns, where those show"),
  SLIDER ("Life", tree_cover, "tree-cover", "Tree cover", 0.7, 0, 1,
          "How closely trees stand in a forest"),
  SLIDER ("Life", range, "range", "Movement range", 0, 0, 1000,
          "Shows where a unit gets from the selected province, in map pixels of open ground"),

  SWITCH ("Fog of war", fog_of_war, "fog-of-war", "Fog of war", "off",
          "Shows what one country sees"),
  PLAIN ("Fog of war", viewer, "viewer", "Seen by", COUNTRY, "",
         "That country; empty for the one with most provinces"),
  SLIDER ("Fog of war", fog_strength, "fog-strength", "Density", 0.8, 0, 1,
          "How much the fog hides"),

  SETTING ("Debug", debug, "debug", "Debug view", CHOICE, "off", "Shows the renderer's inner data",
           .choices = debug_names),
  { 0 },
};

static const GromaLookSetting *
find_setting (const char *name, GError **error)
{
  for (const GromaLookSetting *setting = groma_look_settings; setting->section != NULL; setting++)
    if (strcmp (setting->param.name, name) == 0)
      return setting;
  g_autoptr (GString) names = g_string_new (NULL);
  for (const GromaLookSetting *setting = groma_look_settings; setting->section != NULL; setting++)
    g_string_append_printf (names, " %s", setting->param.name);
  g_set_error (error, GROMA_ERROR, GROMA_ERROR_NOT_FOUND,
               "there is no look setting \"%s\"; the settings are:%s", name, names->str);
  return NULL;
}

static bool
assign (GromaLook *look, const GromaLookSetting *setting, const char *text, GError **error)
{
  g_auto (GromaValue) value = { 0 };
  if (!groma_value_parse (&setting->param, text, &value, error))
    return false;
  void *member = G_STRUCT_MEMBER_P (look, setting->offset);
  if (setting->param.type == GROMA_PARAM_BOOL)
    *(bool *) member = value.number != 0;
  else if (setting->param.type == GROMA_PARAM_NUMBER)
    *(float *) member = (float) value.number;
  else if (setting->param.type != GROMA_PARAM_COUNTRY)
    *(uint32_t *) member = (uint32_t) value.number;
  else if (g_strlcpy (member, text, sizeof look->viewer) >= sizeof look->viewer)
    return groma_fail (error, GROMA_ERROR_INVALID, "%s is too long for a tag", setting->param.name);
  return true;
}

static void
start_from_preset (GromaLook *look, GromaPreset preset)
{
  memset (look, 0, sizeof *look);
  for (const GromaLookSetting *setting = groma_look_settings; setting->section != NULL; setting++)
    assign (look, setting, setting->param.fallback, NULL);
  g_auto (GStrv) words = g_strsplit_set (presets[preset], " =", -1);
  for (size_t i = 0; words[i] != NULL; i += 2) {
    const GromaLookSetting *setting = find_setting (words[i], NULL);
    if (setting == NULL || !assign (look, setting, words[i + 1], NULL))
      g_error ("The preset %s sets %s wrongly", preset_names[preset], words[i]);
  }
  look->preset = preset;
}

bool
groma_look_set (GromaLook *look, const char *name, const char *text, GError **error)
{
  const GromaLookSetting *setting = find_setting (name, error);
  if (setting == NULL || !assign (look, setting, text, error))
    return false;
  if (setting->offset == offsetof (GromaLook, preset))
    start_from_preset (look, look->preset);
  return true;
}

char *
groma_look_get (const GromaLook *look, const GromaLookSetting *setting)
{
  const void *member = G_STRUCT_MEMBER_P (look, setting->offset);
  char number[G_ASCII_DTOSTR_BUF_SIZE];
  switch (setting->param.type) {
  case GROMA_PARAM_BOOL:
    return g_strdup (*(const bool *) member ? "on" : "off");
  case GROMA_PARAM_NUMBER:
    return g_strdup (g_ascii_formatd (number, sizeof number, "%.6g", *(const float *) member));
  case GROMA_PARAM_CHOICE:
    return g_strdup (setting->param.choices[*(const uint32_t *) member]);
  case GROMA_PARAM_COLOR:
    return g_strdup (groma_color_format (*(const uint32_t *) member).text);
  default:
    return g_strdup (member);
  }
}

GromaLook
groma_map_look (const GromaMap *map)
{
  GromaLook look;
  start_from_preset (&look, GROMA_PRESET_PAINTED);
  for (const GromaLookSetting *setting = groma_look_settings; setting->section != NULL; setting++) {
    g_autofree char *key = g_strconcat (PREFIX, setting->param.name, NULL);
    const char *saved = groma_map_setting (map, key);
    /* A saved value that makes no sense leaves the preset's. */
    if (saved != NULL)
      groma_look_set (&look, setting->param.name, saved, NULL);
  }
  return look;
}

bool
groma_map_set_look (GromaMap *map, const char *name, const char *value, GError **error)
{
  GromaLook look = groma_map_look (map);
  if (!groma_look_set (&look, name, value, error))
    return false;
  for (const GromaLookSetting *setting = groma_look_settings; setting->section != NULL; setting++) {
    g_autofree char *key = g_strconcat (PREFIX, setting->param.name, NULL);
    if (strcmp (setting->param.name, name) == 0)
      groma_map_set_setting (map, key, value);
    else if (strcmp (name, "preset") == 0)
      groma_map_set_setting (map, key, NULL);
  }
  return true;
}
