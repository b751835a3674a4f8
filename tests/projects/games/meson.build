games_support = files('file-rules.c', 'mods.c')
suites += {
  'games': {
    'sources': games_support + files(
      'field-checks.c', 'test-hoi4-fields.c', 'test-routes.c', 'test-vic2-fields.c',
      'test-base-scripts.c', 'bricks.c', 'test-check.c', 'test-check-fix.c', 'test-check-log.c',
      'test-content.c', 'test-reading.c',
      'test-colormaps.c',
      'test-eu5.c', 'test-jomini-fields.c', 'test-society.c', 'test-jomini-worlds.c',
      'main.c', 'test-eu4.c', 'test-export.c', 'test-file-rules.c', 'test-folder.c',
      'test-ground.c', 'test-hoi4.c', 'test-import.c', 'test-jomini.c', 'test-references.c',
      'test-opening.c', 'test-script.c', 'test-sync.c', 'test-victoria.c', 'test-worlds.c',
      'test-art.c', 'test-forms.c', 'test-fields.c',
      'test-new-worlds.c', 'test-older-projects.c', 'work.c',
    ),
    'dependencies': [projects, sqlite, declare_dependency(
      compile_args: '-DFIXTURES="@0@"'.format(meson.current_source_dir()))],
    'priority': 1,
  },
  'real-mods': {
    'sources': games_support + files('test-real-mods.c'),
    'dependencies': [projects, libpng],
    'priority': 1,
    'suite': 'large-mods',
  },
}
