#include "editor/checks/rule.h"

#include "editor/map/province-stats.h"
#include "editor/provinces/remove.h"
#include "editor/raster/label-image.h"

void
groma_check_suspect (const GromaCheck *check, uint32_t id)
{
  if (check->findings->suspects != NULL)
    g_hash_table_add (check->findings->suspects, GUINT_TO_POINTER (id));
}

GromaProblem *
groma_report (const GromaCheck *check, uint32_t id, const char *format, ...)
{
  GromaFindings *findings = check->findings;
  groma_check_suspect (check, id);
  if (++findings->count > findings->limit) {
    findings->spare.n_provinces = 0;
    return &findings->spare;
  }
  const GromaProvince *province = groma_map_province (check->map, id);
  GString *message = g_string_new (NULL);
  if (id != 0)
    g_string_append_printf (message, "Province %u ", id);
  if (province != NULL && province->name[0] != '\0')
    g_string_append_printf (message, "(%s) ", province->name);
  va_list arguments;
  va_start (arguments, format);
  g_string_append_vprintf (message, format, arguments);
  va_end (arguments);

  GromaProblem *problem = groma_problem_new (check->rule->name, check->rule->why, check->grade,
                                             g_string_free (message, FALSE));
  problem->fixable = check->rule->fix != NULL;
  groma_problem_add_province (problem, id);
  const GromaProvinceAreas *province_areas =
    id != 0 ? groma_pixel_stats_areas (check->stats, id) : NULL;
  if (province_areas != NULL)
    groma_problem_place (problem, province_areas->whole.x, province_areas->whole.y);
  g_ptr_array_add (findings->problems, problem);
  return problem;
}

uint32_t
groma_check_position (const GromaCheck *check, uint32_t id)
{
  /* Ids mostly run from 1 without a gap. */
  if (id > 0 && id <= check->n_provinces && check->provinces[id - 1]->id == id)
    return id - 1;
  size_t low = 0, high = check->n_provinces;
  while (low < high) {
    const size_t middle = (low + high) / 2;
    if (check->provinces[middle]->id < id)
      low = middle + 1;
    else
      high = middle;
  }
  return (uint32_t) (low < check->n_provinces && check->provinces[low]->id == id
                       ? low
                       : check->n_provinces);
}

void
groma_fix_by_merging (GromaMap *map, uint32_t id)
{
  const GromaProvince *province = groma_map_province (map, id);
  const GromaExtent extent = groma_map_extent (map, id);
  uint32_t heir = 0;
  uint64_t best = 0;
  for (size_t i = 0; i < extent.n_neighbors; i++) {
    const GromaProvince *other = groma_map_province (map, extent.neighbors[i].id);
    if (other == NULL)
      continue;
    const uint64_t alike =
      !other->undefined + (province != NULL && other->kind == province->kind && !other->undefined);
    const uint64_t claim = alike << 32 | extent.neighbors[i].length;
    heir = claim > best ? other->id : heir;
    best = MAX (best, claim);
  }
  if (heir == 0 && extent.pixels > 0)
    return;
  g_autoptr (GromaLabelImage) labels = groma_label_image_read (map, extent.bounds);
  for (size_t i = 0; i < groma_label_image_count (labels); i++)
    labels->ids[i] = labels->ids[i] == id ? heir : labels->ids[i];
  groma_label_image_write (labels, map);
  g_autoptr (GArray) ids = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof id), &id, 1);
  groma_provinces_merge (map, ids, heir);
}
