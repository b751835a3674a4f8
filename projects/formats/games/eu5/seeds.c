/* The files that a mod made from nothing starts with. */
#include "projects/formats/games/eu5/eu5.h"

#define LOCATOR(name)                                                                              \
  "game_object_locator = {\n\tname = \"" name "\"\n\tclamp_to_water_level = no\n"                  \
  "\trender_under_water = no\n\tgenerated_content = no\n\tlayer = \"\"\n\tinstances = {\n\t}\n}\n"
#define LOCATORS(name)                                                                             \
  {                                                                                                \
    GROMA_EU5_OBJECTS "/generated_map_object_locators_" name ".txt", LOCATOR (name)                \
  }

const GromaSeed groma_eu5_seeds[] = {
  { "in_game/map_data/default.map",
    "provinces = \"locations.png\"\nrivers = \"rivers.png\"\ntopology = \"heightmap.heightmap\"\n"
    "adjacencies = \"adjacencies.csv\"\nsetup = \"definitions.txt\"\nports = \"ports.csv\"\n"
    "location_templates = \"location_templates.txt\"\n\n"
    "sound_toll = { }\nvolcanoes = { }\nearthquakes = { }\nsea_zones = { }\nlakes = { }\n"
    "impassable_mountains = { }\nnon_ownable = { }\n\n" },
  { "in_game/map_data/definitions.txt", "" },
  { "in_game/map_data/location_templates.txt", "" },
  { "in_game/map_data/adjacencies.csv", "" },
  { "in_game/map_data/ports.csv", "" },
  { "in_game/map_data/generated_locators_port.txt", LOCATOR ("port") },
  { "in_game/common/town_setups/groma.txt",
    "groma_town = {\n\tmarketplace = 1\n\tgranary = 1\n\tmason = 1\n}\n\n"
    "groma_city = {\n\tmarketplace = 1\n\tgranary = 1\n\tmason = 1\n\ttools_guild = 1\n"
    "\tweapon_guild = 1\n\tcastle = 1\n}\n" },
  LOCATORS ("city"),
  LOCATORS ("combat"),
  LOCATORS ("unit_stack"),
  LOCATORS ("vfx"),
  LOCATORS ("dock"),
  LOCATORS ("volcano_eruption"),
  { 0 },
};
