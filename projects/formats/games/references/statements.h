/* The conditions and effects of a script, as things that can be taken out one by one. */
#pragma once

#include "projects/formats/games/script/node.h"

/* The smallest condition or effect that holds NODE and can go as a whole: a parameter cannot go
 * without its call. NULL outside conditions and effects, and for one that uses a macro's argument,
 * since the game refuses a call with an argument that is not used. */
const GromaNode *groma_statement_around (const GromaNode *node);

/* Makes it what it is when the place that it is about does not exist: a condition is false, and an
 * effect goes. COMPARES says that the place is one side of its sign, so that `!=` is true. */
void groma_void_statement (const GromaNode *statement, bool compares);
