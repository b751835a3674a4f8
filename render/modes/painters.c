/* The map modes. To add one, write its painter and give it a line in the table at the end. */
#include "render/modes/painters.h"

#include "editor/commands/param.h"
#include "editor/map/groups.h"
#include "editor/map/province-stats.h"
#include "render/gl/gpu.h"

#include <math.h>

static const GromaColor height_ramp[RAMP_STOPS] = { 0x1D3557, 0x3E6E9C, 0x9CC7DD,
                                                    0x4E8552, 0x94B066, 0xDCCB85,
                                                    0xB98953, 0x86604D, 0xF2F0EE };
static const GromaColor slope_ramp[RAMP_STOPS] = { 0xEDF0DF, 0xBBD89A, 0xE6DC78, 0xEFB456, 0xE58343,
                                                   0xCC503C, 0xA03050, 0x6C2560, 0x37204F };

static GromaColor
color_of_text (const char *text)
{
  return groma_color_distinct (g_str_hash (text) % 100003);
}

static const char *
alliance_of (const GromaCountry *country)
{
  return country != NULL ? groma_attributes_get (country->attributes, "alliance") : NULL;
}

bool
groma_are_allied (const GromaMap *map, const char *a, const char *b)
{
  const char *alliance = alliance_of (groma_map_country (map, a));
  return a != NULL
         && (g_strcmp0 (a, b) == 0
             || (alliance != NULL
                 && g_strcmp0 (alliance, alliance_of (groma_map_country (map, b))) == 0));
}

/* The smallest group of provinces: by the games' names for it, or else whichever comes first. */
static const char *
district_of (const GromaMap *map, const GromaProvince *province)
{
  static const char *const kinds[] = { "state", "area", "county" };
  for (size_t i = 0; i < G_N_ELEMENTS (kinds); i++) {
    const char *key = groma_attributes_get (province->attributes, kinds[i]);
    if (key != NULL)
      return key;
  }
  for (GromaAttributes link = province->attributes; link != NULL && link[0] != NULL; link += 2) {
    const GromaGroup *group = groma_find_group (map, link[0], link[1]);
    if (group != NULL)
      return group->id;
  }
  return NULL;
}

static void
paint_political (const GromaModeState *state, const GromaProvince *province, GromaModePaint *paint)
{
  const GromaCountry *owner = groma_map_country (state->map, province->owner);
  const GromaCountry *controller = groma_map_country (state->map, province->controller);
  const char *alliance = alliance_of (owner);
  if (owner != NULL) {
    paint->title = paint->label = owner->name[0] != '\0' ? owner->name : owner->tag;
    paint->color = owner->color;
    paint->value = owner->tag;
  } else if (province->kind == GROMA_PROVINCE_LAND) {
    *paint = (GromaModePaint){ "Unowned", 0xD6CBAE, .faint = true };
  }
  if (province->kind == GROMA_PROVINCE_LAND)
    paint->district = district_of (state->map, province);
  if (controller != NULL && controller != owner) {
    paint->striped = true;
    paint->stripe = controller->color;
  }
  if (alliance != NULL) {
    /* An alliance that is named by a tag takes that country's colour. */
    const GromaCountry *leader = groma_map_country (state->map, alliance);
    paint->banded = true;
    paint->band = leader != NULL ? leader->color : color_of_text (alliance);
  }
}

static void
paint_province (const GromaModeState *state, const GromaProvince *province, GromaModePaint *paint)
{
  paint->label = province->name;
  paint->color = province->color;
  if (province->kind == GROMA_PROVINCE_LAND)
    paint->district = district_of (state->map, province);
}

static void
paint_climate (const GromaModeState *state, const GromaProvince *province, GromaModePaint *paint)
{
  static const struct {
    const char *attribute, *value, *label;
    GromaColor color;
  } classes[] = {
    { "climate", "tropical", "Tropical", 0x3F9358 },
    { "climate", "arid", "Arid", 0xDDBE6E },
    { "climate", "arctic", "Arctic", 0xE8EEF4 },
    { "winter", "severe", "Severe winter", 0x8E9ED0 },
    { "winter", "normal", "Normal winter", 0x7FB6CE },
    { "winter", "mild", "Mild winter", 0x95C7AE },
    { "winter", "none", "Temperate", 0xA9C171 },
    { "climate", "temperate", "Temperate", 0xA9C171 },
  };
  if (province->kind != GROMA_PROVINCE_LAND)
    return;
  paint->label = "By latitude and height";
  paint->color = 0xB9B8A0;
  for (size_t i = G_N_ELEMENTS (classes); i-- > 0;)
    if (g_strcmp0 (
          groma_inherited_attribute (state->map, province->attributes, classes[i].attribute),
          classes[i].value)
        == 0) {
      paint->label = classes[i].label;
      paint->color = classes[i].color;
    }
}

static void
add_tag (GHashTable *tags, const char *tag)
{
  if (tag != NULL)
    g_hash_table_add (tags, g_strdup (tag));
}

/* A map knows of wars only by who occupies whose land. */
static void
prepare_relations (GromaModeState *state)
{
  g_autoptr (GPtrArray) provinces = groma_map_rows (state->map, GROMA_TABLE_PROVINCES);
  for (size_t i = 0; state->viewer != NULL && i < provinces->len; i++) {
    const GromaProvince *province = provinces->pdata[i];
    if (g_strcmp0 (province->controller, state->viewer) == 0)
      add_tag (state->enemies, province->owner);
    if (g_strcmp0 (province->owner, state->viewer) != 0)
      continue;
    add_tag (state->enemies, province->controller);
    const GromaExtent extent = groma_map_extent (state->map, province->id);
    for (size_t j = 0; j < extent.n_neighbors; j++) {
      const GromaProvince *neighbor = groma_map_province (state->map, extent.neighbors[j].id);
      add_tag (state->neighbors, neighbor != NULL ? neighbor->owner : NULL);
    }
  }
}

typedef struct {
  const char *label;
  GromaColor color;
} Relation;

static Relation
relation_of (const GromaModeState *state, const char *tag)
{
  if (g_strcmp0 (tag, state->viewer) == 0)
    return (Relation){ groma_map_country (state->map, tag)->name, 0x4F9A52 };
  if (groma_are_allied (state->map, tag, state->viewer))
    return (Relation){ "Allies", 0x5590CC };
  if (g_hash_table_contains (state->enemies, tag))
    return (Relation){ "At war", 0xC2453A };
  if (g_hash_table_contains (state->neighbors, tag))
    return (Relation){ "Neighbours", 0xD9C483 };
  return (Relation){ "Others", 0xA9A79F };
}

static void
paint_diplomatic (const GromaModeState *state, const GromaProvince *province, GromaModePaint *paint)
{
  paint_political (state, province, paint);
  if (groma_map_country (state->map, province->owner) != NULL) {
    const Relation relation = relation_of (state, province->owner);
    paint->value = NULL;
    paint->label = relation.label;
    paint->color = relation.color;
  }
  if (paint->striped)
    paint->stripe = relation_of (state, province->controller).color;
}

static void
prepare_numbers (GromaModeState *state)
{
  g_autoptr (GPtrArray) provinces = groma_map_rows (state->map, GROMA_TABLE_PROVINCES);
  double least = INFINITY, most = -INFINITY, number;
  for (size_t i = 0; i < provinces->len; i++) {
    const GromaProvince *province = provinces->pdata[i];
    const char *value =
      groma_inherited_attribute (state->map, province->attributes, state->attribute);
    if (value == NULL)
      continue;
    if (!groma_parse_number (value, &number)
        || groma_find_group (state->map, state->attribute, value) != NULL)
      return;
    least = MIN (least, number);
    most = MAX (most, number);
  }
  if (least < most) {
    state->least = least;
    state->most = most;
  }
}

static void
paint_attribute (const GromaModeState *state, const GromaProvince *province, GromaModePaint *paint)
{
  const char *value =
    groma_inherited_attribute (state->map, province->attributes, state->attribute);
  paint->group = paint->label = paint->value = value;
  if (value == NULL)
    return;
  const GromaGroup *group = groma_find_group (state->map, state->attribute, value);
  double number;
  if (state->least < state->most && groma_parse_number (value, &number)) {
    const double t = sqrt ((number / 2 - state->least / 2) / (state->most / 2 - state->least / 2));
    paint->color = groma_color_hsv (0.17 - 0.24 * t, 0.2 + 0.6 * t, 0.95 - 0.45 * t * t);
  } else {
    paint->color = group != NULL ? group->color : color_of_text (value);
  }
  if (group == NULL)
    return;
  if (group->name[0] != '\0')
    paint->label = group->name;
  paint->title = paint->label;
  for (GromaAttributes link = group->attributes; !paint->banded && link != NULL && link[0] != NULL;
       link += 2) {
    const GromaGroup *parent = groma_find_group (state->map, link[0], link[1]);
    paint->banded = parent != NULL;
    paint->band = parent != NULL ? parent->color : 0;
  }
}

const GromaMode groma_attribute_mode = { .paint = paint_attribute,
                                         .prepare = prepare_numbers,
                                         .borders = true };

const GromaMode groma_fixed_modes[] = {
  { "terrain", "Terrain", .theme = THEME_NONE },
  { "political", "Political", paint_political, .borders = true, .graded = true },
  { "provinces", "Provinces", paint_province, .exact = true, .caption_size = 44,
    .id_captions = true },
  { "height", "Height", .theme = THEME_HEIGHT, .ramp = height_ramp },
  { "slope", "Slope", .theme = THEME_SLOPE, .ramp = slope_ramp },
  { "materials", "Materials", .theme = THEME_MATERIALS },
  { "climate", "Climate", paint_climate, .theme = THEME_NONE },
  { "diplomatic", "Diplomatic", paint_diplomatic, prepare_relations, .borders = true },
  { 0 },
};
