#pragma once

#include "projects/formats/format.h"

/* The formats that belong to no game, NULL-terminated. */
extern const GromaFormat *const groma_open_formats[];
