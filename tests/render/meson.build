suites += {
  'render': {
    'sources': files(
      'main.c',
      'rig.c',
      'test-camera.c',
      'test-counters.c',
      'test-fields.c',
      'test-incremental.c',
    ),
    'dependencies': [render, projects],
    'priority': 10,
  },
}
