/* A mod being read into a map, with a record of where each fact was stated.
 *
 * An export reads the stored files again, compares the result with the edited map, and uses the
 * record to patch only what differs. A subject is a province's id as text, a group's id, or
 * "country:TAG". Failures are kept by the mod. */
#pragma once

#include "projects/formats/games/import/prefetch.h"
#include "projects/formats/games/mod/properties.h"
#include "projects/formats/games/profile/game.h"
#include "projects/formats/io/layer-image.h"

/* A list whose members are provinces, or groups of KIND, that have a property's value. */
typedef struct {
  GromaNode *node;
  const char *kind;
  const char *property, *value; /* NULL for a list that a later one supersedes. */
} GromaMemberList;

/* A group that is defined again. */
typedef struct {
  const char *subject;
  const GromaNode *entry, *earlier;
} GromaRepeat;

/* A localised name. */
typedef struct {
  GromaFile *file;
  GromaSpan span;
} GromaName;

struct GromaImporter {
  const GromaGame *game;
  GromaMod *mod;
  const GromaJob *job;
  GromaMap *map;
  const char *map_folder;
  GromaNode *default_map; /* NULL where the mod has none. */
  GromaPrefetch *prefetched_heights, *prefetched_rivers;
  GromaDate date;
  bool date_is_assumed;
  /* Reads as release 1 did, to work out the baseline of a project that it stored. A change in what
   * an import puts in the map must leave this case as it is. */
  bool release_1;
  bool without_art; /* Reads the ground as it was read before a mod's textures were. */
  bool first_tiles; /* As in GromaImportOptions. */
  const char *terrain_types[256], *terrain_looks[256], *terrain_tiles[256], *tree_types[256];

  GArray *lists, *repeats;
  GHashTable *statements;  /* "SUBJECT/PROPERTY" to its node. */
  GHashTable *histories;   /* Subject to the array of its blocks, in loading order. */
  GHashTable *listings;    /* "SUBJECT/FIELD" to the array of nodes that a storage has indexed. */
  GHashTable *files;       /* Subject to the array of the files that are about it alone. */
  GHashTable *names;       /* Key to GromaName. */
  GHashTable *name_keys;   /* Subject to the key of its name. */
  GHashTable *definitions; /* Province id to its row of definition.csv. */
  GHashTable *adjacencies; /* Adjacency id to its row of adjacencies.csv. */
  GHashTable *colors;      /* Colour to province id, where colours are the ids. */
  GHashTable *keys; /* Name to province id, where names are; 0 for one that is only declared. */
  GHashTable *outside_paths; /* Those of default.map that have been warned of. */
  GStringChunk *strings;
};

GromaImporter *groma_importer_new (const GromaGame *game, GromaMod *mod, const GromaJob *job);
void groma_importer_free (GromaImporter *importer);

static inline bool
groma_reads_art (const GromaImporter *importer)
{
  return !importer->release_1 && !importer->without_art;
}

/* Text that lives as long as the importer. */
const char *groma_intern (GromaImporter *importer, const char *format, ...) G_GNUC_PRINTF (2, 3);
void groma_note_at (GromaImporter *importer, const GromaNode *node, const char *topic);

/* The file in the map folder that default.map names by KEY, which may be NULL, or else USUAL. */
const char *groma_map_file_path (GromaImporter *importer, const char *key, const char *usual);
GromaFile *groma_map_file (GromaImporter *importer, const char *key, const char *usual);
GromaNode *groma_map_script (GromaImporter *importer, const char *key, const char *usual);

/* The image at PATH, or the one beside it in another format. */
GromaFile *groma_find_image (GromaImporter *importer, const char *path);
const char *groma_map_image_path (GromaImporter *importer, const char *key, const char *stem);
GromaFile *groma_map_image (GromaImporter *importer, const char *key, const char *stem);

/* NULL for a NULL file, for a Git LFS pointer, or after a failure. */
GromaImageReader *groma_open_image (GromaImporter *importer, GromaFile *file);

/* The top-level items of the .txt files in and below FOLDER. */
GPtrArray *groma_folder_entries (GromaImporter *importer, const char *folder);

GPtrArray *groma_coordinate_files (GromaImporter *importer, const GromaCoordinates *rule);

/* Keeps the files that must move when the map changes size. */
void groma_keep_movable_files (GromaImporter *importer);

/* Keeps in the project the scripts in FOLDER with WORD in their names, for an export to patch: the
 * base game's too. */
void groma_keep_scripts (GromaImporter *importer, const char *folder, const char *word);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GromaImporter, groma_importer_free)
