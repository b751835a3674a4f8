#pragma once

#include "tests/support/support.h"

void add_text_tests (void);
void add_image_tests (void);
void add_file_tests (void);
