render_sources += files(
  'height-pages.c',
  'map-pages.c',
  'mesh.c',
  'overview.c',
  'pages.c',
  'peaks.c',
  'river-courses.c',
  'river-mouths.c',
  'rivers.c',
  'shown-colormaps.c',
)
