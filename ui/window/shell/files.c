#include "ui/window/shell/files.h"

#include "editor/map/province-stats.h"
#include "editor/system/files.h"
#include "projects/format-registry.h"
#include "projects/formats/games/baseline/baseline.h"
#include "projects/launcher/launcher.h"
#include "projects/sync/sync.h"
#include "ui/window/document/saved-state.h"
#include "ui/window/document/selection.h"
#include "ui/window/mod/locate.h"

#include <math.h>

#define SHOWCASE_SPAN 0.32
#define SHOWCASE_PITCH 58
#define INLAND 70 /* Map pixels of owned land on every side. */

typedef struct {
  GromaWindow *window;
  char *path;
  GromaMapFactory factory; /* Zero when an existing project is opened. */
  GromaProjectCopy *copy;  /* What Save As writes. */
  GromaProject *project;
} Opening;

static bool
create (const Opening *opening, const GromaJob *job, GError **error)
{
  g_autoptr (GromaMap) map = opening->factory.make (opening->factory.data, job, error);
  return map != NULL && groma_project_create (opening->path, map, true, job, error);
}

static bool
open_work (void *data, const GromaJob *job, GError **error)
{
  Opening *opening = data;
  if (opening->factory.make != NULL && !create (opening, job, error))
    return false;
  opening->project = groma_project_open (opening->path, GROMA_OPEN_WRITE_OR_READ, error);
  return opening->project != NULL;
}

static bool
is_inland (const GromaMap *map, GromaPoint at)
{
  for (int32_t i = 0; i < 9; i++) {
    const int32_t column = i % 3 - 1, row = i / 3 - 1;
    const GromaProvince *province =
      groma_province_under (map, (GromaPoint){ at.x + column * INLAND, at.y + row * INLAND });
    if (province == NULL || province->owner == NULL)
      return false;
  }
  return true;
}

/* Looks across the land from above the inland province that is nearest the middle of the map. */
static void
remember_showcase_view (GromaProject *project)
{
  const GromaMap *map = groma_editor_map (groma_project_editor (project));
  const GromaSize size = groma_map_shape (map)->size;
  GromaView view = groma_view_default (map, size);
  g_autoptr (GPtrArray) provinces = groma_map_rows (map, GROMA_TABLE_PROVINCES);
  double nearest = INFINITY;
  for (guint i = 0; i < provinces->len; i++) {
    const GromaProvince *province = provinces->pdata[i];
    const GromaPoint at = groma_map_extent (map, province->id).inside;
    const double distance = hypot (at.x - size.width / 2.0, at.y - size.height / 2.0);
    if (distance < nearest && is_inland (map, at)) {
      nearest = distance;
      view.camera =
        (GromaCamera){ at.x, at.y, .span = size.width * SHOWCASE_SPAN, .pitch = SHOWCASE_PITCH };
    }
  }
  groma_saved_state_save_view (groma_project_path (project), &view);
}

static void
open_done (void *data, bool succeeded)
{
  Opening *opening = data;
  if (succeeded && opening->factory.make != NULL)
    groma_saved_state_forget_view (opening->path);
  if (succeeded && opening->factory.showcase)
    remember_showcase_view (opening->project);
  const char *refusal = succeeded ? groma_project_refusal (opening->project) : NULL;
  g_autofree char *notice =
    refusal != NULL ? g_strdup_printf ("Cannot save %s: %s", opening->path, refusal) : NULL;
  groma_window_offer_project (opening->window, g_steal_pointer (&opening->project), notice);
}

static void
free_opening (void *data)
{
  Opening *opening = data;
  if (opening->factory.free != NULL)
    opening->factory.free (opening->factory.data);
  g_clear_pointer (&opening->copy, groma_project_copy_free);
  g_free (opening->path);
  g_free (opening);
}

void
groma_files_create (GromaWindow *window, const char *path, const GromaMapFactory *factory)
{
  Opening *opening = g_new (Opening, 1);
  *opening = (Opening){ .window = window, .path = g_strdup (path), .factory = *factory };
  groma_notices_run (
    groma_window_notices (window),
    &(GromaBackgroundTask){ factory->title, open_work, open_done, opening, free_opening });
}

bool
groma_files_is_open (GromaWindow *window, const char *path)
{
  GromaDocument *document = groma_window_document (window);
  if (document == NULL)
    return false;
  g_autofree char *named = groma_system_identity (path),
                  *shown =
                    groma_system_identity (groma_project_path (groma_document_project (document)));
  return named != NULL && g_strcmp0 (named, shown) == 0;
}

typedef struct {
  Opening opening; /* Its path is found on the way. */
  char *source;
  const GromaFormat *format;
  char *open_path; /* The open project, and its map; or NULL. */
  GromaMap *open_map;
  bool open_is_writable, is_open;
} ModOpening;

static GromaMap *
import_mod (void *data, const GromaJob *job, GError **error)
{
  const ModOpening *mod = data;
  g_autoptr (GromaLauncher) launcher = groma_launcher_scan (NULL);
  GromaImportOptions options = { 0 };
  groma_launcher_complete (launcher, NULL, mod->source, true, &options);
  return groma_import (mod->format, mod->source, &options, job, error);
}

static bool
open_mod_work (void *data, const GromaJob *job, GError **error)
{
  ModOpening *mod = data;
  g_autofree char *folder = groma_find_mod (mod->source, &mod->format, error);
  if (folder == NULL)
    return false;
  const bool same = mod->open_map != NULL && groma_mod_folder (mod->open_map) != NULL
                    && groma_is_mod_folder (mod->open_map, folder);
  if ((mod->is_open = same && mod->open_is_writable))
    return true;
  mod->opening.path =
    same ? g_strdup (mod->open_path) : groma_find_mod_project (folder, mod->open_path, error);
  if (mod->opening.path == NULL)
    return false;
  if (!g_file_test (mod->opening.path, G_FILE_TEST_EXISTS))
    mod->opening.factory = (GromaMapFactory){ .make = import_mod, .data = mod };
  return open_work (&mod->opening, job, error);
}

static void
open_mod_done (void *data, bool succeeded)
{
  ModOpening *mod = data;
  GromaNotices *notices = groma_window_notices (mod->opening.window);
  if (mod->is_open) {
    groma_notices_hint (notices, "That mod is the one that is open");
    return;
  }
  open_done (&mod->opening, succeeded);
  /* The dialog has what a partial mod needs: the base game. */
  if (!succeeded && mod->format != NULL) {
    g_autofree char *source = g_filename_display_name (mod->source);
    g_autoptr (GVariant) target = g_variant_ref_sink (g_variant_new_string (source));
    g_autofree char *action = g_action_print_detailed_name ("win.import-path", target);
    groma_notices_add_button (notices, "Import…", action);
  }
}

static void
free_mod_opening (void *data)
{
  ModOpening *mod = data;
  g_clear_pointer (&mod->open_map, groma_map_free);
  g_free (mod->opening.path);
  g_free (mod->open_path);
  g_free (mod->source);
  g_free (mod);
}

static void
open_mod (GromaWindow *window, const char *source)
{
  GromaDocument *document = groma_window_document (window);
  if (document != NULL && !groma_document_prepare_edit (document))
    return;
  ModOpening *mod = g_new (ModOpening, 1);
  *mod = (ModOpening){ .opening.window = window, .source = g_strdup (source) };
  if (document != NULL) {
    mod->open_path = g_strdup (groma_project_path (groma_document_project (document)));
    mod->open_map = groma_map_fork (groma_document_map (document));
    mod->open_is_writable = groma_project_is_writable (groma_document_project (document));
  }
  groma_notices_run (groma_window_notices (window),
                     &(GromaBackgroundTask){ "Opening the mod", open_mod_work, open_mod_done, mod,
                                             free_mod_opening });
}

void
groma_files_open (GromaWindow *window, const char *path)
{
  if (groma_may_be_mod (path)) {
    open_mod (window, path);
    return;
  }
  /* One that could only be read may be free by now. */
  if (groma_files_is_open (window, path)
      && groma_project_is_writable (groma_document_project (groma_window_document (window))))
    groma_notices_hint (groma_window_notices (window), "That project is the one that is open");
  else
    groma_files_create (window, path, &(GromaMapFactory){ .title = "Opening" });
}

static GromaMap *
generate (void *options, const GromaJob *job, GError **error)
{
  return groma_generate_world (options, job, error);
}

void
groma_files_generate (GromaWindow *window, const char *path, const GromaWorldOptions *options)
{
  groma_files_create (window, path,
                      &(GromaMapFactory){ "New map", generate, g_memdup2 (options, sizeof *options),
                                          .free = g_free });
}

void
groma_files_open_last (GromaWindow *window)
{
  g_auto (GStrv) recent = groma_saved_state_recent ();
  g_autofree char *folder = g_build_filename (g_get_user_data_dir (), "groma", NULL);
  g_autofree char *first = g_build_filename (folder, "First world.groma", NULL);
  if (recent[0] != NULL || g_file_test (first, G_FILE_TEST_EXISTS)) {
    groma_files_open (window, recent[0] != NULL ? recent[0] : first);
    return;
  }
  g_mkdir_with_parents (folder, 0700);
  const GromaWorldOptions options = { .seed = 4, .style = GROMA_STYLE_CONTINENT };
  groma_files_create (window, first,
                      &(GromaMapFactory){ "Your first world", generate,
                                          g_memdup2 (&options, sizeof options), g_free,
                                          .showcase = true });
}

static bool
copy_work (void *data, const GromaJob *job, GError **error)
{
  const Opening *opening = data;
  return groma_project_copy_write (opening->copy, opening->path, true, job, error)
         && open_work (data, job, error);
}

static void
copy_done (void *data, bool succeeded)
{
  const Opening *opening = data;
  if (succeeded)
    groma_window_continue_in (opening->window, opening->project);
}

void
groma_files_save_as (GromaWindow *window, const char *path)
{
  GromaDocument *document = groma_window_document (window);
  if (!groma_document_prepare_edit (document))
    return;
  Opening *opening = g_new (Opening, 1);
  *opening = (Opening){ .window = window,
                        .path = g_strdup (path),
                        .copy = groma_project_copy_new (groma_document_project (document)) };
  groma_document_run_exclusive (
    document, &(GromaBackgroundTask){ "Save As", copy_work, copy_done, opening, free_opening });
}
