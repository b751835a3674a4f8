#include "projects/formats/open/open.h"

const GromaFormat *const groma_open_formats[] = {
  &groma_format_layers,  &groma_format_heightmap, &groma_format_terrain3d,
  &groma_format_unity,   &groma_format_unreal,    &groma_format_gltf,
  &groma_format_geojson, &groma_format_tiled,     NULL,
};

bool
groma_file_set_take (GromaFileSet *set, const char *name, GBytes *content, GError **error)
{
  g_autoptr (GBytes) owned = content;
  return owned != NULL && groma_file_set_add (set, name, owned, error);
}
