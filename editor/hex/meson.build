editor_sources += files(
  'cache.c',
  'corners.c',
  'grid.c',
  'outline.c',
  'pipeline.c',
  'stages/blend.c',
  'stages/land.c',
  'stages/noise.c',
  'stages/rivers.c',
  'stages/stamps.c',
  'tilesets-draw.c',
  'tilesets.c',
)
