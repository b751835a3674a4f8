#pragma once

#include <stddef.h>

/* As g_malloc0, for an array that may be as large as a map. Where the system has large pages it
 * asks for them, because the first touch of small ones can cost more than the work on them. */
void *groma_alloc_plane (size_t size);
