# The program's own objects, so that its widgets are not compiled twice.
program_parts = static_library('program-parts', objects: groma.extract_objects(ui_sources))

suites += {
  'gui': {
    'sources': files('driver.c', 'fixture.c', 'in-process.c', 'main.c', 'test-diff.c',
                     'test-files.c', 'test-import.c', 'test-inspector.c',
                     'test-kills.c', 'test-mods.c',
                     'test-painting.c', 'test-poster.c',
      'test-problems.c', 'test-rescue.c', 'test-widgets.c',
                     'test-timeline.c',
                     'test-card.c', '../projects/games/mods.c', '../render/fake-driver.c'),
    'dependencies': [declare_dependency(link_with: program_parts, link_whole: window_resources),
                     projects, render, gtk, adwaita, dependency('x11', include_type: 'system')],
    'pch': '../ui/pch/gtk-pch.h',
    'priority': 10,
  },
}
