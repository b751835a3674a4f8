#include "editor/system/process.h"
#include "ui/cli/complete.h"
#include "ui/cli/report.h"
#include "ui/cli/subcommands/subcommands.h"
#include "ui/window/app.h"

#include <errno.h>
#include <stdio.h>

typedef struct {
  const char *name, *operands, *summary;
  int (*run) (int argc, char **argv);
} Subcommand;

static const Subcommand subcommands[] = {
  { "new", "PROJECT", "Generate a world", groma_cli_new },
  { "import", "SOURCE PROJECT", "Read a mod, a layers folder or an elevation file",
    groma_cli_import },
  { "mods", "", "List the installed games and their mods", groma_cli_mods },
  { "export", "PROJECT DIR", "Write a game's, an engine's or open files", groma_cli_export },
  { "sync", "PROJECT [DIR]", "Bring in what has changed in the mod's folder", groma_cli_sync },
  { "edit", "PROJECT SCRIPT", "Run an edit script", groma_cli_edit },
  { "render", "PROJECT OUT.png", "Draw a picture of the map", groma_cli_render },
  { "poster", "PROJECT OUT", "Draw it with a title and a legend, as PNG or SVG", groma_cli_poster },
  { "info", "PROJECT", "Describe the map or one pixel", groma_cli_info },
  { "check", "PROJECT_OR_MOD", "List what a game would refuse", groma_cli_check },
  { "refs", "PROJECT KIND:KEY", "List where the mod names a place or country", groma_cli_refs },
  { "merge", "BASE OURS THEIRS", "Merge projects or map images three ways", groma_cli_merge },
  { "diff", "OLD NEW", "Say what changed", groma_cli_diff },
  { "dump", "FILE", "Print a project or image as lines for git", groma_cli_dump },
  { "git-setup", "[DIR]", "Make git merge and compare maps", groma_cli_git_setup },
  { "repair", "PROJECT NEW", "Recover a damaged project", groma_cli_repair },
  { "compact", "PROJECT", "Free the unused space in a project", groma_cli_compact },
  { "doctor", "", "Describe and test the graphics driver", groma_cli_doctor },
  { "commands", "[PREFIX]", "Describe script commands and their parameters", groma_cli_commands },
};

static int
print_help (void)
{
  printf ("Groma, a map editor for grand-strategy games.\n\nUsage:\n  groma %-24s %s\n",
          "[PROJECT | MOD]", "Open the editor on a project or a mod's folder");
  for (size_t i = 0; i < G_N_ELEMENTS (subcommands); i++) {
    g_autofree char *usage = g_strjoin (" ", subcommands[i].name, subcommands[i].operands, NULL);
    printf ("  groma %-24s %s\n", usage, subcommands[i].summary);
  }
  printf ("  groma %-24s %s\n", "SUBCOMMAND --help", "List a subcommand's options");
  printf ("  groma --version\n\nScript commands:\n");
  groma_cli_list_commands ();
  return GROMA_EXIT_OK;
}

/* A word that names no file and does not look like one is a mistyped subcommand. */
static bool
is_project (const char *word)
{
  return word[0] != '-'
         && (strpbrk (word, "./" G_DIR_SEPARATOR_S) != NULL
             || g_file_test (word, G_FILE_TEST_EXISTS));
}

static const Subcommand *
find_subcommand (const char *name)
{
  for (size_t i = 0; i < G_N_ELEMENTS (subcommands); i++)
    if (g_strcmp0 (name, subcommands[i].name) == 0)
      return &subcommands[i];
  return NULL;
}

/* ARGV is the option and at least one word. */
static int
complete (int argc, char **argv)
{
  const char *word = argv[1];
  const Subcommand *subcommand = find_subcommand (word);
  if (argc == 2) {
    puts (word[0] == '-' ? "words" : "files");
    for (size_t i = 0; i < G_N_ELEMENTS (subcommands); i++)
      groma_cli_offer (word, subcommands[i].name, subcommands[i].summary);
    if (word[0] == '-') {
      groma_cli_offer (word, "--help", "List the subcommands");
      groma_cli_offer (word, "--version", "Print the version");
    }
  } else if (subcommand != NULL) {
    char *option = argv[0];
    argv[0] = argv[1];
    argv[1] = option;
    return subcommand->run (argc, argv);
  } else {
    puts ("words");
  }
  return GROMA_EXIT_OK;
}

static int
dispatch (int argc, char **argv)
{
  const char *first = argc > 1 ? argv[1] : NULL;
  const Subcommand *subcommand = find_subcommand (first);
  if (subcommand != NULL)
    return subcommand->run (argc - 1, argv + 1);
  if (argc > 2 && strcmp (first, GROMA_COMPLETE_OPTION) == 0)
    return complete (argc - 1, argv + 1);
  if (first != NULL && g_strv_contains ((const char *[]){ "--help", "-h", "help", NULL }, first)) {
    char option[] = "--help";
    subcommand = find_subcommand (argv[2]);
    return subcommand != NULL ? subcommand->run (2, (char *[]){ argv[2], option, NULL })
                              : print_help ();
  }
  if (g_strcmp0 (first, "--version") == 0) {
    printf ("groma %s\n", GROMA_VERSION);
    return GROMA_EXIT_OK;
  }
  if (first != NULL && !is_project (first))
    return groma_cli_misuse ("\"%s\" is not a subcommand; see groma --help", first);
  if (argc > 2)
    return groma_cli_misuse (
      "the editor opens one project or mod, and a subcommand comes before its "
      "files; see groma --help");
  return groma_app_run (first);
}

/* GLib would turn what the locale lacks into question marks. */
static void
print_as_is (const char *text)
{
  fputs (text, stdout);
}

int
main (G_GNUC_UNUSED int argc, char **argv)
{
  g_auto (GStrv) arguments = groma_system_start (argv);
  g_set_print_handler (print_as_is);
  const int status = dispatch ((int) g_strv_length (arguments), arguments);
  groma_cli_end_progress ();
  if (fflush (stdout) == 0)
    return status;
  fprintf (stderr, "groma: error: cannot write the output: %s\n", g_strerror (errno));
  return GROMA_EXIT_FAILURE;
}
