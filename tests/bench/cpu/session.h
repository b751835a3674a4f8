/* A copy of a generated project, open for editing with nothing drawn. */
#pragma once

#include "tests/bench/cpu/cpu.h"

typedef struct {
  GromaProject *project;
  GromaMap *map;
  GromaPoint land; /* High ground, away from the poles. */
} Session;

Session *session_open (const Bench *bench, BenchWorld world);
void session_free (Session *session);

/* Runs one command and returns its milliseconds. The save that follows is awaited but not timed. */
double session_run (Session *session, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The median of COUNT times that WORK returns. It is told the number of each run. */
typedef double (*SessionWork) (Session *session, uint32_t run, const void *data);
double session_median (Session *session, SessionWork work, const void *data, uint32_t count);

uint32_t session_province_at (const Session *session, GromaPoint at);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Session, session_free)
