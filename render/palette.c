#include "render/palette.h"

typedef struct {
  uint32_t color, stripe, band, bits;
} Entry;

struct GromaPalette {
  const GromaMap *map;
  GromaModeState *state;
  char mode[GROMA_MAX_MODE_NAME];
  char *viewer;
  bool fog;
  uint32_t hover;
  GHashTable *selected;

  GHashTable *indices; /* Province id to index + 1. */
  GArray *ids, *entries;
  GHashTable *groups; /* Name to number. */

  bool all_stale;
  GHashTable *stale; /* Province ids. */
  GArray *recolors;
  GArray *unsent; /* Indices. */
  GromaTexture texture;
};

GromaPalette *
groma_palette_new (const GromaMap *map)
{
  GromaPalette *palette = g_new (GromaPalette, 1);
  *palette = (GromaPalette){
    .map = map,
    .selected = g_hash_table_new (NULL, NULL),
    .indices = g_hash_table_new (NULL, NULL),
    .ids = g_array_new (FALSE, FALSE, sizeof (uint32_t)),
    .entries = g_array_new (FALSE, FALSE, sizeof (Entry)),
    .groups = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
    .all_stale = true,
    .stale = g_hash_table_new (NULL, NULL),
    .recolors = g_array_new (FALSE, FALSE, sizeof (GromaRecolor)),
    .unsent = g_array_new (FALSE, FALSE, sizeof (uint32_t)),
  };
  return palette;
}

void
groma_palette_free (GromaPalette *palette)
{
  g_clear_pointer (&palette->state, groma_mode_state_free);
  g_free (palette->viewer);
  g_hash_table_unref (palette->selected);
  g_hash_table_unref (palette->indices);
  g_array_unref (palette->ids);
  g_array_unref (palette->entries);
  g_hash_table_unref (palette->groups);
  g_hash_table_unref (palette->stale);
  g_array_unref (palette->recolors);
  g_array_unref (palette->unsent);
  groma_texture_clear (&palette->texture);
  g_free (palette);
}

void
groma_palette_note (GromaPalette *palette, const GromaChange *change)
{
  const bool surveyed =
    palette->fog || palette->state == NULL || palette->state->mode->survey != NULL;
  if (change->kind != GROMA_CHANGE_ROW) {
    /* Who touches whom decides what a country sees, and who its neighbours are. */
    if (change->kind == GROMA_CHANGE_SHAPE || (change->layer == GROMA_LAYER_PROVINCE && surveyed))
      palette->all_stale = true;
  } else if (change->table == GROMA_TABLE_PROVINCES && !surveyed) {
    const GromaProvince *province = change->after != NULL ? change->after : change->before;
    g_hash_table_add (palette->stale, GUINT_TO_POINTER (province->id));
  } else if (change->table == GROMA_TABLE_PROVINCES || change->table == GROMA_TABLE_COUNTRIES
             || change->table == GROMA_TABLE_GROUPS) {
    palette->all_stale = true;
  }
}

void
groma_palette_select (GromaPalette *palette, const uint32_t *ids, size_t count)
{
  GHashTableIter iter;
  void *id;
  g_hash_table_iter_init (&iter, palette->selected);
  while (g_hash_table_iter_next (&iter, &id, NULL))
    g_hash_table_add (palette->stale, id);
  g_hash_table_remove_all (palette->selected);
  for (size_t i = 0; i < count; i++) {
    g_hash_table_add (palette->selected, GUINT_TO_POINTER (ids[i]));
    g_hash_table_add (palette->stale, GUINT_TO_POINTER (ids[i]));
  }
}

static uint32_t
pack_color (bool shown, GromaColor color)
{
  return shown ? GUINT32_SWAP_LE_BE (color << 8 | 0xFF) : 0;
}

static uint32_t
group_number (GromaPalette *palette, const char *name)
{
  if (name == NULL)
    return 0;
  uint32_t number = GPOINTER_TO_UINT (g_hash_table_lookup (palette->groups, name));
  if (number == 0) {
    number = g_hash_table_size (palette->groups) + 1;
    g_hash_table_insert (palette->groups, g_strdup (name), GUINT_TO_POINTER (number));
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

static Entry
make_entry (GromaPalette *palette, uint32_t id)
{
  const GromaProvince *province = groma_map_province (palette->map, id);
  if (province == NULL)
    return (Entry){ .bits = palette->fog ? 0 : ENTRY_VISIBLE };
  const GromaPaint paint = groma_mode_paint (palette->state, province);
  return (Entry){
    pack_color (paint.label != NULL, paint.color),
    pack_color (paint.striped, paint.stripe),
    pack_color (paint.banded, paint.band),
    group_number (palette, paint.group) | winter_of (province) << ENTRY_WINTER_SHIFT
      | (!palette->fog || groma_mode_sees (palette->state, province) ? ENTRY_VISIBLE : 0)
      | (g_hash_table_contains (palette->selected, GROMA_KEY (id)) ? ENTRY_SELECTED : 0)
      | (id == palette->hover ? ENTRY_HOVERED : 0)
      | (province->kind == GROMA_PROVINCE_LAKE ? ENTRY_LAKE : 0)
      | (province->kind != GROMA_PROVINCE_LAND ? ENTRY_WATER : 0),
  };
}

static void
repaint (GromaPalette *palette, uint32_t index)
{
  Entry *entry = &g_array_index (palette->entries, Entry, index);
  const Entry fresh = make_entry (palette, g_array_index (palette->ids, uint32_t, index));
  if (memcmp (entry, &fresh, sizeof fresh) == 0)
    return;
  const uint32_t bits = entry->bits ^ fresh.bits;
  const GromaRecolor recolor = {
    index, bits, (bits & (ENTRY_GROUP | ENTRY_WATER)) != 0 || entry->band != fresh.band
  };
  g_array_append_val (palette->recolors, recolor);
  g_array_append_val (palette->unsent, index);
  *entry = fresh;
}

const GArray *
groma_palette_update (GromaPalette *palette, const GromaView *view)
{
  g_array_set_size (palette->recolors, 0);
  if (view->hover != palette->hover) {
    g_hash_table_add (palette->stale, GUINT_TO_POINTER (palette->hover));
    g_hash_table_add (palette->stale, GUINT_TO_POINTER (view->hover));
    palette->hover = view->hover;
  }
  if (palette->all_stale || strcmp (view->mode, palette->mode) != 0
      || view->look.fog_of_war != palette->fog
      || g_strcmp0 (view->look.viewer, palette->viewer) != 0) {
    g_strlcpy (palette->mode, view->mode, sizeof palette->mode);
    g_free (palette->viewer);
    palette->viewer = g_strdup (view->look.viewer);
    palette->fog = view->look.fog_of_war;
    g_clear_pointer (&palette->state, groma_mode_state_free);
    palette->state =
      groma_mode_state_new (palette->map, palette->mode, palette->viewer, palette->fog);
    for (uint32_t index = 0; index < palette->ids->len; index++)
      repaint (palette, index);
  }

  GHashTableIter iter;
  void *id;
  g_hash_table_iter_init (&iter, palette->stale);
  while (g_hash_table_iter_next (&iter, &id, NULL)) {
    const uint32_t found = GPOINTER_TO_UINT (g_hash_table_lookup (palette->indices, id));
    if (found != 0)
      repaint (palette, found - 1);
  }
  g_hash_table_remove_all (palette->stale);
  palette->all_stale = false;
  return palette->recolors;
}

const GromaMode *
groma_palette_mode (const GromaPalette *palette)
{
  return palette->state->mode;
}

static uint32_t
index_of (GromaPalette *palette, uint32_t id)
{
  const uint32_t found = GPOINTER_TO_UINT (g_hash_table_lookup (palette->indices, GROMA_KEY (id)));
  if (found != 0)
    return found - 1;
  const uint32_t index = palette->ids->len;
  const Entry entry = make_entry (palette, id);
  g_hash_table_insert (palette->indices, GUINT_TO_POINTER (id), GUINT_TO_POINTER (index + 1));
  g_array_append_val (palette->ids, id);
  g_array_append_val (palette->entries, entry);
  g_array_append_val (palette->unsent, index);
  return index;
}

void
groma_palette_index (GromaPalette *palette, uint32_t *texels, size_t count)
{
  for (size_t i = 0; i < count;) {
    const uint32_t id = texels[i], index = index_of (palette, id);
    for (; i < count && texels[i] == id; i++)
      texels[i] = index;
  }
}

static void
send_run (GromaPalette *palette, uint32_t first, uint32_t count)
{
  const GromaRect rect = { (int32_t) (first % PALETTE_WIDTH), (int32_t) (first / PALETTE_WIDTH),
                           (int32_t) count, 1 };
  groma_texture_upload (&palette->texture, rect, 0,
                        &g_array_index (palette->entries, Entry, first));
}

void
groma_palette_upload (GromaPalette *palette, GromaGpu *gpu)
{
  /* Beyond this many, whole rows are quicker than single texels. */
  const uint32_t MANY = 256;
  const uint32_t total = palette->entries->len;
  const int32_t rows = (int32_t) (total / PALETTE_WIDTH) + 1;
  const bool grown = rows > palette->texture.size.height;
  if (grown)
    groma_texture_create (&palette->texture, (GromaTexture){ GL_RGBA32UI, UNIT_PALETTE,
                                                             .size = { PALETTE_WIDTH, 2 * rows } });
  groma_texture_bind (&palette->texture);

  if (grown || palette->unsent->len > MANY)
    for (uint32_t first = 0; first < total; first += PALETTE_WIDTH)
      send_run (palette, first, MIN (total - first, PALETTE_WIDTH));
  else
    for (size_t i = 0; i < palette->unsent->len; i++)
      send_run (palette, g_array_index (palette->unsent, uint32_t, i), 1);
  gpu->stats.color_texels += palette->unsent->len;
  g_array_set_size (palette->unsent, 0);
}
