#include "ui/window/dialogs/dialogs.h"
#include "ui/window/dialogs/formats.h"

static const GromaParam folder_param = { "folder", "Folder", "Where the files go; it is made if need be",
                                         GROMA_PARAM_FILE, .required = true };
static const GromaParam force_param = { "force", "Export even with errors",
                                        "Write the files even if the game would refuse them",
                                        GROMA_PARAM_BOOL, .fallback = "off" };

typedef struct {
  GromaNotices *notices;
  GromaMap *map;
  const GromaFormat *format;
  char *folder;
  GromaExportOptions options;
} Export;

static bool
work (void *data, const GromaJob *job, GError **error)
{
  const Export *export = data;
  return export->format->export (export->map, export->folder, &export->options, job, error);
}

static void
done (void *data, bool succeeded)
{
  const Export *export = data;
  if (succeeded)
    groma_notices_hint (export->notices, "Exported to %s", export->folder);
}

static void
free_export (void *data)
{
  Export *export = data;
  groma_map_free (export->map);
  g_free (export->folder);
  g_free (export);
}

static bool
accept (GromaDialog *dialog, G_GNUC_UNUSED GError **error)
{
  GromaDocument *document = groma_window_document (groma_dialog_window (dialog));
  Export *export = g_new (Export, 1);
  *export = (Export){ groma_document_notices (document), groma_map_fork (groma_document_map (document)),
                      groma_dialog_format (dialog), groma_dialog_path (dialog, "folder", NULL),
                      { .force = groma_form_number (groma_dialog_form (dialog), "force") != 0 } };
  groma_notices_run (export->notices, &(GromaTask){ "Export", work, done, export, free_export });
  return true;
}

static void
show_format (GromaDialog *dialog)
{
  groma_dialog_set_summary (dialog, groma_dialog_format (dialog)->summary);
}

void
groma_show_export_dialog (GromaWindow *window)
{
  GromaDocument *document = groma_window_document (window);
  GromaDialog *dialog = groma_dialog_new (window, "Export", "Export", accept);
  GromaForm *form = groma_dialog_form (dialog);
  g_autofree char *name = groma_document_name (document);
  g_autofree char *folder = groma_free_path (NULL, name, " export");
  groma_option_set (
    groma_form_add (form, &folder_param, (GromaOptionStyle){ .paths = GROMA_PATH_FOLDER }), folder);
  groma_dialog_add_formats (dialog, false);
  groma_form_add (form, &force_param, (GromaOptionStyle){ 0 });

  const char *origin = groma_map_setting (groma_document_map (document), "source.format");
  if (origin != NULL
      && g_strv_contains (groma_option_param (groma_form_find (form, "format"))->choices, origin))
    groma_form_set (form, "format", origin);
  groma_dialog_recall (dialog);
  show_format (dialog);
  g_signal_connect_swapped (form, "edited", G_CALLBACK (show_format), dialog);
  gtk_window_present (GTK_WINDOW (dialog));
}
