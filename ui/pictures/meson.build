ui_sources += files(
  'fields.c',
  'formats.c',
  'painter.c',
  'picture.c',
  'poster/decor.c',
  'poster/layout.c',
  'poster/names.c',
  'poster/paths.c',
  'poster/poster.c',
  'poster/regions.c',
  'poster/svg.c',
  'poster/vector-map.c',
  'self-test.c',
)

known_pictures = gnome.compile_resources('known-pictures', 'known.gresource.xml',
                                         c_name: 'groma_known')
