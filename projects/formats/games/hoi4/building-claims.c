#include "projects/formats/games/hoi4/building-claims.h"

#include "projects/formats/games/export/ids/grouping.h"
#include "projects/formats/games/export/ids/lineage.h"
#include "projects/formats/games/export/ids/numbering.h"
#include "projects/formats/games/fields/coast.h"
#include "projects/formats/games/hoi4/building-rows.h"
#include "projects/formats/games/hoi4/land.h"
#include "projects/formats/games/hoi4/state-amounts.h"
#include "projects/formats/games/import/record.h"

static const double water_height = 9.5;

bool
groma_hoi4_claim_row (GromaSpotFile *rows, const GromaRowType *type, uint32_t id)
{
  return groma_spot_file_claim (rows, type->role == GROMA_ROW_PORT ? "port" : type->name,
                                groma_province_subject (rows->exporter->importer, id));
}

bool
groma_hoi4_claim_state_row (GromaSpotFile *rows, const GromaRowType *type, const char *state)
{
  for (uint32_t n = 0; n < type->count; n++)
    if (groma_spot_file_claim (rows, type->name,
                               groma_intern (rows->exporter->importer, "%s/%u", state, n)))
      return true;
  return false;
}

bool
groma_hoi4_keeps_rows (const GromaSpotFile *rows, const char *state)
{
  return groma_find_group (rows->exporter->before, "state", state) != NULL
         && groma_find_group (rows->exporter->map, "state", state) != NULL
         && !g_hash_table_contains (rows->displaced, state);
}

bool
groma_hoi4_note_state_row (GromaSpotFile *rows, const GromaRowType *type, const char *word)
{
  return groma_spot_file_claim (rows, type->name,
                                groma_intern (rows->exporter->importer, "in %s", word));
}

GromaSpot
groma_hoi4_harbor_spot (GromaExporter *exporter, uint32_t id, uint32_t sea, GromaSpot near)
{
  GromaSpot spot = groma_offshore_spot (exporter, id, sea, near);
  spot.height = water_height / GROMA_HOI4_FULL_HEIGHT;
  return spot;
}

const char *
groma_hoi4_row_track (GromaExporter *exporter, const char *field, const GromaRowType *type)
{
  const size_t length =
    strlen (type->name) - (g_str_has_suffix (type->name, "_spawn") ? strlen ("_spawn") : 0);
  return groma_intern (exporter->importer, "%s.%.*s", field, (int) length, type->name);
}

bool
groma_hoi4_gains_row (GromaExporter *exporter, uint32_t id, const GromaRowType *type)
{
  const GromaProvince *old = groma_old_province (exporter, id),
                      *now = groma_map_province (exporter->map, id);
  if (old != NULL && groma_attributes_equal (old->attributes, now->attributes))
    return false;
  if (strcmp (type->name, "supply_node") == 0)
    return groma_gains_building (exporter, id, type->name);
  return groma_gains_building (exporter, id,
                               groma_hoi4_row_track (exporter, "province_buildings", type));
}
