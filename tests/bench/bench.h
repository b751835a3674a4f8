/* The benchmark: each figure is a ratio of medians taken in the same run. */
#pragma once

#include "projects/project.h"
#include "render/renderer.h"

typedef struct {
  GromaProject *project;
  GromaEditor *editor;
  GromaMap *map;
  GromaRenderer *renderer;
  GromaView view;
  GromaPoint land;  /* Inland, in the middle of the view. */
  uint32_t counter; /* Lets repeated work differ from one time to the next. */
} Stage;

/* The path of a generated project, which is made in FOLDER unless it is there. */
char *bench_world (const char *folder, GromaSize size, uint32_t provinces);

/* Opens a copy of the project, on the whole map or with CLOSE on 1,000 map pixels, and draws it. */
Stage *stage_open (const char *path, bool close);
void stage_free (Stage *stage);

/* Both wait for the picture. */
void stage_draw (Stage *stage);
void stage_run (Stage *stage, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Ends the program if ERROR is set. */
void bench_check (const GError *error);

typedef void (*BenchWork) (void *data);

/* Milliseconds of each of COUNT runs after one to warm up, sorted. */
GArray *bench_times (BenchWork work, void *data, guint count);
double bench_median (BenchWork work, void *data, guint count);

/* The median milliseconds of a full-screen pass of 16 trilinear taps. */
double bench_sixteen_taps (GromaSize size);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Stage, stage_free)
