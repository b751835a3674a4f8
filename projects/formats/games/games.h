/* Every game that Groma knows. */
#pragma once

#include "editor/colormap/colormaps.h"
#include "editor/commands/command.h"
#include "projects/formats/games/profile/game.h"

/* NULL-terminated. */
extern const GromaFormat *const groma_game_formats[];

/* In the same order; NULL past the last. */
const GromaGame *groma_game_at (size_t position);

/* NULL where there is none, and for a NULL name. */
const GromaGame *groma_game_find (const char *name);

/* The game that MAP was imported from, or NULL. */
const GromaGame *groma_game_of_map (const GromaMap *map);

/* A GromaColormapLoader. A project of format 1 has none until its first sync. */
GromaColormaps *groma_load_colormaps (const GromaMap *map);

/* GAME is a format's name, or "none" for the rules that suit any map. The error lists the games. */
const GromaRules *groma_rules_find (const char *game, GError **error);

/* Those of the game that MAP was imported from, or else "none". */
const GromaRules *groma_rules_of_map (const GromaMap *map);

/* NULL past the last. */
const GromaRules *groma_rules_at (size_t position);

extern const GromaCommand groma_command_map_fix;
