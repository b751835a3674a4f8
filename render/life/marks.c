#include "render/life/marks.h"

#include <xxhash.h>

typedef struct {
  uint64_t hash;
  GromaRect screen;
} Mark;

void
groma_marks_init (GromaMarks *marks)
{
  *marks = (GromaMarks){ g_array_new (FALSE, FALSE, sizeof (Mark)),
                         g_array_new (FALSE, FALSE, sizeof (Mark)) };
}

void
groma_marks_clear (GromaMarks *marks)
{
  g_array_unref (marks->now);
  g_array_unref (marks->before);
}

void
groma_marks_add (GromaMarks *marks, GromaRect screen, const void *data, size_t size)
{
  g_array_append_vals (marks->now, &(Mark){ XXH3_64bits (data, size), screen }, 1);
}

static int
compare_marks (const void *a, const void *b)
{
  const uint64_t first = ((const Mark *) a)->hash, second = ((const Mark *) b)->hash;
  return (first > second) - (first < second);
}

GromaRect
groma_marks_finish (GromaMarks *marks)
{
  GArray *now = marks->now, *before = marks->before;
  GromaRect changed = { 0 };
  g_array_sort (now, compare_marks);
  for (size_t i = 0, j = 0; i < now->len || j < before->len;) {
    const int order = i == now->len      ? 1
                      : j == before->len ? -1
                                         : compare_marks (&g_array_index (now, Mark, i),
                                                          &g_array_index (before, Mark, j));
    if (order != 0)
      changed = groma_rect_union (changed, order < 0 ? g_array_index (now, Mark, i).screen
                                                     : g_array_index (before, Mark, j).screen);
    i += order <= 0;
    j += order >= 0;
  }
  *marks = (GromaMarks){ g_array_set_size (before, 0), now };
  return changed;
}
