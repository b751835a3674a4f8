editor_sources += files(
  'grid.c',
  'labels.c',
  'noise.c',
  'palette.c',
)
