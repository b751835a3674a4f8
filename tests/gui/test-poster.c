/* The Export Picture dialog's posters. */
#include "tests/gui/in-process.h"
#include "tests/gui/suites.h"
#include "ui/window/dialogs/dialog.h"
#include "ui/window/dialogs/picture.h"

static void
test_dialog_writes_a_poster (void)
{
  g_autoptr (TestFolder) folder = test_folder_new ();
  g_autofree char *project = fixture_project_new (folder, "plain");
  g_autofree char *typed = g_build_filename (folder, "map.png", NULL);
  g_autofree char *path = g_build_filename (folder, "map.svg", NULL), *svg = NULL;
  GromaWindow *window = show_window (project);
  gtk_widget_set_visible (groma_workspace_viewport (groma_window_workspace (window)), FALSE);
  groma_show_picture_dialog (window);
  GtkWidget *dialog = find_window (GROMA_TYPE_DIALOG);
  GromaForm *form = groma_dialog_form (GROMA_DIALOG (dialog));
  groma_form_set (form, "file", typed);
  groma_form_set (form, "kind", "a poster (SVG)");
  g_signal_emit_by_name (groma_form_find (form, "kind"), "edited", TRUE);
  g_assert_cmpstr (groma_form_get (form, "file"), ==, path);
  groma_form_set (form, "title", "Mine & yours");
  groma_form_set (form, "width", "900");
  gtk_widget_activate (gtk_window_get_default_widget (GTK_WINDOW (dialog)));
  run_until (g_file_test (path, G_FILE_TEST_EXISTS));
  g_assert_true (g_file_get_contents (path, &svg, NULL, NULL));
  g_assert_nonnull (strstr (svg, " width=\"900\""));
  g_assert_nonnull (strstr (svg, ">Mine &amp; yours</text>"));
  close_window (window);
}

void
add_poster_dialog_tests (void)
{
  g_test_add_func ("/poster/dialog-writes-one", test_dialog_writes_a_poster);
}
