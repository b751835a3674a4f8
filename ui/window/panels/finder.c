#include "ui/window/panels/finder.h"

#include "projects/catalog.h"
#include "ui/window/rows.h"
#include "ui/window/selection.h"

enum { WIDTH = 340, HEIGHT = 420, N_PLACE_TABLES = 3 };

static const GromaTableId place_tables[N_PLACE_TABLES] = { GROMA_TABLE_COUNTRIES,
                                                           GROMA_TABLE_PROVINCES,
                                                           GROMA_TABLE_GROUPS };

typedef struct {
  GtkPopover *popover;
  GromaList *list;
  GromaDocument *document;
  GPtrArray *rows[N_PLACE_TABLES];
  const GromaCommand **commands;
} Finder;

static void
free_finder (void *data)
{
  Finder *finder = data;
  for (size_t i = 0; i < N_PLACE_TABLES; i++)
    g_clear_pointer (&finder->rows[i], g_ptr_array_unref);
  g_free (finder->commands);
  g_free (finder);
}

static Finder *
finder_new (const char *prompt, GromaDescribeFunc describe, GCallback on_chosen)
{
  Finder *finder = g_new0 (Finder, 1);
  finder->list =
    g_object_new (GROMA_TYPE_LIST, "width-request", WIDTH, "height-request", HEIGHT, NULL);
  finder->popover = g_object_new (GTK_TYPE_POPOVER, "child", finder->list, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (finder->popover), "list");
  g_object_set_data_full (G_OBJECT (finder->popover), "finder", finder, free_finder);
  groma_list_set_source (finder->list, describe, finder);
  groma_list_set_texts (finder->list, prompt, "The map has no provinces or countries yet");
  g_signal_connect_swapped (finder->list, "chosen", on_chosen, finder);
  g_signal_connect_swapped (finder->popover, "show", G_CALLBACK (groma_list_start_search),
                            finder->list);
  return finder;
}

static const void *
place_at (const Finder *finder, guint index, GromaTableId *table)
{
  size_t i = 0;
  while (i + 1 < N_PLACE_TABLES && index >= finder->rows[i]->len)
    index -= finder->rows[i++]->len;
  *table = place_tables[i];
  return finder->rows[i]->pdata[index];
}

static void
describe_place (void *data, guint index, GromaItem *item)
{
  const Finder *finder = data;
  GromaTableId table;
  const void *row = place_at (finder, index, &table);
  groma_row_describe (finder->document, table, row, item);
}

static void
on_place_chosen (Finder *finder, guint index)
{
  GromaTableId table;
  const void *row = place_at (finder, index, &table);
  gtk_popover_popdown (finder->popover);
  groma_selection_reveal (finder->document, table, row);
  gtk_widget_activate_action (GTK_WIDGET (finder->popover), "win.focus-map", NULL);
}

static void
load_places (Finder *finder)
{
  guint count = 0;
  for (size_t i = 0; i < N_PLACE_TABLES; i++) {
    g_clear_pointer (&finder->rows[i], g_ptr_array_unref);
    finder->rows[i] = groma_rows_to_list (finder->document, place_tables[i]);
    count += finder->rows[i]->len;
  }
  groma_list_reload (finder->list, count);
}

GtkWidget *
groma_place_finder_new (GromaDocument *document)
{
  Finder *finder =
    finder_new ("Province, country or group", describe_place, G_CALLBACK (on_place_chosen));
  finder->document = document;
  g_signal_connect_swapped (finder->popover, "show", G_CALLBACK (load_places), finder);
  return GTK_WIDGET (finder->popover);
}

static void
describe_command (void *data, guint index, GromaItem *item)
{
  const GromaCommand *command = ((const Finder *) data)->commands[index];
  item->title = command->title;
  g_strlcpy (item->detail, command->name, sizeof item->detail);
}

static void
on_command_chosen (Finder *finder, guint index)
{
  GtkWidget *popover = GTK_WIDGET (finder->popover);
  gtk_popover_popdown (finder->popover);
  gtk_widget_activate_action (popover, "win.focus-map", NULL);
  gtk_widget_activate_action (popover, "win.command", "s", finder->commands[index]->name);
}

static void
load_commands (Finder *finder)
{
  guint count = 0;
  while (finder->commands[count] != NULL)
    count++;
  groma_list_reload (finder->list, count);
}

GtkWidget *
groma_command_finder_new (void)
{
  Finder *finder = finder_new ("Any command", describe_command, G_CALLBACK (on_command_chosen));
  finder->commands = groma_catalog_new ();
  g_signal_connect_swapped (finder->popover, "show", G_CALLBACK (load_commands), finder);
  return GTK_WIDGET (finder->popover);
}
