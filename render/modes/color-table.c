#include "render/modes/color-table.h"

#include "editor/map/groups.h"
#include "editor/provinces/movement-range.h"

typedef struct {
  uint32_t color, marks, district, bits;
} Entry;

struct GromaColorTable {
  const GromaMap *map;
  GromaModeState *state;
  char mode[GROMA_MAX_MODE_NAME];
  char *viewer;
  bool fog;
  uint32_t hover;
  GHashTable *selected;
  uint32_t start; /* Of the movement range: the first of the selection, or 0. */
  float budget;
  GHashTable *range; /* Province ids, or NULL. */

  GHashTable *indices; /* Province id to index + 1. */
  GArray *ids, *entries;
  GHashTable *groups; /* Name to number. */

  bool all_stale;
  GHashTable *stale;        /* Province ids. */
  GHashTable *stale_groups; /* Their ids. */
  GArray *recolors;
  GArray *unsent; /* Indices. */
  GromaTexture texture;
};

GromaColorTable *
groma_color_table_new (const GromaMap *map)
{
  GromaColorTable *colors = g_new (GromaColorTable, 1);
  *colors = (GromaColorTable){
    .map = map,
    .selected = g_hash_table_new (NULL, NULL),
    .indices = g_hash_table_new (NULL, NULL),
    .ids = g_array_new (FALSE, FALSE, sizeof (uint32_t)),
    .entries = g_array_new (FALSE, FALSE, sizeof (Entry)),
    .groups = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
    .all_stale = true,
    .stale = g_hash_table_new (NULL, NULL),
    .stale_groups = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
    .recolors = g_array_new (FALSE, FALSE, sizeof (GromaRecolor)),
    .unsent = g_array_new (FALSE, FALSE, sizeof (uint32_t)),
  };
  return colors;
}

void
groma_color_table_free (GromaColorTable *colors)
{
  g_clear_pointer (&colors->state, groma_mode_state_free);
  g_free (colors->viewer);
  g_hash_table_unref (colors->selected);
  g_clear_pointer (&colors->range, g_hash_table_unref);
  g_hash_table_unref (colors->indices);
  g_array_unref (colors->ids);
  g_array_unref (colors->entries);
  g_hash_table_unref (colors->groups);
  g_hash_table_unref (colors->stale);
  g_hash_table_unref (colors->stale_groups);
  g_array_unref (colors->recolors);
  g_array_unref (colors->unsent);
  groma_texture_clear (&colors->texture);
  g_free (colors);
}

void
groma_color_table_note (GromaColorTable *colors, const GromaChange *change)
{
  const bool prepared = colors->fog || colors->range != NULL || colors->state == NULL
                        || colors->state->mode->prepare != NULL;
  if (change->kind != GROMA_CHANGE_ROW) {
    /* Who touches whom decides what a country sees, and who its neighbours are. */
    if (change->kind == GROMA_CHANGE_SHAPE || (change->layer == GROMA_LAYER_PROVINCE && prepared))
      colors->all_stale = true;
  } else if (change->table == GROMA_TABLE_PROVINCES && !prepared) {
    const GromaProvince *province = change->after != NULL ? change->after : change->before;
    g_hash_table_add (colors->stale, GUINT_TO_POINTER (province->id));
  } else if (change->table == GROMA_TABLE_GROUPS && !prepared && change->before != NULL
             && change->after != NULL) {
    g_hash_table_add (colors->stale_groups, g_strdup (((const GromaGroup *) change->after)->id));
  } else if (change->table == GROMA_TABLE_FIELDS || change->table == GROMA_TABLE_CHOICES
             || change->table == GROMA_TABLE_PROVINCES || change->table == GROMA_TABLE_COUNTRIES
             || change->table == GROMA_TABLE_GROUPS || change->table == GROMA_TABLE_ADJACENCIES) {
    colors->all_stale = true;
  }
}

void
groma_color_table_select (GromaColorTable *colors, const uint32_t *ids, size_t count)
{
  GHashTableIter iter;
  void *id;
  g_hash_table_iter_init (&iter, colors->selected);
  while (g_hash_table_iter_next (&iter, &id, NULL))
    g_hash_table_add (colors->stale, id);
  g_hash_table_remove_all (colors->selected);
  colors->start = count > 0 ? ids[0] : 0;
  colors->all_stale = colors->all_stale || colors->budget > 0;
  for (size_t i = 0; i < count; i++) {
    g_hash_table_add (colors->selected, GUINT_TO_POINTER (ids[i]));
    g_hash_table_add (colors->stale, GUINT_TO_POINTER (ids[i]));
  }
}

/* Premultiplied RGBA8. */
static uint32_t
pack_color (uint32_t alpha, GromaColor color)
{
  uint32_t packed = alpha << 24;
  for (int32_t channel = 0; channel < 3; channel++)
    packed |= groma_color_channel (color, channel) * alpha / 255 << 8 * channel;
  return packed;
}

static uint32_t
pack_mark (bool shown, GromaColor color)
{
  uint32_t packed = 1U << 15;
  for (int32_t channel = 0; channel < 3; channel++)
    packed |= (groma_color_channel (color, channel) * 31U + 127) / 255 << 5 * channel;
  return shown ? packed : 0;
}

static uint32_t
group_number (GromaColorTable *colors, const char *name)
{
  if (name == NULL)
    return 0;
  uint32_t number = GPOINTER_TO_UINT (g_hash_table_lookup (colors->groups, name));
  if (number == 0) {
    number = g_hash_table_size (colors->groups) + 1;
    g_hash_table_insert (colors->groups, g_strdup (name), GUINT_TO_POINTER (number));
  }
  return number & ENTRY_GROUP;
}

static uint32_t
winter_of (const GromaProvince *province)
{
  static const char *const winters[] = { "none", "mild", "normal", "severe" };
  const char *winter = groma_attributes_get (province->attributes, "winter");
  const char *climate = groma_attributes_get (province->attributes, "climate");
  if (winter == NULL && climate != NULL)
    winter = strcmp (climate, "tropical") == 0 ? "none" : NULL;
  for (uint32_t i = 0; winter != NULL && i < G_N_ELEMENTS (winters); i++)
    if (strcmp (winter, winters[i]) == 0)
      return i + 1;
  return 0;
}

/* A game's river provinces are seas to its rules, and lie at any height, as lakes do. */
static bool
is_inland_water (const GromaProvince *province)
{
  return province->kind == GROMA_PROVINCE_LAKE
         || (province->kind == GROMA_PROVINCE_SEA
             && g_strcmp0 (groma_attributes_get (province->attributes, "river"), "yes") == 0);
}

static bool
is_impassable_land (const GromaProvince *province)
{
  const char *impassable = groma_attributes_get (province->attributes, "impassable");
  return province->kind == GROMA_PROVINCE_LAND && impassable != NULL
         && strcmp (impassable, "no") != 0;
}

static Entry
make_entry (GromaColorTable *colors, uint32_t id)
{
  const GromaProvince *province = groma_map_province (colors->map, id);
  if (province == NULL)
    return (Entry){ .bits = colors->fog ? 0 : ENTRY_VISIBLE };
  const GromaModePaint paint = groma_mode_paint (colors->state, province);
  return (Entry){
    pack_color (paint.label == NULL ? 0
                : paint.faint       ? 120
                                    : 255,
                paint.color),
    pack_mark (paint.striped, paint.stripe) | pack_mark (paint.banded, paint.band) << 16,
    group_number (colors, paint.district),
    group_number (colors, paint.group) | winter_of (province) << ENTRY_WINTER_SHIFT
      | (!colors->fog || groma_mode_sees (colors->state, province) ? ENTRY_VISIBLE : 0)
      | (g_hash_table_contains (colors->selected, GROMA_KEY (id)) ? ENTRY_SELECTED : 0)
      | (colors->range != NULL && g_hash_table_contains (colors->range, GROMA_KEY (id))
           ? ENTRY_IN_RANGE
           : 0)
      | (id == colors->hover ? ENTRY_HOVERED : 0) | (is_inland_water (province) ? ENTRY_LAKE : 0)
      | (is_impassable_land (province) ? ENTRY_IMPASSABLE : 0)
      | (province->kind != GROMA_PROVINCE_LAND ? ENTRY_WATER : 0),
  };
}

static void
repaint (GromaColorTable *colors, uint32_t index)
{
  Entry *entry = &g_array_index (colors->entries, Entry, index);
  const Entry fresh = make_entry (colors, g_array_index (colors->ids, uint32_t, index));
  if (memcmp (entry, &fresh, sizeof fresh) == 0)
    return;
  const uint32_t bits = entry->bits ^ fresh.bits;
  const GromaRecolor recolor = { index, bits,
                                 (bits & (ENTRY_GROUP | ENTRY_WATER)) != 0
                                   || (entry->marks ^ fresh.marks) >> 16 != 0 };
  g_array_append_val (colors->recolors, recolor);
  g_array_append_val (colors->unsent, index);
  *entry = fresh;
}

static void
mark_members_stale (GromaColorTable *colors)
{
  GHashTableIter iter;
  g_hash_table_iter_init (&iter, colors->stale_groups);
  for (void *id; !colors->all_stale && g_hash_table_iter_next (&iter, &id, NULL);) {
    const char *key;
    g_autofree char *kind = groma_split_group_id (id, &key);
    g_autoptr (GPtrArray) members =
      groma_provinces_inheriting (colors->map, kind, key != NULL ? key : "");
    for (size_t i = 0; i < members->len; i++)
      g_hash_table_add (colors->stale,
                        GUINT_TO_POINTER (((const GromaProvince *) members->pdata[i])->id));
  }
  g_hash_table_remove_all (colors->stale_groups);
}

static void
repaint_all (GromaColorTable *colors)
{
  for (uint32_t index = 0; index < colors->ids->len; index++)
    repaint (colors, index);
}

const GArray *
groma_color_table_update (GromaColorTable *colors, const GromaView *view)
{
  g_array_set_size (colors->recolors, 0);
  mark_members_stale (colors);
  if (view->hover != colors->hover) {
    g_hash_table_add (colors->stale, GUINT_TO_POINTER (colors->hover));
    g_hash_table_add (colors->stale, GUINT_TO_POINTER (view->hover));
    colors->hover = view->hover;
  }
  if (colors->all_stale || strcmp (view->mode, colors->mode) != 0
      || view->look.fog_of_war != colors->fog || g_strcmp0 (view->look.viewer, colors->viewer) != 0
      || view->look.range != colors->budget) {
    colors->budget = view->look.range;
    g_clear_pointer (&colors->range, g_hash_table_unref);
    if (colors->budget > 0 && colors->start != 0)
      colors->range = groma_movement_range (colors->map, colors->start, colors->budget);
    g_strlcpy (colors->mode, view->mode, sizeof colors->mode);
    g_free (colors->viewer);
    colors->viewer = g_strdup (view->look.viewer);
    colors->fog = view->look.fog_of_war;
    g_clear_pointer (&colors->state, groma_mode_state_free);
    colors->state = groma_mode_state_new (colors->map, colors->mode, colors->viewer, colors->fog);
    repaint_all (colors);
  } else if (groma_mode_state_refresh (colors->state, colors->stale)) {
    repaint_all (colors);
  }

  GHashTableIter iter;
  void *id;
  g_hash_table_iter_init (&iter, colors->stale);
  while (g_hash_table_iter_next (&iter, &id, NULL)) {
    const uint32_t found = GPOINTER_TO_UINT (g_hash_table_lookup (colors->indices, id));
    if (found != 0)
      repaint (colors, found - 1);
  }
  g_hash_table_remove_all (colors->stale);
  colors->all_stale = false;
  return colors->recolors;
}

const GromaMode *
groma_color_table_mode (const GromaColorTable *colors)
{
  return colors->state->mode;
}

static uint32_t
index_of (GromaColorTable *colors, uint32_t id)
{
  const uint32_t found = GPOINTER_TO_UINT (g_hash_table_lookup (colors->indices, GROMA_KEY (id)));
  if (found != 0)
    return found - 1;
  const uint32_t index = colors->ids->len;
  const Entry entry = make_entry (colors, id);
  g_hash_table_insert (colors->indices, GUINT_TO_POINTER (id), GUINT_TO_POINTER (index + 1));
  g_array_append_val (colors->ids, id);
  g_array_append_val (colors->entries, entry);
  g_array_append_val (colors->unsent, index);
  return index;
}

void
groma_color_table_index (GromaColorTable *colors, uint32_t *texels, size_t count)
{
  for (size_t i = 0; i < count;) {
    const uint32_t id = texels[i], index = index_of (colors, id);
    for (; i < count && texels[i] == id; i++)
      texels[i] = index;
  }
}

uint32_t
groma_color_table_id (const GromaColorTable *colors, uint32_t index)
{
  return g_array_index (colors->ids, uint32_t, index);
}

uint32_t
groma_color_table_bits (const GromaColorTable *colors, uint32_t index)
{
  return g_array_index (colors->entries, Entry, index).bits;
}

const char *
groma_color_table_title (const GromaColorTable *colors, uint32_t index)
{
  const GromaProvince *province =
    groma_map_province (colors->map, groma_color_table_id (colors, index));
  return province != NULL ? groma_mode_paint (colors->state, province).title : NULL;
}

GromaModePaint
groma_color_table_paint (const GromaColorTable *colors, const GromaProvince *province)
{
  return groma_mode_paint (colors->state, province);
}

static void
send_run (GromaColorTable *colors, uint32_t first, uint32_t count)
{
  const GromaRect rect = { (int32_t) (first % PALETTE_WIDTH), (int32_t) (first / PALETTE_WIDTH),
                           (int32_t) count, 1 };
  groma_texture_upload (&colors->texture, rect, 0, &g_array_index (colors->entries, Entry, first));
}

void
groma_color_table_upload (GromaColorTable *colors, GromaGpu *gpu)
{
  /* Beyond this many, whole rows are quicker than single texels. */
  const uint32_t MANY = 256;
  const uint32_t total = colors->entries->len;
  const int32_t rows = (int32_t) (total / PALETTE_WIDTH) + 1;
  const bool grown = rows > colors->texture.size.height;
  if (grown)
    groma_texture_create (&colors->texture, (GromaTexture){ GL_RGBA32UI, UNIT_PALETTE,
                                                            .size = { PALETTE_WIDTH, 2 * rows } });
  groma_texture_bind (&colors->texture);

  if (grown || colors->unsent->len > MANY)
    for (uint32_t first = 0; first < total; first += PALETTE_WIDTH)
      send_run (colors, first, MIN (total - first, PALETTE_WIDTH));
  else
    for (size_t i = 0; i < colors->unsent->len; i++)
      send_run (colors, g_array_index (colors->unsent, uint32_t, i), 1);
  gpu->stats.color_texels += colors->unsent->len;
  g_array_set_size (colors->unsent, 0);
}
