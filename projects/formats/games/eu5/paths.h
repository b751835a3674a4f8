/* The game's folders, under its three roots. */
#pragma once

#define GROMA_EU5_NAMES "in_game/map_data/named_locations"
#define GROMA_EU5_COUNTRIES "in_game/setup/countries"
#define GROMA_EU5_SETUP "main_menu/setup"
#define GROMA_EU5_TEMPLATES GROMA_EU5_SETUP "/templates"

/* The start files, up to version 1.3 and from 1.4 on. */
#define GROMA_EU5_START GROMA_EU5_SETUP "/start"
#define GROMA_EU5_DATED_START GROMA_EU5_SETUP "/1337"

#define GROMA_EU5_BIOMES "in_game/gfx/terrain2/biomes.png"
#define GROMA_EU5_OBJECTS "in_game/gfx/map/map_objects"
