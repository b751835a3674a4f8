/* What the store's test files share. */
#pragma once

#include "projects/project.h"
#include "tests/support/support.h"

/* A project of a small test map, in a folder of its own. */
typedef struct {
  TestFolder *folder;
  char *path;
  char *digest; /* Of the map as it was created. */
} Site;

Site *site_new (void);
void site_free (Site *site);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Site, site_free)

GromaProject *open_project (const char *path, GromaOpenMode mode);
GromaMap *map_of (const GromaProject *project);

/* One step that sets a block of heights to VALUE and names province 1 after it. */
void paint (GromaProject *project, uint16_t value);

void assert_digest (const GromaMap *map, const char *expected);
void assert_file_digest (const char *path, const char *expected);

/* Runs SQL as a user would, and returns the rows as lines with | between the values. */
char *query (const char *path, const char *sql);
void assert_query (const char *path, const char *sql, const char *expected);

size_t count_files (const char *folder);
GBytes *file_bytes (const char *path);

void add_fault_tests (void);
void add_refusal_tests (void);

/* The process that the kill test kills. */
int paint_until_killed (const char *path);
