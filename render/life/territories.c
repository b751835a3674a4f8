#include "render/life/territories.h"

enum { LONGEST_SIDE = 1536, MASK_SIDE = 72 };

static void
free_territory (void *data)
{
  g_array_unref (((GromaTerritory *) data)->spines);
  g_free (data);
}

void
groma_territories_init (GromaTerritories *territories, const GromaMap *map)
{
  *territories = (GromaTerritories){
    .coarse = groma_coarse_level (map, GROMA_LAYER_PROVINCE, LONGEST_SIDE),
    .by_group = g_hash_table_new_full (NULL, NULL, NULL, free_territory),
    .largest_first = g_ptr_array_new (),
  };
  territories->indices = g_new (uint32_t, groma_rect_area (territories->coarse.stale));
}

void
groma_territories_clear (GromaTerritories *territories)
{
  g_free (territories->indices);
  g_hash_table_unref (territories->by_group);
  g_ptr_array_unref (territories->largest_first);
}

void
groma_territories_note (GromaTerritories *territories, const GromaChange *change)
{
  if (change->kind == GROMA_CHANGE_PIXELS && change->layer == GROMA_LAYER_PROVINCE)
    groma_coarse_mark (&territories->coarse, change->rect);
}

void
groma_territories_recolor (GromaTerritories *territories, const GArray *recolors)
{
  for (size_t i = 0; i < recolors->len; i++)
    territories->regrouped |= (g_array_index (recolors, GromaRecolor, i).bits & ENTRY_GROUP) != 0;
}

static void
add_run (GromaTerritories *territories, uint32_t group, uint32_t index, GromaRect run)
{
  const int32_t texel = 1 << territories->coarse.level;
  GromaTerritory *territory = g_hash_table_lookup (territories->by_group, GUINT_TO_POINTER (group));
  if (territory == NULL) {
    territory = g_new (GromaTerritory, 1);
    *territory =
      (GromaTerritory){ group, .spines = g_array_new (FALSE, FALSE, sizeof (GromaSpine)) };
    g_hash_table_insert (territories->by_group, GUINT_TO_POINTER (group), territory);
  }
  if (territory->area == 0) {
    g_ptr_array_add (territories->largest_first, territory);
    territory->index = index;
    territory->bounds = (GromaRect){ 0 };
    territory->outline = 0;
  }
  territory->area += (double) run.width * texel * texel;
  territory->bounds = groma_rect_union (
    territory->bounds, (GromaRect){ run.x * texel, run.y * texel, run.width * texel, texel });
  territory->outline = (territory->outline ^ territory->outline >> 29
                        ^ ((uint64_t) run.x << 32 | (uint64_t) run.y << 16 | (uint64_t) run.width))
                       * 0x9E3779B97F4A7C15U;
}

static int
compare_territories (const void *a, const void *b)
{
  const double difference =
    (*(GromaTerritory *const *) b)->area - (*(GromaTerritory *const *) a)->area;
  return (difference > 0) - (difference < 0);
}

static void
survey (GromaTerritories *territories, const GromaColors *colors)
{
  const GromaSize size = territories->coarse.size;
  for (size_t i = 0; i < territories->largest_first->len; i++)
    ((GromaTerritory *) territories->largest_first->pdata[i])->area = 0;
  g_ptr_array_set_size (territories->largest_first, 0);

  for (int32_t y = 0; y < size.height; y++) {
    const uint32_t *row = territories->indices + (size_t) y * size.width;
    for (int32_t x = 0, end; x < size.width; x = end) {
      const uint32_t group = groma_colors_group (colors, row[x]);
      for (end = x + 1;
           end < size.width
           && (row[end] == row[end - 1] || groma_colors_group (colors, row[end]) == group);)
        end++;
      if (group != 0)
        add_run (territories, group, row[x], (GromaRect){ x, y, end - x, 1 });
    }
  }
  g_ptr_array_sort (territories->largest_first, compare_territories);
}

void
groma_territories_sync (GromaTerritories *territories, GromaColors *colors)
{
  GromaRect rect;
  g_autofree uint32_t *fresh = groma_coarse_take (&territories->coarse, &rect);
  groma_colors_index (colors, fresh, groma_rect_area (rect));
  for (size_t y = 0; y < (size_t) rect.height; y++)
    memcpy (territories->indices + (rect.y + y) * territories->coarse.size.width + rect.x,
            fresh + y * rect.width, rect.width * sizeof (uint32_t));
  if (territories->regrouped || !groma_rect_is_empty (rect))
    survey (territories, colors);
  territories->regrouped = false;
}

const GArray *
groma_territory_spines (GromaTerritories *territories, GromaTerritory *territory,
                        const GromaColors *colors, double width)
{
  if (territory->fitted_outline == territory->outline && territory->fitted_width == width)
    return territory->spines;
  const int32_t texel = 1 << territories->coarse.level;
  const GromaRect rect = groma_rect_cells (territory->bounds, texel);
  /* Square cells, as many as a compact territory of this area would need. */
  const int32_t step = 1 + (int32_t) (sqrt (2 * territory->area) / texel / MASK_SIDE);
  const GromaSize size = { (rect.width - 1) / step + 1, (rect.height - 1) / step + 1 };
  g_autofree uint8_t *mask = g_malloc_n (size.width, size.height);
  for (int32_t i = 0; i < size.width * size.height; i++) {
    const int32_t x = rect.x + i % size.width * step, y = rect.y + i / size.width * step;
    mask[i] =
      groma_colors_group (colors, territories->indices[y * territories->coarse.size.width + x])
      == territory->group;
  }

  groma_spines_fit (mask, size, width, g_array_set_size (territory->spines, 0));
  const double cell = (double) step * texel;
  for (size_t i = 0; i < territory->spines->len; i++) {
    GromaSpine *spine = &g_array_index (territory->spines, GromaSpine, i);
    spine->center = (GromaPoint){ territory->bounds.x + 0.5 + (spine->center.x - 0.5) * cell,
                                  territory->bounds.y + 0.5 + (spine->center.y - 0.5) * cell };
    spine->bend /= cell;
    spine->length *= cell;
    spine->em *= cell;
  }
  territory->fitted_outline = territory->outline;
  territory->fitted_width = width;
  territories->fits++;
  return territory->spines;
}
