/* Targets for libFuzzer, which the seeded test drives too. Each aborts where it finds a fault. */
#pragma once

#include "tests/support/disk.h"

typedef struct {
  const char *name;
  /* Adds inputs that make sense, as GBytes. */
  void (*seed) (GPtrArray *seeds);
  /* Returns whether the input was accepted, as every seed must be. */
  bool (*run) (GBytes *input);
  uint32_t rounds; /* Of the seeded test. */
} FuzzTarget;

/* Ends at NULL. */
extern const FuzzTarget *const fuzz_targets[];

extern const FuzzTarget fuzz_text, fuzz_csv, fuzz_game_script, fuzz_bmp, fuzz_tga, fuzz_png,
  fuzz_dds, fuzz_jpeg, fuzz_raw, fuzz_elevation, fuzz_geojson, fuzz_layers, fuzz_mod,
  fuzz_localisation, fuzz_edit_script, fuzz_tile, fuzz_project, fuzz_rows, fuzz_history,
  fuzz_conflict;

/* Larger maps and images are only opened: a target must be quick. */
enum { FUZZ_MOST_PIXELS = 1 << 17 };

/* Takes over TEXT. */
void fuzz_add_text (GPtrArray *seeds, char *text);

/* TEXTS ends at NULL. */
void fuzz_add_texts (GPtrArray *seeds, const char *const *texts);

/* The input as a string, up to its first NUL. */
char *fuzz_string (GBytes *input);

/* Returns the input's first line, and sets *REST to what follows it. */
char *fuzz_first_line (GBytes *input, GBytes **rest);

/* Returns the file's path. */
char *fuzz_write (const char *folder, const char *name, GBytes *content);

bool fuzz_is_small (const GromaShape *shape);

/* Asserts that MAP can be made a project, and opens again as it was. */
void fuzz_assert_storable (const GromaMap *map);

/* Exports MAP, which may fail, and asserts that nothing was written beside the folder. */
void fuzz_export (const GromaMap *map, const char *format);

/* Sets up a process for running targets. Free the folder at the end. */
TestFolder *fuzz_start (void);
