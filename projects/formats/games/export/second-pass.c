#include "projects/formats/games/export/second-pass.h"

#include "projects/formats/games/export/charset.h"
#include "projects/formats/games/import/import.h"

static bool
is_image (const GromaFile *file)
{
  g_autofree char *path = g_ascii_strdown (file->path, -1);
  return g_str_has_suffix (path, ".bmp") || g_str_has_suffix (path, ".png")
         || g_str_has_suffix (path, ".tga") || g_str_has_suffix (path, ".dds");
}

GromaMod *
groma_written_text (const GromaExporter *exporter)
{
  const GromaShape shape = groma_shape_default ((GromaSize){ GROMA_MIN_SIDE, GROMA_MIN_SIDE });
  g_autoptr (GromaMap) sources = groma_map_new (&shape);
  g_autoptr (GPtrArray) files = groma_mod_files (exporter->mod);
  for (size_t i = 0; i < files->len; i++) {
    GromaFile file = *(const GromaFile *) files->pdata[i];
    if (file.removed || is_image (&file))
      continue;
    GBytes *edited = groma_file_edited (files->pdata[i], exporter->game->style);
    g_autoptr (GromaBlob) blob = edited != NULL ? groma_blob_new (edited) : NULL;
    file.blob = blob != NULL ? blob : file.blob;
    groma_file_store (&file, sources);
  }
  GromaMod *mod = groma_mod_from_sources (sources);
  groma_mod_use_codepage_of (mod, exporter->edited);
  return mod;
}

GromaExporter
groma_begin_second_pass (GromaExporter *exporter)
{
  GromaExporter second = groma_exporter_new (exporter->game, exporter->job);
  g_autofree char *date = groma_format_date (exporter->importer->date);
  GError *error = NULL;
  second.fresh = exporter->fresh;
  second.mod = groma_written_text (exporter);
  second.importer = groma_importer_new (exporter->game, second.mod, NULL);
  groma_read_without_images (second.importer, date, &error);
  groma_mod_fail (exporter->mod, error);
  groma_mod_report (second.mod, NULL);
  second.map = groma_map_fork (second.importer->map);
  second.before = second.edited = second.importer->map;
  second.provinces = groma_map_rows (second.map, GROMA_TABLE_PROVINCES);
  return second;
}

void
groma_end_second_pass (GromaExporter *exporter, GromaExporter *second)
{
  g_autoptr (GPtrArray) files = groma_mod_files (second->mod);
  GError *error = NULL;
  groma_warn_of_lost_letters (second);
  for (size_t i = 0; i < files->len; i++) {
    GromaFile *file = files->pdata[i];
    GBytes *edited = groma_file_edited (file, exporter->game->style);
    if (edited == NULL)
      continue;
    GromaFile *own = groma_ensure_file (exporter, file->path);
    g_clear_pointer (&own->replacement, g_bytes_unref);
    own->replacement = edited;
    own->removed = false;
  }
  groma_mod_report (second->mod, exporter->job);
  groma_mod_check (second->mod, &error);
  groma_mod_fail (exporter->mod, error);
}
