#include "editor/commands.h"

#include "editor/look.h"

const GromaCommand *const groma_commands[] = {
  &groma_command_look_set,
  NULL,
};
