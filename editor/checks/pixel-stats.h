/* What the rules need to know of a map's pixels. Each tile is summed up alone and remembered, and
 * the tiles' statistics are joined along their rims. An update reads the tiles that have changed,
 * and joins again only the ids that lie in those. */
#pragma once

#include "editor/checks/tile-edges.h"
#include "editor/util/job.h"

/* An area that has been joined across tiles. */
typedef struct GromaJoinedArea {
  GromaArea area;
  GromaPartOfArea first; /* Orders the areas of a map. */
  struct GromaJoinedArea *next;
} GromaJoinedArea;

/* All the areas of one id. */
typedef struct {
  GromaArea whole; /* Its pixel is the largest area's. */
  const GromaArea *largest;
  GromaJoinedArea *areas;
  GromaRect tiles; /* The columns and rows of those that it lies in. */
} GromaProvinceAreas;

/* All zero before its first update. */
typedef struct {
  bool wrap;
  GArray *crossings; /* GromaCrossing */
  GArray *rivers;    /* GromaRiverSample */
  GHashTable *by_id; /* GromaProvinceAreas, by id. */
  uint64_t work;     /* Tiles read so far. */
  struct GromaTileCache *cache;
} GromaPixelStats;

/* What an update has changed. */
typedef struct {
  GHashTable *ids; /* The set of those whose areas or contacts may differ; NULL for all. */
  bool arrivals, departures; /* An id has its first pixels; one has lost its last. */
  bool rivers;
} GromaPixelChanges;

/* With WRAP the east edge joins the west edge, whatever the map says. After a failure the
 * statistics are not to be read, and the next update also reports what this one had found. */
bool groma_pixel_stats_update (GromaPixelStats *stats, const GromaMap *map, bool wrap,
                               GromaPixelChanges *changes, const GromaJob *job, GError **error);
void groma_pixel_stats_clear (GromaPixelStats *stats);

/* NULL for an id without pixels. */
static inline const GromaProvinceAreas *
groma_pixel_stats_areas (const GromaPixelStats *stats, uint32_t id)
{
  return g_hash_table_lookup (stats->by_id, GROMA_KEY (id));
}

/* Both take a set of IDS, or NULL for all. The first gives their GromaArea in the map's order. The
 * second gives a GromaContact for every edge that one shares; a pair may come many times. */
GPtrArray *groma_pixel_stats_list_areas (const GromaPixelStats *stats, GHashTable *ids);
GArray *groma_pixel_stats_list_contacts (const GromaPixelStats *stats, GHashTable *ids);

static inline void
groma_pixel_changes_clear (GromaPixelChanges *changes)
{
  g_clear_pointer (&changes->ids, g_hash_table_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GromaPixelChanges, groma_pixel_changes_clear)
