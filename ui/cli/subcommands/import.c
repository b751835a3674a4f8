#include "projects/format-registry.h"
#include "projects/launcher/launcher.h"
#include "projects/project.h"
#include "ui/cli/files.h"
#include "ui/cli/options.h"
#include "ui/cli/report.h"
#include "ui/cli/subcommands/subcommands.h"

#include <stdio.h>

/* What the import found by itself. */
static void
print_findings (const GromaMap *map, const GromaInstalledGame *base, bool codepage_was_named)
{
  const char *codepage = groma_map_setting (map, GROMA_CODEPAGE_SETTING);
  const char *lines = groma_map_setting (map, "source.dependencies");
  g_auto (GStrv) dependencies = g_strsplit (lines != NULL ? lines : "", "\n", -1);
  for (size_t i = 0; dependencies[i] != NULL; i++)
    printf ("It depends on %s\n", dependencies[i]);
  if (base != NULL)
    printf ("The base game is %s in %s (--no-base leaves it out)\n", base->format->title,
            base->folder);
  if (codepage != NULL && !codepage_was_named)
    printf ("Its text is read as %s (--codepage names another)\n", codepage);
}

int
groma_cli_import (int argc, char **argv)
{
  g_autofree char *name = NULL, *base = NULL, *sea_level = NULL, *countries = NULL, *size = NULL,
                  *date = NULL, *codepage = NULL;
  gboolean force = FALSE, no_base = FALSE, all_tiles = FALSE;
  const GOptionEntry entries[] = {
    GROMA_OPTION_TEXT ("format", &name, "NAME", "The source's format; detected by default"),
    GROMA_OPTION_TEXT ("base", &base, "GAME_DIR", "The game's folder, for what a mod lacks"),
    GROMA_OPTION_FLAG ("no-base", &no_base, "Do not use the game that Steam has installed"),
    GROMA_OPTION_TEXT ("codepage", &codepage, "NAME",
                       "Of a mod's text, such as 1251 or GBK; detected by default"),
    GROMA_OPTION_TEXT ("date", &date, "Y.M.D",
                       "The day whose owners are read; by default the start"),
    GROMA_OPTION_TEXT ("sea-level", &sea_level, "V", "0 to 65535; an 8-bit value times 257"),
    GROMA_OPTION_TEXT ("countries", &countries, "GEOJSON",
                       "Outlines to lay over an elevation file"),
    GROMA_OPTION_TEXT ("size", &size, "WxH", "The size of a raw heightmap that is not square"),
    GROMA_OPTION_FLAG ("all-tiles", &all_tiles,
                       "Make a material of every tile of a terrain atlas, as the window does"),
    GROMA_OPTION_FLAG ("force", &force, "Replace PROJECT if it exists"),
    G_OPTION_ENTRY_NULL,
  };
  g_autofree char *formats = groma_cli_describe_formats (false);
  const GromaCliUsage usage = {
    "SOURCE PROJECT",
    "Makes a project from a mod or game folder, a layers folder or an elevation file.",
    formats,
    entries,
  };
  g_auto (GStrv) operands = groma_cli_parse (argc, argv, &usage);
  GromaImportOptions options = { .base = base,
                                 .date = date,
                                 .has_sea_level = sea_level != NULL,
                                 .countries = countries,
                                 .codepage = codepage,
                                 .first_tiles = !all_tiles };
  uint32_t level = 0;
  if (operands == NULL || !groma_cli_whole ("--sea-level", sea_level, 0, GROMA_MAX_HEIGHT, &level)
      || !groma_cli_size ("--size", size, &options.size))
    return GROMA_EXIT_USAGE;
  options.sea_level = (uint16_t) level;

  g_autoptr (GError) error = NULL;
  const GromaFormat *format = name != NULL ? groma_format_find (name, &error) : NULL;
  if (error != NULL
      || (codepage != NULL && !groma_codepage_find (codepage, &(GromaCodepage){ 0 }, &error)))
    return groma_cli_misuse ("%s", error->message);
  if (no_base && base != NULL)
    return groma_cli_misuse ("--base and --no-base exclude each other");
  if (countries != NULL && g_file_test (operands[0], G_FILE_TEST_IS_DIR))
    return groma_cli_misuse ("--countries goes with an elevation file, not with a folder");
  if (!groma_cli_may_create (operands[1], force))
    return GROMA_EXIT_FAILURE;
  g_autoptr (GromaLauncher) launcher = groma_launcher_scan (NULL);
  const GromaInstalledGame *installed =
    groma_launcher_complete (launcher, format, operands[0], !no_base, &options);
  g_autoptr (GromaMap) map = groma_import (format, operands[0], &options, groma_cli_job (), &error);
  if (map == NULL || !groma_project_create (operands[1], map, force, groma_cli_job (), &error))
    return groma_cli_fail (error);
  groma_cli_print_created (operands[1], map);
  print_findings (map, installed, codepage != NULL);
  return GROMA_EXIT_OK;
}
