#include "projects/formats/open/open.h"

const GromaFormat *const groma_open_formats[] = { NULL };
