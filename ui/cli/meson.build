ui_sources += files(
  'cli.c',
  'commands.c',
  'compact.c',
  'edit.c',
  'export.c',
  'import.c',
  'info.c',
  'new.c',
)
