#include "projects/formats/games/script/arithmetic.h"
#include "projects/formats/games/script/node.h"

enum { MAX_DEPTH = 200, MAX_ITEMS = 20000000, END_OF_FILE_MARK = 0x1A };

typedef enum { TOKEN_END, TOKEN_WORD, TOKEN_OPERATOR, TOKEN_OPEN, TOKEN_CLOSE } TokenKind;

typedef struct {
  TokenKind kind;
  GromaSpan span;
  bool starts_line;
} Token;

typedef struct {
  GromaSyntaxTree *document;
  const char *data;
  Token token, ahead;
  GromaNode *spare;
  size_t n_spare;
  GString *word;
  GHashTable *variables;
  bool evaluates;
} Parser;

static bool
is_operator (const char *at)
{
  return *at == '=' || *at == '<' || *at == '>' || ((*at == '!' || *at == '?') && at[1] == '=');
}

/* Files joined end to end have byte-order marks inside; pasted text has no-break spaces. */
static size_t
space_length (const char *at)
{
  if ((uint8_t) *at < 0x80)
    return g_ascii_isspace (*at) || *at == ';';
  return strncmp (at, "\xEF\xBB\xBF", 3) == 0 ? 3 : strncmp (at, "\xC2\xA0", 2) == 0 ? 2 : 0;
}

static bool
ends_word (const char *at)
{
  return !g_ascii_isalnum (*at)
         && (strchr ("{}\"#\x1A", *at) != NULL || is_operator (at) || space_length (at) > 0);
}

/* The first of STOPS after the opening quote at AT that is not escaped, or the end of the text. */
static size_t
skip_string (const char *data, size_t at, const char *stops)
{
  for (at++; strchr (stops, data[at]) == NULL; at++)
    at += data[at] == '\\' && (data[at + 1] == '"' || data[at + 1] == '\\');
  return at;
}

static bool
follows_equals_sign (const char *data, size_t at)
{
  while (at > 0 && g_ascii_isspace (data[at - 1]))
    at--;
  return at > 0 && data[at - 1] == '=';
}

/* Whether the quote at OPEN begins a value whose first line is empty or a statement, as a name that
 * lost one of its quotes is not. */
static bool
opens_statements (const char *data, size_t open)
{
  const char *line = data + open + 1;
  const size_t length = strcspn (line, "#\r\n");
  return follows_equals_sign (data, open)
         && (strspn (line, " \t") == length || memchr (line, '=', length) != NULL);
}

/* Whether statements with balanced braces lie between the two quotes, and the second ends its line
 * and begins no value. */
static bool
quotes_statements (const char *data, size_t open, size_t close)
{
  int64_t depth = 0;
  if (data[close] != '"' || follows_equals_sign (data, close)
      || memchr (data + open, '=', close - open) == NULL
      || strchr ("#\r\n", data[close + 1 + strspn (data + close + 1, " \t}")]) == NULL)
    return false;
  for (size_t at = open; at < close && depth >= 0; at++)
    depth += (data[at] == '{') - (data[at] == '}');
  return depth == 0;
}

/* A line end closes a string, so that one stray quote cannot swallow a file; but Europa Universalis
 * passes effects of many lines in quotes. */
static size_t
string_end (const char *data, size_t at)
{
  const size_t end = skip_string (data, at, "\"\r\n");
  if (data[end] == '"')
    return end + 1;
  if (!opens_statements (data, at))
    return end;
  const size_t close = skip_string (data, at, "\"");
  return quotes_statements (data, at, close) ? close + 1 : end;
}

static Token
scan (const char *data, size_t at)
{
  Token token = { .kind = TOKEN_WORD };
  while (data[at] == '#' || space_length (data + at) > 0) {
    token.starts_line |= data[at] == '\n' || data[at] == '\r';
    at += data[at] == '#' ? strcspn (data + at, "\r\n") : space_length (data + at);
  }
  token.span.start = at;
  if (data[at] == '\0' || data[at] == END_OF_FILE_MARK) {
    token.kind = TOKEN_END;
  } else if (data[at] == '{' || data[at] == '}') {
    token.kind = data[at++] == '{' ? TOKEN_OPEN : TOKEN_CLOSE;
  } else if (is_operator (data + at)) {
    token.kind = TOKEN_OPERATOR;
    at += data[at + 1] == '=' ? 2 : 1;
  } else if (data[at] == '"') {
    at = string_end (data, at);
  } else {
    if (data[at] == '@' && data[at + 1] == '[')
      at += strcspn (data + at, "]\r\n");
    while (!ends_word (data + at))
      at++;
  }
  token.span.end = at;
  return token;
}

static Token
take (Parser *parser)
{
  const Token taken = parser->token;
  parser->token = parser->ahead;
  parser->ahead = scan (parser->data, parser->ahead.span.end);
  return taken;
}

static const char *
word_of (Parser *parser, GromaSpan span)
{
  const char *at = parser->data + span.start, *end = parser->data + span.end;
  GStringChunk *strings = parser->document->strings;
  if (*at != '"')
    return g_string_chunk_insert_len (strings, at, end - at);
  g_string_truncate (parser->word, 0);
  for (at++; at < end && *at != '"'; at++) {
    at += *at == '\\' && (at[1] == '"' || at[1] == '\\');
    g_string_append_c (parser->word, *at);
  }
  return g_string_chunk_insert (strings, parser->word->str);
}

/* A sum that cannot be worked out stays as it is written. */
static const char *
evaluated_word_of (Parser *parser, GromaSpan span)
{
  const char *word = word_of (parser, span);
  g_autofree char *number = parser->evaluates && parser->data[span.start] == '@'
                              ? groma_evaluate_arithmetic (word, parser->variables)
                              : NULL;
  return number != NULL ? g_string_chunk_insert (parser->document->strings, number) : word;
}

static void
attach (GromaNode *parent, GromaNode *node)
{
  node->parent = parent;
  *(parent->last != NULL ? &parent->last->next : &parent->first) = node;
  parent->last = node;
}

static GromaNode *
add_node (Parser *parser, GromaNode *parent)
{
  if (parser->n_spare == 0) {
    parser->n_spare = MIN (parent->text->length / 16 + 1, 4096);
    parser->spare = g_new (GromaNode, parser->n_spare);
    g_ptr_array_add (parser->document->chunks, parser->spare);
  }
  GromaNode *node = &parser->spare[--parser->n_spare];
  *node = (GromaNode){ .key = "", .value = "", .span = parser->token.span, .text = parent->text };
  attach (parent, node);
  return node;
}

static bool
is_among (const char *word, size_t length, const char *const *words)
{
  for (; *words != NULL; words++)
    if (strlen (*words) == length && g_ascii_strncasecmp (word, *words, length) == 0)
      return true;
  return false;
}

static bool
at_tagged_block (const Parser *parser)
{
  static const char *const tags[] = { "rgb",   "hsv",         "hsv360",    "hex", "list",
                                      "range", "cylindrical", "cartesian", NULL };
  const GromaSpan span = parser->token.span;
  return parser->token.kind == TOKEN_WORD && parser->ahead.kind == TOKEN_OPEN
         && is_among (parser->data + span.start, span.end - span.start, tags);
}

static void
read_value (Parser *parser, GromaNode *node)
{
  const bool next_key = parser->token.starts_line && parser->ahead.kind == TOKEN_OPERATOR;
  node->value_span = parser->token.span;
  if (at_tagged_block (parser))
    node->value = word_of (parser, take (parser).span);
  if (parser->token.kind == TOKEN_OPEN) {
    node->block = node->unclosed = true;
    node->inside = node->value_span.end = take (parser).span.end;
  } else if (parser->token.kind == TOKEN_WORD && !next_key) {
    node->value = evaluated_word_of (parser, take (parser).span);
    if (node->value[0] == '@' && g_hash_table_contains (parser->variables, node->value))
      node->value = g_hash_table_lookup (parser->variables, node->value);
    if (node->key[0] == '@')
      g_hash_table_insert (parser->variables, (void *) node->key, (void *) node->value);
  } else {
    node->value_span = (GromaSpan){ node->span.end, node->span.end };
  }
  node->span.end = node->value_span.end;
}

static GromaNode *
read_item (Parser *parser, GromaNode *parent)
{
  GromaNode *node = add_node (parser, parent);
  if (parser->token.kind == TOKEN_WORD
      && (parser->ahead.kind == TOKEN_OPERATOR || parser->ahead.kind == TOKEN_OPEN)) {
    node->key_span = take (parser).span;
    node->key = evaluated_word_of (parser, node->key_span);
    while (parser->token.kind == TOKEN_OPERATOR)
      node->span.end = take (parser).span.end;
  }
  read_value (parser, node);
  return node;
}

static void
note_fault (GromaSyntaxTree *document, size_t offset)
{
  if (document->n_faults++ == 0)
    document->first_fault = offset;
}

static bool
at_margin (const GromaNode *node)
{
  return groma_text_line (node->text, node->span.start).start == node->span.start;
}

static bool
is_next_entry (const GromaNode *entry, const GromaNode *item)
{
  static const char *const parts[] = { "provinces", "history",   "areas",     "color", "weather",
                                       "resources", "buildings", "countries", NULL };
  GromaDate date;
  return item->block && item != entry->first && at_margin (item) && !at_margin (entry->first)
         && !is_among (item->key, strlen (item->key), parts)
         && !groma_parse_date (item->key, &date);
}

/* An entry that lost its closing brace has swallowed the rest of the file. Its indentation shows
 * where it was meant to end. */
static void
release_swallowed (GromaNode *root)
{
  for (GromaNode *entry = root->last; entry != NULL && entry->unclosed; entry = root->last) {
    GromaNode *before = entry->first;
    while (before != NULL && before->next != NULL && !is_next_entry (entry, before->next))
      before = before->next;
    if (before == NULL || before->next == NULL)
      return;
    for (GromaNode *item = before->next; item != NULL; item = item->next)
      attach (root, item);
    before->next = NULL;
    entry->last = before;
    entry->span.end = entry->value_span.end = before->span.end;
  }
}

static bool
read_items (Parser *parser, GError **error)
{
  GromaNode *root = &parser->document->root, *block = root;
  for (size_t depth = 0; parser->token.kind != TOKEN_END;) {
    if (parser->token.kind == TOKEN_OPERATOR) {
      take (parser);
    } else if (parser->token.kind != TOKEN_CLOSE) {
      GromaNode *node = read_item (parser, block);
      block = node->block ? node : block;
      depth += node->block;
    } else if (block == root) {
      note_fault (parser->document, take (parser).span.start);
    } else {
      block->span.end = block->value_span.end = take (parser).span.end;
      block->unclosed = false;
      block = block->parent;
      depth--;
    }
    if (depth > MAX_DEPTH)
      return groma_fail (error, GROMA_ERROR_INVALID, "%s, line %u: blocks nest more than %d deep",
                         root->text->name, groma_text_line_number (root->text, block->span.start),
                         MAX_DEPTH);
  }
  for (; block != root; block = block->parent) {
    note_fault (parser->document, block->span.start);
    if (block->last != NULL)
      block->span.end = block->value_span.end = block->last->span.end;
  }
  root->span.end = parser->token.span.start;
  release_swallowed (root);
  return true;
}

/* An item takes many times the memory of its text, so they are counted before any is made. */
static bool
check_count (const GromaText *text, GError **error)
{
  if (text->length <= MAX_ITEMS)
    return true;
  size_t count = 0;
  for (Token token = scan (text->data, 0); token.kind != TOKEN_END;
       token = scan (text->data, token.span.end))
    if ((token.kind == TOKEN_WORD || token.kind == TOKEN_OPEN) && ++count > MAX_ITEMS)
      return groma_fail (error, GROMA_ERROR_UNSUPPORTED, "%s has more than %d words and blocks",
                         text->name, MAX_ITEMS);
  return true;
}

static GromaSyntaxTree *
parse (GromaText *text, bool evaluates, GError **error)
{
  if (!check_count (text, error))
    return NULL;
  g_autoptr (GromaSyntaxTree) document = g_new (GromaSyntaxTree, 1);
  g_autoptr (GString) word = g_string_new (NULL);
  g_autoptr (GHashTable) variables = g_hash_table_new (g_str_hash, g_str_equal);
  *document = (GromaSyntaxTree){
    .root = { .key = "", .value = "", .block = true, .text = text },
    .chunks = g_ptr_array_new_with_free_func (g_free),
    .strings = g_string_chunk_new (MIN (text->length + 1, 65536)),
  };
  Parser parser = { .document = document,
                    .data = text->data,
                    .ahead = scan (text->data, 0),
                    .word = word,
                    .variables = variables,
                    .evaluates = evaluates };
  take (&parser);
  return read_items (&parser, error) ? g_steal_pointer (&document) : NULL;
}

GromaSyntaxTree *
groma_syntax_tree_parse (GromaText *text, GError **error)
{
  return parse (text, true, error);
}

GromaSyntaxTree *
groma_syntax_tree_parse_unevaluated (GromaText *text, GError **error)
{
  return parse (text, false, error);
}

void
groma_syntax_tree_free (GromaSyntaxTree *document)
{
  if (document == NULL)
    return;
  g_ptr_array_unref (document->chunks);
  g_string_chunk_free (document->strings);
  g_free (document);
}
