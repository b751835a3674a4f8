/* One stage's progress as a part of the whole. */
#pragma once

#include "editor/job.h"

typedef struct {
  const GromaJob *whole;
  double start, end;
  GromaJob job;
} GromaStage;

/* The job of a stage that runs from the last one's end to END. */
const GromaJob *groma_stage_next (GromaStage *stage, double end);
