#include "projects/formats/games/games.h"

#include "projects/formats/games/baseline/baseline.h"
#include "projects/formats/games/baseline/colormaps.h"
#include "projects/formats/games/game-list.h"

/* GROMA_GAMES comes from the list in meson.build. */
#define DECLARE(game)                                                                              \
  extern const GromaGame groma_##game;                                                             \
  extern const GromaFormat groma_##game##_format;
#define LIST_FORMAT(game) &groma_##game##_format,
#define LIST_GAME(game) &groma_##game,

GROMA_GAMES (DECLARE)

const GromaFormat *const groma_game_formats[] = { GROMA_GAMES (LIST_FORMAT) NULL };
static const GromaGame *const games[] = { GROMA_GAMES (LIST_GAME) };
static const GromaRules any_map = { .name = "none" };

const GromaGame *
groma_game_at (size_t position)
{
  return position < G_N_ELEMENTS (games) ? games[position] : NULL;
}

const GromaGame *
groma_game_find (const char *name)
{
  for (size_t i = 0; name != NULL && i < G_N_ELEMENTS (games); i++)
    if (g_ascii_strcasecmp (games[i]->rules.name, name) == 0)
      return games[i];
  return NULL;
}

const GromaGame *
groma_game_of_map (const GromaMap *map)
{
  return groma_game_find (groma_map_setting (map, "source.format"));
}

GromaColormaps *
groma_load_colormaps (const GromaMap *map)
{
  const GromaGame *game = groma_game_of_map (map);
  if (!groma_map_has_mod (map, game) || groma_baseline_origin_name (map) == NULL)
    return NULL;
  g_autoptr (GromaColormaps) colormaps = groma_baseline_colormaps (map, game, NULL);
  return colormaps != NULL && colormaps->count > 0 ? g_steal_pointer (&colormaps) : NULL;
}

const GromaRules *
groma_rules_at (size_t position)
{
  return position == 0                      ? &any_map
         : position <= G_N_ELEMENTS (games) ? &games[position - 1]->rules
                                            : NULL;
}

const GromaRules *
groma_rules_find (const char *game, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);
  const GromaRules *rules;
  for (size_t i = 0; (rules = groma_rules_at (i)) != NULL; i++) {
    if (g_ascii_strcasecmp (rules->name, game) == 0)
      return rules;
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", rules->name);
  }
  g_set_error (error, GROMA_ERROR, GROMA_ERROR_NOT_FOUND,
               "there is no game \"%s\"; the games are %s", game, names->str);
  return NULL;
}

const GromaRules *
groma_rules_of_map (const GromaMap *map)
{
  const GromaGame *game = groma_game_of_map (map);
  return game != NULL ? &game->rules : &any_map;
}
