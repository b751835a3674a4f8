#include "editor/tools/fields/resources.h"

#include "editor/fields/apportion.h"
#include "editor/fields/lists.h"
#include "editor/fields/timeline.h"
#include "editor/generate/society/values.h"
#include "editor/map/bulk.h"
#include "editor/raster/noise.h"

#include <math.h>

static const char *const usual_tables[] = { "resources", "capped_resources", "undiscovered_amount",
                                            "discovered_amount" };

/* A resource whose name says nothing lies where any of these does. */
static const char ores[] = "iron copper stone gold gems";

typedef struct {
  GromaMap *map;
  const GromaHabitats *habitats;
  const char **goods; /* The generator's, for each settled habitat. */
  uint32_t seed;
} Survey;

static const GromaField *
resource_table (const GromaMap *map, const char *name)
{
  const GromaField *field = groma_find_field (map, name);
  return field != NULL && field->type == GROMA_FIELD_TABLE && field->choices != NULL
             && strchr (field->choices, ' ') == NULL
           ? field
           : NULL;
}

bool
groma_has_resource_table (const GromaMap *map, const char *field)
{
  for (size_t i = 0; field == NULL && i < G_N_ELEMENTS (usual_tables); i++)
    if (resource_table (map, usual_tables[i]) != NULL)
      return true;
  return field != NULL && resource_table (map, field) != NULL;
}

static const void *
carrier_of (const Survey *survey, const GromaField *field, const GArray *members,
            GromaTableId *table)
{
  const uint32_t id = groma_settled (survey->habitats, g_array_index (members, uint32_t, 0))->id;
  return groma_field_carrier_of (survey->map, field, groma_map_province (survey->map, id), table);
}

static double
weight_of (const Survey *survey, const GArray *members, const char *track)
{
  const char *key = strchr (track, '.') + 1;
  const char *like = strstr (key, "fishing") != NULL || strstr (key, "whaling") != NULL
                       ? "fish"
                       : groma_good_like (key);
  const uint32_t seed = groma_hash (survey->seed, g_str_hash (key));
  double weight = 0;
  for (guint i = 0; i < members->len; i++) {
    const uint32_t index = g_array_index (members, uint32_t, i);
    const double luck = groma_hash_unit (seed, groma_settled (survey->habitats, index)->id);
    if (like != NULL && strcmp (like, survey->goods[index]) == 0)
      weight += 0.5 + luck;
    else if (like == NULL && groma_list_has (ores, survey->goods[index]))
      weight += luck * luck * luck;
  }
  return weight;
}

/* False where no land suits it, and it stays where it is. */
static bool
share_out (const Survey *survey, const GromaField *field, const GPtrArray *carriers,
           const char *track, double total)
{
  g_autofree GromaPortion *portions = g_new (GromaPortion, carriers->len);
  double sum = 0;
  for (size_t i = 0; i < carriers->len; i++) {
    const double weight = weight_of (survey, carriers->pdata[i], track);
    portions[i] = (GromaPortion){ weight, .most = weight > 0 ? INFINITY : 0 };
    sum += weight;
  }
  if (sum == 0)
    return false;
  groma_apportion (total, total == round (total) ? 0 : field->decimals, portions, carriers->len);
  for (size_t i = 0; i < carriers->len; i++) {
    GromaTableId table;
    const void *row = carrier_of (survey, field, carriers->pdata[i], &table);
    g_auto (GStrv) attributes = groma_row_fields (table, row);
    g_autofree char *text =
      portions[i].share > 0 ? groma_field_number_text (field, portions[i].share) : NULL;
    groma_attributes_set (&attributes, track, text);
    groma_put_row_fields (survey->map, table, row, (GromaAttributes) attributes);
  }
  return true;
}

/* Returns how many resources the land has in the table. */
static size_t
fill_table (const Survey *survey, const GromaField *field, const GromaJob *job)
{
  g_autoptr (GPtrArray) carriers = groma_habitats_by_carrier (survey->map, survey->habitats, field);
  g_autoptr (GPtrArray) tracks = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GArray) totals = g_array_new (FALSE, TRUE, sizeof (double));
  for (size_t i = 0; i < carriers->len; i++) {
    GromaTableId table;
    const void *row = carrier_of (survey, field, carriers->pdata[i], &table);
    g_auto (GStrv) attributes = groma_row_fields (table, row);
    g_auto (GStrv) own = groma_field_tracks ((GromaAttributes) attributes, field->name, false);
    for (GStrv track = own; *track != NULL; track++) {
      guint at = tracks->len;
      if (strchr (*track, '.') == NULL)
        continue;
      if (!g_ptr_array_find_with_equal_func (tracks, *track, g_str_equal, &at))
        g_ptr_array_add (tracks, g_strdup (*track));
      g_array_index (g_array_set_size (totals, tracks->len), double, at) +=
        groma_field_total ((GromaAttributes) attributes, *track);
    }
  }
  for (guint i = 0; i < tracks->len; i++)
    if (!share_out (survey, field, carriers, tracks->pdata[i], g_array_index (totals, double, i)))
      groma_job_warn (job, "no land suits %s, so it stays where it is", (char *) tracks->pdata[i]);
  return tracks->len;
}

bool
groma_generate_resources (GromaMap *map, const GromaHabitats *habitats,
                          const GromaSocietyOptions *options, GError **error)
{
  g_autoptr (GromaMap) bare = groma_map_fork (map);
  groma_map_clear_table (bare, GROMA_TABLE_FIELDS);
  groma_map_clear_table (bare, GROMA_TABLE_CHOICES);
  groma_map_clear_table (bare, GROMA_TABLE_SOURCES);
  if (!groma_generate_goods (bare, habitats, &(GromaSocietyOptions){ .seed = options->seed },
                             error))
    return false;
  g_autoptr (GromaQuery) query = groma_query_new (bare, "goods");
  g_autoptr (GStringChunk) strings = g_string_chunk_new (256);
  g_autofree const char **goods = groma_read_choice_values (bare, habitats, query, strings);
  const Survey survey = { map, habitats, goods, options->seed };
  const char *const *names = options->field != NULL ? &options->field : usual_tables;
  size_t count = 0;
  for (size_t i = 0; i < (options->field != NULL ? 1 : G_N_ELEMENTS (usual_tables)); i++)
    if (resource_table (map, names[i]) != NULL)
      count += fill_table (&survey, resource_table (map, names[i]), options->job);
  return count > 0
         || groma_fail (
           error, GROMA_ERROR_INVALID,
           "this land has no resources to share out; give one state the total of each");
}
