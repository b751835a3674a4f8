/* Generating goods where a game has tables of resources in place of one good a province. */
#pragma once

#include "editor/generate/society/society.h"

/* Whether FIELD is such a table or, if that is NULL, whether the map has one. */
bool groma_has_resource_table (const GromaMap *map, const char *field);

/* Shares each resource's total out anew among the land that suits it. */
GromaSocietyStep groma_generate_resources;
