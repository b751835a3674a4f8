#include "ui/window/dialogs/new.h"

#include "editor/generate/hex/world.h"
#include "editor/hex/grid.h"
#include "ui/window/dialogs/dialog.h"
#include "ui/window/dialogs/world-preview.h"
#include "ui/window/shell/files.h"

enum { LARGEST_FRIENDLY_SEED = 100000 };

/* The choices of "start", by bit. */
enum { START_BLANK = 1, START_HEXES = 2 };

static const GromaParam params[] = {
  { "start", "Start with",
    "A whole world, or level land to sculpt; of provinces or of hexagonal cells",
    GROMA_PARAM_CHOICE, .fallback = "a generated world",
    .choices = (const char *const[]){ "a generated world", "blank land", "a hex world",
                                      "blank hexes", NULL } },
  { "width", "Width", "In pixels", GROMA_PARAM_INT, .required = true, .fallback = "2048",
    .min = GROMA_MIN_SIDE, .max = GROMA_MAX_SIDE },
  { "height", "Height", "In pixels", GROMA_PARAM_INT, .required = true, .fallback = "1024",
    .min = GROMA_MIN_SIDE, .max = GROMA_MAX_SIDE },
  { "columns", "Columns", "Cells from west to east", GROMA_PARAM_INT, .required = true,
    .fallback = "80", .min = 1, .max = GROMA_HEX_MAX_SIDE },
  { "rows", "Rows", "Cells from north to south", GROMA_PARAM_INT, .required = true,
    .fallback = "50", .min = 1, .max = GROMA_HEX_MAX_SIDE },
  GROMA_STYLE_PARAM ("How the land lies", "continent"),
  { "seed", "Seed", "The same seed gives the same world", GROMA_PARAM_INT, true, "1",
    .max = UINT32_MAX },
  { "land", "Share of land", "How much of the map is above the sea", GROMA_PARAM_NUMBER,
    .fallback = "0.42", .min = 0.05, .max = 0.8 },
  { "provinces", "Provinces", "How many, land and sea together", GROMA_PARAM_INT, .min = 1,
    .max = 1000000 },
  { "countries", "Countries", "How many", GROMA_PARAM_INT, .min = 1, .max = 10000 },
  { "populate", "Populate", "Add cultures, religions, population, development and goods",
    GROMA_PARAM_BOOL, .fallback = "off" },
  { 0 },
};

static bool
starts (GromaForm *form, uint32_t way)
{
  return ((uint32_t) groma_form_number (form, "start") & way) != 0;
}

static GromaSize
cells_of (GromaForm *form)
{
  return (GromaSize){ (int32_t) groma_form_number (form, "columns"),
                      (int32_t) groma_form_number (form, "rows") };
}

/* For hexes, those of an ordinary world with the same continents, which serves as the preview. */
static GromaWorldOptions
options_of (GromaForm *form)
{
  GromaWorldOptions options = {
    .size = { (int32_t) groma_form_number (form, "width"),
              (int32_t) groma_form_number (form, "height") },
    .seed = (uint32_t) groma_form_number (form, "seed"),
    .provinces = (uint32_t) groma_form_number (form, "provinces"),
    .countries = (uint32_t) groma_form_number (form, "countries"),
    .land = groma_form_number (form, "land"),
    .encoding = groma_world_presets[(size_t) groma_form_number (form, "preset")].encoding,
    .blank = starts (form, START_BLANK),
    .populate = groma_form_number (form, "populate") != 0,
    .style = (GromaStyle) groma_form_number (form, "style"),
  };
  if (starts (form, START_HEXES)) {
    options.size = groma_hex_map_size (cells_of (form));
    options.provinces = 0;
    options.encoding = GROMA_ENCODING_PACKED;
    if (options.countries == 0)
      options.countries = groma_hex_usual_countries (cells_of (form));
  }
  return options;
}

typedef struct {
  GromaSize cells;
  GromaWorldOptions options;
} HexWorld;

static GromaMap *
make_hex_world (void *data, const GromaJob *job, GError **error)
{
  const HexWorld *world = data;
  return groma_generate_hex_world (world->cells, &world->options, job, error);
}

static bool
accept (GromaDialog *dialog, GError **error)
{
  GromaForm *form = groma_dialog_form (dialog);
  const HexWorld world = { cells_of (form), options_of (form) };
  g_autofree char *path = groma_dialog_destination (dialog, error);
  if (path != NULL && starts (form, START_HEXES))
    groma_files_create (groma_dialog_window (dialog), path,
                        &(GromaMapFactory){ "New map", make_hex_world,
                                            g_memdup2 (&world, sizeof world), .free = g_free });
  else if (path != NULL)
    groma_files_generate (groma_dialog_window (dialog), path, &world.options);
  return path != NULL;
}

static void
on_edited (GromaForm *form, GromaOption *option, G_GNUC_UNUSED gboolean done,
           GromaWorldPreview *preview)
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
  if (option == groma_form_find (form, "style"))
    groma_form_set (
      form, "land",
      groma_format_number (groma_style_traits[(size_t) groma_form_number (form, "style")].land)
        .text);
  const GromaWorldOptions options = options_of (form);
  const char *const generated[] = { "style", "seed", "land", "provinces", "countries", "populate" };
  for (size_t i = 0; i < G_N_ELEMENTS (generated); i++)
    gtk_widget_set_sensitive (GTK_WIDGET (groma_form_find (form, generated[i])), !options.blank);
  const char *const for_pixels[] = { "preset", "width", "height", "provinces" };
  for (size_t i = 0; i < G_N_ELEMENTS (for_pixels); i++)
    groma_form_show (form, for_pixels[i], !starts (form, START_HEXES));
  groma_form_show (form, "columns", starts (form, START_HEXES));
  groma_form_show (form, "rows", starts (form, START_HEXES));
  groma_world_preview_show (preview, &options);
}

static void
on_shuffle (GromaWorldPreview *preview, GromaForm *form)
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
  GromaWorldPreview *preview = g_object_new (GROMA_TYPE_WORLD_PREVIEW, NULL);
  groma_dialog_set_preview (dialog, GTK_WIDGET (preview));
  groma_dialog_add_destination (dialog, "World");
  groma_form_add (form, &params[0], (GromaOptionStyle){ 0 });
  add_presets (dialog);
  groma_dialog_add (dialog, params + 1);
  g_signal_connect_object (form, "edited", G_CALLBACK (on_edited), preview, 0);
  g_signal_connect_object (preview, "shuffle", G_CALLBACK (on_shuffle), form, 0);
  on_shuffle (preview, form);
  gtk_window_present (GTK_WINDOW (dialog));
}
