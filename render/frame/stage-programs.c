#include "render/frame/stage-programs.h"

#include "render/materials/patterns.h"

static const char *const programs[] = {
  "borders/distance-field.comp",
  "borders/edges.comp",
  "borders/groups.comp",
  "common/screen.vert terrain/open-sea.frag",
  "common/screen.vert water/sky.frag",
  "common/screen.vert water/skyline.frag",
  "common/screen.vert water/wet.frag",
  "labels/label.vert labels/label.frag",
  "materials/finish.comp",
  "materials/finish.comp IMAGES",
  "materials/reduce.comp",
  "materials/swatch.comp",
  "networks/network.vert networks/network.frag",
  "objects/gather.comp",
  "objects/mark.vert objects/mark.frag",
  "objects/mark.vert objects/mark.frag FIELD",
  "objects/object.vert objects/object.frag",
  "objects/shadow.vert objects/shadow.frag",
  "objects/trees.comp",
  "objects/trees.comp QUAD",
  "terrain/relief.comp",
  "terrain/relief.comp SMOOTHED",
  "terrain/shadow.comp",
  "terrain/shadow.comp FAR",
  "terrain/shore.comp",
  "terrain/shore.comp LAST",
  "terrain/terraces.comp",
  "terrain/terraces.comp DOWN",
  "terrain/weather.comp",
  "common/screen.vert water/sheet.frag",
};

bool
groma_stage_programs_prepare (GromaGpu *gpu)
{
  bool ready = true;
  for (size_t i = 0; i < G_N_ELEMENTS (programs); i++)
    ready &= groma_gpu_prepare (gpu, programs[i]);
  for (size_t pattern = 0; pattern < GROMA_N_PATTERNS; pattern++)
    ready &= groma_gpu_prepare (gpu, groma_pattern_recipes[pattern].program);
  return ready;
}
