#include "editor/memory.h"

#include <glib.h>
#include <stdint.h>

#ifdef __linux__
#include <sys/mman.h>
#endif

enum { LARGE_PAGE = 2 << 20 };

void *
groma_alloc_plane (size_t size)
{
  uint8_t *plane = g_malloc0 (size);
#ifdef MADV_HUGEPAGE
  const size_t lead = -(uintptr_t) plane % LARGE_PAGE;
  if (size >= lead + LARGE_PAGE)
    madvise (plane + lead, (size - lead) / LARGE_PAGE * LARGE_PAGE, MADV_HUGEPAGE);
#endif
  return plane;
}
