projects_sources += files(
  'art.c',
  'colormaps.c',
  'export.c',
  'folder.c',
  'linked-fields.c',
  'new-fields.c',
  'pixels.c',
  'project-ids.c',
  'sync.c',
)
