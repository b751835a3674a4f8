/* The tests of each file. */
#pragma once

void add_painting_tests (void);
void add_file_tests (void);
void add_widget_tests (void);
void add_timeline_tests (void);
void add_inspector_tests (void);
void add_card_tests (void);
void add_kill_tests (void);
void add_rescue_tests (void);
void add_diff_tests (void);
void add_mod_tests (void);
void add_problem_tests (void);
void add_import_dialog_tests (void);
void add_poster_dialog_tests (void);
