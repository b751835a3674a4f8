#include "editor/map/stamp.h"

#include "editor/map/map-private.h"

bool
groma_row_stamp_update (GromaRowStamp *stamp, const GromaMap *map)
{
  GromaRowStamp now;
  for (GromaTableId table = 0; table < GROMA_N_TABLES; table++)
    now.tables[table] = g_atomic_rc_box_acquire (map->tables[table]->stamp);
  const bool same = memcmp (&now, stamp, sizeof now) == 0;
  groma_row_stamp_clear (stamp);
  *stamp = now;
  return same;
}

void
groma_row_stamp_clear (GromaRowStamp *stamp)
{
  for (GromaTableId table = 0; table < GROMA_N_TABLES; table++)
    g_clear_pointer (&stamp->tables[table], g_atomic_rc_box_release);
}
