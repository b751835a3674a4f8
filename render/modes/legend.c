#include "render/modes/legend.h"

#include "editor/fields/choices.h"
#include "editor/look/look.h"
#include "editor/map/materials.h"
#include "render/gl/gpu.h"
#include "render/modes/field-modes.h"
#include "render/modes/modes.h"
#include "render/modes/number-scale.h"

#include <math.h>

/* More numbers than this give way to round ones from the ramp. */
enum { MOST_NUMBERS = 8 };

static void
clear_entry (void *data)
{
  g_free (((GromaLegendEntry *) data)->label);
  g_free (((GromaLegendEntry *) data)->value);
}

/* Takes over LABEL. */
static void
add_entry (GArray *legend, GromaColor color, char *label)
{
  GromaLegendEntry entry = { .color = color };
  entry.label = label;
  g_array_append_val (legend, entry);
}

/* The inverse of height_on_ramp in terrain/themes.glsl. */
static double
height_of_stop (int32_t stop, double sea_level)
{
  const double t = stop / (RAMP_STOPS - 1.0), shore = RAMP_SEA + 1 / (RAMP_STOPS - 1.0);
  if (t <= RAMP_SEA)
    return MAX (sea_level - 1, 0) * (1 - pow (1 - t / RAMP_SEA, 2));
  return sea_level + (GROMA_MAX_HEIGHT - sea_level) * pow ((t - shore) / (1 - shore), 2);
}

static void
add_theme_entries (GArray *legend, const GromaMap *map, const GromaMode *mode)
{
  for (int32_t stop = RAMP_STOPS - 1; mode->ramp != NULL && stop >= 0; stop--)
    add_entry (
      legend, mode->ramp[stop],
      mode->theme == THEME_HEIGHT
        ? g_strdup_printf ("%ld", lround (height_of_stop (stop, groma_map_shape (map)->sea_level)))
        : g_strdup_printf ("%d°", stop * (int32_t) RAMP_DEGREES / (RAMP_STOPS - 1)));
  g_autoptr (GPtrArray) materials = groma_map_rows (map, GROMA_TABLE_MATERIALS);
  for (size_t i = 0; mode->ramp == NULL && i < materials->len; i++) {
    const GromaMaterial *material = materials->pdata[i];
    add_entry (legend,
               mode->theme == THEME_MATERIALS ? groma_color_distinct (material->index)
                                              : groma_material_rough_color (material),
               g_strdup (material->name));
  }
}

typedef struct {
  GromaModePaint paint;
  uint64_t weight;
  bool numeric;
  double number;
} Tally;

/* Numbers go first, from the largest. */
static int
compare_tallies (const void *a, const void *b)
{
  const Tally *first = a, *second = b;
  if (first->numeric || second->numeric)
    return first->numeric != second->numeric
             ? second->numeric - first->numeric
             : (second->number > first->number) - (second->number < first->number);
  return first->weight != second->weight ? (second->weight > first->weight ? 1 : -1)
                                         : strcmp (first->paint.label, second->paint.label);
}

static void
add_to_tally (GHashTable *tallies, const GromaModeState *state, GromaModePaint paint,
              uint64_t weight)
{
  g_autofree char *key = g_strdup_printf ("%06X%s", paint.color, paint.label);
  Tally *tally = g_hash_table_lookup (tallies, key);
  if (tally == NULL) {
    tally = g_memdup2 (&(Tally){ .paint = paint }, sizeof (Tally));
    const bool numbers = state->values != NULL
                           ? groma_field_values_query (state->values)->type == GROMA_FIELD_NUMBER
                           : state->least < state->most;
    tally->numeric = numbers && groma_parse_number (paint.label, &tally->number);
    g_hash_table_insert (tallies, g_steal_pointer (&key), tally);
  }
  tally->weight += weight;
}

static void
tally_province (GHashTable *tallies, const GromaModeState *state, const GromaProvince *province,
                uint64_t weight)
{
  GromaModePaint paint = groma_mode_paint (state, province);
  if (paint.label != NULL && paint.members == NULL)
    add_to_tally (tallies, state, paint, weight);
  for (const char *const *member = paint.members; member != NULL && *member != NULL; member++) {
    const char *set = groma_field_values_query (state->values)->choices;
    const GromaChoiceInfo choice = groma_describe_choice (state->map, set, *member);
    add_to_tally (tallies, state,
                  (GromaModePaint){ choice.name[0] != '\0' ? choice.name : *member, choice.color,
                                    .value = *member, .unknown = set != NULL && !choice.defined },
                  weight);
  }
}

/* Round numbers that span the first COUNT of TALLIES, evenly by rank. */
static void
add_ramp_entries (GArray *legend, const GromaFieldValues *values, const GList *tallies, guint count)
{
  double last = NAN;
  for (guint i = 0; i < MOST_NUMBERS; i++) {
    const Tally *tally = g_list_nth_data ((GList *) tallies, i * (count - 1) / (MOST_NUMBERS - 1));
    const bool end = i == 0 || i == MOST_NUMBERS - 1;
    const double number = end ? tally->number : groma_round_outward (tally->number);
    if (number >= last
        || (!end && number < ((Tally *) g_list_nth_data ((GList *) tallies, count - 1))->number))
      continue;
    last = number;
    g_array_append_vals (legend,
                         &(GromaLegendEntry){ groma_field_values_color (values, number),
                                              groma_abbreviate_number (number),
                                              .value = groma_format_amount (number) },
                         1);
  }
}

GArray *
groma_mode_legend_for (const GromaMap *map, const char *name, const char *viewer,
                       GHashTable *weights)
{
  g_autoptr (GromaModeState) state = groma_mode_state_new (map, name, viewer, false);
  GArray *legend = g_array_new (FALSE, FALSE, sizeof (GromaLegendEntry));
  g_array_set_clear_func (legend, clear_entry);
  if (state->mode->paint == NULL) {
    add_theme_entries (legend, map, state->mode);
    return legend;
  }

  g_autoptr (GHashTable) tallies = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  GHashTableIter iter;
  g_hash_table_iter_init (&iter, weights);
  for (void *id, *weight; g_hash_table_iter_next (&iter, &id, &weight);) {
    const GromaProvince *province = groma_map_province (map, GPOINTER_TO_UINT (id));
    if (province != NULL)
      tally_province (tallies, state, province, GPOINTER_TO_UINT (weight));
  }
  g_autoptr (GList) sorted = g_list_sort (g_hash_table_get_values (tallies), compare_tallies);
  const GList *item = sorted;
  guint numbers = 0;
  for (; item != NULL && ((const Tally *) item->data)->numeric; item = item->next)
    numbers++;
  if (state->values != NULL && numbers > MOST_NUMBERS)
    add_ramp_entries (legend, state->values, sorted, numbers);
  else
    item = sorted;
  for (; item != NULL; item = item->next) {
    const GromaModePaint *paint = &((const Tally *) item->data)->paint;
    g_array_append_vals (legend,
                         &(GromaLegendEntry){ paint->color, g_strdup (paint->label),
                                              g_strdup (paint->value), paint->unknown },
                         1);
  }
  return legend;
}

GArray *
groma_mode_legend_of (const GromaMap *map, const char *name, GHashTable *weights)
{
  const GromaLook look = groma_map_look (map);
  return groma_mode_legend_for (map, name, look.viewer, weights);
}

GArray *
groma_mode_legend (const GromaMap *map, const char *name)
{
  g_autoptr (GPtrArray) provinces = groma_map_rows (map, GROMA_TABLE_PROVINCES);
  g_autoptr (GHashTable) weights = g_hash_table_new (NULL, NULL);
  for (size_t i = 0; i < provinces->len; i++)
    g_hash_table_insert (weights,
                         GUINT_TO_POINTER (((const GromaProvince *) provinces->pdata[i])->id),
                         GUINT_TO_POINTER (1));
  return groma_mode_legend_of (map, name, weights);
}
