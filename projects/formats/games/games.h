#pragma once

#include "projects/formats/format.h"

/* NULL-terminated. */
extern const GromaFormat *const groma_game_formats[];
