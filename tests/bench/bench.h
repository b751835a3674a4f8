/* The benchmark: each figure is a ratio of medians taken in the same run. */
#pragma once

#include "projects/project.h"

typedef struct {
  const char *folder;      /* Where generated maps are kept. */
  const char *samples;     /* The folder of real mods, or NULL. */
  const char *const *only; /* The parts to run; all of them if it is empty. */
  bool json, quick;        /* A quick run leaves out maps larger than the usual one. */
  uint32_t rows;
} Bench;

typedef struct {
  const char *work;
  double value;
  const char *against; /* NULL where the target is a limit on the value itself. */
  double baseline;
  double target;    /* The most that the ratio may be; 0 for a figure without a target. */
  const char *unit; /* Of the value and the baseline; "ms" unless given. */
} BenchRow;

void bench_report (Bench *bench, BenchRow row);
void bench_finish (const Bench *bench);

/* Whether the part of this name is to run. */
bool bench_wants (const Bench *bench, const char *part);

typedef enum { BENCH_SMALL, BENCH_USUAL, BENCH_LARGE } BenchWorld;

/* The path of a generated project, which is made unless it is there: 2048 x 1024, 5632 x 2048, or
 * 16384 x 8192 with 50,000 provinces. */
char *bench_world (const Bench *bench, BenchWorld world);

/* Ends the program if ERROR is set. */
void bench_check (const GError *error);

/* Milliseconds since START, from g_get_monotonic_time. */
double bench_since (gint64 start);

/* Removes a file, or a folder and all that is in it. */
void bench_remove (const char *path);

typedef void (*BenchWork) (void *data);

/* Milliseconds of each of COUNT runs after one to warm up, sorted. */
GArray *bench_times (BenchWork work, void *data, guint count);
double bench_median (BenchWork work, void *data, guint count);

void bench_cpu (Bench *bench);
void bench_graphics (Bench *bench);
void bench_release (Bench *bench);
