#include "projects/formats/open/json-file.h"

#include "editor/param.h"
#include "projects/formats/io/text.h"

/* The parser recurses without a limit of its own. */
enum { MAX_DEPTH = 64 };

static bool
is_shallow (const char *text)
{
  int32_t depth = 0;
  for (bool quoted = false; *text != '\0' && depth <= MAX_DEPTH; text++) {
    if (quoted && text[0] == '\\' && text[1] != '\0')
      text++;
    else if (*text == '"')
      quoted = !quoted;
    else if (!quoted)
      depth += (*text == '[' || *text == '{') - (*text == ']' || *text == '}');
  }
  return depth <= MAX_DEPTH;
}

JsonObject *
groma_json_read (const char *path, GError **error)
{
  g_autoptr (GromaText) text = groma_text_read (path, error);
  if (text == NULL)
    return NULL;
  g_autoptr (JsonParser) parser = json_parser_new ();
  g_autoptr (GError) cause = NULL;
  if (!is_shallow (text->data))
    g_set_error (error, GROMA_ERROR, GROMA_ERROR_UNSUPPORTED, "%s is nested more than %d deep",
                 path, MAX_DEPTH);
  else if (!json_parser_load_from_data (parser, text->data, (gssize) text->length, &cause))
    g_set_error (error, GROMA_ERROR, GROMA_ERROR_INVALID, "%s is not valid JSON: line %s", path,
                 cause->message
                   + (g_str_has_prefix (cause->message, "<data>:") ? strlen ("<data>:") : 0));
  else if (json_parser_get_root (parser) == NULL
           || !JSON_NODE_HOLDS_OBJECT (json_parser_get_root (parser)))
    g_set_error (error, GROMA_ERROR, GROMA_ERROR_INVALID, "%s does not hold a JSON object", path);
  else
    return json_node_dup_object (json_parser_get_root (parser));
  return NULL;
}

JsonObject *
groma_json_object (JsonObject *object, const char *name)
{
  JsonNode *node = object != NULL ? json_object_get_member (object, name) : NULL;
  return node != NULL && JSON_NODE_HOLDS_OBJECT (node) ? json_node_get_object (node) : NULL;
}

JsonArray *
groma_json_array (JsonObject *object, const char *name)
{
  JsonNode *node = object != NULL ? json_object_get_member (object, name) : NULL;
  return node != NULL && JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;
}

char *
groma_json_to_text (JsonNode *node)
{
  if (node == NULL || !JSON_NODE_HOLDS_VALUE (node))
    return NULL;
  if (json_node_get_value_type (node) == G_TYPE_STRING)
    return json_node_dup_string (node);
  if (json_node_get_value_type (node) == G_TYPE_BOOLEAN)
    return g_strdup (json_node_get_boolean (node) ? "true" : "false");
  return g_strdup (groma_format_number (json_node_get_double (node)).text);
}
