render_sources += files(
  'arcs.c',
  'curves.c',
  'distance-field.c',
  'hex-borders.c',
)
