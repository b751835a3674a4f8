/* The parts of the benchmark that draw nothing. */
#pragma once

#include "tests/bench/bench.h"

void bench_brushes (Bench *bench);
void bench_edits (Bench *bench);
void bench_import (Bench *bench);
void bench_growth (Bench *bench);

/* Milliseconds since START, from g_get_monotonic_time. */
double bench_since (gint64 start);

/* Removes a file, or a folder and all that is in it. */
void bench_remove (const char *path);
