#include "editor/commands.h"

/* Each is a groma_command_NAME that ends a file of its own, mostly under tools/. */
// clang-format off
#define COMMANDS(X) \
  X (height_raise) \
  X (height_lower) \
  X (height_smooth) \
  X (height_flatten) \
  X (height_sharpen) \
  X (texture_paint) \
  X (texture_spray) \
  X (material_add) \
  X (material_set) \
  X (province_create) \
  X (province_paint) \
  X (province_fill) \
  X (province_set) \
  X (province_merge) \
  X (province_delete) \
  X (owner_paint) \
  X (owner_set) \
  X (country_create) \
  X (country_rename) \
  X (country_recolor) \
  X (country_set) \
  X (country_delete) \
  X (map_set) \
  X (map_fix) \
  X (look_set)
// clang-format on

#define DECLARE(name) extern const GromaCommand groma_command_##name;
#define LIST(name) &groma_command_##name,

COMMANDS (DECLARE)

const GromaCommand *const groma_commands[] = { COMMANDS (LIST) NULL };
