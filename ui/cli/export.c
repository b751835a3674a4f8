#include "projects/formats/format.h"
#include "projects/project.h"
#include "ui/cli/cli.h"

#include <stdio.h>

int
groma_cli_export (int argc, char **argv)
{
  g_autofree char *name = NULL;
  gboolean force = FALSE;
  const GOptionEntry entries[] = {
    GROMA_OPTION_TEXT ("format", &name, "NAME", "The format to write; required"),
    GROMA_OPTION_FLAG ("force", &force, "Export even what the game would refuse"),
    G_OPTION_ENTRY_NULL,
  };
  g_autofree char *formats = groma_cli_describe_formats (true);
  g_auto (GStrv) operands =
    groma_cli_parse (argc, argv,
                     &(GromaUsage){ "PROJECT DIR", "Writes the map's files into the folder DIR.",
                                    formats, entries });
  if (operands == NULL)
    return GROMA_EXIT_USAGE;
  if (name == NULL)
    return groma_cli_misuse ("export needs --format NAME. %s", g_strchomp (formats));

  g_autoptr (GError) error = NULL;
  const GromaFormat *format = groma_format_find (name, &error);
  if (format == NULL)
    return groma_cli_misuse ("%s", error->message);
  if (format->export == NULL)
    return groma_cli_misuse ("%s can be imported but not exported", format->name);

  g_autoptr (GromaProject) project = groma_project_open (operands[0], GROMA_OPEN_READ, &error);
  if (project == NULL
      || !format->export(groma_editor_map (groma_project_editor (project)), operands[1],
                         &(GromaExportOptions){ .force = force }, groma_cli_job (), &error))
    return groma_cli_fail (error);
  groma_cli_end_progress ();
  printf ("Exported %s to %s as %s\n", operands[0], operands[1], format->name);
  return GROMA_EXIT_OK;
}
