#include "tests/fuzz/fuzz.h"

#include "projects/format-registry.h"
#include "projects/project.h"

const FuzzTarget *const fuzz_targets[] = {
  &fuzz_text, &fuzz_csv,          &fuzz_game_script, &fuzz_bmp,     &fuzz_tga,
  &fuzz_png,  &fuzz_raw,          &fuzz_elevation,   &fuzz_geojson, &fuzz_layers,
  &fuzz_mod,  &fuzz_localisation, &fuzz_edit_script, &fuzz_tile,    &fuzz_project,
  &fuzz_rows, &fuzz_history,      &fuzz_conflict,    &fuzz_dds,     &fuzz_jpeg,
  NULL,
};

void
fuzz_add_text (GPtrArray *seeds, char *text)
{
  g_ptr_array_add (seeds, g_bytes_new_take (text, strlen (text)));
}

void
fuzz_add_texts (GPtrArray *seeds, const char *const *texts)
{
  for (; *texts != NULL; texts++)
    fuzz_add_text (seeds, g_strdup (*texts));
}

char *
fuzz_string (GBytes *input)
{
  const size_t size = g_bytes_get_size (input);
  return g_strndup (size > 0 ? g_bytes_get_data (input, NULL) : "", size);
}

char *
fuzz_first_line (GBytes *input, GBytes **rest)
{
  char *line = fuzz_string (input);
  line[strcspn (line, "\n")] = '\0';
  const size_t size = g_bytes_get_size (input), start = MIN (strlen (line) + 1, size);
  *rest = g_bytes_new_from_bytes (input, start, size - start);
  return line;
}

char *
fuzz_write (const char *folder, const char *name, GBytes *content)
{
  test_write_bytes (folder, name, content);
  return g_build_filename (folder, name, NULL);
}

bool
fuzz_is_small (const GromaShape *shape)
{
  for (GromaLayerId layer = 0; layer < GROMA_N_LAYERS; layer++)
    if (groma_rect_area (groma_rect_of_size (groma_shape_layer (shape, layer).size))
        > FUZZ_MOST_PIXELS)
      return false;
  return true;
}

void
fuzz_assert_storable (const GromaMap *map)
{
  g_autoptr (TestFolder) folder = test_folder_new ();
  g_autofree char *path = g_build_filename (folder, "a.groma", NULL);
  assert_ok (groma_project_create, path, map, false, NULL);
  g_autofree char *expected = test_fingerprint (map), *found = test_file_fingerprint (path);
  g_assert_cmpstr (found, ==, expected);
}

void
fuzz_export (const GromaMap *map, const char *format)
{
  g_autoptr (TestFolder) folder = test_folder_new ();
  g_autofree char *out = g_build_filename (folder, "a", "b", "out", NULL);
  g_autoptr (GError) error = NULL;
  const bool written = groma_format_find (format, NULL)
                         ->export(map, out, &(GromaExportOptions){ .force = true }, NULL, &error);
  g_assert_true (written == (error == NULL));
  g_autofree char *listing = test_describe_folder (folder);
  g_auto (GStrv) lines = g_strsplit (listing, "\n", -1);
  for (size_t i = 0; lines[i] != NULL; i++)
    if (lines[i][0] != '\0' && (!written || (i > 2 && !g_str_has_prefix (lines[i], "a/b/out/"))))
      g_error ("The export left %s", lines[i]);
}

TestFolder *
fuzz_start (void)
{
  TestFolder *state = test_folder_new ();
  g_setenv ("XDG_STATE_HOME", state, TRUE);
  g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  return state;
}
