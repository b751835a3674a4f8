#include "editor/generate/hex/world.h"
#include "projects/formats/open/drawings/drawings.h"
#include "projects/project.h"
#include "ui/cli/files.h"
#include "ui/cli/options.h"
#include "ui/cli/report.h"
#include "ui/cli/subcommands/subcommands.h"

enum { MAX_PROVINCES = 1000000 };

int
groma_cli_new (int argc, char **argv)
{
  g_autofree char *size = NULL, *seed = NULL, *provinces = NULL, *encoding = NULL, *hex = NULL;
  g_autofree char *mask = NULL, *drawing = NULL, *style = NULL;
  gboolean blank = FALSE, populate = FALSE, force = FALSE;
  const GOptionEntry entries[] = {
    GROMA_OPTION_TEXT ("size", &size, "WxH", "The map's size in pixels"),
    GROMA_OPTION_TEXT ("seed", &seed, "N", "Which world to make; 1 by default"),
    GROMA_OPTION_TEXT ("style", &style, "NAME",
                       "earth, archipelago, continent or inland-sea; classic by default"),
    GROMA_OPTION_TEXT ("provinces", &provinces, "N",
                       "How many provinces; by default to suit the size"),
    GROMA_OPTION_TEXT ("encoding", &encoding, "NAME", "packed (32 materials) or quad (256)"),
    GROMA_OPTION_TEXT ("hex", &hex, "COLSxROWS", "A world of hexagonal cells"),
    GROMA_OPTION_TEXT ("mask", &mask, "IMAGE", "Take the coasts from a drawing of land and sea"),
    GROMA_OPTION_TEXT ("drawing", &drawing, "IMAGE",
                       "Take the provinces from outlines or flat colours"),
    GROMA_OPTION_FLAG ("blank", &blank, "Level land without provinces"),
    GROMA_OPTION_FLAG ("populate", &populate, "Add cultures, religions, people and goods"),
    GROMA_OPTION_FLAG ("force", &force, "Replace PROJECT if it exists"),
    G_OPTION_ENTRY_NULL,
  };
  g_auto (GStrv) operands = groma_cli_parse (
    argc, argv,
    &(GromaCliUsage){ "PROJECT", "Makes a project with a generated world.", NULL, entries });
  GromaWorldOptions options = { .seed = 1, .blank = blank, .populate = populate };
  GromaSize cells = { 0 };
  if (operands == NULL || !groma_cli_size ("--hex", hex, &cells)
      || !groma_cli_size ("--size", size, &options.size)
      || !groma_cli_whole ("--seed", seed, 0, UINT32_MAX, &options.seed)
      || !groma_cli_whole ("--provinces", provinces, 1, MAX_PROVINCES, &options.provinces))
    return GROMA_EXIT_USAGE;
  if (hex != NULL && (size != NULL || provinces != NULL))
    return groma_cli_misuse (
      "--hex sets the size and the provinces; leave out --size and --provinces");
  const bool is_drawn = mask != NULL || drawing != NULL;
  if (is_drawn && (blank || hex != NULL))
    return groma_cli_misuse ("--mask and --drawing go with neither --blank nor --hex");
  if (drawing != NULL && provinces != NULL)
    return groma_cli_misuse ("--drawing sets the provinces; leave out --provinces");
  if (blank && populate)
    return groma_cli_misuse ("--blank makes no provinces to populate; leave one of them out");
  if (blank && style != NULL)
    return groma_cli_misuse ("--blank makes level land, which has no style; leave one of them out");
  if (size != NULL && MIN (options.size.width, options.size.height) < GROMA_MIN_SIDE)
    return groma_cli_misuse ("--size takes sides of at least %d, not %s", GROMA_MIN_SIDE, size);

  g_autoptr (GError) error = NULL;
  const GromaParam encodings = { "--encoding", .type = GROMA_PARAM_CHOICE,
                                 .choices = groma_encoding_names };
  g_auto (GromaValue) chosen = { 0 };
  if (encoding != NULL && !groma_value_parse (&encodings, encoding, &chosen, &error))
    return groma_cli_misuse ("%s", error->message);
  options.encoding = (GromaEncoding) chosen.number;
  const GromaParam styles = { "--style", .type = GROMA_PARAM_CHOICE, .choices = groma_style_names };
  g_auto (GromaValue) styled = { 0 };
  if (style != NULL && !groma_value_parse (&styles, style, &styled, &error))
    return groma_cli_misuse ("%s", error->message);
  options.style = (GromaStyle) styled.number;

  if (!groma_cli_may_create (operands[0], force))
    return GROMA_EXIT_FAILURE;
  g_autoptr (GromaMap) map =
    is_drawn      ? groma_world_from_drawings (mask, drawing, &options, groma_cli_job (), &error)
    : hex != NULL ? groma_generate_hex_world (cells, &options, groma_cli_job (), &error)
                  : groma_generate_world (&options, groma_cli_job (), &error);
  if (map == NULL || !groma_project_create (operands[0], map, force, groma_cli_job (), &error))
    return groma_cli_fail (error);
  groma_cli_print_created (operands[0], map);
  return GROMA_EXIT_OK;
}
