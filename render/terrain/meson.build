render_sources += files(
  'height-pages.c',
  'map-pages.c',
  'mesh.c',
  'overview.c',
  'pages.c',
  'river-courses.c',
  'river-mouths.c',
  'rivers.c',
  'shown-colormaps.c',
)
