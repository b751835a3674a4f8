/* What each game asks of a map. A rule that no source confirms for a game is a warning there. */
#include "editor/checks/rule.h"

#define OFF GROMA_GRADE_OFF
#define WARN GROMA_GRADE_WARNING
#define ERROR GROMA_GRADE_ERROR
#define STOPS GROMA_GRADE_STOPS

/* Each is a groma_rule_NAME under rules/. The columns are in the order of the games below. */
// clang-format off
#define RULES(X) \
  /*                       none   hoi4   eu4    ck3    imper. vic3   vic2 */ \
  X (merge_conflict,       ERROR, ERROR, ERROR, ERROR, ERROR, ERROR, ERROR) \
  X (map_size,             OFF,   STOPS, WARN,  WARN,  WARN,  OFF,   OFF)   \
  X (too_few_provinces,    OFF,   STOPS, STOPS, STOPS, STOPS, STOPS, STOPS) \
  X (too_many_provinces,   OFF,   WARN,  OFF,   OFF,   OFF,   OFF,   OFF)   \
  X (x_crossing,           WARN,  STOPS, WARN,  WARN,  WARN,  WARN,  WARN)  \
  X (tiny_province,        WARN,  STOPS, WARN,  WARN,  WARN,  WARN,  WARN)  \
  X (large_box,            OFF,   STOPS, OFF,   OFF,   OFF,   OFF,   OFF)   \
  X (scattered_province,   WARN,  WARN,  WARN,  WARN,  WARN,  WARN,  WARN)  \
  X (stray_pixel,          WARN,  WARN,  WARN,  WARN,  WARN,  WARN,  WARN)  \
  X (undefined_color,      WARN,  STOPS, WARN,  WARN,  WARN,  WARN,  WARN)  \
  X (duplicate_color,      ERROR, STOPS, ERROR, ERROR, ERROR, ERROR, ERROR) \
  X (black_province,       OFF,   STOPS, STOPS, ERROR, WARN,  OFF,   ERROR) \
  X (unpainted_province,   WARN,  STOPS, WARN,  WARN,  WARN,  ERROR, WARN)  \
  X (unpainted_pixels,     WARN,  STOPS, STOPS, WARN,  WARN,  WARN,  WARN)  \
  X (id_gap,               OFF,   WARN,  WARN,  WARN,  WARN,  OFF,   OFF)   \
  X (missing_group,        OFF,   STOPS, WARN,  WARN,  WARN,  ERROR, WARN)  \
  X (sea_in_state,         OFF,   ERROR, OFF,   OFF,   OFF,   OFF,   OFF)   \
  X (split_state,          OFF,   ERROR, OFF,   OFF,   OFF,   OFF,   OFF)   \
  X (split_sea_region,     OFF,   ERROR, OFF,   OFF,   OFF,   OFF,   OFF)   \
  X (mixed_owners,         OFF,   WARN,  OFF,   WARN,  OFF,   OFF,   OFF)   \
  X (unknown_country,      WARN,  WARN,  WARN,  WARN,  WARN,  WARN,  WARN)  \
  X (dangling_adjacency,   ERROR, ERROR, WARN,  STOPS, WARN,  ERROR, WARN)  \
  X (wrong_adjacency,      OFF,   ERROR, OFF,   OFF,   OFF,   OFF,   OFF)   \
  X (river_shape,          WARN,  WARN,  WARN,  WARN,  WARN,  WARN,  OFF)   \
  X (river_source,         WARN,  WARN,  WARN,  WARN,  WARN,  WARN,  OFF)   \
  X (empty_layer,          OFF,   OFF,   STOPS, OFF,   OFF,   OFF,   OFF)   \
  X (land_below_sea,       WARN,  WARN,  WARN,  WARN,  WARN,  WARN,  OFF)   \
  X (sea_above_water,      WARN,  WARN,  WARN,  WARN,  WARN,  WARN,  OFF)
// clang-format on

static const GromaRules games[] = {
  { .name = "none" },
  {
    .name = "hoi4",
    .wrap = true,
    .side_step = 256,
    .most_pixels = 13107200,
    .least_provinces = 1,
    .most_provinces = 20000,
    .ownership = "state",
    .groups_waste = true,
    .memberships =
      (const GromaMembership[]){
        { "state", NULL, false, ERROR },
        { "strategic_region", NULL, true, STOPS },
        { "continent", NULL, false, STOPS },
        { 0 },
      },
  },
  {
    .name = "eu4",
    .wrap = true,
    .side_step = 256,
    .most_pixels = 5632 * 2304,
    .least_provinces = 1,
    .memberships =
      (const GromaMembership[]){
        { "area", NULL, false, WARN },
        { "region", "area", false, WARN },
        { "continent", NULL, false, WARN },
        { 0 },
      },
  },
  {
    .name = "ck3",
    .side_step = 64,
    .least_provinces = 1,
    .ownership = "county",
    .memberships =
      (const GromaMembership[]){
        { "county", NULL, false, WARN },
        { 0 },
      },
  },
  {
    .name = "imperator",
    .side_step = 32,
    .least_provinces = 1,
    .memberships =
      (const GromaMembership[]){
        { "area", NULL, false, WARN },
        { "region", "area", false, WARN },
        { 0 },
      },
  },
  {
    .name = "vic3",
    .wrap = true,
    .least_provinces = 21,
    .memberships =
      (const GromaMembership[]){
        { "state", NULL, false, WARN },
        { "strategic_region", "state", true, ERROR },
        { 0 },
      },
  },
  {
    .name = "vic2",
    .wrap = true,
    .least_provinces = 1,
    .memberships =
      (const GromaMembership[]){
        { "state", NULL, false, WARN },
        { "continent", NULL, false, WARN },
        { 0 },
      },
  },
};

#define DECLARE(name, ...) extern const GromaRule groma_rule_##name;
#define LIST(name, ...) { &groma_rule_##name, { __VA_ARGS__ } },

RULES (DECLARE)

static const struct {
  const GromaRule *rule;
  GromaGrade grades[G_N_ELEMENTS (games)];
} table[] = { RULES (LIST) };

const GromaRule *
groma_rule_at (size_t position, const GromaRules *rules, GromaGrade *grade)
{
  if (position >= G_N_ELEMENTS (table))
    return NULL;
  if (grade != NULL)
    *grade = table[position].grades[rules - games];
  return table[position].rule;
}

const GromaRules *
groma_rules_at (size_t position)
{
  return position < G_N_ELEMENTS (games) ? &games[position] : NULL;
}

const char *
groma_rules_name (const GromaRules *rules)
{
  return rules->name;
}

const GromaRules *
groma_rules_find (const char *game, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);
  for (size_t i = 0; i < G_N_ELEMENTS (games); i++) {
    if (g_ascii_strcasecmp (games[i].name, game) == 0)
      return &games[i];
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", games[i].name);
  }
  g_set_error (error, GROMA_ERROR, GROMA_ERROR_NOT_FOUND,
               "there is no game \"%s\"; the games are %s", game, names->str);
  return NULL;
}

const GromaRules *
groma_rules_of_map (const GromaMap *map)
{
  const char *format = groma_map_setting (map, "source.format");
  const GromaRules *rules = format != NULL ? groma_rules_find (format, NULL) : NULL;
  return rules != NULL ? rules : &games[0];
}
