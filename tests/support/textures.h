/* Files in the formats that Groma only reads. */
#pragma once

#include "editor/util/geometry.h"

#include <glib.h>

/* FORMAT is a DXGI number. */
GBytes *test_dds (uint32_t format, GromaSize size, uint32_t n_levels, const void *data,
                  size_t length);

/* 48 x 32 pixels of 1, 3 or 4 CHANNELS: COLOR in the first 16 x 16, and zeros elsewhere. */
GBytes *test_jpeg (int channels, const uint8_t *color, uint8_t orientation);
