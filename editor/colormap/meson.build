editor_sources += files(
  'colormaps.c',
  'ground-change.c',
  'painter.c',
  'palette.c',
  'resample.c',
  'touch-up.c',
)
