#include "projects/formats/games/export/writing.h"

/* Without the quotes around it. */
static const char *
yml_text (GromaWriting *writing, const char *name)
{
  const char *quoted = groma_script_string (writing, name);
  return groma_intern (writing->reading, "%.*s", (int) strlen (quoted) - 2, quoted + 1);
}

static void
add_name (GromaWriting *writing, const char *key, const char *name)
{
  const char *path = writing->game->new_names_file;
  const bool table = g_str_has_suffix (path, ".csv");
  const GromaTextStyle style =
    table ? writing->game->style : (GromaTextStyle){ GROMA_CHARSET_UTF8, true, "\n" };
  GromaFile *file = groma_mod_seed (writing->mod, path, style, table ? "" : "l_english:\n");
  groma_text_append (
    groma_mod_text (writing->mod, file),
    table ? groma_intern (writing->reading, "%s;%s;;;;;;;;;;;;;x\n", key,
                          groma_field_text (writing, name, ';'))
          : groma_intern (writing->reading, " %s:0 \"%s\"\n", key, yml_text (writing, name)));
}

void
groma_write_name (GromaWriting *writing, const char *key, const char *name)
{
  const GromaName *known = g_hash_table_lookup (writing->reading->names, key);
  const char *done = groma_intern (writing->reading, "name/%s", key);
  if (!g_hash_table_add (writing->listed, (char *) done))
    return;
  if (known == NULL || known->file->from_base) {
    if (name[0] != '\0' || known != NULL)
      add_name (writing, key, name);
    return;
  }
  GromaText *text = known->file->text;
  const GromaCsv *csv = known->file->csv;
  GromaSpan line = groma_text_line (text, known->span.start);
  line.end += groma_newline_length (text->data + line.end);
  if (name[0] == '\0')
    groma_text_replace (text, line, "");
  else
    groma_text_replace (text, known->span,
                        csv != NULL ? groma_field_text (writing, name, csv->separator)
                                    : yml_text (writing, name));
}

void
groma_write_province_names (GromaWriting *writing, const char *prefix, const char *adjectives)
{
  GromaReading *reading = writing->reading;
  for (size_t i = 0; i < writing->provinces->len; i++) {
    const GromaProvince *province = writing->provinces->pdata[i];
    if (!groma_property_changed (writing, province, "name")
        && !groma_word_changed (writing, province->id))
      continue;
    const char *word = groma_province_word (writing, province->id);
    groma_write_name (writing, groma_intern (reading, "%s%s", prefix, word), province->name);
    if (adjectives != NULL && groma_old_province (writing, province->id) == NULL)
      groma_write_name (writing, groma_intern (reading, "%s%s", adjectives, word), province->name);
  }
  g_autoptr (GList) numbers = g_hash_table_get_keys (reading->definitions);
  for (const GList *link = numbers; link != NULL; link = link->next) {
    const uint32_t number = GPOINTER_TO_UINT (link->data);
    if (g_hash_table_contains (writing->holders, link->data))
      continue;
    groma_write_name (writing, groma_intern (reading, "%s%u", prefix, number), "");
    if (adjectives != NULL)
      groma_write_name (writing, groma_intern (reading, "%s%u", adjectives, number), "");
  }
}
