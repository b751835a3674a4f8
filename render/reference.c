#include "render/reference.h"

#include "editor/tools/map/reference.h"

void
groma_tracing_clear (GromaTracing *tracing)
{
  groma_row_unref (g_steal_pointer (&tracing->image));
  groma_texture_clear (&tracing->texture);
}

bool
groma_tracing_sync (GromaTracing *tracing, const GromaMap *map, struct Moment *moment)
{
  const GromaReference reference = groma_map_reference (map);
  const bool changed = reference.image != tracing->image;
  if (changed) {
    groma_tracing_clear (tracing);
    tracing->image = groma_row_ref (reference.image);
    groma_texture_load (&tracing->texture, reference.image, UNIT_REFERENCE, false);
  }
  if (tracing->texture.name != 0 && reference.width > 0 && reference.height > 0) {
    groma_texture_bind (&tracing->texture);
    glm_vec4_copy ((vec4){ (float) reference.x, (float) reference.y, (float) reference.width,
                           (float) reference.height },
                   moment->reference);
    moment->reference_opacity = (float) reference.opacity;
  }
  return changed;
}
