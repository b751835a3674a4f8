/* Random arguments for any command, made from its descriptor, and maps to try them on. */
#pragma once

#include "tests/support/support.h"

#define TEST_BUSY_SIZE ((GromaSize){ 290, 90 })
#define TEST_SMALL_SIZE ((GromaSize){ 80, 80 })

/* For a map of SIZE. The images that it names are written to FOLDER. */
GromaArgs *test_random_args (GRand *rand, const GromaCommand *command, GromaSize size,
                             const char *folder);

/* As a line of a script. */
char *test_args_line (const GromaArgs *args);

/* Runs a script, which must succeed. */
void test_edit (GromaEditor *editor, const char *script);

/* A map with something of every kind to change. An UNUSUAL one wraps, has finer heights and the
 * quad encoding. */
GromaMap *test_busy_map (bool unusual);

/* A hex world that was sculpted by hand, so that rebuilding changes it. */
GromaMap *test_hex_map (bool quad);

/* Four provinces, and a row in every table. */
GromaMap *test_small_map (void);

/* Asserts that a project could hold every row. */
void test_assert_valid (const GromaMap *map);
