/* What a format that maps are imported from or exported to provides. */
#pragma once

#include "editor/map/map.h"
#include "editor/util/job.h"

typedef struct {
  const char *base; /* The game's folder, under a mod that is not complete; or NULL. */
  const char *date; /* The day whose owners are read, as 1444.11.11; or NULL for the start. */
  bool has_sea_level;
  uint16_t sea_level;
  GromaSize size;        /* Of a raw heightmap that does not tell it; or 0 x 0. */
  const char *countries; /* A GeoJSON file to lay over an elevation file; or NULL. */
  const char *codepage;  /* Of a mod's text that is not Unicode, by name; or NULL to detect it. */
  /* The .mod files and folders of mods that it may depend on, ending at NULL; or NULL. */
  const char *const *mods;
  /* Makes no materials for an atlas's further tiles, which leaves the indices free that a script of
   * release 1 may count on. */
  bool first_tiles;
} GromaImportOptions;

struct GromaScenePicture;

/* Fills COUNT pictures of MAP, as painting.h describes them. */
typedef bool (*GromaPainter) (const GromaMap *map, const struct GromaScenePicture *paintings,
                              size_t count, const GromaJob *job, GError **error);

typedef struct {
  bool force;   /* Export what the game would refuse, and over files changed since the import. */
  bool dry_run; /* For a game: only report. */
  bool synced;  /* For the mod's own folder: a sync has just found it equal to the baseline. */
  const char *project; /* The project's file, by which it knows its own earlier exports; or NULL. */
  const char *base;    /* The game's folder, for a new world; or NULL. */
  bool find_base;      /* With no BASE, projects/sync/export.h takes the game that Steam has. */
  const char *layer;   /* For `layers`: the one image to write; or NULL. */
  GromaPainter paint;  /* For a new world's textures; without it they are plain. */
  /* Optional. Is told, a line at a time, what is written and what else the user must know. */
  void (*report) (void *data, const char *line);
  void *data;
} GromaExportOptions;

typedef struct {
  const char *name;  /* "hoi4" */
  const char *title; /* "Hearts of Iron IV" */
  const char *summary;
  /* How sure it is that SOURCE, a file or a folder, is of this format: 0 to 100. */
  int32_t (*detect) (const char *source);
  /* Either may be NULL. Both may run on any thread, and report warnings to the job. */
  GromaMap *(*import) (const char *source, const GromaImportOptions *options, const GromaJob *job,
                       GError **error);
  bool (*export) (const GromaMap *map, const char *folder, const GromaExportOptions *options,
                  const GromaJob *job, GError **error);
} GromaFormat;
