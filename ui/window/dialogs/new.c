#include "editor/generate/world.h"
#include "ui/window/dialogs/dialog.h"
#include "ui/window/dialogs/dialogs.h"
#include "ui/window/dialogs/preview.h"
#include "ui/window/files.h"

enum { LARGEST_FRIENDLY_SEED = 100000 };

static const GromaParam params[] = {
  { "start", "Start with", "A whole world, or level land to sculpt", GROMA_PARAM_CHOICE,
    .fallback = "a generated world",
    .choices = (const char *const[]){ "a generated world", "blank land", NULL } },
  { "width", "Width", "In pixels", GROMA_PARAM_INT, true, "2048", GROMA_MIN_SIDE, GROMA_MAX_SIDE,
    NULL },
  { "height", "Height", "In pixels", GROMA_PARAM_INT, true, "1024", GROMA_MIN_SIDE, GROMA_MAX_SIDE,
    NULL },
  { "seed", "Seed", "The same seed gives the same world", GROMA_PARAM_INT, true, "1",
    .max = UINT32_MAX },
  { "land", "Share of land", "How much of the map is above the sea", GROMA_PARAM_NUMBER,
    .fallback = "0.38", .min = 0.05, .max = 0.8 },
  { "provinces", "Provinces", "How many, land and sea together", GROMA_PARAM_INT, .min = 1,
    .max = 1000000 },
  { "countries", "Countries", "How many", GROMA_PARAM_INT, .min = 1, .max = 10000 },
  { 0 },
};

static GromaWorldOptions
options_of (GromaForm *form)
{
  return (GromaWorldOptions){
    .size = { (int32_t) groma_form_number (form, "width"),
              (int32_t) groma_form_number (form, "height") },
    .seed = (uint32_t) groma_form_number (form, "seed"),
    .provinces = (uint32_t) groma_form_number (form, "provinces"),
    .countries = (uint32_t) groma_form_number (form, "countries"),
    .land = groma_form_number (form, "land"),
    .encoding = groma_world_presets[(size_t) groma_form_number (form, "preset")].encoding,
    .blank = groma_form_number (form, "start") != 0,
  };
}

static bool
accept (GromaDialog *dialog, GError **error)
{
  const GromaWorldOptions options = options_of (groma_dialog_form (dialog));
  g_autofree char *path = groma_dialog_destination (dialog, error);
  if (path != NULL)
    groma_files_generate (groma_dialog_window (dialog), path, &options);
  return path != NULL;
}

static void
on_edited (GromaForm *form, GromaOption *option, G_GNUC_UNUSED gboolean done, GromaPreview *preview)
{
  if (option == groma_form_find (form, "preset")) {
    const GromaWorldPreset *preset =
      &groma_world_presets[(size_t) groma_form_number (form, "preset")];
    const GromaSize size = preset->size;
    groma_form_set (form, "provinces",
                    preset->provinces > 0 ? groma_format_number (preset->provinces).text : NULL);
    groma_form_set (form, "width", groma_format_number (size.width).text);
    groma_form_set (form, "height", groma_format_number (size.height).text);
  }
  const GromaWorldOptions options = options_of (form);
  const char *const generated[] = { "seed", "land", "provinces", "countries" };
  for (size_t i = 0; i < G_N_ELEMENTS (generated); i++)
    gtk_widget_set_sensitive (GTK_WIDGET (groma_form_find (form, generated[i])), !options.blank);
  groma_preview_show (preview, &options);
}

static void
on_shuffle (GromaPreview *preview, GromaForm *form)
{
  groma_form_set (form, "seed",
                  groma_format_number (g_random_int_range (1, LARGEST_FRIENDLY_SEED)).text);
  on_edited (form, NULL, TRUE, preview);
}

static void
add_presets (GromaDialog *dialog)
{
  GPtrArray *titles = groma_dialog_new_list (dialog);
  for (const GromaWorldPreset *preset = groma_world_presets; preset->title != NULL; preset++)
    g_ptr_array_add (titles, (void *) preset->title);
  const char *const *choices = (const char *const *) titles->pdata;
  groma_form_add (groma_dialog_form (dialog),
                  &(GromaParam){ "preset", "Made for",
                                 "A size and a number of provinces that suit a game",
                                 GROMA_PARAM_CHOICE, .fallback = choices[0], .choices = choices },
                  (GromaOptionStyle){ .labels = choices });
}

void
groma_show_new_dialog (GromaWindow *window)
{
  GromaDialog *dialog = groma_dialog_new (window, "New Map", "Create", accept);
  GromaForm *form = groma_dialog_form (dialog);
  GromaPreview *preview = g_object_new (GROMA_TYPE_PREVIEW, NULL);
  groma_dialog_set_preview (dialog, GTK_WIDGET (preview));
  groma_dialog_add_destination (dialog, "World");
  add_presets (dialog);
  groma_dialog_add (dialog, params);
  g_signal_connect_object (form, "edited", G_CALLBACK (on_edited), preview, 0);
  g_signal_connect_object (preview, "shuffle", G_CALLBACK (on_shuffle), form, 0);
  on_shuffle (preview, form);
  gtk_window_present (GTK_WINDOW (dialog));
}
