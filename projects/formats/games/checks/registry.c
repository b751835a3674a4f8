#include "projects/formats/games/checks/registry.h"

/* Each is a groma_file_rule_NAME under rules/. */
// clang-format off
#define RULES(X) \
  /* The forms of files. */ \
  X (lfs_pointer) \
  X (missing_file) \
  X (image_ending) \
  X (image_format) \
  X (image_palette) \
  X (layer_size) \
  X (stated_size) \
  X (line_ends) \
  X (separator) \
  X (spreadsheet_field) \
  X (first_row) \
  X (end_row) \
  X (empty_table) \
  X (blank_line) \
  X (encoding) \
  X (localisation_form) \
  X (unbalanced_braces) \
  /* What they say. */ \
  X (bad_definition) \
  X (duplicate_id) \
  X (id_gap) \
  X (id_order) \
  X (max_provinces) \
  X (two_groups) \
  X (two_parents) \
  X (two_owners) \
  X (owned_sea) \
  X (unknown_terrain) \
  X (dangling_reference) \
  X (undefined_tag) \
  X (wrong_capital) \
  X (dangling_adjacency) \
  X (adjacency_type) \
  X (adjacency_through) \
  X (adjacency_rule) \
  X (adjacency_point) \
  X (misplaced_position) \
  X (missing_position) \
  /* What a total conversion needs. */ \
  X (replace_path) \
  X (launcher_file) \
  X (missing_override) \
  X (base_scripts) \
  X (country_files) \
  X (uncovered_land) \
  X (missing_city)
// clang-format on

#define DECLARE(name) extern const GromaFileRule groma_file_rule_##name;
#define LIST(name) &groma_file_rule_##name,

RULES (DECLARE)

static const GromaFileRule *const shared[] = { RULES (LIST) };

const GromaFileRule *
groma_file_rule_at (const GromaGame *game, size_t position)
{
  if (position < G_N_ELEMENTS (shared))
    return shared[position];
  position -= G_N_ELEMENTS (shared);
  for (const GromaFileRule *const *own = game->file_rules; own != NULL && *own != NULL; own++)
    if (position-- == 0)
      return *own;
  return NULL;
}
