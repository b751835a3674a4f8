#pragma once

#include "tests/support/support.h"

void add_text_tests (void);
void add_codepage_tests (void);
void add_image_tests (void);
void add_texture_tests (void);
void add_file_tests (void);
void add_fault_tests (void);
void add_limit_tests (void);
void add_windows_tests (void);

/* The process that is interrupted at the call after the first COUNT. */
int export_until_signal (const char *folder, int count);
