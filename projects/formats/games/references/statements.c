#include "projects/formats/games/references/statements.h"

#include "projects/formats/games/references/context.h"
#include "projects/formats/games/references/patterns.h"

/* Blocks inside a script that are known to hold statements, and not parameters. */
static const char lists[] =
  "and or not nor nand limit trigger hidden_trigger modifier calc_true_if trigger_if trigger_else* "
  "if else else_if effect hidden_effect immediate option after every_* random_* root from prev "
  "owner";

static bool
is_statement (const GromaNode *node)
{
  const GromaNode *block = node->parent;
  if (node->key[0] == '\0' || block->parent == NULL || groma_node_is (block, "random_list")
      || groma_script_context (node) == GROMA_IN_DATA)
    return false;
  return block->parent->parent == NULL || groma_script_context (block) == GROMA_IN_DATA
         || groma_pattern_matches (lists, block->key)
         || groma_node_is (block->parent, "random_list");
}

static bool
has_any_of (const GromaText *text, GromaSpan span, const char *letters)
{
  for (size_t at = span.start; at < span.end; at++)
    if (strchr (letters, text->data[at]) != NULL)
      return true;
  return false;
}

const GromaNode *
groma_statement_around (const GromaNode *node)
{
  while (node->parent != NULL && !is_statement (node))
    node = node->parent;
  return node->parent != NULL && !node->unclosed && !has_any_of (node->text, node->span, "$[]")
           ? node
           : NULL;
}

void
groma_void_statement (const GromaNode *statement, bool compares)
{
  const GromaSpan sign = { statement->key_span.end, statement->value_span.start };
  if (groma_script_context (statement) == GROMA_IN_EFFECTS)
    groma_node_remove (statement);
  else
    groma_text_replace (statement->text, statement->span,
                        compares && has_any_of (statement->text, sign, "!") ? "always = yes"
                                                                            : "always = no");
}
