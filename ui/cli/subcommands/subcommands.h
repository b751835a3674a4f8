/* The subcommands, a file each. ARGV starts at the subcommand; they return the exit status. */
#pragma once

int groma_cli_new (int argc, char **argv);
int groma_cli_import (int argc, char **argv);
int groma_cli_mods (int argc, char **argv);
int groma_cli_export (int argc, char **argv);
int groma_cli_edit (int argc, char **argv);
int groma_cli_poster (int argc, char **argv);
int groma_cli_render (int argc, char **argv);
int groma_cli_info (int argc, char **argv);
int groma_cli_check (int argc, char **argv);
int groma_cli_refs (int argc, char **argv);
int groma_cli_merge (int argc, char **argv);
int groma_cli_diff (int argc, char **argv);
int groma_cli_dump (int argc, char **argv);
int groma_cli_git_setup (int argc, char **argv);
int groma_cli_repair (int argc, char **argv);
int groma_cli_commands (int argc, char **argv);
int groma_cli_sync (int argc, char **argv);
int groma_cli_compact (int argc, char **argv);
int groma_cli_doctor (int argc, char **argv);

/* A line for each script command. */
void groma_cli_list_commands (void);
