/* The editor's window. */
#pragma once

/* Runs until the window is closed, and returns the exit status. Without a project it opens the last
 * one, or at first a generated world. */
int groma_app_run (const char *project_or_null);
