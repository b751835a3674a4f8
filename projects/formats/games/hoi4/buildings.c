/* A row names a state, but one that is about a province is tied to it by its position; or, for a
 * floating harbour, by its last field. */
#include "projects/formats/games/hoi4/buildings.h"

#include "projects/formats/games/export/ids/grouping.h"
#include "projects/formats/games/export/ids/lineage.h"
#include "projects/formats/games/export/ids/numbering.h"
#include "projects/formats/games/fields/coast.h"
#include "projects/formats/games/hoi4/building-claims.h"
#include "projects/formats/games/hoi4/building-rows.h"
#include "projects/formats/games/hoi4/land.h"
#include "projects/formats/games/hoi4/new-buildings.h"
#include "projects/formats/games/hoi4/state-amounts.h"
#include "projects/formats/games/import/record.h"

enum { STATE_COLUMN = 0, TYPE_COLUMN = 1, X_COLUMN = 2, LAST_COLUMN = 6 };

/* In pixels: how far off its province a row may stand, and how much further a harbour may come to
 * be. */
enum { SITE_REACH = 3, HARBOR_REACH = 16, HARBOR_MARGIN = 4 };

typedef struct {
  const GromaCsvRow *csv;
  const GromaRowType *type;
  const char *state;
  GromaSpot spot, moved; /* In the source, and on the present map. */
  uint32_t site;         /* The province of the source that it is about, or 0. */
  uint32_t named;        /* The one in its last field, or 0. */
  const char *columns[GROMA_MAX_COLUMNS];
} Row;

typedef struct {
  const char *state;      /* NULL for any. */
  const GromaMap *coasts; /* The map on which it must be coastal, or NULL. */
} SiteTest;

static bool
is_of_kind (const GromaMap *map, uint32_t id, GromaProvinceKind kind)
{
  const GromaProvince *province = groma_map_province (map, id);
  return province != NULL && province->kind == kind;
}

static bool
is_site (const GromaMap *map, uint32_t id, const void *data)
{
  const SiteTest *test = data;
  const char *state = groma_hoi4_state_of (map, id);
  return state != NULL && (test->state == NULL || strcmp (state, test->state) == 0)
         && (test->coasts == NULL
             || (is_of_kind (map, id, GROMA_PROVINCE_LAND)
                 && groma_coast_of (test->coasts, id) != 0));
}

static bool
is_coastal (const Row *row)
{
  return row->type->role != GROMA_ROW_STATE && row->type->role != GROMA_ROW_LAND;
}

static bool
is_of_state (const Row *row)
{
  return row->type->role == GROMA_ROW_STATE || row->type->role == GROMA_ROW_DOCKYARD;
}

/* A port may stand just off the shore, and a first field may be stale. */
static uint32_t
find_site (const GromaExporter *exporter, const Row *row)
{
  const GromaMap *before = exporter->before, *coasts = exporter->reshaped ? before : exporter->map;
  const bool harbor = row->type->role == GROMA_ROW_HARBOR;
  if (harbor && is_of_kind (before, row->named, GROMA_PROVINCE_LAND))
    return row->named;
  if (row->type->role == GROMA_ROW_STATE || !groma_spot_is_on_map (before, row->spot))
    return 0;
  const int32_t reach = harbor || is_of_state (row) ? HARBOR_REACH : SITE_REACH;
  uint32_t site = 0;
  if (is_coastal (row))
    site =
      groma_find_near (before, row->spot, reach, is_site, &(SiteTest){ row->state, coasts }, NULL);
  if (site == 0)
    site = groma_find_near (before, row->spot, SITE_REACH, is_site, &(SiteTest){ row->state, NULL },
                            NULL);
  if (site == 0 && !is_of_state (row))
    site = groma_find_near (before, row->spot, 0, is_site, &(SiteTest){ 0 }, NULL);
  return site;
}

/* Whether the province that it was about still has a use for the row. */
static bool
site_stays (const GromaExporter *exporter, const Row *row)
{
  return groma_map_province (exporter->map, row->site) != NULL
         && (groma_hoi4_state_of (exporter->map, row->site) != NULL
             || groma_hoi4_state_of (exporter->before, row->site) == NULL)
         && (!is_coastal (row) || groma_coast_of (exporter->map, row->site) != 0
             || !groma_hoi4_was_coastal (exporter, row->site));
}

/* The province that takes a row which its own cannot keep, because it has none such; or 0. */
static uint32_t
find_taker (GromaSpotFile *rows, const Row *row)
{
  const GromaExporter *exporter = rows->exporter;
  const SiteTest test = { NULL, is_coastal (row) ? exporter->map : NULL };
  const uint32_t candidates[] = { groma_spot_is_on_map (exporter->map, row->moved)
                                    ? groma_province_at (exporter->map, row->moved)
                                    : 0,
                                  groma_heir_of (exporter, row->site) };
  for (size_t i = 0; i < G_N_ELEMENTS (candidates); i++)
    if (is_site (exporter->map, candidates[i], &test)
        && groma_hoi4_claim_row (rows, row->type, candidates[i]))
      return candidates[i];
  return 0;
}

static bool
is_sea_of (const GromaMap *map, uint32_t id, const void *land)
{
  return is_of_kind (map, id, GROMA_PROVINCE_SEA)
         && groma_are_neighbors (map, GPOINTER_TO_UINT (land), id);
}

/* The sea that a row on the coast of ID faces: the one that it named, as long as that is right. */
static uint32_t
find_sea (const GromaExporter *exporter, const Row *row, uint32_t id)
{
  const void *land = GUINT_TO_POINTER (id);
  const bool gone = groma_map_province (exporter->map, row->named) == NULL;
  const uint32_t sea = gone ? groma_heir_of (exporter, row->named) : row->named;
  const bool fits = is_sea_of (exporter->map, sea, land);
  if (fits && !groma_spot_is_stranded (exporter, sea, row->spot, GROMA_PORT_REACH))
    return sea;
  const uint32_t near =
    groma_find_near (exporter->map, row->moved, groma_reframe_reach (exporter, GROMA_PORT_REACH),
                     is_sea_of, land, NULL);
  return near != 0 ? near : fits ? sea : groma_coast_of (exporter->map, id);
}

/* Whether the edits parted a row from the sea that it named. */
static bool
sea_has_changed (const GromaExporter *exporter, const Row *row, uint32_t id)
{
  if (!exporter->reshaped || row->named == 0)
    return false;
  if (id != row->site || groma_map_province (exporter->map, row->named) == NULL)
    return true;
  if (!is_sea_of (exporter->before, row->named, GUINT_TO_POINTER (id)))
    return is_of_kind (exporter->before, row->named, GROMA_PROVINCE_SEA)
           && !is_of_kind (exporter->map, row->named, GROMA_PROVINCE_SEA);
  return find_sea (exporter, row, id) != row->named;
}

/* Whether a row on land no longer stands where the game takes it for one of ID. */
static bool
is_displaced (const GromaExporter *exporter, const Row *row, uint32_t id)
{
  const uint32_t under = groma_province_at (exporter->map, row->moved);
  if (id != row->site)
    return under != id || !groma_spot_is_on_map (exporter->map, row->moved)
           || (is_coastal (row) && groma_port_is_lost (exporter, id, row->spot));
  return groma_spot_is_lost (exporter, id, row->spot)
         || groma_spot_is_stranded (exporter, id, row->spot, 0)
         || (under != id && under != groma_province_at (exporter->before, row->spot)
             && is_of_kind (exporter->map, under, GROMA_PROVINCE_LAND))
         || (is_coastal (row) && groma_port_is_lost (exporter, id, row->spot));
}

static void
name_province (GromaExporter *exporter, Row *row, uint32_t id)
{
  if (groma_number_of (exporter, id) != row->named)
    row->columns[LAST_COLUMN] = groma_province_word (exporter, id);
}

/* One that names the sea, or nothing, is put right as soon as it has to move. */
static void
follow_harbor (GromaSpotFile *rows, Row *row, uint32_t id)
{
  GromaExporter *exporter = rows->exporter;
  const bool names_land = row->named == row->site;
  const bool was_afloat = is_of_kind (
    exporter->before, groma_province_at (exporter->before, row->spot), GROMA_PROVINCE_SEA);
  const uint32_t under = groma_province_at (exporter->map, row->moved);
  const bool afloat = is_of_kind (exporter->map, under, GROMA_PROVINCE_SEA)
                      && groma_spot_is_on_map (exporter->map, row->moved);
  const bool lost =
    id != row->site ? !afloat
                        || !groma_spot_is_near (exporter->map, id, row->moved,
                                                groma_reframe_reach (exporter, HARBOR_REACH))
    : was_afloat ? (!afloat && groma_spot_is_on_map (exporter->before, row->spot))
                     || groma_spot_is_stranded (exporter, id, row->spot, HARBOR_MARGIN)
                 : is_displaced (exporter, row, id);
  const bool renamed = !names_land && sea_has_changed (exporter, row, id);
  const uint32_t sea = lost || (renamed && !afloat) ? find_sea (exporter, row, id) : 0;
  if (sea != 0)
    groma_spot_file_put (rows, groma_hoi4_harbor_spot (exporter, id, sea, row->moved),
                         row->columns);
  if (names_land || lost || renamed || id != row->site)
    name_province (exporter, row, id);
  else if (row->named != 0)
    name_province (exporter, row, row->named);
}

static void
follow_on_land (GromaSpotFile *rows, Row *row, uint32_t id)
{
  GromaExporter *exporter = rows->exporter;
  const bool new_sea = sea_has_changed (exporter, row, id);
  const bool lost = exporter->reshaped && is_displaced (exporter, row, id);
  const bool placed =
    row->type->role == GROMA_ROW_PORT && groma_is_placed (exporter, id, GROMA_PLACE_PORT);
  if (placed) {
    row->moved = groma_spot_for (exporter, id, GROMA_PLACE_PORT);
    groma_spot_file_put (rows, row->moved, row->columns);
  }
  const bool put_to_use = row->type->role == GROMA_ROW_PORT
                          && groma_hoi4_gains_row (exporter, id, row->type)
                          && !is_sea_of (exporter->map, row->named, GUINT_TO_POINTER (id));
  uint32_t sea =
    is_coastal (row) && (new_sea || lost || put_to_use) ? find_sea (exporter, row, id) : 0;
  if (placed && row->named != 0) {
    const uint32_t near = groma_find_near (exporter->map, row->moved, GROMA_PORT_REACH, is_sea_of,
                                           GUINT_TO_POINTER (id), NULL);
    sea = near != 0 ? near : sea;
  } else if (lost
             || (sea != 0
                 && !groma_spot_is_near (exporter->map, sea, row->moved,
                                         groma_reframe_reach (exporter, GROMA_PORT_REACH)))) {
    groma_spot_file_put (rows,
                         sea != 0 ? groma_shore_spot (exporter, id, sea, row->moved)
                                  : groma_free_spot (exporter, id, row->moved),
                         row->columns);
  }
  if (row->named != 0 || (sea != 0 && row->type->role == GROMA_ROW_PORT))
    name_province (exporter, row, sea != 0 || new_sea ? sea : row->named);
}

/* The four below return whether the row stays. */

/* A new state takes over the rows that stand on its land, of a state that is gone. */
static bool
pass_to_new_state (GromaSpotFile *rows, Row *row)
{
  GromaExporter *exporter = rows->exporter;
  const uint32_t under = groma_province_at (exporter->map, row->moved);
  const char *state = groma_hoi4_state_of (exporter->map, under);
  if (state == NULL || !is_of_state (row) || row->named != 0
      || !groma_spot_is_on_map (exporter->map, row->moved) || groma_hoi4_keeps_rows (rows, state)
      || (is_coastal (row)
          && (groma_coast_of (exporter->map, under) == 0
              || groma_port_is_lost (exporter, under, row->spot))))
    return false;
  row->columns[STATE_COLUMN] = groma_group_word (exporter, "state", state);
  return groma_hoi4_claim_state_row (rows, row->type, state);
}

static bool
follow_province_row (GromaSpotFile *rows, Row *row)
{
  GromaExporter *exporter = rows->exporter;
  const uint32_t id = site_stays (exporter, row) ? row->site : find_taker (rows, row);
  if (id == 0)
    return false;
  const char *state = groma_hoi4_state_of (exporter->map, id);
  const bool stated = groma_find_group (exporter->before, "state", row->state) != NULL;
  const bool gone = stated && groma_find_group (exporter->map, "state", row->state) == NULL;
  if (state != NULL
      && (gone || g_strcmp0 (state, groma_hoi4_state_of (exporter->before, row->site)) != 0))
    row->columns[STATE_COLUMN] = groma_group_word (exporter, "state", state);
  else if (gone)
    return false;
  (row->type->role == GROMA_ROW_HARBOR ? follow_harbor : follow_on_land) (rows, row, id);
  return true;
}

static bool
follow_dockyard (GromaSpotFile *rows, Row *row)
{
  GromaExporter *exporter = rows->exporter;
  const bool site_fits =
    is_site (exporter->map, row->site, &(SiteTest){ row->state, exporter->map });
  const uint32_t under = groma_province_at (exporter->map, row->moved);
  const bool stands_well =
    groma_spot_is_on_map (exporter->map, row->moved)
    && is_site (exporter->map, under, &(SiteTest){ row->state, exporter->map })
    && !groma_port_is_lost (exporter, under, row->spot);
  if (stands_well
      || (site_fits && !(exporter->reshaped && is_displaced (exporter, row, row->site))))
    return true;
  const uint32_t home = groma_spot_file_nearest (rows, row->state, row->moved, true);
  if (home != 0)
    groma_spot_file_put (
      rows, groma_shore_spot (exporter, home, groma_coast_of (exporter->map, home), row->moved),
      row->columns);
  return home != 0;
}

/* Also for the rows that stand in no province that they could be about. */
static bool
follow_state_row (GromaSpotFile *rows, Row *row)
{
  GromaExporter *exporter = rows->exporter;
  if (groma_find_group (exporter->before, "state", row->state) != NULL
      && !groma_hoi4_keeps_rows (rows, row->state))
    return pass_to_new_state (rows, row);
  if (row->named != 0) {
    const bool gone = groma_map_province (exporter->map, row->named) == NULL;
    const uint32_t id = gone ? groma_heir_of (exporter, row->named) : row->named;
    if (!is_of_kind (exporter->map, id, groma_old_province (exporter, row->named)->kind))
      return false;
    name_province (exporter, row, id);
  }
  if (row->site != 0 && groma_hoi4_was_coastal (exporter, row->site))
    return follow_dockyard (rows, row);
  if (!groma_spot_left_group (exporter, "state", row->state, row->spot))
    return true;
  const uint32_t home =
    is_of_state (row) ? groma_spot_file_nearest (rows, row->state, row->moved, false) : 0;
  if (home != 0)
    groma_spot_file_put (rows, groma_free_spot (exporter, home, row->moved), row->columns);
  return home != 0;
}

/* Reads the rows, and notes the spots and provinces that they hold. */
static GArray *
read_rows (GromaSpotFile *rows, const GArray *types)
{
  static const GromaRowType unknown = { "", GROMA_ROW_STATE, 0 };
  GromaExporter *exporter = rows->exporter;
  GArray *all = g_array_new (FALSE, FALSE, sizeof (Row));
  for (const GromaCsvRow *csv = rows->csv->rows; csv < rows->csv->rows + rows->csv->n_rows; csv++) {
    const GromaRowType *type = groma_hoi4_find_row_type (types, groma_csv_get (csv, TYPE_COLUMN));
    Row row = {
      .csv = csv,
      .type = type != NULL ? type : &unknown,
      .state = groma_csv_get (csv, STATE_COLUMN),
      .named = groma_province_named (exporter->importer, groma_csv_get (csv, LAST_COLUMN)),
    };
    if (!groma_spot_file_read (rows, csv, &row.spot))
      continue;
    row.moved = groma_reframe_spot (exporter, row.spot);
    row.site = find_site (exporter, &row);
    if (groma_spot_is_on_map (exporter->map, row.moved))
      groma_take_spot (exporter, row.moved);
    if (!is_of_state (&row) && row.site != 0 && site_stays (exporter, &row))
      groma_hoi4_claim_row (rows, row.type, row.site);
    g_array_append_val (all, row);
  }
  return all;
}

static void
follow_row (GromaSpotFile *rows, Row *row)
{
  GromaExporter *exporter = rows->exporter;
  const bool stated = groma_find_group (exporter->before, "state", row->state) != NULL;
  if (stated && strcmp (groma_group_word (exporter, "state", row->state), row->state) != 0)
    row->columns[STATE_COLUMN] = groma_group_word (exporter, "state", row->state);
  groma_spot_file_shift (rows, row->spot, row->columns);
  if (!(is_of_state (row) || row->site == 0 ? follow_state_row : follow_province_row) (rows, row)) {
    groma_spot_file_drop (rows, row->csv);
    return;
  }
  groma_patch_row (rows->file, row->csv, row->columns);
  groma_hoi4_note_state_row (
    rows, row->type, row->columns[STATE_COLUMN] != NULL ? row->columns[STATE_COLUMN] : row->state);
  if (groma_hoi4_keeps_rows (rows, row->state) && row->type->role == GROMA_ROW_DOCKYARD)
    groma_spot_file_claim (rows, "dockyard", row->state);
}

static void
warn_of_ports (GromaExporter *exporter)
{
  for (size_t i = 0; i < exporter->provinces->len; i++) {
    const uint32_t id = ((const GromaProvince *) exporter->provinces->pdata[i])->id;
    if (groma_gains_building (exporter, id, "province_buildings.naval_base"))
      groma_job_warn (exporter->job,
                      "the mod has no map/buildings.txt, and the game hangs unless the base game's "
                      "has a row for the naval base of province %u",
                      id);
  }
}

/* Entries of `STATE = { PROVINCE }`, one for each state. */
static void
follow_sites (GromaSpotFile *rows, const char *name)
{
  GromaExporter *exporter = rows->exporter;
  GromaNode *root = groma_map_script (exporter->importer, NULL, name);
  GROMA_EACH (entry, root) {
    if (groma_find_group (exporter->before, "state", entry->key) == NULL)
      continue;
    if (groma_find_group (exporter->map, "state", entry->key) == NULL) {
      groma_node_remove (entry);
      continue;
    }
    groma_node_set_key (entry, groma_group_word (exporter, "state", entry->key));
    GROMA_EACH (item, entry) {
      const uint32_t old = groma_province_named (exporter->importer, item->value);
      uint32_t id =
        groma_map_province (exporter->map, old) != NULL ? old : groma_heir_of (exporter, old);
      if (g_strcmp0 (groma_hoi4_state_of (exporter->map, id), entry->key) != 0
          && (id != old
              || g_strcmp0 (groma_hoi4_state_of (exporter->before, old), entry->key) == 0))
        id = groma_spot_file_nearest (rows, entry->key, (GromaSpot){ 0 }, false);
      if (old != 0 && id != 0 && groma_number_of (exporter, id) != old)
        groma_node_set (item, groma_province_word (exporter, id));
    }
  }
  g_autoptr (GPtrArray) states = groma_groups_of_kind (exporter->map, "state");
  for (size_t i = 0; groma_node_first (root) != NULL && i < states->len; i++) {
    const char *key = groma_group_key (states->pdata[i]);
    if (groma_group_is_new (exporter, states->pdata[i]))
      groma_node_add (root, "%s = { %s }", groma_group_word (exporter, "state", key),
                      groma_province_word (
                        exporter, groma_spot_file_nearest (rows, key, (GromaSpot){ 0 }, false)));
  }
}

void
groma_hoi4_write_buildings (GromaExporter *exporter)
{
  GromaSpotFile rows;
  if (!groma_spot_file_open (&rows, exporter, "buildings.txt", "state", X_COLUMN)) {
    warn_of_ports (exporter);
    return;
  }
  g_autoptr (GArray) types = groma_hoi4_row_types (&rows);
  g_autoptr (GArray) all = read_rows (&rows, types);
  g_autoptr (GPtrArray) old_rows = groma_map_rows (exporter->before, GROMA_TABLE_PROVINCES);
  g_autoptr (GHashTable) old_members = groma_members_by_group (exporter->before, old_rows, "state");
  GHashTableIter iter;
  g_hash_table_iter_init (&iter, old_members);
  for (void *state, *members; g_hash_table_iter_next (&iter, &state, &members);) {
    g_autoptr (GArray) takers = groma_hoi4_takers (exporter, members);
    if (groma_hoi4_is_displaced (exporter, state, takers))
      g_hash_table_add (rows.displaced, state);
  }
  for (size_t i = 0; i < all->len; i++)
    follow_row (&rows, &g_array_index (all, Row, i));
  for (size_t i = 0; i < exporter->provinces->len; i++)
    groma_hoi4_add_land_rows (&rows, types, old_members, exporter->provinces->pdata[i]);
  for (size_t i = 0; i < exporter->provinces->len; i++)
    groma_hoi4_add_building_rows (&rows, types, exporter->provinces->pdata[i]);
  follow_sites (&rows, "airports.txt");
  follow_sites (&rows, "rocketsites.txt");
  groma_spot_file_close (&rows);
}
