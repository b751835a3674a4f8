/* Provinces, and groups, that are in no group of a kind that the game needs. */
#include "editor/checks/rule.h"
#include "editor/map/groups.h"
#include "editor/map/province-stats.h"
#include "editor/util/portable-math.h"

#include <math.h>

/* Up to this part of the members, those that lack a group were overlooked. More may have been left
 * to the base game's files. */
enum { OVERSIGHT_DIVISOR = 10 };

/* Wasteland needs no group, unless the game makes whole groups impassable. */
static bool
is_bound (const GromaRules *rules, const GromaMembership *membership, const GromaProvince *province)
{
  const bool waste =
    groma_attributes_get (province->attributes, "impassable") != NULL && !rules->groups_impassable;
  return membership->water_too || (province->kind == GROMA_PROVINCE_LAND && !waste);
}

/* The provinces that lack the group; where their group is the member, one for each of those. */
static GPtrArray *
find_lacking (const GromaCheck *check, const GromaMembership *membership, size_t *n_members)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  GPtrArray *lacking = g_ptr_array_new ();
  for (size_t i = 0; i < check->n_provinces; i++) {
    const GromaProvince *province = check->provinces[i];
    if (province->undefined || !is_bound (check->rules, membership, province)
        || groma_pixel_stats_areas (check->stats, province->id) == NULL)
      continue;
    const bool has =
      groma_parent_group (check->map, province->attributes, membership->kind) != NULL;
    const GromaGroup *group =
      membership->through != NULL && !has
        ? groma_parent_group (check->map, province->attributes, membership->through)
        : NULL;
    if (membership->through != NULL && (group == NULL || !g_hash_table_add (seen, (void *) group)))
      continue;
    ++*n_members;
    if (group != NULL ? groma_parent_group (check->map, group->attributes, membership->kind) == NULL
                      : !has)
      g_ptr_array_add (lacking, (void *) province);
  }
  return lacking;
}

static void
check_kind (const GromaCheck *check, const GromaMembership *membership, bool unseen)
{
  size_t n_members = 0;
  g_autoptr (GPtrArray) lacking = find_lacking (check, membership, &n_members);
  g_autofree char *words = g_strdelimit (g_strdup (membership->kind), "_", ' ');
  const bool left_to_base =
    unseen && !check->itemized && lacking->len > n_members / OVERSIGHT_DIVISOR;
  g_autofree char *more = left_to_base && lacking->len > 1
                            ? g_strdup_printf (" (and %u more like it)", lacking->len - 1)
                            : g_strdup ("");
  g_autofree char *ending =
    left_to_base ? g_strdup_printf (
      "%s of the mod%s; give the game's folder as the base (--base) to be sure", words, more)
                 : g_strdup (words);
  for (size_t i = 0; i < (left_to_base ? 1 : lacking->len); i++) {
    const GromaProvince *province = lacking->pdata[i];
    GromaProblem *problem =
      membership->through == NULL
        ? groma_report (check, province->id, "is in no %s", ending)
        : groma_report (
          check, province->id, "is in %s, which is in no %s",
          groma_parent_group (check->map, province->attributes, membership->through)->id, ending);
    problem->fixable = membership->through == NULL && !left_to_base;
    if (left_to_base)
      groma_problem_soften (problem, GROMA_GRADE_HINT);
  }
}

static void
check_memberships (const GromaCheck *check)
{
  for (const GromaMembership *each = check->rules->memberships; each != NULL && each->kind != NULL;
       each++) {
    GromaCheck graded = *check;
    graded.grade = MIN (check->grade, each->grade);
    /* A mod with no group of a kind leaves them to the base game, and an export makes them. */
    if (groma_has_group_kind (check->map, each->kind))
      check_kind (&graded, each,
                  (check->rules->unseen_memberships >> (each - check->rules->memberships) & 1)
                    != 0);
  }
}

/* The neighbour that has a group of KIND and is most like the province. */
static const GromaProvince *
choose_model (const GromaMap *map, const GromaProvince *province, const GromaMembership *membership)
{
  const GromaExtent extent = groma_map_extent (map, province->id);
  const char *state = groma_attributes_get (province->attributes, "state");
  const GromaProvince *model = NULL;
  uint64_t best = 0;
  for (size_t i = 0; i < extent.n_neighbors; i++) {
    const GromaProvince *other = groma_map_province (map, extent.neighbors[i].id);
    if (other == NULL || groma_parent_group (map, other->attributes, membership->kind) == NULL
        || (other->kind != province->kind && !membership->water_too))
      continue;
    const uint64_t alike =
      4 * (other->kind == province->kind)
      + 2 * (g_strcmp0 (groma_attributes_get (other->attributes, "state"), state) == 0)
      + (g_strcmp0 (other->owner, province->owner) == 0);
    const uint64_t claim = alike << 32 | extent.neighbors[i].length;
    model = claim > best ? other : model;
    best = MAX (best, claim);
  }
  return model;
}

/* For an island: the nearest province that has the group, one of its own state before any other. */
static const GromaProvince *
choose_distant_model (const GromaMap *map, const GromaProvince *province,
                      const GromaMembership *membership)
{
  g_autoptr (GPtrArray) others = groma_map_rows (map, GROMA_TABLE_PROVINCES);
  const GromaShape *shape = groma_map_shape (map);
  const GromaPoint here = groma_map_extent (map, province->id).inside;
  const char *state = groma_attributes_get (province->attributes, "state");
  const GromaProvince *model = NULL;
  double least = INFINITY;
  for (size_t i = 0; i < others->len; i++) {
    const GromaProvince *other = others->pdata[i];
    const GromaExtent extent = groma_map_extent (map, other->id);
    if (extent.pixels == 0 || groma_parent_group (map, other->attributes, membership->kind) == NULL
        || (other->kind != province->kind && !membership->water_too))
      continue;
    const double across = extent.inside.x - here.x;
    const bool fellow =
      state != NULL && g_strcmp0 (groma_attributes_get (other->attributes, "state"), state) == 0;
    const double distance =
      fellow ? 0
             : groma_hypot (shape->wrap ? remainder (across, shape->size.width) : across,
                            extent.inside.y - here.y);
    model = distance < least ? other : model;
    least = MIN (least, distance);
  }
  return model;
}

static void
join_neighbors (const GromaFixing *fixing, const GromaProblem *problem)
{
  GromaMap *map = fixing->map;
  for (const GromaMembership *each = fixing->rules->memberships; each != NULL && each->kind != NULL;
       each++) {
    GromaProvince province = *groma_map_province (map, problem->provinces[0]);
    const bool lacking = each->through == NULL && is_bound (fixing->rules, each, &province)
                         && groma_parent_group (map, province.attributes, each->kind) == NULL;
    const GromaProvince *model = lacking ? choose_model (map, &province, each) : NULL;
    if (model == NULL && lacking && fixing->last_resort)
      model = choose_distant_model (map, &province, each);
    if (model == NULL)
      continue;
    g_auto (GStrv) attributes = groma_attributes_with (
      province.attributes, each->kind, groma_attributes_get (model->attributes, each->kind));
    province.attributes = (GromaAttributes) attributes;
    if (g_strcmp0 (each->kind, fixing->rules->ownership) == 0)
      province.owner = model->owner;
    groma_map_put (map, GROMA_TABLE_PROVINCES, &province);
  }
}

const GromaRule groma_rule_missing_group = {
  "missing-group",
  check_memberships,
  join_neighbors,
  .supplied = true,
  .row = GROMA_ROW_DEFINITION,
  .reads = GROMA_READS_ROWS,
  .why = "The game expects every such province to have one, and may crash when it looks for it.",
};
