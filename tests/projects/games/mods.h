/* Small mods to test with, and ways to compare folders. */
#pragma once

#include "projects/formats/format.h"
#include "tests/support/support.h"

/* The province image of a small mod: six columns of 16 x 32 pixels, the Nth coloured N,N*2,N*3. */
enum { MOD_WIDTH = 96, MOD_HEIGHT = 32, MOD_COLUMN = 16 };

/* A folder with a small mod for GAME, in which province 6 is sea. */
TestFolder *mod_new (const char *game);

/* Replaces the file. */
void mod_write (const char *folder, const char *name, const char *content);

/* NULL where there is no such file. */
char *mod_read (const char *folder, const char *name);
void assert_file (const char *folder, const char *name, const char *expected);
void assert_file_mentions (const char *folder, const char *name, const char *part);

/* Detects the game. Each warning is added to WARNINGS, which may be NULL, as a line. */
GromaMap *mod_import (const char *folder, const GromaImportOptions *options, GString *warnings);
bool mod_export_to (const GromaMap *map, const char *game, const char *folder,
                    const GromaExportOptions *options, GError **error);

/* Forced, into a new folder. */
TestFolder *mod_export (const GromaMap *map, const char *game);

/* Runs an edit script on a copy of MAP. */
GromaMap *edited (const GromaMap *map, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The relative paths of the files, sorted. */
GPtrArray *list_files (const char *folder);

/* "+path" for each file only in B, "-path" only in A and "path" for one that differs, in order. */
char *folder_changes (const char *a, const char *b);
void assert_changes (const char *a, const char *b, const char *expected);

/* Each province's owner, or "-", between spaces. */
void assert_owners (const GromaMap *map, const char *expected);

/* Keeps the record of exports out of the user's home while the tests run. */
int run_mod_tests (void);

void add_script_tests (void);
void add_base_script_tests (void);
void add_check_tests (void);
void add_colormap_tests (void);
void add_import_tests (void);
void add_opening_tests (void);
void add_eu4_tests (void);
void add_eu5_tests (void);
void add_jomini_tests (void);
void add_jomini_field_tests (void);
void add_jomini_world_tests (void);
void add_export_tests (void);
void add_field_tests (void);
void add_folder_tests (void);
void add_form_tests (void);
void add_hoi4_tests (void);
void add_new_world_tests (void);
void add_reading_tests (void);
void add_society_tests (void);
void add_sync_tests (void);
void add_older_project_tests (void);
void add_reference_tests (void);
void add_ground_tests (void);
void add_art_tests (void);
void add_victoria_tests (void);
void add_world_tests (void);
