/* What sets one game apart. Each game's folder fills one of these in its profile.c, over import/
 * and export/. */
#pragma once

#include "editor/checks/game-rules.h"
#include "projects/formats/format.h"
#include "projects/formats/games/mod/mod.h"
#include "projects/formats/games/profile/references.h"

typedef struct GromaImporter GromaImporter;
typedef struct GromaExporter GromaExporter;

/* A terrain type and the palette indices that show it. Lists of these end at a NULL type. */
typedef struct {
  const char *type;
  const char *indices; /* Separated by spaces. */
  const char *look;    /* Words for what it looks like, where the type does not say. */
} GromaIndexedTerrain;

/* A file that a mod made from nothing starts with. Lists of these end at a NULL path. */
typedef struct {
  const char *path, *content;
} GromaSeed;

/* An image of a country's flag: gfx/flags/, then FOLDER, the tag, SUFFIX and .tga. Lists of these
 * end at a NULL folder. */
typedef struct {
  const char *folder, *suffix;
  GromaSize size;
} GromaFlagFile;

/* How a key's numbers give points, in pixels from the west and south edges. */
typedef enum {
  GROMA_LAYOUT_PAIRS,    /* { X Z X Z ... } */
  GROMA_LAYOUT_POSITION, /* { X HEIGHT Z } */
  GROMA_LAYOUT_KEYS,     /* { x = X y = Z } */
  GROMA_LAYOUT_ROW,      /* Z */
} GromaCoordinateLayout;

/* Numbers that are coordinates, and belong to no province. Lists of these end at a NULL key. */
typedef struct {
  const char *key; /* At any depth. */
  GromaCoordinateLayout layout;
  const char *what;            /* For warnings. */
  const char *folder;          /* With the scripts in and below it; or else */
  const char *file_key, *file; /* a file of the map: its key in default.map, and its usual name. */
  bool droppable;              /* The block around the key goes when it is cropped off. */
  const char *frame; /* How the `name` begins of such a block that is part of the map's frame. */
} GromaCoordinates;

typedef enum {
  GROMA_HEIGHTMAP_NONE,
  GROMA_HEIGHTMAP_BITMAP, /* 8 bits with a fixed sea level, and a normal map. */
  GROMA_HEIGHTMAP_PACKED, /* 16 bits, packed into an atlas; the defines give the sea level. */
  GROMA_HEIGHTMAP_CACHED, /* The same unpacked, beside a cache that cannot be written. */
} GromaHeightmapKind;

/* A folder or a map image that a game keeps elsewhere than most do. Lists of these end at NULL. */
typedef struct {
  const char *usual; /* A folder's path, or an image's name without its ending. */
  const char *path;
} GromaMovedPath;

typedef struct {
  GromaRules rules; /* With its name, its wrap and its unit of ownership. */
  /* What gives its mods away: "PATH" exists, or "PATH:WORD" holds the word. */
  const char *const *markers;
  const char *map_folder;
  const GromaMovedPath *moved; /* May be NULL. */
  const char *const *folders;  /* Those whose files a project keeps, besides the map's. */
  GromaTextStyle style;        /* Of new script files. */
  const char *names_folder;    /* Or several, between spaces. */
  const char *new_names_file;
  const char *start_date; /* Unless a bookmark gives one. */
  const char *defines_ending;
  const char *new_history_folder; /* Where each province has a history file. */
  bool json_descriptor;           /* .metadata/metadata.json, in place of descriptor.mod. */

  /* Where it and its mods are installed. */
  uint32_t steam_id;
  const char *launcher_name; /* Of the folder that holds its `mod` folder. */
  bool mods_in_game_folder;  /* That is the game's own, and not one in "Paradox Interactive". */

  /* Provinces and groups. */
  GromaSpelling province_ids;  /* Its number, its colour, or a name: its attribute `key`. */
  bool gapless_ids;            /* They must run from 1 without a gap. */
  bool definitions_have_names; /* In their fifth column. */
  bool definitions_end_in_separator;
  bool ungrouped_wasteland;     /* Impassable land without an owner lies in no group. */
  bool owned_land_needs_groups; /* Owners are stated under a province's groups. */
  bool land_needs_owner;        /* Land with no owner, or in no group of owners, is a crash. */
  bool province_controllers;    /* A group has one owner, but its provinces are occupied singly. */
  bool file_per_group;          /* A numbered group has a file to itself. */

  /* Countries. */
  bool long_tags;                /* Any word will do, and not only three capitals and digits. */
  bool named_colors;             /* A colour may be a name from common/named_colors. */
  bool country_paths_from_root;  /* A tag's line gives its file's whole path. */
  const char *country_color_tag; /* What stands before a colour's block, or NULL. */

  /* Tags that mean something else in this game, between spaces; # stands for any digit. NULL
   * where no tag is written as it is. */
  const char *reserved_tags;
  /* The base game's tags, between spaces, for a new world that is made without it; or NULL. */
  const char *base_tags;
  const GromaFlagFile *flags; /* NULL where flags are not images. */

  /* Layers. */
  const GromaCoordinates *coordinates; /* May be NULL. */
  const char *const *map_textures; /* DDS files of any size that lie over the map; may be NULL. */
  const char *image_ending;
  bool flipped_bitmaps;   /* South is at the top. */
  GromaColor river_water; /* In the river palette. */
  GromaHeightmapKind heightmap;
  bool detail_textures; /* In place of a terrain bitmap. */
  const struct GromaArt *art;
  uint16_t sea_level;
  double relief, north, south;
  const GromaIndexedTerrain *terrain, *trees; /* Unless the mod has its own tables. */

  /* Adds the provinces, before the image is read; and then reads all the other text. */
  void (*define) (GromaImporter *importer);
  void (*read) (GromaImporter *importer);
  const GromaReferenceTable *references;

  /* Gives the map what the game requires, such as a state for all land; then patches the text. */
  void (*conform) (GromaExporter *exporter);
  void (*write) (GromaExporter *exporter);

  const struct GromaGameData *data;
  const struct GromaForms *forms;
  const struct GromaContent *content;
  const struct GromaFileRule *const *file_rules; /* Its own checks; NULL-terminated, or NULL. */

  /* For a mod made from nothing: its first files, the base game's folders that it hides, and what
   * it still lacks. */
  const GromaSeed *seeds;
  const char *const *replaced;
  const char *needs;
  const char *supported_version; /* Unless the installed game tells its own; may be NULL. */
} GromaGame;

/* Where the game keeps what most have at USUAL. */
static inline const char *
groma_game_path (const GromaGame *game, const char *usual)
{
  for (const GromaMovedPath *moved = game->moved; moved != NULL && moved->usual != NULL; moved++)
    if (strcmp (moved->usual, usual) == 0)
      return moved->path;
  return usual;
}

/* Whether its defines give the map's extents and its sea level. */
static inline bool
groma_has_map_defines (const GromaGame *game)
{
  return game->heightmap == GROMA_HEIGHTMAP_PACKED || game->heightmap == GROMA_HEIGHTMAP_CACHED;
}
