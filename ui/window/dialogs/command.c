#include "ui/window/dialogs/command.h"

#include "editor/colormap/colormaps.h"
#include "editor/generate/provinces/barriers.h"
#include "ui/window/dialogs/dialog.h"
#include "ui/window/document/hierarchy.h"
#include "ui/window/document/rows.h"
#include "ui/window/document/selection.h"

#define COMMAND_KEY "groma-command"

static bool
creates (const GromaCommand *command)
{
  return g_str_has_suffix (command->name, ".create") || g_str_has_suffix (command->name, ".add");
}

static bool
set_argument (GromaDialog *dialog, GromaArgs *args, GromaOption *option, GError **error)
{
  const GromaParam *param = groma_option_param (option);
  g_autofree char *text = NULL;
  if (groma_option_get (option) == NULL)
    return true;
  if (param->type == GROMA_PARAM_IDS)
    text = groma_selection_text (groma_window_document (groma_dialog_window (dialog)));
  else if (param->type == GROMA_PARAM_FILE)
    text = groma_dialog_path (dialog, param->name, NULL);
  else
    text = g_strdup (groma_option_get (option));
  if (text == NULL)
    return groma_fail (error, GROMA_ERROR_INVALID, "Select some provinces on the map first");
  return groma_args_set (args, param->name, text, error);
}

/* What has just been made is what the user will paint with next. */
static void
paint_with_new_row (void *document, const GromaChange *change)
{
  if (change->kind != GROMA_CHANGE_ROW || change->before != NULL || change->after == NULL)
    return;
  g_autofree char *key = groma_row_key_text (change->table, change->after);
  groma_toolbox_set_paint_value (groma_document_toolbox (document), change->table, key);
}

static bool
accept (GromaDialog *dialog, GError **error)
{
  GromaDocument *document = groma_window_document (groma_dialog_window (dialog));
  const GromaCommand *command = g_object_get_data (G_OBJECT (dialog), COMMAND_KEY);
  const GPtrArray *options = groma_form_options (groma_dialog_form (dialog));
  g_autoptr (GromaArgs) args = groma_args_new (command);
  for (guint i = 0; i < options->len; i++)
    if (!set_argument (dialog, args, options->pdata[i], error))
      return false;
  if (strcmp (command->name, "country.create") == 0 && !groma_args_has (args, "tag")) {
    const char *name = groma_args_text (args, "name");
    g_autofree char *tag = groma_free_tag (groma_document_map (document), name != NULL ? name : "");
    groma_args_set (args, "tag", tag, NULL);
  }
  if (creates (command))
    groma_map_listen (groma_document_map (document), paint_with_new_row, document);
  const bool succeeded = groma_document_run (document, args, error);
  groma_map_unlisten (groma_document_map (document), paint_with_new_row, document);
  return succeeded;
}

/* What a parameter of a map.* command is now, or NULL. */
static char *
map_value (const GromaMap *map, const char *name)
{
  const GromaShape *shape = groma_map_shape (map);
  const struct {
    const char *name;
    double value;
  } numbers[] = { { "sea-level", shape->sea_level }, { "relief", shape->relief },
                  { "north", shape->north },         { "south", shape->south },
                  { "width", shape->size.width },    { "height", shape->size.height } };
  for (size_t i = 0; i < G_N_ELEMENTS (numbers); i++)
    if (strcmp (numbers[i].name, name) == 0)
      return g_strdup (groma_format_number (numbers[i].value).text);
  if (strcmp (name, "wrap") == 0)
    return g_strdup (shape->wrap ? "on" : "off");
  if (strcmp (name, "natural-borders") == 0)
    return g_strdup (groma_has_natural_borders (map) ? "on" : "off");
  if (strcmp (name, "update-colormap") == 0)
    return g_strdup (groma_map_setting (map, GROMA_COLORMAP_FOLLOWS_SETTING) == NULL ? "on"
                                                                                     : "off");
  if (strcmp (name, "encoding") == 0)
    return g_strdup (groma_encoding_names[shape->encoding]);
  return strcmp (name, "name") == 0 ? g_strdup (groma_map_setting (map, "name")) : NULL;
}

static char *
starting_value (GromaDocument *document, const GromaCommand *command, const GromaParam *param)
{
  const GArray *selection = groma_document_view_state (document)->selection;
  const GromaTableId table = groma_param_table (param);
  if (param->type == GROMA_PARAM_IDS)
    return selection->len > 0 || param->required ? g_strdup ("on") : NULL;
  /* A resize keeps the proportions unless it is given both sides. */
  if (strcmp (command->name, "map.resize") == 0 && !param->required)
    return NULL;
  if (g_str_has_prefix (command->name, "map.") && table == GROMA_N_TABLES)
    return map_value (groma_document_map (document), param->name);
  if (table == GROMA_N_TABLES || creates (command)
      || (!param->required && param != groma_command_param (command, 0)))
    return NULL;
  if (table == GROMA_TABLE_PROVINCES && selection->len > 0)
    return g_strdup_printf ("%u", g_array_index (selection, uint32_t, 0));
  return g_strdup (groma_toolbox_paint_value (groma_document_toolbox (document), table));
}

/* Of `id` and `provinces`, which both name provinces, the dialog shows the one that applies. */
static bool
is_shown (GromaDocument *document, const GromaCommand *command, const GromaParam *param)
{
  const bool selected = groma_document_view_state (document)->selection->len > 0;
  if (param->type == GROMA_PARAM_PATH)
    return false;
  if (param->type == GROMA_PARAM_IDS)
    return selected || param->required;
  return !(selected && strcmp (param->name, "id") == 0 && param->type == GROMA_PARAM_PROVINCE
           && !param->required && groma_command_find_param (command, "provinces") != NULL);
}

static void
add_option (GromaDialog *dialog, const GromaCommand *command, GromaParam param)
{
  GromaDocument *document = groma_window_document (groma_dialog_window (dialog));
  GromaOptionStyle style = { .no_slider = param.type == GROMA_PARAM_INT };
  g_autofree char *text =
    starting_value (document, command, groma_command_find_param (command, param.name));
  if (strcmp (command->name, "country.create") == 0 && strcmp (param.name, "tag") == 0) {
    param.required = false;
    style.none = "From the name";
  } else if (strcmp (command->name, "material.load") == 0 && param.type == GROMA_PARAM_MATERIAL) {
    style.none = "A new material";
  } else if (strcmp (command->name, "group.create") == 0 && strcmp (param.name, "key") == 0) {
    style.none = "The next free number";
  } else if (param.type == GROMA_PARAM_POINT) {
    style.none = "X,Y";
  } else if (!param.required && param.type != GROMA_PARAM_TEXT && param.type != GROMA_PARAM_FILE
             && groma_param_table (&param) == GROMA_N_TABLES) {
    style.none = g_str_has_suffix (command->name, ".set") ? "Unchanged" : "Automatic";
  }
  GromaOption *option = groma_form_add (groma_dialog_form (dialog), &param, style);
  if (text != NULL)
    groma_option_set (option, text);
}

static GromaDialog *
dialog_for (GromaWindow *window, const GromaCommand *command, const char *title)
{
  GromaDialog *dialog =
    groma_dialog_new (window, title, creates (command) ? "Create" : "Apply", accept);
  g_object_set_data (G_OBJECT (dialog), COMMAND_KEY, (void *) command);
  return dialog;
}

void
groma_show_attribute_dialog (GromaWindow *window, const char *command)
{
  const GromaCommand *set = groma_command_named (command);
  GromaDialog *dialog = dialog_for (window, set, "Add Attribute");
  groma_dialog_set_summary (dialog, "Any name and value, such as culture and roman.");
  const char *const names[] = { "attribute", "value", "provinces" };
  for (size_t i = 0; i < G_N_ELEMENTS (names); i++) {
    const GromaParam *param = groma_command_find_param (set, names[i]);
    GromaParam needed = param != NULL ? *param : *groma_command_param (set, 0);
    needed.required = true;
    add_option (dialog, set, needed);
  }
  gtk_window_present (GTK_WINDOW (dialog));
}

void
groma_show_command_dialog (GromaWindow *window, const GromaCommand *command)
{
  GromaDialog *dialog = dialog_for (window, command, command->title);
  groma_dialog_set_summary (dialog, command->summary);
  /* A new thing's name comes first, so that typing it and Enter is enough. */
  const GromaParam *name = creates (command) ? groma_command_find_param (command, "name") : NULL;
  if (name != NULL)
    add_option (dialog, command, *name);
  const GromaParam *param;
  for (size_t i = 0; (param = groma_command_param (command, i)) != NULL; i++)
    if (param != name && is_shown (groma_window_document (window), command, param))
      add_option (dialog, command, *param);
  gtk_window_present (GTK_WINDOW (dialog));
}

void
groma_show_new_group_dialog (GromaWindow *window, const char *kind)
{
  const GromaCommand *create = groma_command_named ("group.create");
  g_autoptr (GPtrArray) kinds =
    groma_list_group_kinds (groma_document_map (groma_window_document (window)));
  g_autofree char *word = groma_title_from_name (*kind != '\0' ? kind : "group");
  g_autofree char *title = g_strconcat ("New ", word, NULL);
  GromaDialog *dialog = dialog_for (window, create, title);
  GromaForm *form = groma_dialog_form (dialog);
  groma_dialog_set_summary (
    dialog, "The selected provinces move to it, with their share of what their old group has");
  const char *const names[] = { "name", "kind", "key", "provinces" };
  for (size_t i = 0; i < G_N_ELEMENTS (names); i++)
    add_option (dialog, create, *groma_command_find_param (create, names[i]));
  if (*kind != '\0' || kinds->len > 0)
    groma_form_set (form, "kind", *kind != '\0' ? kind : kinds->pdata[0]);
  groma_form_show (form, "kind", *kind == '\0');
  groma_form_show (form, "provinces", false);
  gtk_window_present (GTK_WINDOW (dialog));
}
