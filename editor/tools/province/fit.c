/* Makes the provinces' coast and the ground's coast agree, by moving either. */
#include "editor/census.h"
#include "editor/generate/coast.h"
#include "editor/generate/describe.h"
#include "editor/generate/palette.h"
#include "editor/tools/ground.h"
#include "editor/tools/lookup.h"
#include "editor/tools/province/remove.h"

typedef enum { MOVE_PROVINCES, MOVE_GROUND } Move;

/* How far from sea level ground is put that was on the wrong side: one step of an 8-bit map. */
enum { CLEARANCE = 257 };

typedef struct {
  GromaMap *map;
  GArray *ids; /* The selection, or NULL for all. */
  GromaLabels *old, *now, *coast;
} Fit;

static void
fit_clear (Fit *fit)
{
  g_clear_pointer (&fit->ids, g_array_unref);
  g_free (fit->old);
  g_free (fit->now);
  g_free (fit->coast);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Fit, fit_clear)

/* The side that a province belongs on, or 0 if it is not to be fitted. Lakes may lie high. */
static uint32_t
side_wanted (const Fit *fit, uint32_t id)
{
  const GromaProvince *province = groma_map_province (fit->map, id);
  if (province == NULL || province->kind == GROMA_PROVINCE_LAKE
      || (fit->ids != NULL && !groma_selection_has (fit->ids, id)))
    return 0;
  return province->kind == GROMA_PROVINCE_LAND ? GROMA_COAST_LAND : GROMA_COAST_WATER;
}

static bool
suits (const void *data, size_t index, size_t donor)
{
  const Fit *fit = data;
  const GromaProvince *province = groma_map_province (fit->map, fit->now->ids[donor]);
  return province != NULL
         && (province->kind == GROMA_PROVINCE_LAND) == (fit->coast->ids[index] == GROMA_COAST_LAND);
}

static bool
suits_and_was_wrong (const void *data, size_t index, size_t donor)
{
  const Fit *fit = data;
  return fit->now->ids[index] != fit->old->ids[index] && suits (data, index, donor);
}

static void
unset_misfits (const Fit *fit)
{
  for (size_t i = 0, wanted = 0; i < groma_labels_count (fit->old); i++) {
    if (i == 0 || fit->old->ids[i] != fit->old->ids[i - 1])
      wanted = side_wanted (fit, fit->old->ids[i]);
    if (wanted != 0 && wanted != fit->coast->ids[i])
      fit->now->ids[i] = GROMA_LABEL_UNSET;
  }
}

/* Unsets the specks that are left of provinces which lost pixels. */
static void
unset_remnants (const Fit *fit)
{
  g_auto (GromaPieces) before = groma_pieces_find (fit->old);
  g_auto (GromaPieces) after = groma_pieces_find (fit->now);
  for (const GromaRun *run = after.runs; run < after.runs + after.n_runs; run++) {
    GromaPiece *piece = &after.pieces[run->piece];
    if (piece->pixels < GROMA_LEAST_PIXELS
        && piece->pixels < before.pieces[groma_pieces_at (&before, run->start)].pixels)
      piece->id = GROMA_LABEL_UNSET;
  }
  groma_pieces_draw (&after, fit->now);
}

/* What no province reached is a new island or lake, unless it is a speck. */
static void
found_provinces (const Fit *fit)
{
  g_autoptr (GromaLabels) parts = groma_labels_copy (fit->coast);
  for (size_t i = 0; i < groma_labels_count (parts); i++)
    parts->ids[i] = fit->now->ids[i] == GROMA_LABEL_UNSET ? parts->ids[i] : 0;
  g_auto (GromaPieces) pieces = groma_pieces_find (parts);
  g_autoptr (GArray) drafts = g_array_new (FALSE, FALSE, sizeof (GromaDraft));
  uint32_t next = groma_next_province_id (fit->map);
  for (GromaPiece *piece = pieces.pieces; piece < pieces.pieces + pieces.n_pieces; piece++) {
    const GromaProvinceKind kind =
      piece->id == GROMA_COAST_LAND ? GROMA_PROVINCE_LAND : GROMA_PROVINCE_LAKE;
    const bool founds = piece->id != 0 && piece->pixels >= GROMA_LEAST_PIXELS;
    while (groma_map_province (fit->map, next) != NULL)
      next++;
    if (founds)
      g_array_append_vals (drafts, &(GromaDraft){ next++, { .kind = kind } }, 1);
    piece->id = founds ? drafts->len : 0;
  }
  groma_pieces_draw (&pieces, parts);

  for (size_t i = 0; i < groma_labels_count (parts); i++)
    if (parts->ids[i] != 0)
      fit->now->ids[i] = g_array_index (drafts, GromaDraft, parts->ids[i] - 1).id;
  groma_labels_spread (fit->now, (GromaLabelRule){ 0 });
  for (size_t i = 0; i < groma_labels_count (parts); i++)
    if (fit->now->ids[i] == GROMA_LABEL_UNSET)
      fit->now->ids[i] = fit->old->ids[i];
  if (drafts->len == 0)
    return;
  g_auto (GromaClimate) climate = groma_climate_find (fit->map, 1);
  groma_describe_provinces (fit->map, parts, (const GromaDraft *) (void *) drafts->data,
                            drafts->len, &climate, next);
}

static void
forget_drowned (const Fit *fit, const GromaJob *job)
{
  g_autoptr (GArray) gone = g_array_new (FALSE, FALSE, sizeof (uint32_t));
  for (size_t i = 0, last = 0; i < groma_labels_count (fit->old); i++)
    if (fit->old->ids[i] != fit->now->ids[i] && fit->old->ids[i] != last) {
      last = fit->old->ids[i];
      if (groma_map_extent (fit->map, fit->old->ids[i]).pixels == 0)
        g_array_append_val (gone, fit->old->ids[i]);
    }
  groma_selection_sort (gone);
  for (size_t i = 0; i < gone->len; i++)
    groma_job_warn (job, "province %u lay wholly beyond the coast and was deleted",
                    g_array_index (gone, uint32_t, i));
  groma_provinces_forget (fit->map, gone, 0);
}

static void
move_provinces (Fit *fit, const GromaJob *job)
{
  fit->now = groma_labels_copy (fit->old);
  fit->coast = groma_coast_read (fit->map, fit->old->rect);
  unset_misfits (fit);
  unset_remnants (fit);
  groma_labels_spread (fit->now, (GromaLabelRule){ suits, fit });
  found_provinces (fit);
  if (groma_labels_mend_corners (fit->now, (GromaLabelRule){ suits_and_was_wrong, fit }) > 0
      && groma_labels_mend_corners (fit->now, (GromaLabelRule){ suits, fit }) > 0)
    groma_labels_mend_corners (fit->now, (GromaLabelRule){ 0 });
  groma_labels_write (fit->now, fit->map);
  forget_drowned (fit, job);
}

static void
move_ground (const Fit *fit)
{
  const GromaShape *shape = groma_map_shape (fit->map);
  const GromaSize size = shape->size, fine = shape->height_size;
  const GromaRect rect = groma_rect_rescale (fit->old->rect, size, fine);
  const int32_t sea = shape->sea_level;
  g_autofree uint16_t *heights = g_new (uint16_t, groma_rect_area (rect));
  groma_map_read (fit->map, GROMA_LAYER_HEIGHT, rect, heights);
  uint32_t last = 0, wanted = 0;
  uint16_t *height = heights;
  for (int32_t y = rect.y; y < rect.y + rect.height; y++)
    for (int32_t x = rect.x; x < rect.x + rect.width; x++, height++) {
      const ptrdiff_t at =
        groma_labels_locate (fit->old, shape, groma_texel_rescale (x, fine.width, size.width),
                             groma_texel_rescale (y, fine.height, size.height));
      if (at >= 0 && fit->old->ids[at] != last)
        wanted = side_wanted (fit, last = fit->old->ids[at]);
      if (at >= 0 && wanted == (*height < sea ? GROMA_COAST_LAND : GROMA_COAST_WATER))
        *height = groma_ground_round ((float) (sea + (*height < sea ? CLEARANCE : -CLEARANCE)));
    }
  groma_map_write (fit->map, GROMA_LAYER_HEIGHT, rect, heights);
}

static bool
run (GromaMap *map, const GromaArgs *args, const GromaJob *job, GError **error)
{
  g_auto (Fit) fit = { .map = map };
  GromaRect rect = groma_rect_of_size (groma_map_shape (map)->size);
  if (groma_args_has (args, "provinces")) {
    fit.ids = groma_lookup_selection (map, args, error);
    if (fit.ids == NULL)
      return false;
    rect = groma_rect_grow (groma_selection_bounds (map, fit.ids), 2);
  }
  fit.old = groma_labels_read (map, rect);
  if (groma_args_uint (args, "move") == MOVE_GROUND)
    move_ground (&fit);
  else
    move_provinces (&fit, job);
  return true;
}

const GromaCommand groma_command_province_fit = {
  .name = "province.fit",
  .title = "Fit provinces to the coast",
  .summary = "Make land provinces match the land; new islands and lakes get provinces",
  .params =
    (const GromaParam[]){
      { "provinces", "Selection", "Fit only these", GROMA_PARAM_IDS, .required = false },
      { "move", "Move", "Whether the provinces or the ground give way", GROMA_PARAM_CHOICE,
        .fallback = "provinces", .choices = (const char *const[]){ "provinces", "ground", NULL } },
      { 0 },
    },
  .run = run,
  .slow = true,
};
