/* The undo step that a use of the pointer makes. */
#pragma once

#include "ui/window/document.h"

typedef struct GromaPointerStep GromaPointerStep;

/* Begins a step and completes ARGS, which it borrows, with the selection and with ink: where there
 * is no province or country to paint with, the step makes one. NULL, having said why, on failure.
 */
GromaPointerStep *groma_pointer_step_begin (GromaDocument *document, GromaArgs *args,
                                            GromaSample start);

/* Both free it. A step that has changed nothing since it began is cancelled either way. */
void groma_pointer_step_commit (GromaPointerStep *step);
void groma_pointer_step_cancel (GromaPointerStep *step);

/* Runs a command that is not a brush at the place that SAMPLES, of GromaSample, give. */
void groma_pointer_step_run (GromaDocument *document, GromaArgs *args, const GArray *samples);
