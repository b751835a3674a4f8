/* Images, and statements of their sizes, that disagree with the province image. */
#include "editor/commands/param.h"
#include "projects/formats/games/checks/images.h"
#include "projects/formats/games/checks/scan.h"
#include "projects/formats/games/import/layers.h"
#include "projects/formats/games/import/record.h"

static bool
same_size (GromaSize a, GromaSize b)
{
  return a.width == b.width && a.height == b.height;
}

static bool
read_size (GromaFileCheck *check, GromaFile *file, GromaSize *size)
{
  g_autoptr (GromaImageReader) image = groma_try_image (check, file, NULL);
  if (image != NULL)
    *size = groma_image_info (image)->size;
  return image != NULL;
}

static void
check_layers (GromaFileCheck *check)
{
  const GromaSize map = groma_map_shape (check->map)->size;
  const GromaFile *provinces = groma_map_image (check->importer, "provinces", "provinces");
  for (const GromaImageForm *form = check->game->forms->images; form->file != NULL; form++) {
    GromaFile *file = groma_find_image (check->importer, groma_image_form_path (check, form));
    GromaSize size;
    if (form->size_grade == GROMA_GRADE_OFF || file == NULL
        || (file->from_base && provinces->from_base) || !read_size (check, file, &size))
      continue;
    const GromaSize wanted =
      form->scale == GROMA_SCALE_HALF ? (GromaSize){ map.width / 2, map.height / 2 } : map;
    const bool doubles = form->scale == GROMA_SCALE_SAME_OR_DOUBLE;
    if (same_size (size, wanted)
        || (doubles && same_size (size, (GromaSize){ 2 * map.width, 2 * map.height })))
      continue;
    GromaProblem *problem = groma_report_file (
      check, file->path, "%s size is %d x %d, but beside %s it must be %d x %d%s",
      file->from_base ? "The mod has none of its own. The base game's" : "Its", size.width,
      size.height, groma_file_name (provinces), wanted.width, wanted.height,
      doubles ? " or twice that" : "");
    groma_problem_soften (problem, form->size_grade);
  }
}

/* NODE, which may be NULL, must give WANTED, or at most SLACK more. */
static void
check_side (GromaFileCheck *check, const GromaNode *node, int32_t wanted, int32_t slack,
            GromaGrade grade)
{
  double stated = 0;
  if (node == NULL || !groma_parse_number (node->value, &stated)
      || (stated >= wanted && stated <= wanted + slack))
    return;
  GromaProblem *problem = groma_report_node (
    check, node, 0, "%s is %s, but the province image makes it %d", node->key, node->value, wanted);
  groma_problem_soften (problem, grade);
  const GromaFile *file = groma_mod_find (check->mod, node->text->name);
  problem->fixable = file != NULL && !file->from_base;
  if (problem->fixable && check->fixing)
    groma_node_set (node, groma_intern (check->importer, "%d", wanted));
}

/* Neither is mended here: the heights must be packed again. */
static void
check_descriptor (GromaFileCheck *check)
{
  GromaImporter *importer = check->importer;
  GromaFile *file = groma_map_file (importer, "topology", "heightmap.heightmap");
  const GromaNode *descriptor = groma_try_script (check, file);
  const GromaNode *node = groma_node_find (descriptor, "original_heightmap_size");
  double sides[2];
  if (groma_node_numbers (node, sides, 2) < 2)
    return;
  const GromaSize stated = { (int32_t) CLAMP (sides[0], 0, GROMA_MAX_SIDE),
                             (int32_t) CLAMP (sides[1], 0, GROMA_MAX_SIDE) };
  GromaFile *heights = groma_map_image (importer, NULL, "heightmap");
  GromaSize size;
  /* The base game's source image says nothing of a pair that the mod has packed. */
  if (heights != NULL && !heights->from_base && read_size (check, heights, &size)
      && !same_size (size, stated)) {
    GromaProblem *problem = groma_report_node (
      check, node, 0, "It gives the size %d x %d, but %s is %d x %d; repack it", stated.width,
      stated.height, groma_file_name (heights), size.width, size.height);
    groma_problem_soften (problem, check->game->forms->stated_size_grade);
    return;
  }
  const char *path = groma_node_get (descriptor, "indirection_file");
  uint32_t tile = 0;
  if (path == NULL || !groma_parse_whole (groma_node_get (descriptor, "tile_size"), &tile)
      || tile < 2 || tile > GROMA_MAX_SIDE
      || !read_size (check, groma_find_image (importer, path), &size))
    return;
  const int32_t step = (int32_t) tile - 1;
  const GromaSize tiles = { (stated.width + step - 1) / step, (stated.height + step - 1) / step };
  if (!same_size (size, tiles))
    groma_problem_soften (
      groma_report_node (check, node, 0,
                         "This size takes %d x %d tiles, but %s has %d x %d; repack it",
                         tiles.width, tiles.height, path, size.width, size.height),
      GROMA_GRADE_WARNING);
}

static void
check_statements (GromaFileCheck *check)
{
  GromaImporter *importer = check->importer;
  GromaShape shape = *groma_map_shape (check->map);
  const GromaGrade grade = check->game->forms->stated_size_grade;
  if (grade == GROMA_GRADE_OFF)
    return;
  if (!groma_has_map_defines (check->game)) {
    check_side (check, groma_node_find (importer->default_map, "width"), shape.size.width, 0,
                grade);
    check_side (check, groma_node_find (importer->default_map, "height"), shape.size.height, 0,
                grade);
    return;
  }
  check_descriptor (check);
  groma_read_map_defines (importer, &shape);
  const int32_t margin = check->game->heightmap == GROMA_HEIGHTMAP_PACKED;
  check_side (check, groma_recorded (importer, "defines", "WORLD_EXTENTS_X"),
              shape.size.width - margin, margin, GROMA_GRADE_WARNING);
  check_side (check, groma_recorded (importer, "defines", "WORLD_EXTENTS_Z"),
              shape.size.height - margin, margin, GROMA_GRADE_WARNING);
}

const GromaFileRule groma_file_rule_layer_size = {
  "layer-size",
  "The game lays its images over one another pixel by pixel.",
  GROMA_GRADE_ERROR,
  check_layers,
};

const GromaFileRule groma_file_rule_stated_size = {
  "stated-size",
  "The game trusts the size that it is told, and not the image's own.",
  GROMA_GRADE_ERROR,
  check_statements,
};
