#include "ui/cli/complete.h"

#include "editor/checks/checks.h"
#include "editor/generate/plan/style.h"
#include "projects/catalog.h"
#include "projects/formats/games/games.h"
#include "projects/formats/open/layers/layer-files.h"
#include "render/modes/painters.h"
#include "render/view/view.h"
#include "ui/cli/problem-list.h"
#include "ui/pictures/formats.h"

#include <stdio.h>

void
groma_cli_offer (const char *typed, const char *word, const char *summary)
{
  if (g_str_has_prefix (word, typed))
    printf ("%s\t%s\n", word, summary != NULL ? summary : "");
}

static void
offer_each (const char *typed, const char *const *words)
{
  for (; words != NULL && *words != NULL; words++)
    groma_cli_offer (typed, *words, NULL);
}

static void
offer_formats (const char *typed, bool export)
{
  const GromaFormat *format;
  for (size_t i = 0; (format = groma_all_formats_at (i)) != NULL; i++)
    if (export ? format->export != NULL : format->import != NULL)
      groma_cli_offer (typed, format->name, format->title);
}

static void
offer_setting (const char *typed, const GromaParam *param)
{
  g_autofree char *start = g_strconcat (param->name, "=", NULL);
  if (!g_str_has_prefix (typed, start))
    groma_cli_offer (typed, start, param->summary);
  else if (param->type == GROMA_PARAM_BOOL)
    offer_each (typed + strlen (start), (const char *[]){ "on", "off", NULL });
  else
    offer_each (typed + strlen (start), param->choices);
}

static void
offer_settings (const char *typed)
{
  offer_setting (typed, &groma_quality_param);
  for (const GromaLookSetting *setting = groma_look_settings; setting->section != NULL; setting++)
    offer_setting (typed, &setting->param);
}

static void
offer_values (const char *subcommand, const char *option, const char *typed)
{
  if (strcmp (option, "format") == 0 && strcmp (subcommand, "check") == 0)
    offer_each (typed, groma_list_format_names);
  else if (strcmp (option, "format") == 0)
    offer_formats (typed, strcmp (subcommand, "export") == 0);
  else if (strcmp (option, "encoding") == 0)
    offer_each (typed, groma_encoding_names);
  else if (strcmp (option, "style") == 0)
    offer_each (typed, groma_style_names);
  else if (strcmp (option, "codepage") == 0)
    for (GromaCodepage page = 0; page < GROMA_N_CODEPAGES; page++)
      groma_cli_offer (typed, groma_codepage_info (page)->name,
                       groma_codepage_info (page)->languages);
  else if (strcmp (option, "set") == 0)
    offer_settings (typed);
  else if (strcmp (option, "game") == 0)
    for (size_t i = 0; groma_rules_at (i) != NULL; i++)
      groma_cli_offer (typed, groma_rules_at (i)->name, NULL);
  else if (strcmp (option, "layer") == 0)
    for (const GromaLayerFile *layer_file = groma_layer_files; layer_file->name != NULL;
         layer_file++)
      groma_cli_offer (typed, layer_file->name, NULL);
  else if (strcmp (option, "mode") == 0)
    for (const GromaMode *mode = groma_fixed_modes; mode->name != NULL; mode++)
      groma_cli_offer (typed, mode->name, NULL);
  else if (strcmp (option, "season") == 0)
    for (const GromaSeason *season = groma_seasons; season->name != NULL; season++)
      groma_cli_offer (typed, season->name, NULL);
}

static void
complete_value (const char *subcommand, const GOptionEntry *option, const char *typed)
{
  const char *takes = option->arg_description;
  if (g_str_has_suffix (takes, "DIR")) {
    puts ("folders");
  } else if (g_regex_match_simple ("^(FILE|PATH|GEOJSON|OUT\\.\\w+)$", takes, 0, 0)) {
    puts ("files");
  } else {
    puts ("words");
    offer_values (subcommand, option->long_name, typed);
  }
}

static void
complete_option (const GromaCliUsage *usage, const char *typed)
{
  puts ("words");
  for (const GOptionEntry *at = usage->options; at != NULL && at->long_name != NULL; at++) {
    g_autofree char *word = g_strconcat ("--", at->long_name, NULL);
    groma_cli_offer (typed, word, at->description);
  }
  groma_cli_offer (typed, "--help", "List the options");
}

static void
complete_operand (const char *name, const char *typed)
{
  if (strcmp (name, "KIND:KEY") == 0) {
    puts ("words");
    offer_each (typed, (const char *[]){ "province:", "country:", "state:", "strategic_region:",
                                         "area:", "region:", "county:", "duchy:", NULL });
    return;
  }
  if (strstr (name, "PREFIX") == NULL) {
    puts (strstr (name, "DIR") != NULL ? "folders" : "files");
    return;
  }
  puts ("words");
  g_autofree const GromaCommand **commands = groma_catalog_new ();
  for (size_t i = 0; commands[i] != NULL; i++)
    groma_cli_offer (typed, commands[i]->name, commands[i]->summary);
}

/* The option that WORD names, as --NAME or --NAME=VALUE, if it takes a value. */
static const GOptionEntry *
option_with_value (const GromaCliUsage *usage, const char *word)
{
  g_autofree char *name = g_strndup (word, strcspn (word, "="));
  for (const GOptionEntry *at = usage->options; at != NULL && at->long_name != NULL; at++)
    if (at->arg != G_OPTION_ARG_NONE && g_str_has_prefix (name, "--")
        && strcmp (name + 2, at->long_name) == 0)
      return at;
  return NULL;
}

void
groma_cli_complete (const char *subcommand, const GromaCliUsage *usage, char *const *words)
{
  const GOptionEntry *waiting = NULL; /* For its value, which is the next word. */
  guint n_operands = 0;
  for (; words[1] != NULL; words++) {
    n_operands += waiting == NULL && !g_str_has_prefix (*words, "--");
    waiting =
      waiting == NULL && strchr (*words, '=') == NULL ? option_with_value (usage, *words) : NULL;
  }

  const char *typed = *words, *equals = strchr (typed, '=');
  const GOptionEntry *joined = equals != NULL ? option_with_value (usage, typed) : NULL;
  g_auto (GStrv) operands = g_strsplit (usage->operands, " ", -1);
  if (waiting != NULL)
    complete_value (subcommand, waiting, typed);
  else if (joined != NULL)
    complete_value (subcommand, joined, equals + 1);
  else if (typed[0] == '-' || n_operands >= g_strv_length (operands))
    complete_option (usage, typed);
  else
    complete_operand (operands[n_operands], typed);
}
