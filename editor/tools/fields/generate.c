/* Filling fields with believable values. */
#include "editor/brush/brush.h"
#include "editor/commands/lookup.h"
#include "editor/generate/society/society.h"
#include "editor/tools/fields/resources.h"

static bool
run_step (GromaSocietyStep *step, GromaMap *map, const GromaArgs *args, const GromaJob *job,
          GError **error)
{
  const bool is_selection = groma_args_has (args, "provinces");
  g_autoptr (GArray) ids = is_selection ? groma_lookup_selection (map, args, error) : NULL;
  if (is_selection && ids == NULL)
    return false;
  g_auto (GromaHabitats) habitats = groma_habitats_find (map, ids);
  if (habitats.settled->len == 0)
    return groma_fail (error, GROMA_ERROR_INVALID, "%s has no provinces of passable land",
                       is_selection ? "the selection" : "the map");
  const char *field = groma_args_text_or (args, "field", "");
  const GromaSocietyOptions options = {
    .seed = groma_args_uint (args, "seed"),
    .field = *field != '\0' ? field : NULL,
    .count = groma_args_uint_or (args, "count", 0),
    .families = groma_args_uint_or (args, "families", 0),
    .total = groma_args_number_or (args, "total", 0),
    .job = job,
  };
  return step (map, &habitats, &options, error);
}

#define DEFINE_RUN(what)                                                                           \
  static bool run_##what (GromaMap *map, const GromaArgs *args, const GromaJob *job,               \
                          GError **error)                                                          \
  {                                                                                                \
    return run_step (groma_generate_##what, map, args, job, error);                                \
  }

DEFINE_RUN (society)
DEFINE_RUN (cultures)
DEFINE_RUN (religions)
DEFINE_RUN (population)
DEFINE_RUN (development)

static bool
run_goods (GromaMap *map, const GromaArgs *args, const GromaJob *job, GError **error)
{
  const char *field = groma_args_text_or (args, "field", "");
  return run_step (groma_has_resource_table (map, *field != '\0' ? field : NULL)
                     ? groma_generate_resources
                     : groma_generate_goods,
                   map, args, job, error);
}

static const GromaParam land_params[] = {
  { "provinces", "Selection", "Fill only these; without it, all land", GROMA_PARAM_IDS,
    .required = false },
  GROMA_SEED_PARAM,
  { 0 },
};

static const GromaParam field_params[] = {
  { "field", "Field", "The field to fill; without it, the game's usual one", GROMA_PARAM_TEXT,
    .required = false },
  { 0 },
};

static const GromaParam people_params[] = {
  { "count", "How many", "Without it, a number that suits the land", GROMA_PARAM_INT, .min = 1,
    .max = 5000 },
  { "families", "Families", "Among how many families they are shared out", GROMA_PARAM_INT,
    .min = 1, .max = 5000 },
  { 0 },
};

static const GromaParam amount_params[] = {
  { "total", "Total", "What it adds up to; without it, in a mod, what it does now",
    GROMA_PARAM_NUMBER, .min = 1, .max = 1e11 },
  { 0 },
};

const GromaCommand groma_command_field_populate = {
  .name = "field.populate",
  .title = "Populate the land",
  .summary = "Generate cultures, religions, population, development and goods",
  .params = land_params,
  .run = run_society,
  .slow = true,
};

const GromaCommand groma_command_field_cultures = {
  .name = "field.cultures",
  .title = "Generate cultures",
  .summary = "Spread families of cultures along the land, up to mountains and seas",
  .params = people_params,
  .shared = { field_params, land_params },
  .run = run_cultures,
  .slow = true,
};

const GromaCommand groma_command_field_religions = {
  .name = "field.religions",
  .title = "Generate religions",
  .summary = "Spread religions along the land, up to mountains, seas and other cultures",
  .params = people_params,
  .shared = { field_params, land_params },
  .run = run_religions,
  .slow = true,
};

const GromaCommand groma_command_field_population = {
  .name = "field.population",
  .title = "Generate population",
  .summary = "Settle people on fertile land, by rivers and on coasts",
  .params = amount_params,
  .shared = { field_params, land_params },
  .run = run_population,
  .slow = true,
};

const GromaCommand groma_command_field_development = {
  .name = "field.development",
  .title = "Generate development",
  .summary = "Develop fertile land, river valleys, coasts and capitals",
  .params = amount_params,
  .shared = { field_params, land_params },
  .run = run_development,
  .slow = true,
};

const GromaCommand groma_command_field_goods = {
  .name = "field.goods",
  .title = "Generate goods",
  .summary = "Give each province a good that suits its terrain and climate",
  .params = field_params,
  .shared = { land_params },
  .run = run_goods,
  .slow = true,
};
