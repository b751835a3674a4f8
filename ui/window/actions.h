/* The window's actions, and their shortcuts with Ctrl. */
#pragma once

#include "ui/window/window.h"

void groma_actions_install (GromaWindow *window);
