/* The groups of cases in test-generate. */
#pragma once

void add_society_tests (void);
void add_style_tests (void);
