/* A project with a renderer looking at it. */
#pragma once

#include "render/renderer.h"
#include "tests/bench/bench.h"

typedef struct {
  GromaProject *project;
  GromaEditor *editor;
  GromaMap *map;
  GromaRenderer *renderer;
  GromaView view;
  GromaPoint land;  /* Inland, in the middle of the view. */
  uint32_t counter; /* Lets repeated work differ from one time to the next. */
} Stage;

/* Opens a copy of the project, on the whole map or with CLOSE on 1,000 map pixels, and draws it. */
Stage *stage_open (const char *path, bool close);
void stage_free (Stage *stage);

/* Both wait for the picture. */
void stage_draw (Stage *stage);
void stage_run (Stage *stage, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The median milliseconds of a full-screen pass of 16 trilinear taps. */
double bench_sixteen_taps (GromaSize size);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Stage, stage_free)
