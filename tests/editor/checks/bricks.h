/* The map that the tests of checks plant their faults in. */
#pragma once

#include "editor/checks/checks.h"
#include "tests/support/support.h"

enum { WIDTH = 512, HEIGHT = 512, BRICK = 32, COLUMNS = WIDTH / BRICK };

/* A faultless HOI4 map: a wall of bricks, all land, in one state. Province 1 starts at 0,0. */
GromaEditor *brick_map (void);

void paint (GromaMap *map, int32_t x, int32_t y, int32_t width, int32_t height, uint32_t id);

void change (GromaMap *map, GromaProvince province);

/* The problems of RULE, or of all rules, as "rule@x,y" with spaces between. */
char *describe (GPtrArray *problems, const char *rule);

bool run (GromaEditor *editor, const char *script, GError **error);

void add_live_check_tests (void);
