#include "projects/formats/games/games.h"

const GromaFormat *const groma_game_formats[] = { NULL };
