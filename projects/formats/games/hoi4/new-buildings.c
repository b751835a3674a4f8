#include "projects/formats/games/hoi4/new-buildings.h"

#include "projects/formats/games/export/ids/grouping.h"
#include "projects/formats/games/export/ids/lineage.h"
#include "projects/formats/games/export/ids/numbering.h"
#include "projects/formats/games/fields/coast.h"
#include "projects/formats/games/hoi4/building-claims.h"
#include "projects/formats/games/hoi4/building-rows.h"
#include "projects/formats/games/hoi4/land.h"
#include "projects/formats/games/hoi4/state-amounts.h"
#include "projects/formats/games/import/record.h"

/* The rows of a province are spread out, so that its buildings stand apart. */
static void
add_row (GromaSpotFile *rows, const GromaRowType *type, const char *state, uint32_t id)
{
  GromaExporter *exporter = rows->exporter;
  const bool inland = type->role == GROMA_ROW_STATE || type->role == GROMA_ROW_LAND;
  const uint32_t sea = inland ? 0 : groma_coast_of (exporter->map, id);
  const bool port = type->role == GROMA_ROW_PORT, harbor = type->role == GROMA_ROW_HARBOR;
  GromaSpot spot = inland ? groma_spot_in (exporter, id) : groma_port_spot (exporter, id, sea);
  if (harbor)
    spot = groma_hoi4_harbor_spot (exporter, id, sea, spot);
  else if (!(port && groma_is_placed (exporter, id, GROMA_PLACE_PORT)))
    spot =
      inland ? groma_free_spot (exporter, id, spot) : groma_shore_spot (exporter, id, sea, spot);
  groma_hoi4_note_state_row (rows, type, groma_group_word (exporter, "state", state));
  groma_spot_file_add (
    rows,
    groma_intern (exporter->importer, "%s;%s", groma_group_word (exporter, "state", state),
                  type->name),
    spot,
    groma_intern (exporter->importer, "0.00;%s",
                  port || harbor ? groma_province_word (exporter, port ? sea : id) : "0"));
}

/* The province of a new state for its Nth row: each in turn. */
static uint32_t
host_of (const GromaSpotFile *rows, const char *state, uint32_t first, size_t n)
{
  const GPtrArray *members = g_hash_table_lookup (rows->members, state);
  const GromaProvince *member = members->pdata[n % members->len];
  return !rows->exporter->fresh && member->kind == GROMA_PROVINCE_LAND
             && groma_map_extent (rows->exporter->map, member->id).pixels > 0
           ? member->id
           : first;
}

void
groma_hoi4_add_land_rows (GromaSpotFile *rows, const GArray *types, GHashTable *old_members,
                          const GromaProvince *province)
{
  GromaExporter *exporter = rows->exporter;
  const uint32_t id = province->id;
  const char *state = groma_attribute (province, "state", NULL);
  if (state == NULL || province->kind != GROMA_PROVINCE_LAND
      || groma_map_extent (exporter->map, id).pixels == 0)
    return;
  const GPtrArray *old =
    groma_hoi4_keeps_rows (rows, state) ? g_hash_table_lookup (old_members, state) : NULL;
  const GromaMap *shapes = exporter->reshaped ? exporter->before : exporter->map;
  const bool is_new = groma_hoi4_state_of (exporter->before, id) == NULL
                      || groma_property_changed (exporter, province, "kind");
  const bool coastal = groma_coast_of (exporter->map, id) != 0;
  const bool new_coast = coastal && (is_new || !groma_hoi4_was_coastal (exporter, id));
  const bool wanted[] = {
    [GROMA_ROW_STATE] =
      !groma_hoi4_keeps_rows (rows, state) && groma_spot_file_claim (rows, "state", state),
    [GROMA_ROW_DOCKYARD] = coastal && groma_hoi4_first_coastal (shapes, old) == 0
                           && groma_spot_file_claim (rows, "dockyard", state),
    [GROMA_ROW_LAND] = is_new,
    [GROMA_ROW_SHORE] = new_coast,
    /* Its land may have come with a naval base, which hangs the game without this row. */
    [GROMA_ROW_PORT] = new_coast || (coastal && groma_parent_of (exporter, id) != 0),
    [GROMA_ROW_HARBOR] = new_coast,
  };
  for (size_t i = 0, n = 0; i < types->len; i++) {
    const GromaRowType *type = &g_array_index (types, GromaRowType, i);
    if (!wanted[type->role] || type->count == 0)
      continue;
    if (type->role == GROMA_ROW_STATE || type->role == GROMA_ROW_DOCKYARD)
      while (groma_hoi4_claim_state_row (rows, type, state))
        add_row (rows, type, state,
                 type->role == GROMA_ROW_STATE ? host_of (rows, state, id, n++) : id);
    else if (groma_hoi4_claim_row (rows, type, id))
      add_row (rows, type, state, id);
  }
}

void
groma_hoi4_add_building_rows (GromaSpotFile *rows, const GArray *types,
                              const GromaProvince *province)
{
  GromaExporter *exporter = rows->exporter;
  const GromaGroup *state = groma_parent_group (exporter->map, province->attributes, "state");
  if (state == NULL || province->kind != GROMA_PROVINCE_LAND
      || groma_map_extent (exporter->map, province->id).pixels == 0)
    return;
  const char *key = groma_group_key (state);
  const GromaGroup *old = groma_find_group (exporter->before, "state", key);
  const bool edited = old == NULL || !groma_attributes_equal (old->attributes, state->attributes);
  const bool coastal = groma_coast_of (exporter->map, province->id) != 0;
  for (size_t i = 0; i < types->len; i++) {
    const GromaRowType *type = &g_array_index (types, GromaRowType, i);
    const bool of_state = type->role == GROMA_ROW_STATE || type->role == GROMA_ROW_DOCKYARD;
    if (type->count == 0
        || (!coastal && type->role != GROMA_ROW_STATE && type->role != GROMA_ROW_LAND))
      continue;
    const char *track =
      of_state && edited ? groma_hoi4_row_track (exporter, "buildings", type) : NULL;
    if (of_state
          ? edited && groma_has_building (state->attributes, track)
              && (old == NULL || !groma_has_building (old->attributes, track))
              && groma_hoi4_note_state_row (rows, type, groma_group_word (exporter, "state", key))
          : groma_hoi4_gains_row (exporter, province->id, type)
              && groma_hoi4_claim_row (rows, type, province->id))
      add_row (rows, type, key, province->id);
  }
}
