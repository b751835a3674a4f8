/* The mod that the tests of groma check plant their faults in, and how they run it. */
#pragma once

#include "tests/projects/games/work.h"

enum { SIDE = 256, BRICK = 16, COLUMNS = SIDE / BRICK, BRICKS = COLUMNS * COLUMNS };

typedef struct {
  GromaRect rect;
  uint32_t id;
} Patch;

/* A HOI4 mod that is a wall of bricks of land, numbered by rows, with PATCHES painted over them.
 * Province N has the colour N / 200 + 1, N % 200, 7, and its row is line N + 1. */
TestFolder *brick_mod (const Patch *patches);

/* It makes four-way corners at 31,15 and 31,31. */
#define CORNERS                                                                                    \
  {                                                                                                \
    { 32, 16, 8, 16 }, COLUMNS + 3                                                                 \
  }

/* Runs groma in FOLDER, asserts its status unless that is -1, and returns its output. */
#define output_of(status, folder, ...) take_output (status, test_groma (folder, __VA_ARGS__, NULL))

char *take_output (int status, TestRun *ended);

/* Both take over TEXT. */
void assert_says (char *text, const char *part);

void assert_omits (char *text, const char *part);

void edit_project (const char *work, const char *script);

void add_check_fix_tests (void);
void add_check_log_tests (void);
