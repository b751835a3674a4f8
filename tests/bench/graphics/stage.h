/* A session with a renderer looking at it, and the edits that are timed on it. */
#pragma once

#include "render/renderer.h"
#include "tests/bench/graphics/parts.h"
#include "tests/bench/session.h"

typedef struct {
  Session *session; /* Its LAND is inland, in the middle of the view. */
  GromaRenderer *renderer;
  GromaView view;
  uint32_t counter; /* Lets repeated work differ from one time to the next. */
  bool blind;       /* Edits draw no picture. */
} Stage;

/* Opens a copy of the project, on the whole map or with CLOSE on 1,000 map pixels, and draws it. */
Stage *stage_open (const char *path, bool close);
void stage_free (Stage *stage);

/* All of these wait for the picture. */
void stage_look_at (Stage *stage, GromaPoint place, double span);
void stage_draw (Stage *stage);
void stage_run (Stage *stage, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Each is a BenchWork on a stage. A dab has a radius of 32, and falls on the next point of a grid
 * around LAND. The owner's change needs stage_add_countries first. */
void stage_height_dab (void *data);
void stage_texture_dab (void *data);
void stage_province_dab (void *data);
void stage_owner_change (void *data);
void stage_add_countries (Stage *stage);

/* The median milliseconds of a full-screen pass of 16 bilinear taps. */
double bench_sixteen_taps (GromaSize size);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Stage, stage_free)
