suites += {
  'render': {
    'sources': files(
      'main.c',
      'rig.c',
      'test-budget.c',
      'test-camera.c',
      'test-cells.c',
      'test-command.c',
      'test-counters.c',
      'test-curves.c',
      'test-fields.c',
      'test-ground.c',
      'test-incremental.c',
      'test-life.c',
      'test-light.c',
      'test-political.c',
      'test-seasons.c',
      'test-water.c',
    ),
    'dependencies': [render, projects],
    'priority': 10,
  },
}
