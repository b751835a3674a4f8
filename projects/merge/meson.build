projects_sources += files(
  'collisions.c',
  'conflicts.c',
  'diff.c',
  'images.c',
  'maps.c',
  'record.c',
  'sheets.c',
)
